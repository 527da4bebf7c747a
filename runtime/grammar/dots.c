#include "runtime/grammar/dots.h"

Dots dots_of(Arena *arena, const Grammar *grammar)
{
    Dots dots = {.grammar = grammar, .first = NEW_ARRAY(arena, uint32_t, grammar->rules.count)};
    PUSH(arena, dots.all, (Dot){NONE, grammar->start});
    PUSH(arena, dots.all, (Dot){NONE, NONE});
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        dots.first[rule] = dots.all.count;
        for (uint32_t i = 0; i <= right.count; i++)
            PUSH(arena, dots.all, (Dot){rule, i < right.count ? right.items[i] : NONE});
    }
    return dots;
}

const char *dot_label(Arena *arena, const Dots *dots, uint32_t dot)
{
    const Grammar *grammar = dots->grammar;
    const uint32_t rule = dots->all.items[dot].rule;
    const char *left = interner_name(grammar->variables,
                                     rule == NONE ? grammar->start : grammar_left(grammar, rule));
    if (rule == NONE) {
        const char *added = left;
        while (interner_find_name(grammar->variables, added) != NONE)
            added = format_string(arena, "%s'", added);
        return format_string(arena, dot == DOT_START ? "%s → •%s" : "%s → %s•", added, left);
    }
    const Phrase right = grammar_right(grammar, rule);
    Names labels = {0};
    for (uint32_t i = 0; i <= right.count; i++) {
        if (dots->first[rule] + i == dot)
            PUSH(arena, labels, "•");
        if (i < right.count)
            PUSH(arena, labels, grammar_symbol_label(arena, grammar, right.items[i]));
    }
    return format_string(arena, "%s → %s", left, grammar_join_labels(arena, labels));
}
