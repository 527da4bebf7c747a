/* What every cmocka test starts from: a context, an arena, and the diagnostics so far. */
#ifndef TESTS_SUPPORT_FIXTURE_H
#define TESTS_SUPPORT_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "lang/base/random.h"
#include "lang/ir/program.h"
#include "lang/ir/trace.h"

typedef struct {
    Context context;
    Arena *arena;
    char diagnostics[4096];
} Fixture;

/* Defines a test whose body sees `fixture` and `arena`. It fails if the body unwinds. List it
 * with cmocka_unit_test(name). */
#define TEST(name)                                           \
    static void name##_body(Fixture *fixture, Arena *arena); \
    static void name(void **state)                           \
    {                                                        \
        (void)state;                                         \
        fixture_run(name##_body);                            \
    }                                                        \
    static void name##_body(__attribute__((unused)) Fixture *fixture, Arena *arena)

void fixture_run(void (*body)(Fixture *fixture, Arena *arena));

typedef void Trial(Arena *arena, Random *random);

/* `count` times NERODE_TEST_SCALE. */
uint64_t fixture_scaled(uint32_t count);

/* Runs a scaled count of trials, each with its own arena and seed. */
void fixture_run_trials(Arena *arena, uint32_t count, Trial *trial);

/* Usually NULL. Some trials record their working, which must change no result. */
Trace *perhaps_trace(Arena *arena, Random *random);

/* The last definition of a .nrd text, which must not be a `let`. */
Language read_language(Arena *arena, const char *nrd);
const Regex *read_regex(Arena *arena, const char *pattern);
Word read_word(Arena *arena, const char *text);

/* Steps through all words over the first `symbol_count` letters from a, shortest first, starting
 * from the empty word. Gives false past `max_length`. */
bool next_word(Arena *arena, Word *word, uint32_t symbol_count, uint32_t max_length);

#endif
