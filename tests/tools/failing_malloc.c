/* Preloaded, this makes one allocation of a program fail, wherever in it or its libraries that is.
 *
 * FAIL_ALLOCATION numbers the allocation, from 1. Once that has failed, the file named by
 * FAIL_MARK exists, so a test knows when it has run past the last one. It needs glibc. */
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);
/* NOLINTEND(bugprone-reserved-identifier) */

static long remaining;

/* The libraries' own constructors have run by now: a program cannot answer for those. */
__attribute__((constructor)) static void arm(void)
{
    const char *number = getenv("FAIL_ALLOCATION");
    remaining = number ? strtol(number, NULL, 10) : 0;
}

static bool fails(void)
{
    if (--remaining != 0)
        return false;
    const char *mark = getenv("FAIL_MARK");
    if (mark)
        close(open(mark, O_WRONLY | O_CREAT, 0600));
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : __libc_realloc(ptr, size);
}
