#include "lang/ir/program.h"

Definition *program_define(Arena *arena, Program *program, const char *name, Location at,
                           Language language)
{
    Expression *value = NEW(arena, Expression);
    *value = (Expression){.kind = EXPRESSION_LITERAL, .at = at, .literal = language};
    Definition *definition = NEW(arena, Definition);
    *definition =
        (Definition){.name = name, .at = at, .index = program->definitions.count, .value = value};
    PUSH(arena, program->definitions, definition);
    return definition;
}
