/* The sides of a pool along a tree of the points. A node has the bits that any of its points has.
 * A node, or an entry of a leaf, has lost those that its parent has and it has not. If a point has
 * a bit that is lost on the way down to a node, that range touches every edge from it into the
 * node.
 */
#ifndef CROSSING_LOST_BITS_H
#define CROSSING_LOST_BITS_H

#include "crossing/pool.h"

/* The items are the nodes, and then the entries. A bit has its place in a row for all members. */
typedef struct {
    const RangePool *pool;
    PointTree tree;
    const uint16_t **lists;
    int32_t *counts;
} LostBits;

/* Uses the budget's threads. A pool with blocks needs its own tree, and keeps most of the lists
 * until it is refilled or this is called again. */
minstab_status lost_bits_new(Arena *arena, const RangePool *pool, PointTree tree, Budget *budget,
                             LostBits *lost);

#endif
