#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

typedef struct ArenaBlock {
    _Alignas(max_align_t) struct ArenaBlock *previous;
    struct ArenaBlock *next;
} ArenaBlock;

static bool block_size(size_t count, size_t size, size_t *bytes) {
    return !__builtin_mul_overflow(count, size, bytes) &&
           !__builtin_add_overflow(*bytes, sizeof(ArenaBlock), bytes) && *bytes <= PTRDIFF_MAX;
}

static void *attach(Arena *arena, ArenaBlock *block) {
    block->previous = NULL;
    block->next = arena->first;
    if (arena->first)
        arena->first->previous = block;
    arena->first = block;
    return block + 1;
}

static ArenaBlock *detach(Arena *arena, void *memory) {
    ArenaBlock *block = (ArenaBlock *)memory - 1;
    if (block->previous)
        block->previous->next = block->next;
    else
        arena->first = block->next;
    if (block->next)
        block->next->previous = block->previous;
    return block;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    ArenaBlock *block = block_size(count, size, &bytes) ? calloc(1, bytes) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    return attach(arena, block);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_allocate(arena, count, size);
    if (copy && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

void arena_release(Arena *arena, void *block) {
    if (block)
        free(detach(arena, block));
}

void arena_free(Arena *arena) {
    /* The arena may itself live in one of its blocks. */
    ArenaBlock *block = arena->first;
    *arena = (Arena){0};
    while (block) {
        ArenaBlock *next = block->next;
        free(block);
        block = next;
    }
}

minstab_status arena_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size) {
    void *memory = NULL;
    memcpy(&memory, items, sizeof memory);
    size_t count = MAX(wanted, *capacity + *capacity / 2 + 8);
    size_t bytes = 0;
    ArenaBlock *old = memory ? detach(arena, memory) : NULL;
    ArenaBlock *block = block_size(count, size, &bytes) ? realloc(old, bytes) : NULL;
    if (!block) {
        if (old)
            attach(arena, old);
        arena->failed = true;
        return MINSTAB_ERROR_MEMORY;
    }
    memory = attach(arena, block);
    memcpy(items, &memory, sizeof memory);
    *capacity = count;
    return MINSTAB_OK;
}
