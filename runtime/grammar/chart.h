/* The insides of Earley's parser, shared by the files that fill a chart and that read one. */
#ifndef RUNTIME_GRAMMAR_CHART_H
#define RUNTIME_GRAMMAR_CHART_H

#include "runtime/grammar/dots.h"
#include "runtime/grammar/earley.h"
#include "runtime/grammar/sets.h"

/* How an item came about: from the item with the dot one place back, and by the complete item
 * `child`. That is NONE where the dot passed a terminal, or a variable that stands for ε. */
typedef struct {
    uint32_t before, child;
} Link;

typedef struct {
    uint32_t dot;
    uint32_t origin;      /* the prediction that began its rule */
    uint32_t next_waiter; /* of those that wait for the same prediction */
    Link link;
} Item;

/* A variable that is expected at a position. */
typedef struct {
    uint32_t variable, position;
    uint32_t waiters; /* the first item that waits for it */
    uint32_t top; /* Leo's memo: the waiter at the top of its chain; NONE until it is asked for */
} Prediction;

struct Earley {
    Arena *arena;
    const Grammar *grammar;
    Dots dots;
    Digraph rules_of;
    VariableSet nullable;
    bool *finished;      /* by dot: nothing but ε can follow it */
    uint32_t *predicted; /* by variable: its latest prediction, perhaps in an earlier chart */
    Interner *asked;     /* pairs of a variable and a symbol... */
    VECTOR(Indices) fit; /* ...and the variable's rules that do not start with another terminal */
};

struct Chart {
    Arena *arena;
    Earley *earley;
    Word word;
    Parse result;
    bool predicts_all, skips_chains;
    VECTOR(Item) items;
    VECTOR(Prediction) predictions;
    Indices set_starts; /* the first item of each position that was reached */
    Indices slots;      /* hashes the last set's items that have just passed a variable */
    uint32_t hashed_count;
    Indices chain;
    Interner *ambiguous; /* if asked for, the items that came about in a second way... */
    VECTOR(Link) second; /* ...and that way */
    uint32_t accepting;  /* S' → S• in the last set, or NONE */
};

static inline Dot chart_dot(const Chart *chart, uint32_t item)
{
    return chart->earley->dots.all.items[chart->items.items[item].dot];
}

static inline Prediction *chart_origin(const Chart *chart, uint32_t item)
{
    return &chart->predictions.items[chart->items.items[item].origin];
}

void trace_chart(Trace *trace, const Chart *chart);

#endif
