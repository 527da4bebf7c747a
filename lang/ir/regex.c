#include "lang/ir/regex.h"

/* One pair of parentheses can hold a repeat, a group, a union and a concatenation. */
enum { NODES_PER_NESTING = 4 };

#define LARGEST_SIZE ((uint64_t)1 << 32)

static RegexNode *new_leaf(Arena *arena, RegexOperator op)
{
    RegexNode *node = NEW(arena, RegexNode);
    *node = (RegexNode){.op = op, .nullable = op != REGEX_SYMBOLS, .size = 1};
    return node;
}

static RegexNode *new_parent(Arena *arena, RegexOperator op, const RegexNode *const *children,
                             uint32_t count)
{
    RegexNode *node = NEW(arena, RegexNode);
    node->op = op;
    node->children =
        (RegexNodes){COPY_ARRAY(arena, const RegexNode *, children, count), count, count};
    node->nullable = op != REGEX_UNION;
    for (uint32_t i = 0; i < count; i++) {
        const RegexNode *child = children[i];
        node->nullable = op == REGEX_UNION ? node->nullable || child->nullable
                                           : node->nullable && child->nullable;
        node->has_assertion |= child->has_assertion;
        node->has_group |= child->has_group;
        node->depth = MAX(node->depth, child->depth + 1);
        node->size = MIN(node->size + child->size, LARGEST_SIZE);
    }
    context_check_nesting(arena->context, node->depth / NODES_PER_NESTING, NOWHERE);
    return node;
}

RegexNode *regex_empty(Arena *arena)
{
    return new_leaf(arena, REGEX_EMPTY);
}

RegexNode *regex_symbols(Arena *arena, SymbolSet symbols)
{
    RegexNode *node = new_leaf(arena, REGEX_SYMBOLS);
    node->symbols = symbols;
    return node;
}

RegexNode *regex_assert(Arena *arena, Assertion assertion)
{
    RegexNode *node = new_leaf(arena, REGEX_ASSERT);
    node->assertion = assertion;
    node->has_assertion = true;
    return node;
}

const RegexNode *regex_concat(Arena *arena, const RegexNode *const *children, uint32_t count)
{
    if (count == 0)
        return regex_empty(arena);
    return count == 1 ? children[0] : new_parent(arena, REGEX_CONCAT, children, count);
}

const RegexNode *regex_union(Arena *arena, const RegexNode *const *children, uint32_t count)
{
    if (count == 0)
        return regex_symbols(arena, (SymbolSet){0});
    return count == 1 ? children[0] : new_parent(arena, REGEX_UNION, children, count);
}

RegexNode *regex_repeat(Arena *arena, const RegexNode *child, uint32_t min, uint32_t max, bool lazy)
{
    RegexNode *node = new_parent(arena, REGEX_REPEAT, &child, 1);
    const uint32_t copies = max == REPEAT_UNBOUNDED ? min : max;
    node->min = min;
    node->max = max;
    node->lazy = lazy;
    node->nullable |= min == 0;
    node->size = MIN(child->size * MAX(copies, 1), LARGEST_SIZE);
    return node;
}

RegexNode *regex_group(Arena *arena, const RegexNode *child, uint32_t group)
{
    RegexNode *node = new_parent(arena, REGEX_GROUP, &child, 1);
    node->group = group;
    node->has_group = true;
    return node;
}

static const char *verify_node(const Regex *regex, const RegexNode *node)
{
    if (node->op == REGEX_REPEAT && node->min > node->max)
        return "a repeat's bounds are the wrong way round";
    if (node->op == REGEX_GROUP && (node->group == 0 || node->group >= regex->group_names.count))
        return "a group is not in the list of groups";
    for (uint32_t i = 0; i < node->symbols.count; i++)
        if (!symbol_set_covers(regex->alphabet, node->symbols.ranges[i]))
            return "a symbol is outside the alphabet";
    const char *fault = NULL;
    for (uint32_t i = 0; i < node->children.count && !fault; i++)
        fault = verify_node(regex, node->children.items[i]);
    return fault;
}

const char *regex_verify(const Regex *regex)
{
    return regex->group_names.count == 0 ? "group 0 is missing" : verify_node(regex, regex->root);
}
