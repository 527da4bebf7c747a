#include "passes/regular/terms.h"

enum { COST_OF_BRACKETS = 2, COST_OF_A_COUNT = 3, KEY_HEAD = 3 };

/* Past this a cost stops growing, so that sums and products of costs cannot overflow. */
#define HIGHEST_COST ((uint64_t)1 << 40)

static void start_key(Terms *terms, RegexOperator op, uint32_t min, uint32_t max)
{
    terms->key.count = 0;
    PUSH(terms->arena, terms->key, op);
    PUSH(terms->arena, terms->key, min);
    PUSH(terms->arena, terms->key, max);
}

static Term find_key(Terms *terms)
{
    return interner_add(terms->table, terms->key.items, terms->key.count * sizeof(uint32_t));
}

static const uint32_t *key_tail(const Terms *terms, Term term)
{
    return (const uint32_t *)terms->table->keys.items[term].key + KEY_HEAD;
}

Terms *terms_new(Arena *arena)
{
    Terms *terms = NEW(arena, Terms);
    *terms = (Terms){.arena = arena, .table = interner_new(arena)};
    term_symbols(terms, (SymbolSet){0});
    start_key(terms, REGEX_EMPTY, 0, 0);
    find_key(terms);
    PUSH(arena, terms->shapes, (TermShape){.op = REGEX_EMPTY, .nullable = true});
    return terms;
}

Term term_symbols(Terms *terms, SymbolSet symbols)
{
    start_key(terms, REGEX_SYMBOLS, 0, 0);
    for (uint32_t i = 0; i < symbols.count; i++) {
        PUSH(terms->arena, terms->key, symbols.ranges[i].first);
        PUSH(terms->arena, terms->key, symbols.ranges[i].last);
    }
    const Term term = find_key(terms);
    if (term == terms->shapes.count) {
        const uint32_t size = symbol_set_size(symbols);
        symbols.ranges = COPY_ARRAY(terms->arena, SymbolRange, symbols.ranges, symbols.count);
        PUSH(terms->arena, terms->shapes,
             (TermShape){.op = REGEX_SYMBOLS,
                         .symbols = symbols,
                         .lead = size > 0 ? symbols.ranges[0].first : 0,
                         .cost = size <= 1 ? size : COST_OF_BRACKETS + symbols.count});
    }
    return term;
}

static uint64_t cost_of_repeating(TermShape body, uint32_t min, uint32_t max)
{
    const bool is_one_sign = min <= 1 && (max == 1 || max == REPEAT_UNBOUNDED);
    const bool needs_brackets = body.op == REGEX_CONCAT || body.op == REGEX_REPEAT;
    const uint64_t sign = is_one_sign ? 1 : COST_OF_A_COUNT;
    return needs_brackets ? sign + COST_OF_BRACKETS : sign;
}

Term term_as_given(Terms *terms, RegexOperator op, Indices children, uint32_t min, uint32_t max)
{
    start_key(terms, op, min, max);
    for (uint32_t i = 0; i < children.count; i++)
        PUSH(terms->arena, terms->key, children.items[i]);
    const Term term = find_key(terms);
    if (term < terms->shapes.count)
        return term;

    const TermShape first = term_shape(terms, children.items[0]);
    TermShape shape = {.op = op,
                       .children = {(uint32_t *)key_tail(terms, term), children.count, 0},
                       .min = min,
                       .max = max,
                       .nullable = first.nullable || (op == REGEX_REPEAT && min == 0),
                       .lead = first.lead};
    if (op == REGEX_UNION)
        shape.cost = COST_OF_BRACKETS + children.count - 1;
    if (op == REGEX_REPEAT)
        shape.cost = cost_of_repeating(first, min, max);
    for (uint32_t i = 0; i < children.count; i++) {
        const TermShape *child = &terms->shapes.items[children.items[i]];
        shape.nullable = op == REGEX_CONCAT ? shape.nullable && child->nullable
                                            : shape.nullable || child->nullable;
        shape.depth = MAX(shape.depth, child->depth + 1);
        shape.cost = MIN(shape.cost + child->cost, HIGHEST_COST);
    }
    PUSH(terms->arena, terms->shapes, shape);
    return term;
}

typedef struct {
    Arena *arena;
    const Terms *terms;
    Interner *seen;
    RegexNodes nodes; /* by number in `seen` */
} Converter;

static const RegexNode *convert(Converter *converter, Term term);

/* Adds body{min,max} to a row of factors. Up to a few short copies are spelled out. */
static void add_copies(Converter *converter, RegexNodes *row, Term body, uint32_t min, uint32_t max)
{
    Arena *arena = converter->arena;
    const RegexNode *node = convert(converter, body);
    const uint64_t cost = term_shape(converter->terms, body).cost;
    const bool is_short = max == REPEAT_UNBOUNDED || max - min <= 1;
    const uint32_t copy_count = max == REPEAT_UNBOUNDED ? min : max;
    if (is_short && copy_count > 1 && (copy_count - 1) * cost <= COST_OF_A_COUNT) {
        const uint32_t spelled = copy_count - 1;
        for (uint32_t i = 0; i < spelled; i++)
            PUSH(arena, *row, node);
        min -= spelled;
        max -= max == REPEAT_UNBOUNDED ? 0 : spelled;
    }
    PUSH(arena, *row, min == 1 && max == 1 ? node : regex_repeat(arena, node, min, max, false));
}

static const RegexNode *convert_factors(Converter *converter, const Term *factors, uint32_t count)
{
    RegexNodes row = {0};
    for (uint32_t i = 0, run; i < count; i += run) {
        const TermShape shape = term_shape(converter->terms, factors[i]);
        run = 1;
        if (shape.op == REGEX_REPEAT) {
            add_copies(converter, &row, shape.children.items[0], shape.min, shape.max);
            continue;
        }
        while (shape.op == REGEX_SYMBOLS && run < term_most_repeats(converter->terms) &&
               i + run < count && factors[i + run] == factors[i])
            run++;
        add_copies(converter, &row, factors[i], run, run);
    }
    return regex_concat(converter->arena, row.items, row.count);
}

static const RegexNode *convert_anew(Converter *converter, Term term)
{
    Arena *arena = converter->arena;
    const TermShape shape = term_shape(converter->terms, term);
    RegexNodes alternatives = {0};
    switch (shape.op) {
    case REGEX_SYMBOLS:
        return regex_symbols(arena, symbol_set_union(arena, shape.symbols, (SymbolSet){0}));
    case REGEX_REPEAT: return convert_factors(converter, &term, 1);
    case REGEX_CONCAT:
        return convert_factors(converter, shape.children.items, shape.children.count);
    case REGEX_UNION:
        for (uint32_t i = 0; i < shape.children.count; i++)
            PUSH(arena, alternatives, convert(converter, shape.children.items[i]));
        return regex_union(arena, alternatives.items, alternatives.count);
    default: return regex_empty(arena);
    }
}

static const RegexNode *convert(Converter *converter, Term term)
{
    const uint32_t number = interner_add(converter->seen, &term, sizeof term);
    if (number >= converter->nodes.count) {
        PUSH(converter->seen->arena, converter->nodes, NULL);
        const RegexNode *node = convert_anew(converter, term);
        converter->nodes.items[number] = node;
    }
    return converter->nodes.items[number];
}

const RegexNode *term_to_regex(Arena *arena, const Terms *terms, Term term)
{
    Arena *scratch = arena_new(arena->context);
    const RegexNode *node = convert(&(Converter){arena, terms, interner_new(scratch), {0}}, term);
    arena_free(scratch);
    return node;
}
