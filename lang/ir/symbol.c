#include "lang/ir/symbol.h"

#include <string.h>
#include <unistr.h>

#include "lang/base/interner.h"

Symbol symbol_named(Context *context, const char *name)
{
    const size_t size = strlen(name);
    ucs4_t character;
    if (size == 1 && context->bytes)
        return (unsigned char)name[0];
    if (size > 0 && !context->bytes &&
        u8_mbtoucr(&character, (const uint8_t *)name, size) == (int)size)
        return character;
    return SYMBOL_FIRST_WORD + interner_add_name(context->words, name);
}

const char *symbol_name_fault(const Context *context, const char *name)
{
    const size_t size = strlen(name);
    if (size > 1 && u8_check((const uint8_t *)name, size))
        return "the name of a symbol must be text";
    if (size > 1 && context->bytes && u8_mbsnlen((const uint8_t *)name, size) == 1)
        return "this character is several bytes, and with --bytes a symbol is one";
    return NULL;
}

const char *symbol_word_name(const Context *context, Symbol word_symbol)
{
    return interner_name(context->words, word_symbol - SYMBOL_FIRST_WORD);
}

static int compare_ranges(const void *left, const void *right)
{
    return ORDER(((const SymbolRange *)left)->first, ((const SymbolRange *)right)->first);
}

/* Appends a range that starts no earlier than the last one, merging where they meet. */
static void append_range(SymbolRange *ranges, uint32_t *count, SymbolRange range)
{
    if (*count > 0 && range.first <= ranges[*count - 1].last + 1)
        ranges[*count - 1].last = MAX(ranges[*count - 1].last, range.last);
    else
        ranges[(*count)++] = range;
}

SymbolSet symbol_set_from(Arena *arena, SymbolRange *ranges, uint32_t count)
{
    sort_items(ranges, count, sizeof *ranges, compare_ranges);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        append_range(ranges, &kept, ranges[i]);
    return (SymbolSet){COPY_ARRAY(arena, SymbolRange, ranges, kept), kept};
}

SymbolSet symbol_set_range(Arena *arena, Symbol first, Symbol last)
{
    return symbol_set_from(arena, &(SymbolRange){first, last}, 1);
}

SymbolSet symbol_set_all(const Context *context)
{
    static const SymbolRange bytes[] = {{0, 0xFF}};
    static const SymbolRange unicode[] = {{0, 0xD7FF}, {0xE000, SYMBOL_LAST_CODE_POINT}};
    return context->bytes ? (SymbolSet){bytes, 1} : (SymbolSet){unicode, 2};
}

SymbolSet symbol_set_union(Arena *arena, SymbolSet left, SymbolSet right)
{
    SymbolRange *ranges = NEW_ARRAY(arena, SymbolRange, left.count + right.count);
    uint32_t count = 0;
    for (uint32_t l = 0, r = 0; l < left.count || r < right.count;) {
        const bool left_is_next =
            r == right.count || (l < left.count && left.ranges[l].first < right.ranges[r].first);
        append_range(ranges, &count, left_is_next ? left.ranges[l++] : right.ranges[r++]);
    }
    return (SymbolSet){ranges, count};
}

SymbolSet symbol_set_intersection(Arena *arena, SymbolSet left, SymbolSet right)
{
    SymbolRange *ranges = NEW_ARRAY(arena, SymbolRange, left.count + right.count);
    uint32_t count = 0;
    for (uint32_t l = 0, r = 0; l < left.count && r < right.count;) {
        const SymbolRange a = left.ranges[l], b = right.ranges[r];
        const SymbolRange shared = {MAX(a.first, b.first), MIN(a.last, b.last)};
        if (shared.first <= shared.last)
            ranges[count++] = shared;
        if (a.last < b.last)
            l++;
        else
            r++;
    }
    return (SymbolSet){ranges, count};
}

SymbolSet symbol_set_difference(Arena *arena, SymbolSet left, SymbolSet right)
{
    SymbolRange *gaps = NEW_ARRAY(arena, SymbolRange, right.count + 1);
    uint32_t count = 0;
    Symbol next = 0;
    for (uint32_t i = 0; i < right.count; i++) {
        if (right.ranges[i].first > next)
            gaps[count++] = (SymbolRange){next, right.ranges[i].first - 1};
        next = right.ranges[i].last + 1;
    }
    gaps[count++] = (SymbolRange){next, SYMBOL_EPSILON};
    return symbol_set_intersection(arena, left, (SymbolSet){gaps, count});
}

bool symbol_set_covers(SymbolSet set, SymbolRange range)
{
    uint32_t low = 0, high = set.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (set.ranges[middle].last < range.last)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set.count && set.ranges[low].first <= range.first;
}

bool symbol_set_has(SymbolSet set, Symbol symbol)
{
    return symbol_set_covers(set, (SymbolRange){symbol, symbol});
}

bool symbol_set_equal(SymbolSet left, SymbolSet right)
{
    return left.count == right.count &&
           (left.count == 0 ||
            memcmp(left.ranges, right.ranges, left.count * sizeof *left.ranges) == 0);
}

bool symbol_set_has_words(SymbolSet set)
{
    return set.count > 0 && symbol_is_word(set.ranges[set.count - 1].last);
}

uint32_t symbol_set_size(SymbolSet set)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < set.count; i++)
        size += set.ranges[i].last - set.ranges[i].first + 1;
    return size;
}

Symbol symbol_set_draw(Random *random, SymbolSet set)
{
    uint32_t rank = random_below(random, symbol_set_size(set));
    const SymbolRange *range = set.ranges;
    for (; rank > range->last - range->first; range++)
        rank -= range->last - range->first + 1;
    return range->first + rank;
}

static Word read_spaced_word(Arena *arena, const char *text, size_t size)
{
    Word word = {0};
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        while (end < size && text[end] != ' ' && text[end] != '\t')
            end++;
        if (memchr(text + start, '\0', end - start))
            PUSH(arena, word, SYMBOL_INVALID);
        else if (end > start)
            PUSH(arena, word,
                 symbol_named(arena->context, arena_string(arena, text + start, end - start)));
    }
    return word;
}

Word word_read(Arena *arena, const char *text, size_t size, bool spaced)
{
    if (spaced)
        return read_spaced_word(arena, text, size);
    Word word = {0};
    VECTOR_RESERVE(arena, word, size);
    for (size_t at = 0; at < size;) {
        ucs4_t symbol = (unsigned char)text[at];
        int length = 1;
        if (!arena->context->bytes)
            length = u8_mbtoucr(&symbol, (const uint8_t *)text + at, size - at);
        PUSH(arena, word, length > 0 ? symbol : SYMBOL_INVALID);
        at += length > 0 ? (size_t)length : 1;
    }
    return word;
}

Word word_copy(Arena *arena, Word word)
{
    return (Word){COPY_ARRAY(arena, Symbol, word.items, word.count), word.count, word.count};
}

int word_compare(Word left, Word right)
{
    if (left.count != right.count)
        return ORDER(left.count, right.count);
    for (uint32_t i = 0; i < left.count; i++)
        if (left.items[i] != right.items[i])
            return ORDER(left.items[i], right.items[i]);
    return 0;
}
