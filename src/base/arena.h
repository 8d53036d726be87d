/* An owner for allocations, so that one call frees them all on any path out. Each block is a
 * malloc of its own, which keeps the sanitizers effective. An arena serves one thread. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/basics.h"

/* Starts as {0}, and may be moved by assignment. */
typedef struct {
    struct ArenaBlock *first;
    bool failed; /* some allocation has failed: one test serves several in a row */
} Arena;

/* Zeroed memory, or NULL on failure. A count of 0 succeeds. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
/* Frees one block early. */
void arena_release(Arena *arena, void *block);
void arena_free(Arena *arena);

#define NEW(arena, type, count) ((type *)arena_allocate(arena, (size_t)(count), sizeof(type)))

static inline minstab_status arena_status(const Arena *arena) {
    return arena->failed ? MINSTAB_ERROR_MEMORY : MINSTAB_OK;
}

/* A growing array; starts as {0}. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* `items` is the address of the array's pointer. New room is not zeroed. */
minstab_status arena_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size);

/* Both give a minstab_status. */
#define RESERVE(arena, array, wanted)                                                              \
    ((size_t)(wanted) <= (array).capacity                                                          \
         ? MINSTAB_OK                                                                              \
         : arena_grow(arena, &(array).items, &(array).capacity, wanted, sizeof *(array).items))
#define PUSH(arena, array, ...)                                                                    \
    (RESERVE(arena, array, (array).count + 1) == MINSTAB_OK                                        \
         ? ((array).items[(array).count] = (__VA_ARGS__), (array).count++, MINSTAB_OK)             \
         : MINSTAB_ERROR_MEMORY)

typedef ARRAY(int32_t) IntArray;
typedef ARRAY(double) RealArray;
typedef ARRAY(Edge) EdgeArray;
typedef ARRAY(Triangle) TriangleArray;

#endif
