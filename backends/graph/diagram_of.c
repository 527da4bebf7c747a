/* Chooses what the picture of each kind shows. */
#include "backends/graph/draw.h"
#include "backends/graph/lettering.h"
#include "backends/graph/machine_diagram.h"
#include "lang/ir/label.h"
#include "lang/ir/regex_text.h"
#include "passes/grammar/questions.h"
#include "passes/regular/questions.h"

static const char *repeat_label(Arena *arena, const RegexNode *node)
{
    const char *lazy = node->lazy ? "?" : "";
    if (node->max == REPEAT_UNBOUNDED && node->min <= 1)
        return format_string(arena, "%s%s", node->min == 0 ? "*" : "+", lazy);
    if (node->max == REPEAT_UNBOUNDED)
        return format_string(arena, "{%u,}%s", node->min, lazy);
    if (node->min == 0 && node->max == 1)
        return format_string(arena, "?%s", lazy);
    if (node->min == node->max)
        return format_string(arena, "{%u}%s", node->min, lazy);
    return format_string(arena, "{%u,%u}%s", node->min, node->max, lazy);
}

static const char *syntax_label(Arena *arena, const Regex *regex, const RegexNode *node)
{
    switch (node->op) {
    case REGEX_CONCAT: return "•";
    case REGEX_UNION: return regex->textbook ? "∪" : "|";
    case REGEX_REPEAT: return repeat_label(arena, node);
    case REGEX_GROUP:
        if (node->group < regex->group_names.count && regex->group_names.items[node->group])
            return format_string(arena, "group %s", regex->group_names.items[node->group]);
        return format_string(arena, "group %u", node->group);
    default:
        return node->op == REGEX_SYMBOLS && symbol_set_size(node->symbols) == 1
                   ? label_set(arena, node->symbols)
                   : regex_node_text(arena, regex, node);
    }
}

/* A part that several places share is drawn once for each, so the tree may far outgrow the regex.
 */
static const Diagram *syntax_tree(Arena *arena, const Regex *regex)
{
    Diagram *tree = diagram_new(arena, DIAGRAM_TREE);
    RegexNodes parts = {0};
    PUSH(arena, parts, regex->root);
    for (uint32_t i = 0; i < parts.count; i++) {
        const RegexNode *part = parts.items[i];
        context_check_states(arena->context, parts.count);
        diagram_add_node(
            arena, tree,
            (DiagramNode){syntax_label(arena, regex, part), .terminal = part->children.count == 0});
        for (uint32_t child = 0; child < part->children.count; child++) {
            PUSH(arena, tree->edges, (DiagramEdge){.from = i, .to = parts.count});
            PUSH(arena, parts, part->children.items[child]);
        }
    }
    return tree;
}

static void add_domino(Arena *arena, Diagram *row, const Pcp *pcp, uint32_t index, bool marked)
{
    const char *top = label_word(arena, pcp->dominoes.items[index].top);
    const char *bottom = label_word(arena, pcp->dominoes.items[index].bottom);
    Text label = text_new(arena);
    text_format(&label, "(%u)\n%s\n", index + 1, top);
    text_add_repeated(&label, "─", MAX(lettering_width(top), lettering_width(bottom)) + 1);
    text_format(&label, "\n%s", bottom);
    diagram_add_node(arena, row, (DiagramNode){text_string(&label), .marked = marked});
}

/* The dominoes as given, or as the run's solution lays them down. */
static const Diagram *domino_row(Arena *arena, const Pcp *pcp, const Run *run)
{
    Diagram *row = diagram_new(arena, DIAGRAM_ROW);
    const bool solved = run && run->verdict == VERDICT_ACCEPT && run->used_moves.count > 0;
    for (uint32_t i = 0; i < (solved ? run->used_moves.count : pcp->dominoes.count); i++)
        add_domino(arena, row, pcp, solved ? run->used_moves.items[i] : i, solved);
    return row;
}

const Diagram *diagram_of(Arena *arena, Language language, const Run *run)
{
    switch (language.kind) {
    case KIND_REGEX: return syntax_tree(arena, language.regex);
    case KIND_LEXER: return lexer_diagram(arena, language.lexer);
    case KIND_PCP: return domino_row(arena, language.pcp, run);
    case KIND_GRAMMAR:
        return run && run->tree ? run->tree : grammar_dependency_diagram(arena, language.grammar);
    default: return machine_diagram(arena, language, run);
    }
}
