/* The words of a Turing machine or a two-stack PDA, by running it on each word in order.
 *
 * A run that rejects having seen only a prefix rules out all words with that prefix. A word that
 * runs long gets only a share of the budget that is left, so that it does not hide later ones. */
#include "lang/ir/label.h"
#include "passes/machine/searches.h"
#include "passes/machine/tape_symbols.h"
#include "runtime/machine/conflict.h"
#include "runtime/machine/search.h"
#include "runtime/machine/simulators.h"

enum {
    SHARE = 16,         /* a word gets one part in this many of what is left */
    OPEN_SHARE = 8192,  /* or in this many, once the list is open anyway */
    LEAST_STEPS = 5000, /* and never fewer than this */
    OPEN_PATIENCE = 4,  /* an open list gets one part in this many of patient_step_limit */
    RUN_COST = 50,      /* of starting a run, in steps */
    SEARCH_COST = 16,   /* of a step that stores its configuration */
};

typedef struct {
    Arena *arena;
    WordQuery query;
    SymbolSet alphabet;
    Runner runner;
    Effort effort;
    uint64_t budget, spent, step_cost;
    Findings findings;
    bool stopped;
} Lister;

/* Goes to the next word of the same length that differs within its first `kept` symbols. */
static bool advance(SymbolSet alphabet, Word word, uint32_t *ranges, uint32_t kept)
{
    for (uint32_t i = word.count; i-- > 0;) {
        if (i < kept && word.items[i] < alphabet.ranges[ranges[i]].last) {
            word.items[i]++;
            return true;
        }
        ranges[i] = i < kept ? (ranges[i] + 1) % alphabet.count : 0;
        word.items[i] = alphabet.ranges[ranges[i]].first;
        if (ranges[i] > 0)
            return true;
    }
    return false;
}

static Verdict try_word(Lister *lister, Word word)
{
    Context *context = lister->arena->context;
    WordList *list = &lister->findings.list;
    const uint64_t left = lister->budget - MIN(lister->budget, lister->spent);
    const uint64_t share = left / (list->open ? OPEN_SHARE : SHARE) / lister->step_cost;
    lister->effort.step_limit = MIN(context->limits.steps, MAX(share, LEAST_STEPS));

    Arena *scratch = arena_new(context);
    const Run run = runner_run(scratch, lister->runner, word, NULL);
    lister->spent += (run.steps + word.count) * lister->step_cost + RUN_COST;
    if (run.verdict == VERDICT_ACCEPT) {
        lister->findings.first_is_least |= !list->open;
        lister->stopped = !word_list_add(lister->arena, list, lister->query.most, word);
    } else if (run.verdict == VERDICT_UNKNOWN && !list->open) {
        list->open = format_string(
            lister->arena, "on %s, %s", label_quoted_word(scratch, word),
            run.steps < lister->effort.step_limit || run.steps == context->limits.steps
                ? run.reason
                : "the run used up its share of the steps; --max-steps moves the limit");
    }
    arena_free(scratch);
    return run.verdict;
}

static bool is_out_of_steps(const Lister *lister)
{
    return lister->spent / 2 > lister->budget ||
           (lister->findings.list.open &&
            lister->spent > patient_step_limit(lister->arena->context) / OPEN_PATIENCE);
}

/* Gives whether a longer word may be in the language. */
static bool try_length(Lister *lister, uint32_t length)
{
    Arena *scratch = arena_new(lister->arena->context);
    const Word word = {
        indices_filled(scratch, length, length > 0 ? lister->alphabet.ranges[0].first : 0), length,
        length};
    uint32_t *ranges = NEW_ARRAY(scratch, uint32_t, length);
    bool goes_on = false;
    for (bool more = true; more && !lister->stopped;) {
        const bool rejected = try_word(lister, word) == VERDICT_REJECT;
        const uint32_t seen = rejected ? lister->effort.symbols_seen : NONE;
        goes_on |= seen > length;
        more = advance(lister->alphabet, word, ranges, seen);
        if (!lister->stopped && is_out_of_steps(lister)) {
            lister->stopped = lister->findings.list.cut_short = true;
            if (!lister->findings.list.open)
                lister->findings.list.open =
                    format_string(lister->arena, "among the words of length %u, %s", length,
                                  step_limit_reason(scratch, lister->budget));
        }
    }
    arena_free(scratch);
    return goes_on && lister->alphabet.count > 0;
}

Findings list_by_running(Arena *arena, Language machine, WordQuery query, uint64_t step_budget)
{
    Lister lister = {
        .arena = arena, .query = query, .effort.proves_loops = true, .budget = step_budget};
    const bool searches = machine.kind == KIND_PDA || machine_find_conflict(arena, machine).found;
    lister.step_cost = searches ? SEARCH_COST : 1;
    if (machine.kind == KIND_PDA) {
        lister.alphabet = machine.pda->alphabet;
        lister.runner = pda_runner(arena, machine.pda, &lister.effort);
    } else {
        lister.alphabet = turing_input_symbols(arena, machine.turing);
        lister.runner = turing_runner(arena, machine.turing, &lister.effort);
    }
    bool goes_on = true;
    for (uint32_t length = 0; goes_on && !lister.stopped && length <= query.max_length; length++)
        goes_on = try_length(&lister, length);
    lister.findings.exhausted = !goes_on && !lister.stopped && !lister.findings.list.open;
    return lister.findings;
}
