/* For each part of the word, from short to long, the set of variables that derive it: A does if
 * A → BC, and B and C derive the two sides of some split. Cubic in the word. */
#include "runtime/grammar/cyk.h"

#include "lang/base/bitset.h"
#include "lang/ir/label.h"
#include "runtime/grammar/sets.h"

enum { MOST_SHOWN_COLUMNS = 40 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Word word;
    size_t word_count;
    Digraph rules_by_head; /* A → BC, by B */
    uint64_t **rows;       /* by length: a set for each position */
} Triangle;

typedef struct {
    uint32_t variable, from, length;
} Goal;

static uint64_t *cell(const Triangle *triangle, uint32_t from, uint32_t length)
{
    return triangle->rows[length] + from * triangle->word_count;
}

/* These two give the number of steps that they took. */
static uint64_t fill_symbol(const Triangle *triangle, uint32_t from)
{
    const Grammar *grammar = triangle->grammar;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        if (right.count == 1 && terminal_reads(grammar, right.items[0], triangle->word, from))
            bitset_add(cell(triangle, from, 1), grammar_left(grammar, rule));
    }
    return 1;
}

static uint64_t fill_part(const Triangle *triangle, uint32_t from, uint32_t length)
{
    const Grammar *grammar = triangle->grammar;
    uint64_t steps = 0;
    for (uint32_t split = 1; split < length; split++) {
        const uint64_t *heads = cell(triangle, from, split);
        const uint64_t *tails = cell(triangle, from + split, length - split);
        for (uint32_t w = 0; w < triangle->word_count; w++, steps++) {
            for (uint64_t bits = heads[w]; bits != 0; bits &= bits - 1) {
                const Indices rules = digraph_next(&triangle->rules_by_head,
                                                   w * 64 + (uint32_t)__builtin_ctzll(bits));
                for (uint32_t i = 0; i < rules.count; i++)
                    if (bitset_has(tails, grammar_right(grammar, rules.items[i]).items[1]))
                        bitset_add(cell(triangle, from, length),
                                   grammar_left(grammar, rules.items[i]));
                steps += rules.count;
            }
        }
    }
    return steps;
}

static bool fill(Triangle *triangle, Parse *parse)
{
    const uint32_t count = triangle->word.count;
    for (uint32_t length = 1; length <= count; length++) {
        triangle->rows[length] =
            NEW_ARRAY(triangle->arena, uint64_t, (count - length + 1) * triangle->word_count);
        for (uint32_t from = 0; from + length <= count; from++)
            if (!parse_spend(triangle->arena, parse,
                             length == 1 ? fill_symbol(triangle, from)
                                         : fill_part(triangle, from, length)))
                return false;
    }
    return true;
}

/* The length of the first part if the rule meets the goal, else NONE. */
static uint32_t find_split(const Triangle *triangle, Phrase right, Goal goal)
{
    if (goal.length == 0 || right.count == 0)
        return goal.length == right.count ? 0 : NONE;
    if (right.count == 1)
        return goal.length == 1 &&
                       terminal_reads(triangle->grammar, right.items[0], triangle->word, goal.from)
                   ? 1
                   : NONE;
    for (uint32_t split = 1; split < goal.length; split++)
        if (bitset_has(cell(triangle, goal.from, split), right.items[0]) &&
            bitset_has(cell(triangle, goal.from + split, goal.length - split), right.items[1]))
            return split;
    return NONE;
}

/* No rules if the start does not derive the word. */
static Indices derive(const Triangle *triangle)
{
    const Grammar *grammar = triangle->grammar;
    const Digraph rules_of = grammar_rules_by_variable(triangle->arena, grammar);
    Indices derivation = {0};
    VECTOR(Goal) goals = {0};
    PUSH(triangle->arena, goals, (Goal){grammar->start, 0, triangle->word.count});
    while (goals.count > 0) {
        const Goal goal = POP(goals);
        const Indices rules = digraph_next(&rules_of, goal.variable);
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase right = grammar_right(grammar, rules.items[i]);
            const uint32_t split = find_split(triangle, right, goal);
            if (split == NONE)
                continue;
            PUSH(triangle->arena, derivation, rules.items[i]);
            if (right.count == 2) {
                PUSH(triangle->arena, goals,
                     (Goal){right.items[1], goal.from + split, goal.length - split});
                PUSH(triangle->arena, goals, (Goal){right.items[0], goal.from, split});
            }
            break;
        }
    }
    return derivation;
}

static void trace_triangle(Trace *trace, const Triangle *triangle)
{
    const uint32_t count = triangle->word.count, shown = MIN(count, MOST_SHOWN_COLUMNS);
    TraceTable *table = trace_table_with(
        trace, "The CYK triangle: the variables that derive each part, by its length and start",
        "length", NULL);
    for (uint32_t from = 0; from < shown; from++)
        trace_column(table, "%s", label_symbol(trace->arena, triangle->word.items[from]));
    for (uint32_t length = 1; length <= shown && trace_row(table); length++) {
        trace_cell(table, "%u", length);
        for (uint32_t from = 0; from < shown; from++) {
            const bool exists = from + length <= shown;
            Indices members = {0};
            for (uint32_t v = 0; exists && v < grammar_variable_count(triangle->grammar); v++)
                if (bitset_has(cell(triangle, from, length), v))
                    PUSH(trace->arena, members, v);
            trace_cell(table, "%s",
                       exists ? variables_label(trace->arena, triangle->grammar, members) : "");
        }
    }
    if (shown < count)
        trace_note(trace, "That is the corner for the first %u of %u symbols.", shown, count);
}

Parse cyk_parse(Arena *arena, const Grammar *grammar, Word word, Trace *trace)
{
    Arcs heads = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        if (grammar_right(grammar, rule).count == 2)
            PUSH(arena, heads, (Arc){grammar_right(grammar, rule).items[0], rule});
    Triangle triangle = {.arena = arena,
                         .grammar = grammar,
                         .word = word,
                         .word_count = bitset_words(grammar_variable_count(grammar)),
                         .rules_by_head = digraph_of(arena, grammar_variable_count(grammar), heads),
                         .rows = NEW_ARRAY(arena, uint64_t *, (size_t)word.count + 1)};
    Parse parse = {0};
    if (!fill(&triangle, &parse))
        return parse;
    if (trace && word.count > 0)
        trace_triangle(trace, &triangle);
    parse.derivation.rules = derive(&triangle);
    parse.verdict = parse.derivation.rules.count > 0 ? VERDICT_ACCEPT : VERDICT_REJECT;
    return parse;
}
