/* The `check` lines of a program. */
#ifndef PASSES_CHECKS_H
#define PASSES_CHECKS_H

#include "passes/evaluate.h"

/* Gives STATUS_NO if it fails, or STATUS_LIMIT if it stays open, and then reports why, with its
 * place. `max_length` bounds a comparison beyond regular languages, and may be NONE. */
Status check_run(Evaluator *evaluator, const Check *check, uint32_t max_length);

/* Of two checks together: one that fails outweighs one that is unknown. */
static inline Status check_both(Status first, Status second)
{
    return first == STATUS_NO || second == STATUS_YES ? first : second;
}

#endif
