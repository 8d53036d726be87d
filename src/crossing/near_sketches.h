/* Near neighbours among a few hundred sketches, by a quick look at every pair. */
#ifndef CROSSING_NEAR_SKETCHES_H
#define CROSSING_NEAR_SKETCHES_H

#include "base/arena.h"
#include "base/budget.h"
#include "kernels/kernels.h"

enum {
    MOST_NEAR_SKETCHES = 16 /* with more, too many of the nearest share a lane of the kernel */
};

/* Among `count` points (NULL: the first so many), fills neighbours[i * k] onwards with the places
 * in that list of k points near its point i, the likeliest first. Only the first words of the
 * sketches are read. Needs k < count, and k <= MOST_NEAR_SKETCHES. */
minstab_status near_sketches(const Kernels *kernels, const FoldedSides *sketches,
                             const int32_t *points, int32_t count, int k, Budget *budget,
                             int32_t *neighbours);

#endif
