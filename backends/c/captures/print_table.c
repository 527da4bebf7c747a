#include "backends/c/captures/print.h"

/* Gives where each list starts. */
static uint32_t *write_assignments(CUnit *unit, const TaggedDfa *dfa)
{
    Arena *arena = unit->arena;
    const uint32_t list_count = interner_count(dfa->assignment_lists);
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, list_count);
    Indices values = {0};
    for (uint32_t list = 0; list < list_count; list++) {
        const Assignments assignments = tagged_assignments(dfa, (TaggedEdge){0, list});
        starts[list] = values.count;
        for (uint32_t i = 0; i < assignments.count; i++) {
            PUSH(arena, values, assignments.items[i].to);
            PUSH(arena, values, assignments.items[i].from);
        }
        PUSH(arena, values, 0);
    }
    c_write_table(unit, "Lists of pairs of registers, to and from, each ended by 0.",
                  "P_tagged_assignments", values.items, values.count);
    return starts;
}

void c_write_tagged_table(CUnit *unit, const TaggedDfa *dfa, const Offsets *offsets)
{
    Arena *arena = unit->arena;
    const uint32_t count = dfa->state_count * dfa->column_count;
    const uint32_t stride = unit->options->small ? 1 : dfa->column_count;
    const uint32_t *starts = write_assignments(unit, dfa);
    uint32_t *values = NEW_ARRAY(arena, uint32_t, MAX(count, BYTE_KIND_COUNT));
    for (uint32_t i = 0; i < count; i++)
        values[i] = starts[dfa->edges[i].assignments];
    c_write_table(unit, "For each state and class, where its assignments start.",
                  "P_tagged_actions", values, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = dfa->edges[i].to * stride;
    c_write_table(unit, "For each state and class, the next state.", "P_tagged_next", values,
                  count);
    for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++)
        values[kind] = dfa->start[kind] * stride;
    c_write_table(unit, "The first state, by the kind of the byte before.", "P_tagged_start",
                  values, BYTE_KIND_COUNT);
    c_write(unit,
            "enum {\n"
            "    P_TAGGED_COLUMNS = %u, /* the last is for the end of the text */\n"
            "    P_TAGGED_STRIDE = %u,  /* a state is its number times this */\n"
            "    P_TAGGED_REGISTERS = %u\n"
            "};\n",
            dfa->column_count, stride, dfa->slot_of_register.count);
    c_embed(unit, "captures/table.h");

    c_comment(unit, "Sets the groups of the best match that starts at `start`, or gives 0.");
    c_write(
        unit,
        "static int P_tagged(const unsigned char *bytes, size_t n, size_t start, P_span *groups)\n"
        "{\n"
        "    size_t registers[P_TAGGED_REGISTERS];\n"
        "    if (!P_tagged_run(bytes, n, start, registers))\n"
        "        return 0;\n");
    offsets_add_stores(&unit->body, offsets, 0, "start", "    ");
    for (uint32_t i = 0; i < offsets->tracked.count; i++)
        offsets_add_stores(&unit->body, offsets, offsets->tracked.items[i],
                           format_string(arena, "registers[%u]", REGISTER_FIRST_SLOT + i), "    ");
    c_write(unit, "    return 1;\n}\n");
}
