/* The operators of `let`. Each brings its operands to a kind that it can work on. */
#ifndef PASSES_OPERATORS_H
#define PASSES_OPERATORS_H

#include "lang/ir/program.h"
#include "passes/pipeline.h"

/* Whether its kind or its shape shows it to be regular, so that it converts to an automaton. */
bool language_is_regular(Arena *arena, Language language);
/* Whether it is a context-free grammar or a PDA of one stack. */
bool language_is_context_free(Language language);

/* `kind` is union, intersection, difference or concatenation. */
uint32_t pipeline_combine(Pipeline *pipeline, ExpressionKind kind, uint32_t left, uint32_t right,
                          Location at);
uint32_t pipeline_star(Pipeline *pipeline, uint32_t stage, Location at);
uint32_t pipeline_complement(Pipeline *pipeline, uint32_t stage, SymbolSet universe, Location at);

#endif
