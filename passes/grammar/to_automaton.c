/* The automaton of a grammar in which no variable embeds itself; unfold.c has the construction.
 * Where copies of copies make that large, the shared variables are minimized before they are
 * copied. */
#include "passes/grammar/compact.h"
#include "passes/grammar/forms.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/steps.h"
#include "passes/grammar/unfold.h"

/* Past MOST_MINIMIZED, minimizing has not helped, and would only put off the state limit. */
enum { PLAIN_STATES = 20000, MOST_MINIMIZED = 8000 };

static void unfold_on_trial(void *data)
{
    const Unfolding *unfolding = data;
    Arena *scratch = arena_new(unfolding->arena->context);
    unfold(scratch, unfolding, unfolding->recursion.grammar->start, NULL);
    arena_free(scratch);
}

static const Automaton *minimal_piece(void *data, const Unfolding *unfolding, uint32_t variable)
{
    const Automaton *plain = unfold(unfolding->arena, unfolding, variable, NULL);
    if (plain->states.count > MOST_MINIMIZED)
        return plain;
    trace_note(data, "%s is large and used more than once, so its minimal automaton is copied.",
               interner_name(unfolding->recursion.grammar->variables, variable));
    return automaton_compact(unfolding->arena, plain);
}

static void refuse_self_embedding(Arena *scratch, const Recursion *recursion)
{
    const uint32_t variable = recursion_self_embedding(recursion);
    if (variable != NONE)
        context_fail(scratch->context, STATUS_BAD_INPUT, NOWHERE,
                     "this grammar cannot be made an automaton, because it is self-embedding: %s",
                     recursion_embedding_label(scratch, recursion, variable));
}

const Automaton *grammar_to_automaton(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    const SymbolSet alphabet = language_alphabet(arena, LANGUAGE_GRAMMAR(grammar));
    grammar = grammar_remove_useless(scratch, grammar, NULL);
    Recursion recursion = recursion_of(scratch, grammar, NULL);
    refuse_self_embedding(scratch, &recursion);
    if (grammar->lexer) {
        grammar = grammar_spell_out(scratch, grammar, trace);
        recursion = recursion_of(scratch, grammar, NULL);
    }

    Unfolding unfolding = unfolding_of(scratch, recursion);
    unfolding.prefers_left = grammar_is_left_linear(grammar) && !grammar_is_right_linear(grammar);
    if (!unfolding.prefers_left && !grammar_is_right_linear(grammar)) {
        trace_note(trace, "No variable embeds itself, so each is copied where it is used, with "
                          "its recursion as a loop.");
        if (!context_within_states(arena->context, PLAIN_STATES, unfold_on_trial, &unfolding))
            unfolding_cut_pieces(&unfolding, minimal_piece, trace);
    }
    Automaton *automaton =
        COPY_ARRAY(arena, Automaton, unfold(arena, &unfolding, grammar->start, trace), 1);
    automaton->alphabet = alphabet;
    arena_free(scratch);
    return automaton;
}

bool grammar_has_automaton(Arena *arena, const Grammar *grammar)
{
    if (!grammar_is_context_free(grammar) || !grammar_can_be_spelled_out(grammar))
        return false;
    Arena *scratch = arena_new(arena->context);
    const Recursion recursion =
        recursion_of(scratch, grammar_remove_useless(scratch, grammar, NULL), NULL);
    const bool has = recursion_self_embedding(&recursion) == NONE;
    arena_free(scratch);
    return has;
}
