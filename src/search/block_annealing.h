/* Anneals each block of a sweep, as a small problem of its own. Only the loads tie the blocks
 * together: a block reads them when it opens, and adds its changes when it closes. */
#ifndef SEARCH_BLOCK_ANNEALING_H
#define SEARCH_BLOCK_ANNEALING_H

#include "search/moves.h"
#include "search/sweep_aim.h"

typedef struct {
    const TestRangeKind *testing;
    const TestRanges *tests;
    const Partition *partition; /* of the edges */
    Edge *edges;
    void *shared; /* see MoveKind.share */
    SweepAim aim;
    uint64_t seed;
} BlockWork;

/* Uses the budget's threads. However it ends, the edges are a structure, and the loads are theirs.
 */
minstab_status blocks_anneal(BlockWork *work, Budget *budget);

#endif
