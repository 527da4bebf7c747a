#include "lang/base/natural.h"

#include "lang/base/text.h"

enum { DIGIT_BITS = 32, NINE_DECIMALS = 1000000000 };

static void drop_leading_zeros(Natural *number)
{
    while (number->count > 0 && LAST(*number) == 0)
        number->count--;
}

Natural natural_from(Arena *arena, uint64_t value)
{
    Natural number = {0};
    for (; value > 0; value >>= DIGIT_BITS)
        PUSH(arena, number, (uint32_t)value);
    return number;
}

int natural_compare(Natural left, Natural right)
{
    if (left.count != right.count)
        return ORDER(left.count, right.count);
    for (uint32_t i = left.count; i-- > 0;)
        if (left.items[i] != right.items[i])
            return ORDER(left.items[i], right.items[i]);
    return 0;
}

/* Adds term * times * 2^(32 * shift). */
static void add_shifted(Arena *arena, Natural *sum, Natural term, uint32_t times, uint32_t shift)
{
    const uint32_t room = MAX(sum->count, term.count + shift + 1) + 1;
    VECTOR_RESERVE(arena, *sum, room);
    while (sum->count < room)
        sum->items[sum->count++] = 0;
    uint64_t carry = 0;
    for (uint32_t i = 0; i < term.count || carry > 0; i++) {
        carry += sum->items[shift + i] + (i < term.count ? (uint64_t)term.items[i] * times : 0);
        sum->items[shift + i] = (uint32_t)carry;
        carry >>= DIGIT_BITS;
    }
    drop_leading_zeros(sum);
}

void natural_add(Arena *arena, Natural *sum, Natural term)
{
    natural_add_multiple(arena, sum, term, 1);
}

void natural_add_multiple(Arena *arena, Natural *sum, Natural term, uint32_t times)
{
    if (!natural_is_zero(term))
        add_shifted(arena, sum, term, times, 0);
}

void natural_add_product(Arena *arena, Natural *sum, Natural left, Natural right)
{
    for (uint32_t i = 0; i < right.count && !natural_is_zero(left); i++)
        add_shifted(arena, sum, left, right.items[i], i);
}

void natural_subtract(Natural *whole, Natural part)
{
    uint64_t borrow = 0;
    for (uint32_t i = 0; i < whole->count; i++) {
        const uint64_t taken = borrow + (i < part.count ? part.items[i] : 0);
        borrow = taken > whole->items[i];
        whole->items[i] -= (uint32_t)taken;
    }
    drop_leading_zeros(whole);
}

/* Draws as many bits as the bound has, until they are below it: under two tries on average. */
Natural natural_random_below(Arena *arena, Random *random, Natural bound)
{
    Natural number = {NEW_ARRAY(arena, uint32_t, bound.count), 0, bound.count};
    do {
        for (number.count = 0; number.count < bound.count; number.count++)
            number.items[number.count] = (uint32_t)(random_next(random) >> DIGIT_BITS);
        LAST(number) >>= __builtin_clz(LAST(bound));
        drop_leading_zeros(&number);
    } while (natural_compare(number, bound) >= 0);
    return number;
}

static uint32_t take_nine_decimals(Natural *number)
{
    uint64_t rest = 0;
    for (uint32_t i = number->count; i-- > 0;) {
        rest = rest << DIGIT_BITS | number->items[i];
        number->items[i] = (uint32_t)(rest / NINE_DECIMALS);
        rest %= NINE_DECIMALS;
    }
    drop_leading_zeros(number);
    return (uint32_t)rest;
}

const char *natural_text(Arena *arena, Natural number)
{
    number.items = COPY_ARRAY(arena, uint32_t, number.items, number.count);
    Indices groups = {0};
    do
        PUSH(arena, groups, take_nine_decimals(&number));
    while (!natural_is_zero(number));

    Text text = text_new(arena);
    text_format(&text, "%u", POP(groups));
    while (groups.count > 0)
        text_format(&text, "%09u", POP(groups));
    return text_string(&text);
}
