/* The members of a pool as a range set. Each bound edge keeps a list of its hits: a range's index
 * for the coefficient 1, and that plus the number of ranges for -1. */
#include "crossing/pool_costs.h"
#include "crossing/range_set.h"
#include "crossing/side_tables.h"

enum {
    MOST_STORED_HITS = 100000000, /* 200 MB; later edges find their hits each time */
    TABLED_BLOCKS = 4,            /* their tables fit the first cache */
    TICKS_PER_BLOCK = 2,
    TICKS_PER_TABLED_BLOCK = 2,
    TICKS_PER_EDGE = 6,
    HITS_PER_TICK = 3
};

typedef struct {
    RangeSet set;
    SideMatrix sides;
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

static size_t append_bits(uint16_t *hits, size_t count, uint32_t bits, size_t first) {
    for (; bits; bits &= bits - 1)
        hits[count++] = (uint16_t)(first + (size_t)__builtin_ctz(bits));
    return count;
}

static HitList find_hits(const PoolRanges *own, Edge edge, uint16_t *hits) {
    const uint64_t *a = sides_of(&own->sides, edge.a), *b = sides_of(&own->sides, edge.b);
    bool crossing = own->sides.crossing;
    size_t count = 0;
    for (size_t block = 0, blocks = own->sides.blocks; block < blocks; block++) {
        size_t first = BLOCK_RANGES * block;
        count = append_bits(hits, count, ranges_hit(crossing, a[block], b[block]), first);
        if (crossing)
            count = append_bits(hits, count, ranges_along(a[block], b[block]),
                                first + (size_t)own->set.count);
    }
    return (HitList){hits, count};
}

static minstab_status bind(RangeSet *set, size_t kept, Budget *budget) {
    PoolRanges *own = (PoolRanges *)set;
    own->first_hit.count = MIN(own->first_hit.count, kept + 1);
    own->hits.count = (size_t)own->first_hit.items[own->first_hit.count - 1];
    while (own->first_hit.count <= set->edge_count && own->hits.count < MOST_STORED_HITS) {
        TRY(RESERVE(&set->arena, own->hits, own->hits.count + (size_t)set->count + 1));
        Edge edge = set->edges[own->first_hit.count - 1];
        size_t found = find_hits(own, edge, own->hits.items + own->hits.count).count;
        own->hits.count += found;
        TRY(PUSH(&set->arena, own->first_hit, (int32_t)own->hits.count));
        TRY(budget_charge(budget, TICKS_PER_BLOCK * own->sides.blocks + found));
    }
    return MINSTAB_OK;
}

static inline HitList hits_of(const PoolRanges *own, size_t edge, uint64_t *ticks) {
    HitList hits;
    if (edge + 1 < own->first_hit.count) {
        const int32_t *first = own->first_hit.items + edge;
        hits = (HitList){own->hits.items + first[0], (size_t)(first[1] - first[0])};
    } else {
        hits = find_hits(own, own->set.edges[edge], own->spare_hits);
        *ticks += TICKS_PER_BLOCK * own->sides.blocks + hits.count;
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
    size_t blocks = own->sides.crossing ? own->sides.blocks : 0;
    for (int32_t point = 0; point < own->set.family->n; point++) {
        const uint64_t *words = sides_of(&own->sides, point);
        own->tolls[point] = extra ? extra[point] : 0;
        for (size_t block = 0; block < blocks; block++)
            for (uint32_t on = ~either_side(words[block]); on; on &= on - 1)
                own->tolls[point] -= own->whole_weights[BLOCK_RANGES * block + __builtin_ctz(on)];
        TRY(budget_charge(budget, blocks));
    }
    return MINSTAB_OK;
}

static minstab_status look_up_costs(Arena *scratch, const PoolRanges *own, const Edge *edges,
                                    size_t count, Budget *budget, int64_t *costs) {
    SideTables tables;
    TRY(side_tables_new(scratch, own->sides, own->whole_weights, (size_t)own->set.count, &tables));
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
    Arena scratch = {0};
    minstab_status status =
        look_up_costs(&scratch, (const PoolRanges *)set, edges, count, budget, costs);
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
        PointTree tree = set->tree;
        if (!tree.points)
            TRY(point_tree_in_order(arena, set->family->n, &tree));
        TRY(pool_costs_new(arena, own->sides, tree, budget, made));

        own->costs = made;
    }
    *costs = &own->costs->costs;
    pool_costs_set_weights(own->costs, own->whole_weights);
    TRY(set_tolls(own, tolls, budget));
    return costs_set_tolls(arena, &own->costs->costs, own->tolls);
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
                          .on_range = pool->on_range,
                          .odd = pool->odd};
    Arena *arena = &own->set.arena;
    own->sides = pool->sides;
    own->set.ranges = NEW(arena, Range, pool->count);
    own->spare_hits = NEW(arena, uint16_t, pool->count);
    own->weights = NEW(arena, double, 2 * pool->count);
    own->whole_weights = NEW(arena, int64_t, BLOCK_RANGES * pool->sides.blocks);
    own->tolls = NEW(arena, int64_t, pool->family->n);
    TRY(arena_status(arena));
    for (int32_t i = 0; i < pool->count; i++)
        own->set.ranges[i] = pool->members[i].range;
    return PUSH(arena, own->first_hit, 0);
}
