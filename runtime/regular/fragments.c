#include "runtime/regular/fragments.h"

#include "runtime/regular/assertions.h"

static uint32_t new_state(FragmentBuilder *builder)
{
    return states_add(builder->arena, &builder->automaton->states, false);
}

static void add_epsilon(FragmentBuilder *builder, uint32_t from, uint32_t to)
{
    automaton_add_edge(builder->arena, builder->automaton, from, to, RANGE_EPSILON);
}

static uint32_t step_on(FragmentBuilder *builder, uint32_t from, SymbolSet on)
{
    const uint32_t to = new_state(builder);
    automaton_add_edges(builder->arena, builder->automaton, from, to, on);
    return to;
}

static uint32_t step_on_range(FragmentBuilder *builder, uint32_t from, SymbolRange on)
{
    return step_on(builder, from, (SymbolSet){&on, 1});
}

static uint32_t join(FragmentBuilder *builder, Indices loose_ends)
{
    const uint32_t end = new_state(builder);
    for (uint32_t i = 0; i < loose_ends.count; i++)
        add_epsilon(builder, loose_ends.items[i], end);
    return end;
}

static uint32_t add_union(FragmentBuilder *builder, RegexNodes children, uint32_t start)
{
    Indices ends = {0};
    for (uint32_t i = 0; i < children.count; i++) {
        const uint32_t branch = step_on_range(builder, start, RANGE_EPSILON);
        PUSH(builder->arena, ends, fragment_add(builder, children.items[i], branch));
    }
    return join(builder, ends);
}

static uint32_t add_loop(FragmentBuilder *builder, const RegexNode *body, uint32_t start,
                         bool may_skip)
{
    const uint32_t body_start = step_on_range(builder, start, RANGE_EPSILON);
    const uint32_t body_end = fragment_add(builder, body, body_start);
    const uint32_t end = step_on_range(builder, body_end, RANGE_EPSILON);
    add_epsilon(builder, body_end, body_start);
    if (may_skip)
        add_epsilon(builder, start, end);
    return end;
}

static uint32_t add_copy(FragmentBuilder *builder, const RegexNode *body, uint32_t start,
                         uint32_t copy)
{
    builder->in_later_copies += copy > 0;
    const uint32_t end = fragment_add(builder, body, start);
    builder->in_later_copies -= copy > 0;
    return end;
}

/* Each copy may leave straight for the end. As x?x?x?, every closure would hold all the rest. */
static uint32_t add_optional_copies(FragmentBuilder *builder, const RegexNode *body, uint32_t start,
                                    uint32_t count)
{
    Indices exits = {0};
    PUSH(builder->arena, exits, start);
    while (exits.count <= count) {
        const uint32_t end = add_copy(builder, body, LAST(exits), exits.count - 1);
        PUSH(builder->arena, exits, end);
    }
    return join(builder, exits);
}

static uint32_t add_repeat(FragmentBuilder *builder, const RegexNode *node, uint32_t start)
{
    const RegexNode *body = node->children.items[0];
    const bool loops = node->max == REPEAT_UNBOUNDED;
    uint32_t at = start;
    for (uint32_t copy = loops ? 1 : 0; copy < node->min; copy++)
        at = add_copy(builder, body, at, loops ? copy - 1 : copy);
    if (loops)
        return add_loop(builder, body, at, node->min == 0);
    if (node->min == node->max && node->max > 0)
        return at;
    return add_optional_copies(builder, body, at, node->max - node->min);
}

static uint32_t add_node(FragmentBuilder *builder, const RegexNode *node, uint32_t start)
{
    switch (node->op) {
    case REGEX_EMPTY: return step_on_range(builder, start, RANGE_EPSILON);
    case REGEX_SYMBOLS: return step_on(builder, start, node->symbols);
    case REGEX_ASSERT: return step_on_range(builder, start, assertion_range(node->assertion));
    case REGEX_UNION: return add_union(builder, node->children, start);
    case REGEX_REPEAT: return add_repeat(builder, node, start);
    case REGEX_CONCAT:
    case REGEX_GROUP: break;
    }
    for (uint32_t i = 0; i < node->children.count; i++)
        start = fragment_add(builder, node->children.items[i], start);
    return start;
}

uint32_t fragment_add(FragmentBuilder *builder, const RegexNode *node, uint32_t start)
{
    const uint32_t end = add_node(builder, node, start);
    if (node->op != REGEX_GROUP && builder->in_later_copies == 0 &&
        builder->fragment_count++ < builder->most_logged)
        PUSH(builder->arena, builder->log, (Fragment){node, start, end});
    return end;
}
