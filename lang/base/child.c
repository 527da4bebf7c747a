#include "lang/base/child.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { OUTPUT, MESSAGES, STREAM_COUNT };
enum { READ_END, WRITE_END };
enum { EXIT_REFUSED = 64, EXIT_AT_LIMIT }; /* none of Graphviz's own */

typedef struct {
    int pipes[STREAM_COUNT][2]; /* -1 where closed */
    pid_t process;              /* -1 unless it is yet to be waited for */
    int status;
} Child;

static void write_all(int file, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(file, bytes, size);
        if (written < 0 && errno != EINTR)
            _exit(EXIT_FAILURE);
        bytes += MAX(written, 0);
        size -= (size_t)MAX(written, 0);
    }
}

void child_write(const void *bytes, size_t size)
{
    write_all(STDOUT_FILENO, bytes, size);
}

void child_say(const char *message)
{
    write_all(STDERR_FILENO, message, strlen(message));
}

int child_say_fragment(char *fragment)
{
    child_say(fragment);
    return 0;
}

static void pass_on_diagnostic(void *data, Severity severity, Location at, const char *message)
{
    (void)data, (void)severity, (void)at;
    child_say(message);
}

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* The child times itself, so it ends even if its parent is killed (on Linux, at once). */
static _Noreturn void be_child(Child *child, Context *context, Work *work, void *data,
                               uint32_t seconds)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    close_end(&child->pipes[OUTPUT][READ_END]);
    close_end(&child->pipes[MESSAGES][READ_END]);
    dup2(child->pipes[OUTPUT][WRITE_END], STDOUT_FILENO);
    dup2(child->pipes[MESSAGES][WRITE_END], STDERR_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});

    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGALRM, SIG_DFL);
    alarm(seconds);

    context->listener = (Listener){.diagnose = pass_on_diagnostic};
    context->failing_allocation = 0; /* the parent would never see it counted */
    const Status status = context_run(context, work, data);
    _exit(status == STATUS_YES     ? EXIT_SUCCESS
          : status == STATUS_LIMIT ? EXIT_AT_LIMIT
                                   : EXIT_REFUSED);
}

static _Noreturn void fail_to_start(Context *context)
{
    context_fail(context, STATUS_LIMIT, NOWHERE, "cannot run a process for Graphviz: %s",
                 strerror(errno));
}

static void read_until_closed(Child *child, Text *const texts[STREAM_COUNT])
{
    while (child->pipes[OUTPUT][READ_END] >= 0 || child->pipes[MESSAGES][READ_END] >= 0) {
        struct pollfd ends[] = {{child->pipes[OUTPUT][READ_END], POLLIN, 0},
                                {child->pipes[MESSAGES][READ_END], POLLIN, 0}};
        if (poll(ends, STREAM_COUNT, -1) < 0 && errno != EINTR)
            fail_to_start(texts[OUTPUT]->arena->context);
        for (int stream = 0; stream < STREAM_COUNT; stream++) {
            if (!ends[stream].revents)
                continue;
            char buffer[1 << 14];
            const ssize_t size = read(ends[stream].fd, buffer, sizeof buffer);
            if (size > 0)
                text_add_bytes(texts[stream], buffer, (size_t)size);
            else if (size == 0 || errno != EINTR)
                close_end(&child->pipes[stream][READ_END]);
        }
    }
}

static void wait_for(Child *child)
{
    while (waitpid(child->process, &child->status, 0) < 0 && errno == EINTR)
        continue;
    child->process = -1;
}

static void release_child(void *data)
{
    Child *child = data;
    for (int stream = 0; stream < STREAM_COUNT; stream++) {
        close_end(&child->pipes[stream][READ_END]);
        close_end(&child->pipes[stream][WRITE_END]);
    }
    if (child->process > 0) {
        kill(child->process, SIGKILL);
        wait_for(child);
    }
}

ChildResult child_run(Arena *arena, Work *work, void *data, uint32_t seconds)
{
    Context *context = arena->context;
    Child child = {{{-1, -1}, {-1, -1}}, .process = -1, .status = -1};
    Deferred slot;
    context_defer(context, &slot, release_child, &child);
    /* An ignored SIGCHLD, which is inherited, would throw the child's status away. */
    signal(SIGCHLD, SIG_DFL);
    if (pipe(child.pipes[OUTPUT]) != 0 || pipe(child.pipes[MESSAGES]) != 0)
        fail_to_start(context);
    child.process = fork();
    if (child.process < 0)
        fail_to_start(context);
    if (child.process == 0)
        be_child(&child, context, work, data, seconds);

    close_end(&child.pipes[OUTPUT][WRITE_END]);
    close_end(&child.pipes[MESSAGES][WRITE_END]);
    ChildResult result = {CHILD_CRASHED, text_new(arena), text_new(arena)};
    read_until_closed(&child, (Text *const[]){&result.output, &result.messages});
    wait_for(&child);
    context_undefer(context);

    if (WIFEXITED(child.status) && WEXITSTATUS(child.status) == EXIT_SUCCESS)
        result.end = CHILD_DONE;
    else if (WIFEXITED(child.status) && WEXITSTATUS(child.status) == EXIT_REFUSED)
        result.end = CHILD_REFUSED;
    else if (WIFEXITED(child.status) && WEXITSTATUS(child.status) == EXIT_AT_LIMIT)
        result.end = CHILD_AT_LIMIT;
    else if (WIFSIGNALED(child.status) && WTERMSIG(child.status) == SIGALRM)
        result.end = CHILD_TIMED_OUT;
    return result;
}
