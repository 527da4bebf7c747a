/* The shift-reduce parser. Its reductions are a rightmost derivation, backwards. */
#include "runtime/grammar/lalr.h"

static const char *stack_label(Arena *arena, const Lalr *lalr, Indices stack)
{
    Text text = text_new(arena);
    const uint32_t first = stack.count - MIN(stack.count - 1, MOST_SHOWN_SYMBOLS / 2);
    text_add(&text, first > 1 ? "…" : "0");
    for (uint32_t i = first; i < stack.count; i++)
        text_format(&text, " %s %u",
                    lalr_column_label(arena, lalr, lalr->states.items[stack.items[i]].entered_on),
                    stack.items[i]);
    return text_string(&text);
}

Parse lalr_parse(Arena *arena, const Lalr *lalr, Word word, Trace *trace)
{
    const Grammar *grammar = lalr->dots.grammar;
    TraceTable *table =
        trace_table_with(trace, "The LALR(1) parse", "stack", "input", "action", NULL);
    Parse parse = {.verdict = VERDICT_REJECT, .derivation.rightmost = true};
    Indices stack = {0};
    PUSH(arena, stack, 0);
    for (uint32_t position = 0; parse_spend(arena, &parse, 1);) {
        const uint32_t class = lookahead_at(lalr->lookahead, word, position);
        uint32_t next = class == NONE ? NONE : lalr_move(lalr, LAST(stack), class);
        const uint32_t dot = class == NONE ? NONE : lalr_reduction(lalr, LAST(stack), class);
        if (trace_row(table)) {
            trace_cell(table, "%s", stack_label(arena, lalr, stack));
            trace_cell(table, "%s", parse_input_label(arena, word, position));
            if (next != NONE)
                trace_cell(table, "shift %u", next);
            else
                trace_cell(table, "%s",
                           dot == NONE ? "reject" : lalr_reduction_label(arena, lalr, dot));
        }
        if (next != NONE) {
            position++;
        } else if (dot == NONE || dot == DOT_ACCEPT) {
            parse.verdict = dot == DOT_ACCEPT ? VERDICT_ACCEPT : VERDICT_REJECT;
            break;
        } else {
            const uint32_t rule = lalr->dots.all.items[dot].rule;
            PUSH(arena, parse.derivation.rules, rule);
            stack.count -= grammar_right(grammar, rule).count;
            next = lalr_move(lalr, LAST(stack),
                             lalr_variable_column(lalr, grammar_left(grammar, rule)));
        }
        PUSH(arena, stack, next);
    }
    indices_reverse(parse.derivation.rules);
    return parse;
}
