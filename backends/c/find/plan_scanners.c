/* Plans every kind of scanner for the prefix and for the rarest cut, and compares their estimated
 * cycles. */
#include "backends/c/find/cut.h"
#include "backends/c/find/planner.h"

/* Estimated cycles for each place that a scanner stops at, and for each byte of two-pass. */
#define ATTEMPT_CYCLES 40.0
#define INNER_CYCLES 90.0
#define WALK_CYCLES 4.0

/* An inner part that is commoner than this does not repay the walk back. */
#define MOST_INNER_RATE 0.1

/* Estimates are rough, so the simpler way is kept unless another is better by this factor. */
#define MARGIN 1.15

#define USELESS 1000.0

static const struct {
    const char *name;
    const Scanner *(*plan)(Arena *arena, const Fingerprint *fingerprint);
    double least_cycles; /* for a byte, at its best */
} scanners[] = {
    {"probes", scanner_probes, 0},
    {"teddy", scanner_teddy, 0.1},
    {"hash", scanner_hash, 0.3},
    {"shift-or", scanner_shift_or, 2.8},
};

/* The best scanner so far for one cut. */
typedef struct {
    const Fingerprint *fingerprint;
    double cycles_per_stop;
    const Scanner *best;
    double cycles;
} Contest;

/* Tries a kind of scanner, unless it cannot beat `bar`. */
static void consider(Planner *planner, size_t kind, Contest *contest, double bar)
{
    if (contest->fingerprint->columns.count == 0 || scanners[kind].least_cycles > bar ||
        (planner->scanner_forced && !c_strategy_is_forced(planner->unit, scanners[kind].name)))
        return;
    const Scanner *scanner = scanners[kind].plan(planner->arena, contest->fingerprint);
    double cycles = scanner ? scanner->cycles + scanner->rate * contest->cycles_per_stop : USELESS;
    if (MARGIN * cycles < contest->cycles) {
        contest->best = scanner;
        contest->cycles = cycles;
    }
}

/* Whether a scanner would stop every few bytes in any prose. For digits or another script there is
 * no telling, and scanning in vain costs far less than not scanning does. */
static bool stops_all_the_time(const Scanner *scanner, double cycles_per_stop)
{
    ByteSet prose = {0};
    byte_set_add_range(&prose, 'a', 'z');
    byte_set_add(&prose, ' ');
    const Columns *columns = &scanner->fingerprint->columns;
    for (uint32_t i = 0; i < columns->count; i++)
        if (byte_set_size(byte_set_intersection(columns->sets[i], prose)) == 0)
            return false;
    double doubt = columns->count > 2 ? 3 : 1;
    return scanner->rate * cycles_per_stop > doubt * WALK_CYCLES;
}

static const Fingerprint *prefix_fingerprint(Planner *planner)
{
    Arena *arena = planner->arena;
    ByteNfa *nfa = COPY_ARRAY(arena, ByteNfa, planner->loose, 1);
    if (scans_from_newline(planner->plan.shape)) {
        nfa->states.items = COPY_ARRAY(arena, ByteNfaState, nfa->states.items, nfa->states.count);
        nfa->states.capacity = nfa->states.count;
        const ByteArc newline = {'\n', '\n', nfa->start};
        nfa->start = nfa->states.count;
        PUSH(arena, nfa->states,
             (ByteNfaState){BYTE_NFA_READ, .arcs = COPY_ARRAY(arena, ByteArc, &newline, 1),
                            .arc_count = 1});
    }
    Indices start = {0};
    PUSH(arena, start, nfa->start);
    return fingerprint_of(arena, nfa, start);
}

const ScannerChoice *planner_scanners(Planner *planner)
{
    if (planner->scanners)
        return planner->scanners;
    ScannerChoice *choice = NEW(planner->arena, ScannerChoice);
    Indices cut = cut_rarest(planner->arena, planner->loose);
    Contest prefix = {prefix_fingerprint(planner), ATTEMPT_CYCLES, NULL, USELESS};
    Contest inner = {fingerprint_of(planner->arena, planner->loose, cut), INNER_CYCLES, NULL,
                     USELESS};
    for (size_t kind = 0; kind < COUNT_OF(scanners); kind++) {
        /* Where a method is forced, the other cut is no rival. */
        double bar = planner_is_free(planner) ? MIN(prefix.cycles, 2 * inner.cycles) : USELESS;
        consider(planner, kind, &prefix, MIN(bar, prefix.cycles));
        consider(planner, kind, &inner, MIN(bar, inner.cycles));
    }

    choice->prefix = prefix.best;
    choice->inner = inner.best;
    choice->prefix_cycles = prefix.cycles;
    choice->inner_cycles =
        choice->inner && choice->inner->rate < MOST_INNER_RATE ? MARGIN * inner.cycles : USELESS;
    if (choice->inner_cycles < choice->prefix_cycles)
        choice->futile = stops_all_the_time(choice->inner, INNER_CYCLES);
    else if (choice->prefix)
        choice->futile = stops_all_the_time(choice->prefix, ATTEMPT_CYCLES);
    planner->scanners = choice;
    return choice;
}

const char *forced_scanner(const CUnit *unit)
{
    for (size_t i = 0; i < COUNT_OF(scanners); i++)
        if (c_strategy_is_forced(unit, scanners[i].name))
            return scanners[i].name;
    return NULL;
}

void list_scanners(Arena *arena, Names *names)
{
    for (size_t i = 0; i < COUNT_OF(scanners); i++)
        PUSH(arena, *names, scanners[i].name);
}
