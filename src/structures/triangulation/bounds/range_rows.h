/* The ranges of the triangle program, with their weights: all of the family's orders, or a pool.
 * Under crossing they avoid the points, since a triangulation loads a line through points no more
 * than one beside it. So each coefficient is 0 or 1, and no load has a constant. */
#ifndef STRUCTURES_TRIANGULATION_BOUNDS_RANGE_ROWS_H
#define STRUCTURES_TRIANGULATION_BOUNDS_RANGE_ROWS_H

#include "crossing/evolving_pool.h"
#include "crossing/range_set.h"
#include "model/proof.h"

typedef struct {
    const Problem *problem;
    Arena *arena;
    EvolvingPool ranges;
    RangeSet *set;     /* NULL while a pool is empty */
    RealArray weights; /* they sum to 1 */
    RealArray whole;   /* the same as even whole numbers, after rows_round */
    int64_t total;     /* of those */
} RangeRows;

/* Takes one in `stride` of the ranges of the family's orders. Close the rows even after a failure.
 */
minstab_status rows_open_orders(Arena *arena, const Problem *problem, int32_t stride,
                                Budget *budget, RangeRows *rows);
/* Likewise a pool, with `size` balanced ranges, which may be none. */
minstab_status rows_open_pool(Arena *arena, const Problem *problem, int32_t size, int32_t capacity,
                              Budget *budget, RangeRows *rows);
void rows_close(RangeRows *rows);

/* Finds the fraction's largest load. A pool gains heavy ranges, and loses idle ones; the set must
 * be bound to the fraction's edges before, unless the pool is empty, and bound anew after. */
minstab_status rows_renew(RangeRows *rows, const Fractional *fraction, Budget *budget,
                          double *peak);
/* Likewise for a pool that is not empty, but the heavy ranges evolve from its members, for about so
 * many ticks. */
minstab_status rows_resample(RangeRows *rows, const Fractional *fraction, uint64_t ticks,
                             Budget *budget);

/* For a pool that is not empty: makes a larger one with equal weights, as
 * evolving_pool_offer_larger says. */
minstab_status rows_grow(RangeRows *rows, const Fractional *fraction, double mean, double factor,
                         Budget *budget);

/* Puts the set under the whole weights. */
minstab_status rows_round(RangeRows *rows);
/* Gives an empty proof its one step, with the whole weights. */
minstab_status rows_write_step(const RangeRows *rows, Proof *proof);

#endif
