#include "lang/front/regex/unicode.h"

#include <string.h>
#include <unicase.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/base/interner.h"

enum {
    LAST_CASED_PLANE_END = 0x1FFFF,
    LONGEST_FOLDING = 8,
    KELVIN_SIGN = 0x212A,
    LONG_S = 0x17F,
};

typedef struct {
    Symbol symbol, folded;
} Folding;

struct UnicodeSets {
    Arena *arena;
    Interner *shared;
    Indices closures; /* by shared set: the shared set that it folds to, or NONE */
    Interner *property_names;
    VECTOR(const SymbolSet *) properties;
    VECTOR(Folding) foldings; /* of the symbols that folding changes */
};

static const char *const category_names[] = {
    "L",  "Lu", "Ll", "Lt", "Lm", "Lo", "LC", "M",  "Mn", "Mc", "Me", "N",  "Nd",
    "Nl", "No", "P",  "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "S",  "Sm", "Sc",
    "Sk", "So", "Z",  "Zs", "Zl", "Zp", "C",  "Cc", "Cf", "Cs", "Co", "Cn",
};

UnicodeSets *unicode_sets_new(Arena *arena)
{
    UnicodeSets *sets = NEW(arena, UnicodeSets);
    sets->arena = arena;
    sets->shared = interner_new(arena);
    sets->property_names = interner_new(arena);
    return sets;
}

static uint32_t shared_number(UnicodeSets *sets, SymbolSet set)
{
    const uint32_t number = interner_add(sets->shared, set.ranges, set.count * sizeof(SymbolRange));
    if (number == sets->closures.count)
        PUSH(sets->arena, sets->closures, NONE);
    return number;
}

static SymbolSet shared_set(const UnicodeSets *sets, uint32_t number)
{
    const InternedKey *key = &sets->shared->keys.items[number];
    return (SymbolSet){key->key, key->size / (uint32_t)sizeof(SymbolRange)};
}

SymbolSet unicode_share(UnicodeSets *sets, SymbolSet set)
{
    return shared_set(sets, shared_number(sets, set));
}

/* ---- Properties */

/* Only blocks hold assigned characters, which spares looking at most of the planes. */
static SymbolSet assigned_where(Arena *arena, uint32_t categories, bool (*also)(ucs4_t))
{
    const uc_block_t *blocks;
    size_t block_count;
    uc_all_blocks(&blocks, &block_count);
    SymbolRanges ranges = {0};
    for (size_t i = 0; i < block_count; i++) {
        for (Symbol symbol = blocks[i].start; symbol <= blocks[i].end; symbol++) {
            if (!uc_is_general_category_withtable(symbol, categories) && !(also && also(symbol)))
                continue;
            if (ranges.count > 0 && LAST(ranges).last + 1 == symbol)
                LAST(ranges).last = symbol;
            else
                PUSH(arena, ranges, (SymbolRange){symbol, symbol});
        }
    }
    return (SymbolSet){ranges.items, ranges.count};
}

static SymbolSet category_set(Arena *arena, uint32_t categories)
{
    /* As in RE2, \p{C} leaves out what is unassigned. */
    if (categories != UC_CATEGORY_MASK_Cn)
        return assigned_where(arena, categories & ~(uint32_t)UC_CATEGORY_MASK_Cn, NULL);
    return symbol_set_difference(arena, symbol_set_all(arena->context),
                                 assigned_where(arena, ~categories, NULL));
}

static SymbolSet script_set(Arena *arena, const uc_script_t *script)
{
    SymbolRanges ranges = {0};
    for (unsigned i = 0; i < script->nintervals; i++) {
        const Symbol symbol = script->intervals[i].code;
        if (script->intervals[i].start || ranges.count == 0)
            PUSH(arena, ranges, (SymbolRange){symbol, symbol});
        else
            LAST(ranges).last = symbol;
    }
    return symbol_set_from(arena, ranges.items, ranges.count);
}

static bool is_letter_or_joiner(ucs4_t symbol)
{
    return uc_is_property_alphabetic(symbol) || uc_is_property_join_control(symbol);
}

static bool work_out_property(Arena *arena, const char *name, SymbolSet *set)
{
    const uint32_t categories = uc_general_category_byname(name).bitmask;
    if (strcmp(name, "Any") == 0)
        *set = symbol_set_all(arena->context);
    else if (strcmp(name, "\\w") == 0)
        *set = assigned_where(arena, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Nd | UC_CATEGORY_MASK_Pc,
                              is_letter_or_joiner);
    else if (strcmp(name, "\\s") == 0)
        *set = assigned_where(arena, 0, uc_is_property_white_space);
    else if (uc_script_byname(name))
        *set = script_set(arena, uc_script_byname(name));
    else if (categories != 0)
        *set = category_set(arena, categories);
    else
        return false;
    return true;
}

const SymbolSet *unicode_property(UnicodeSets *sets, const char *name)
{
    Arena *arena = sets->arena;
    const uint32_t number = interner_add_name(sets->property_names, name);
    if (number == sets->properties.count) {
        SymbolSet *set = NEW(arena, SymbolSet);
        const bool exists = work_out_property(arena, name, set);
        *set = symbol_set_intersection(arena, *set, symbol_set_all(arena->context));
        PUSH(arena, sets->properties, exists ? set : NULL);
    }
    return sets->properties.items[number];
}

Names unicode_property_names(Arena *arena)
{
    const uc_script_t *scripts;
    size_t script_count;
    uc_all_scripts(&scripts, &script_count);
    Names names = {0};
    PUSH(arena, names, "Any");
    for (size_t i = 0; i < COUNT_OF(category_names); i++)
        PUSH(arena, names, category_names[i]);
    for (size_t i = 0; i < script_count; i++)
        PUSH(arena, names, scripts[i].name);
    return names;
}

SymbolSet unicode_perl_class(UnicodeSets *sets, char letter)
{
    return *unicode_property(sets, letter == 'd' ? "Nd" : letter == 's' ? "\\s" : "\\w");
}

/* ---- Case folding */

typedef struct {
    uint32_t symbols[LONGEST_FOLDING];
    size_t count;
} FullFolding;

static FullFolding full_folding(Symbol symbol)
{
    FullFolding full = {.count = LONGEST_FOLDING};
    u32_casefold(&symbol, 1, NULL, NULL, full.symbols, &full.count);
    return full;
}

/* libunistring has only the full folding. Where that gives several characters, the simple one is
 * the lower case, if that folds alike: so ẞ goes to ß, but İ does not go to i. */
static Symbol simple_folding(Symbol symbol)
{
    const FullFolding full = full_folding(symbol);
    if (full.count == 1)
        return full.symbols[0];
    const FullFolding lower = full_folding(uc_tolower(symbol));
    const bool alike = u32_cmp2(full.symbols, full.count, lower.symbols, lower.count) == 0;
    return alike ? uc_tolower(symbol) : symbol;
}

static void list_foldings(UnicodeSets *sets)
{
    for (Symbol symbol = 0; symbol <= LAST_CASED_PLANE_END; symbol++) {
        const Symbol folded = uc_is_property_cased(symbol) ? simple_folding(symbol) : symbol;
        if (folded != symbol)
            PUSH(sets->arena, sets->foldings, (Folding){symbol, folded});
    }
}

/* Adds what the set's symbols fold to, and then whatever folds to any of those. */
static SymbolSet close_under(Arena *arena, SymbolSet set, const Folding *foldings, uint32_t count)
{
    for (int round = 0; round < 2; round++) {
        SymbolRanges added = {0};
        for (uint32_t i = 0; i < count; i++) {
            const Symbol known = round == 0 ? foldings[i].symbol : foldings[i].folded;
            const Symbol other = round == 0 ? foldings[i].folded : foldings[i].symbol;
            if (symbol_set_has(set, known))
                PUSH(arena, added, (SymbolRange){other, other});
        }
        set = symbol_set_union(arena, set, symbol_set_from(arena, added.items, added.count));
    }
    return set;
}

/* Most patterns are ASCII, and need not wait for the whole table. */
static SymbolSet close_under_ascii(Arena *arena, SymbolSet set)
{
    enum { LETTER_COUNT = 26 };
    Folding foldings[] = {[LETTER_COUNT] = {KELVIN_SIGN, 'k'}, {LONG_S, 's'}};
    for (uint32_t i = 0; i < LETTER_COUNT; i++)
        foldings[i] = (Folding){'A' + i, 'a' + i};
    return close_under(arena, set, foldings,
                       arena->context->bytes ? LETTER_COUNT : COUNT_OF(foldings));
}

SymbolSet unicode_fold(UnicodeSets *sets, SymbolSet set)
{
    Context *context = sets->arena->context;
    const uint32_t number = shared_number(sets, set);
    if (sets->closures.items[number] == NONE) {
        const bool ascii =
            context->bytes || set.count == 0 || set.ranges[set.count - 1].last < 0x80;
        if (!ascii && sets->foldings.count == 0)
            list_foldings(sets);
        Arena *scratch = arena_new(context);
        const uint32_t closure = shared_number(
            sets, ascii ? close_under_ascii(scratch, set)
                        : close_under(scratch, set, sets->foldings.items, sets->foldings.count));
        sets->closures.items[number] = closure;
        arena_free(scratch);
    }
    return shared_set(sets, sets->closures.items[number]);
}
