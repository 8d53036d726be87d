/* The edges that are cheap under weights on the axis rows, found without looking at all pairs.
 *
 * Space each axis by the weights. An edge's cost is then the Manhattan distance of its ends, plus
 * an `own` term for each end: half the weight of its two lines under stabbing, else 0. */
#ifndef BOUNDS_TRIANGLES_NEAR_PAIRS_H
#define BOUNDS_TRIANGLES_NEAR_PAIRS_H

#include "geometry/kd_tree.h"
#include "structures/problem.h"

/* Lengths are multiples of 1/2 below 2^52, so doubles hold them exactly. */
typedef struct {
    const Problem *problem;
    Family family; /* of axis lines */
    Arena *arena;
    int32_t *hull_next; /* by point; -1 inside the hull */
    int64_t *before;    /* by row: the weight of the earlier ones */
    KdTree tree;
    double *at[2], *own, *nearby, *reach; /* by point */
    /* Each free edge whose ends are closer than the reach of one of them. */
    EdgeArray edges;
} NearPairs;

minstab_status near_pairs_open(Arena *arena, const Problem *problem, NearPairs *pairs);
/* The weights sum to less than 2^50. Gives the median cost of an edge to a far neighbour. */
minstab_status near_pairs_warp(NearPairs *pairs, const int64_t *weights, Budget *budget,
                               double *typical);
/* Lists the edges, with reaches of at least `level` - 2 * own, which also take in a few neighbours.
 * Gives MINSTAB_ERROR_LIMIT if the points then reach too many others. */
minstab_status near_pairs_list(NearPairs *pairs, int64_t level, Budget *budget);

int64_t near_pairs_cost(const NearPairs *pairs, Edge edge);

#endif
