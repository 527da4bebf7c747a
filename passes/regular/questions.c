/* Picks the automaton that answers for a regex or a lexer, and what runs it. */
#include "passes/regular/questions.h"
#include "passes/regular/lengths.h"
#include "passes/regular/passes.h"
#include "runtime/regular/automaton_run.h"
#include "runtime/regular/tokenizer.h"

enum { MOST_STATES_TO_PUMP = 10000 };

typedef struct {
    Arena *arena;
    const Automaton *automaton;
} Shrinking;

const Automaton *regular_trim_automaton(Arena *arena, Language language)
{
    if (language.kind == KIND_LEXER)
        return lexer_to_automaton(arena, language.lexer);
    return automaton_trim_numbered(arena, language.kind == KIND_REGEX
                                              ? regex_thompson(arena, language.regex, NULL)
                                              : language.automaton);
}

bool regular_is_finite(Arena *scratch, Language language)
{
    return automaton_is_finite(scratch, regular_trim_automaton(scratch, language), NULL);
}

static void take_minimal_dfa(void *data)
{
    Shrinking *shrinking = data;
    const Automaton *dfa = automaton_minimal_dfa(shrinking->arena, shrinking->automaton);
    if (dfa->states.count < shrinking->automaton->states.count)
        shrinking->automaton = dfa;
}

Runner regular_runner(Arena *arena, Language language, const RunOptions *options)
{
    if (language.kind == KIND_LEXER)
        return lexer_runner(arena, language.lexer);
    if (language.kind == KIND_AUTOMATON)
        return automaton_runner(arena, language.automaton, options->pump);

    /* A regex has no states of its own, so it pumps with the smallest constant at hand. */
    Shrinking shrinking = {arena, regex_thompson(arena, language.regex, NULL)};
    if (options->pump)
        context_within_states(arena->context, MOST_STATES_TO_PUMP, take_minimal_dfa, &shrinking);
    return automaton_runner(arena, shrinking.automaton, options->pump);
}
