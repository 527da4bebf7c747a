/* Whether a row of dominoes spells the text both above and below. A row is known by how far each
 * side has come. Parts 2d and 2d + 1 are the top and the bottom of domino d. */
#ifndef P_PCP_SEARCH_H
#define P_PCP_SEARCH_H

#include "runtime/embed/machine/word.h"

P_NEVER_INLINE int P_explore(P_search *search, const char *s, size_t n, size_t *error_at)
{
    uint32_t now[2] = {0, 0}, next[2], node;
    size_t part;
    *error_at = n;
    if (P_read_word(search, s, n))
        P_add(search, &search->nodes, now, 2);
    for (node = 0; node < search->nodes.count; node++) {
        memcpy(now, P_key(&search->nodes, node), sizeof now);
        for (part = 0; part != 2 * P_DOMINOES; part += 2) {
            if (!P_part_occurs(part, &search->word, now[0]) ||
                !P_part_occurs(part + 1, &search->word, now[1]) || !P_spend(search, 1))
                continue;
            next[0] = now[0] + P_part_length(part);
            next[1] = now[1] + P_part_length(part + 1);
            if (next[0] == search->word.count && next[1] == search->word.count)
                return 1;
            P_add(search, &search->nodes, next, 2);
        }
    }
    return 0;
}

#endif
