/* The conflict list of a block: the ranges that may meet the hull of its points. Every other range
 * has all of them strictly on one side. The lists come from a walk down the partition tree. */
#ifndef CROSSING_CONFLICTS_H
#define CROSSING_CONFLICTS_H

#include "crossing/partition.h"

/* Gets rising indices into the table, which it may reorder. */
typedef minstab_status (*BlockVisitor)(void *data, int32_t block, IntArray *conflicts,
                                       Budget *budget);

/* Visits each block in turn, with its conflicts among the ranges from `first` to before `end`. */
minstab_status conflicts_visit(const Partition *partition, const RangeTable *table, int32_t first,
                               int32_t end, BlockVisitor visit, void *data, Budget *budget);

/* A good number of ranges for one walk, so that each of the threads gets some walks. */
int32_t conflicts_chunk(const Partition *partition, int32_t ranges, int threads);

/* The lists of all blocks, kept in chunks of ranges. Close it even after a failure. */
typedef struct {
    Arena arena;
    struct ConflictChunk *chunks;
    int32_t chunk_count;
} ConflictLists;

/* Uses the budget's threads. */
minstab_status conflicts_new(const Partition *partition, const RangeTable *table, Budget *budget,
                             ConflictLists *lists);
/* Appends the block's list, which rises. */
minstab_status conflicts_of(const ConflictLists *lists, int32_t block, Arena *arena,
                            IntArray *conflicts);
void conflicts_close(ConflictLists *lists);

/* The exact load of each of the table's ranges under the partition's edges, on the budget's
 * threads.
 */
minstab_status conflicts_loads(const Partition *partition, const RangeTable *table, Budget *budget,
                               int32_t *loads);
/* Likewise for ranges that have no table yet. */
minstab_status conflicts_measure(const Partition *partition, const Range *ranges, int32_t count,
                                 Budget *budget, int32_t *loads);

#endif
