/* The members of a pool as a range set. Each bound edge keeps a list of its hits: a range's index
 * for the coefficient 1, and that plus the number of ranges for -1. */
#include "crossing/pool_costs.h"
#include "crossing/range_set.h"
#include "crossing/side_tables.h"

enum {
    MOST_STORED_HITS = 100000000, /* 200 MB; later edges find their hits each time */
    KEPT_ROWS = 16,
    TABLED_BLOCKS = 4, /* their tables fit the first cache */
    TICKS_PER_HIT = 4,
    TICKS_PER_TABLED_BLOCK = 2,
    TICKS_PER_EDGE = 6,
    HITS_PER_TICK = 3
};

/* The sides of one point for all members. The next point of its block differs in few of them. */
typedef struct {
    int32_t point; /* -1 at first */
    uint64_t *words;
} FullRow;

typedef struct {
    RangeSet set;
    const RangePool *pool;
    FullRow *full_rows; /* KEPT_ROWS for each end of an edge; a point has that of its block */
    ARRAY(uint16_t) hits;
    IntArray first_hit; /* by stored edge, and one more */
    uint16_t *spare_hits;
    double *weights; /* by hit */
    int64_t *whole_weights, *tolls;
    PoolCosts *costs; /* made on first use */
} PoolRanges;

typedef struct {
    const uint16_t *items;
    size_t count;
} HitList;

static inline size_t append_bits(uint16_t *hits, size_t count, PoolRow row, size_t word,
                                 uint32_t bits, size_t offset) {
    for (; bits; bits &= bits - 1)
        hits[count++] = (uint16_t)(offset + row_member(row, word, (size_t)__builtin_ctz(bits)));
    return count;
}

/* The rows of an edge's ends, for the same members. No other member touches the edge. */
static inline uint64_t view_ends(const PoolRanges *own, Edge edge, PoolRow rows[2]) {
    const PoolBlocks *blocks = own->pool->blocks;
    rows[0] = pool_row(own->pool, edge.a);
    rows[1] = pool_row(own->pool, edge.b);
    uint64_t ticks = 0;
    bool apart = blocks && blocks->block_of[edge.a] != blocks->block_of[edge.b];
    for (size_t end = 0; apart && end < 2; end++) {
        int32_t point = end ? edge.b : edge.a, block = blocks->block_of[point];
        FullRow *full = &own->full_rows[end * KEPT_ROWS + (size_t)block % KEPT_ROWS];
        if (full->point >= 0 && blocks->block_of[full->point] == block)
            ticks += pool_block_flip(&blocks->items[block], pool_row(own->pool, full->point).words,
                                     rows[end].words, full->words);
        else
            ticks += pool_blocks_expand(blocks, block, rows[end].words, full->words);
        full->point = point;
        rows[end] = (PoolRow){full->words, blocks->firsts.blocks, NULL};
    }
    return ticks;
}

static HitList find_hits(const PoolRanges *own, Edge edge, uint16_t *hits, uint64_t *ticks) {
    PoolRow rows[2];
    *ticks += view_ends(own, edge, rows);
    const uint64_t *a = rows[0].words, *b = rows[1].words;
    bool crossing = own->set.family->crossing;
    size_t count = 0;
    for (size_t first = 0; first < rows[0].count; first += 64) {
        /* Few words have a hit. Marking those first saves a wrong guess of a branch for each. */
        uint64_t marks = 0;
        for (size_t word = MIN(first + 64, rows[0].count); word-- > first;)
            marks = 2 * marks + (ranges_touched(a[word], b[word]) != 0);
        for (; marks != 0; marks &= marks - 1) {
            size_t word = first + (size_t)__builtin_ctzll(marks);
            count =
                append_bits(hits, count, rows[0], word, ranges_hit(crossing, a[word], b[word]), 0);
            if (crossing)
                count = append_bits(hits, count, rows[0], word, ranges_along(a[word], b[word]),
                                    (size_t)own->set.count);
        }
    }
    *ticks += rows[0].count + TICKS_PER_HIT * count;
    return (HitList){hits, count};
}

static minstab_status bind(RangeSet *set, size_t kept, Budget *budget) {
    PoolRanges *own = (PoolRanges *)set;
    own->first_hit.count = MIN(own->first_hit.count, kept + 1);
    own->hits.count = (size_t)own->first_hit.items[own->first_hit.count - 1];
    while (own->first_hit.count <= set->edge_count && own->hits.count < MOST_STORED_HITS) {
        TRY(RESERVE(&set->arena, own->hits, own->hits.count + (size_t)set->count + 1));
        Edge edge = set->edges[own->first_hit.count - 1];
        uint64_t ticks = 0;
        own->hits.count += find_hits(own, edge, own->hits.items + own->hits.count, &ticks).count;
        TRY(PUSH(&set->arena, own->first_hit, (int32_t)own->hits.count));
        TRY(budget_charge(budget, ticks));
    }
    return MINSTAB_OK;
}

static inline HitList hits_of(const PoolRanges *own, size_t edge, uint64_t *ticks) {
    HitList hits;
    if (edge + 1 < own->first_hit.count) {
        const int32_t *first = own->first_hit.items + edge;
        hits = (HitList){own->hits.items + first[0], (size_t)(first[1] - first[0])};
    } else {
        hits = find_hits(own, own->set.edges[edge], own->spare_hits, ticks);
    }
    *ticks += TICKS_PER_EDGE + hits.count / HITS_PER_TICK;
    return hits;
}

static uint64_t sum_loads(const RangeSet *set, EdgeChoice choice, double *loads) {
    uint64_t ticks = 0;
    memset(loads, 0, 2 * (size_t)set->count * sizeof *loads);
    for (size_t i = 0; i < choice.count; i++) {
        double value = choice.values ? choice.values[i] : 1;
        if (value == 0)
            continue;
        HitList hits = hits_of((const PoolRanges *)set,
                               choice.indices ? (size_t)choice.indices[i] : i, &ticks);
        for (size_t hit = 0; hit < hits.count; hit++)
            loads[hits.items[hit]] += value;
    }
    for (int32_t range = 0; set->family->crossing && range < set->count; range++)
        loads[range] += set->on_range[range] - loads[set->count + range];
    return ticks;
}

static uint64_t set_weights(RangeSet *set, const double *weights) {
    PoolRanges *own = (PoolRanges *)set;
    for (int32_t range = 0; range < set->count; range++) {
        own->weights[range] = weights[range];
        own->weights[set->count + range] = -weights[range];
        own->whole_weights[range] = (int64_t)weights[range];
    }
    return (uint64_t)set->count;
}

/* Four sums, so that the additions overlap. */
static double weight_of(const double *weights, HitList hits) {
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= hits.count; i += 4)
        for (size_t lane = 0; lane < 4; lane++)
            sums[lane] += weights[hits.items[i + lane]];
    for (; i < hits.count; i++)
        sums[0] += weights[hits.items[i]];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static uint64_t bound_costs(const RangeSet *set, size_t first, size_t count, double *costs) {
    const PoolRanges *own = (const PoolRanges *)set;
    uint64_t ticks = 0;
    for (size_t i = 0; i < count; i++)
        costs[i] = weight_of(own->weights, hits_of(own, first + i, &ticks));
    return ticks;
}

/* An edge's coefficient under crossing is that under stabbing, less its ends on the range. */
static minstab_status set_tolls(const PoolRanges *own, const int64_t *extra, Budget *budget) {
    for (int32_t point = 0; point < own->set.family->n; point++) {
        PoolRow row = own->set.family->crossing ? pool_row(own->pool, point) : (PoolRow){0};
        own->tolls[point] = extra ? extra[point] : 0;
        for (size_t word = 0; word < row.count; word++)
            for (uint32_t on = ~either_side(row.words[word]); on; on &= on - 1)
                own->tolls[point] -=
                    own->whole_weights[row_member(row, word, (size_t)__builtin_ctz(on))];
        TRY(budget_charge(budget, row.count));
    }
    return MINSTAB_OK;
}

static minstab_status look_up_costs(Arena *scratch, const PoolRanges *own, const Edge *edges,
                                    size_t count, Budget *budget, int64_t *costs) {
    SideTables tables;
    TRY(side_tables_new(scratch, own->pool->sides, own->whole_weights, (size_t)own->set.count,
                        &tables));
    TRY(set_tolls(own, NULL, budget));
    for (size_t i = 0; i < count; i++)
        costs[i] = own->tolls[edges[i].a] + own->tolls[edges[i].b];
    for (size_t first = 0; first < tables.blocks; first += TABLED_BLOCKS) {
        size_t end = MIN(first + TABLED_BLOCKS, tables.blocks);
        for (size_t i = 0; i < count; i++)
            costs[i] += side_tables_sum(&tables, edges[i], first, end);
        TRY(budget_charge(budget, TICKS_PER_TABLED_BLOCK * (end - first) * count));
    }
    return MINSTAB_OK;
}

static minstab_status any_costs(const RangeSet *set, const Edge *edges, size_t count,
                                Budget *budget, int64_t *costs) {
    const PoolRanges *own = (const PoolRanges *)set;
    for (size_t i = 0; own->pool->blocks && i < count; i++) {
        uint64_t ticks = TICKS_PER_EDGE;
        costs[i] =
            (int64_t)weight_of(own->weights, find_hits(own, edges[i], own->spare_hits, &ticks));
        TRY(budget_charge(budget, ticks));
    }
    if (own->pool->blocks)
        return MINSTAB_OK;
    Arena scratch = {0};
    minstab_status status = look_up_costs(&scratch, own, edges, count, budget, costs);
    arena_free(&scratch);
    return status;
}

static minstab_status all_costs(RangeSet *set, const int64_t *tolls, Budget *budget,
                                const EdgeCosts **costs) {
    PoolRanges *own = (PoolRanges *)set;
    Arena *arena = &set->pricing_arena;
    if (!own->costs) {
        PoolCosts *made = NEW(arena, PoolCosts, 1);
        TRY(arena_status(arena));
        PointTree tree = own->pool->tree.points ? own->pool->tree : set->tree;
        if (!tree.points)
            TRY(point_tree_in_order(arena, set->family->n, &tree));
        TRY(pool_costs_new(arena, own->pool, tree, budget, made));
        own->costs = made;
    }
    *costs = &own->costs->costs;
    TRY(set_tolls(own, tolls, budget));
    return pool_costs_update(arena, own->costs, own->whole_weights, own->tolls, set->neighbours,
                             budget);
}

minstab_status range_set_of_pool(const RangePool *pool, RangeSet **set) {
    static const RangeSetKind KIND = {bind,      sum_loads, set_weights, bound_costs,
                                      any_costs, all_costs, NULL};
    Arena first = {0};
    PoolRanges *own = NEW(&first, PoolRanges, 1);
    *set = own ? &own->set : NULL;
    TRY(arena_status(&first));
    own->set = (RangeSet){.kind = &KIND,
                          .arena = first,
                          .family = pool->family,
                          .count = pool->count,
                          .most_weight = MOST_POOL_WEIGHT,
                          .on_range = pool->on_range,
                          .odd = pool->odd};
    Arena *arena = &own->set.arena;
    own->pool = pool;
    own->full_rows = NEW(arena, FullRow, 2 * KEPT_ROWS);
    own->set.ranges = NEW(arena, Range, pool->count);
    own->spare_hits = NEW(arena, uint16_t, pool->count);
    own->weights = NEW(arena, double, 2 * pool->count);
    own->whole_weights = NEW(arena, int64_t, BLOCK_RANGES * pool->sides.blocks);
    own->tolls = NEW(arena, int64_t, pool->family->n);
    TRY(arena_status(arena));
    for (int i = 0; pool->blocks && i < 2 * KEPT_ROWS; i++)
        own->full_rows[i] = (FullRow){-1, NEW(arena, uint64_t, pool->sides.blocks)};
    TRY(arena_status(arena));
    for (int32_t i = 0; i < pool->count; i++)
        own->set.ranges[i] = pool->members[i].range;
    return PUSH(arena, own->first_hit, 0);
}
