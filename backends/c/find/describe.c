/* A plan in words, for -v and --plan. */
#include "backends/c/find/plan.h"
#include "backends/c/nfa/simulate.h"

static void note_table(TraceTable *table, const char *job, const ByteDfa *dfa)
{
    if (!dfa || !trace_row(table))
        return;
    trace_cell(table, "%s", job);
    trace_cell(table, "%u", dfa->state_count);
    trace_cell(table, "%u", dfa->class_count);
}

static void note_tables(CUnit *unit, const FindPlan *plan)
{
    if (!plan->attempt.dfa && !plan->lead_in && !plan->forward && !plan->backward)
        return;
    TraceTable *table =
        trace_table_with(unit->plan, "The automata of find", "job", "states", "classes", NULL);
    note_table(table, "back to the earliest start", plan->lead_in);
    note_table(table, "an attempt at one place", plan->attempt.dfa);
    note_table(table, "forward to the end of a match", plan->forward);
    note_table(table, "back to its start", plan->backward);
}

static const char *method_reason(const CUnit *unit, const FindPlan *plan)
{
    switch (plan->method) {
    case FIND_ANCHORED:
        return plan->shape.starts_text ? "every match starts the text"
                                       : "there is a match wherever it starts";
    case FIND_END_ANCHORED: return "every match ends the text";
    case FIND_RUNS: return "a match is a run of one class";
    case FIND_LITERALS:
        return plan->words ? format_string(unit->arena, "a match is one of %u literals",
                                           word_list_count(plan->words))
                           : "a match is one class at each offset";
    case FIND_PREFIX: return "every match starts with bytes to scan for";
    case FIND_INNER: return "every match holds bytes to scan for, after others";
    case FIND_TWO_PASS:
        return plan->backward ? "one DFA finds the end of a match, and another its start"
                              : "a DFA finds the end of a match, and all have one length";
    default: return "it needs no DFA";
    }
}

void find_plan_record(CUnit *unit, const FindPlan *plan)
{
    Text why = text_new(unit->arena);
    text_add(&why, method_reason(unit, plan));
    if (plan->scanner)
        text_format(&why, "; %s %s", plan->scanner->name, plan->scanner->summary);
    if (attempt_is_relaxed(plan->attempt))
        text_format(&why, "; a DFA with the counts relaxed settles matches of up to %u bytes",
                    plan->attempt.sure_length);
    if (find_plan_has_candidates(plan) && plan->fallback == FALLBACK_TWO_PASS)
        text_add(&why, "; two-pass takes over where it keeps missing");
    if (plan->method != FIND_SIMULATED)
        c_record_choice(unit, "find", find_method_names[plan->method], "%s", text_string(&why));
    note_tables(unit, plan);
}

const char *find_plan_simulation_reason(const CUnit *unit, const FindPlan *plan)
{
    if (c_simulation_is_forced(unit))
        return "it was asked for";
    if (attempt_is_relaxed(plan->attempt))
        return "for the matches that the relaxed DFA cannot settle";
    return plan->attempt.dfa ? "for where attempts keep missing, as the searching DFA is too large"
                             : "the DFA is too large";
}
