/* The engine of threads, after Thompson and Pike: the NFA as tables, and a list of the live states.
 * A step costs only as much as is live, so it takes any pattern. */
#include <inttypes.h>

#include "backends/c/nfa/engine.h"

enum {
    ROW_BYTES = 32768,
    MOST_SLOTS_PER_RUN = 32,
    SEARCH_BYTES_PER_THREAD = 24,
    BYTES_PER_SPLIT = 8
};

/* Classes from `first` to `last` lead to `to`. */
typedef struct {
    uint32_t first, last, to;
} ClassArc;

typedef struct {
    VECTOR(ClassArc) arcs;
    uint32_t *operation, *next, *other; /* by state */
    uint32_t split_count;
} Plan;

static int compare_arcs(const void *left, const void *right)
{
    return ORDER(((const ClassArc *)left)->first, ((const ClassArc *)right)->first);
}

static void add_arcs(Arena *arena, Plan *plan, const SymbolNfaState *state,
                     const Alphabet *alphabet)
{
    const uint32_t first = plan->arcs.count;
    for (uint32_t i = 0; i < state->arc_count; i++) {
        const Indices classes = alphabet->classes_of_set[state->arcs[i].set];
        for (uint32_t j = 0; j < classes.count; j++)
            if (j > 0 && classes.items[j] == classes.items[j - 1] + 1)
                LAST(plan->arcs).last++;
            else
                PUSH(arena, plan->arcs,
                     (ClassArc){classes.items[j], classes.items[j], state->arcs[i].to});
    }
    if (plan->arcs.count > first)
        sort_items(plan->arcs.items + first, plan->arcs.count - first, sizeof(ClassArc),
                   compare_arcs);
}

/* A step leaves a thread for each arc that reads the symbol, at most. */
static uint32_t most_threads(Arena *arena, const Plan *plan, uint32_t class_count)
{
    uint32_t *change = NEW_ARRAY(arena, uint32_t, class_count + 1), most = 0;
    for (uint32_t i = 0; i < plan->arcs.count; i++) {
        change[plan->arcs.items[i].first]++;
        change[plan->arcs.items[i].last + 1]--;
    }
    for (uint32_t i = 0, count = 0; i < class_count; i++) {
        count += change[i];
        most = MAX(most, count);
    }
    return most;
}

static void write_arcs(CUnit *unit, const Plan *plan)
{
    const uint32_t count = plan->arcs.count;
    uint32_t *values = NEW_ARRAY(unit->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = plan->arcs.items[i].first;
    c_write_table(unit, "The first class that each arc reads.", "P_nfa_arc_first", values, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = plan->arcs.items[i].last;
    c_write_table(unit, "The last class that each arc reads.", "P_nfa_arc_last", values, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = plan->arcs.items[i].to;
    c_write_table(unit, "The state that each arc leads to.", "P_nfa_arc_to", values, count);
}

static void write_engine(CUnit *unit, const Engine *engine)
{
    const Plan *plan = engine->plan;
    const uint32_t count = engine->nfa->states.count;
    c_write(unit,
            "enum { P_NFA_READ, P_NFA_SPLIT, P_NFA_SAVE, P_NFA_ASSERT, P_NFA_MATCH };\n"
            "enum { P_NFA_STATES = %u, P_NFA_SPLITS = %u, P_NFA_START = %u };\n",
            count, plan->split_count, engine->nfa->start);
    c_write_table(unit, "What each state does.", "P_nfa_operation", plan->operation, count);
    c_write_table(unit, "The state after each; for one that reads, its first arc.", "P_nfa_next",
                  plan->next, count);
    c_write_table(unit,
                  "By operation: how many arcs, the second choice, the slot, the contexts that "
                  "pass, or the pattern.",
                  "P_nfa_other", plan->other, count);
    write_arcs(unit, plan);
    c_embed(unit, "nfa/threads.h");
}

static void write_find(CUnit *unit, const Engine *engine)
{
    (void)engine;
    c_embed(unit, "nfa/threads_find.h");
}

static void write_groups(CUnit *unit, const Engine *engine, uint32_t slot_count)
{
    const uint32_t fitting = ROW_BYTES / (2 * 8 * engine->word_count);
    c_write(unit, "\nenum { P_NFA_SLOTS_PER_RUN = %u };\n",
            MAX(MIN(MIN(fitting, slot_count - 2), MOST_SLOTS_PER_RUN), 1));
    c_embed(unit, "nfa/threads_groups.h");
}

void engine_plan_threads(Arena *arena, Engine *engine)
{
    const uint32_t count = engine->nfa->states.count;
    Plan *plan = NEW(arena, Plan);
    plan->operation = NEW_ARRAY(arena, uint32_t, count);
    plan->next = NEW_ARRAY(arena, uint32_t, count);
    plan->other = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const SymbolNfaState *state = &engine->nfa->states.items[i];
        PUSH(arena, engine->states, i);
        plan->operation[i] = state->operation;
        plan->next[i] = state->next;
        plan->other[i] = state->value;
        if (state->operation == BYTE_NFA_READ) {
            plan->next[i] = plan->arcs.count;
            add_arcs(arena, plan, state, engine->alphabet);
            plan->other[i] = plan->arcs.count - plan->next[i];
        } else if (state->operation == BYTE_NFA_SPLIT) {
            plan->other[i] = state->other;
            plan->split_count++;
        } else if (state->operation == BYTE_NFA_ASSERT) {
            plan->other[i] = contexts_of_assertion(state->value);
        }
    }
    /* One more for a search's new start. */
    const uint32_t threads = most_threads(arena, plan, engine->alphabet->class_count) + 1;
    const uint64_t stack = (uint64_t)SEARCH_BYTES_PER_THREAD * threads +
                           (uint64_t)BYTES_PER_SPLIT * plan->split_count + count / 8;
    engine->name = "nfa-threads";
    engine->description = format_string(
        arena, "%u state%s, at most %u live at once, up to %" PRIu64 " KB of stack for a search",
        count, plural(count), threads, stack / 1024 + 1);
    engine->word_bytes = c_entry_bytes(count + 1);
    engine->word_count = 1 + threads;
    engine->plan = plan;
    engine->write = write_engine;
    engine->write_find = write_find;
    engine->write_groups = write_groups;
}
