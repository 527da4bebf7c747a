/* The spine of a regex is what every match passes once: its concatenations and groups, down to the
 * first union or repeat. Parts of varying length cut it into stretches, and the slots of a stretch
 * share one base. */
#include "backends/c/captures/offsets.h"

#include <inttypes.h>
#include <unictype.h>

#define UNBOUNDED UINT64_MAX

enum { MOST_CASES = 3 };

typedef struct {
    uint64_t least, most; /* bytes */
    uint64_t letters;
} Extent;

static uint64_t width_of(const Context *context, Symbol symbol)
{
    return context->bytes || symbol < 0x80 ? 1 : symbol < 0x800 ? 2 : symbol < 0x10000 ? 3 : 4;
}

static Extent extent_of_set(const Context *context, SymbolSet set)
{
    if (set.count == 0)
        return (Extent){0};
    const Symbol first = set.ranges[0].first, last = set.ranges[set.count - 1].last;
    return (Extent){width_of(context, first), width_of(context, last),
                    symbol_set_size(set) <= MOST_CASES && uc_is_alnum(first)};
}

/* The size limit of regexes keeps these sums far from overflow. */
static Extent extent_of(const Context *context, const RegexNode *node)
{
    if (node->op == REGEX_SYMBOLS)
        return extent_of_set(context, node->symbols);
    Extent all = {0};
    for (uint32_t i = 0; i < node->children.count; i++) {
        const Extent part = extent_of(context, node->children.items[i]);
        if (node->op == REGEX_UNION && i > 0)
            all = (Extent){MIN(all.least, part.least), MAX(all.most, part.most),
                           MIN(all.letters, part.letters)};
        else
            all = (Extent){all.least + part.least,
                           MAX(all.most, part.most) == UNBOUNDED ? UNBOUNDED : all.most + part.most,
                           all.letters + part.letters};
    }
    if (node->op != REGEX_REPEAT)
        return all;
    const bool bounded = node->max != REPEAT_UNBOUNDED && all.most != UNBOUNDED;
    return (Extent){all.least * node->min, bounded ? all.most * node->max : UNBOUNDED,
                    all.letters * node->min};
}

typedef struct {
    const Context *context;
    Offset *of_slot;
    Offset here; /* its base is NONE until the stretch has a slot */
} Spine;

static void pass_slot(Spine *spine, uint32_t slot)
{
    if (spine->here.base == NONE)
        spine->here = (Offset){slot, 0};
    spine->of_slot[slot] = spine->here;
}

static void follow_spine(Spine *spine, const RegexNode *node)
{
    if (node->op == REGEX_GROUP) {
        pass_slot(spine, 2 * node->group);
        follow_spine(spine, node->children.items[0]);
        pass_slot(spine, 2 * node->group + 1);
    } else if (node->op == REGEX_CONCAT) {
        for (uint32_t i = 0; i < node->children.count; i++)
            follow_spine(spine, node->children.items[i]);
    } else {
        const Extent extent = extent_of(spine->context, node);
        spine->here.distance += (int64_t)extent.least;
        if (extent.least != extent.most)
            spine->here.base = NONE;
    }
}

Offsets offsets_of(Arena *arena, Language language)
{
    const bool is_regex = language.kind == KIND_REGEX;
    Offsets offsets = {.slot_count = is_regex ? 2 * language.regex->group_names.count : 2};
    offsets.of_slot = NEW_ARRAY(arena, Offset, offsets.slot_count);
    for (uint32_t slot = 0; slot < offsets.slot_count; slot++)
        offsets.of_slot[slot].base = slot;

    Spine spine = {arena->context, offsets.of_slot, {0, 0}};
    if (is_regex && !language_is_spaced(arena, language)) {
        const Extent extent = extent_of(arena->context, language.regex->root);
        offsets.shortest = extent.least;
        offsets.literal_letters = (uint32_t)MIN(extent.letters, UINT32_MAX);
        follow_spine(&spine, language.regex->root);
    }
    PUSH(arena, offsets.tracked, 1);
    for (uint32_t slot = 2; slot < offsets.slot_count; slot++) {
        Offset *offset = &offsets.of_slot[slot];
        if (offset->base == spine.here.base && offset->base != 0)
            *offset = (Offset){1, offset->distance - spine.here.distance};
        if (offset->base == slot)
            PUSH(arena, offsets.tracked, slot);
    }
    return offsets;
}

void offsets_add_stores(Text *code, const Offsets *offsets, uint32_t base, const char *value,
                        const char *indent)
{
    for (uint32_t slot = 0; slot < offsets->slot_count; slot++) {
        const Offset offset = offsets->of_slot[slot];
        if (offset.base != base)
            continue;
        text_format(code, "%sgroups[%u].%s = %s", indent, slot / 2, slot % 2 ? "end" : "start",
                    value);
        if (offset.distance != 0)
            text_format(code, " %c %" PRId64, offset.distance < 0 ? '-' : '+',
                        MAX(offset.distance, -offset.distance));
        text_add(code, ";\n");
    }
}
