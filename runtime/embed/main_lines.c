/* Prints the lines that match. The status is 0 if there was one, 1 if not, 2 after an error, and 3
 * if a line got no answer. */
#include "runtime/embed/main_input.h"

#ifndef P_GENERATED
int P_match(const char *s, size_t n);
#endif

static int P_main_line(P_main_input *input, const char *line, size_t size, unsigned long number)
{
#ifdef P_TRANSLATES
    /* What is printed is the line's translation. */
    size_t needed = 0;
    char *output = NULL;
    int answer = P_translate(line, size, NULL, 0, &needed);
    if (answer > 0) {
        output = (char *)malloc(needed + 1);
        answer = output ? P_translate(line, size, output, needed, &size) : -1;
        line = output;
    }
#else
    const int answer = P_match(line, size);
#endif
    if (answer < 0) {
        fprintf(stderr, "%s:%lu: no answer: memory or the step limit ran out\n", input->name,
                number);
        input->failure = 3;
    } else if (answer) {
        fwrite(line, 1, size, stdout);
        putchar('\n');
    }
#ifdef P_TRANSLATES
    free(output);
#endif
    return answer > 0;
}

static int P_main_lines(P_main_input *input)
{
    unsigned long number = 0;
    size_t searched = 0;
    int found = 0;
    while (P_main_read(input)) {
        const char *line = input->bytes, *end = input->bytes + input->size;
        const char *newline = (const char *)memchr(line + searched, '\n', input->size - searched);
        while (newline) {
            found |= P_main_line(input, line, (size_t)(newline - line), ++number);
            line = newline + 1;
            newline = (const char *)memchr(line, '\n', (size_t)(end - line));
        }
        searched = input->size = (size_t)(end - line);
        if (line != input->bytes)
            memmove(input->bytes, line, input->size);
    }
    if (input->size > 0)
        found |= P_main_line(input, input->bytes, input->size, ++number);
    return found;
}

int main(int argc, char **argv)
{
    const int count = P_main_each(argc, argv, P_main_lines);
    return count < 0 ? -count : count == 0;
}
