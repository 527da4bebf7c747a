/* Glushkov's construction: a start state, and a state for each position, which is a place where
 * the regex reads a symbol. An edge joins two positions if one may follow the other, and reads the
 * symbols of the second. It has no ε-edges, but may have quadratically many others. */
#include "lang/ir/regex_text.h"
#include "passes/regular/anchors.h"
#include "passes/regular/passes.h"
#include "runtime/regular/assertions.h"
#include "runtime/regular/working.h"

/* The positions that a word of a part may begin and end with. */
typedef struct {
    Indices first, last;
    bool nullable;
} Ends;

typedef struct {
    Arena *arena, *scratch;
    const Regex *regex;
    Automaton *nfa;
    RegexNodes leaves; /* by position, from 1 */
    uint64_t empty_count;
    TraceTable *parts;
} Builder;

static Ends build(Builder *builder, const RegexNode *node);

/* Takes over the longer list, so that a position is copied only a few times. */
static Indices unite(Builder *builder, Indices left, Indices right)
{
    Indices longer = left.count < right.count ? right : left;
    const Indices shorter = left.count < right.count ? left : right;
    for (uint32_t i = 0; i < shorter.count; i++)
        PUSH(builder->scratch, longer, shorter.items[i]);
    return longer;
}

static void let_follow(Builder *builder, Indices before, Indices after)
{
    for (uint32_t i = 0; i < before.count; i++) {
        for (uint32_t j = 0; j < after.count; j++) {
            const RegexNode *leaf = builder->leaves.items[after.items[j] - 1];
            const SymbolRange test = assertion_range(leaf->assertion);
            automaton_add_edges(builder->arena, builder->nfa, before.items[i], after.items[j],
                                leaf->op == REGEX_ASSERT ? (SymbolSet){&test, 1} : leaf->symbols);
        }
    }
}

static Ends position(Builder *builder, const RegexNode *leaf)
{
    Ends ends = {0};
    PUSH(builder->scratch, builder->leaves, leaf);
    PUSH(builder->scratch, ends.first, states_add(builder->arena, &builder->nfa->states, false));
    PUSH(builder->scratch, ends.last, LAST(ends.first));
    return ends;
}

static Ends sequence(Builder *builder, Ends left, Ends right)
{
    let_follow(builder, left.last, right.first);
    return (Ends){left.nullable ? unite(builder, left.first, right.first) : left.first,
                  right.nullable ? unite(builder, left.last, right.last) : right.last,
                  left.nullable && right.nullable};
}

static Ends choice(Builder *builder, Ends left, Ends right)
{
    return (Ends){unite(builder, left.first, right.first), unite(builder, left.last, right.last),
                  left.nullable || right.nullable};
}

/* Optional copies nest, as in (x(x(x)?)?)?, so each is followed by the next one only. That also
 * serves for a nullable x: a word can always leave its empty copies for last. */
static Ends repeat(Builder *builder, const RegexNode *node)
{
    const bool loops = node->max == REPEAT_UNBOUNDED;
    const uint32_t copy_count = loops ? MAX(node->min, 1) : node->max;
    Ends whole = {.nullable = node->min == 0};
    Indices previous_last = {0};
    for (uint32_t i = 0; i < copy_count; i++) {
        const Ends copy = build(builder, node->children.items[0]);
        let_follow(builder, previous_last, copy.first);
        if (loops && i + 1 == copy_count)
            let_follow(builder, copy.last, copy.first);
        if (i == 0)
            whole.first = copy.first;
        whole.nullable |= copy.nullable;
        for (uint32_t j = 0; j < copy.last.count && (copy.nullable || i + 1 >= node->min); j++)
            PUSH(builder->scratch, whole.last, copy.last.items[j]);
        previous_last = copy.last;
    }
    return whole;
}

static void show_part(Builder *builder, const RegexNode *node, Ends ends)
{
    Arena *scratch = builder->scratch;
    TraceTable *table = builder->parts;
    trace_cell(table, "%s", working_clip(scratch, regex_node_text(scratch, builder->regex, node)));
    trace_cell(table, ends.nullable ? "yes" : "no");
    trace_cell(table, "%s", working_set(scratch, &builder->nfa->states, ends.first));
    trace_cell(table, "%s", working_set(scratch, &builder->nfa->states, ends.last));
}

static Ends build(Builder *builder, const RegexNode *node)
{
    Ends ends = {.nullable = node->op != REGEX_UNION};
    switch (node->op) {
    case REGEX_GROUP: return build(builder, node->children.items[0]);
    case REGEX_EMPTY:
        /* It makes no state, but repeats of it must still meet a limit. */
        context_check_states(builder->arena->context, ++builder->empty_count);
        break;
    case REGEX_SYMBOLS:
    case REGEX_ASSERT: ends = position(builder, node); break;
    case REGEX_REPEAT: ends = repeat(builder, node); break;
    case REGEX_CONCAT:
    case REGEX_UNION:
        for (uint32_t i = 0; i < node->children.count; i++)
            ends = (node->op == REGEX_UNION ? choice : sequence)(
                builder, ends, build(builder, node->children.items[i]));
        break;
    }
    if (trace_row(builder->parts))
        show_part(builder, node, ends);
    return ends;
}

static void show_positions(Trace *trace, const Builder *builder)
{
    Arena *scratch = builder->scratch;
    const Automaton *nfa = builder->nfa;
    trace_note(trace, "The start q0 is followed by the first positions of the whole. Its last "
                      "positions accept, and so does q0 if it is nullable.");
    TraceTable *table =
        trace_table_with(trace, "The positions", "state", "reads", "followed by", NULL);
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        if (!trace_row(table))
            continue;
        const Edges edges = automaton_edges_from(nfa, state);
        Indices follow = {0};
        for (uint32_t i = 0; i < edges.count; i++)
            PUSH(scratch, follow, edges.items[i].to);
        follow.count = indices_sort_unique(follow.items, follow.count);
        const char *reads =
            state == 0 ? ""
                       : regex_node_text(scratch, builder->regex, builder->leaves.items[state - 1]);
        trace_cell(table, "%s", working_marked_name(scratch, &nfa->states, state));
        trace_cell(table, "%s", working_clip(scratch, reads));
        trace_cell(table, "%s", working_set(scratch, &nfa->states, follow));
    }
}

const Automaton *regex_glushkov(Arena *arena, const Regex *regex, Trace *trace)
{
    Automaton *nfa = NEW(arena, Automaton);
    nfa->alphabet = regex->alphabet;
    Builder builder = {arena, arena_new(arena->context), regex, nfa,
                       .parts = trace_table_with(trace, "The parts, from the inside out", "part",
                                                 "nullable", "first", "last", NULL)};

    PUSH(arena, nfa->states.starts, states_add(arena, &nfa->states, false));
    const Ends whole = build(&builder, regex->root);
    let_follow(&builder, nfa->states.starts, whole.first);
    nfa->states.accepting.items[0] = whole.nullable;
    for (uint32_t i = 0; i < whole.last.count; i++)
        nfa->states.accepting.items[whole.last.items[i]] = true;
    automaton_finish(arena, nfa);
    if (trace)
        show_positions(trace, &builder);
    arena_free(builder.scratch);
    return regex->root->has_assertion ? anchors_compile_away(arena, nfa, trace) : nfa;
}
