/* Counts the basic blocks that one call of re_find runs, if that was compiled with
 * -fsanitize-coverage=trace-pc: count_steps UNIT COPIES looks through so many copies of the unit,
 * and prints the count and whether there was a match. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/differential/subject.h"

int re_find(const char *s, size_t n, size_t from, Span *match);

static unsigned long long steps;

/* NOLINTBEGIN(bugprone-reserved-identifier): the compiler chooses the name */
void __sanitizer_cov_trace_pc(void);
void __sanitizer_cov_trace_pc(void)
{
    steps++;
}
/* NOLINTEND(bugprone-reserved-identifier) */

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    size_t size = strlen(argv[1]), copies = strtoul(argv[2], NULL, 10);
    char *text = malloc(size * copies + 1);
    if (!text)
        return 2;
    for (size_t i = 0; i < copies; i++)
        memcpy(text + i * size, argv[1], size + 1);
    Span match;
    int found = re_find(text, size * copies, 0, &match);
    printf("%llu %d\n", steps, found);
    free(text);
    return 0;
}
