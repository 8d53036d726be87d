#include "crossing/lost_bits.h"

#include <string.h>

enum {
    MOST_ROWS = 64, /* two for each level of the tree */
    TICKS_PER_BIT = 3
};

static void unite(uint64_t *restrict all, const uint64_t *restrict some, size_t blocks) {
    for (size_t block = 0; block < blocks; block++)
        all[block] |= some[block];
}

/* Lists the bits that a part of the tree has lost, in the order of a walk. */
typedef struct {
    LostBits *lost;
    Arena *scratch;
    Budget *budget;
    ARRAY(uint16_t) bits;
    IntArray items;
    /* A part ends at the leaves, or at the blocks, whose unions are then given. */
    const SideMatrix *block_unions;
} LostWalk;

static minstab_status list_lost(LostWalk *walk, int32_t item, PoolRow parent, const uint64_t *own) {
    size_t first = walk->bits.count, count = first;
    TRY(RESERVE(walk->scratch, walk->bits, count + 64 * parent.count + 1));
    uint16_t *bits = walk->bits.items;
    for (size_t word = 0; word < parent.count; word++)
        for (uint64_t gone = parent.words[word] & ~own[word]; gone; gone &= gone - 1)
            bits[count++] =
                (uint16_t)pool_block_bit(parent.members, word, (size_t)__builtin_ctzll(gone));
    walk->lost->counts[item] = (int32_t)(count - first);
    walk->bits.count = count;
    TRY(PUSH(walk->scratch, walk->items, item));
    return budget_charge(walk->budget, TICKS_PER_BIT * (parent.count + count - first));
}

/* Sets `all` to the union of the rows below the node. The words after it are room for the walk. */
static minstab_status describe_below(LostWalk *walk, int32_t node, PoolRow row, uint64_t *all) {
    const RangePool *pool = walk->lost->pool;
    const PointTree *tree = &walk->lost->tree;
    row.words = memset(all, 0, row.count * sizeof *all);
    if (walk->block_unions && node >= pool->blocks->count) {
        unite(all, sides_of(walk->block_unions, node - pool->blocks->count), row.count);
    } else if (node >= tree->first_leaf) {
        for (int32_t i = leaf_begin(tree, node); i < leaf_end(tree, node); i++)
            unite(all, pool_row(pool, tree->points[i]).words, row.count);
        for (int32_t i = leaf_begin(tree, node); i < leaf_end(tree, node); i++)
            TRY(list_lost(walk, 2 * tree->first_leaf + i, row,
                          pool_row(pool, tree->points[i]).words));
    } else {
        uint64_t *children[2] = {all + row.count, all + 2 * row.count};
        for (int child = 0; child < 2; child++) {
            TRY(describe_below(walk, 2 * node + child, row, children[child]));
            unite(all, children[child], row.count);
        }
        for (int child = 0; child < 2; child++)
            TRY(list_lost(walk, 2 * node + child, row, children[child]));
    }
    return MINSTAB_OK;
}

/* The lists go into the arena, and `all` to the union of the part's rows. */
static minstab_status describe_part(LostWalk *walk, int32_t top, PoolRow shape, Arena *arena,
                                    uint64_t **all) {
    *all = NEW(walk->scratch, uint64_t, MOST_ROWS * shape.count);
    TRY(arena_status(walk->scratch));
    TRY(describe_below(walk, top, shape, *all));
    const uint16_t *bits = arena_copy(arena, walk->bits.items, walk->bits.count, sizeof *bits);
    TRY(arena_status(arena));
    for (size_t i = 0; i < walk->items.count; i++) {
        walk->lost->lists[walk->items.items[i]] = bits;
        bits += walk->lost->counts[walk->items.items[i]];
    }
    return MINSTAB_OK;
}

typedef struct {
    LostBits *lost;
    SideMatrix unions; /* by block, for all members */
} BlockWalks;

static minstab_status describe_block(void *data, size_t number, Arena *scratch, Budget *budget) {
    const BlockWalks *walks = data;
    PoolBlocks *blocks = walks->lost->pool->blocks;
    PoolBlock *block = &blocks->items[number];
    LostWalk walk = {.lost = walks->lost, .scratch = scratch, .budget = budget};
    uint64_t *all = NULL;
    arena_free(&block->pricing_arena);
    TRY(describe_part(&walk, blocks->count + (int32_t)number,
                      (PoolRow){NULL, block->sides.blocks, block->members}, &block->pricing_arena,
                      &all));
    return budget_charge(budget, pool_blocks_expand(blocks, (int32_t)number, all,
                                                    sides_of(&walks->unions, (int32_t)number)));
}

static minstab_status describe_tree(Arena *scratch, Arena *arena, LostBits *lost, Budget *budget) {
    const RangePool *pool = lost->pool;
    size_t blocks = pool->blocks ? (size_t)pool->blocks->count : 0, words = pool->sides.blocks;
    BlockWalks walks = {lost, {.words = NEW(scratch, uint64_t, blocks * words), .blocks = words}};
    TRY(arena_status(scratch));
    TRY(parallel_jobs(budget, blocks, describe_block, &walks));
    LostWalk walk = {.lost = lost,
                     .scratch = scratch,
                     .budget = budget,
                     .block_unions = pool->blocks ? &walks.unions : NULL};
    return describe_part(&walk, 1, (PoolRow){NULL, words, NULL}, arena, &(uint64_t *){NULL});
}

minstab_status lost_bits_new(Arena *arena, const RangePool *pool, PointTree tree, Budget *budget,
                             LostBits *lost) {
    size_t items = 2 * (size_t)tree.first_leaf + (size_t)tree.n;
    *lost = (LostBits){pool, tree, NEW(arena, const uint16_t *, items), NEW(arena, int32_t, items)};
    TRY(arena_status(arena));
    Arena scratch = {0};
    minstab_status status = describe_tree(&scratch, arena, lost, budget);
    arena_free(&scratch);
    return status;
}
