#include "tests/support/fixture.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lang/base/child.h"

enum { MORE_THAN_A_PIPE_HOLDS = 300000 };

static void write_much_to_both(void *data)
{
    (void)data;
    for (int i = 0; i < MORE_THAN_A_PIPE_HOLDS / 10; i++) {
        child_write("012345678\0", 10);
        child_say("0123456789");
    }
}

static void refuse(void *context)
{
    context_fail(context, STATUS_BAD_INPUT, NOWHERE, "no such thing");
}

static void need_many_states(void *context)
{
    context_check_states(context, UINT32_MAX);
}

static void leave(void *data)
{
    (void)data;
    _Exit(EXIT_FAILURE);
}

static void crash(void *data)
{
    (void)data;
    child_write("part", strlen("part"));
    raise(SIGKILL);
}

static void hang(void *data)
{
    (void)data;
    for (;;)
        pause();
}

TEST(both_streams_arrive_whole)
{
    const ChildResult result = child_run(arena, write_much_to_both, NULL, 0);
    assert_int_equal(result.end, CHILD_DONE);
    assert_int_equal(result.output.count, MORE_THAN_A_PIPE_HOLDS);
    assert_int_equal(result.messages.count, MORE_THAN_A_PIPE_HOLDS);
}

TEST(a_refusal_brings_its_message_and_reports_nothing)
{
    const ChildResult result = child_run(arena, refuse, arena->context, 0);
    assert_int_equal(result.end, CHILD_REFUSED);
    assert_string_equal(text_string(&result.messages), "no such thing");
    assert_int_equal(child_run(arena, need_many_states, arena->context, 0).end, CHILD_AT_LIMIT);
    assert_string_equal(fixture->diagnostics, "");
}

TEST(an_exit_a_crash_and_a_hang_are_contained)
{
    assert_int_equal(child_run(arena, leave, NULL, 0).end, CHILD_CRASHED);
    const ChildResult crashed = child_run(arena, crash, NULL, 0);
    assert_int_equal(crashed.end, CHILD_CRASHED);
    assert_string_equal(text_string(&crashed.output), "part");
    assert_int_equal(child_run(arena, hang, NULL, 1).end, CHILD_TIMED_OUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_streams_arrive_whole),
        cmocka_unit_test(a_refusal_brings_its_message_and_reports_nothing),
        cmocka_unit_test(an_exit_a_crash_and_a_hang_are_contained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
