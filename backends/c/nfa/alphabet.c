#include "backends/c/nfa/alphabet.h"

#include "lang/ir/symbol_classes.h"

enum {
    FIRST_NON_ASCII = 0x80,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    BLOCK_SIZE = 64,
    /* With more, three table look-ups beat a binary search. */
    MOST_SEARCHED_INTERVALS = 16,
};

Contexts contexts_of_assertion(Assertion assertion)
{
    Contexts contexts = 0;
    for (ByteKind before = 0; before < BYTE_KIND_COUNT; before++)
        for (ByteKind after = 0; after < BYTE_KIND_COUNT; after++)
            if (assertion_holds(assertion, before, after))
                contexts |= context_between(before, after);
    return contexts;
}

static void choose_kinds(Alphabet *alphabet, const SymbolNfa *nfa)
{
    ByteKind *kind = alphabet->kind;
    for (uint32_t i = 0; i < BYTE_KIND_COUNT; i++)
        kind[i] = BYTE_KIND_OTHER;
    for (uint32_t i = 0; i < nfa->states.count; i++) {
        const SymbolNfaState *state = &nfa->states.items[i];
        if (state->operation != BYTE_NFA_ASSERT)
            continue;
        kind[BYTE_KIND_EDGE] = BYTE_KIND_EDGE;
        if (state->value == ASSERT_LINE_START || state->value == ASSERT_LINE_END)
            kind[BYTE_KIND_NEWLINE] = BYTE_KIND_NEWLINE;
        if (state->value == ASSERT_WORD_BOUNDARY || state->value == ASSERT_NOT_WORD_BOUNDARY)
            kind[BYTE_KIND_WORD] = BYTE_KIND_WORD;
    }
    for (uint32_t i = 0; i < CONTEXT_COUNT; i++)
        alphabet->contexts |= context_between(kind[i / BYTE_KIND_COUNT], kind[i % BYTE_KIND_COUNT]);
}

static uint32_t class_of(const SymbolClasses *classes, Symbol symbol)
{
    const uint32_t found = symbol_classes_find(classes, symbol);
    return found == NONE ? 0 : found + 1;
}

static void list_intervals(Arena *arena, Alphabet *alphabet, const SymbolClasses *classes)
{
    PUSH(arena, alphabet->interval_start, FIRST_NON_ASCII);
    PUSH(arena, alphabet->interval_class,
         arena->context->bytes ? 0 : class_of(classes, FIRST_NON_ASCII));
    for (uint32_t i = 0; i < classes->interval_count && !arena->context->bytes; i++)
        if (classes->interval_start[i] > FIRST_NON_ASCII) {
            PUSH(arena, alphabet->interval_start, classes->interval_start[i]);
            PUSH(arena, alphabet->interval_class, class_of(classes, classes->interval_start[i]));
        }
    alphabet->decodes = alphabet->interval_start.count > 1;
}

const Alphabet *alphabet_of(Arena *arena, const SymbolNfa *nfa)
{
    static const SymbolRange newline[] = {{'\n', '\n'}};
    static const SymbolRange word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    Alphabet *alphabet = NEW(arena, Alphabet);
    choose_kinds(alphabet, nfa);

    const uint32_t set_count = interner_count(nfa->sets);
    VECTOR(SymbolSet) sets = {0};
    for (uint32_t set = 0; set < set_count; set++)
        PUSH(arena, sets,
             symbol_set_intersection(arena, symbol_nfa_set(nfa, set),
                                     symbol_set_all(arena->context)));
    if (alphabet->kind[BYTE_KIND_NEWLINE] == BYTE_KIND_NEWLINE)
        PUSH(arena, sets, (SymbolSet){newline, COUNT_OF(newline)});
    if (alphabet->kind[BYTE_KIND_WORD] == BYTE_KIND_WORD)
        PUSH(arena, sets, (SymbolSet){word, COUNT_OF(word)});
    const SymbolClasses classes = symbol_classes_of(arena, sets.items, sets.count);
    alphabet->class_count = classes.count + 1;

    Indices *classes_of_set = NEW_ARRAY(arena, Indices, set_count);
    for (uint32_t set = 0; set < set_count; set++) {
        classes_of_set[set] = symbol_classes_in(arena, &classes, sets.items[set]);
        for (uint32_t i = 0; i < classes_of_set[set].count; i++)
            classes_of_set[set].items[i]++;
    }
    alphabet->classes_of_set = classes_of_set;

    ByteKind *kind_of_class = NEW_ARRAY(arena, ByteKind, alphabet->class_count);
    for (uint32_t i = 0; i < alphabet->class_count; i++)
        kind_of_class[i] = BYTE_KIND_OTHER;
    for (uint32_t byte = 0; byte < (arena->context->bytes ? 256 : FIRST_NON_ASCII); byte++) {
        alphabet->byte_class[byte] = class_of(&classes, byte);
        kind_of_class[alphabet->byte_class[byte]] = alphabet->kind[byte_kind((uint8_t)byte)];
    }
    alphabet->kind_of_class = kind_of_class;
    list_intervals(arena, alphabet, &classes);
    return alphabet;
}

bool alphabet_interval_has_characters(const Alphabet *alphabet, uint32_t interval)
{
    const Indices starts = alphabet->interval_start;
    const bool surrogates = starts.items[interval] == FIRST_SURROGATE &&
                            interval + 1 < starts.count &&
                            starts.items[interval + 1] == LAST_SURROGATE + 1;
    return !surrogates && starts.items[interval] <= SYMBOL_LAST_CODE_POINT;
}

/* ---- Printing */

void c_write_intervals(CUnit *unit, const Alphabet *alphabet)
{
    if (!c_first_use(unit, "intervals of code points"))
        return;
    const uint32_t count = alphabet->interval_start.count;
    c_write_table(unit, "Where each interval of code points starts, from U+0080 on.",
                  "P_nfa_interval_start", alphabet->interval_start.items, count);
    c_write_table(unit, "The class of each interval.", "P_nfa_interval_class",
                  alphabet->interval_class.items, count);
    c_write(unit, "enum { P_NFA_INTERVALS = %u };\n", count);
    c_embed(unit, "nfa/intervals.h");
}

/* Cuts the values into blocks, and gives each distinct one once. They become the blocks' numbers.
 */
static Indices share_blocks(Arena *arena, Indices *values)
{
    Interner *distinct = interner_new(arena);
    Indices blocks = {0};
    values->count /= BLOCK_SIZE;
    for (uint32_t i = 0; i < values->count; i++) {
        const uint32_t *block = values->items + (size_t)i * BLOCK_SIZE;
        const uint32_t number = interner_add(distinct, block, BLOCK_SIZE * sizeof *block);
        for (uint32_t j = 0; j < BLOCK_SIZE && blocks.count / BLOCK_SIZE == number; j++)
            PUSH(arena, blocks, block[j]);
        values->items[i] = number;
    }
    return blocks;
}

static const char *write_class_trie(CUnit *unit, const Alphabet *alphabet)
{
    Arena *scratch = arena_new(unit->arena->context);
    const Indices starts = alphabet->interval_start;
    Indices top = {NEW_ARRAY(scratch, uint32_t, SYMBOL_FIRST_WORD), SYMBOL_FIRST_WORD, 0};
    for (uint32_t i = 0; i + 1 < starts.count; i++)
        for (Symbol symbol = starts.items[i]; symbol < starts.items[i + 1]; symbol++)
            top.items[symbol] = alphabet->interval_class.items[i];
    const Indices leaves = share_blocks(scratch, &top), middle = share_blocks(scratch, &top);
    c_write_table(unit, "For each 4096 code points, their row of P_nfa_blocks.", "P_nfa_pages",
                  top.items, top.count);
    c_write_table(unit, "For each 64 code points, their row of P_nfa_block_classes.",
                  "P_nfa_blocks", middle.items, middle.count);
    c_write_table(unit, "The classes of code points, 64 to a row.", "P_nfa_block_classes",
                  leaves.items, leaves.count);
    arena_free(scratch);
    return "    const size_t page = P_nfa_pages[code_point >> 12];\n"
           "    const size_t block = P_nfa_blocks[page * 64 + (code_point >> 6 & 63)];\n"
           "    return P_nfa_block_classes[block * 64 + (code_point & 63)];\n";
}

/* NONE unless all code points beyond ASCII are alike. */
static uint32_t only_class_beyond_ascii(const Alphabet *alphabet)
{
    const Indices classes = alphabet->interval_class;
    for (uint32_t i = 0; i < classes.count; i++)
        if (alphabet_interval_has_characters(alphabet, i) && classes.items[i] != classes.items[0])
            return NONE;
    return classes.items[0];
}

static void write_class_function(CUnit *unit, const Alphabet *alphabet)
{
    const uint32_t only_class = only_class_beyond_ascii(alphabet);
    const char *body = "    return P_nfa_interval_class[P_nfa_interval(code_point)];\n";
    if (only_class != NONE)
        body = format_string(unit->arena, "    (void)code_point;\n    return %u;\n", only_class);
    else if (alphabet->interval_start.count > MOST_SEARCHED_INTERVALS && !unit->options->small)
        body = write_class_trie(unit, alphabet);
    else
        c_write_intervals(unit, alphabet);
    c_comment(unit, "The class of a code point beyond ASCII.");
    c_write(unit, "P_ALWAYS_INLINE unsigned P_nfa_class(uint32_t code_point)\n{\n%s}\n",
            c_prefixed(unit, body));
}

static void write_kind_function(CUnit *unit, const Alphabet *alphabet)
{
    const char *body = "    (void)byte;\n    return 3;\n";
    if (alphabet->kind[BYTE_KIND_WORD] == BYTE_KIND_WORD) {
        uint32_t kinds[256];
        for (uint32_t byte = 0; byte < COUNT_OF(kinds); byte++)
            kinds[byte] = alphabet->kind[byte_kind((uint8_t)byte)];
        c_write_table(unit, "The kind of each byte.", "P_nfa_kinds", kinds, COUNT_OF(kinds));
        body = "    return P_nfa_kinds[byte];\n";
    } else if (alphabet->kind[BYTE_KIND_NEWLINE] == BYTE_KIND_NEWLINE) {
        body = "    return byte == '\\n' ? 1 : 3;\n";
    }
    c_comment(unit, "What assertions ask of a byte: 1 for a newline, 2 for a word character, and 3 "
                    "for any other, or if the pattern does not care.");
    c_write(unit, "P_ALWAYS_INLINE unsigned P_nfa_kind(unsigned char byte)\n{\n%s}\n",
            c_prefixed(unit, body));
}

void c_write_alphabet(CUnit *unit, const Alphabet *alphabet)
{
    if (!c_first_use(unit, "classes of symbols"))
        return;
    c_embed(unit, "compiler.h");
    c_write(unit,
            "enum {\n"
            "    P_NFA_DECODES = %d, /* whether a symbol may take several bytes */\n"
            "    P_NFA_EDGE = %u     /* the kind that lies beyond both ends of the text */\n"
            "};\n",
            alphabet->decodes, alphabet->kind[BYTE_KIND_EDGE]);
    c_write_table(unit, "The class of each byte that is a symbol by itself. Nothing reads class 0.",
                  "P_nfa_byte_class", alphabet->byte_class, COUNT_OF(alphabet->byte_class));
    write_class_function(unit, alphabet);
    write_kind_function(unit, alphabet);
    c_embed(unit, "nfa/symbols.h");
}
