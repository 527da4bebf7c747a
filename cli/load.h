/* From a SOURCE on the command line to languages, with -p applied. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/command.h"
#include "passes/evaluate.h"

/* A file's program, and the evaluator that works on it. */
typedef struct {
    const Source *source;
    Program program;
    Evaluator evaluator;
    const char *selection; /* what follows the colon of FILE:NAME, or NULL */
} Input;

/* One definition, after the passes of -p. */
typedef struct {
    const Definition *definition;
    Pipeline *pipeline;
    uint32_t stage;
} Subject;

typedef VECTOR(Subject) Subjects;

Input *load_input(Job *job, Operand operand, bool traced);

/* The definition that the operand names, or else the file's last. */
Subject load_subject(Job *job, Operand operand, bool traced);
/* Those that it names, or else all of the file's own that do not start with an underscore. */
Subjects load_subjects(Job *job, Operand operand);

static inline Language subject_language(Subject subject)
{
    return pipeline_language(subject.pipeline, subject.stage);
}

/* Converts the subject, if need be. */
Language subject_require(Subject *subject, Kind kind, const char *purpose);

CDefinition subject_c_definition(Subject subject);

#endif
