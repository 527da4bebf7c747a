/* Memory that is freed all at once, and charged to the context's budget.
 *
 * A function that builds something takes the arena for its result as its first argument, and
 * reaches the context through it. No allocation returns NULL: a failure unwinds. */
#ifndef LANG_BASE_ARENA_H
#define LANG_BASE_ARENA_H

#include "lang/base/context.h"

typedef struct ArenaBlock ArenaBlock;

struct Arena {
    Context *context;
    ArenaBlock *blocks;
    char *free_space;
    size_t free_size, chunk_size;
    uint64_t serial;
    Arena *older, *newer;
};

Arena *arena_new(Context *context);
void arena_free(Arena *arena);

/* Fails now, rather than after the work, if so many more bytes would pass the budget. */
void arena_expect(const Arena *arena, uint64_t size);

/* Zeroed. */
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Grows an allocation of exactly `old_size` bytes. It may move; the new part is not zeroed. */
void *arena_grow(Arena *arena, void *items, size_t old_size, size_t new_size)
    __attribute__((returns_nonnull));

/* Gives a large allocation of exactly `size` bytes back early. A small one stays. */
void arena_discard(Arena *arena, void *items, size_t size);

char *arena_string(Arena *arena, const char *text, size_t size) __attribute__((returns_nonnull));

#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
#define COPY_ARRAY(arena, Type, items, count) \
    ((Type *)arena_copy(arena, items, count, sizeof(Type)))

#endif
