/* Natural numbers of any size, for counting words and drawing one of them evenly. */
#ifndef LANG_BASE_NATURAL_H
#define LANG_BASE_NATURAL_H

#include "lang/base/random.h"
#include "lang/base/vector.h"

/* Digits in base 2^32, the lowest first and the highest never 0. So a zeroed one is zero. A
 * number that is changed keeps to one arena, and must not also be an operand. */
typedef VECTOR(uint32_t) Natural;

static inline bool natural_is_zero(Natural number)
{
    return number.count == 0;
}

Natural natural_from(Arena *arena, uint64_t value);
int natural_compare(Natural left, Natural right);

void natural_add(Arena *arena, Natural *sum, Natural term);
void natural_add_multiple(Arena *arena, Natural *sum, Natural term, uint32_t times);
void natural_add_product(Arena *arena, Natural *sum, Natural left, Natural right);
/* `part` must be no larger than `whole`. */
void natural_subtract(Natural *whole, Natural part);

/* Each number below `bound`, which must not be zero, is equally likely. */
Natural natural_random_below(Arena *arena, Random *random, Natural bound);

/* In decimal. */
const char *natural_text(Arena *arena, Natural number);

#endif
