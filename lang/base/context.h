/* What one compilation shares: its limits, its memory budget and its way to report errors.
 *
 * A failure unwinds to context_run, and the context owns every arena. So no function checks an
 * allocation or cleans up after an error. Only a resource from outside needs context_defer. */
#ifndef LANG_BASE_CONTEXT_H
#define LANG_BASE_CONTEXT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lang/base/source.h"

#define PRINTF_LIKE(format_index, first_argument) \
    __attribute__((format(printf, format_index, first_argument)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* "No index", for any 32-bit index. */
#define NONE UINT32_MAX

typedef struct Arena Arena;
typedef struct Context Context;
typedef struct Interner Interner;

/* The values are the exit statuses. */
typedef enum { STATUS_YES, STATUS_NO, STATUS_BAD_INPUT, STATUS_LIMIT } Status;

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* Later ones are dropped. */
enum { MOST_WARNINGS = 50 };

typedef struct {
    size_t memory;           /* --max-memory */
    uint64_t steps;          /* --max-steps */
    uint32_t states;         /* --max-states */
    uint32_t rules;          /* --max-rules */
    uint32_t nesting;        /* --max-nesting */
    uint32_t repeat;         /* --max-repeat */
    uint32_t layout_seconds; /* --max-layout-time */
} Limits;

/* How the caller hears from the compiler. Either function may be NULL. */
typedef struct {
    void (*diagnose)(void *data, Severity severity, Location at, const char *message);
    void (*progress)(void *data, const char *unit, uint64_t count);
    void *data;
} Listener;

typedef void Work(void *data);

typedef struct Deferred {
    Work *release;
    void *data;
    struct Deferred *older;
} Deferred;

struct Context {
    Limits limits;
    Listener listener;
    bool bytes;       /* a symbol is a byte, not a code point */
    Location subject; /* what is being worked on: the place of errors that name none */
    uint32_t error_count, warning_count;
    Arena *lasting;  /* lives as long as the context */
    Interner *words; /* the names of word symbols */

    size_t memory_used;
    uint64_t allocation_count;
    uint64_t failing_allocation; /* tests make the allocation with this number fail; 0 for none */
    Arena *newest_arena;
    uint64_t arena_count;
    Deferred *deferred;
    jmp_buf *escape, *budget_escape;
    uint32_t state_budget;
    Status failure;
};

Context context_make(Listener listener);
void context_release(Context *context);

/* Calls `work`. Gives STATUS_YES if it returns, else the status that it failed with. */
Status context_run(Context *context, Work *work, void *data);

/* Calls `work`, but abandons it quietly and gives false if it builds a machine of more than
 * `budget` states, or fails context_check_steps. The arenas that it made are then freed. */
bool context_within_states(Context *context, uint32_t budget, Work *work, void *data);

/* Reports and goes on. A reader that has reported errors ends with context_unwind. */
void context_report(Context *context, Severity severity, Location at, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Reports an error and unwinds. NOWHERE stands for the context's subject. */
_Noreturn void context_fail(Context *context, Status status, Location at, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* For when the system, not the budget, has refused an allocation. */
_Noreturn void context_fail_for_memory(Context *context);
_Noreturn void context_unwind(Context *context, Status status);

/* Each fails with a message that names the limit and its flag. */
void context_check_states(Context *context, uint64_t count);
void context_check_rules(Context *context, uint64_t count);
void context_check_steps(Context *context, uint64_t count);
void context_check_nesting(Context *context, uint32_t depth, Location at);

/* Cheap enough to call once for each state or step. */
void context_progress(Context *context, const char *unit, uint64_t count);

/* Has `release` called at the matching context_undefer, or when a failure unwinds past it.
 * `slot` must live until then. */
void context_defer(Context *context, Deferred *slot, Work *release, void *data);
void context_undefer(Context *context);

#endif
