#include "passes/compare.h"

#include "lang/ir/label.h"
#include "lang/ir/symbol_classes.h"
#include "passes/grammar/passes.h"
#include "passes/machine/questions.h"
#include "passes/operators.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"

enum { MOST_WORDS_COMPARED = 300000 };

typedef VECTOR(SymbolSet) SymbolSets;

static Language as_automaton(Pipeline *pipeline, uint32_t stage)
{
    const Language language = pipeline_language(pipeline, stage);
    if (language.kind == KIND_LEXER)
        return LANGUAGE_AUTOMATON(lexer_to_automaton(pipeline->arena, language.lexer));
    return pipeline_language(
        pipeline, pipeline_require(pipeline, stage, KIND_AUTOMATON, NULL, "comparing", NOWHERE));
}

/* Adds the sets of symbols that the language reads as one, if they are known. */
static bool add_symbol_sets(Arena *arena, SymbolSets *sets, Language language)
{
    if (language.kind == KIND_AUTOMATON) {
        for (uint32_t i = 0; i < language.automaton->edges.count; i++)
            if (!edge_is_epsilon(&language.automaton->edges.items[i]))
                PUSH(arena, *sets, (SymbolSet){&language.automaton->edges.items[i].on, 1});
        return true;
    }
    if (language.kind != KIND_GRAMMAR || language.grammar->lexer ||
        !grammar_is_context_free(language.grammar))
        return false;
    for (uint32_t i = 0; i < interner_count(language.grammar->terminals); i++)
        PUSH(arena, *sets, grammar_terminal_symbols(language.grammar, i));
    return true;
}

/* Of the symbols that neither side tells apart, only the least can be in the least difference. */
static void keep_representatives(Arena *arena, Language sides[2])
{
    SymbolSets sets = {0};
    if (!add_symbol_sets(arena, &sets, sides[0]) || !add_symbol_sets(arena, &sets, sides[1]))
        return;
    const SymbolClasses classes = symbol_classes_of(arena, sets.items, sets.count);
    Automaton *filter = NEW(arena, Automaton);
    PUSH(arena, filter->states.starts, states_add(arena, &filter->states, true));
    bool narrows = false;
    for (uint32_t i = 0; i < classes.count; i++) {
        const Symbol least = symbol_classes_least(&classes, i);
        automaton_add_edge(arena, filter, 0, 0, (SymbolRange){least, least});
        narrows |= symbol_set_size(classes.members[i]) > 1;
    }
    automaton_finish(arena, filter);

    for (int side = 0; side < 2 && narrows; side++) {
        if (sides[side].kind == KIND_AUTOMATON)
            sides[side].automaton = automaton_intersect(arena, sides[side].automaton, filter, NULL);
        else
            sides[side].grammar = grammar_intersect(arena, sides[side].grammar, filter, NULL);
    }
}

/* Whether a word that is missing from a list is surely not in its language. */
static bool surely_lacks(Arena *arena, Runner runner, const WordList *list, Word word)
{
    if (list->cut_short && (list->words.count == 0 || word_compare(word, LAST(list->words)) > 0))
        return false;
    return !list->open || runner_run(arena, runner, word, NULL).verdict == VERDICT_REJECT;
}

static Difference first_difference(Arena *arena, const Language sides[2], const WordList lists[2],
                                   bool inclusion)
{
    Runner runners[2] = {0};
    for (int side = 0; side < 2; side++)
        if (lists[side].open)
            runners[side] = language_runner(arena, sides[side], &(RunOptions){0});
    uint32_t next[2] = {0, 0};
    while (next[0] < lists[0].words.count || next[1] < lists[1].words.count) {
        const int order =
            next[0] == lists[0].words.count ? 1
            : next[1] == lists[1].words.count
                ? -1
                : word_compare(lists[0].words.items[next[0]], lists[1].words.items[next[1]]);
        const int side = order > 0;
        const Word word = lists[side].words.items[next[side]++];
        if (order == 0)
            next[1]++;
        else if (!(inclusion && side == 1) &&
                 surely_lacks(arena, runners[!side], &lists[!side], word))
            return (Difference){true, side == 0, word};
    }
    return (Difference){0};
}

static const char *how_far(Arena *arena, const WordList lists[2], uint32_t length)
{
    if (lists[0].open || lists[1].open)
        return format_string(arena, "no difference among the words that could be decided (%s)",
                             lists[0].open ? lists[0].open : lists[1].open);
    if (lists[0].cut_short || lists[1].cut_short)
        return format_string(arena, "no difference in the first %d words", MOST_WORDS_COMPARED);
    return format_string(arena, "no difference up to length %u; --max-length searches further",
                         length);
}

/* Lengths grow by steps, so that a short difference is found before long words are listed. */
static Comparison search(Arena *arena, Language sides[2], bool inclusion, uint32_t max_length)
{
    /* Each round would otherwise work out a PDA's grammar, and the normal form, again. */
    for (int side = 0; side < 2; side++)
        machine_simplify(arena, &sides[side]);
    keep_representatives(arena, sides);
    for (int side = 0; side < 2; side++)
        if (sides[side].kind == KIND_GRAMMAR && grammar_is_context_free(sides[side].grammar))
            sides[side].grammar =
                grammar_cnf(arena, grammar_spell_out(arena, sides[side].grammar, NULL), NULL);
    for (uint64_t step = 2;; step += step / 2) {
        const uint32_t length = (uint32_t)MIN(step, max_length);
        Arena *round = arena_new(arena->context);
        const WordQuery query = {length, MOST_WORDS_COMPARED};
        const WordList lists[2] = {language_words(round, sides[0], query),
                                   language_words(round, sides[1], query)};
        const Difference difference = first_difference(round, sides, lists, inclusion);
        if (difference.found)
            return (Comparison){difference, NULL};
        if (length == max_length || lists[0].cut_short || lists[1].cut_short)
            return (Comparison){.open = how_far(arena, lists, length)};
        arena_free(round);
    }
}

/* A context-free language lies within a regular one if their difference is empty. */
static Comparison decide_inclusion(Pipeline *pipeline, uint32_t first, uint32_t second)
{
    const uint32_t outside =
        pipeline_combine(pipeline, EXPRESSION_DIFFERENCE, first, second, NOWHERE);
    const WordList list =
        language_words(pipeline->arena, pipeline_language(pipeline, outside), (WordQuery){NONE, 1});
    if (list.words.count == 0)
        return (Comparison){.open = list.open};
    return (Comparison){{true, true, list.words.items[0]}, NULL};
}

Comparison pipeline_compare(Pipeline *pipeline, uint32_t first, uint32_t second, bool inclusion,
                            uint32_t max_length)
{
    Arena *arena = pipeline->arena;
    Language sides[2] = {pipeline_language(pipeline, first), pipeline_language(pipeline, second)};
    if (language_is_transducer(sides[0]) || language_is_transducer(sides[1])) {
        if (inclusion || language_is_transducer(sides[0]) != language_is_transducer(sides[1]))
            context_fail(
                arena->context, STATUS_BAD_INPUT, NOWHERE,
                "a Mealy or Moore machine can only be compared with another, for equality");
        return (Comparison){
            transducer_difference_word(arena, sides[0].transducer, sides[1].transducer), NULL};
    }

    const bool regular[2] = {sides[0].kind == KIND_LEXER || language_is_regular(arena, sides[0]),
                             sides[1].kind == KIND_LEXER || language_is_regular(arena, sides[1])};
    if (inclusion && !regular[0] && regular[1] && language_is_context_free(sides[0]) &&
        sides[1].kind != KIND_LEXER)
        return decide_inclusion(pipeline, first, second);
    if (regular[0])
        sides[0] = as_automaton(pipeline, first);
    if (regular[1])
        sides[1] = as_automaton(pipeline, second);
    if (regular[0] && regular[1])
        return (Comparison){
            automaton_difference_word(arena, sides[0].automaton, sides[1].automaton, inclusion),
            NULL};
    return search(arena, sides, inclusion,
                  max_length == NONE ? COMPARE_DEFAULT_LENGTH : max_length);
}

static const char *output_on(Arena *arena, Language transducer, Word word)
{
    const Run run =
        runner_run(arena, language_runner(arena, transducer, &(RunOptions){0}), word, NULL);
    if (run.verdict != VERDICT_ACCEPT)
        return "has no move";
    const bool is_one_word = run.output.count == 1 && symbol_is_word(run.output.items[0]);
    return format_string(arena, "gives %s%s", is_one_word ? "the symbol " : "",
                         label_word(arena, run.output));
}

const char *difference_describe(Arena *arena, Difference difference, const Language languages[2],
                                const char *const names[2])
{
    const char *word = label_quoted_word(arena, difference.word);
    if (language_is_transducer(languages[0]))
        return format_string(arena, "on %s, %s %s and %s %s", word, names[0],
                             output_on(arena, languages[0], difference.word), names[1],
                             output_on(arena, languages[1], difference.word));
    return format_string(arena, "%s is only in %s", word, names[!difference.in_first]);
}
