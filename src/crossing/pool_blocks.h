/* The sides of a pool, block by block. A block of near points keeps a matrix of their sides of its
 * conflict list, and the sides of its first point for all members. Every other member has all of
 * the block's points on that point's side. */
#ifndef CROSSING_POOL_BLOCKS_H
#define CROSSING_POOL_BLOCKS_H

#include "crossing/edge_costs.h"
#include "crossing/partition.h"

typedef struct {
    Arena arena, pricing_arena; /* the second is for LostBits */
    uint16_t *members;          /* its conflict list, filled up to whole words with 0 */
    SideMatrix sides;           /* a row for each of its entries */
} PoolBlock;

/* Starts as {0}. The blocks are nodes of the tree: block b is the node `count` + b. */
typedef struct {
    Partition partition; /* down to the blocks; its arena holds all that outlasts a refill */
    PointTree tree;      /* its nodes are small in crossing distance */
    int32_t count;
    int32_t *block_of, *row_of; /* by point */
    PoolBlock *items;
    Arena arena;       /* of `firsts` */
    SideMatrix firsts; /* by block */
} PoolBlocks;

/* The ranges stand for the crossing distance, in random order. With fewer than LEAST_BLOCKS blocks
 * there is only the tree, and `count` is 0. Close it even after a failure. */
minstab_status pool_blocks_open(const RangeFamily *family, const Range *ranges, int32_t count,
                                int32_t block_points, Budget *budget, PoolBlocks *blocks);
void pool_blocks_close(PoolBlocks *blocks);

/* Finds the sides for the table's ranges, on the budget's threads. Sets `on_range` and `odd` as in
 * RangePool. */
minstab_status pool_blocks_fill(PoolBlocks *blocks, const RangeTable *table, Budget *budget,
                                int32_t *on_range, bool *odd);

/* The place of a bit of a block's row among the bits of a row for all members. */
static inline size_t pool_block_bit(const uint16_t *members, size_t word, size_t bit) {
    if (!members)
        return 64 * word + bit;
    size_t member = members[BLOCK_RANGES * word + bit % BLOCK_RANGES];
    return member / BLOCK_RANGES * 64 + member % BLOCK_RANGES + (bit & BLOCK_RANGES);
}

/* In a row for all members, flips the bits in which two rows of the block differ. Returns the
 * ticks. */
uint64_t pool_block_flip(const PoolBlock *block, const uint64_t *a, const uint64_t *b,
                         uint64_t *words);

/* Sets `words` to the sides of all members for a row of the block, or for any union of its rows.
 * Returns the ticks. */
uint64_t pool_blocks_expand(const PoolBlocks *blocks, int32_t block, const uint64_t *row,
                            uint64_t *words);

#endif
