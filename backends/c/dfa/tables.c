#include "backends/c/dfa/tables.h"

void c_write_dfa_classes(CUnit *unit, const ByteDfa *dfa, const char *name)
{
    uint32_t classes[256];
    for (unsigned byte = 0; byte < 256; byte++)
        classes[byte] = dfa->class_of[byte];
    c_write_table(unit, "The class of each byte: the bytes of one class lead the same way.",
                  format_string(unit->arena, "%s_class", name), classes, 256);
}

void c_write_dfa_next(CUnit *unit, const ByteDfa *dfa, const char *name, uint32_t stride)
{
    size_t count = (size_t)dfa->state_count * dfa->class_count;
    uint32_t *next = NEW_ARRAY(unit->arena, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        next[i] = dfa->next[i] * stride;
    const char *comment = format_string(
        unit->arena, "The next state, for each of %u state%s and %u class%s. State 0 is dead%s.",
        dfa->state_count, plural(dfa->state_count), dfa->class_count,
        dfa->class_count == 1 ? "" : "es", stride > 1 ? "; a state is its row's offset" : "");
    c_write_table(unit, comment, format_string(unit->arena, "%s_next", name), next, count);
    arena_discard(unit->arena, next, count * sizeof *next);
}

void c_write_dfa_matches(CUnit *unit, const ByteDfa *dfa, const char *comment, const char *name,
                         const uint32_t *patterns)
{
    uint32_t *values = NEW_ARRAY(unit->arena, uint32_t, dfa->state_count);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        values[state] = patterns[state] == NONE ? 0 : patterns[state] + 1;
    c_write_table(unit, comment, name, values, dfa->state_count);
}

const char *c_write_dfa_start(CUnit *unit, const ByteDfa *dfa, const char *name, uint32_t stride,
                              const char *at_edge, const char *before)
{
    uint32_t edge = dfa->start[BYTE_KIND_EDGE] * stride;
    uint32_t other = dfa->start[BYTE_KIND_OTHER] * stride;
    uint32_t newline = dfa->start[BYTE_KIND_NEWLINE] * stride;
    if (!byte_dfa_looks_behind(dfa))
        return format_string(unit->arena, "%uu", edge);
    if (dfa->start[BYTE_KIND_WORD] == dfa->start[BYTE_KIND_OTHER]) {
        if (newline == other)
            return format_string(unit->arena, "(%s ? %uu : %uu)", at_edge, edge, other);
        return format_string(unit->arena, "(%s ? %uu : %s == '\\n' ? %uu : %uu)", at_edge, edge,
                             before, newline, other);
    }

    uint32_t starts[256];
    for (unsigned byte = 0; byte < 256; byte++)
        starts[byte] = dfa->start[byte_kind((uint8_t)byte)] * stride;
    c_write_table(unit, "The start state, by the byte that was passed last.",
                  format_string(unit->arena, "%s_start", name), starts, 256);
    return format_string(unit->arena, "(%s ? %uu : (unsigned)%s%s_start[%s])", at_edge, edge,
                         unit->prefix, name + 1, before);
}

size_t c_dfa_table_bytes(const ByteDfa *dfa, uint32_t stride)
{
    const size_t entry = c_entry_bytes((size_t)(dfa->state_count - 1) * stride);
    return sizeof dfa->class_of + entry * dfa->state_count * dfa->class_count;
}
