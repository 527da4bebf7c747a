/* A generated matcher, behind functions that do not depend on its prefix. */
#ifndef TESTS_DIFFERENTIAL_SUBJECT_H
#define TESTS_DIFFERENTIAL_SUBJECT_H

#include <stddef.h>

typedef struct {
    size_t start, end;
} Span;

typedef int Search(const char *s, size_t n, size_t from, Span *spans);

/* A function that was not generated is NULL. `find` and `captures` give how many spans they set. */
typedef struct {
    int (*match)(const char *s, size_t n);
    Search *find, *captures, *next;
    void (*begin)(void);
    int (*feed)(const char *s, size_t n);
    int (*end)(void);
} Subject;

extern const Subject subjects[];

#define ADAPT_SEARCH(P, function, count, result)                                         \
    static int P##_adapted_##function(const char *s, size_t n, size_t from, Span *spans) \
    {                                                                                    \
        P##_span got[count] = {{0, 0}};                                                  \
        const int answer = P##_##function(s, n, from, got);                              \
        for (int i = 0; i < (count); i++)                                                \
            spans[i] = (Span){got[i].start, got[i].end};                                 \
        return (result);                                                                 \
    }

#define ADAPT_match(P)
#define ADAPT_find(P) ADAPT_SEARCH(P, find, 1, answer)
#define ADAPT_captures(P) ADAPT_SEARCH(P, captures, P##_GROUPS, answer *P##_GROUPS)
#define ADAPT_next(P) ADAPT_SEARCH(P, next, 1, answer)
#define ADAPT_stream(P)                                  \
    static P##_stream P##_the_stream;                    \
    static void P##_adapted_begin(void)                  \
    {                                                    \
        P##_begin(&P##_the_stream);                      \
    }                                                    \
    static int P##_adapted_feed(const char *s, size_t n) \
    {                                                    \
        return P##_feed(&P##_the_stream, s, n);          \
    }                                                    \
    static int P##_adapted_end(void)                     \
    {                                                    \
        return P##_end(&P##_the_stream);                 \
    }

#define FIELDS_match(P) .match = P##_match,
#define FIELDS_find(P) .find = P##_adapted_find,
#define FIELDS_captures(P) .captures = P##_adapted_captures,
#define FIELDS_next(P) .next = P##_adapted_next,
#define FIELDS_stream(P) \
    .begin = P##_adapted_begin, .feed = P##_adapted_feed, .end = P##_adapted_end,

#endif
