#include "passes/operators.h"

#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "passes/machine/passes.h"
#include "passes/regular/passes.h"

typedef struct {
    const char *name, *help;
    const Automaton *(*on_automata)(Arena *, const Automaton *, const Automaton *, Trace *);
    const Grammar *(*on_grammars)(Arena *, const Grammar *, const Grammar *, Trace *);
} Operator;

static const Operator operators[] = {
    [EXPRESSION_UNION] = {"union", "the words of either", automaton_union, grammar_union},
    [EXPRESSION_INTERSECTION] = {"intersection", "the words of both", automaton_intersect, NULL},
    [EXPRESSION_DIFFERENCE] = {"difference", "the words of the first that the second lacks",
                               automaton_subtract, NULL},
    [EXPRESSION_CONCAT] = {"concatenation", "a word of the first, then a word of the second",
                           automaton_concat, grammar_concat},
    [EXPRESSION_STAR] = {"star", "any number of its words, one after another", NULL, NULL},
};

static bool is_finite_state(Language language)
{
    return language.kind == KIND_REGEX || language.kind == KIND_AUTOMATON ||
           language.kind == KIND_TWOWAY;
}

bool language_is_regular(Arena *arena, Language language)
{
    return is_finite_state(language) ||
           (language.kind == KIND_GRAMMAR && grammar_has_automaton(arena, language.grammar));
}

bool language_is_context_free(Language language)
{
    return (language.kind == KIND_GRAMMAR && grammar_is_context_free(language.grammar)) ||
           (language.kind == KIND_PDA && pda_has_one_stack(language.pda));
}

/* An operand as an automaton or as a context-free grammar. */
static Language operand(Pipeline *pipeline, uint32_t stage, Kind kind, const Operator *op,
                        Location at)
{
    const Language language = pipeline_language(pipeline, stage);
    if (!is_finite_state(language) && !language_is_context_free(language))
        context_fail(pipeline->arena->context, STATUS_BAD_INPUT, at,
                     "%s takes regular and context-free languages, and cannot take %s%s", op->name,
                     kind_phrase(language.kind),
                     language.kind == KIND_GRAMMAR ? " of type 0 or 1"
                     : language.kind == KIND_PDA   ? " with two stacks"
                                                   : "");
    return pipeline_language(pipeline, pipeline_require(pipeline, stage, kind, NULL, op->name, at));
}

static uint32_t add_result(Pipeline *pipeline, const Operator *op, Language result,
                           const Trace *trace)
{
    return pipeline_add(pipeline, (Stage){op->name, op->help, result, trace, NONE, false});
}

/* A context-free language cut down by a regular one: intersection or difference. */
static uint32_t restrict_grammar(Pipeline *pipeline, ExpressionKind kind, uint32_t left,
                                 uint32_t right, Location at)
{
    const Operator *op = &operators[kind];
    Arena *arena = arena_new(pipeline->arena->context);
    const Language first = pipeline_language(pipeline, left);
    const Language second = pipeline_language(pipeline, right);
    if (language_is_context_free(second) && !language_is_regular(arena, second)) {
        if (kind == EXPRESSION_INTERSECTION && language_is_regular(arena, first))
            return restrict_grammar(pipeline, kind, right, left, at);
        context_fail(arena->context, STATUS_BAD_INPUT, at,
                     "the right side of this %s must be regular, as the context-free languages are "
                     "not closed under %s",
                     op->name, op->name);
    }

    const Grammar *grammar = operand(pipeline, left, KIND_GRAMMAR, op, at).grammar;
    if (kind == EXPRESSION_DIFFERENCE)
        right = pipeline_complement(pipeline, right, language_alphabet(arena, first), at);
    const Automaton *automaton = operand(pipeline, right, KIND_AUTOMATON, op, at).automaton;
    Trace *trace = pipeline_new_trace(pipeline);
    return add_result(pipeline, op,
                      LANGUAGE_GRAMMAR(grammar_intersect(arena, grammar, automaton, trace)), trace);
}

uint32_t pipeline_combine(Pipeline *pipeline, ExpressionKind kind, uint32_t left, uint32_t right,
                          Location at)
{
    const Operator *op = &operators[kind];
    const bool regular = is_finite_state(pipeline_language(pipeline, left)) &&
                         is_finite_state(pipeline_language(pipeline, right));
    if (!regular && !op->on_grammars)
        return restrict_grammar(pipeline, kind, left, right, at);

    const Language a = operand(pipeline, left, regular ? KIND_AUTOMATON : KIND_GRAMMAR, op, at);
    const Language b = operand(pipeline, right, a.kind, op, at);
    Arena *arena = arena_new(pipeline->arena->context);
    Trace *trace = pipeline_new_trace(pipeline);
    const Language result =
        regular ? LANGUAGE_AUTOMATON(op->on_automata(arena, a.automaton, b.automaton, trace))
                : LANGUAGE_GRAMMAR(op->on_grammars(arena, a.grammar, b.grammar, trace));
    return add_result(pipeline, op, result, trace);
}

uint32_t pipeline_star(Pipeline *pipeline, uint32_t stage, Location at)
{
    const Operator *op = &operators[EXPRESSION_STAR];
    const bool regular = is_finite_state(pipeline_language(pipeline, stage));
    const Language inner =
        operand(pipeline, stage, regular ? KIND_AUTOMATON : KIND_GRAMMAR, op, at);
    Arena *arena = arena_new(pipeline->arena->context);
    Trace *trace = pipeline_new_trace(pipeline);
    const Language result = regular
                                ? LANGUAGE_AUTOMATON(automaton_star(arena, inner.automaton, trace))
                                : LANGUAGE_GRAMMAR(grammar_star(arena, inner.grammar, trace));
    return add_result(pipeline, op, result, trace);
}

uint32_t pipeline_complement(Pipeline *pipeline, uint32_t stage, SymbolSet universe, Location at)
{
    Arena *arena = pipeline->arena;
    const Language language = pipeline_language(pipeline, stage);
    if (!language_is_regular(arena, language))
        context_fail(
            arena->context, STATUS_BAD_INPUT, at,
            "only a regular language can be complemented, and this is %s that is not known "
            "to be one",
            kind_phrase(language.kind));
    stage = pipeline_require(pipeline, stage, KIND_AUTOMATON, NULL, "complement", at);

    const Automaton *automaton = pipeline_language(pipeline, stage).automaton;
    universe = symbol_set_union(arena, universe, automaton->alphabet);
    if (!symbol_set_equal(universe, automaton->alphabet)) {
        Automaton *widened = COPY_ARRAY(arena, Automaton, automaton, 1);
        widened->alphabet = universe;
        stage =
            pipeline_add(pipeline, (Stage){"wider alphabet",
                                           "take in the symbols of everything else that is named",
                                           LANGUAGE_AUTOMATON(widened), NULL, NONE, true});
    }
    return pipeline_apply(pipeline, stage, "complement", at);
}
