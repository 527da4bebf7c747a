/* The words of a context-free grammar, in order. */
#include "passes/grammar/questions.h"
#include "passes/grammar/recursion.h"
#include "passes/grammar/slices.h"
#include "passes/grammar/steps.h"
#include "passes/regular/questions.h"

/* The first word needs no slice, however many others are as short. */
static WordList first_word(Arena *arena, Arena *scratch, const Grammar *grammar,
                           uint32_t max_length)
{
    grammar = grammar_spell_out(scratch, grammar, NULL);
    const Shortest shortest = shortest_of(scratch, grammar);
    WordList list = {0};
    list.cut_short = shortest.rule[grammar->start] != NONE &&
                     (max_length == NONE || shortest.length[grammar->start] <= max_length);
    if (list.cut_short)
        PUSH(arena, list.words, shortest_word(arena, &shortest, grammar->start));
    return list;
}

typedef struct {
    Context *context;
    const Grammar *grammar;
    Arena *arena; /* of the automaton */
    const Automaton *automaton;
} Conversion;

static void convert(void *data)
{
    Conversion *conversion = data;
    conversion->arena = arena_new(conversion->context);
    conversion->automaton = grammar_to_automaton(conversion->arena, conversion->grammar, NULL);
}

/* An automaton, where there is a small one, lists long words in linear time; slices do not. */
static WordList first_words(Arena *arena, Arena *scratch, const Grammar *grammar, WordQuery query)
{
    Conversion conversion = {.context = arena->context, .grammar = grammar};
    const uint32_t budget = (uint32_t)MIN(grammar_textbook_budget(grammar), NONE);
    if (grammar_has_automaton(scratch, grammar) &&
        context_within_states(arena->context, budget, convert, &conversion)) {
        const WordList list = regular_words(arena, LANGUAGE_AUTOMATON(conversion.automaton), query);
        arena_free(conversion.arena);
        return list;
    }

    WordCursor cursor = {.slices = slices_of(scratch, grammar)};
    WordList list = {0};
    while (!list.cut_short && cursor_next_word(&cursor, query.max_length))
        word_list_add(arena, &list, query.most, cursor.word);
    return list;
}

WordList grammar_words(Arena *arena, Language language, WordQuery query)
{
    Arena *scratch = arena_new(arena->context);
    const WordList list = query.most == 1
                              ? first_word(arena, scratch, language.grammar, query.max_length)
                              : first_words(arena, scratch, language.grammar, query);
    arena_free(scratch);
    return list;
}

bool grammar_is_finite(Arena *scratch, Language language)
{
    const Grammar *useful =
        grammar_remove_useless(scratch, grammar_spell_out(scratch, language.grammar, NULL), NULL);
    const Recursion recursion = recursion_of(scratch, useful, NULL);
    return recursion_is_finite(&recursion);
}
