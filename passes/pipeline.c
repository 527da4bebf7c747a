#include "passes/pipeline.h"

#include <string.h>

#include "lang/base/names.h"

/* The passes that lead from one kind to each of the others, found breadth first. */
typedef struct {
    Kind nearest_first[KIND_COUNT];
    uint32_t count;
    bool reached[KIND_COUNT];
    const Pass *last_step[KIND_COUNT];
} Routes;

static Routes routes_from(Kind kind)
{
    Routes routes = {.nearest_first = {kind}, .count = 1};
    routes.reached[kind] = true;
    for (uint32_t i = 0; i < routes.count; i++) {
        for (const Pass *pass = pass_table; pass->name; pass++) {
            if (pass->takes == routes.nearest_first[i] && !routes.reached[pass->gives_kind]) {
                routes.reached[pass->gives_kind] = true;
                routes.last_step[pass->gives_kind] = pass;
                routes.nearest_first[routes.count++] = pass->gives_kind;
            }
        }
    }
    return routes;
}

Trace *pipeline_new_trace(const Pipeline *pipeline)
{
    return pipeline->traced ? trace_new(pipeline->arena) : NULL;
}

uint32_t pipeline_add(Pipeline *pipeline, Stage stage)
{
    const char *fault = pipeline->verified ? language_verify(stage.language) : NULL;
    if (fault)
        context_fail(pipeline->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "internal error: after '%s', %s", stage.title, fault);
    PUSH(pipeline->arena, pipeline->stages, stage);
    return pipeline->stages.count - 1;
}

uint32_t pipeline_begin(Pipeline *pipeline, const char *title, Language language)
{
    return pipeline_add(pipeline, (Stage){.title = title, .language = language, .input = NONE});
}

static uint32_t run_pass(Pipeline *pipeline, uint32_t stage, const Pass *pass, bool inserted,
                         Location at);

static uint32_t reach_form(Pipeline *pipeline, uint32_t stage, const char *form,
                           const char *purpose, Location at)
{
    const Language language = pipeline_language(pipeline, stage);
    if (!form || form_find(language.kind, form)->holds(language))
        return stage;
    for (const Pass *pass = pass_table; pass->name; pass++)
        if (pass->takes == language.kind && pass->gives_kind == language.kind && pass->gives &&
            strcmp(pass->gives, form) == 0)
            return run_pass(pipeline, stage, pass, true, at);
    while (pipeline->stages.items[stage].inserted && pipeline->stages.items[stage].input != NONE)
        stage = pipeline->stages.items[stage].input;
    const Kind given = pipeline_language(pipeline, stage).kind;
    context_fail(pipeline->arena->context, STATUS_BAD_INPUT, at,
                 "%s needs %s that is %s, and %s%s is not", purpose, kind_phrase(language.kind),
                 form, given == language.kind ? "this one" : "the one that is made of ",
                 given == language.kind ? "" : kind_phrase(given));
}

static uint32_t run_pass(Pipeline *pipeline, uint32_t stage, const Pass *pass, bool inserted,
                         Location at)
{
    Context *context = pipeline->arena->context;
    stage = reach_form(pipeline, stage, pass->needs,
                       format_string(pipeline->arena, "'%s'", pass->name), at);

    Trace *trace = pipeline_new_trace(pipeline);
    const Language result =
        pass->run(arena_new(context), pipeline_language(pipeline, stage), trace);

    const Form *promised = pass->gives ? form_find(result.kind, pass->gives) : NULL;
    if (pipeline->verified && promised && !promised->holds(result))
        context_fail(context, STATUS_BAD_INPUT, at, "internal error: the result of '%s' is not %s",
                     pass->name, pass->gives);
    return pipeline_add(pipeline, (Stage){pass->name, pass->help, result, trace, stage, inserted});
}

static uint32_t follow_route(Pipeline *pipeline, uint32_t stage, const Routes *routes, Kind goal,
                             Location at)
{
    const Pass *step = routes->last_step[goal];
    if (!step)
        return stage;
    return run_pass(pipeline, follow_route(pipeline, stage, routes, step->takes, at), step, true,
                    at);
}

uint32_t pipeline_require(Pipeline *pipeline, uint32_t stage, Kind kind, const char *form,
                          const char *purpose, Location at)
{
    const Kind given = pipeline_language(pipeline, stage).kind;
    const Routes routes = routes_from(given);
    if (!routes.reached[kind])
        context_fail(pipeline->arena->context, STATUS_BAD_INPUT, at,
                     "%s needs %s, and no pass makes one from %s", purpose, kind_phrase(kind),
                     kind_phrase(given));
    return reach_form(pipeline, follow_route(pipeline, stage, &routes, kind, at), form, purpose,
                      at);
}

void pass_check_name(Arena *arena, const char *name, Location at)
{
    Names names = {0};
    for (const Pass *pass = pass_table; pass->name; pass++) {
        if (strcmp(pass->name, name) == 0)
            return;
        PUSH(arena, names, pass->name);
    }
    const char *suggestion = name_suggestion(arena, name, names);
    context_fail(arena->context, STATUS_BAD_INPUT, at, "no pass is called '%s'%s", name,
                 *suggestion ? suggestion : "; `nerode passes` lists them");
}

static const char *kinds_taken(Arena *arena, const char *pass_name)
{
    Text text = text_new(arena);
    for (const Pass *pass = pass_table; pass->name; pass++)
        if (strcmp(pass->name, pass_name) == 0)
            text_format(&text, "%s%s", text.count > 0 ? " or " : "", kind_phrase(pass->takes));
    return text_string(&text);
}

uint32_t pipeline_apply(Pipeline *pipeline, uint32_t stage, const char *pass_name, Location at)
{
    pass_check_name(pipeline->arena, pass_name, at);
    const Kind given = pipeline_language(pipeline, stage).kind;
    const Routes routes = routes_from(given);
    for (uint32_t i = 0; i < routes.count; i++) {
        const Kind kind = routes.nearest_first[i];
        const Pass *pass = pass_find(kind, pass_name);
        const bool already_there =
            strncmp(pass_name, "to-", 3) == 0 && strcmp(pass_name + 3, kind_keyword(kind)) == 0;
        if (pass || already_there) {
            stage = follow_route(pipeline, stage, &routes, kind, at);
            return pass ? run_pass(pipeline, stage, pass, false, at) : stage;
        }
    }
    context_fail(pipeline->arena->context, STATUS_BAD_INPUT, at, "'%s' takes %s, not %s", pass_name,
                 kinds_taken(pipeline->arena, pass_name), kind_phrase(given));
}
