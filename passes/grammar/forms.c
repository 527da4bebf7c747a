#include "passes/grammar/forms.h"

bool grammar_start_is_used(const Grammar *grammar)
{
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        for (uint32_t i = 0; i < right.count; i++)
            if (right.items[i] == grammar->start)
                return true;
    }
    return false;
}

static bool all_rules(const Grammar *grammar, bool (*fits)(Phrase right))
{
    if (!grammar_is_context_free(grammar))
        return false;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (!fits(grammar_right(grammar, rule)))
            return false;
    return true;
}

static uint32_t count_variables(Phrase phrase)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        count += !grammar_is_terminal(phrase.items[i]);
    return count;
}

static bool is_linear(Phrase right)
{
    return count_variables(right) <= 1;
}

static bool is_right_linear(Phrase right)
{
    return right.count == 0 || count_variables(phrase_before(right, right.count - 1)) == 0;
}

static bool is_left_linear(Phrase right)
{
    return right.count == 0 || count_variables(phrase_after(right, 1)) == 0;
}

static bool is_not_unit(Phrase right)
{
    return !phrase_is_unit(right);
}

static bool is_chomsky_or_empty(Phrase right)
{
    return right.count <= 2 && count_variables(right) == (right.count == 2 ? 2 : 0);
}

static bool is_greibach_or_empty(Phrase right)
{
    return right.count == 0 ||
           (grammar_is_terminal(right.items[0]) && count_variables(right) == right.count - 1);
}

bool grammar_is_linear(const Grammar *grammar)
{
    return all_rules(grammar, is_linear);
}

bool grammar_is_right_linear(const Grammar *grammar)
{
    return all_rules(grammar, is_right_linear);
}

bool grammar_is_left_linear(const Grammar *grammar)
{
    return all_rules(grammar, is_left_linear);
}

bool grammar_is_unit_free(const Grammar *grammar)
{
    return all_rules(grammar, is_not_unit);
}

bool grammar_is_epsilon_free(const Grammar *grammar)
{
    bool has_epsilon = false;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        if (grammar_right(grammar, rule).count > 0)
            continue;
        if (grammar_left(grammar, rule) != grammar->start)
            return false;
        has_epsilon = true;
    }
    return !has_epsilon || !grammar_start_is_used(grammar);
}

bool grammar_has_chomsky_rules(const Grammar *grammar)
{
    return all_rules(grammar, is_chomsky_or_empty) && grammar_is_epsilon_free(grammar);
}

bool grammar_is_cnf(const Grammar *grammar)
{
    return grammar_has_chomsky_rules(grammar) && !grammar_start_is_used(grammar);
}

bool grammar_is_gnf(const Grammar *grammar)
{
    return all_rules(grammar, is_greibach_or_empty) && grammar_is_epsilon_free(grammar) &&
           !grammar_start_is_used(grammar);
}
