/* What `info` says about a context-free grammar. Over a lexer, the facts about rules are in terms
 * of tokens, and those about words in terms of text. */
#include <inttypes.h>

#include "passes/grammar/ambiguity.h"
#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/recursion.h"
#include "passes/grammar/shortest.h"
#include "runtime/grammar/lalr.h"
#include "runtime/grammar/ll1.h"

typedef struct {
    Facts *facts;
    Arena *scratch;
    const Grammar *grammar, *useful;
    const Ll1 *ll1;
    const Lalr *lalr; /* NULL if it is too large */
} Survey;

static void add_forms(const Survey *survey)
{
    const Grammar *grammar = survey->grammar;
    const uint32_t count = grammar_variable_count(grammar);
    const struct {
        const char *name;
        bool holds;
    } forms[] = {
        {"context-free", true},
        {"linear", grammar_is_linear(grammar)},
        {"right-linear", grammar_is_right_linear(grammar)},
        {"left-linear", grammar_is_left_linear(grammar)},
        {"epsilon-free", grammar_is_epsilon_free(grammar)},
        {"unit-free", grammar_is_unit_free(grammar)},
        {"reduced", grammar_terminating(survey->scratch, grammar).members.count == count &&
                        grammar_reachable(survey->scratch, grammar).members.count == count},
        {"cnf", grammar_is_cnf(grammar)},
        {"gnf", grammar_is_gnf(grammar)},
        {"LL(1)", survey->ll1->conflicts.count == 0},
        {"LALR(1)", survey->lalr && survey->lalr->conflicts.count == 0},
    };
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].holds)
            PUSH(survey->facts->arena, names, forms[i].name);
    facts_add_list(survey->facts, "forms", names);
    facts_add_number(survey->facts, "chomsky_type",
                     grammar_is_right_linear(grammar) || grammar_is_left_linear(grammar) ? 3 : 2);
}

static void add_word_facts(const Survey *survey)
{
    Facts *facts = survey->facts;
    if (!grammar_can_be_spelled_out(survey->useful)) {
        facts_add_unknown(facts, "empty");
        facts_add_unknown(facts, "finite");
        facts_add_unknown(facts, "shortest_word");
        return;
    }
    const Grammar *grammar = grammar_spell_out(survey->scratch, survey->useful, NULL);
    const Recursion recursion = recursion_of(survey->scratch, grammar, NULL);
    const Shortest shortest = shortest_of(survey->scratch, grammar);
    facts_add_flag(facts, "empty", grammar->rules.count == 0);
    facts_add_flag(facts, "finite", recursion_is_finite(&recursion));
    if (grammar->rules.count == 0)
        facts_add_none(facts, "shortest_word");
    else if (shortest.length[grammar->start] > facts->arena->context->limits.states)
        facts_add_unknown(facts, "shortest_word");
    else
        facts_add_word(facts, "shortest_word",
                       shortest_word(survey->scratch, &shortest, grammar->start),
                       language_is_spaced(survey->scratch, LANGUAGE_GRAMMAR(survey->grammar)));
}

static const char *kept(const Survey *survey, const char *text)
{
    return format_string(survey->facts->arena, "%s", text);
}

static void add_recursion(const Survey *survey)
{
    Facts *facts = survey->facts;
    const Indices cycle = grammar_left_recursion(survey->scratch, survey->grammar);
    facts_add_flag(facts, "left_recursive", cycle.count > 0);
    if (cycle.count > 0)
        facts_add_text(facts, "left_recursion", cycle_label(facts->arena, survey->grammar, cycle));

    const Recursion recursion = recursion_of(survey->scratch, survey->useful, NULL);
    const uint32_t embedded = recursion_self_embedding(&recursion);
    facts_add_flag(facts, "self_embedding", embedded != NONE);
    if (embedded != NONE)
        facts_add_text(
            facts, "embedding",
            kept(survey, recursion_embedding_label(survey->scratch, &recursion, embedded)));
}

static void add_conflicts(const Survey *survey, const char *key, const char *list_key,
                          const Conflicts *conflicts)
{
    Arena *arena = survey->facts->arena;
    facts_add_flag(survey->facts, key, conflicts->count == 0);
    Names list = {0};
    for (uint32_t i = 0; i < conflicts->described.count; i++)
        PUSH(arena, list, kept(survey, conflicts->described.items[i]));
    if (list.count < conflicts->count)
        PUSH(arena, list,
             format_string(arena, "and %" PRIu64 " more", conflicts->count - list.count));
    if (list.count > 0)
        facts_add_list(survey->facts, list_key, list);
}

static void add_ambiguity(const Survey *survey, uint32_t max_length)
{
    Facts *facts = survey->facts;
    if (survey->ll1->conflicts.count == 0 || (survey->lalr && survey->lalr->conflicts.count == 0)) {
        facts_add_flag(facts, "ambiguous", false);
        return;
    }
    if (max_length == NONE)
        return;
    const Ambiguity ambiguity =
        grammar_find_ambiguity(survey->scratch, survey->useful, max_length, UINT64_MAX);
    if (ambiguity.found || ambiguity.exhausted)
        facts_add_flag(facts, "ambiguous", ambiguity.found);
    else
        facts_add_unknown(facts, "ambiguous");
    if (ambiguity.found) {
        facts_add_word(facts, "ambiguous_word", ambiguity.word,
                       symbol_set_has_words(grammar_alphabet(survey->scratch, survey->grammar)));
        facts_add_list(facts, "derivations",
                       ambiguity_labels(facts->arena, survey->useful, &ambiguity));
    } else if (!ambiguity.exhausted && ambiguity.clear_below > 0) {
        facts_add_number(facts, "unambiguous_up_to_length", ambiguity.clear_below - 1);
    }
    if (ambiguity.limit)
        facts_add_text(facts, "search_ended_by", ambiguity.limit);
}

void grammar_add_facts(Facts *facts, Language language, uint32_t max_length)
{
    Context *context = facts->arena->context;
    Arena *scratch = arena_new(context), *lalr_arena;
    const Grammar *grammar = language.grammar;
    const Grammar *useful = grammar_remove_useless(scratch, grammar, NULL);
    const Lookahead *lookahead = lookahead_of(scratch, useful);
    const Survey survey = {
        facts,
        scratch,
        grammar,
        useful,
        ll1_of(scratch, lookahead),
        lalr_within(context, lookahead, context->limits.states / 4, &lalr_arena)};

    facts_add_number(facts, "variables", grammar_variable_count(grammar));
    facts_add_number(facts, "terminals", interner_count(grammar->terminals));
    facts_add_number(facts, "rules", grammar->rules.count);
    add_forms(&survey);
    add_word_facts(&survey);
    add_recursion(&survey);
    add_conflicts(&survey, "ll1", "ll1_conflicts", &survey.ll1->conflicts);
    if (survey.lalr)
        add_conflicts(&survey, "lalr1", "lalr1_conflicts", &survey.lalr->conflicts);
    else
        facts_add_unknown(facts, "lalr1");
    add_ambiguity(&survey, max_length);
    arena_free(lalr_arena);
    arena_free(scratch);
}
