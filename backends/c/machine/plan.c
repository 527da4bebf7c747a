#include "backends/c/machine/plan.h"

#include "backends/c/writers.h"
#include "runtime/machine/conflict.h"
#include "runtime/machine/move_index.h"

/* Past this, a C compiler takes seconds over the labels. */
enum { MOST_DIRECT_MOVES = 1500 };
/* The moves that may be simulated to show that a PDA's ε-moves always end. */
enum { LOOP_TEST_BUDGET = 1000000 };

static const char *const strategy_names[] = {"direct", "table", "grammar", "search"};

void c_list_machine_strategies(Arena *arena, Names *names)
{
    for (size_t i = 0; i < COUNT_OF(strategy_names); i++)
        PUSH(arena, *names, strategy_names[i]);
}

/* `stack` has its top last, and nothing is known of what lies below it. */
static const PdaMove *epsilon_move(const Pda *pda, const MoveIndex *index, uint32_t state,
                                   Word stack)
{
    const MoveSpan span = move_index_find(index, state, SYMBOL_EPSILON);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
        const PdaMove *move = &pda->moves.items[entry->move];
        uint32_t same = 0;
        while (same < MIN(move->pop[0].count, stack.count) &&
               move->pop[0].items[same] == stack.items[stack.count - 1 - same])
            same++;
        if (same == move->pop[0].count)
            return move;
    }
    return NULL;
}

/* In an endless run of ε-moves, some move pops deeper than any after it. The rest of that run then
 * depends only on what the move leaves, so it is enough to follow each move from there. */
static bool may_loop(Arena *arena, const Pda *pda)
{
    const MoveIndex index = move_index_of(arena, LANGUAGE_PDA(pda));
    uint32_t budget = LOOP_TEST_BUDGET;
    Word stack = {0};
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const PdaMove *move = &pda->moves.items[i];
        stack.count = 0;
        while (move && move->on.first == SYMBOL_EPSILON) {
            if (budget <= move->push[0].count)
                return true;
            budget -= 1 + move->push[0].count;
            stack.count -= MIN(stack.count, move->pop[0].count);
            for (uint32_t at = move->push[0].count; at-- > 0;)
                PUSH(arena, stack, move->push[0].items[at]);
            move = epsilon_move(pda, &index, move->to, stack);
        }
    }
    return false;
}

static bool parser_is_forced(const CUnit *unit)
{
    Names parsers = {0};
    c_list_grammar_strategies(unit->arena, &parsers);
    for (uint32_t i = 0; i < parsers.count; i++)
        if (c_strategy_is_forced(unit, parsers.items[i]))
            return true;
    return false;
}

/* By strategy, what stands in its way, or NULL. */
typedef const char *Obstacles[COUNT_OF(strategy_names)];

static void find_obstacles(const CUnit *unit, Language machine, Obstacles obstacles)
{
    const char *wrong_kind = format_string(unit->arena, "it is %s", kind_phrase(machine.kind));
    for (size_t i = 0; i < COUNT_OF(strategy_names); i++)
        obstacles[i] = wrong_kind;
    if (machine.kind == KIND_MEALY || machine.kind == KIND_MOORE) {
        obstacles[MACHINE_TABLE] = NULL;
        return;
    }
    obstacles[MACHINE_SEARCH] = NULL;
    if (machine.kind == KIND_PCP || machine.kind == KIND_GRAMMAR)
        return;

    const char *branches =
        machine_find_conflict(unit->arena, machine).found ? "it is nondeterministic" : NULL;
    obstacles[MACHINE_DIRECT] = branches;
    if (machine.kind == KIND_TURING) {
        obstacles[MACHINE_TABLE] = branches;
        if (!branches && machine.turing->tape_count > 1)
            obstacles[MACHINE_DIRECT] = "it has several tapes";
        else if (!branches && machine.turing->shape == TAPE_BOUNDED)
            obstacles[MACHINE_DIRECT] = "its tape is bounded, so it must watch for loops";
    } else if (machine.pda->stack_count == 1) {
        obstacles[MACHINE_GRAMMAR] = NULL;
        obstacles[MACHINE_SEARCH] = "one stack is decided without a search";
        if (!branches && may_loop(unit->arena, machine.pda))
            obstacles[MACHINE_DIRECT] = "its ε-moves may go on for ever";
    }
}

MachineStrategy machine_plan(CUnit *unit, Language machine)
{
    Obstacles obstacles;
    find_obstacles(unit, machine, obstacles);
    const char *refused = NULL, *obstacle = NULL;
    for (MachineStrategy strategy = 0; strategy <= MACHINE_SEARCH; strategy++) {
        if (!c_strategy_is_forced(unit, strategy_names[strategy]) &&
            !(strategy == MACHINE_GRAMMAR && !obstacles[strategy] && parser_is_forced(unit)))
            continue;
        if (!obstacles[strategy]) {
            c_record_choice(unit, "match", strategy_names[strategy], "--strategy asks for it");
            return strategy;
        }
        refused = strategy_names[strategy];
        obstacle = obstacles[strategy];
    }
    if (refused)
        c_fail_strategy(unit, "match", refused, obstacle);

    if (!obstacles[MACHINE_DIRECT] && machine_move_count(machine) > MOST_DIRECT_MOVES)
        obstacles[MACHINE_DIRECT] =
            format_string(unit->arena, "it has more than %d moves", MOST_DIRECT_MOVES);
    else if (!obstacles[MACHINE_DIRECT] && !obstacles[MACHINE_TABLE] && unit->options->small)
        obstacles[MACHINE_DIRECT] = "tables are smaller";
    MachineStrategy strategy = 0;
    while (obstacles[strategy])
        strategy++;
    c_record_choice(unit, "match", strategy_names[strategy], "%s",
                    strategy == MACHINE_DIRECT ? "it is deterministic" : obstacles[MACHINE_DIRECT]);
    return strategy;
}
