/* Each file is written beside its place under another name. Only when all are written are they
 * renamed, and if one rename fails the earlier ones are undone. Devices, pipes and the standard
 * streams cannot be replaced, so they are written to. */
#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lang/base/path.h"

enum { MOST_LINKS = 40 };

typedef struct {
    const char *path; /* as the user gave it */
    const Text *text;
    int stream;        /* the standard stream that it is, or -1 */
    const char *place; /* the file to replace, past any links; NULL if it is written to */
    char *temporary, *backup;
    bool is_new, temporary_exists, backup_exists;
    mode_t mode;
} Target;

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static volatile sig_atomic_t interrupted_by;

static void note_interrupt(int signal_number)
{
    interrupted_by = signal_number;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static _Noreturn void fail_to_write(Context *context, const char *path, int error)
{
    /* Whoever closed the pipe has read all that they want. */
    if (error == EPIPE)
        context_unwind(context, STATUS_BAD_INPUT);
    context_fail(context, STATUS_BAD_INPUT, NOWHERE, "cannot write '%s': %s", path,
                 strerror(error));
}

/* The absolute path of the file that `path` leads to, even if that is not there yet. */
static const char *resolve(Arena *arena, const char *path)
{
    char buffer[PATH_MAX];
    const char *place = path;
    ssize_t size;
    for (int links = 0; (size = readlink(place, buffer, sizeof buffer)) >= 0; links++) {
        if (links == MOST_LINKS)
            fail_to_write(arena->context, path, ELOOP);
        place = path_beside(arena, place, arena_string(arena, buffer, (size_t)size));
    }
    if (!realpath(path_beside(arena, place, "."), buffer))
        fail_to_write(arena->context, path, errno);
    return format_string(arena, "%s/%s", buffer, path_file_name(place));
}

static void refuse_inputs(Context *context, const char *path, const struct stat *file, Names inputs)
{
    struct stat input;
    bool is_input = fstat(STDIN_FILENO, &input) == 0 && is_same_file(&input, file);
    for (uint32_t i = 0; i < inputs.count; i++)
        is_input |= stat(inputs.items[i], &input) == 0 && is_same_file(&input, file);
    if (is_input)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "the output '%s' is also an input, and would be lost", path);
}

static Target plan_target(Arena *arena, Output output, Names inputs)
{
    if (!output.path || strcmp(output.path, "-") == 0)
        return (Target){.path = "standard output", .text = output.text, .stream = STDOUT_FILENO};

    const mode_t mask = umask(0);
    umask(mask);
    Target target = {.path = output.path, .text = output.text, .stream = -1, .mode = 0666 & ~mask};
    struct stat file, stream;
    target.is_new = stat(output.path, &file) != 0;
    if (!target.is_new) {
        if (S_ISDIR(file.st_mode))
            fail_to_write(arena->context, output.path, EISDIR);
        if (S_ISREG(file.st_mode))
            refuse_inputs(arena->context, output.path, &file, inputs);
        for (int number = STDERR_FILENO; number >= STDOUT_FILENO; number--)
            if (fstat(number, &stream) == 0 && is_same_file(&file, &stream))
                target.stream = number;
        if (target.stream >= 0 || !S_ISREG(file.st_mode))
            return target;
        target.mode = file.st_mode & 0777;
    }
    target.place = resolve(arena, output.path);
    const char *pattern = path_beside(arena, target.place, ".nerode-XXXXXX");
    target.temporary = arena_string(arena, pattern, strlen(pattern));
    target.backup = NEW_ARRAY(arena, char, strlen(pattern) + sizeof "~");
    return target;
}

/* This and the next three give 0, or the reason for a failure. */
static int write_text(int file, const Text *text)
{
    for (size_t done = 0; done < text->count && !interrupted_by;) {
        const ssize_t size = write(file, text->items + done, text->count - done);
        if (size < 0 && errno != EINTR)
            return errno;
        done += size < 0 ? 0 : (size_t)size;
    }
    return interrupted_by ? EINTR : 0;
}

static int write_target(Target *target)
{
    if (target->stream >= 0)
        return write_text(target->stream, target->text);
    const int file = target->place ? mkstemp(target->temporary) : open(target->path, O_WRONLY);
    if (file < 0)
        return errno;
    if (target->place) {
        target->temporary_exists = true;
        /* Some file systems have no modes, and the text is still wanted there. */
        (void)fchmod(file, target->mode);
    }
    const int error = write_text(file, target->text);
    return close(file) != 0 && error == 0 ? errno : error;
}

/* The old file keeps a second name meanwhile, where the file system has hard links. */
static int put_in_place(Target *target)
{
    stpcpy(stpcpy(target->backup, target->temporary), "~");
    target->backup_exists = link(target->place, target->backup) == 0;
    target->temporary_exists = rename(target->temporary, target->place) != 0;
    return target->temporary_exists ? errno : 0;
}

static void clean_up(const Target *target, bool undo)
{
    if (target->temporary_exists)
        unlink(target->temporary);
    if (undo && target->is_new)
        unlink(target->place);
    else if (undo && target->backup_exists)
        rename(target->backup, target->place);
    else if (target->backup_exists)
        unlink(target->backup);
}

static int write_all(Target *targets, uint32_t count, const Target **failed)
{
    int error = 0;
    /* Files come first, since what has gone to a stream cannot be taken back. */
    for (int streams = 0; streams < 2; streams++)
        for (uint32_t i = 0; i < count && !error; i++)
            if ((targets[i].place == NULL) == streams)
                error = write_target(&targets[i]), *failed = &targets[i];

    uint32_t placed = 0;
    for (; placed < count && !error; placed += !error)
        if (targets[placed].place)
            error = put_in_place(&targets[placed]), *failed = &targets[placed];
    for (uint32_t i = 0; i < count; i++)
        if (targets[i].place)
            clean_up(&targets[i], error && i < placed);
    return error;
}

void outputs_write(Arena *arena, const Output *outputs, uint32_t count, Names inputs)
{
    Target *targets = NEW_ARRAY(arena, Target, count);
    for (uint32_t i = 0; i < count; i++) {
        targets[i] = plan_target(arena, outputs[i], inputs);
        for (uint32_t earlier = 0; earlier < i && targets[i].place; earlier++)
            if (targets[earlier].place && strcmp(targets[earlier].place, targets[i].place) == 0)
                context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                             "two outputs would both go to '%s'", targets[i].path);
    }

    struct sigaction saved[COUNT_OF(interrupts)];
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        sigaction(interrupts[i], NULL, &saved[i]);
        if (saved[i].sa_handler != SIG_IGN)
            sigaction(interrupts[i], &(struct sigaction){.sa_handler = note_interrupt}, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const Target *failed = NULL;
    const int error = write_all(targets, count, &failed);

    for (size_t i = 0; i < COUNT_OF(interrupts); i++)
        sigaction(interrupts[i], &saved[i], NULL);
    if (interrupted_by)
        raise(interrupted_by);
    if (error)
        fail_to_write(arena->context, failed->path, error);
}
