/* Turns A → αβ | αγ into A → αA' and A' → β | γ, with the longest α that the rules share, until no
 * two rules of a variable start with the same symbol. Linear. */
#include "passes/grammar/steps.h"
#include "runtime/grammar/sets.h"

typedef struct {
    GrammarSymbol variable;
    Phrases rights; /* no two are equal */
} Choice;

typedef VECTOR(Choice) Choices;

static uint32_t shared_length(Phrases rights)
{
    const Phrase first = rights.items[0];
    for (uint32_t length = 0;; length++)
        for (uint32_t i = 0; i < rights.count; i++)
            if (length == rights.items[i].count ||
                rights.items[i].items[length] != first.items[length])
                return length;
}

static void factor(Draft *draft, Choice choice, Choices *waiting)
{
    Interner *heads = interner_new(draft->scratch);
    Phrases *groups = NEW_ARRAY(draft->scratch, Phrases, choice.rights.count);
    for (uint32_t i = 0; i < choice.rights.count; i++) {
        const Phrase right = choice.rights.items[i];
        const GrammarSymbol head = right.count > 0 ? right.items[0] : NONE;
        Phrases *group = &groups[interner_add(heads, &head, sizeof head)];
        PUSH(draft->scratch, *group, right);
    }
    for (uint32_t g = 0; g < interner_count(heads); g++) {
        const Phrases group = groups[g];
        if (group.count == 1) {
            draft_add(draft, choice.variable, group.items[0]);
            continue;
        }
        const uint32_t length = shared_length(group);
        const GrammarSymbol rest = draft_primed(draft, choice.variable);
        draft_add_joined(draft, choice.variable, phrase_before(group.items[0], length),
                         PHRASE_OF(rest));
        for (uint32_t i = 0; i < group.count; i++)
            group.items[i] = phrase_after(group.items[i], length);
        PUSH(draft->scratch, *waiting, (Choice){rest, group});
    }
}

const Grammar *grammar_left_factor(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    grammar = grammar_copy(scratch, grammar); /* which has no rule twice */
    Draft draft = draft_like(arena->context, grammar);
    const Digraph rules_of = grammar_rules_by_variable(scratch, grammar);
    Choices waiting = {0};
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        const Indices rules = digraph_next(&rules_of, variable);
        Choice choice = {.variable = variable};
        for (uint32_t i = 0; i < rules.count; i++)
            PUSH(scratch, choice.rights, grammar_right(grammar, rules.items[i]));
        PUSH(draft.scratch, waiting, choice);
    }
    for (uint32_t done = 0; done < waiting.count; done++)
        factor(&draft, waiting.items[done], &waiting);
    const Grammar *result = draft_finish_traced(arena, &draft, grammar, trace);
    arena_free(scratch);
    return result;
}
