/* Files, what they include, and the names that they define. */
#include <string.h>
#include <sys/stat.h>

#include "lang/base/names.h"
#include "lang/base/path.h"
#include "lang/base/source_file.h"
#include "lang/front/bounds.h"
#include "lang/front/nrd/scanning.h"

struct Project {
    Arena *arena, *scratch;
    Program *program;
    const ReadOptions *options;
    PatternScope patterns;
    Reading *reading; /* the innermost */
    uint32_t depth;
    Interner *names;
    VECTOR(const Definition *) definitions; /* by name */
    Interner *files;                        /* by device and inode */
    Flags unfinished;                       /* by file */
    uint32_t earlier_errors;
};

static uint32_t error_count(const Project *project)
{
    return project->arena->context->error_count - project->earlier_errors;
}

void nrd_stop_if_hopeless(const Reading *reading)
{
    const Project *project = reading->project;
    Context *context = project->arena->context;
    if (error_count(project) < MOST_ERRORS)
        return;
    context_report(context, SEVERITY_NOTE, NOWHERE, "stopping after %u errors",
                   error_count(project));
    context_unwind(context, STATUS_BAD_INPUT);
}

PRINTF_LIKE(4, 0)
static void report(Reading *reading, Severity severity, Location at, const char *format,
                   va_list arguments)
{
    Text message = text_new(reading->scratch);
    text_format_list(&message, format, arguments);
    context_report(reading->arena->context, severity, at, "%s", text_string(&message));
}

void nrd_error(Reading *reading, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(reading, SEVERITY_ERROR, at, format, arguments);
    va_end(arguments);
    nrd_stop_if_hopeless(reading);
}

bool nrd_may_warn(const Reading *reading)
{
    return reading->arena->context->warning_count < MOST_WARNINGS && !reading->block.damaged;
}

void nrd_warning(Reading *reading, Location at, const char *format, ...)
{
    if (!nrd_may_warn(reading))
        return;
    va_list arguments;
    va_start(arguments, format);
    report(reading, SEVERITY_WARNING, at, format, arguments);
    va_end(arguments);
}

/* ---- Definitions */

const Definition *nrd_find(const Reading *reading, const char *name)
{
    const uint32_t number = interner_find_name(reading->project->names, name);
    return number == NONE ? NULL : reading->project->definitions.items[number];
}

const Definition *nrd_require(Reading *reading, const char *name, Location at)
{
    const Definition *definition = nrd_find(reading, name);
    if (definition)
        return definition;
    const Names verbs = {(const char *[]){"accepts", "rejects", "maps"}, 3, 3};
    const char *advice = nrd_suggestion(reading, name, reading->project->names);
    if (reading->name.text && strcmp(reading->name.text, name) == 0)
        advice = " yet: only a grammar's rules can refer to themselves";
    else if (!*advice && !reading->name.text && name_nearest(name, verbs))
        advice = name_suggestion(reading->scratch, name, verbs);
    else if (!*advice && strchr(name, '-') &&
             nrd_find(reading, arena_string(reading->scratch, name, strcspn(name, "-"))))
        advice = "; a difference has blanks around its '-'";
    nrd_error(reading, at, "'%s' is not defined%s", name, *advice ? advice : " before this line");
    return NULL;
}

const char *nrd_suggestion(Reading *reading, const char *name, const Interner *known)
{
    Arena *scratch = arena_new(reading->arena->context);
    Names others = {0};
    for (uint32_t i = 0; i < interner_count(known); i++)
        if (strcmp(interner_name(known, i), name) != 0)
            PUSH(scratch, others, interner_name(known, i));
    const char *suggestion = name_suggestion(reading->scratch, name, others);
    arena_free(scratch);
    return suggestion;
}

static void remember(Project *project, const Definition *definition)
{
    if (interner_add_name(project->names, definition->name) == project->definitions.count)
        PUSH(project->scratch, project->definitions, definition);
}

static Definition *define(Reading *reading, Language language)
{
    Project *project = reading->project;
    const Atom name = reading->name;
    const Definition *earlier = nrd_find(reading, name.text);
    if (earlier) {
        nrd_error(reading, name.at, "'%s' is already defined", name.text);
        context_report(reading->arena->context, SEVERITY_NOTE, earlier->at,
                       "its first definition is here");
    }
    Definition *definition =
        program_define(reading->arena, project->program,
                       arena_string(reading->arena, name.text, name.size), name.at, language);
    definition->included = project->depth > 0;
    remember(project, definition);
    reading->name.text = NULL;
    reading->block = (Block){0};
    return definition;
}

void nrd_define(Reading *reading, Language language)
{
    define(reading, language);
}

void nrd_let(Reading *reading, const Expression *value)
{
    Definition *definition = define(reading, (Language){0});
    definition->is_let = true;
    definition->value = value;
}

void nrd_abandon(Reading *reading)
{
    if (reading->name.text)
        define(reading, LANGUAGE_REGEX(NULL));
}

bool nrd_is_abandoned(const Definition *definition)
{
    const Language literal = definition->value->literal;
    return !definition->is_let && literal.kind == KIND_REGEX && !literal.regex;
}

void nrd_add_check(Reading *reading, Check check)
{
    PUSH(reading->arena, reading->project->program->checks, check);
}

static const Regex *resolve_reference(void *data, const char *name, Location at)
{
    Project *project = data;
    Reading *reading = project->reading;
    const Location name_at = {at.source, at.offset + 3, at.length - 4};
    if (!nrd_find(reading, name) && at.source == reading->outline.source)
        name = plain_text(reading->scratch, &reading->outline, name_at);
    const Definition *definition = nrd_require(reading, name, name_at);
    if (!definition)
        return NULL;
    const Expression *value = definition->value;
    if (value->kind == EXPRESSION_LITERAL && value->literal.kind == KIND_REGEX)
        return value->literal.regex;
    if (error_count(project) > 0)
        return NULL;
    if (project->options->regex_of)
        return project->options->regex_of(project->options->data, definition, at);
    nrd_error(reading, name_at, "'%s' is not a regex", name);
    return NULL;
}

/* ---- Files */

static void parse(Project *project, const Source *source)
{
    Context *context = project->arena->context;
    const char *nul = memchr(source->text, '\0', source->size);
    if (nul)
        context_fail(
            context, STATUS_BAD_INPUT, (Location){source, (uint32_t)(nul - source->text), 1},
            "this is not a .nrd text: it holds a NUL byte, which in quotes is written \\0");

    /* Not on the stack, which includes may take deep. */
    Arena *scratch = arena_new(context);
    Reading *const reading = NEW(scratch, Reading), *const outer = project->reading;
    reading->arena = project->arena;
    reading->scratch = scratch;
    reading->project = project;
    reading->patterns = &project->patterns;
    reading->outline = outline_of(scratch, source);
    Scanning *scanning = NEW(scratch, Scanning);
    scanning->reading = reading;
    scanning->token = TOKEN_NEWLINE;

    project->reading = reading;
    scanner_open(scanning);
    nrd_yyparse(scanning, reading);
    project->reading = outer;
    arena_free(scratch);
}

/* The number of a file, by whatever path it is reached. NONE if it does not exist. */
static uint32_t file_number(Project *project, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return NONE;
    const uint64_t identity[] = {status.st_dev, status.st_ino};
    return interner_add(project->files, identity, sizeof identity);
}

void nrd_include(Reading *reading, Atom written)
{
    Project *project = reading->project;
    if (written.size == 0 || strlen(written.text) != written.size) {
        nrd_error(reading, written.at, "expected the name of a file");
        return;
    }
    const char *path = path_beside(reading->arena, reading->outline.source->name, written.text);
    if (strcmp(path, "-") == 0)
        path = "./-";
    const uint32_t file = file_number(project, path);
    if (file < project->unfinished.count) {
        if (project->unfinished.items[file])
            nrd_error(
                reading, written.at,
                "this include is a loop: '%s' is still being read, so it would include itself",
                path);
        return;
    }
    context_check_nesting(reading->arena->context, ++project->depth, written.at);
    const Source *source =
        source_read(reading->arena, path, project->options->encoding, written.at);
    const uint32_t slot = project->unfinished.count;
    PUSH(project->scratch, project->unfinished, true);
    PUSH(reading->arena, project->program->files, path);
    parse(project, source);
    project->unfinished.items[slot] = false;
    project->depth--;
}

void nrd_read(Arena *arena, Program *program, const Source *source, const ReadOptions *options)
{
    Context *context = arena->context;
    Arena *scratch = arena_new(context);
    Project project = {.arena = arena,
                       .scratch = scratch,
                       .program = program,
                       .options = options,
                       .patterns = {unicode_sets_new(arena), resolve_reference, &project},
                       .names = interner_new(scratch),
                       .files = interner_new(scratch),
                       .earlier_errors = context->error_count};
    for (uint32_t i = 0; i < program->definitions.count; i++)
        remember(&project, program->definitions.items[i]);
    if (file_number(&project, source->name) != NONE)
        PUSH(scratch, project.unfinished, true);
    parse(&project, source);
    if (error_count(&project) > 0)
        context_unwind(context, STATUS_BAD_INPUT);
    arena_free(scratch);
}
