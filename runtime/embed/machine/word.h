/* The whole text as symbols, for a search that looks at it in no fixed order. */
#ifndef P_WORD_H
#define P_WORD_H

#include "runtime/embed/machine/search.h"

P_NEVER_INLINE int P_read_word(P_search *search, const char *s, size_t n)
{
    P_reader input = P_reader_at(s, n, 0);
    if (!P_resize(search, &search->word, n))
        return 0;
    for (search->word.count = 0; input.symbol != P_END_OF_TEXT; P_advance(&input))
        search->word.items[search->word.count++] = input.symbol;
    return 1;
}

P_ALWAYS_INLINE uint32_t P_part_length(size_t part)
{
    return (uint32_t)P_part_start[part + 1] - P_part_start[part];
}

/* Whether the symbols from `at` on start with that part of the tables. */
P_ALWAYS_INLINE int P_part_occurs(size_t part, const P_vector *symbols, size_t at)
{
    size_t i;
    for (i = P_part_start[part]; i < P_part_start[part + 1]; i++, at++)
        if (at >= symbols->count || symbols->items[at] != P_part_symbols[i])
            return 0;
    return 1;
}

#endif
