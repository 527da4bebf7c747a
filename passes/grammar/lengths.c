/* A variable is only ever needed as long as the start's words, less the least that must surround
 * it. So each keeps that far behind, and a variable with many words costs nothing until they count.
 */
#include "passes/grammar/lengths.h"

#include "passes/grammar/passes.h"
#include "passes/grammar/recursion.h"

typedef struct Place {
    uint32_t variable;
    uint64_t surrounding, shortest, longest;
} Place;

static void measure_surroundings(const Lengths *lengths, Place *places)
{
    const Grammar *grammar = lengths->grammar;
    bool *is_queued = NEW_ARRAY(lengths->arena, bool, grammar_variable_count(grammar));
    Indices queue = {0};
    places[grammar->start].surrounding = 0;
    PUSH(lengths->arena, queue, grammar->start);
    for (uint32_t done = 0; done < queue.count; done++) {
        const uint32_t variable = queue.items[done];
        const Indices rules = digraph_next(&lengths->rules_of, variable);
        is_queued[variable] = false;
        for (uint32_t r = 0; r < rules.count; r++) {
            const Phrase right = grammar_right(grammar, rules.items[r]);
            for (uint32_t i = 0; right.count == 2 && i < 2; i++) {
                const uint64_t around =
                    places[variable].surrounding + places[right.items[1 - i]].shortest;
                if (around >= places[right.items[i]].surrounding)
                    continue;
                places[right.items[i]].surrounding = around;
                if (!is_queued[right.items[i]])
                    PUSH(lengths->arena, queue, right.items[i]);
                is_queued[right.items[i]] = true;
            }
        }
    }
}

static uint64_t add_lengths(uint64_t left, uint64_t right)
{
    return left == UINT64_MAX || right == UINT64_MAX ? UINT64_MAX : MIN(left + right, LENGTH_HUGE);
}

static void measure_longest(const Lengths *lengths, Place *places)
{
    const Grammar *grammar = lengths->grammar;
    const Recursion recursion = recursion_of(lengths->arena, grammar, NULL);
    for (uint32_t v = 0; v < grammar_variable_count(grammar); v++) {
        const uint32_t variable = recursion.components.members.to[v];
        const Indices rules = digraph_next(&lengths->rules_of, variable);
        uint64_t longest = recursion_growth(&recursion, variable) != 0 ? UINT64_MAX : 0;
        for (uint32_t r = 0; r < rules.count; r++) {
            const Phrase right = grammar_right(grammar, rules.items[r]);
            const uint64_t length = right.count < 2 ? right.count
                                                    : add_lengths(places[right.items[0]].longest,
                                                                  places[right.items[1]].longest);
            longest = MAX(longest, length);
        }
        places[variable].longest = longest;
    }
}

/* The parts of a rule are surrounded by more than its left side is, where they are needed first. */
static int compare_places(const void *left, const void *right)
{
    const Place *a = left, *b = right;
    return a->surrounding != b->surrounding ? ORDER(b->surrounding, a->surrounding)
                                            : ORDER(a->variable, b->variable);
}

Lengths lengths_of(Arena *arena, const Grammar *grammar)
{
    grammar = grammar_spell_out(arena, grammar, NULL);
    grammar = grammar_is_cnf(grammar) ? grammar_remove_useless(arena, grammar, NULL)
                                      : grammar_cnf(arena, grammar, NULL);
    const uint32_t count = grammar_variable_count(grammar);
    const Shortest shortest = shortest_of(arena, grammar);
    Lengths lengths = {.arena = arena,
                       .grammar = grammar,
                       .rules_of = grammar_rules_by_variable(arena, grammar),
                       .has_empty_word =
                           grammar->rules.count > 0 && shortest.length[grammar->start] == 0,
                       .length = MAX(shortest.length[grammar->start], 1),
                       .places = NEW_ARRAY(arena, Place, count),
                       .values = NEW_ARRAY(arena, LengthValues, count)};
    for (uint32_t variable = 0; variable < count; variable++)
        lengths.places[variable] = (Place){variable, UINT64_MAX, shortest.length[variable], 0};
    measure_surroundings(&lengths, lengths.places);
    measure_longest(&lengths, lengths.places);
    lengths.longest = lengths.places[grammar->start].longest;
    sort_items(lengths.places, count, sizeof(Place), compare_places);
    return lengths;
}

static uint32_t find_value(LengthValues values, uint32_t length)
{
    for (uint32_t low = 0, high = values.count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (values.items[middle].length == length)
            return values.items[middle].value;
        if (values.items[middle].length < length)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

static void add_splits(Lengths *lengths, uint32_t rule, uint32_t length)
{
    const Phrase right = grammar_right(lengths->grammar, rule);
    const bool by_left =
        lengths->values[right.items[0]].count <= lengths->values[right.items[1]].count;
    const LengthValues fewer = lengths->values[right.items[!by_left]];
    for (uint32_t i = 0; i < fewer.count && fewer.items[i].length < length; i++, lengths->steps++) {
        const LengthValue one = fewer.items[i];
        const uint32_t other =
            find_value(lengths->values[right.items[by_left]], length - one.length);
        if (other != NONE)
            PUSH(lengths->arena, lengths->ways,
                 by_left ? (Way){rule, one.length, one.value, other}
                         : (Way){rule, length - one.length, other, one.value});
    }
}

Ways lengths_ways(Lengths *lengths, uint32_t variable, uint32_t length)
{
    const Indices rules = digraph_next(&lengths->rules_of, variable);
    lengths->ways.count = 0;
    for (uint32_t r = 0; r < rules.count; r++) {
        const uint32_t symbol_count = grammar_right(lengths->grammar, rules.items[r]).count;
        if (symbol_count == 2)
            add_splits(lengths, rules.items[r], length);
        else if (symbol_count == 1 && length == 1)
            PUSH(lengths->arena, lengths->ways, (Way){.rule = rules.items[r]});
    }
    return lengths->ways;
}

uint32_t lengths_advance(Lengths *lengths, Evaluate *evaluate, void *data)
{
    Context *context = lengths->arena->context;
    context_check_states(context, lengths->length);
    for (uint32_t p = 0; p < grammar_variable_count(lengths->grammar); p++) {
        const Place *place = &lengths->places[p];
        context_check_steps(context, ++lengths->steps);
        if (lengths->length < place->surrounding + place->shortest ||
            lengths->length - place->surrounding > place->longest)
            continue;
        const uint32_t length = (uint32_t)(lengths->length - place->surrounding);
        const Ways ways = lengths_ways(lengths, place->variable, length);
        if (ways.count > 0)
            PUSH(lengths->arena, lengths->values[place->variable],
                 (LengthValue){length, evaluate(data, ways)});
    }
    return find_value(lengths->values[lengths->grammar->start], (uint32_t)lengths->length++);
}
