/* What `info` and `explain` say about a machine. Beyond one stack, emptiness and finiteness are
 * undecidable: they are stated only when a short search happens to settle them. */
#include <string.h>

#include "passes/machine/passes.h"
#include "passes/machine/questions.h"
#include "passes/machine/searches.h"
#include "runtime/machine/conflict.h"
#include "runtime/machine/rewriting.h"
#include "runtime/machine/simulators.h"

/* Without --max-length, a search gets one part in this many of the step limit. */
enum { SHORT_SEARCH = 50, MOST_WORDS_COUNTED = 50 };

static void add_settings(Facts *facts, Language language)
{
    if (language.kind == KIND_PDA) {
        facts_add_number(facts, "stacks", language.pda->stack_count);
        facts_add_text(facts, "acceptance", pda_acceptance_names[language.pda->acceptance]);
    } else if (language.kind == KIND_TURING) {
        facts_add_number(facts, "tapes", language.turing->tape_count);
        facts_add_text(facts, "tape", tape_shape_names[language.turing->shape]);
        facts_add_text(facts, "acceptance", turing_acceptance_name(language.turing));
    }
}

static Names conflict_lines(Arena *arena, Language machine)
{
    const MoveConflict conflict = machine_find_conflict(arena, machine);
    Names lines = {0};
    if (conflict.found) {
        PUSH(arena, lines, machine_move_line(arena, machine, conflict.first));
        PUSH(arena, lines, machine_move_line(arena, machine, conflict.second));
    }
    return lines;
}

static void add_machine_facts(Facts *facts, Language machine)
{
    Arena *arena = facts->arena;
    const Names conflict = conflict_lines(arena, machine);
    Names forms = {0};
    if (conflict.count == 0)
        PUSH(arena, forms, "deterministic");
    if (machine.kind == KIND_PDA && pda_is_atomic(machine.pda))
        PUSH(arena, forms, "atomic");
    if (machine.kind == KIND_PDA && pda_is_single_push(machine.pda))
        PUSH(arena, forms, "single-push");
    if (machine.kind == KIND_TURING && turing_has_one_tape(machine.turing))
        PUSH(arena, forms, "single-tape");

    facts_add_number(facts, "states", language_states(machine)->count);
    facts_add_number(facts, "transitions", machine_move_count(machine));
    add_settings(facts, machine);
    facts_add_list(facts, "forms", forms);
    facts_add_flag(facts, "deterministic", conflict.count == 0);
    if (conflict.count > 0)
        facts_add_text(facts, "conflict",
                       format_string(arena, "%s  and  %s", conflict.items[0], conflict.items[1]));
}

static void add_grammar_facts(Facts *facts, const Grammar *grammar)
{
    Names forms = {0};
    PUSH(facts->arena, forms,
         grammar_is_noncontracting(grammar) ? "noncontracting" : "unrestricted");
    facts_add_number(facts, "variables", grammar_variable_count(grammar));
    facts_add_number(facts, "terminals", interner_count(grammar->terminals));
    facts_add_number(facts, "rules", grammar->rules.count);
    facts_add_list(facts, "forms", forms);
}

static unsigned chomsky_type(Language language)
{
    switch (language.kind) {
    case KIND_PDA: return pda_has_one_stack(language.pda) ? 2 : 0;
    case KIND_TURING: return language.turing->shape == TAPE_BOUNDED;
    case KIND_GRAMMAR: return grammar_is_noncontracting(language.grammar);
    case KIND_PCP: return 1;
    default: return 3;
    }
}

static void add_exact_facts(Facts *facts, Language simpler)
{
    static const char *const keys[] = {"empty", "finite", "shortest_word"};
    const Facts all = language_facts(facts->arena, simpler, NONE);
    for (uint32_t i = 0; i < all.list.count; i++)
        for (size_t k = 0; k < COUNT_OF(keys); k++)
            if (strcmp(all.list.items[i].key, keys[k]) == 0)
                PUSH(facts->arena, facts->list, all.list.items[i]);
}

static void add_answer(Facts *facts, const char *key, bool known, bool answer)
{
    if (known)
        facts_add_flag(facts, key, answer);
    else
        facts_add_unknown(facts, key);
}

static void add_emptiness_and_shortest(Facts *facts, Language language, const Findings *findings,
                                       bool infinite)
{
    const bool has_word = findings->list.words.count > 0;
    add_answer(facts, "empty", has_word || findings->exhausted, !has_word);
    add_answer(facts, "finite", infinite || findings->exhausted, !infinite);
    if (has_word && findings->first_is_least)
        facts_add_word(facts, "shortest_word", findings->list.words.items[0],
                       language_is_spaced(facts->arena, language));
    else if (findings->exhausted)
        facts_add_none(facts, "shortest_word");
    else
        facts_add_unknown(facts, "shortest_word");
}

static Findings shortest_solution(Arena *arena, const Pcp *pcp, uint32_t max_length, Indices *order)
{
    return list_solutions(arena, pcp, (WordQuery){max_length, 1}, arena->context->limits.steps,
                          order);
}

static void add_solution_facts(Facts *facts, const Pcp *pcp, uint32_t max_length)
{
    Indices order = {0};
    const Findings findings = shortest_solution(facts->arena, pcp, max_length, &order);
    /* A solution may be repeated. */
    const bool infinite =
        findings.list.cut_short || (order.count > 0 && findings.list.words.items[0].count > 0);
    add_emptiness_and_shortest(facts, LANGUAGE_PCP(pcp), &findings, infinite);
    if (order.count > 0)
        facts_add_text(facts, "solution", domino_order_label(facts->arena, order));
    else if (findings.list.open)
        facts_add_text(facts, "limit", findings.list.open);
}

static void add_searched_facts(Facts *facts, Language language, uint32_t max_length)
{
    const uint64_t limit = facts->arena->context->limits.steps;
    const Findings findings =
        list_by_searching(facts->arena, language, (WordQuery){max_length, MOST_WORDS_COUNTED},
                          max_length == NONE ? limit / SHORT_SEARCH : limit);
    add_emptiness_and_shortest(facts, language, &findings, false);
}

void machine_add_facts(Facts *facts, Language language, uint32_t max_length)
{
    if (language.kind == KIND_PCP)
        facts_add_number(facts, "dominoes", language.pcp->dominoes.count);
    else if (language.kind == KIND_GRAMMAR)
        add_grammar_facts(facts, language.grammar);
    else
        add_machine_facts(facts, language);
    facts_add_number(facts, "chomsky_type", chomsky_type(language));

    if (language.kind == KIND_PCP)
        add_solution_facts(facts, language.pcp, max_length);
    else if (machine_simplify(facts->arena, &language))
        add_exact_facts(facts, language);
    else
        add_searched_facts(facts, language, max_length);
}

static void explain_problem(Arena *arena, const Pcp *pcp, Trace *trace)
{
    Indices order = {0};
    const Findings findings = shortest_solution(arena, pcp, NONE, &order);
    trace_heading(trace, "The shortest solution");
    if (order.count > 0)
        pcp_record_solution(arena, pcp, findings.list.words.items[0], order, trace);
    else if (findings.exhausted)
        trace_note(trace, "There is none: no row of dominoes can come out even.");
    else
        trace_note(trace, "Whether there is one is unknown: %s.", findings.list.open);
}

void machine_explain(Arena *arena, Language language, Trace *trace)
{
    if (language.kind == KIND_PCP) {
        explain_problem(arena, language.pcp, trace);
    } else if (language.kind == KIND_GRAMMAR) {
        trace_note(
            trace,
            grammar_is_noncontracting(language.grammar)
                ? "No rule shrinks, so the grammar is of type 1 and membership is decided."
                : "Some rule shrinks, so the grammar is of type 0 and membership may stay open.");
    } else if (!language_is_transducer(language)) {
        const Names conflict = conflict_lines(arena, language);
        if (conflict.count == 0)
            trace_note(trace, "The machine is deterministic.");
        else
            trace_note(trace, "The machine is nondeterministic: both  %s  and  %s  can apply.",
                       conflict.items[0], conflict.items[1]);
    }
}
