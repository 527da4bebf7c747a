/* The DOT of a random automaton over awkward symbols reads back as the same language. */
#include "tests/support/fixture.h"

#include "backends/graph/draw.h"
#include "lang/base/random.h"
#include "lang/base/source_file.h"
#include "lang/import/dot.h"
#include "lang/ir/label.h"
#include "passes/regular/questions.h"

static Symbol awkward_symbol(Context *context, Random *random)
{
    static const char *const names[] = {
        "a",    "b",    "c",  "n",   "x",   ",",   "-",      "'", "\"", "\\", "&", ";", "|",
        "[",    "]",    " ",  "\n",  "/",   "ε",   "λ",      "Λ", "ϵ",  "␣",  "∅", "ب", "\u200E",
        "\x01", "coin", "终", "eps", "any", "a-c", "lambda", "{", "<",  ">",  "^",
    };
    return symbol_named(context, names[random_below(random, COUNT_OF(names))]);
}

static SymbolSet awkward_set(Arena *arena, Random *random)
{
    SymbolRanges ranges = {0};
    for (uint32_t count = random_below(random, 6) == 0 ? 30 : 1 + random_below(random, 2);
         count > 0; count--) {
        const Symbol first = awkward_symbol(arena->context, random);
        const bool is_range = !symbol_is_word(first) && random_below(random, 4) == 0;
        PUSH(arena, ranges, (SymbolRange){first, first + (is_range ? random_below(random, 5) : 0)});
    }
    const SymbolSet set = symbol_set_from(arena, ranges.items, ranges.count);
    return random_below(random, 6) == 0
               ? symbol_set_difference(arena, symbol_set_all(arena->context), set)
               : set;
}

/* A path runs through all its states, so that every label counts. */
static const Automaton *awkward_automaton(Arena *arena, Random *random)
{
    enum { STATES = 8 };
    Automaton *automaton = NEW(arena, Automaton);
    for (uint32_t state = 0; state < STATES; state++)
        states_add(arena, &automaton->states, state + 1 == STATES || random_below(random, 4) == 0);
    PUSH(arena, automaton->states.starts, 0);
    if (random_below(random, 4) == 0)
        PUSH(arena, automaton->states.starts, STATES / 2);
    for (uint32_t state = 0; state < STATES; state++) {
        const uint32_t next = (state + 1) % STATES;
        automaton_add_edges(arena, automaton, state, next, awkward_set(arena, random));
        if (random_below(random, 6) == 0)
            automaton_add_edge(arena, automaton, state, next, RANGE_EPSILON);
    }
    return automaton_finish(arena, automaton);
}

static void try_automaton(Arena *arena, Random *random)
{
    const Automaton *automaton = awkward_automaton(arena, random);
    const Panel panel = {NULL, diagram_of(arena, LANGUAGE_AUTOMATON(automaton), NULL)};
    Text dot = text_new(arena);
    graph_render(&dot, &panel, 1, &(DrawOptions){.format = "dot"});

    const Automaton *read = dot_read(arena, source_from_text(arena, "-", dot.items, dot.count));
    const Difference difference = automaton_difference_word(arena, automaton, read, false);
    if (difference.found)
        fail_msg("it differs on %s:\n%s", label_word(arena, difference.word), dot.items);
}

TEST(dot_reads_back_as_the_same_language)
{
    fixture_run_trials(arena, 100, try_automaton);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(dot_reads_back_as_the_same_language)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
