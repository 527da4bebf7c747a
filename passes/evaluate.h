/* Works out a program's definitions and expressions, each definition once and only if needed. */
#ifndef PASSES_EVALUATE_H
#define PASSES_EVALUATE_H

#include "lang/ir/program.h"
#include "passes/pipeline.h"

typedef struct {
    Pipeline pipeline;
    Indices stage_of; /* by definition; NONE until it is worked out */
} Evaluator;

/* Each gives a stage of the evaluator's pipeline. */
uint32_t evaluate_definition(Evaluator *evaluator, const Definition *definition);
/* `~` also ranges over the symbols of `beside`, the other side of a check, which may be NULL. */
uint32_t evaluate_expression(Evaluator *evaluator, const Expression *expression,
                             const Expression *beside);

/* Fails if a `let` or a check names a pass that does not exist. */
void program_check_pass_names(Arena *arena, const Program *program);

/* For a reader's (?&name). `data` is an evaluator. */
const Regex *evaluate_regex(void *data, const Definition *definition, Location used_at);

#endif
