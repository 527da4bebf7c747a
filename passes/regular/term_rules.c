/* The identities by which terms simplify. Each is written beside the code that applies it. */
#include <string.h>

#include "passes/regular/terms.h"

enum {
    MOST_ALTERNATIVES = 64, /* a longer union is not opened again, which keeps the work linear */
    LONGEST_BODY = 16,      /* of a repeat that is looked for behind a copy of its body */
    DEEPEST_LOOK = 4,
};

/* Any term as body{min,max}. */
typedef struct {
    Term body;
    uint32_t min, max;
} Copies;

static Copies copies_in(const Terms *terms, Term term)
{
    const TermShape shape = term_shape(terms, term);
    return shape.op == REGEX_REPEAT ? (Copies){shape.children.items[0], shape.min, shape.max}
                                    : (Copies){term, 1, 1};
}

static bool is_star(Copies copies)
{
    return copies.min == 0 && copies.max == REPEAT_UNBOUNDED;
}

/* Wide enough that a sum or a product of bounds is exact, or far past any finite bound. */
static bool fits(const Terms *terms, uint64_t min, uint64_t max)
{
    return min <= term_most_repeats(terms) &&
           (max <= term_most_repeats(terms) || max >= REPEAT_UNBOUNDED);
}

static Term repeat_wide(Terms *terms, Term body, uint64_t min, uint64_t max)
{
    return term_repeat(terms, body, (uint32_t)min, (uint32_t)MIN(max, REPEAT_UNBOUNDED));
}

/* The view lasts as long as `*term`. */
static Indices factors_of(const Terms *terms, Term *term)
{
    const TermShape shape = term_shape(terms, *term);
    return shape.op == REGEX_CONCAT ? shape.children : (Indices){term, *term != TERM_EMPTY, 0};
}

/* For factors that already stood in a row, so that no rule applies to them. */
static Term row_of(Terms *terms, Indices factors, uint32_t start, uint32_t end)
{
    if (end - start <= 1)
        return start == end ? TERM_EMPTY : factors.items[start];
    return term_as_given(terms, REGEX_CONCAT, (Indices){factors.items + start, end - start, 0}, 0,
                         0);
}

/* Whether it is plain to see that `term` is within body*. */
static bool within_star(const Terms *terms, Term term, Term body, uint32_t depth)
{
    const TermShape part = term_shape(terms, term), whole = term_shape(terms, body);
    if (term == body)
        return true;
    if (depth == DEEPEST_LOOK || part.children.count > MOST_ALTERNATIVES)
        return false;
    if (part.op == REGEX_SYMBOLS && whole.op == REGEX_SYMBOLS) {
        for (uint32_t i = 0; i < part.symbols.count; i++)
            if (!symbol_set_covers(whole.symbols, part.symbols.ranges[i]))
                return false;
        return true;
    }
    for (uint32_t i = 0; whole.op == REGEX_UNION && i < whole.children.count; i++)
        if (part.op == REGEX_SYMBOLS ? within_star(terms, term, whole.children.items[i], depth + 1)
                                     : term == whole.children.items[i])
            return true;
    for (uint32_t i = 0; i < part.children.count; i++)
        if (!within_star(terms, part.children.items[i], body, depth + 1))
            return false;
    return part.children.count > 0;
}

static bool star_holds(const Terms *terms, Term star, Term term)
{
    const Copies copies = copies_in(terms, star);
    return is_star(copies) && within_star(terms, term, copies.body, 0);
}

/* A simpler term with the same star:  (x+|y)* = (x|y)*   (x*y?)* = (x|y)* */
static Term under_star(Terms *terms, Term term)
{
    const TermShape shape = term_shape(terms, term);
    const bool opens = shape.op == REGEX_UNION || (shape.op == REGEX_CONCAT && shape.nullable) ||
                       (shape.op == REGEX_REPEAT && shape.min <= 1);
    if (!opens || shape.children.count >= MOST_ALTERNATIVES)
        return term;
    Term parts[MOST_ALTERNATIVES] = {0};
    bool changed = shape.op != REGEX_UNION;
    for (uint32_t i = 0; i < shape.children.count; i++) {
        parts[i] = under_star(terms, shape.children.items[i]);
        changed |= parts[i] != shape.children.items[i];
    }
    Term simpler = changed ? parts[0] : term;
    for (uint32_t i = 1; i < shape.children.count && changed; i++)
        simpler = term_union(terms, simpler, parts[i]);
    return simpler;
}

Term term_repeat(Terms *terms, Term body, uint32_t min, uint32_t max)
{
    if (body == TERM_NOTHING && min > 0)
        return TERM_NOTHING;
    if (body == TERM_NOTHING || body == TERM_EMPTY || max == 0)
        return TERM_EMPTY;
    if (term_shape(terms, body).nullable)
        min = 0;
    if (max == 1 && (min == 1 || term_shape(terms, body).nullable))
        return body;
    if (min == 0 && max == REPEAT_UNBOUNDED)
        body = under_star(terms, body);

    /* (x{a,b}){c,d} = x{ac,bd}, if c and c + 1 rounds leave no count out between them. */
    const Copies inner = copies_in(terms, body);
    const uint64_t least = (uint64_t)inner.min * min, most = (uint64_t)inner.max * max;
    if (inner.body != body && fits(terms, least, most) &&
        (min == max || least + inner.min <= (uint64_t)inner.max * min + 1))
        return repeat_wide(terms, inner.body, least, most);
    return term_as_given(terms, REGEX_REPEAT, (Indices){&body, 1, 0}, min, max);
}

static bool row_has_at(Indices row, uint32_t start, Indices factors)
{
    return memcmp(row.items + start, factors.items, factors.count * sizeof(Term)) == 0;
}

/* x*(yx*)* = (x|y)*   and with `at_end` false,   (x*y)*x* = (x|y)* */
static Term unnest_stars(Terms *terms, Term inner_star, Term outer_star, bool at_end)
{
    const Copies inner = copies_in(terms, inner_star);
    Copies outer = copies_in(terms, outer_star);
    const Indices factors = factors_of(terms, &outer.body);
    if (!is_star(inner) || !is_star(outer) ||
        factors.items[at_end ? factors.count - 1 : 0] != inner_star)
        return NONE;
    const Term rest = row_of(terms, factors, !at_end, factors.count - at_end);
    return term_repeat(terms, term_union(terms, inner.body, rest), 0, REPEAT_UNBOUNDED);
}

/* Whether the pair is (xxx)* and x{0,2}, for some number of x, so that together they are x*. */
static bool fills_gaps(const Terms *terms, Copies star, Copies rest)
{
    const TermShape run = term_shape(terms, star.body);
    bool fills = is_star(star) && run.op == REGEX_CONCAT && rest.min == 0 &&
                 rest.max >= run.children.count - 1;
    for (uint32_t i = 0; i < run.children.count && fills; i++)
        fills = run.children.items[i] == rest.body;
    return fills;
}

/* One term for two neighbouring factors, or NONE. A plain run such as xx stays as it is, so that
 * alternatives can share a part of it. */
static Term merge_factors(Terms *terms, Term left, Term right)
{
    /* x{a,b}x{c,d} = x{a+c,b+d} */
    const Copies first = copies_in(terms, left), second = copies_in(terms, right);
    const uint64_t min = (uint64_t)first.min + second.min, max = (uint64_t)first.max + second.max;
    if (first.body == second.body && min < max && fits(terms, min, max))
        return repeat_wide(terms, first.body, min, max);
    if (fills_gaps(terms, first, second))
        return term_repeat(terms, second.body, 0, REPEAT_UNBOUNDED);
    if (fills_gaps(terms, second, first))
        return term_repeat(terms, first.body, 0, REPEAT_UNBOUNDED);
    /* (x|y)*x? = (x|y)* */
    if (term_shape(terms, right).nullable && star_holds(terms, left, right))
        return left;
    if (term_shape(terms, left).nullable && star_holds(terms, right, left))
        return right;
    const Term unnested = unnest_stars(terms, left, right, true);
    return unnested != NONE ? unnested : unnest_stars(terms, right, left, false);
}

/* xy(xy)* = (xy)+ = (xy)*xy. The repeat is at `place`; the copy ends the row or stands before it.
 */
static Term absorb_copy(Terms *terms, Indices *row, uint32_t place)
{
    const Copies copies = copies_in(terms, row->items[place]);
    const TermShape body = term_shape(terms, copies.body);
    const uint32_t length = body.children.count;
    const uint64_t min = (uint64_t)copies.min + 1, max = (uint64_t)copies.max + 1;
    if (body.op != REGEX_CONCAT || !fits(terms, min, max) || length >= row->count)
        return NONE;
    const uint32_t start = row->count - length - 1;
    const bool copy_follows = place == start && row_has_at(*row, start + 1, body.children);
    if (!copy_follows && (place + 1 < row->count || !row_has_at(*row, start, body.children)))
        return NONE;
    row->count = start;
    return repeat_wide(terms, copies.body, min, max);
}

/* Takes off the end of the row what merges into one term, and gives that or NONE. */
static Term merge_tail(Terms *terms, Indices *row)
{
    if (row->count < 2)
        return NONE;
    Term merged = merge_factors(terms, row->items[row->count - 2], LAST(*row));
    if (merged != NONE)
        row->count -= 2;
    for (uint32_t back = 1; merged == NONE && back <= MIN(row->count, LONGEST_BODY); back++)
        if (terms->shapes.items[row->items[row->count - back]].op == REGEX_REPEAT)
            merged = absorb_copy(terms, row, row->count - back);
    return merged;
}

Term term_concat(Terms *terms, Term left, Term right)
{
    if (left == TERM_NOTHING || right == TERM_NOTHING)
        return TERM_NOTHING;
    if (left == TERM_EMPTY || right == TERM_EMPTY)
        return left == TERM_EMPTY ? right : left;
    const Indices first = factors_of(terms, &left), second = factors_of(terms, &right);
    const size_t room = (size_t)first.count + second.count;
    Indices row = {NEW_ARRAY(terms->arena, Term, room), first.count, 0};
    memcpy(row.items, first.items, first.count * sizeof(Term));
    for (uint32_t i = 0; i < second.count; i++)
        for (Term next = second.items[i]; next != NONE; next = merge_tail(terms, &row))
            row.items[row.count++] = next;
    const Term result = row_of(terms, row, 0, row.count);
    arena_discard(terms->arena, row.items, room * sizeof(Term));
    return result;
}

/* xyw|xzw = x(y|z)w */
static Term share_ends(Terms *terms, Term left, Term right)
{
    const Indices a = factors_of(terms, &left), b = factors_of(terms, &right);
    const uint32_t shorter = MIN(a.count, b.count);
    uint32_t head = 0, tail = 0;
    while (head < shorter && a.items[head] == b.items[head])
        head++;
    while (head + tail < shorter && a.items[a.count - 1 - tail] == b.items[b.count - 1 - tail])
        tail++;
    if (head + tail == 0)
        return NONE;
    const Term middle_of_left = row_of(terms, a, head, a.count - tail);
    const Term middle = term_union(terms, middle_of_left, row_of(terms, b, head, b.count - tail));
    const Term start = term_concat(terms, row_of(terms, a, 0, head), middle);
    return term_concat(terms, start, row_of(terms, a, a.count - tail, a.count));
}

/* One term for two alternatives, or NONE. */
static Term merge_alternatives(Terms *terms, Term left, Term right)
{
    if (left == right || star_holds(terms, left, right))
        return left;
    if (star_holds(terms, right, left))
        return right;
    const TermShape a = term_shape(terms, left), b = term_shape(terms, right);
    if (a.op == REGEX_SYMBOLS && b.op == REGEX_SYMBOLS)
        return term_symbols(terms, symbol_set_union(terms->arena, a.symbols, b.symbols));
    /* x|x{2,5} = x{1,5} */
    const Copies first = copies_in(terms, left), second = copies_in(terms, right);
    if (first.body == second.body &&
        MAX(first.min, second.min) <= (uint64_t)MIN(first.max, second.max) + 1)
        return term_repeat(terms, first.body, MIN(first.min, second.min),
                           MAX(first.max, second.max));
    return share_ends(terms, left, right);
}

/* The alternatives of a union, in order, and whether ε is one more. */
typedef struct {
    Indices list;
    bool optional;
} Choice;

static bool comes_before(const Terms *terms, Term left, Term right)
{
    const Symbol a = term_shape(terms, left).lead, b = term_shape(terms, right).lead;
    return a != b ? a < b : left < right;
}

static void insert_in_order(Terms *terms, Indices *list, Term term)
{
    PUSH(terms->arena, *list, term);
    uint32_t at = list->count - 1;
    for (; at > 0 && comes_before(terms, term, list->items[at - 1]); at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = term;
}

/* Without `merging`, the term must be the first to be added. */
static void add_choice(Terms *terms, Choice *choice, Term term, bool merging)
{
    const TermShape shape = term_shape(terms, term);
    const bool is_option = shape.op == REGEX_REPEAT && shape.max == 1;
    choice->optional |= is_option || term == TERM_EMPTY;
    if (is_option || term == TERM_EMPTY ||
        (shape.op == REGEX_UNION && shape.children.count < MOST_ALTERNATIVES)) {
        for (uint32_t i = 0; i < shape.children.count; i++)
            add_choice(terms, choice, shape.children.items[i], merging);
        return;
    }
    Indices *list = &choice->list;
    for (uint32_t i = 0; i < list->count && merging; i++) {
        const Term merged = merge_alternatives(terms, list->items[i], term);
        if (merged != NONE) {
            list->count--;
            memmove(list->items + i, list->items + i + 1, (list->count - i) * sizeof(Term));
            add_choice(terms, choice, merged, true);
            return;
        }
    }
    insert_in_order(terms, list, term);
}

Term term_union(Terms *terms, Term left, Term right)
{
    if (left == TERM_NOTHING || right == TERM_NOTHING || left == right)
        return left == TERM_NOTHING ? right : left;
    Choice choice = {0};
    add_choice(terms, &choice, left, false);
    add_choice(terms, &choice, right, true);
    const Term body = choice.list.count == 1 ? choice.list.items[0]
                                             : term_as_given(terms, REGEX_UNION, choice.list, 0, 0);
    return choice.optional ? term_repeat(terms, body, 0, 1) : body;
}
