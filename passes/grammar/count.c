/* Counting words, and drawing them evenly. Derivations are easy to count, and where the grammar is
 * known to be unambiguous they are the words. Otherwise the words themselves are counted, in the
 * grammar's slices; or, if those get large, in its automaton if it has one. */
#include "lang/base/natural.h"
#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/slices.h"
#include "passes/regular/questions.h"
#include "runtime/grammar/lalr.h"

enum {
    LALR_BUDGET = 100000,
    SLICE_BUDGET = 100000,
    /* Without a length, drawn words are at most so much longer than the shortest... */
    SAMPLE_EXTRA_LENGTH = 20,
    SAMPLE_WHOLE_LENGTH = 200, /* ...unless no word is longer than it by more than this */
};

typedef VECTOR(Natural) Naturals;

/* The symbol classes, modulo 64, that some words start and end with. */
typedef struct {
    uint64_t first, last;
} Ends;

typedef struct {
    Arena *arena;
    Lengths lengths;
    TerminalClasses terminals;
    Naturals counts; /* by value */
    VECTOR(Ends) ends;
    bool ways_may_overlap;
    Indices start_lengths; /* where the start has words... */
    Naturals start_counts; /* ...and how many derivations */
} Derivations;

static SymbolSet symbols_of_way(const Lengths *lengths, Way way)
{
    return grammar_terminal_symbols(lengths->grammar,
                                    grammar_right(lengths->grammar, way.rule).items[0]);
}

static void add_count_of_way(Arena *arena, const Derivations *derivations, Way way, Natural *sum)
{
    if (way.split > 0)
        natural_add_product(arena, sum, derivations->counts.items[way.left],
                            derivations->counts.items[way.right]);
    else
        natural_add(
            arena, sum,
            natural_from(arena, symbol_set_size(symbols_of_way(&derivations->lengths, way))));
}

static Ends ends_of_way(const Derivations *derivations, Way way)
{
    if (way.split > 0)
        return (Ends){derivations->ends.items[way.left].first,
                      derivations->ends.items[way.right].last};
    const GrammarSymbol terminal = grammar_right(derivations->lengths.grammar, way.rule).items[0];
    const Indices classes = derivations->terminals.of[terminal & ~TERMINAL_BIT];
    uint64_t mask = 0;
    for (uint32_t i = 0; i < classes.count; i++)
        mask |= (uint64_t)1 << classes.items[i] % 64;
    return (Ends){mask, mask};
}

/* Ways that all start differently, or all end differently, share no word. That shows grammars
 * unambiguous that no deterministic parser takes, such as that of the palindromes. */
static uint32_t count_ways(void *data, Ways ways)
{
    Derivations *derivations = data;
    Natural sum = {0};
    Ends all = {0}, shared = {0};
    for (uint32_t i = 0; i < ways.count; i++) {
        add_count_of_way(derivations->arena, derivations, ways.items[i], &sum);
        const Ends ends = ends_of_way(derivations, ways.items[i]);
        shared =
            (Ends){shared.first | (all.first & ends.first), shared.last | (all.last & ends.last)};
        all = (Ends){all.first | ends.first, all.last | ends.last};
        derivations->lengths.steps += sum.count * (uint64_t)sum.count / 64;
    }
    derivations->ways_may_overlap |= shared.first != 0 && shared.last != 0;
    PUSH(derivations->arena, derivations->counts, sum);
    PUSH(derivations->arena, derivations->ends, all);
    return derivations->counts.count - 1;
}

static Derivations *derivations_of(Arena *arena, const Grammar *grammar)
{
    Derivations *derivations = NEW(arena, Derivations);
    derivations->arena = arena;
    derivations->lengths = lengths_of(arena, grammar);
    derivations->terminals = grammar_terminal_classes(arena, derivations->lengths.grammar);
    if (derivations->lengths.has_empty_word) {
        PUSH(arena, derivations->start_lengths, 0);
        PUSH(arena, derivations->start_counts, natural_from(arena, 1));
    }
    return derivations;
}

static void count_derivations(Derivations *derivations, uint32_t max_length, bool past_overlaps)
{
    Lengths *lengths = &derivations->lengths;
    while (lengths_go_on(lengths, max_length) &&
           (past_overlaps || !derivations->ways_may_overlap)) {
        const uint32_t value = lengths_advance(lengths, count_ways, derivations);
        if (value == NONE)
            continue;
        PUSH(derivations->arena, derivations->start_lengths, (uint32_t)lengths->length - 1);
        PUSH(derivations->arena, derivations->start_counts, derivations->counts.items[value]);
    }
}

/* Gives false, and may stop early, if some word might have two derivations. */
static bool count_if_unambiguous(Derivations *derivations, const Grammar *grammar,
                                 uint32_t max_length)
{
    count_derivations(derivations, max_length, false);
    if (!derivations->ways_may_overlap)
        return true;
    Arena *arena = derivations->arena, *lalr_arena;
    const Lalr *lalr = lalr_within(
        arena->context, lookahead_of(arena, grammar_remove_useless(arena, grammar, NULL)),
        LALR_BUDGET, &lalr_arena);
    const bool deterministic = lalr && lalr->conflicts.count == 0;
    arena_free(lalr_arena);
    if (deterministic)
        count_derivations(derivations, max_length, true);
    return deterministic;
}

typedef struct {
    Context *context;
    const Grammar *grammar;
    uint32_t max_length;
    Arena *arena;
    Slices *slices;
    Naturals counts; /* by slice */
    Indices roots;
    Naturals root_counts;
} Census;

static uint32_t width_of(Branch branch)
{
    return branch.on.last - branch.on.first + 1;
}

static void take_census(void *data)
{
    Census *census = data;
    Arena *arena = arena_new(census->context);
    *census = (Census){census->context, census->grammar, census->max_length, .arena = arena};
    census->slices = slices_of(arena, census->grammar);
    for (uint32_t slice; (slice = slices_next(census->slices, census->max_length)) != NONE;)
        PUSH(arena, census->roots, slice);
    PUSH(arena, census->counts, natural_from(arena, 1));
    for (uint32_t slice = 1; slice < interner_count(census->slices->slices); slice++) {
        const Branches branches = slices_branches(census->slices, slice);
        Natural sum = {0};
        for (uint32_t i = 0; i < branches.count; i++)
            natural_add_multiple(arena, &sum, census->counts.items[branches.items[i].rest],
                                 width_of(branches.items[i]));
        PUSH(arena, census->counts, sum);
    }
    for (uint32_t i = 0; i < census->roots.count; i++)
        PUSH(arena, census->root_counts, census->counts.items[census->roots.items[i]]);
}

static Natural sum_of(Arena *arena, Naturals terms)
{
    Natural sum = {0};
    for (uint32_t i = 0; i < terms.count; i++)
        natural_add(arena, &sum, terms.items[i]);
    return sum;
}

static Language as_automaton(Arena *arena, const Grammar *grammar)
{
    return LANGUAGE_AUTOMATON(grammar_to_automaton(arena, grammar, NULL));
}

static const char *count_words(Arena *arena, Arena *scratch, const Grammar *grammar,
                               uint32_t max_length)
{
    Derivations *derivations = derivations_of(scratch, grammar);
    if (max_length == NONE && derivations->lengths.longest == UINT64_MAX)
        return "infinite";
    if (count_if_unambiguous(derivations, grammar, max_length))
        return natural_text(arena, sum_of(scratch, derivations->start_counts));
    Census census = {.context = arena->context, .grammar = grammar, .max_length = max_length};
    if (!grammar_has_automaton(scratch, grammar))
        take_census(&census);
    else if (!context_within_states(arena->context, SLICE_BUDGET, take_census, &census))
        return regular_count(arena, as_automaton(scratch, grammar), max_length);
    const Natural count = sum_of(scratch, census.root_counts);
    arena_free(census.arena);
    return natural_text(arena, count);
}

const char *grammar_count(Arena *arena, Language language, uint32_t max_length)
{
    Arena *scratch = arena_new(arena->context);
    const char *count = count_words(arena, scratch, language.grammar, max_length);
    arena_free(scratch);
    return count;
}

/* An index, as likely as its weight. */
static uint32_t draw_index(Arena *scratch, Random *random, Naturals weights)
{
    if (weights.count == 1)
        return 0;
    Natural rank = natural_random_below(scratch, random, sum_of(scratch, weights));
    uint32_t index = 0;
    for (; natural_compare(rank, weights.items[index]) >= 0; index++)
        natural_subtract(&rank, weights.items[index]);
    return index;
}

static Word draw_derivation(Arena *arena, Arena *scratch, Random *random, Derivations *derivations)
{
    typedef struct {
        uint32_t variable, length;
    } Goal;
    Lengths *lengths = &derivations->lengths;
    const uint32_t length =
        derivations->start_lengths.items[draw_index(scratch, random, derivations->start_counts)];
    Word word = {0};
    VECTOR(Goal) goals = {0};
    PUSH(scratch, goals, (Goal){lengths->grammar->start, length});
    while (word.count < length) {
        const Goal goal = POP(goals);
        const Ways ways = lengths_ways(lengths, goal.variable, goal.length);
        Naturals weights = {NEW_ARRAY(scratch, Natural, ways.count), ways.count, ways.count};
        for (uint32_t i = 0; i < ways.count; i++)
            add_count_of_way(scratch, derivations, ways.items[i], &weights.items[i]);
        const Way way = ways.items[draw_index(scratch, random, weights)];
        const Phrase right = grammar_right(lengths->grammar, way.rule);
        if (way.split == 0) {
            PUSH(arena, word, symbol_set_draw(random, symbols_of_way(lengths, way)));
            continue;
        }
        PUSH(scratch, goals, (Goal){right.items[1], goal.length - way.split});
        PUSH(scratch, goals, (Goal){right.items[0], way.split});
    }
    return word;
}

static Word draw_from_slices(Arena *arena, Arena *scratch, Random *random, const Census *census)
{
    Word word = {0};
    uint32_t slice = census->roots.items[draw_index(scratch, random, census->root_counts)];
    while (slice != SLICE_EMPTY_WORD) {
        const Branches branches = slices_branches(census->slices, slice);
        Naturals weights = {NEW_ARRAY(scratch, Natural, branches.count), branches.count,
                            branches.count};
        for (uint32_t i = 0; i < branches.count; i++)
            natural_add_multiple(scratch, &weights.items[i],
                                 census->counts.items[branches.items[i].rest],
                                 width_of(branches.items[i]));
        const Branch branch = branches.items[draw_index(scratch, random, weights)];
        PUSH(arena, word, symbol_set_draw(random, (SymbolSet){&branch.on, 1}));
        slice = branch.rest;
    }
    return word;
}

static WordList sample_words(Arena *arena, Arena *scratch, const Grammar *grammar,
                             SampleQuery query)
{
    Context *context = arena->context;
    Derivations *derivations = derivations_of(scratch, grammar);
    const Lengths *lengths = &derivations->lengths;
    const uint64_t shortest = lengths->has_empty_word ? 0 : lengths->length;
    if (query.max_length == NONE && lengths->longest > shortest + SAMPLE_WHOLE_LENGTH)
        query.max_length = (uint32_t)MIN(shortest + SAMPLE_EXTRA_LENGTH, NONE - 1);
    Census census = {.context = context, .grammar = grammar, .max_length = query.max_length};
    bool by_slices = false;
    if (!count_if_unambiguous(derivations, grammar, query.max_length)) {
        by_slices = context_within_states(context, SLICE_BUDGET, take_census, &census);
        if (!by_slices && grammar_has_automaton(scratch, grammar))
            return regular_sample(arena, as_automaton(scratch, grammar), query);
        if (!by_slices) {
            context_report(context, SEVERITY_NOTE, NOWHERE,
                           "the words are too varied to draw evenly, so one with more derivations "
                           "is more likely");
            count_derivations(derivations, query.max_length, true);
        }
    }
    const bool has_words = (by_slices ? census.roots : derivations->start_lengths).count > 0;
    Random random = {query.seed};
    WordList list = {0};
    while (has_words && list.words.count < query.count) {
        Arena *drawing = arena_new(context);
        PUSH(arena, list.words,
             by_slices ? draw_from_slices(arena, drawing, &random, &census)
                       : draw_derivation(arena, drawing, &random, derivations));
        arena_free(drawing);
    }
    if (by_slices)
        arena_free(census.arena);
    return list;
}

WordList grammar_sample(Arena *arena, Language language, SampleQuery query)
{
    Arena *scratch = arena_new(arena->context);
    const WordList list = sample_words(arena, scratch, language.grammar, query);
    arena_free(scratch);
    return list;
}
