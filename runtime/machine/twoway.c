/* Running a two-way automaton. It has only states × positions configurations, so a search that
 * visits each once finds every loop, and decides unless they outgrow the memory. */
#include "runtime/machine/history.h"
#include "runtime/machine/move_index.h"
#include "runtime/machine/search.h"
#include "runtime/machine/simulators.h"

enum { STATE, POSITION, NODE_LENGTH };

typedef struct {
    const TwoWay *twoway;
    MoveIndex index;
} Simulator;

typedef struct {
    Search search;
    uint32_t node; /* the accepting one, or else the last */
    bool accepts, falls, loops;
} Exploration;

static void expand(const Simulator *simulator, Exploration *exploration, Word word)
{
    const uint32_t *now = search_node(&exploration->search, exploration->node);
    const Symbol symbol = word.items[now[POSITION]];
    const MoveSpan span = move_index_reading(&simulator->index, now[STATE], symbol);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
        const TwoWayMove *move = &simulator->twoway->moves.items[entry->move];
        if (move->on.last < symbol)
            continue;
        exploration->search.steps++;
        const uint32_t next[] = {move->to, now[POSITION] + (uint32_t)move->direction};
        if (next[POSITION] == NONE)
            exploration->falls = true;
        else if (!search_add(&exploration->search, next, NODE_LENGTH,
                             (SearchOrigin){exploration->node, entry->move}))
            exploration->loops = true;
    }
}

static Exploration explore(Arena *scratch, const Simulator *simulator, Word word)
{
    const States *states = &simulator->twoway->states;
    Exploration exploration = {.search = search_new(scratch, UINT64_MAX)};
    search_add(&exploration.search, (uint32_t[]){states->starts.items[0], 0}, NODE_LENGTH,
               (SearchOrigin){0});
    for (uint32_t node = 0; node < search_count(&exploration.search) && !exploration.accepts &&
                            !exploration.search.open;
         node++) {
        const uint32_t *now = search_node(&exploration.search, node);
        exploration.node = node;
        exploration.falls = exploration.loops = false;
        if (now[POSITION] < word.count)
            expand(simulator, &exploration, word);
        else
            exploration.accepts = states_accepts(states, now[STATE]);
        if (node + 1 < search_count(&exploration.search) && !exploration.accepts)
            exploration.search.open = memory_limit_reason(scratch);
    }
    return exploration;
}

static const char *rejection(Arena *arena, const TwoWay *twoway, const Exploration *exploration,
                             Word word)
{
    const uint32_t *last = search_node(&exploration->search, exploration->node);
    const char *state = states_name(arena, &twoway->states, last[STATE]);
    const char *place = place_label(arena, word, last[POSITION]);
    if (last[POSITION] == word.count)
        return format_string(arena, "it leaves the right end in %s, which does not accept", state);
    if (exploration->falls)
        return format_string(arena, "it falls off the left end from %s", state);
    if (exploration->loops)
        return format_string(arena, "it loops: from %s on %s it comes to where it has been", state,
                             place);
    return format_string(arena, "%s has no move on %s", state, place);
}

static void replay(Arena *arena, const TwoWay *twoway, const History *history, Run *run)
{
    uint32_t position = 0;
    run_add_configuration(arena, run, twoway->states.starts.items[0], NONE, position);
    for (uint32_t i = 0; i < history->moves.count; i++) {
        const TwoWayMove *move = &twoway->moves.items[history->moves.items[i]];
        position += (uint32_t)move->direction;
        run_add_configuration(arena, run, move->to, history->moves.items[i], position);
    }
}

static Run run_word(Arena *arena, void *state, Word word, Trace *trace)
{
    const Simulator *simulator = state;
    const TwoWay *twoway = simulator->twoway;
    Arena *scratch = arena_new(arena->context);
    const Exploration exploration = explore(scratch, simulator, word);
    Run run = {.verdict = exploration.accepts ? VERDICT_ACCEPT : VERDICT_REJECT,
               .steps = exploration.search.steps};
    if (exploration.search.open)
        run_stays_open(arena, &run, exploration.search.open);
    else if (!exploration.accepts)
        run.reason = rejection(arena, twoway, &exploration, word);
    if (trace) {
        History *history = history_new(scratch, trace, twoway->moves.count);
        history_add_all(history, search_moves_to(scratch, &exploration.search, exploration.node));
        replay(arena, twoway, history, &run);
        history_record(arena, history, LANGUAGE_TWOWAY(twoway), word, &run, trace);
    }
    arena_free(scratch);
    return run;
}

Runner twoway_runner(Arena *arena, const TwoWay *twoway)
{
    Simulator *simulator = NEW(arena, Simulator);
    *simulator = (Simulator){twoway, move_index_of(arena, LANGUAGE_TWOWAY(twoway))};
    return (Runner){run_word, simulator};
}
