/* The one pool: some ranges of a family, with the side of each point. The search tracks one, and
 * the first-order bounds weigh one. */
#ifndef CROSSING_POOL_H
#define CROSSING_POOL_H

#include "crossing/pool_blocks.h"

enum {
    MOST_POOL_RANGES = 32768 /* so that a range and a sign fit in 16 bits */
};

typedef struct PoolMember {
    Range range;
    double weight; /* the heaviest stay */
    double memory; /* the owner's, carried through a refill */
    bool is_twin;  /* splits the points as an earlier member does, which has taken its weight */
} PoolMember;

typedef ARRAY(PoolMember) PoolMemberArray;

typedef struct {
    const RangeFamily *family;
    int32_t capacity, count;

    PoolMember *members; /* similar ones share a block, so a short edge meets few blocks */
    SideMatrix sides;    /* has no words if the pool has blocks */
    PoolBlocks *blocks;  /* NULL if the points are one block */
    PointTree tree;      /* for pricing; without points, they are taken in their order */
    int32_t *on_range;   /* by member: the points on it */
    bool *odd; /* by member, unless it was appended: its side 1 has an odd number of points */
    Random random;
} RangePool;

/* An empty pool. If memory is short, it makes do with a smaller capacity. */
minstab_status pool_open(Arena *arena, const RangeFamily *family, int32_t capacity,
                         RangePool *pool);

/* Likewise on the tree and the blocks, if there are any, which must outlive it. A pool with blocks
 * marks no twins, and cannot be extended. */
minstab_status pool_open_on(Arena *arena, PoolBlocks *blocks, int32_t capacity, RangePool *pool);

/* The sides of one point, for some of the members. */
typedef struct {
    const uint64_t *words;
    size_t count;            /* of the words */
    const uint16_t *members; /* by range of the words; NULL: all members */
} PoolRow;

/* Any other member has the point strictly on one side. */
static inline PoolRow pool_row(const RangePool *pool, int32_t point) {
    if (!pool->blocks)
        return (PoolRow){sides_of(&pool->sides, point), pool->sides.blocks, NULL};
    const PoolBlock *block = &pool->blocks->items[pool->blocks->block_of[point]];
    return (PoolRow){sides_of(&block->sides, pool->blocks->row_of[point]), block->sides.blocks,
                     block->members};
}

static inline size_t row_member(PoolRow row, size_t word, size_t bit) {
    return row.members ? row.members[BLOCK_RANGES * word + bit] : BLOCK_RANGES * word + bit;
}

/* Replaces the members with the heaviest offers, and may reorder those. Twins are left out, and of
 * offers with one name the first gets the weight of all. If stopped, it leaves the pool empty. */
minstab_status pool_refill(RangePool *pool, PoolMemberArray *offers, Budget *budget);

/* Are the family's ranges listed, and few enough for the pool? */
static inline bool pool_can_hold_all(const RangePool *pool) {
    return pool->family->listed > 0 && pool->family->listed <= pool->capacity;
}

/* Then this offers them all, with the weight 1. */
minstab_status pool_offer_all(Arena *arena, const RangeFamily *family, PoolMemberArray *offers);

/* Adds the offers that are new. A few are appended, which is quick; otherwise it is refilled with
 * the heaviest of old and new. The first `kept` members stay where they were. */
minstab_status pool_extend(RangePool *pool, const PoolMemberArray *offers, Budget *budget,
                           int32_t *kept);

#endif
