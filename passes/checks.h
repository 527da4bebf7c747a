/* The `check` lines of a program. */
#ifndef PASSES_CHECKS_H
#define PASSES_CHECKS_H

#include "passes/evaluate.h"

/* Gives STATUS_NO if it fails, or STATUS_LIMIT if it stays open, and then reports why, with its
 * place. `max_length` bounds a comparison beyond regular languages, and may be NONE. */
Status check_run(Evaluator *evaluator, const Check *check, uint32_t max_length);

#endif
