#include "backends/c/nfa/simulate.h"
#include "backends/c/writers.h"

void c_write_match(CUnit *unit, Language language)
{
    c_write_simulated_match(unit, language, "it suits any pattern");
}

void c_write_stream(CUnit *unit, Language language)
{
    c_write_simulated_stream(unit, language, "it suits any pattern");
}

void c_write_check(CUnit *unit, Language language)
{
    CUnit *inner = c_inner_unit(unit, "prefix");
    c_write_stream(inner, language);
    c_absorb(unit, inner);
    c_begin_function(unit, "As P_match.", "int P_check(const char *s, size_t n, size_t *error_at)");
    c_write(unit, "    P_prefix_stream stream;\n"
                  "    size_t at = 0;\n"
                  "    P_prefix_begin(&stream);\n"
                  "    while (at < n && P_prefix_feed(&stream, s + at, 1))\n"
                  "        at++;\n"
                  "    if (error_at)\n"
                  "        *error_at = at;\n"
                  "    return P_prefix_end(&stream);\n}\n");
}

void c_list_match_strategies(Arena *arena, Names *names)
{
    PUSH(arena, *names, "nfa");
}
