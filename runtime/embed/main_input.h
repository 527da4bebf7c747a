/* Reading the files of the command line, or standard input. */
#ifndef P_MAIN_INPUT_H
#define P_MAIN_INPUT_H

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
#endif

typedef struct {
    const char *name;
    FILE *file;
    char *bytes;
    size_t size, capacity;
    int failure; /* the exit status that it calls for, or 0 */
} P_main_input;

static void P_main_fail(P_main_input *input, const char *reason)
{
    fprintf(stderr, "%s: %s\n", input->name, reason);
    input->failure = 2;
}

/* Adds more of the file to the bytes. Gives 0 at its end, or after an error. */
static int P_main_read(P_main_input *input)
{
    size_t added;
    if (input->size == input->capacity) {
        const size_t capacity = input->capacity ? input->capacity * 2 : 65536;
        char *bytes = capacity > input->size ? (char *)realloc(input->bytes, capacity) : NULL;
        if (!bytes) {
            P_main_fail(input, "out of memory");
            return 0;
        }
        input->bytes = bytes;
        input->capacity = capacity;
    }
#if defined(__unix__) || defined(__APPLE__)
    /* fread would wait for a full buffer, and so answer a terminal or a pipe late. */
    if (input->file == stdin) {
        const ssize_t count = read(0, input->bytes + input->size, input->capacity - input->size);
        if (count < 0)
            P_main_fail(input, strerror(errno));
        input->size += count > 0 ? (size_t)count : 0;
        return count > 0;
    }
#endif
    added = fread(input->bytes + input->size, 1, input->capacity - input->size, input->file);
    if (added == 0 && ferror(input->file))
        P_main_fail(input, strerror(errno));
    input->size += added;
    return added > 0;
}

/* Has `work` read each input, and counts those where it gave 1. After a failure it gives the
 * exit status, negated. */
static int P_main_each(int argc, char **argv, int (*work)(P_main_input *))
{
    P_main_input input = {NULL, NULL, NULL, 0, 0, 0};
    int count = 0, failure = 0, i;
    for (i = 1; i < argc || i == 1; i++) {
        const int standard = i >= argc || strcmp(argv[i], "-") == 0;
        input.name = standard ? "(standard input)" : argv[i];
        input.file = standard ? stdin : fopen(argv[i], "rb");
        input.size = 0;
        input.failure = 0;
        if (input.file)
            count += work(&input);
        else
            P_main_fail(&input, strerror(errno));
        if (input.file && !standard)
            fclose(input.file);
        failure = failure ? failure : input.failure;
    }
    free(input.bytes);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("(standard output)");
        failure = 2;
    }
    return failure ? -failure : count;
}

#endif
