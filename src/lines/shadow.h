/* Bounds on the loads of the lines in a cell, for a narrow range of directions.
 *
 * A line of tilt t through a site has the offset (1 - |t|) y - t x, from a centre. Offsets are cut
 * into slots. As t runs through the range, each site reaches some slots, and each stroke the slots
 * between those of its ends. The weight that reaches a slot bounds the load of its lines. */
#ifndef LINES_SHADOW_H
#define LINES_SHADOW_H

#include "lines/angles.h"

enum {
    MOST_SLOTS = 1024
};

/* The lines through some pivots, with all of the drawing that tells them apart. */
typedef struct {
    Drawing drawing;
    bool linked;  /* the drawing has its spokes */
    int64_t base; /* the weight of the strokes left out because all of the lines cross them */
    int32_t *pivots, pivot_count;
} Cell;

/* Slots, first to last. */
typedef struct {
    int16_t first, last;
} Reach;

typedef struct {
    Reach *reach;              /* by site */
    int32_t *live, live_count; /* the pivots that may have a line above the threshold */
    int widest;                /* the most slots that a live pivot reaches */
    Reach all;                 /* what the live pivots reach together */
} Shadow;

/* The tilts of the range have one sign. Returns the ticks. */
uint64_t shadow_cast(const Cell *cell, KeyRange range, int64_t threshold, Shadow *shadow);

#endif
