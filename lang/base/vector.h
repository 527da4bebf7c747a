/* Growing arrays in an arena. A zeroed vector is empty; one vector keeps to one arena. */
#ifndef LANG_BASE_VECTOR_H
#define LANG_BASE_VECTOR_H

#include "lang/base/arena.h"

#define VECTOR(Type)              \
    struct {                      \
        Type *items;              \
        uint32_t count, capacity; \
    }

typedef VECTOR(uint32_t) Indices;
typedef VECTOR(const char *) Names;
typedef VECTOR(bool) Flags;

#define VECTOR_RESERVE(arena, vector, needed)                                                     \
    ((size_t)(needed) > (vector).capacity                                                         \
         ? (void)((vector).items = vector_grow(arena, (vector).items, &(vector).capacity, needed, \
                                               sizeof *(vector).items))                           \
         : (void)0)

/* The item is evaluated after the vector has grown, so it must not push to the same vector. */
#define PUSH(arena, vector, ...)                                \
    (VECTOR_RESERVE(arena, vector, (size_t)(vector).count + 1), \
     (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)
#define POP(vector) ((vector).items[--(vector).count])
#define LAST(vector) ((vector).items[(vector).count - 1])

void *vector_grow(Arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size)
    __attribute__((returns_nonnull));

/* Sorts in rising order, drops repeats, and gives the new count. */
uint32_t indices_sort_unique(uint32_t *items, uint32_t count);

/* An array of `count` copies of `value`. */
uint32_t *indices_filled(Arena *arena, size_t count, uint32_t value);

/* qsort, which also takes an empty vector's null pointer. */
void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* -1, 0 or 1, for comparison functions. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

#endif
