/* Thompson's construction: an ε-NFA with at most two states for each part of the regex, once
 * counted repeats are written out. States are numbered from left to right, as textbooks do. */
#include "lang/ir/regex_text.h"
#include "passes/regular/anchors.h"
#include "passes/regular/passes.h"
#include "runtime/regular/fragments.h"
#include "runtime/regular/working.h"

static const char *repeat_rule(const RegexNode *node)
{
    if (node->max == REPEAT_UNBOUNDED && node->min == 0)
        return "star: ε-edges into the part, out of it, back to its start and past it";
    if (node->max == REPEAT_UNBOUNDED)
        return node->min == 1 ? "plus: ε-edges into the part, out of it and back to its start"
                              : "copies in a row; an ε-edge leads back over the last";
    if (node->min == 0 && node->max == 1)
        return "option: ε-edges out of the part and past it";
    return node->min == node->max ? "copies in a row"
                                  : "copies in a row; an ε-edge to the end where it may stop";
}

static const char *rule_for(const RegexNode *node)
{
    switch (node->op) {
    case REGEX_EMPTY: return "an ε-edge";
    case REGEX_SYMBOLS: return node->symbols.count > 0 ? "an edge that reads it" : "no edge";
    case REGEX_ASSERT: return "an edge that tests it";
    case REGEX_UNION: return "union: ε-edges into each part and out of each";
    case REGEX_REPEAT: return repeat_rule(node);
    default: return "concatenation: each part starts where the last one ends";
    }
}

static void show_parts(Trace *trace, const Regex *regex, const FragmentBuilder *builder)
{
    TraceTable *table = trace_table_with(trace, "The parts, from the inside out", "part", "start",
                                         "end", "built as", NULL);
    for (uint32_t i = 0; i < builder->log.count && trace_row(table); i++) {
        const Fragment *part = &builder->log.items[i];
        Arena *scratch = arena_new(trace->arena->context);
        trace_cell(table, "%s", working_clip(scratch, regex_node_text(scratch, regex, part->node)));
        trace_cell(table, "q%u", part->start);
        trace_cell(table, "q%u", part->end);
        trace_cell(table, "%s", rule_for(part->node));
        arena_free(scratch);
    }
    table->omitted_row_count += builder->fragment_count - builder->log.count;
}

const Automaton *regex_thompson(Arena *arena, const Regex *regex, Trace *trace)
{
    Automaton *nfa = NEW(arena, Automaton);
    nfa->alphabet = regex->alphabet;
    FragmentBuilder builder = {
        .arena = arena, .automaton = nfa, .most_logged = trace ? TRACE_MOST_ROWS : 0};
    const uint32_t start = states_add(arena, &nfa->states, false);
    const uint32_t end = fragment_add(&builder, regex->root, start);
    PUSH(arena, nfa->states.starts, start);
    nfa->states.accepting.items[end] = true;
    automaton_finish(arena, nfa);

    if (trace)
        show_parts(trace, regex, &builder);
    trace_note(trace, "The whole starts in q%u and accepts in q%u.", start, end);
    return regex->root->has_assertion ? anchors_compile_away(arena, nfa, trace) : nfa;
}
