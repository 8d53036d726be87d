/* Bounds on the loads of the lines of a cell. Their offsets are cut into slots. As the direction
 * runs through its range, each site reaches some slots, and each stroke the slots between those of
 * its ends. A slot's bound takes the most that these can add. */
#ifndef LINES_SHADOW_H
#define LINES_SHADOW_H

#include "lines/cell.h"

enum {
    MOST_SLOTS = 1024
};

typedef struct {
    Reach *reach;              /* by site */
    int32_t *live, live_count; /* the pivots that may have a line above the threshold */
    int widest;                /* the most slots that a live pivot reaches */
    Reach all;                 /* what the live pivots reach together */
} Shadow;

/* Returns the ticks. */
uint64_t shadow_cast(const Cell *cell, Slant slant, int64_t threshold, Shadow *shadow);

#endif
