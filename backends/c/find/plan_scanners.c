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

/* Probes that take fewer cycles than this are not worth trying to beat. */
#define NEARLY_FREE 0.1
#define USELESS 1000.0

static const struct {
    const char *name;
    const Scanner *(*plan)(Arena *arena, const Fingerprint *fingerprint);
} scanners[] = {
    {"probes", scanner_probes},
    {"teddy", scanner_teddy},
    {"hash", scanner_hash},
    {"shift-or", scanner_shift_or},
};

static double cycles_of(const Scanner *scanner, double cycles_per_stop)
{
    return scanner ? scanner->cycles + scanner->rate * cycles_per_stop : USELESS;
}

static const Scanner *best_scanner(Planner *planner, Indices cut, double cycles_per_stop)
{
    const Fingerprint *fingerprint = fingerprint_of(planner->arena, planner->loose, cut);
    if (fingerprint->columns.count == 0)
        return NULL;
    const Scanner *best = NULL;
    for (size_t i = 0; i < COUNT_OF(scanners) && cycles_of(best, cycles_per_stop) > NEARLY_FREE;
         i++) {
        if (planner->scanner_forced && !c_strategy_is_forced(planner->unit, scanners[i].name))
            continue;
        const Scanner *scanner = scanners[i].plan(planner->arena, fingerprint);
        if (MARGIN * cycles_of(scanner, cycles_per_stop) < cycles_of(best, cycles_per_stop))
            best = scanner;
    }
    return best;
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

const ScannerChoice *planner_scanners(Planner *planner)
{
    if (planner->scanners)
        return planner->scanners;
    ScannerChoice *choice = NEW(planner->arena, ScannerChoice);
    Indices start = {0}, cut = cut_rarest(planner->arena, planner->loose);
    PUSH(planner->arena, start, planner->loose->start);
    choice->prefix = best_scanner(planner, start, ATTEMPT_CYCLES);
    choice->inner = best_scanner(planner, cut, INNER_CYCLES);

    choice->prefix_cycles = cycles_of(choice->prefix, ATTEMPT_CYCLES);
    choice->inner_cycles = choice->inner && choice->inner->rate < MOST_INNER_RATE
                               ? MARGIN * cycles_of(choice->inner, INNER_CYCLES)
                               : USELESS;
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
