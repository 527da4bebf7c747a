#include "lang/base/context.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/arena.h"
#include "lang/base/interner.h"
#include "lang/base/text.h"

enum { MESSAGE_SIZE = 1500, KEPT_AT_EACH_END = 300, PROGRESS_INTERVAL = 1 << 12 };

Context context_make(Listener listener)
{
    return (Context){
        .limits = {.memory = (size_t)2 << 30,
                   .steps = 100000000,
                   .states = 2000000,
                   .rules = 1000000,
                   .nesting = 1000,
                   .repeat = 1000,
                   .layout_seconds = 10},
        .listener = listener,
    };
}

static void free_arenas_after(Context *context, uint64_t serial)
{
    while (context->newest_arena && context->newest_arena->serial > serial)
        arena_free(context->newest_arena);
}

void context_release(Context *context)
{
    free_arenas_after(context, 0);
    context->lasting = NULL;
    context->words = NULL;
}

/* A null entry in the deferred list marks how far an unwinding goes. */
static _Noreturn void unwind_to(Context *context, jmp_buf *escape)
{
    while (context->deferred->release || context->deferred->data != escape)
        context_undefer(context);
    longjmp(*escape, 1);
}

static bool completes(Context *context, jmp_buf **slot, Work *work, void *data)
{
    jmp_buf escape;
    jmp_buf *const outer = *slot;
    Deferred marker;
    volatile bool completed = false;

    context_defer(context, &marker, NULL, &escape);
    *slot = &escape;
    if (setjmp(escape) == 0) {
        work(data);
        completed = true;
    }
    *slot = outer;
    context_undefer(context);
    return completed;
}

static void open_context(void *data)
{
    Context *context = data;
    context->lasting = arena_new(context);
    context->words = interner_new(context->lasting);
}

Status context_run(Context *context, Work *work, void *data)
{
    jmp_buf *const budget_escape = context->budget_escape;
    context->budget_escape = NULL;
    bool completed =
        (context->words || completes(context, &context->escape, open_context, context)) &&
        completes(context, &context->escape, work, data);
    context->budget_escape = budget_escape;
    return completed ? STATUS_YES : context->failure;
}

bool context_within_states(Context *context, uint32_t budget, Work *work, void *data)
{
    const uint32_t outer_budget = context->state_budget;
    const uint64_t serial = context->arena_count;

    context->state_budget = MIN(budget, context->limits.states);
    bool completed = completes(context, &context->budget_escape, work, data);
    context->state_budget = outer_budget;
    if (!completed)
        free_arenas_after(context, serial);
    return completed;
}

/* A long message loses its middle, since the cause comes after the word or name that it quotes.
 * No arena is used, because running out of memory must be reported too. */
PRINTF_LIKE(2, 0)
static void format_message(char message[MESSAGE_SIZE], const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    const int size = vsnprintf(message, MESSAGE_SIZE, format, copy);
    va_end(copy);
    if (size < MESSAGE_SIZE)
        return;
    char *whole = malloc((size_t)size + 1);
    const char *ending = "";
    if (whole && vsnprintf(whole, (size_t)size + 1, format, arguments) == size)
        ending = text_character_start(whole + size - KEPT_AT_EACH_END, whole);
    const size_t cut =
        (size_t)(text_character_start(message + KEPT_AT_EACH_END, message) - message);
    snprintf(message + cut, MESSAGE_SIZE - cut, "...%s", ending);
    free(whole);
}

PRINTF_LIKE(4, 0)
static void report(Context *context, Severity severity, Location at, const char *format,
                   va_list arguments)
{
    const Listener listener = context->listener;
    const bool is_warning = severity == SEVERITY_WARNING;
    if (is_warning && context->warning_count == MOST_WARNINGS)
        return;
    context->warning_count += is_warning;
    context->error_count += severity == SEVERITY_ERROR;
    if (!listener.diagnose)
        return;
    char message[MESSAGE_SIZE];
    format_message(message, format, arguments);
    listener.diagnose(listener.data, severity, at, message);
    if (is_warning && context->warning_count == MOST_WARNINGS)
        listener.diagnose(listener.data, SEVERITY_NOTE, NOWHERE, "no more warnings are shown");
}

void context_report(Context *context, Severity severity, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(context, severity, at, format, arguments);
    va_end(arguments);
}

void context_unwind(Context *context, Status status)
{
    context->failure = status;
    unwind_to(context, context->escape);
}

void context_fail(Context *context, Status status, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(context, SEVERITY_ERROR, at.source ? at : context->subject, format, arguments);
    va_end(arguments);
    context_unwind(context, status);
}

void context_fail_for_memory(Context *context)
{
    context_fail(context, STATUS_LIMIT, NOWHERE, "the system is out of memory");
}

void context_check_states(Context *context, uint64_t count)
{
    if (context->budget_escape && count > context->state_budget)
        unwind_to(context, context->budget_escape);
    if (count > context->limits.states)
        context_fail(context, STATUS_LIMIT, NOWHERE,
                     "this needs more than the limit of %u states; --max-states moves it",
                     context->limits.states);
    context_progress(context, "states", count);
}

void context_check_rules(Context *context, uint64_t count)
{
    if (count > context->limits.rules)
        context_fail(context, STATUS_LIMIT, NOWHERE,
                     "this needs more than the limit of %u rules; --max-rules moves it",
                     context->limits.rules);
    context_progress(context, "rules", count);
}

void context_check_steps(Context *context, uint64_t count)
{
    if (count > context->limits.steps && context->budget_escape)
        unwind_to(context, context->budget_escape);
    if (count > context->limits.steps)
        context_fail(context, STATUS_LIMIT, NOWHERE,
                     "this needs more than the limit of %" PRIu64 " steps; --max-steps moves it",
                     context->limits.steps);
}

void context_check_nesting(Context *context, uint32_t depth, Location at)
{
    if (depth > context->limits.nesting)
        context_fail(context, STATUS_LIMIT, at,
                     "nesting is deeper than the limit of %u; --max-nesting moves it",
                     context->limits.nesting);
}

void context_progress(Context *context, const char *unit, uint64_t count)
{
    if (count % PROGRESS_INTERVAL == 0 && context->listener.progress)
        context->listener.progress(context->listener.data, unit, count);
}

void context_defer(Context *context, Deferred *slot, Work *release, void *data)
{
    *slot = (Deferred){release, data, context->deferred};
    context->deferred = slot;
}

void context_undefer(Context *context)
{
    Deferred *newest = context->deferred;
    context->deferred = newest->older;
    if (newest->release)
        newest->release(newest->data);
}
