#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

void c_list_capture_strategies(Arena *arena, Names *names)
{
    c_list_simulation_strategies(arena, names);
}

void c_write_captures(CUnit *unit, Language language, bool longest)
{
    (void)longest;
    const bool has_groups = language.kind == KIND_REGEX && language.regex->root->has_group;
    if (has_groups)
        c_write_simulated_groups(unit, language, "it suits any pattern");
    c_begin_function(unit, "As P_find, but gives each group of the match.",
                     "int P_captures(const char *s, size_t n, size_t from, P_span groups[P_GROUPS])");
    c_write(unit, "    size_t slots[2 * P_GROUPS], i;\n"
                  "    if (!P_find(s, n, from, groups))\n        return 0;\n"
                  "    for (i = 0; i < 2 * P_GROUPS; i++)\n        slots[i] = SIZE_MAX;\n"
                  "    slots[0] = groups[0].start;\n    slots[1] = groups[0].end;\n");
    if (has_groups)
        c_write(unit, "    P_nfa_fill_slots((const unsigned char *)s, n, slots, 2 * P_GROUPS);\n");
    c_write(unit, "    for (i = 0; i < P_GROUPS; i++) {\n"
                  "        groups[i].start = slots[2 * i];\n"
                  "        groups[i].end = slots[2 * i + 1];\n    }\n    return 1;\n}\n");
}
