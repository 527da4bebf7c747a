#include "backends/c/writers.h"

void c_list_lexer_strategies(Arena *arena, Names *names)
{
    PUSH(arena, *names, "nfa");
}
