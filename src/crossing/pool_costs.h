/* Edge costs whose span is the weight of a pool's ranges that touch the edge. */
#ifndef CROSSING_POOL_COSTS_H
#define CROSSING_POOL_COSTS_H

#include "crossing/lost_bits.h"

/* The weights may sum to at most this many units. A unit is the largest power of two that divides
 * all weights and tolls, and no toll may exceed that sum in magnitude. */
#define MOST_POOL_WEIGHT ((int64_t)1 << 29)

typedef struct {
    EdgeCosts costs;
    LostBits lost;
    const int64_t *weights;
    int shift;                  /* the logarithm of the unit */
    struct PoolCursor *cursors; /* by thread */
    /* By entry: its k cheapest edges, rising, with their costs in units. Most searches need no
     * more, and these are found for several points at once. */
    int k;
    int32_t *near, *near_costs;
} PoolCosts;

/* The search is quick if each node of the tree is cut by few ranges. */
minstab_status pool_costs_new(Arena *arena, const RangePool *pool, PointTree tree, Budget *budget,
                              PoolCosts *costs);

/* The weights are by range, not negative, and 0 up to the end of the last block. The tolls are by
 * point. Finds the k cheapest edges of each point; k may be 0. */
minstab_status pool_costs_update(Arena *arena, PoolCosts *costs, const int64_t *weights,
                                 const int64_t *tolls, int k, Budget *budget);

/* The tree whose nodes are runs of consecutive points. */
minstab_status point_tree_in_order(Arena *arena, int32_t n, PointTree *tree);

#endif
