#define _DEFAULT_SOURCE /* NOLINT: the system's own name, for madvise */
#include "lang/base/arena.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* An allocation this large gets a block to itself, so that it can grow in place. Under a
 * sanitizer all do, so that an overrun is seen. */
#ifdef NERODE_SANITIZE
enum { OWN_BLOCK_SIZE = 1 };
#else
enum { OWN_BLOCK_SIZE = 4096 };
#endif
enum {
    FIRST_CHUNK_SIZE = 4096,
    LARGEST_CHUNK_SIZE = 1 << 18,
    HUGE_BLOCK_SIZE = 16 << 20,
    ALIGNMENT = 8
};

struct ArenaBlock {
    ArenaBlock *older, *newer;
    size_t size;
    uint64_t items[];
};

static _Noreturn void fail_over_budget(Context *context)
{
    const size_t limit = context->limits.memory;
    const unsigned shift = limit % (1U << 20) == 0 ? 20 : 0;
    context_fail(context, STATUS_LIMIT, NOWHERE,
                 "this needs more than the limit of %zu %s of memory; --max-memory moves it",
                 limit >> shift, shift ? "MiB" : "bytes");
}

static void check_budget(Context *context, uint64_t more)
{
    if (context->memory_used > context->limits.memory ||
        more > context->limits.memory - context->memory_used)
        fail_over_budget(context);
}

void arena_expect(const Arena *arena, uint64_t size)
{
    check_budget(arena->context, size);
}

/* Faulting in and walking a table of gigabytes by small pages can cost more than filling it. */
static void ask_for_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t before = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)memory - before, before + size, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

/* The one place where memory comes from the system. A fresh block is zeroed. */
static void *obtain(Context *context, void *old, size_t old_size, size_t size)
{
    check_budget(context, size - old_size);
    void *memory = NULL;
    if (++context->allocation_count != context->failing_allocation)
        memory = old ? realloc(old, size) : calloc(1, size);
    if (!memory)
        context_fail_for_memory(context);
    if (size >= HUGE_BLOCK_SIZE)
        ask_for_huge_pages(memory, size);
    context->memory_used += size - old_size;
    return memory;
}

static void link_block(Arena *arena, ArenaBlock *block)
{
    if (block->older)
        block->older->newer = block;
    *(block->newer ? &block->newer->older : &arena->blocks) = block;
}

static void *add_block(Arena *arena, size_t size)
{
    ArenaBlock *block = obtain(arena->context, NULL, 0, sizeof *block + size);
    block->older = arena->blocks;
    block->size = sizeof *block + size;
    link_block(arena, block);
    return block->items;
}

static ArenaBlock *block_of(void *items)
{
    return (void *)((char *)items - offsetof(ArenaBlock, items));
}

static void free_block(Arena *arena, ArenaBlock *block)
{
    arena->context->memory_used -= block->size;
    free(block);
}

Arena *arena_new(Context *context)
{
    Arena *arena = obtain(context, NULL, 0, sizeof *arena);
    *arena = (Arena){.context = context,
                     .chunk_size = FIRST_CHUNK_SIZE,
                     .serial = ++context->arena_count,
                     .older = context->newest_arena};
    if (arena->older)
        arena->older->newer = arena;
    context->newest_arena = arena;
    return arena;
}

void arena_free(Arena *arena)
{
    for (ArenaBlock *block = arena->blocks, *older; block; block = older) {
        older = block->older;
        free_block(arena, block);
    }
    if (arena->older)
        arena->older->newer = arena->newer;
    *(arena->newer ? &arena->newer->older : &arena->context->newest_arena) = arena->older;
    arena->context->memory_used -= sizeof *arena;
    free(arena);
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX)
        fail_over_budget(arena->context);
    if (total >= OWN_BLOCK_SIZE)
        return add_block(arena, total);

    total = (total + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (total >= arena->free_size) {
        arena->free_space = add_block(arena, arena->chunk_size);
        arena->free_size = arena->chunk_size;
        arena->chunk_size = MIN(arena->chunk_size * 2, LARGEST_CHUNK_SIZE);
    }
    void *items = arena->free_space;
    arena->free_space += total;
    arena->free_size -= total;
    return items;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_alloc(arena, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

void *arena_grow(Arena *arena, void *items, size_t old_size, size_t new_size)
{
    if (old_size < OWN_BLOCK_SIZE) {
        void *grown = arena_alloc(arena, new_size, 1);
        return old_size > 0 ? memcpy(grown, items, old_size) : grown;
    }
    ArenaBlock *block = block_of(items);
    block = obtain(arena->context, block, block->size, sizeof *block + new_size);
    block->size = sizeof *block + new_size;
    link_block(arena, block);
    return block->items;
}

void arena_discard(Arena *arena, void *items, size_t size)
{
    if (size < OWN_BLOCK_SIZE)
        return;
    ArenaBlock *block = block_of(items);
    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &arena->blocks) = block->older;
    free_block(arena, block);
}

char *arena_string(Arena *arena, const char *text, size_t size)
{
    char *copy = arena_alloc(arena, size + 1, 1);
    return size > 0 ? memcpy(copy, text, size) : copy;
}
