/* The driver: it chains passes, inserts what they need, and remembers every stage. */
#ifndef PASSES_PIPELINE_H
#define PASSES_PIPELINE_H

#include "passes/table.h"

typedef struct {
    const char *title; /* a definition's name, a pass or an operation */
    const char *help;  /* what the pass does; NULL for a definition */
    Language language;
    const Trace *trace; /* NULL unless the pipeline is traced */
    uint32_t input;     /* the stage that its states' origins are in, or NONE */
    bool inserted;      /* the user did not ask for it */
} Stage;

typedef VECTOR(Stage) Stages;

typedef struct {
    Arena *arena;
    Stages stages;
    bool traced;
    bool verified; /* check the result of every pass, as the tests do */
} Pipeline;

/* Each gives the number of the stage with the result. */
uint32_t pipeline_begin(Pipeline *pipeline, const char *title, Language language);
uint32_t pipeline_apply(Pipeline *pipeline, uint32_t stage, const char *pass_name, Location at);
/* `form` may be NULL. `purpose` starts the error if it cannot be done: "--as table". */
uint32_t pipeline_require(Pipeline *pipeline, uint32_t stage, Kind kind, const char *form,
                          const char *purpose, Location at);

/* For a stage made some other way. Its language comes from a new arena, and its trace from here. */
Trace *pipeline_new_trace(const Pipeline *pipeline);
uint32_t pipeline_add(Pipeline *pipeline, Stage stage);

static inline Language pipeline_language(const Pipeline *pipeline, uint32_t stage)
{
    return pipeline->stages.items[stage].language;
}

/* Fails, with the nearest name, unless some pass is called `name`. */
void pass_check_name(Arena *arena, const char *name, Location at);

#endif
