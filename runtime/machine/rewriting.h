/* Searching the sentential forms of a grammar of any type, and what makes that search end. */
#ifndef RUNTIME_MACHINE_REWRITING_H
#define RUNTIME_MACHINE_REWRITING_H

#include "runtime/machine/move_index.h"
#include "runtime/machine/search.h"

/* What the rules can never do to a symbol. */
enum {
    TRAIT_COUNTS = 1 << 0,      /* no rule lowers the number of symbols with this trait */
    TRAIT_INERT = 1 << 1,       /* it is on no left side, so no rewriting reaches across it */
    TRAIT_FIXED_FIRST = 1 << 2, /* a form that starts with such terminals always will */
    TRAIT_FIXED_LAST = 1 << 3,  /* likewise at the end */
};

typedef struct {
    const Grammar *grammar;
    uint8_t *traits; /* by dense number */
    MoveIndex rules; /* by the dense number of their first symbol */
    bool is_noncontracting;
} Rewriting;

/* Variables first, then terminals. */
static inline uint32_t rewriting_dense(const Grammar *grammar, GrammarSymbol symbol)
{
    return grammar_is_terminal(symbol) ? grammar_variable_count(grammar) + (symbol & ~TERMINAL_BIT)
                                       : symbol;
}

static inline bool rewriting_has(const Rewriting *rewriting, GrammarSymbol symbol, unsigned trait)
{
    return (rewriting->traits[rewriting_dense(rewriting->grammar, symbol)] & trait) != 0;
}

Rewriting rewriting_of(Arena *arena, const Grammar *grammar);
/* How many of its symbols have TRAIT_COUNTS. */
uint32_t rewriting_count_in(const Rewriting *rewriting, Phrase phrase);

/* No rule shrinks, but for S → ε where the start is on no right side. */
bool grammar_is_noncontracting(const Grammar *grammar);

/* Says whether a form can still lead to what is wanted. It may set `*done` to end the search,
 * which then has that form as its last node. */
typedef bool FormFilter(void *data, Phrase form, bool *done);

/* Adds the forms that pass the filter to an empty search. A node's
 * move is its rule. Gives whether the filter ended it. */
bool rewriting_search(Search *search, const Rewriting *rewriting, FormFilter *filter, void *data);

/* A view, which must not be changed. */
Phrase rewriting_form(const Search *search, uint32_t node);

#endif
