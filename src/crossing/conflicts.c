#include "crossing/conflicts.h"

#include <math.h>

#include "kernels/kernels.h"

enum {
    /* So many ranges for each root of the blocks give a block about a thousand, which outweigh the
     * work for its points. */
    CHUNK_PER_ROOT = 1024,
    CHUNKS_PER_THREAD = 2,
    CONFLICT_TICKS = 2,
    SIDES_PER_TICK = 64
};

typedef struct {
    const Partition *partition;
    const RangeTable *table;
    BlockVisitor visit;
    void *data;
    Budget *budget;
    Arena arena;
    IntArray parts[32][OUTLINED_PARTS]; /* by depth */
} ConflictWalk;

/* A node without an outline passes its whole list on. */
static minstab_status walk_below(ConflictWalk *walk, int32_t node, IntArray *ranges) {
    const Partition *partition = walk->partition;
    if (node >= partition->blocks)
        return walk->visit(walk->data, node - partition->blocks, ranges, walk->budget);
    IntArray *parts = walk->parts[__builtin_clz((uint32_t)node)];
    bool sifts = partition->outlines && partition_is_outlined(partition, node);
    int count = sifts ? OUTLINED_PARTS : 2;
    for (int part = 0; part < count; part++) {
        TRY(RESERVE(&walk->arena, parts[part], ranges->count + 1));
        parts[part].count = sifts ? 0 : ranges->count;
        memcpy(parts[part].items, ranges->items, parts[part].count * sizeof *ranges->items);
    }
    const PoolKind *kind = partition->family->kind->pool;
    if (sifts) {
        const void *outline = partition->outlines + (size_t)node * kind->outline_bytes;
        TRY(budget_charge(walk->budget, kind->sift(walk->table, outline, ranges, parts)));
    }
    for (int part = 0; part < count; part++)
        TRY(walk_below(walk, count * node + part, &parts[part]));
    return MINSTAB_OK;
}

minstab_status conflicts_visit(const Partition *partition, const RangeTable *table, int32_t first,
                               int32_t end, BlockVisitor visit, void *data, Budget *budget) {
    ConflictWalk walk = {
        .partition = partition, .table = table, .visit = visit, .data = data, .budget = budget};
    IntArray ranges = {NEW(&walk.arena, int32_t, end - first), (size_t)(end - first), 0};
    TRY(arena_status(&walk.arena));
    for (int32_t i = first; i < end; i++)
        ranges.items[i - first] = i;
    minstab_status status = walk_below(&walk, 1, &ranges);
    arena_free(&walk.arena);
    return status;
}

int32_t conflicts_chunk(const Partition *partition, int32_t ranges, int threads) {
    double best = CHUNK_PER_ROOT * sqrt(partition->blocks), team = MAX(1, threads);
    double chunks = team * fmax(team > 1 ? CHUNKS_PER_THREAD : 1, ceil(ranges / best / team));
    return (int32_t)fmax(GROUP_RANGES, ceil(ranges / chunks));
}

typedef struct ConflictChunk {
    Arena arena;
    IntArray ranges;
    size_t *starts; /* by block */
} ConflictChunk;

/* The walks of one call. */
typedef struct {
    const Partition *partition;
    const RangeTable *table;
    int32_t size;
    ConflictChunk *chunks;
    int32_t *loads;
    const int32_t *home; /* under crossing, by point: the one block that counts it */
} ChunkWalks;

static size_t count_chunks(const ChunkWalks *walks) {
    return (size_t)((walks->table->count + walks->size - 1) / walks->size);
}

static minstab_status walk_chunk(const ChunkWalks *walks, size_t chunk, BlockVisitor visit,
                                 void *data, Budget *budget) {
    int32_t first = (int32_t)chunk * walks->size;
    return conflicts_visit(walks->partition, walks->table, first,
                           MIN(first + walks->size, walks->table->count), visit, data, budget);
}

static minstab_status keep_list(void *data, int32_t block, IntArray *conflicts, Budget *budget) {
    ConflictChunk *chunk = data;
    TRY(RESERVE(&chunk->arena, chunk->ranges, chunk->ranges.count + conflicts->count + 1));
    memcpy(chunk->ranges.items + chunk->ranges.count, conflicts->items,
           conflicts->count * sizeof *conflicts->items);
    chunk->starts[block + 1] = chunk->ranges.count += conflicts->count;
    return budget_charge(budget, conflicts->count);
}

static minstab_status list_chunk(void *data, size_t index, Arena *scratch, Budget *budget) {
    (void)scratch;
    const ChunkWalks *walks = data;
    ConflictChunk *chunk = &walks->chunks[index];
    chunk->starts = NEW(&chunk->arena, size_t, walks->partition->blocks + 1);
    TRY(arena_status(&chunk->arena));
    return walk_chunk(walks, index, keep_list, chunk, budget);
}

minstab_status conflicts_new(const Partition *partition, const RangeTable *table, Budget *budget,
                             ConflictLists *lists) {
    ChunkWalks walks = {.partition = partition,
                        .table = table,
                        .size = conflicts_chunk(partition, table->count, budget->threads)};
    *lists = (ConflictLists){0};
    lists->chunks = walks.chunks = NEW(&lists->arena, ConflictChunk, count_chunks(&walks));
    TRY(arena_status(&lists->arena));
    lists->chunk_count = (int32_t)count_chunks(&walks);
    return parallel_jobs(budget, count_chunks(&walks), list_chunk, &walks);
}

minstab_status conflicts_of(const ConflictLists *lists, int32_t block, Arena *arena,
                            IntArray *conflicts) {
    size_t total = conflicts->count + 1;
    for (int32_t i = 0; i < lists->chunk_count; i++)
        total += lists->chunks[i].starts[block + 1] - lists->chunks[i].starts[block];
    TRY(RESERVE(arena, *conflicts, total));
    for (const ConflictChunk *chunk = lists->chunks; chunk < lists->chunks + lists->chunk_count;
         chunk++) {
        size_t count = chunk->starts[block + 1] - chunk->starts[block];
        memcpy(conflicts->items + conflicts->count, chunk->ranges.items + chunk->starts[block],
               count * sizeof *conflicts->items);
        conflicts->count += count;
    }
    return MINSTAB_OK;
}

void conflicts_close(ConflictLists *lists) {
    for (int32_t i = 0; i < lists->chunk_count; i++)
        arena_free(&lists->chunks[i].arena);
    arena_free(&lists->arena);
    *lists = (ConflictLists){0};
}

/* The room of one walk. It sums twice the loads, by the formula of lines/line.h. */
typedef struct {
    const ChunkWalks *walks;
    Arena *arena;
    ARRAY(uint64_t) words;
    ARRAY(uint64_t) on_some;
    IntArray degrees;
} LoadWalk;

/* Adds the step to the ranges that the point lies on, in this group and every 64th after it. */
static void add_to_groups(const SideQuery *query, int32_t point, size_t group, int32_t step,
                          int32_t *loads) {
    const uint64_t *words = sides_of(&query->sides, point);
    for (; group * GROUP_BLOCKS < query->sides.blocks; group += 64)
        for (size_t word = group * GROUP_BLOCKS; word < (group + 1) * GROUP_BLOCKS; word++)
            for (uint32_t on = ~either_side(words[word]); on != 0; on &= on - 1)
                loads[query->chosen[word * BLOCK_RANGES + __builtin_ctz(on)]] += step;
}

/* Adds what the points on a range give to twice its load. */
static minstab_status add_ends(LoadWalk *walk, int32_t number, const SideQuery *query) {
    const ChunkWalks *walks = walk->walks;
    Block block = partition_block(walks->partition, number);
    TRY(RESERVE(walk->arena, walk->degrees, (size_t)block.point_count));
    int32_t *degrees = memset(walk->degrees.items, 0, (size_t)block.point_count * sizeof *degrees);
    for (const Edge *edge = block.edges; edge < block.edges + block.item_count; edge++) {
        degrees[edge->a]++;
        degrees[edge->b]++;
    }
    for (int32_t point = 0; point < block.point_count; point++) {
        int32_t step = walks->home
                           ? 2 * (walks->home[block.points[point]] == number) - degrees[point]
                           : degrees[point];
        for (uint64_t groups = query->on_some[point]; groups != 0; groups &= groups - 1)
            add_to_groups(query, point, (size_t)__builtin_ctzll(groups), step, walks->loads);
    }
    return MINSTAB_OK;
}

static minstab_status add_block(void *data, int32_t number, IntArray *conflicts, Budget *budget) {
    LoadWalk *walk = data;
    const RangeTable *table = walk->walks->table;
    Block block = partition_block(walk->walks->partition, number);
    if (block.item_count == 0 || conflicts->count == 0)
        return MINSTAB_OK;
    size_t blocks = sides_blocks(conflicts->count);
    TRY(RESERVE(walk->arena, walk->words, blocks * (size_t)block.point_count));
    TRY(RESERVE(walk->arena, walk->on_some, (size_t)block.point_count));
    SideQuery query = {.chosen = conflicts->items,
                       .count = (int32_t)conflicts->count,
                       .points = block.points,
                       .point_count = block.point_count,
                       .sides = {.words = walk->words.items, .blocks = blocks},
                       .on_some = walk->on_some.items};
    TRY(range_table_locate(table, &query, budget));
    const Kernels *kernels = kernels_choose(table->family->kernels);
    for (size_t first = 0; first < conflicts->count; first += GROUP_RANGES) {
        int32_t sums[GROUP_RANGES];
        kernels->separations(&query.sides, first / BLOCK_RANGES, block.edges, block.item_count,
                             sums);
        for (size_t i = 0; i < MIN(GROUP_RANGES, conflicts->count - first); i++)
            walk->walks->loads[conflicts->items[first + i]] += sums[i];
    }
    TRY(add_ends(walk, number, &query));
    return budget_charge(
        budget, conflicts->count * (CONFLICT_TICKS + (uint64_t)block.item_count / SIDES_PER_TICK));
}

static minstab_status load_chunk(void *data, size_t index, Arena *scratch, Budget *budget) {
    return walk_chunk(data, index, add_block, &(LoadWalk){.walks = data, .arena = scratch}, budget);
}

minstab_status conflicts_loads(const Partition *partition, const RangeTable *table, Budget *budget,
                               int32_t *loads) {
    Arena scratch = {0};
    int32_t *home = table->family->crossing ? NEW(&scratch, int32_t, table->family->n) : NULL;
    TRY(arena_status(&scratch));
    for (int32_t block = 0; home && block < partition->blocks; block++)
        for (int32_t i = partition->point_starts[block]; i < partition->point_starts[block + 1];
             i++)
            home[partition->points[i]] = block;
    memset(loads, 0, (size_t)table->count * sizeof *loads);
    ChunkWalks walks = {.partition = partition,
                        .table = table,
                        .size = conflicts_chunk(partition, table->count, budget->threads),
                        .loads = loads,
                        .home = home};
    minstab_status status = parallel_jobs(budget, count_chunks(&walks), load_chunk, &walks);
    for (int32_t range = 0; range < table->count; range++)
        loads[range] /= 2;
    arena_free(&scratch);
    return status;
}

minstab_status conflicts_measure(const Partition *partition, const Range *ranges, int32_t count,
                                 Budget *budget, int32_t *loads) {
    Arena scratch = {0};
    RangeTable table;
    minstab_status status = range_table_new(&scratch, partition->family, ranges, count, &table);
    if (status == MINSTAB_OK)
        status = conflicts_loads(partition, &table, budget, loads);
    arena_free(&scratch);
    return status;
}
