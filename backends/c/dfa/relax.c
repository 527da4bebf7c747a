/* Dropping an upper bound adds paths and keeps the order of the old ones. That fails only where a
 * loop can go round without reading: there, which path wins depends on the states that were seen
 * before. Regexes with such a loop are left alone. */
#include "backends/c/dfa/relax.h"

typedef struct {
    Arena *arena;
    uint32_t least_spread, leeway;
    bool has_empty_loop;
} Relaxation;

static const RegexNode *relax_repeat(Relaxation *relaxation, const RegexNode *node,
                                     const RegexNode *child)
{
    uint32_t max = node->max;
    if (max == REPEAT_UNBOUNDED) {
        relaxation->has_empty_loop |= child->nullable;
    } else if (!child->nullable && max - node->min >= relaxation->least_spread) {
        relaxation->leeway = MIN(relaxation->leeway, max - node->min);
        max = REPEAT_UNBOUNDED;
    }
    return regex_repeat(relaxation->arena, child, node->min, max, node->lazy);
}

static const RegexNode *relax(Relaxation *relaxation, const RegexNode *node)
{
    uint32_t count = node->children.count;
    if (count == 0 || (node->op == REGEX_REPEAT && node->max == 0))
        return node;
    const RegexNode **children = NEW_ARRAY(relaxation->arena, const RegexNode *, count);
    for (uint32_t i = 0; i < count; i++)
        children[i] = relax(relaxation, node->children.items[i]);
    switch (node->op) {
    case REGEX_REPEAT: return relax_repeat(relaxation, node, children[0]);
    case REGEX_UNION: return regex_union(relaxation->arena, children, count);
    case REGEX_GROUP: return regex_group(relaxation->arena, children[0], node->group);
    default: return regex_concat(relaxation->arena, children, count);
    }
}

Relaxed regex_relaxed(Arena *arena, const Regex *regex, uint32_t least_spread)
{
    Relaxation relaxation = {arena, least_spread, NONE, false};
    Regex *relaxed = COPY_ARRAY(arena, Regex, regex, 1);
    relaxed->root = relax(&relaxation, regex->root);
    if (relaxation.leeway == NONE || relaxation.has_empty_loop)
        return (Relaxed){NULL, 0};
    return (Relaxed){relaxed, relaxation.leeway};
}
