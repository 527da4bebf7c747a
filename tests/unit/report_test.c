#include "tests/support/fixture.h"

#include <string.h>

#include "backends/report/report.h"

static const char *as_text(Arena *arena, const Trace *trace, bool colour)
{
    Text text = text_new(arena);
    trace_write_text(&text, trace, colour);
    return text_string(&text);
}

static const char *as_markdown(Arena *arena, const Trace *trace)
{
    Report report = {.title = "T"};
    PUSH(arena, report.sections, (ReportSection){"S", trace});
    Text text = text_new(arena);
    report_write_markdown(&text, &report);
    return text_string(&text) + strlen("# T\n\n## S\n\n");
}

static Trace *table_of(Arena *arena, const char *first, const char *second)
{
    Trace *trace = trace_new(arena);
    TraceTable *table = trace_table(trace, "Moves");
    trace_column(table, "from");
    trace_column(table, "to");
    const char *names[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(names) && trace_row(table); i++) {
        trace_cell(table, "%s", names[i]);
        trace_cell(table, "x");
    }
    return trace;
}

TEST(columns_line_up_by_display_width)
{
    assert_string_equal(as_text(arena, table_of(arena, "开始点", "می\u200Cرود"), false),
                        "Moves\n"
                        "  from     to\n"
                        "  -----------\n"
                        "  开始点   x\n"
                        "  می\u200Cرود    x\n");
}

TEST(only_colour_writes_to_the_terminal)
{
    const Trace *trace = table_of(arena, "\033[2J", "a\nb");
    const char *plain = as_text(arena, trace, false);
    assert_null(strchr(plain, '\033'));
    assert_non_null(strstr(plain, "\\x1b[2J   x\n  a\\nb      x\n"));
    assert_non_null(strstr(as_text(arena, trace, true), "\033[1m  from"));
}

TEST(a_large_table_says_what_is_left_out)
{
    Trace *trace = trace_new(arena);
    TraceTable *table = trace_table(trace, "");
    for (int row = 0; row < TRACE_MOST_ROWS + 5; row++)
        for (int column = 0, kept = trace_row(table); kept && column < 65; column++)
            trace_cell(table, "x");
    assert_non_null(strstr(as_text(arena, trace, false), "5 more rows and 1 more column.\n"));
}

TEST(a_tree_is_listed_in_order)
{
    Diagram *tree = diagram_new(arena, DIAGRAM_TREE);
    const char *labels[] = {"S", "b", "A", "a"};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        diagram_add_node(arena, tree, (DiagramNode){.label = labels[i]});
    PUSH(arena, tree->edges, (DiagramEdge){.from = 0, .to = 2});
    PUSH(arena, tree->edges, (DiagramEdge){.from = 2, .to = 3});
    PUSH(arena, tree->edges, (DiagramEdge){.from = 0, .to = 1});
    Trace *trace = trace_new(arena);
    trace_diagram(trace, "Tree", tree);
    assert_string_equal(as_text(arena, trace, false), "Tree\n  S\n  ├─ A\n  │  └─ a\n  └─ b\n");
}

TEST(names_are_not_markdown)
{
    assert_string_equal(as_markdown(arena, table_of(arena, "a|b*", "<i>")),
                        "Moves\n\n"
                        "| from      | to  |\n"
                        "| --------- | --- |\n"
                        "| a\\|b\\*    | x   |\n"
                        "| &lt;i&gt; | x   |\n");

    Trace *trace = trace_new(arena);
    trace_note(trace, "- is a state");
    trace_note(trace, "1. is one too");
    Diagram *tree = diagram_new(arena, DIAGRAM_TREE);
    diagram_add_node(arena, tree, (DiagramNode){.label = "```"});
    trace_diagram(trace, "", tree);
    assert_string_equal(as_markdown(arena, trace),
                        "\\- is a state\n\n1\\. is one too\n\n````text\n```\n````\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_line_up_by_display_width),
        cmocka_unit_test(only_colour_writes_to_the_terminal),
        cmocka_unit_test(a_large_table_says_what_is_left_out),
        cmocka_unit_test(a_tree_is_listed_in_order),
        cmocka_unit_test(names_are_not_markdown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
