/* A JFLAP Turing machine of one tape as it was drawn: with wildcards, variables and building
 * blocks, which stand for many plain moves. */
#ifndef LANG_IMPORT_JFLAP_SHORTHAND_H
#define LANG_IMPORT_JFLAP_SHORTHAND_H

#include "lang/import/jflap/graph.h"
#include "lang/ir/machines.h"

/* Read, WILDCARD is any symbol. Written, it is the symbol that was read. */
enum { WILDCARD = '~', MOST_VARIABLES = 4 };

/* a ; b, R    !a ; ~, L    a,b}w ; w, S */
typedef struct {
    uint32_t to;
    Word reads;
    bool negated;
    uint32_t binds; /* a variable's number, or NONE */
    Symbol write;
    Direction direction;
} ShortMove;

typedef VECTOR(ShortMove) ShortMoves;

/* The top machine, or the inside of one block. */
typedef struct {
    const XmlElement *element;
    JflapGraph graph;
    ShortMoves *leaving; /* by state */
    uint32_t *inside;    /* by state: its level if it is a block, or NONE */
    uint32_t outer, outer_state, depth;
    const char *prefix; /* of its states' names */
} Level;

struct Shorthand {
    VECTOR(Level) levels;
    Word variables;
    SymbolSet symbols; /* all that the tape may hold */
};

/* NONE if `name` is no variable. */
uint32_t shorthand_variable(const Shorthand *shorthand, Symbol name);

/* Gives `turing` the states and the plain moves. */
void shorthand_write_out(Arena *arena, const Shorthand *shorthand, Turing *turing);

#endif
