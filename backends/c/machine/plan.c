#include "backends/c/machine/plan.h"

#include "backends/c/writers.h"
#include "runtime/machine/conflict.h"
#include "runtime/machine/pda.h"

/* Past this, a C compiler takes seconds over the labels. */
enum { MOST_DIRECT_MOVES = 1500 };
/* The work that may be spent to show that a PDA's ε-moves always end. */
enum { LOOP_TEST_BUDGET = 10000000 };

static const char *const strategy_names[] = {"direct", "table", "grammar", "search"};

void c_list_machine_strategies(Arena *arena, Names *names)
{
    for (size_t i = 0; i < COUNT_OF(strategy_names); i++)
        PUSH(arena, *names, strategy_names[i]);
}

/* In an endless run of ε-moves, some move pops deeper than any after it. The rest of that run then
 * depends only on what the move leaves, so it is enough to follow each move from there. */
static bool may_loop(Arena *arena, const Pda *pda)
{
    const MoveIndex index = move_index_of(arena, LANGUAGE_PDA(pda));
    uint32_t budget = LOOP_TEST_BUDGET;
    PdaMoment now = {0};
    for (uint32_t first = 0; first < pda->moves.count; first++) {
        if (pda->moves.items[first].on.first != SYMBOL_EPSILON)
            continue;
        PdaMove move = pda->moves.items[first];
        now.stacks[0].count = move.pop[0].count = 0;
        for (;;) {
            const uint32_t cost =
                1 + move.push[0].count + index.first[move.to + 1] - index.first[move.to];
            if (cost > budget)
                return true;
            budget -= cost;
            pda_apply(arena, &now, &move);
            const uint32_t next = pda_find_move(pda, &index, &now, SYMBOL_INVALID);
            if (next == NONE)
                break;
            move = pda->moves.items[next];
        }
    }
    return false;
}

/* By strategy, what stands in its way, or NULL. */
typedef const char *Obstacles[COUNT_OF(strategy_names)];

static void find_obstacles(const CUnit *unit, Language machine, Obstacles obstacles)
{
    const char *wrong_kind = format_string(unit->arena, "it is %s", kind_phrase(machine.kind));
    for (size_t i = 0; i < COUNT_OF(strategy_names); i++)
        obstacles[i] = wrong_kind;
    if (language_is_transducer(machine)) {
        obstacles[MACHINE_TABLE] = NULL;
        return;
    }
    obstacles[MACHINE_SEARCH] = NULL;
    if (machine.kind == KIND_PCP || machine.kind == KIND_GRAMMAR)
        return;

    const char *branches =
        machine_find_conflict(unit->arena, machine).found ? "it is nondeterministic" : NULL;
    obstacles[MACHINE_DIRECT] = obstacles[MACHINE_TABLE] = branches;
    if (machine.kind == KIND_TURING) {
        if (!branches && machine.turing->tape_count > 1)
            obstacles[MACHINE_DIRECT] = "it has several tapes";
        else if (!branches && machine.turing->shape == TAPE_BOUNDED)
            obstacles[MACHINE_DIRECT] = "its tape is bounded, so it must watch for loops";
    } else if (machine.pda->stack_count == 1) {
        obstacles[MACHINE_GRAMMAR] = NULL;
        obstacles[MACHINE_SEARCH] = "one stack is decided without a search";
        if (!branches && may_loop(unit->arena, machine.pda))
            obstacles[MACHINE_DIRECT] = obstacles[MACHINE_TABLE] = "its ε-moves may go on for ever";
    }
}

MachineStrategy machine_plan(CUnit *unit, Language machine)
{
    Obstacles obstacles;
    find_obstacles(unit, machine, obstacles);
    const char *refused = NULL, *obstacle = NULL;
    for (MachineStrategy strategy = 0; strategy <= MACHINE_SEARCH; strategy++) {
        if (!c_strategy_is_forced(unit, strategy_names[strategy]))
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
    else if (!obstacles[MACHINE_DIRECT] && unit->options->small)
        obstacles[MACHINE_DIRECT] = "tables are smaller";
    MachineStrategy strategy = 0;
    while (obstacles[strategy])
        strategy++;
    c_record_choice(unit, "match", strategy_names[strategy], "%s",
                    strategy == MACHINE_DIRECT ? "it is deterministic" : obstacles[MACHINE_DIRECT]);
    return strategy;
}
