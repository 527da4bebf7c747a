/* A search for a derivation, which drops each sentential form that provably cannot become the text.
 * The variables are numbered first, then the terminals. Parts 2r and 2r + 1 are the sides of rule
 * r. */
#ifndef P_DERIVATION_SEARCH_H
#define P_DERIVATION_SEARCH_H

#include "runtime/embed/machine/word.h"

/* What the rules can never do to a symbol. */
enum {
    P_COUNTS = 1,      /* no rule lowers the number of such symbols */
    P_INERT = 2,       /* it is on no left side */
    P_FIXED_FIRST = 4, /* a form that starts with such terminals always will */
    P_FIXED_LAST = 8   /* likewise at the end */
};

P_NEVER_INLINE int P_spells(uint32_t symbol, const P_vector *word, size_t at)
{
    size_t range;
    if (symbol < P_VARIABLES || at >= word->count)
        return 0;
    symbol -= P_VARIABLES;
    for (range = P_terminal_ranges[symbol]; range < P_terminal_ranges[symbol + 1]; range++)
        if (P_range_least[range] <= word->items[at] && word->items[at] <= P_range_most[range])
            return 1;
    return 0;
}

P_ALWAYS_INLINE int P_is_word(const P_vector *form, const P_vector *word)
{
    size_t i = 0;
    while (form->count == word->count && i < form->count && P_spells(form->items[i], word, i))
        i++;
    return form->count == word->count && i == form->count;
}

P_ALWAYS_INLINE int P_may_become(const P_vector *form, const P_vector *word)
{
    const uint32_t *symbols = form->items;
    size_t i, at = 0;
    for (i = 0; i < form->count && (P_traits[symbols[i]] & P_FIXED_FIRST); i++)
        if (!P_spells(symbols[i], word, i))
            return 0;
    for (i = 1; i <= form->count && (P_traits[symbols[form->count - i]] & P_FIXED_LAST); i++)
        if (!P_spells(symbols[form->count - i], word, word->count - i))
            return 0;
    /* The inert symbols must come in order, with room for what counts between them. */
    for (i = 0; i < form->count && at <= word->count; i++) {
        while ((P_traits[symbols[i]] & P_INERT) && at < word->count &&
               !P_spells(symbols[i], word, at))
            at++;
        at += (P_traits[symbols[i]] & P_COUNTS) != 0;
    }
    return at <= word->count;
}

/* Gives 1 if the rule makes the text. Long forms cost more steps, so the limit bounds the time. */
P_NEVER_INLINE int P_rewrite(P_search *search, size_t at, size_t rule)
{
    const P_vector *now = &search->now;
    P_vector *next = &search->next;
    const size_t removed = P_part_length(2 * rule), added = P_part_length(2 * rule + 1);
    size_t i;
    if (!P_part_occurs(2 * rule, now, at) || !P_spend(search, 1 + (now->count + added) / 2) ||
        !P_resize(search, next, now->count - removed + added))
        return 0;
    memcpy(next->items, now->items, at * sizeof(uint32_t));
    for (i = 0; i < added; i++)
        next->items[at + i] = P_part_symbols[P_part_start[2 * rule + 1] + i];
    memcpy(next->items + at + added, now->items + at + removed,
           (now->count - at - removed) * sizeof(uint32_t));
    if (P_is_word(next, &search->word))
        return 1;
    if (P_may_become(next, &search->word))
        P_add(search, &search->nodes, next->items, next->count);
    return 0;
}

/* No rewriting reaches across an inert symbol, so the first stretch with a variable goes first. */
P_ALWAYS_INLINE int P_expand(P_search *search)
{
    size_t at, rule;
    int after_variable = 0;
    for (at = 0; at < search->now.count; at++) {
        const uint32_t symbol = search->now.items[at];
        after_variable |= symbol < P_VARIABLES;
        if (after_variable && (P_traits[symbol] & P_INERT))
            break;
        for (rule = P_symbol_rules[symbol]; rule < P_symbol_rules[symbol + 1]; rule++)
            if (P_rewrite(search, at, rule))
                return 1;
    }
    return 0;
}

P_NEVER_INLINE int P_visit(P_search *search, uint32_t node)
{
    if (!P_resize(search, &search->now, P_key_length(&search->nodes, node)))
        return 0;
    memcpy(search->now.items, P_key(&search->nodes, node), search->now.count * sizeof(uint32_t));
    return P_expand(search);
}

#ifdef P_NO_RULE_SHRINKS
/* Follows the newest form for as long as that finds a newer one. Where the order of the rewritings
 * hardly matters, this gets to the end of a long derivation without listing all the orders. */
P_ALWAYS_INLINE int P_dive(P_search *search)
{
    uint32_t known = 0;
    while (known < search->nodes.count) {
        known = search->nodes.count;
        if (P_visit(search, known - 1))
            return 1;
    }
    return 0;
}
#endif

P_NEVER_INLINE int P_explore(P_search *search, const char *s, size_t n, size_t *error_at)
{
    const uint32_t start = P_START;
    uint32_t node;
    *error_at = n;
    if (P_read_word(search, s, n))
        P_add(search, &search->nodes, &start, 1);
    for (node = 0; node < search->nodes.count && !search->stopped; node++) {
        if (P_visit(search, node))
            return 1;
#ifdef P_NO_RULE_SHRINKS
        if (node % 1024 == 1023 && P_dive(search))
            return 1;
#endif
    }
    return 0;
}

#endif
