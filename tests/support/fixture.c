#include "tests/support/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/source_file.h"
#include "lang/front/read.h"

typedef struct {
    Fixture fixture;
    void (*body)(Fixture *fixture, Arena *arena);
} Call;

static void collect(void *data, Severity severity, Location at, const char *message)
{
    (void)severity, (void)at;
    Fixture *fixture = data;
    size_t used = strlen(fixture->diagnostics);
    if (used > sizeof fixture->diagnostics / 2)
        used = 0;
    snprintf(fixture->diagnostics + used, sizeof fixture->diagnostics - used, "%s\n", message);
}

static void call_body(void *data)
{
    Call *call = data;
    call->fixture.arena = arena_new(&call->fixture.context);
    call->body(&call->fixture, call->fixture.arena);
}

void fixture_run(void (*body)(Fixture *fixture, Arena *arena))
{
    /* Static, so that what a failed assertion leaves behind is released by the next test. */
    static Call call;
    context_release(&call.fixture.context);
    call = (Call){.body = body};
    call.fixture.context = context_make((Listener){.diagnose = collect, .data = &call.fixture});
    const Status status = context_run(&call.fixture.context, call_body, &call);
    context_release(&call.fixture.context);
    if (status != STATUS_YES)
        fail_msg("unwound with status %d: %s", status, call.fixture.diagnostics);
}

uint64_t fixture_scaled(uint32_t count)
{
    const char *scale = getenv("NERODE_TEST_SCALE");
    return count * (scale ? strtoull(scale, NULL, 10) : 1);
}

void fixture_run_trials(Arena *arena, uint32_t count, Trial *trial)
{
    for (uint64_t seed = 0; seed < fixture_scaled(count); seed++) {
        Arena *own = arena_new(arena->context);
        trial(own, &(Random){seed});
        arena_free(own);
    }
}

Trace *perhaps_trace(Arena *arena, Random *random)
{
    return random_below(random, 8) == 0 ? trace_new(arena) : NULL;
}

Language read_language(Arena *arena, const char *nrd)
{
    Program program = {0};
    nrd_read(arena, &program, source_from_text(arena, "test.nrd", nrd, strlen(nrd)),
             &(ReadOptions){0});
    assert_int_equal(LAST(program.definitions)->value->kind, EXPRESSION_LITERAL);
    return LAST(program.definitions)->value->literal;
}

const Regex *read_regex(Arena *arena, const char *pattern)
{
    return regex_read(arena, source_whole(source_from_text(arena, "-e", pattern, strlen(pattern))),
                      false);
}

Word read_word(Arena *arena, const char *text)
{
    return word_read(arena, text, strlen(text), false);
}

bool next_word(Arena *arena, Word *word, uint32_t symbol_count, uint32_t max_length)
{
    for (uint32_t i = word->count; i-- > 0;) {
        if (++word->items[i] < 'a' + symbol_count)
            return true;
        word->items[i] = 'a';
    }
    PUSH(arena, *word, 'a');
    return word->count <= max_length;
}
