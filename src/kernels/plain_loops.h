/* Kernels that the compiler vectorises by itself. Each version compiles these for its own vectors.
 */
#ifndef KERNELS_PLAIN_LOOPS_H
#define KERNELS_PLAIN_LOOPS_H

#include <math.h>

#include "kernels/kernels.h"

#define PLAIN_LOOP static inline __attribute__((always_inline))

/* The error of a height has two parts: that of the normal, times the way from the line's point, and
 * that of the two points, times the normal. */
PLAIN_LOOP void transform_lines(const LocalFrame *from,
                                const RoundedLine *const lines[BLOCK_RANGES], Equations *block) {
    const LocalFrame frame = *from;
    double normal[2][BLOCK_RANGES], way[2][BLOCK_RANGES], size[2][BLOCK_RANGES];
    for (int i = 0; i < BLOCK_RANGES; i++)
        for (int axis = 0; axis < 2; axis++) {
            normal[axis][i] = lines[i]->normal[axis];
            way[axis][i] = lines[i]->through[axis];
            size[axis][i] = lines[i]->size[axis];
        }
    for (int i = 0; i < BLOCK_RANGES; i++) {
        double x = way[0][i] - frame.origin[0], y = way[1][i] - frame.origin[1];
        double first = (normal[0][i] + frame.slope * normal[1][i]) * frame.units[0];
        double second = normal[1][i] * frame.units[1];
        double length = fabs(first) + fabs(second) + 0x1p-800;
        double error =
            frame.error *
            (size[0][i] * (fabs(x) + frame.radius[0]) + size[1][i] * (fabs(y) + frame.radius[1]) +
             fabs(normal[0][i]) * frame.size[0] + fabs(normal[1][i]) * frame.size[1]);
        /* 1 if the error is small enough, and else 0, without a branch. */
        double is_sure = 0.5 + copysign(0.5, LEAST_MARGIN * length - error - 0x1p-800);
        double scale = is_sure / length, offset = scale * (normal[0][i] * x + normal[1][i] * y);
        block->normal[0][i] = (float)(scale * first);
        block->normal[1][i] = (float)(scale * second);
        block->offset[i] = (float)offset;
    }
}

/* Each range ends up on a bit of its own lane modulo 4, and each quarter of
 * the sketch takes one of those four classes. So the first quarter is a sketch of a quarter of the
 * ranges, even if similar ones share a word. */
PLAIN_LOOP void fold_words(const uint64_t *words, const uint64_t *masks, size_t blocks,
                           FoldedSides *sketch) {
    enum {
        TURN = 28
    };
    uint64_t halves[2][GROUP_BLOCKS] = {{0}};
    for (size_t first = 0; first < blocks; first += GROUP_BLOCKS)
        for (size_t i = 0; i < GROUP_BLOCKS; i++) {
            uint64_t old = halves[0][i];
            halves[0][i] = halves[1][i];
            halves[1][i] =
                (old << TURN | old >> (64 - TURN)) ^ (words[first + i] & masks[first + i]);
        }
    for (int quarter = 0; quarter < 4; quarter++)
        for (int word = 0; word < SHORT_WORDS; word++) {
            uint64_t bits = 0;
            for (int part = 0; part < 4; part++)
                bits |= (halves[part / 2][part % 2 * 4 + word] >> quarter & 0x1111111111111111)
                        << part;
            sketch->words[SHORT_WORDS * quarter + word] = bits;
        }
}

/* The last step of `nearest`. The keys differ. */
PLAIN_LOOP void sort_lanes(const uint64_t least[NEAR_LANES], int32_t keys[NEAR_LANES]) {
    int32_t unsorted[NEAR_LANES], ranks[NEAR_LANES] = {0};
    for (int lane = 0; lane < NEAR_LANES; lane++)
        unsorted[lane] = (int32_t)least[lane];
    for (int other = 0; other < NEAR_LANES; other++)
        for (int lane = 0; lane < NEAR_LANES; lane++)
            ranks[lane] += unsorted[other] < unsorted[lane];
    for (int lane = 0; lane < NEAR_LANES; lane++)
        keys[ranks[lane]] = unsorted[lane];
}

#endif
