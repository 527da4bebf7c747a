/* Runs generated matchers, and prints their answers as tests/tools/oracle.cc prints RE2's.
 *
 * Each line of input is "SUBJECT QUERIES": a number, and a file of lines "FROM xHEX". Each line of
 * output has the answers of match, find, captures, next and the stream, with tabs between. */
#define _DEFAULT_SOURCE /* NOLINT: for MAP_ANONYMOUS */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "lang/base/random.h"
#include "tests/differential/subject.h"

enum { MOST_GROUPS = 2048, MOST_QUERIES = 100000, PAGES = 65536, LONGEST_TEXT = 64 * PAGES };

typedef struct {
    size_t from, size;
    char *text;
} Query;

static Query queries[MOST_QUERIES];
static size_t query_count;
static Random random_source;

static void *checked(void *pointer)
{
    if (!pointer || pointer == MAP_FAILED) {
        perror("driver");
        exit(2);
    }
    return pointer;
}

/* A copy with nothing readable beside it, until the next call. Without AddressSanitizer it touches
 * a forbidden page, at one end or the other. */
static const char *isolated(const char *text, size_t size)
{
    static char *room;
#ifdef ON_THE_HEAP
    free(room);
    room = checked(malloc(size + (size == 0)));
    return (char *)memcpy(room, text, size) + (size == 0);
#else
    if (!room) {
        room = checked(
            mmap(NULL, LONGEST_TEXT + 2 * PAGES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
        room += PAGES;
        checked(mprotect(room, LONGEST_TEXT, PROT_READ | PROT_WRITE) == 0 ? room : NULL);
    }
    return memcpy(random_below(&random_source, 4) ? room + LONGEST_TEXT - size : room, text, size);
#endif
}

static int hex_digit(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

static void read_queries(const char *path)
{
    static char line[2 * LONGEST_TEXT];
    while (query_count > 0)
        free(queries[--query_count].text);
    FILE *file = checked(fopen(path, "r"));
    while (query_count < MOST_QUERIES && fgets(line, sizeof line, file)) {
        const char *hex = strchr(line, 'x') + 1;
        Query *query = &queries[query_count++];
        query->from = strtoul(line, NULL, 10);
        query->size = strlen(hex) / 2;
        query->text = checked(malloc(query->size + 1));
        for (size_t i = 0; i < query->size; i++)
            query->text[i] = (char)(16 * hex_digit(hex[2 * i]) + hex_digit(hex[2 * i + 1]));
    }
    fclose(file);
}

static void print_search(Search *search, int is_lexer)
{
    static Span spans[MOST_GROUPS];
    for (const Query *query = queries; search && query < queries + query_count; query++) {
        int count = search(isolated(query->text, query->size), query->size, query->from, spans);
        if (is_lexer) {
            printf("%d ", count);
            count = count > 0;
        }
        for (int i = 0; i < count; i++)
            if (spans[i].start == (size_t)-1 && spans[i].end == (size_t)-1)
                fputs("- ", stdout);
            else
                printf("%zu,%zu ", spans[i].start, spans[i].end);
        putchar(';');
    }
    putchar('\t');
}

/* Feeds pieces of up to `most` bytes. Gives the verdict, and in *hopeful how many bytes were fed
 * before the piece that ended all hope; or -1 if the stream contradicts itself. */
static int stream(const Subject *subject, const Query *query, uint32_t most, size_t *hopeful)
{
    int hope = 1;
    *hopeful = 0;
    subject->begin();
    for (size_t at = 0; at < query->size;) {
        size_t size = most == 1 ? 1 : random_below(&random_source, most + 1);
        size = size < query->size - at ? size : query->size - at;
        const int fed = subject->feed(isolated(query->text + at, size), size);
        if (fed > hope)
            return -1;
        hope = fed;
        at += size;
        *hopeful = hope ? at : *hopeful;
        if (!hope && at > *hopeful + 8)
            break;
    }
    return subject->end() > hope ? -1 : subject->end();
}

/* The verdicts, if every way of cutting gives the same; then how long hope lasted. */
static void print_stream(const Subject *subject)
{
    static size_t hopeful[MOST_QUERIES];
    for (size_t i = 0; subject->begin && i < query_count; i++) {
        size_t unused;
        const int verdict = stream(subject, &queries[i], 1, &hopeful[i]);
        const int agrees =
            stream(subject, &queries[i], 5, &unused) == verdict &&
            stream(subject, &queries[i], 2 + 2 * (uint32_t)queries[i].size, &unused) == verdict;
        printf("%d;", agrees ? verdict : -1);
    }
    putchar('\t');
    for (size_t i = 0; subject->begin && i < query_count; i++)
        printf("%zu;", hopeful[i]);
}

int main(void)
{
    char line[4096], loaded[4096] = "";
    while (fgets(line, sizeof line, stdin)) {
        char *path = NULL;
        const Subject *subject = &subjects[strtoul(line, &path, 10)];
        path[strcspn(path, "\n")] = '\0';
        if (strcmp(++path, loaded) != 0)
            read_queries(memcpy(loaded, path, strlen(path) + 1));
        for (const Query *query = queries; subject->match && query < queries + query_count; query++)
            printf("%d;", subject->match(isolated(query->text, query->size), query->size));
        putchar('\t');
        print_search(subject->find, 0);
        print_search(subject->captures, 0);
        print_search(subject->next, 1);
        print_stream(subject);
        putchar('\n');
        fflush(stdout);
    }
    return 0;
}
