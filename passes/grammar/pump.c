/* In Chomsky normal form with k variables, the tree of a word of 2^k symbols or more has a path
 * with a variable twice among its lowest k + 1. The upper one derives v w x, and the lower one w.
 * Many shorter words have such a path too, and are split as well. */
#include "passes/grammar/pump.h"

#include <inttypes.h>

#include "lang/ir/label.h"
#include "passes/grammar/passes.h"
#include "runtime/grammar/earley.h"

struct Pump {
    const Grammar *grammar;
    Earley *earley;
    const char *constant;
};

Pump *pump_new(Arena *arena, const Grammar *grammar)
{
    grammar = grammar_remove_useless(arena, grammar_spell_out(arena, grammar, NULL), NULL);
    if (!grammar_has_chomsky_rules(grammar))
        grammar = grammar_cnf(arena, grammar, NULL);
    const uint32_t count = grammar_variable_count(grammar);
    Pump *pump = NEW(arena, Pump);
    *pump = (Pump){grammar, earley_new(arena, grammar),
                   count < 64 ? format_string(arena, "%" PRIu64, (uint64_t)1 << count)
                              : format_string(arena, "2^%u", count)};
    return pump;
}

/* Its inner nodes, from the root down. */
static Indices longest_path(Arena *arena, ParseTree tree)
{
    uint32_t *height = NEW_ARRAY(arena, uint32_t, tree.count);
    uint32_t *tallest = indices_filled(arena, tree.count, NONE);
    for (uint32_t node = tree.count; node-- > 0;) {
        for (uint32_t i = 0; i < tree.items[node].child_count; i++) {
            const uint32_t child = tree.items[node].first_child + i;
            if (height[child] >= height[node]) {
                height[node] = height[child] + 1;
                tallest[node] = child;
            }
        }
    }
    Indices path = {0};
    for (uint32_t node = 0; tallest[node] != NONE; node = tallest[node])
        PUSH(arena, path, node);
    return path;
}

static const char *part_label(Arena *arena, Word word, uint32_t from, uint32_t to)
{
    return label_word(arena, (Word){word.items + from, to - from, to - from});
}

const char *pump_split(Arena *arena, const Pump *pump, Word word, Trace *trace)
{
    const Grammar *grammar = pump->grammar;
    const Chart *chart = earley_chart(arena, pump->earley, word, NULL);
    if (chart_result(chart).verdict != VERDICT_ACCEPT)
        return format_string(arena, "not pumped: %s", chart_result(chart).limit);
    const ParseTree tree = parse_tree_of(arena, grammar, chart_derivation(arena, chart));
    const TreeNode **lowest = NEW_ARRAY(arena, const TreeNode *, grammar_variable_count(grammar));
    for (Indices path = longest_path(arena, tree); path.count > 0;) {
        const TreeNode *upper = &tree.items[POP(path)], *lower = lowest[upper->symbol];
        lowest[upper->symbol] = upper;
        if (!lower)
            continue;
        trace_note(
            trace,
            "In Chomsky normal form, with %u variables, %s derives v w x and again w below it.",
            grammar_variable_count(grammar), interner_name(grammar->variables, upper->symbol));
        return format_string(arena, "u = %s, v = %s, w = %s, x = %s, y = %s (the constant is %s)",
                             part_label(arena, word, 0, upper->from),
                             part_label(arena, word, upper->from, lower->from),
                             part_label(arena, word, lower->from, lower->to),
                             part_label(arena, word, lower->to, upper->to),
                             part_label(arena, word, upper->to, word.count), pump->constant);
    }
    return format_string(arena, "too short to pump: the constant is %s", pump->constant);
}
