/* A partition tree in crossing distance (after Matousek, "Efficient partition trees", 1992). It
 * halves points, or edges, until each block is small. A line meets only about the root of the
 * number of blocks, so a block needs the sides of few ranges: those of its conflict list. */
#ifndef CROSSING_PARTITION_H
#define CROSSING_PARTITION_H

#include "base/parallel.h"
#include "crossing/locator.h"

typedef struct {
    /* The items are these edges, or if that is NULL these points, or else the first `count` points.
     */
    const Edge *edges;
    const int32_t *points;
    int32_t count;
    int32_t block_size; /* the mean number of items in a block is between half of this and this */
    /* The cuts keep few of these ranges from meeting both halves. They stand in random order. */
    const Range *ranges;
    int32_t range_count;
    uint64_t seed;
} PartitionRequest;

/* Node 1 is the root, node i has the children 2i and 2i + 1, and block b is the node blocks + b. A
 * block may be empty, though only if the blocks are tiny. Free its arena even after a failure. */
typedef struct {
    Arena arena;
    const RangeFamily *family;
    int32_t blocks;  /* a power of two */
    int32_t *items;  /* their indices in the request, block after block */
    int32_t *starts; /* the first item of each block, and their number */
    Range *cuts;     /* by inner node: its children lie apart across the parallels of this range */

    /* These are set by partition_outline. The points of a block are its items, or the ends of its
     * edges, so blocks of edges may share points. */
    int32_t *points, *point_starts;
    Edge *edges; /* by place among the items: its ends, as places among the points of its block */
    char *outlines;
} Partition;

typedef struct Block {
    int32_t number;
    const int32_t *items, *points;
    Edge *edges; /* NULL for a block of points */
    int32_t item_count, point_count;
} Block;

/* These two use the budget's threads, and give the same result on any number of them. If the family
 * has no `heights`, the blocks are runs of the items. */
minstab_status partition_new(const RangeFamily *family, const PartitionRequest *request,
                             Budget *budget, Partition *partition);
/* Lists the points of the blocks, and prepares for conflict lists if the family has a pool. */
minstab_status partition_outline(Partition *partition, const PartitionRequest *request,
                                 Budget *budget);

/* Every second level has outlines, of its grandchildren, down to the blocks. */
static inline bool partition_is_outlined(const Partition *partition, int32_t node) {
    if (node < 1 || node >= partition->blocks / 2)
        return false;
    return (__builtin_clz((uint32_t)node) - __builtin_clz((uint32_t)partition->blocks)) % 2 == 0;
}

/* Of the node's items. */
static inline int32_t partition_first_place(const Partition *partition, int32_t node) {
    while (node < partition->blocks)
        node *= 2;
    return partition->starts[node - partition->blocks];
}

static inline Block partition_block(const Partition *partition, int32_t block) {
    int32_t first = partition->starts[block], first_point = partition->point_starts[block];
    return (Block){block,
                   partition->items + first,
                   partition->points + first_point,
                   partition->edges ? partition->edges + first : NULL,
                   partition->starts[block + 1] - first,
                   partition->point_starts[block + 1] - first_point};
}

#endif
