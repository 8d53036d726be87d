#include "crossing/sketch.h"

#include "crossing/balanced.h"
#include "crossing/conflicts.h"

enum {
    CACHE_LINE = 64,
    BLOCK_POINTS = 256,
    TILE_POINTS = 256,
    FLIP_TICKS = 2,
    /* Bound the ranges of the first sketches, where edges are as short as along a curve. */
    MOST_RANGES_PER_POINT = 2,
    MOST_FURTHER_RANGES = 16384,
    MOST_RANGES = 1 << 19,
    FOLLOWERS = 2 /* of a point along the curve, among which a typical edge ends */
};

/* Of a word's 64 bits, a typical edge should change so many. The length of an edge is then known to
 * a tenth, and edges up to fifteen times as long are told apart. */
static const double TYPICAL_BITS = 6;
/* Points times the ranges of one word: about a fiftieth of a second. */
static const double MOST_WORD_SIDES = 1.5e8;

static int coarse_bits(const CoarseSketch *a, const CoarseSketch *b) {
    int bits = 0;
    for (int word = 0; word < COARSE_WORDS; word++)
        bits += __builtin_popcountll(a->words[word] ^ b->words[word]);
    return bits;
}

double sketches_far_distance(const Embedding *embedding, int32_t a, int32_t b) {
    int bits = embedding->coarse ? coarse_bits(embedding->coarse + a, embedding->coarse + b) : 0;
    return fmax(embedding->lengths[SATURATED_BITS], bits * embedding->coarse_unit);
}

minstab_status sketches_new(Arena *arena, const RangeFamily *family, int32_t n,
                            Embedding *embedding) {
    *embedding = (Embedding){.sketches = NEW(arena, FoldedSides, n + 1),
                             .lengths = NEW(arena, float, SATURATED_BITS + 1),
                             .kernels = kernels_choose(family->kernels),
                             .family = family};
    TRY(arena_status(arena));
    /* On whole cache lines. */
    embedding->sketches =
        (FoldedSides *)((char *)embedding->sketches + -(uintptr_t)embedding->sketches % CACHE_LINE);
    /* With d flips on b bits, b (1 - exp(-2d / b)) / 2 bits are expected to differ. So after k of
     * them, the next takes b / (b - 2k) flips. */
    for (int bits = 1; bits <= SATURATED_BITS; bits++)
        embedding->lengths[bits] =
            embedding->lengths[bits - 1] + (float)SKETCH_BITS / (float)(SKETCH_BITS + 1 - 2 * bits);
    return MINSTAB_OK;
}

static minstab_status renew(Arena *scratch, const RangeFamily *family, const PoolMember *sample,
                            size_t count, int word, Budget *budget, FoldedSides *sketches) {
    SideQuery query = {
        .count = (int32_t)count, .point_count = family->n, .sides.blocks = 2 * ((count + 63) / 64)};
    query.sides.words = NEW(scratch, uint64_t, query.sides.blocks * (size_t)family->n);
    Range *ranges = NEW(scratch, Range, count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < count; i++)
        ranges[i] = sample[i].range;
    RangeTable table;
    TRY(range_table_new(scratch, family, ranges, query.count, &table));
    TRY(range_table_locate(&table, &query, budget));
    for (int32_t point = 0; point < family->n; point++) {
        const uint64_t *words = sides_of(&query.sides, point);
        uint64_t folded = 0;
        for (size_t block = 0; block < query.sides.blocks; block += 2)
            folded ^= (uint32_t)words[block] | words[block + 1] << BLOCK_RANGES;
        sketches[point].words[word] = folded;
    }
    return MINSTAB_OK;
}

minstab_status sketches_renew(const RangeFamily *family, const PoolMember *sample, size_t count,
                              int word, Budget *budget, Embedding *embedding) {
    Arena scratch = {0};
    minstab_status status =
        renew(&scratch, family, sample, count, word, budget, embedding->sketches);
    arena_free(&scratch);
    return status;
}

/* Takes a member wherever the running sum of the weights passes a multiple of a step. Neighbours in
 * the pool are alike, and must not flip the same bit more often than others do: hence the shuffle.
 */
size_t sketch_draw(const RangePool *pool, size_t count, Random *random, PoolMember *sample) {
    double total = 0;
    for (int32_t i = 0; i < pool->count; i++)
        total += pool->members[i].weight;
    size_t drawn = 0;
    double due = random_unit(random), scale = total > 0 ? (double)count / total : 0;
    for (int32_t i = 0; i < pool->count; i++)
        for (due += pool->members[i].weight * scale; due >= 1 && drawn < count; drawn++) {
            size_t place = (size_t)random_below(random, (int32_t)drawn + 1);
            sample[drawn] = sample[place];
            sample[place] = pool->members[i];
            due--;
        }
    return drawn;
}

size_t sketch_sample_size(const RangeFamily *family, double share) {
    double wanted = TYPICAL_BITS / fmax(share, 1.0 / family->n);
    return (size_t)fmax(1, fmin(wanted, fmax(64, MOST_WORD_SIDES / family->n)));
}

/* The share of the coarse ranges that separate a point from the nearest of the next few. */
static double near_share(const CoarseSketch *coarse, int32_t n) {
    double bits = 0;
    for (int32_t point = 0; point + 1 < n; point++) {
        int least = 64 * COARSE_WORDS;
        for (int32_t next = point + 1; next < MIN(n, point + 1 + FOLLOWERS); next++)
            least = MIN(least, coarse_bits(coarse + point, coarse + next));
        bits += least;
    }
    return bits / (64 * COARSE_WORDS) / MAX(1, n - 1);
}

/* Sketches some points, whose sides of all the table's ranges are folded directly. */
typedef struct {
    const RangeTable *table;
    const int32_t *points; /* NULL: the first `count` */
    int32_t count;
    uint64_t *sketches; /* by point */
    size_t words;       /* of each */
} DirectFold;

static minstab_status fold_tile(void *data, size_t tile, Arena *scratch, Budget *budget) {
    const DirectFold *fold = data;
    int32_t first = (int32_t)tile * TILE_POINTS, points[TILE_POINTS];
    SideQuery query = {.count = fold->table->count,
                       .points = points,
                       .point_count = MIN(TILE_POINTS, fold->count - first),
                       .sides.blocks = sides_blocks((size_t)fold->table->count)};
    query.sides.words = NEW(scratch, uint64_t, query.sides.blocks * (size_t)query.point_count);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < query.point_count; i++)
        points[i] = fold->points ? fold->points[first + i] : first + i;
    TRY(range_table_locate(fold->table, &query, budget));
    for (int32_t i = 0; i < query.point_count; i++) {
        const uint64_t *sides = sides_of(&query.sides, i);
        uint64_t *sketch = fold->sketches + (size_t)points[i] * fold->words;
        for (size_t block = 0; block < query.sides.blocks; block += 2)
            sketch[block / 2 & (fold->words - 1)] ^= (uint32_t)sides[block] | sides[block + 1]
                                                                                  << BLOCK_RANGES;
    }
    return MINSTAB_OK;
}

static minstab_status fold_directly(DirectFold fold, Budget *budget) {
    return parallel_jobs(budget, ((size_t)fold.count + TILE_POINTS - 1) / TILE_POINTS, fold_tile,
                         &fold);
}

typedef struct {
    Partition partition;
    RangeTable table;
    ConflictLists conflicts;
    FoldedSides *sketches;
} BlockFold;

/* The block's first point has its sketch. Each other point takes that of the one before, and flips
 * the bits of the ranges between them. */
static minstab_status fold_block(void *data, size_t number, Arena *scratch, Budget *budget) {
    const BlockFold *fold = data;
    Block block = partition_block(&fold->partition, (int32_t)number);
    IntArray conflicts = {0};
    TRY(conflicts_of(&fold->conflicts, (int32_t)number, scratch, &conflicts));
    SideQuery query = {.chosen = conflicts.items,
                       .count = (int32_t)conflicts.count,
                       .points = block.points,
                       .point_count = block.point_count,
                       .sides.blocks = sides_blocks(conflicts.count)};
    query.sides.words = NEW(scratch, uint64_t, query.sides.blocks * (size_t)block.point_count);
    TRY(arena_status(scratch));
    TRY(range_table_locate(&fold->table, &query, budget));
    for (int32_t i = 1; i < block.point_count; i++) {
        const uint64_t *a = sides_of(&query.sides, i - 1), *b = sides_of(&query.sides, i);
        FoldedSides sketch = fold->sketches[block.points[i - 1]];
        for (size_t word = 0; word < query.sides.blocks; word++)
            for (uint32_t flips = (uint32_t)(a[word] ^ b[word]); flips != 0; flips &= flips - 1) {
                uint32_t range = (uint32_t)query.chosen[word * BLOCK_RANGES + __builtin_ctz(flips)];
                sketch.words[range / 64 % SKETCH_WORDS] ^= (uint64_t)1 << range % 64;
                budget->spent += FLIP_TICKS;
            }
        fold->sketches[block.points[i]] = sketch;
    }
    return MINSTAB_OK;
}

static minstab_status fold_blocks(Arena *scratch, const Embedding *embedding, BlockFold *fold,
                                  Budget *budget) {
    const RangeFamily *family = embedding->family;
    Partition *partition = &fold->partition;
    TRY(range_table_new(scratch, family, embedding->sample.items, (int32_t)embedding->sample.count,
                        &fold->table));
    DirectFold direct = {&fold->table, NULL, family->n, fold->sketches->words, SKETCH_WORDS};
    if (!family->kind->pool->outline || family->n <= 4 * BLOCK_POINTS)
        return fold_directly(direct, budget);
    PartitionRequest request = {.count = family->n,
                                .block_size = BLOCK_POINTS,
                                .ranges = fold->table.ranges,
                                .range_count = fold->table.count};
    TRY(partition_new(family, &request, budget, partition));
    TRY(partition_outline(partition, &request, budget));
    IntArray firsts = {0};
    for (int32_t block = 0; block < partition->blocks; block++)
        if (partition->starts[block] < partition->starts[block + 1])
            TRY(PUSH(scratch, firsts, partition->points[partition->starts[block]]));
    direct.points = firsts.items;
    direct.count = (int32_t)firsts.count;
    TRY(fold_directly(direct, budget));
    TRY(conflicts_new(partition, &fold->table, budget, &fold->conflicts));
    return parallel_jobs(budget, (size_t)partition->blocks, fold_block, fold);
}

/* The coarse sketches come first, and tell how many ranges the others need. */
static minstab_status draw_sample(Arena *scratch, Arena *arena, Embedding *embedding,
                                  Budget *budget) {
    const RangeFamily *family = embedding->family;
    Random random = random_seeded(0);
    BalancedRanges balanced;
    Range few[64 * COARSE_WORDS];
    RangeTable table;
    TRY(balanced_new(scratch, family, &random, budget, &balanced));
    TRY(balanced_draw(&balanced, &random, budget, COUNT_OF(few), few));
    TRY(range_table_new(scratch, family, few, COUNT_OF(few), &table));
    TRY(fold_directly((DirectFold){&table, NULL, family->n, embedding->coarse->words, COARSE_WORDS},
                      budget));
    /* The order of the points may be a poor one. In a plane, some edges are always this short. */
    double share =
        fmin(near_share(embedding->coarse, family->n), family->plane ? 1 / sqrt(family->n) : 1);
    double most = fmin(MOST_RANGES_PER_POINT * family->n + MOST_FURTHER_RANGES, MOST_RANGES);
    if (!family->kind->pool->outline)
        most = fmin(most, SKETCH_WORDS * fmax(64, MOST_WORD_SIDES / family->n));
    size_t count = (size_t)fmin(SKETCH_WORDS * TYPICAL_BITS / fmax(share, 1.0 / family->n), most);
    embedding->coarse_unit = (double)count / (64 * COARSE_WORDS);
    embedding->sample = (RangeArray){NEW(arena, Range, count), count, count};
    TRY(arena_status(arena));
    return balanced_draw(&balanced, &random, budget, (int32_t)count, embedding->sample.items);
}

minstab_status embedding_from_pool_sample(const RangeFamily *family, Arena *arena, Budget *budget,
                                          Embedding *embedding) {
    TRY(sketches_new(arena, family, family->n, embedding));
    embedding->coarse = NEW(arena, CoarseSketch, family->n);
    TRY(arena_status(arena));
    Arena scratch = {0};
    BlockFold fold = {.sketches = embedding->sketches};
    minstab_status status = draw_sample(&scratch, arena, embedding, budget);
    if (status == MINSTAB_OK)
        status = fold_blocks(&scratch, embedding, &fold, budget);
    conflicts_close(&fold.conflicts);
    arena_free(&fold.partition.arena);
    arena_free(&scratch);
    return status;
}
