#include "cli/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lang/base/names.h"
#include "lang/base/path.h"
#include "lang/base/source_file.h"
#include "lang/front/read.h"
#include "lang/import/formats.h"
#include "passes/questions.h"

static Evaluator new_evaluator(Arena *arena, bool traced)
{
    return (Evaluator){.pipeline = {arena, .traced = traced, .verified = getenv("NERODE_VERIFY")}};
}

static const Format *format_of(const Job *job, const char *path)
{
    if (job->options.from)
        return &formats[option_choice(job->arena, "--from", job->options.from,
                                      format_names(job->arena))];
    return format_of_extension(job->arena, path_extension(job->arena, path));
}

/* Those of --alphabet, of --word, and of the words that `run` was given. */
static SymbolSet expected_symbols(const Job *job)
{
    const Options *options = &job->options;
    const char *text =
        format_string(job->arena, "%s%s%s", options->alphabet ? options->alphabet : "",
                      options->word ? options->word : "", text_string(&job->words));
    const Word word = word_read(job->arena, text, strlen(text), false);
    const uint32_t count = indices_sort_unique(word.items, word.count);
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < count && word.items[i] != SYMBOL_INVALID; i++)
        PUSH(job->arena, ranges, (SymbolRange){word.items[i], word.items[i]});
    return symbol_set_from(job->arena, ranges.items, ranges.count);
}

static void note_input(Job *job, const char *path)
{
    for (uint32_t i = 0; i < job->inputs.count; i++)
        if (strcmp(job->inputs.items[i], path) == 0)
            return;
    if (strcmp(path, "-") != 0)
        PUSH(job->arena, job->inputs, path);
}

static void read_file(Job *job, Input *input, const char *operand)
{
    Arena *arena = job->arena;
    const char *path = operand, *colon = strrchr(operand, ':');
    if (colon && colon != operand && access(operand, F_OK) != 0) {
        path = arena_string(arena, operand, (size_t)(colon - operand));
        input->selection = colon + 1;
    }

    const Format *format = format_of(job, path);
    /* Its own evaluator, so that the stages behind a (?&name) are not drawn as the subject's. */
    Evaluator for_references = new_evaluator(arena, false);
    input->source = source_read_bytes(arena, path, NOWHERE);
    format->read(&(Import){arena,
                           &input->program,
                           input->source,
                           input->selection,
                           format->has_wildcards ? expected_symbols(job) : (SymbolSet){0},
                           {job->options.encoding, evaluate_regex, &for_references}});
    program_check_pass_names(arena, &input->program);

    note_input(job, path);
    for (uint32_t i = 0; i < input->program.files.count; i++)
        note_input(job, input->program.files.items[i]);
}

Input *load_input(Job *job, Operand operand, bool traced)
{
    Arena *arena = job->arena;
    Input *input = NEW(arena, Input);
    input->evaluator = new_evaluator(arena, traced);
    arena->context->subject = NOWHERE;
    arena->context->warning_count = 0;
    if (operand.is_regex) {
        input->source = source_from_text(arena, "-e", operand.text, strlen(operand.text));
        const Location at = source_whole(input->source);
        program_define(arena, &input->program, "re", at,
                       LANGUAGE_REGEX(regex_read(arena, at, job->options.textbook)));
    } else {
        read_file(job, input, operand.text);
    }
    return input;
}

static const Definition *find_definition(Arena *arena, const Input *input, const char *name)
{
    enum { MOST_LISTED = 12 };
    Names names = {0};
    for (uint32_t i = 0; i < input->program.definitions.count; i++) {
        const Definition *definition = input->program.definitions.items[i];
        if (strcmp(definition->name, name) == 0)
            return definition;
        PUSH(arena, names, definition->name);
    }
    Text hint = text_new(arena);
    text_add(&hint, name_suggestion(arena, name, names));
    if (hint.count == 0 && names.count > 0 && names.count <= MOST_LISTED) {
        text_add(&hint, "; it has ");
        text_add_joined(&hint, names, ", ");
    }
    context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "%s has no definition '%s'%s",
                 input->source->name, name, text_string(&hint));
}

static const Definition *last_definition(Arena *arena, const Input *input)
{
    const Program *program = &input->program;
    if (program->definitions.count == 0)
        context_fail(arena->context, STATUS_BAD_INPUT, (Location){input->source, 0, 0},
                     "the file defines nothing");
    for (uint32_t i = program->definitions.count; i-- > 0;)
        if (!program->definitions.items[i]->included)
            return program->definitions.items[i];
    return LAST(program->definitions);
}

static Subject prepare(Job *job, Input *input, const Definition *definition)
{
    const Names passes = job->options.passes;
    Context *context = job->arena->context;
    context->subject = NOWHERE;
    for (uint32_t i = 0; i < passes.count; i++)
        pass_check_name(job->arena, passes.items[i], NOWHERE);

    context->subject = definition->at;
    Subject subject = {definition, &input->evaluator.pipeline,
                       evaluate_definition(&input->evaluator, definition)};
    if (!definition->is_let)
        language_warn(job->arena, subject_language(subject), definition->at);
    for (uint32_t i = 0; i < passes.count; i++)
        subject.stage = pipeline_apply(subject.pipeline, subject.stage, passes.items[i], NOWHERE);
    return subject;
}

Subject load_subject(Job *job, Operand operand, bool traced)
{
    Input *input = load_input(job, operand, traced);
    return prepare(job, input,
                   input->selection ? find_definition(job->arena, input, input->selection)
                                    : last_definition(job->arena, input));
}

Subjects load_subjects(Job *job, Operand operand)
{
    Arena *arena = job->arena;
    Input *input = load_input(job, operand, false);
    Subjects subjects = {0};
    if (input->selection) {
        const Names names = names_split(arena, input->selection, ",");
        for (uint32_t i = 0; i < names.count; i++) {
            arena->context->subject = NOWHERE;
            PUSH(arena, subjects,
                 prepare(job, input, find_definition(arena, input, names.items[i])));
        }
    } else {
        /* Included definitions are left to their own file's C, or two objects would define them. */
        const bool only_includes = last_definition(arena, input)->included;
        for (uint32_t i = 0; i < input->program.definitions.count; i++) {
            const Definition *definition = input->program.definitions.items[i];
            if (definition->name[0] != '_' && definition->included == only_includes)
                PUSH(arena, subjects, prepare(job, input, definition));
        }
    }
    if (subjects.count == 0)
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "%s has nothing to compile; a name that starts with _ must be asked for, as "
                     "FILE:NAME",
                     input->source->name);
    return subjects;
}

Language subject_require(Subject *subject, Kind kind, const char *purpose)
{
    subject->stage =
        pipeline_require(subject->pipeline, subject->stage, kind, NULL, purpose, NOWHERE);
    return subject_language(*subject);
}

CDefinition subject_c_definition(Subject subject)
{
    const Definition *definition = subject.definition;
    /* A regex that passes made, like a `let`, has no priorities of the user's. */
    const bool derived = definition->is_let || subject.pipeline->stages.items[subject.stage].help;
    return (CDefinition){definition->name, subject_language(subject), derived, definition->at};
}
