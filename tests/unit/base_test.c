#include "tests/support/fixture.h"

#include <string.h>

#include "lang/base/names.h"
#include "lang/base/random.h"
#include "lang/ir/symbol_classes.h"

enum { UNIVERSE = 40 };

static SymbolSet random_set(Arena *arena, Random *random, uint64_t *mask)
{
    SymbolRanges ranges = {0};
    *mask = 0;
    for (uint32_t n = random_below(random, 5); n > 0; n--) {
        const Symbol first = random_below(random, UNIVERSE - 6);
        const Symbol last = first + random_below(random, 6);
        PUSH(arena, ranges, (SymbolRange){first, last});
        *mask |= (UINT64_C(2) << last) - (UINT64_C(1) << first);
    }
    return symbol_set_from(arena, ranges.items, ranges.count);
}

static uint64_t mask_of(SymbolSet set)
{
    uint64_t mask = 0;
    for (Symbol symbol = 0; symbol < UNIVERSE; symbol++)
        mask |= (uint64_t)symbol_set_has(set, symbol) << symbol;
    return mask;
}

TEST(symbol_sets_agree_with_bit_masks)
{
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        uint64_t a, b;
        const SymbolSet left = random_set(arena, &random, &a),
                        right = random_set(arena, &random, &b);
        assert_int_equal(mask_of(symbol_set_union(arena, left, right)), a | b);
        assert_int_equal(mask_of(symbol_set_intersection(arena, left, right)), a & b);
        assert_int_equal(mask_of(symbol_set_difference(arena, left, right)), a & ~b);
        assert_int_equal(symbol_set_equal(left, right), a == b);
    }
}

TEST(symbols_share_a_class_exactly_when_no_set_parts_them)
{
    Random random = {2};
    for (int round = 0; round < 300; round++) {
        SymbolSet sets[3];
        uint32_t signature[UNIVERSE] = {0};
        for (uint32_t s = 0; s < 3; s++) {
            uint64_t mask;
            sets[s] = random_set(arena, &random, &mask);
            for (Symbol x = 0; x < UNIVERSE; x++)
                signature[x] |= (uint32_t)(mask >> x & 1) << s;
        }
        const SymbolClasses classes = symbol_classes_of(arena, sets, 3);
        for (Symbol x = 0; x < UNIVERSE; x++) {
            const uint32_t found = symbol_classes_find(&classes, x);
            assert_int_equal(found == NONE, signature[x] == 0);
            for (Symbol y = 0; y < x; y++)
                assert_int_equal(found == symbol_classes_find(&classes, y),
                                 signature[x] == signature[y]);
        }
    }
}

TEST(interned_keys_keep_their_numbers)
{
    Interner *interner = interner_new(arena);
    for (uint32_t key = 0; key < 10000; key++)
        assert_int_equal(interner_add(interner, &key, sizeof key), key);
    for (uint32_t key = 0; key < 20000; key++)
        assert_int_equal(interner_find(interner, &key, sizeof key), key < 10000 ? key : NONE);
}

TEST(fresh_names_are_never_taken)
{
    Interner *interner = interner_new(arena);
    for (uint32_t i = 0; i < 100; i++)
        assert_int_equal(interner_add_fresh_name(interner, "S"), i);
    assert_string_equal(interner_name(interner, 1), "S'");
}

TEST(names_sort_naturally_and_suggest_the_nearest)
{
    assert_true(name_compare_natural("q2", "q10") < 0);
    assert_true(name_compare_natural("q10", "q10a") < 0);
    assert_true(name_compare_natural("q01", "q1") != 0);
    Names names = {0};
    PUSH(arena, names, "minimize");
    PUSH(arena, names, "determinize");
    assert_string_equal(name_nearest("minimise", names), "minimize");
    assert_null(name_nearest("zzz", names));
}

static void add_many_states(void *data)
{
    Arena *arena = arena_new(data);
    States states = {0};
    for (int i = 0; i < 100; i++)
        states_add(arena, &states, false);
}

TEST(a_state_budget_abandons_quietly_and_a_limit_reports)
{
    Context *context = arena->context;
    const size_t used = context->memory_used;
    assert_false(context_within_states(context, 99, add_many_states, context));
    assert_int_equal(context->memory_used, used);
    assert_string_equal(fixture->diagnostics, "");
    assert_true(context_within_states(context, 100, add_many_states, context));

    context->limits.states = 10;
    assert_int_equal(context_run(context, add_many_states, context), STATUS_LIMIT);
    assert_non_null(strstr(fixture->diagnostics, "--max-states"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symbol_sets_agree_with_bit_masks),
        cmocka_unit_test(symbols_share_a_class_exactly_when_no_set_parts_them),
        cmocka_unit_test(interned_keys_keep_their_numbers),
        cmocka_unit_test(fresh_names_are_never_taken),
        cmocka_unit_test(names_sort_naturally_and_suggest_the_nearest),
        cmocka_unit_test(a_state_budget_abandons_quietly_and_a_limit_reports),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
