#include "lang/base/natural.h"
#include "tests/support/fixture.h"

static Natural product(Arena *arena, Natural left, Natural right)
{
    Natural result = {0};
    natural_add_product(arena, &result, left, right);
    return result;
}

TEST(carries_and_borrows_cross_digits)
{
    const Natural largest = natural_from(arena, UINT64_MAX), one = natural_from(arena, 1);
    Natural number = product(arena, largest, largest);
    assert_string_equal(natural_text(arena, number), "340282366920938463426481119284349108225");
    natural_add_multiple(arena, &number, largest, 2);
    natural_add(arena, &number, one);
    assert_string_equal(natural_text(arena, number), "340282366920938463463374607431768211456");
    natural_subtract(&number, one);
    assert_string_equal(natural_text(arena, number), "340282366920938463463374607431768211455");
    assert_true(natural_compare(number, largest) > 0 && natural_compare(one, largest) < 0);
}

TEST(zeros_are_written)
{
    const Natural billion = natural_from(arena, 1000000000);
    assert_string_equal(natural_text(arena, product(arena, billion, billion)),
                        "1000000000000000000");
    assert_string_equal(natural_text(arena, product(arena, billion, (Natural){0})), "0");
}

TEST(random_numbers_fill_their_range)
{
    const Natural bound = natural_from(arena, (uint64_t)3 << 32);
    uint32_t thirds[3] = {0};
    Random random = {7};
    for (int i = 0; i < 3000; i++) {
        const Natural drawn = natural_random_below(arena, &random, bound);
        assert_true(natural_compare(drawn, bound) < 0);
        thirds[drawn.count == 2 ? drawn.items[1] : 0]++;
    }
    for (size_t i = 0; i < COUNT_OF(thirds); i++)
        assert_in_range(thirds[i], 900, 1100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(carries_and_borrows_cross_digits),
        cmocka_unit_test(zeros_are_written),
        cmocka_unit_test(random_numbers_fill_their_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
