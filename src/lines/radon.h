/* Bounds on the loads of all lines of a trapezoid at once, by a discrete Radon transform. Its unit
 * square is cut into pixels: directions across, and slots of height upwards. */
#ifndef LINES_RADON_H
#define LINES_RADON_H

#include <math.h>

#include "lines/trapezoid.h"

enum {
    MOST_DIRECTIONS = 256,
    MOST_STRIPS = 512,
    SLOT_BLOCK = 64, /* four vectors of sums */
    MOST_PIXEL_SLOTS = 32 * SLOT_BLOCK,
    MOST_TRANSFORMED = INT16_MAX, /* segments: their sums have 16 bits */
    /* A dual line of more than this slope in the unit square is taken as vertical. */
    STEEPEST = 4
};

/* A strip holds dual lines of about one slope. Strips are cut evenly in d / (scale + |d|). */
typedef struct {
    int directions, slots, strips; /* the slots are a multiple of SLOT_BLOCK */
    float scale;
} PixelGrid;

static inline __attribute__((always_inline)) int32_t strip_of_slope(PixelGrid grid, float slope) {
    float half = 0.5F * (float)grid.strips;
    return (int32_t)(slope / (grid.scale + fabsf(slope)) * (half - 0x1p-10F) + half);
}

/* The pixels of one direction, from the first to the last slot of a block that is above the
 * threshold. The highest bound among them is `peak`, at `peak_slot`. */
typedef struct {
    int16_t direction, first, last, peak_slot, peak;
} HeavyRun;

/* Serves one thread. Starts as {0}, but for the kernels. */
typedef struct {
    minstab_kernels kernels;
    uint16_t *table; /* is zero between transforms */
    size_t table_room;
    IntArray starts; /* by direction and strip: where in the table slot 0 is */
    ARRAY(HeavyRun) runs;
} Radon;

/* Makes room for a transform on this grid. */
minstab_status radon_reserve(Arena *arena, PixelGrid grid, Radon *radon);

/* Lists the runs of pixels in which a line may touch more than `threshold` of the segments, which
 * is at least -1 and below their number. Returns the ticks. */
uint64_t radon_transform(Radon *radon, const DualSegments *duals, PixelGrid grid, int threshold);

#endif
