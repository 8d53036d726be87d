/* The hot loops of the search. Every version gives the same results: heights and their squares wrap
 * at 16 bits, and sums at 32. */
#ifndef SEARCH_KERNELS_H
#define SEARCH_KERNELS_H

#include "base/basics.h"

enum {
    MOST_MOVED = 8,     /* edges that one move replaces */
    BLOCK_LINES = 32,   /* lines in one word of sides */
    GROUP_BLOCKS = 8,   /* the words of a point come in whole groups */
    MOST_SPANNED = 4096 /* lines in one call for spans */
};

/* Of the lines in a block. */
static const int16_t PLACES[BLOCK_LINES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                            11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                            22, 23, 24, 25, 26, 27, 28, 29, 30, 31};

/* Edges that come and go, in turn: those at even places are added. */
typedef struct {
    int count;
    Edge edges[2 * MOST_MOVED];
} Exchange;

/* A line costs weight * max(0, height)^2, and is overloaded if its height is above `soft`. */
typedef struct {
    int16_t *height;
    const int16_t *weight;
    int16_t soft;
} Rows;

/* Span i adds step[i] to the heights from begin[i] to end[i] - 1. */
typedef struct {
    int count;
    int16_t begin[2 * MOST_MOVED], end[2 * MOST_MOVED], step[2 * MOST_MOVED];
} Spans;

/* Each point has a word for each block of lines: bit i is set if the point is left of line i, and
 * bit 32 + i if it is right of it. */
typedef struct {
    uint64_t *words;
    size_t blocks;
    bool crossing;
} Sides;

/* Line i is where x * normal[0][i] + y * normal[1][i] = offset[i]. */
typedef struct {
    float normal[2][BLOCK_LINES], offset[BLOCK_LINES];
} Equations;

/* The first two give the rise in cost. With `apply` they change the heights instead, and give the
 * rise in the number of overloaded lines. */
typedef struct {
    /* The spans end by `lines`, a multiple of BLOCK_LINES. */
    int32_t (*spans)(const Rows *rows, const Spans *spans, int32_t lines, bool apply);
    /* Adds the number of blocks in which the ends differ to *busy. */
    int32_t (*sides)(const Rows *rows, const Sides *sides, const Exchange *exchange, bool apply,
                     uint64_t *busy);
    /* The words of one point, without the lines that are within `margin` of it. */
    void (*locate)(const Equations *equations, size_t blocks, const float at[2], float margin,
                   uint64_t *words);
} Kernels;

const Kernels *kernels_choose(minstab_kernels level);

extern const Kernels AVX2_KERNELS, AVX512_KERNELS;

static inline const uint64_t *sides_of(const Sides *sides, int32_t point) {
    return sides->words + (size_t)point * sides->blocks;
}

static inline uint32_t either_side(uint64_t word) {
    return (uint32_t)(word | word >> BLOCK_LINES);
}

/* The lines of a block on which an edge has the coefficient 1, from the words of its ends. */
static inline uint32_t lines_hit(bool crossing, uint64_t a, uint64_t b) {
    return crossing ? either_side(a & (b << BLOCK_LINES | b >> BLOCK_LINES)) : ~either_side(a & b);
}

/* Under crossing, those on which it has -1. */
static inline uint32_t lines_along(uint64_t a, uint64_t b) {
    return ~either_side(a | b);
}

#endif
