/* The hot loops of the search. Every version gives the same results: heights and their squares wrap
 * at 16 bits, and sums at 32. */
#ifndef KERNELS_KERNELS_H
#define KERNELS_KERNELS_H

#include "kernels/sides.h"

enum {
    MOST_MOVED = 8, /* edges that one move replaces */

    MOST_SPANNED = 4096 /* lines in one call for spans */
};

/* Of the lines in a block. */
static const int16_t PLACES[BLOCK_RANGES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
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
} PenaltyRows;

/* Span i adds step[i] to the heights from begin[i] to end[i] - 1. */
typedef struct {
    int count;
    int16_t begin[2 * MOST_MOVED], end[2 * MOST_MOVED], step[2 * MOST_MOVED];
} Spans;

/* Line i is where x * normal[0][i] + y * normal[1][i] = offset[i]. */
typedef struct {
    float normal[2][BLOCK_RANGES], offset[BLOCK_RANGES];
} Equations;

/* The point p is at the height normal . (p - through). A component of the normal has an error of at
 * most its `size` times the relative error of the points. */
typedef struct {
    double normal[2], through[2], size[2];
} RoundedLine;

/* With (x, y) a point less the origin, it is at (x, y - slope * x) in the frame, over the units. */
typedef struct {
    double origin[2], slope, units[2], scales[2]; /* the scales are the units' inverses */
    /* Of the points that floats may decide: their most distance from the origin, and most size. */
    double radius[2], size[2];
    double error; /* a generous multiple of the points' relative error */
} LocalFrame;

/* In a frame, floats decide the sides of points up to the first distance from the origin. The
 * doubles add less than the second to the error of a height. */
#define MOST_LOCAL_DISTANCE 0x1p20
#define LEAST_MARGIN 0x1p-17

/* A point's side of a line is sure if it lies more than `margin` from it. */
typedef struct {
    float at[2], margin;
} PlacedPoint;

enum {
    SHORT_WORDS = 4, /* of a sketch: they tell the nearest points roughly */
    NEAR_LANES = 32,
    NEAR_PLACE_BITS = 20,
    NO_NEAR_KEY = 1 << 30
};

/* The short sketches of some points. A key is a point's place, plus NO_NEAR_KEY to pass it over. */
typedef struct {
    uint64_t words[SHORT_WORDS][NEAR_LANES], keys[NEAR_LANES];
} ShortSketches;

/* The first two give the rise in cost. With `apply` they change the heights instead, and give the
 * rise in the number of overloaded lines. */
typedef struct {
    /* The spans end by `lines`, a multiple of BLOCK_RANGES. */
    int32_t (*spans)(const PenaltyRows *rows, const Spans *spans, int32_t lines, bool apply);
    /* Adds the number of blocks in which the ends differ to *busy. */
    int32_t (*sides)(const PenaltyRows *rows, const SideMatrix *sides, const Exchange *exchange,
                     bool apply, uint64_t *busy);
    /* One block of lines in a frame, each with a normal of Manhattan length 1. A line whose error
     * may pass LEAST_MARGIN gets a normal of 0, so that no side is sure. */
    void (*transform)(const LocalFrame *frame, const RoundedLine *const lines[BLOCK_RANGES],
                      Equations *block);
    /* Fills in a row for each point, with the sides that are sure. Where a point has others, it
     * sets the bit of their group, modulo 64, in its `unsure`. */
    void (*locate)(const Equations *equations, const PlacedPoint *points, int32_t count,
                   const SideMatrix *sides, uint64_t *unsure);
    /* For each range of the group that begins with this block: the sum over the edges of the
     * difference between the sides of their ends. */
    void (*separations)(const SideMatrix *sides, size_t block, const Edge *edges, int32_t count,
                        int32_t sums[GROUP_RANGES]);
    int (*differing_bits)(const FoldedSides *a, const FoldedSides *b);
    /* The least key of each lane, in rising order. A key is first XORed with `place`, so that equal
     * points do not all choose the same few, and gets its bits' distance from `own` above the
     * place.
     */
    void (*nearest)(const ShortSketches *rows, size_t count, const uint64_t own[SHORT_WORDS],
                    uint64_t place, int32_t keys[NEAR_LANES]);
    /* The sketch of a point, from its words of sides and the ranges whose bits are in `masks`. */
    void (*fold)(const uint64_t *words, const uint64_t *masks, size_t blocks, FoldedSides *sketch);
} Kernels;

const Kernels *kernels_choose(minstab_kernels level);

extern const Kernels AVX2_KERNELS, AVX512_KERNELS, NEON_KERNELS;

#endif
