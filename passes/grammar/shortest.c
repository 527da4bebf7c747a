/* Knuth's generalization of Dijkstra's algorithm: of the rules whose variables all have their least
 * word, the one with the least word settles its left side. */
#include "passes/grammar/shortest.h"

#include "lang/base/heap.h"
#include "runtime/grammar/sets.h"

typedef struct {
    Arena *scratch;
    Shortest shortest;
    uint64_t *rule_length;
    Indices heap;
    Phrase rests[2]; /* for comparing two words, next symbol last */
} Settling;

static void push_rule(Arena *arena, const Shortest *shortest, Phrase *rest, uint32_t rule)
{
    const Phrase right = grammar_right(shortest->grammar, rule);
    for (uint32_t i = right.count; i-- > 0;)
        if (grammar_is_terminal(right.items[i]) || shortest->length[right.items[i]] > 0)
            PUSH(arena, *rest, right.items[i]);
}

static Symbol next_symbol(Arena *arena, const Shortest *shortest, Phrase *rest)
{
    while (!grammar_is_terminal(LAST(*rest)))
        push_rule(arena, shortest, rest, shortest->rule[POP(*rest)]);
    return grammar_terminal_symbols(shortest->grammar, POP(*rest)).ranges[0].first;
}

static bool is_less(void *data, uint32_t first, uint32_t second)
{
    Settling *settling = data;
    const uint64_t length = settling->rule_length[first];
    if (length != settling->rule_length[second])
        return length < settling->rule_length[second];
    if (length > settling->scratch->context->limits.states)
        return false;
    Phrase *rests = settling->rests;
    rests[0].count = rests[1].count = 0;
    push_rule(settling->scratch, &settling->shortest, &rests[0], first);
    push_rule(settling->scratch, &settling->shortest, &rests[1], second);
    while (rests[0].count > 0) {
        if (LAST(rests[0]) == LAST(rests[1])) {
            rests[0].count--, rests[1].count--;
            continue;
        }
        const Symbol one = next_symbol(settling->scratch, &settling->shortest, &rests[0]);
        const Symbol other = next_symbol(settling->scratch, &settling->shortest, &rests[1]);
        if (one != other)
            return one < other;
    }
    return false;
}

static void offer(Settling *settling, uint32_t rule)
{
    const Grammar *grammar = settling->shortest.grammar;
    const Phrase right = grammar_right(grammar, rule);
    uint64_t length = 0;
    for (uint32_t i = 0; i < right.count; i++) {
        length +=
            grammar_is_terminal(right.items[i]) ? 1 : settling->shortest.length[right.items[i]];
        length = MIN(length, LENGTH_HUGE);
    }
    settling->rule_length[rule] = length;

    heap_push(settling->scratch, &settling->heap, rule, is_less, settling);
}

/* A rule that only hands on the word of another variable is skipped, so that spelling a word takes
 * time in step with its length. */
static uint32_t spelling_rule(const Settling *settling, uint32_t rule)
{
    const Shortest *shortest = &settling->shortest;
    const Phrase right = grammar_right(shortest->grammar, rule);
    for (uint32_t i = 0; i < right.count; i++)
        if (!grammar_is_terminal(right.items[i]) &&
            shortest->length[right.items[i]] == settling->rule_length[rule])
            return shortest->rule[right.items[i]];
    return rule;
}

Shortest shortest_of(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_new(arena->context);
    const uint32_t count = grammar_variable_count(grammar);
    Settling settling = {.scratch = scratch,
                         .shortest = {grammar, NEW_ARRAY(arena, uint64_t, count),
                                      indices_filled(arena, count, NONE)},
                         .rule_length = NEW_ARRAY(scratch, uint64_t, grammar->rules.count)};
    const Digraph uses = grammar_rules_by_use(scratch, grammar);
    uint32_t *missing = grammar_count_unreadable(scratch, grammar);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (missing[rule] == 0)
            offer(&settling, rule);
    while (settling.heap.count > 0) {
        const uint32_t rule = heap_pop(&settling.heap, is_less, &settling),
                       variable = grammar_left(grammar, rule);
        if (settling.shortest.rule[variable] != NONE)
            continue;
        settling.shortest.rule[variable] = spelling_rule(&settling, rule);
        settling.shortest.length[variable] = settling.rule_length[rule];
        const Indices users = digraph_next(&uses, variable);
        for (uint32_t i = 0; i < users.count; i++)
            if (--missing[users.items[i]] == 0)
                offer(&settling, users.items[i]);
    }
    arena_free(scratch);
    return settling.shortest;
}

Word shortest_word(Arena *arena, const Shortest *shortest, uint32_t variable)
{
    context_check_states(arena->context, shortest->length[variable]);
    Word word = {0};
    Phrase rest = {0};
    push_rule(arena, shortest, &rest, shortest->rule[variable]);
    while (rest.count > 0)
        PUSH(arena, word, next_symbol(arena, shortest, &rest));
    return word;
}
