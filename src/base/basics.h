/* Types and helpers that every module uses. */
#ifndef BASE_BASICS_H
#define BASE_BASICS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "minstab.h"

__extension__ typedef __int128 int128;
__extension__ typedef unsigned __int128 uint128;

typedef struct {
    int32_t a, b;
} Edge;

/* Counter-clockwise. */
typedef struct {
    int32_t a, b, c;
} Triangle;

/* Returns from the calling function if `call` fails. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        minstab_status tried = (call);                                                             \
        if (tried != MINSTAB_OK)                                                                   \
            return tried;                                                                          \
    } while (0)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline Edge edge_sorted(int32_t a, int32_t b) {
    return a < b ? (Edge){a, b} : (Edge){b, a};
}

/* One number for the directed pair. */
static inline uint64_t pair_key(int32_t a, int32_t b) {
    return (uint64_t)(uint32_t)a << 32 | (uint32_t)b;
}

/* One number for the undirected pair. */
static inline uint64_t edge_key(int32_t a, int32_t b) {
    return a < b ? pair_key(a, b) : pair_key(b, a);
}

#endif
