#include "backends/c/match/print.h"

enum { VECTOR_BYTES = 32, NEVER_WANTED = 127 };

static void add_weights_and_layouts(Arena *arena, Indices *vectors, uint32_t classes)
{
    enum { VECTOR_COUNT = 6 };
    for (uint32_t vector = 0; vector < VECTOR_COUNT; vector++) {
        for (uint32_t i = 0; i < VECTOR_BYTES; i++) {
            const uint32_t pair_weight = i / 2 % 2 == 0 ? classes * classes : 1;
            const uint32_t bytes[VECTOR_COUNT] = {
                15,
                i % 2 == 0 ? classes : 1,
                i % 2 == 0 ? pair_weight % 256 : pair_weight / 256,
                i < 16 ? i / 4 * 4 + 3 - i % 4 : NEVER_WANTED,
                i < 16 ? 0 : 47 - i,
                31 - i,
            };
            PUSH(arena, *vectors, bytes[vector]);
        }
    }
}

static void add_twice(Arena *arena, Indices *vectors, const uint8_t entries[16])
{
    for (int i = 0; i < VECTOR_BYTES; i++)
        PUSH(arena, *vectors, entries[i % 16]);
}

/* In the order that blocks.h names them. */
static void print_vectors(CUnit *unit, const MatchPlan *plan)
{
    Indices vectors = {0};
    add_weights_and_layouts(unit->arena, &vectors, plan->leaps->dfa->class_count);
    add_twice(unit->arena, &vectors, plan->nibbles.usual);
    for (uint32_t i = 0; i < plan->nibbles.layers.count; i++) {
        add_twice(unit->arena, &vectors, plan->nibbles.layers.items[i].rows);
        add_twice(unit->arena, &vectors, plan->nibbles.layers.items[i].columns);
        add_twice(unit->arena, &vectors, plan->nibbles.layers.items[i].cells);
    }
    c_write_table(unit, "Constants of 32 bytes, which are named below.", "P_match_vectors",
                  vectors.items, vectors.count);
}

void match_print_blocks(CUnit *unit, const MatchPlan *plan)
{
    c_embed(unit, "vector_wide.h");
    c_comment(unit, NULL);
    c_write(unit, "#if P_HAS_WIDE\n");
    if (!plan->uses[MATCH_PAIRS])
        match_print_leaps(unit, plan);
    print_vectors(unit, plan);
    c_write(unit, "#endif\n");
    c_embed(unit, "match/blocks.h");
}
