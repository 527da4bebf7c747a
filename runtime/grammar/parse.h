/* What every parser gives, and the derivations and trees that are made of it.
 *
 * The parsers take context-free grammars without useless symbols. They read a grammar over a
 * lexer as a grammar of tokens. */
#ifndef RUNTIME_GRAMMAR_PARSE_H
#define RUNTIME_GRAMMAR_PARSE_H

#include "runtime/run.h"

/* The rules that lead from the start to a word, in order. */
typedef struct {
    Indices rules;
    bool rightmost;
} Derivation;

typedef struct {
    Verdict verdict;
    uint64_t steps;
    const char *limit;     /* the one that left the verdict unknown */
    Derivation derivation; /* of an accepted word; some parsers give it only if traced */
} Parse;

/* Counts steps. Past the limit it makes the verdict unknown, and gives false. */
bool parse_spend(Arena *arena, Parse *parse, uint64_t steps);

/* Whether `symbol` is a terminal that fits the word at `position`, which may be its end. */
static inline bool terminal_reads(const Grammar *grammar, GrammarSymbol symbol, Word word,
                                  uint32_t position)
{
    return grammar_is_terminal(symbol) && position < word.count &&
           symbol_set_has(grammar_terminal_symbols(grammar, symbol), word.items[position]);
}

enum { MOST_SHOWN_SYMBOLS = 60 };

/* The rest of a word, cut short if it is long. */
const char *parse_input_label(Arena *arena, Word word, uint32_t from);

typedef struct {
    GrammarSymbol symbol;
    uint32_t first_child, child_count; /* children are neighbours, and come after their parent */
    uint32_t from, to;                 /* its part of the word */
} TreeNode;

typedef VECTOR(TreeNode) ParseTree;

ParseTree parse_tree_of(Arena *arena, const Grammar *grammar, Derivation derivation);

/* Without the auxiliary variables. `leaves`, if given, labels each symbol of the word. */
const Diagram *parse_tree_diagram(Arena *arena, const Grammar *grammar, ParseTree tree, Word word,
                                  const char *const *leaves);

/* S ⇒ aSb ⇒ ab, without the steps that expand auxiliary variables. A long one is cut short. */
const char *derivation_label(Arena *arena, const Grammar *grammar, Derivation derivation,
                             Word word);
void trace_derivation(Trace *trace, const Grammar *grammar, Derivation derivation, Word word);

#endif
