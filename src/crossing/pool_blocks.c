#include "crossing/pool_blocks.h"

#include <string.h>

#include "crossing/conflicts.h"

enum {
    LEAF_POINTS = 8,
    LEAST_BLOCKS = 32, /* a line meets about a third of so many, which pays for the lists */
    BIT_TICKS = 2,
    WORDS_PER_TICK = 4
};

/* Moves the borders of empty leaves, as each leaf of a PointTree has a point. */
static void fill_leaves(int32_t *starts, int32_t leaves, int32_t n) {
    for (int32_t leaf = 1; leaf < leaves; leaf++)
        starts[leaf] = MIN(MAX(starts[leaf], starts[leaf - 1] + 1), n - (leaves - leaf));
}

minstab_status pool_blocks_open(const RangeFamily *family, const Range *ranges, int32_t count,
                                int32_t block_points, Budget *budget, PoolBlocks *blocks) {
    Partition *partition = &blocks->partition;
    PartitionRequest request = {.count = family->n,
                                .block_size = MIN(LEAF_POINTS, MAX(2, block_points)),
                                .ranges = ranges,
                                .range_count = count};
    TRY(partition_new(family, &request, budget, partition));
    fill_leaves(partition->starts, partition->blocks, family->n);
    blocks->tree = (PointTree){family->n, partition->blocks, partition->items, partition->starts};
    int32_t leaves = 1;
    while (2 * (int64_t)leaves * request.block_size <= block_points)
        leaves *= 2;
    if (!family->kind->pool->outline ||
        partition->blocks / leaves < (leaves > 2 ? LEAST_BLOCKS : 2))
        return MINSTAB_OK;
    partition->blocks /= leaves;
    partition->starts = NEW(&partition->arena, int32_t, partition->blocks + 1);
    blocks->block_of = NEW(&partition->arena, int32_t, family->n);
    blocks->row_of = NEW(&partition->arena, int32_t, family->n);
    blocks->items = NEW(&partition->arena, PoolBlock, partition->blocks);
    TRY(arena_status(&partition->arena));
    blocks->count = partition->blocks;
    for (int32_t block = 0, entry = 0; block < blocks->count; block++) {
        partition->starts[block + 1] = blocks->tree.starts[(size_t)(block + 1) * (size_t)leaves];
        for (int32_t row = 0; entry < partition->starts[block + 1]; entry++, row++) {
            blocks->block_of[partition->items[entry]] = block;
            blocks->row_of[partition->items[entry]] = row;
        }
    }
    return partition_outline(partition, &request, budget);
}

static void free_sides(PoolBlocks *blocks) {
    for (int32_t block = 0; block < blocks->count; block++) {
        arena_free(&blocks->items[block].arena);
        arena_free(&blocks->items[block].pricing_arena);
    }
    arena_free(&blocks->arena);
}

void pool_blocks_close(PoolBlocks *blocks) {
    free_sides(blocks);
    arena_free(&blocks->partition.arena);
    *blocks = (PoolBlocks){0};
}

uint64_t pool_block_flip(const PoolBlock *block, const uint64_t *a, const uint64_t *b,
                         uint64_t *words) {
    uint64_t count = 0;
    for (size_t word = 0; word < block->sides.blocks; word++)
        for (uint64_t bits = a[word] ^ b[word]; bits != 0; bits &= bits - 1, count++) {
            size_t bit = pool_block_bit(block->members, word, (size_t)__builtin_ctzll(bits));
            words[bit / 64] ^= (uint64_t)1 << bit % 64;
        }
    return BIT_TICKS * count + block->sides.blocks;
}

uint64_t pool_blocks_expand(const PoolBlocks *blocks, int32_t block, const uint64_t *row,
                            uint64_t *words) {
    const PoolBlock *own = &blocks->items[block];
    memcpy(words, sides_of(&blocks->firsts, block), blocks->firsts.blocks * sizeof *words);
    return pool_block_flip(own, own->sides.words, row, words) +
           blocks->firsts.blocks / WORDS_PER_TICK;
}

typedef struct {
    PoolBlocks *blocks;
    const RangeTable *table;
    ConflictLists conflicts;
} BlockFill;

/* The block keeps only the words that hold a range, not whole groups. */
static minstab_status fill_block(void *data, size_t number, Arena *scratch, Budget *budget) {
    const BlockFill *fill = data;
    PoolBlock *own = &fill->blocks->items[number];
    Block block = partition_block(&fill->blocks->partition, (int32_t)number);
    IntArray conflicts = {0};
    TRY(conflicts_of(&fill->conflicts, (int32_t)number, scratch, &conflicts));
    size_t points = (size_t)block.point_count;
    size_t words = (conflicts.count + BLOCK_RANGES - 1) / BLOCK_RANGES;
    SideQuery query = {.chosen = conflicts.items,
                       .count = (int32_t)conflicts.count,
                       .points = block.points,
                       .point_count = block.point_count,
                       .sides.blocks = sides_blocks(conflicts.count)};
    query.sides.words = NEW(scratch, uint64_t, query.sides.blocks * points);
    own->members = NEW(&own->arena, uint16_t, BLOCK_RANGES * words);
    own->sides = (SideMatrix){NEW(&own->arena, uint64_t, words * points), words,
                              fill->table->family->crossing, 0};
    TRY(arena_status(scratch));
    TRY(arena_status(&own->arena));
    if (conflicts.count > 0)
        TRY(range_table_locate(fill->table, &query, budget));
    for (size_t i = 0; i < conflicts.count; i++)
        own->members[i] = (uint16_t)conflicts.items[i];
    for (int32_t row = 0; row < block.point_count; row++)
        memcpy(sides_of(&own->sides, row), sides_of(&query.sides, row), words * sizeof(uint64_t));
    return budget_charge(budget, words * points);
}

/* Counts the block's points on each range, and adds the sum of their rows modulo 2 to `sum`. */
static void count_sides(const PoolBlocks *blocks, int32_t number, int32_t *on_range,
                        uint64_t *changes, uint64_t *sum) {
    const PoolBlock *block = &blocks->items[number];
    int32_t points = partition_block(&blocks->partition, number).point_count;
    size_t words = block->sides.blocks;
    memcpy(changes, block->sides.words, words * sizeof *changes);
    for (int32_t row = 1; row < points; row++)
        for (size_t word = 0; word < words; word++)
            changes[word] ^= sides_of(&block->sides, row)[word] ^ block->sides.words[word];
    pool_block_flip(block, block->sides.words, changes, sum);
    for (size_t word = 0; points % 2 == 1 && word < blocks->firsts.blocks; word++)
        sum[word] ^= sides_of(&blocks->firsts, number)[word];
    for (int32_t row = 0; row < points; row++)
        for (size_t word = 0; word < words; word++)
            for (uint32_t on = ~either_side(sides_of(&block->sides, row)[word]); on; on &= on - 1)
                on_range[block->members[BLOCK_RANGES * word + (size_t)__builtin_ctz(on)]]++;
}

static minstab_status fill_all(Arena *scratch, BlockFill *fill, Budget *budget, int32_t *on_range,
                               bool *odd) {
    PoolBlocks *blocks = fill->blocks;
    const Partition *partition = &blocks->partition;
    size_t count = (size_t)fill->table->count, words = sides_blocks(count);
    blocks->firsts = (SideMatrix){NEW(&blocks->arena, uint64_t, words * (size_t)blocks->count),
                                  words, partition->family->crossing, 0};
    int32_t *firsts = NEW(scratch, int32_t, blocks->count);
    uint64_t *changes = NEW(scratch, uint64_t, words), *sum = NEW(scratch, uint64_t, words);
    TRY(arena_status(&blocks->arena));
    TRY(arena_status(scratch));
    for (int32_t block = 0; block < blocks->count; block++)
        firsts[block] = partition_block(partition, block).points[0];
    SideQuery query = {.count = fill->table->count,
                       .points = firsts,
                       .point_count = blocks->count,
                       .sides = blocks->firsts};
    TRY(range_table_locate(fill->table, &query, budget));
    TRY(conflicts_new(partition, fill->table, budget, &fill->conflicts));
    TRY(parallel_jobs(budget, (size_t)blocks->count, fill_block, fill));
    memset(on_range, 0, count * sizeof *on_range);
    for (int32_t block = 0; block < blocks->count; block++) {
        count_sides(blocks, block, on_range, changes, sum);
        TRY(budget_charge(budget, blocks->items[block].sides.blocks *
                                      (uint64_t)partition_block(partition, block).point_count));
    }
    for (size_t range = 0; range < count; range++)
        odd[range] = sum[range / BLOCK_RANGES] >> range % BLOCK_RANGES & 1;
    return MINSTAB_OK;
}

minstab_status pool_blocks_fill(PoolBlocks *blocks, const RangeTable *table, Budget *budget,
                                int32_t *on_range, bool *odd) {
    free_sides(blocks);
    Arena scratch = {0};
    BlockFill fill = {.blocks = blocks, .table = table};
    minstab_status status = fill_all(&scratch, &fill, budget, on_range, odd);
    conflicts_close(&fill.conflicts);
    arena_free(&scratch);
    return status;
}
