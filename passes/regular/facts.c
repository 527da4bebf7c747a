/* What `info` says of a regex, a lexer or an automaton. Only a lexer's finiteness needs subsets. */
#include "lang/ir/automaton_graph.h"
#include "lang/ir/label.h"
#include "passes/regular/lengths.h"
#include "passes/regular/passes.h"
#include "passes/regular/questions.h"
#include "runtime/regular/working.h"

enum { REGULAR_TYPE = 3 };

static bool is_minimal(Arena *scratch, const Automaton *dfa)
{
    return dfa->known_minimal == dfa ||
           automaton_minimize(scratch, dfa, NULL)->states.count == dfa->states.count;
}

static Names forms_of(Arena *arena, Arena *scratch, const Automaton *automaton, bool is_trim)
{
    Names forms = {0};
    if (automaton_is_epsilon_free(automaton))
        PUSH(arena, forms, "epsilon-free");
    if (automaton_is_deterministic(automaton)) {
        PUSH(arena, forms, "deterministic");
        if (automaton_is_complete(automaton))
            PUSH(arena, forms, "complete");
        if (is_minimal(scratch, automaton))
            PUSH(arena, forms, "minimal");
    }
    if (is_trim)
        PUSH(arena, forms, "trim");
    return forms;
}

static void add_language_facts(Facts *facts, Arena *scratch, const Automaton *automaton,
                               bool with_forms)
{
    const uint32_t *distances = automaton_distances(scratch, automaton);
    bool *useful = automaton_reachable(scratch, automaton), is_trim = true;
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        useful[state] &= distances[state] != NONE;
        is_trim &= useful[state];
    }
    const bool empty = distance_of_nearest(distances, automaton->states.starts) == NONE;
    is_trim |= automaton->states.count == 1 && automaton->edges.count == 0;

    if (with_forms)
        facts_add_list(facts, "forms", forms_of(facts->arena, scratch, automaton, is_trim));
    facts_add_number(facts, "chomsky_type", REGULAR_TYPE);
    facts_add_flag(facts, "empty", empty);
    facts_add_flag(facts, "finite", automaton_is_finite(scratch, automaton, useful));
    if (empty)
        facts_add_none(facts, "shortest_word");
    else
        facts_add_word(facts, "shortest_word",
                       automaton_shortest_word(scratch, automaton, distances),
                       symbol_set_has_words(automaton->alphabet));
    facts_add_text(facts, "alphabet",
                   working_clip(facts->arena, label_set(facts->arena, automaton->alphabet)));
}

static void add_automaton_facts(Facts *facts, Arena *scratch, const Automaton *automaton)
{
    uint32_t accepting_count = 0;
    for (uint32_t state = 0; state < automaton->states.count; state++)
        accepting_count += states_accepts(&automaton->states, state);
    facts_add_number(facts, "states", automaton->states.count);
    facts_add_number(facts, "transitions", automaton_transition_count(automaton));
    facts_add_number(facts, "accepting_states", accepting_count);
    add_language_facts(facts, scratch, automaton, true);
}

static void add_regex_facts(Facts *facts, Arena *scratch, const Regex *regex)
{
    facts_add_number(facts, "size", regex->root->size);
    facts_add_number(facts, "groups", regex->group_names.count - 1);
    facts_add_list(facts, "forms", (Names){0});
    add_language_facts(facts, scratch, regex_thompson(scratch, regex, NULL), false);
}

typedef struct {
    Arena *scratch;
    const Lexer *lexer;
    bool finite;
} LexerQuestion;

static void ask_if_finite(void *data)
{
    LexerQuestion *question = data;
    const Automaton *texts = lexer_to_automaton(question->scratch, question->lexer);
    question->finite = automaton_is_finite(question->scratch, texts, NULL);
}

/* A lexer's language is the texts that split into tokens, so it always has the empty one. */
static void add_lexer_facts(Facts *facts, Arena *scratch, const Lexer *lexer)
{
    enum { MOST_STATES = 100000 };
    Interner *seen = interner_new(scratch);
    Names tokens = {0};
    for (uint32_t i = 0; i < lexer->rules.count; i++) {
        const char *name = lexer->rules.items[i].name;
        if (name && interner_add_name(seen, name) == tokens.count)
            PUSH(facts->arena, tokens, name);
    }
    facts_add_number(facts, "rules", lexer->rules.count);
    facts_add_list(facts, "tokens", tokens);
    facts_add_list(facts, "forms", (Names){0});
    facts_add_number(facts, "chomsky_type", REGULAR_TYPE);
    facts_add_flag(facts, "empty", false);
    LexerQuestion question = {.scratch = scratch, .lexer = lexer};
    if (context_within_states(scratch->context, MOST_STATES, ask_if_finite, &question))
        facts_add_flag(facts, "finite", question.finite);
    else
        facts_add_unknown(facts, "finite");
    facts_add_word(facts, "shortest_word", (Word){0}, false);
}

void regular_add_facts(Facts *facts, Language language, uint32_t max_length)
{
    (void)max_length; /* nothing here searches by length */
    Arena *scratch = arena_new(facts->arena->context);
    if (language.kind == KIND_REGEX)
        add_regex_facts(facts, scratch, language.regex);
    else if (language.kind == KIND_LEXER)
        add_lexer_facts(facts, scratch, language.lexer);
    else
        add_automaton_facts(facts, scratch, language.automaton);
    arena_free(scratch);
}
