/* Runs and words. Where an automaton or a context-free grammar has the same language, it answers
 * exactly; otherwise the answer is searched for, and may stay open. */
#include "passes/machine/questions.h"

#include "lang/base/random.h"
#include "passes/machine/passes.h"
#include "passes/machine/searches.h"
#include "runtime/machine/search.h"
#include "runtime/machine/simulators.h"

/* The words that a sample is drawn from, when no length is given. */
enum { MOST_WORDS_SAMPLED = 100 };
/* A low step limit should cut each run short, and not the list: this many such runs fit in one. */
enum { RUNS_PER_LIST = 2000 };

static const Automaton *inputs_of(Arena *arena, const Transducer *transducer)
{
    Automaton *automaton = NEW(arena, Automaton);
    automaton->states = states_copy(arena, &transducer->states);
    automaton->alphabet = transducer->alphabet;
    for (uint32_t state = 0; state < automaton->states.count; state++)
        automaton->states.accepting.items[state] = true;
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove *move = &transducer->moves.items[i];
        automaton_add_edge(arena, automaton, move->from, move->to, move->on);
    }
    return automaton_finish(arena, automaton);
}

bool machine_simplify(Arena *arena, Language *language)
{
    if (language->kind == KIND_TWOWAY)
        *language = LANGUAGE_AUTOMATON(twoway_to_automaton(arena, language->twoway, NULL));
    else if (language_is_transducer(*language))
        *language = LANGUAGE_AUTOMATON(inputs_of(arena, language->transducer));
    else if (language->kind == KIND_PDA && pda_has_one_stack(language->pda))
        *language = LANGUAGE_GRAMMAR(pda_to_grammar(arena, language->pda, NULL));
    else
        return false;
    return true;
}

Runner machine_runner(Arena *arena, Language language, const RunOptions *options)
{
    if (options->pump) {
        if (!machine_simplify(arena, &language))
            context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                         "--pump needs a regular or a context-free language");
        return language_runner(arena, language, options);
    }
    Effort *effort = NEW(arena, Effort);
    effort->step_limit = arena->context->limits.steps;
    switch (language.kind) {
    case KIND_TWOWAY: return twoway_runner(arena, language.twoway);
    case KIND_PDA: return pda_runner(arena, language.pda, effort);
    case KIND_TURING: return turing_runner(arena, language.turing, effort);
    case KIND_PCP: return pcp_runner(arena, language.pcp);
    case KIND_GRAMMAR: return derivation_runner(arena, language.grammar);
    default: return transducer_runner(arena, language.transducer);
    }
}

Findings list_by_searching(Arena *arena, Language language, WordQuery query, uint64_t step_budget)
{
    switch (language.kind) {
    case KIND_PCP: return list_solutions(arena, language.pcp, query, step_budget, NULL);
    case KIND_GRAMMAR: return list_by_deriving(arena, language.grammar, query, step_budget);
    default: return list_by_running(arena, language, query, step_budget);
    }
}

WordList machine_words(Arena *arena, Language language, WordQuery query)
{
    if (machine_simplify(arena, &language))
        return language_words(arena, language, query);
    const uint64_t limit = arena->context->limits.steps;
    const uint64_t most = patient_step_limit(arena->context);
    const uint64_t budget = limit > most / RUNS_PER_LIST ? most : limit * RUNS_PER_LIST;
    return list_by_searching(arena, language, query, budget).list;
}

const char *machine_count(Arena *arena, Language language, uint32_t max_length)
{
    if (machine_simplify(arena, &language))
        return language_count(arena, language, max_length);
    const WordList list = machine_words(arena, language, (WordQuery){max_length, NONE});
    if (!list.open)
        return format_string(arena, "%u", list.words.count);
    context_report(arena->context, SEVERITY_NOTE, NOWHERE, "there are at least %u; %s",
                   list.words.count, list.open);
    return "unknown";
}

WordList machine_sample(Arena *arena, Language language, SampleQuery query)
{
    if (machine_simplify(arena, &language))
        return language_sample(arena, language, query);
    const WordList all = machine_words(
        arena, language,
        (WordQuery){query.max_length, query.max_length == NONE ? MOST_WORDS_SAMPLED : NONE});
    WordList sample = {.open = all.words.count == 0 ? all.open : NULL};
    Random random = {query.seed};
    for (uint32_t i = 0; i < query.count && all.words.count > 0; i++)
        PUSH(arena, sample.words, all.words.items[random_below(&random, all.words.count)]);
    return sample;
}
