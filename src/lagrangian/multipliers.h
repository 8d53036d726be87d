/* The ranges that are weighed, and their shares of the weight. */
#ifndef LAGRANGIAN_MULTIPLIERS_H
#define LAGRANGIAN_MULTIPLIERS_H

#include "crossing/range_set.h"
#include "lines/loads.h"

/* Starts as {.problem = problem}. The arrays are by range. */
typedef struct {
    const Problem *problem;
    Arena arena;
    RangeSet *set;
    double *shares;   /* they sum to about 1 */
    double *momentum; /* the smoothed amount by which each load exceeds the mean */
    double *weights;  /* even whole numbers, in proportion to some shares */
    double *loads;
} RangeMultipliers;

/* The ranges of the orders that matter under the limit k. Those that it held before, which must be
 * ranges of the orders too, pass their shares on; else each point has an equal part. */
minstab_status multipliers_on_orders(RangeMultipliers *multipliers, int64_t k, int32_t stride,
                                     Budget *budget);
/* For closed multipliers: the pool's members, with their weights and memories as shares and
 * momentum. */
minstab_status multipliers_on_pool(RangeMultipliers *multipliers, const RangePool *pool);
/* The family's own set, with equal shares. If that can be shortened, the next must follow. */
minstab_status multipliers_on_own_ranges(RangeMultipliers *multipliers, Budget *budget);
/* Takes the `count` longest ranges, of those whose load can reach k. */
minstab_status multipliers_on_longest(RangeMultipliers *multipliers, int32_t count, int64_t k,
                                      Budget *budget);
void multipliers_close(RangeMultipliers *multipliers);

/* How far the range's limit lies below k. */
static inline int32_t multipliers_excess(const RangeMultipliers *multipliers, int32_t range,
                                         int64_t k) {
    const RangeSet *set = multipliers->set;
    bool parity = multipliers->problem->structure->has_parity && set->on_range[range] == 0;
    return parity ? (int32_t)parity_excess(k, set->odd[range]) : 0;
}

#endif
