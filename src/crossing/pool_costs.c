/* A walk serves up to LANES near points, each in a lane of a vector. It adds the weights of their
 * bits that are lost on the way down, and leaves a node once every lane has reached its limit. */
#include "crossing/pool_costs.h"

#include <string.h>

enum {
    LEAF_SIZE = 8, /* at most; as in a k-d tree */
    LANES = 8,
    RUN = 16, /* lost bits that are summed between two looks at the limits */
    TICKS_PER_VISIT = 14,
    TICKS_PER_FLIP = 3,
    TICKS_PER_NEIGHBOUR = 5
};

/* Four lanes are a register on every 64-bit processor. */
typedef int32_t Quad __attribute__((vector_size(16)));

typedef struct {
    Quad halves[2];
} LaneCosts;

/* The sides of one point in each lane. */
typedef struct PoolCursor {
    LaneCosts *weights;    /* by bit: the range's weight if the lane's point has it, else 0 */
    LaneCosts on_ranges;   /* the weight of the ranges that the point lies on */
    int32_t points[LANES]; /* -1 at first */
    uint64_t *words;       /* a row for all members in each lane, and a spare one */
} PoolCursor;

static inline int32_t *lane_of(LaneCosts *costs, int lane) {
    return (int32_t *)costs + lane;
}

static inline LaneCosts lanes_plus(LaneCosts a, LaneCosts b) {
    return (LaneCosts){{a.halves[0] + b.halves[0], a.halves[1] + b.halves[1]}};
}

static inline LaneCosts lanes_all(int32_t value) {
    return (LaneCosts){{(Quad){0} + value, (Quad){0} + value}};
}

static inline bool any_below(LaneCosts a, LaneCosts b) {
    Quad below = (a.halves[0] < b.halves[0]) | (a.halves[1] < b.halves[1]);
    uint64_t words[2];
    memcpy(words, &below, sizeof words);
    return (words[0] | words[1]) != 0;
}

static inline int32_t in_units(const PoolCosts *costs, int64_t value) {
    return (int32_t)(value >> costs->shift);
}

static inline int64_t from_units(const PoolCosts *costs, int32_t units) {
    return units * ((int64_t)1 << costs->shift);
}

/* Consecutive points of a lane are near, so they differ in few bits. Returns the ticks. */
static uint64_t move_lane(const PoolCosts *costs, PoolCursor *cursor, int lane, int32_t point) {
    const RangePool *pool = costs->lost.pool;
    const PoolBlocks *blocks = pool->blocks;
    size_t count = pool->sides.blocks;
    uint64_t *words = cursor->words + (size_t)lane * count, ticks = 0;
    const uint64_t *old = words;
    int32_t last = cursor->points[lane], on_ranges = 0;
    PoolRow row = pool_row(pool, point);
    if (blocks && last >= 0 && blocks->block_of[last] == blocks->block_of[point]) {
        old = pool_row(pool, last).words;
    } else if (blocks) {
        uint64_t *spare = cursor->words + LANES * count;
        ticks = pool_blocks_expand(blocks, blocks->block_of[point], row.words, spare);
        row = (PoolRow){spare, count, NULL};
    }
    for (size_t word = 0; word < row.count; word++)
        for (uint64_t changed = old[word] ^ row.words[word]; changed; changed &= changed - 1) {
            size_t bit = pool_block_bit(row.members, word, (size_t)__builtin_ctzll(changed));
            int32_t *own = lane_of(&cursor->weights[bit], lane);
            int32_t weight =
                in_units(costs, costs->weights[bit / 64 * BLOCK_RANGES + bit % BLOCK_RANGES]) -
                *own;
            on_ranges += *own - weight;
            *own = weight;
            words[bit / 64] ^= (uint64_t)1 << bit % 64;
            ticks += TICKS_PER_FLIP;
        }
    *lane_of(&cursor->on_ranges, lane) += on_ranges;
    cursor->points[lane] = point;
    return ticks + row.count;
}

/* Either the lanes fill the lists of the entries from `first` on, or the first lane answers a query
 * for the entry `first`. An idle lane has a limit that nothing is below. */
typedef struct {
    const PoolCosts *costs;
    const LaneCosts *weights;
    LaneCosts limits;
    int32_t first;
    CostQuery *query;
    uint64_t ticks;
} PoolWalk;

/* Adds the weights of the item's lost bits, but stops once the limits are reached. */
static inline LaneCosts add_lost(PoolWalk *walk, size_t item, LaneCosts sum) {
    const LostBits *lost = &walk->costs->lost;
    const uint16_t *begin = lost->lists[item], *bit = begin, *end = begin + lost->counts[item];
    for (; end - bit >= RUN && any_below(sum, walk->limits); bit += RUN)
        for (int i = 0; i < RUN; i++)
            sum = lanes_plus(sum, walk->weights[bit[i]]);
    for (end = end - bit < RUN ? end : bit; bit < end; bit++)
        sum = lanes_plus(sum, walk->weights[*bit]);
    walk->ticks += TICKS_PER_VISIT + (uint64_t)(bit - begin);
    return sum;
}

/* False if the query has no interest. */
static inline bool set_limit(PoolWalk *walk, int64_t limit) {
    int64_t units = ((limit - 1) >> walk->costs->shift) + 1;
    walk->limits.halves[0][0] = (int32_t)MAX(INT32_MIN, MIN(units, INT32_MAX));
    return limit != NO_INTEREST;
}

static inline void lower_floor(const PoolWalk *walk, LaneCosts cost) {
    walk->query->floor = MIN(walk->query->floor, from_units(walk->costs, cost.halves[0][0]));
}

static void add_to_lists(PoolWalk *walk, int32_t entry, LaneCosts cost) {
    const PoolCosts *costs = walk->costs;
    for (int lane = 0, k = costs->k; lane < LANES; lane++) {
        int32_t own = *lane_of(&cost, lane), from = walk->first + lane;
        if (own >= *lane_of(&walk->limits, lane) || from == entry)
            continue;
        int32_t *near = costs->near + (size_t)from * (size_t)k;
        int32_t *near_costs = costs->near_costs + (size_t)from * (size_t)k, place = k - 1;
        for (; place > 0 && near_costs[place - 1] > own; place--) {
            near_costs[place] = near_costs[place - 1];
            near[place] = near[place - 1];
        }
        near_costs[place] = own;
        near[place] = costs->costs.tree.points[entry];
        *lane_of(&walk->limits, lane) = near_costs[k - 1];
        walk->ticks += TICKS_PER_NEIGHBOUR;
    }
}

/* The query has had the listed points already. */
static bool is_known(const PoolWalk *walk, int32_t entry) {
    const PoolCosts *costs = walk->costs;
    bool known = entry == walk->first;
    for (size_t i = 0, k = (size_t)costs->k; i < k; i++)
        known |= costs->near[(size_t)walk->first * k + i] == costs->costs.tree.points[entry];
    return known;
}

/* `start` has each lane's toll and the span into the leaf. */
static void scan_leaf(PoolWalk *walk, int32_t leaf, LaneCosts start) {
    const EdgeCosts *costs = &walk->costs->costs;
    CostQuery *query = walk->query;
    for (int32_t i = leaf_begin(&costs->tree, leaf); i < leaf_end(&costs->tree, leaf); i++) {
        int32_t to = costs->tree.points[i];
        if (query && (is_known(walk, i) || !set_limit(walk, query->point_limit(query, to))))
            continue;
        LaneCosts cost =
            add_lost(walk, 2 * (size_t)costs->tree.first_leaf + (size_t)i,
                     lanes_plus(start, lanes_all(in_units(walk->costs, costs->tolls[to]))));
        if (query)
            lower_floor(walk, cost);
        if (!any_below(cost, walk->limits))
            continue;
        if (query)
            query->take(query, to, from_units(walk->costs, cost.halves[0][0]));
        else
            add_to_lists(walk, i, cost);
    }
}

/* `start` has each lane's toll and the span into the node's parent. */
static void search_below(PoolWalk *walk, int32_t node, LaneCosts start, int32_t first_child) {
    const EdgeCosts *costs = &walk->costs->costs;
    if (walk->query && !set_limit(walk, walk->query->node_limit(walk->query, node)))
        return;
    int32_t toll = in_units(walk->costs, costs->node_tolls[node]);
    LaneCosts cost = add_lost(walk, (size_t)node, lanes_plus(start, lanes_all(toll)));
    if (!any_below(cost, walk->limits)) {
        if (walk->query)
            lower_floor(walk, cost);
        return;
    }
    start = lanes_plus(cost, lanes_all(-toll));
    if (node >= costs->tree.first_leaf) {
        scan_leaf(walk, node, start);
        return;
    }
    search_below(walk, 2 * node + first_child, start, first_child);
    search_below(walk, 2 * node + 1 - first_child, start, first_child);
}

/* The lanes' points are the `count` entries from walk->first on. Returns the ticks. */
static uint64_t walk_from_leaf(PoolWalk *walk, SearchStart start, int count) {
    const PoolCosts *costs = walk->costs;
    PoolCursor *cursor = &costs->cursors[start.thread];
    LaneCosts tolls = lanes_all(0);
    walk->weights = cursor->weights;
    walk->limits = lanes_all(INT32_MIN);
    for (int lane = 0; lane < count; lane++) {
        int32_t point = costs->costs.tree.points[walk->first + lane];
        walk->ticks += move_lane(costs, cursor, lane, point);
        *lane_of(&tolls, lane) = in_units(costs, costs->costs.tolls[point]);
        *lane_of(&walk->limits, lane) = INT32_MAX;
    }
    tolls = lanes_plus(tolls, cursor->on_ranges);
    scan_leaf(walk, start.leaf, tolls);
    for (int32_t node = start.leaf; node > 1; node /= 2)
        search_below(walk, node ^ 1, tolls, node % 2);
    return walk->ticks;
}

static uint64_t list_lanes(void *data, SearchStart start) {
    const PoolCosts *costs = data;
    const PointTree *tree = &costs->costs.tree;
    if ((start.entry - leaf_begin(tree, start.leaf)) % LANES != 0)
        return 0;
    size_t k = (size_t)costs->k;
    int count = MIN(LANES, leaf_end(tree, start.leaf) - start.entry);
    for (size_t i = 0; i < (size_t)count * k; i++)
        costs->near_costs[(size_t)start.entry * k + i] = INT32_MAX;
    return walk_from_leaf(&(PoolWalk){.costs = costs, .first = start.entry}, start, count);
}

static uint64_t search(const EdgeCosts *base, int32_t leaf, int32_t entry, CostQuery *query) {
    const PoolCosts *costs = (const PoolCosts *)base;
    size_t k = (size_t)costs->k;
    int64_t cost = INT64_MIN;
    query->floor = INT64_MAX;
    for (size_t i = (size_t)entry * k; i < (size_t)(entry + 1) * k; i++) {
        int64_t limit = query->point_limit(query, costs->near[i]);
        cost = from_units(costs, costs->near_costs[i]);
        if (limit != NO_INTEREST)
            query->floor = MIN(query->floor, cost);
        if (cost < limit)
            query->take(query, costs->near[i], cost);
    }
    uint64_t ticks = TICKS_PER_NEIGHBOUR * k;
    if (cost >= query->node_limit(query, 1)) {
        query->floor = MIN(query->floor, cost);
        return ticks;
    }
    return walk_from_leaf(
        &(PoolWalk){.costs = costs, .first = entry, .query = query, .ticks = ticks},
        (SearchStart){leaf, entry, query->thread, false}, 1);
}

/* Gives the sum of the weights, in units. */
static minstab_status choose_unit(PoolCosts *costs, const int64_t *tolls, int32_t *total) {
    int64_t bits = (int64_t)1 << 30, sum = 0, most = 0;
    for (int32_t range = 0; range < costs->lost.pool->count; range++) {
        bits |= costs->weights[range];
        sum += costs->weights[range];
    }
    for (int32_t point = 0; point < costs->costs.tree.n; point++) {
        bits |= tolls[point];
        most = MAX(most, MAX(tolls[point], -tolls[point]));
    }
    costs->shift = __builtin_ctzll((uint64_t)bits);
    *total = in_units(costs, sum);
    return MAX(sum, most) >> costs->shift <= MOST_POOL_WEIGHT ? MINSTAB_OK : MINSTAB_ERROR_LIMIT;
}

minstab_status pool_costs_update(Arena *arena, PoolCosts *costs, const int64_t *weights,
                                 const int64_t *tolls, int k, Budget *budget) {
    int32_t n = costs->costs.tree.n, total = 0;
    size_t words = costs->lost.pool->sides.blocks;
    costs->weights = weights;
    TRY(choose_unit(costs, tolls, &total));
    TRY(costs_set_tolls(arena, &costs->costs, tolls));
    for (PoolCursor *cursor = costs->cursors; cursor < costs->cursors + costs->costs.threads;
         cursor++) {
        memset(cursor->weights, 0, 64 * words * sizeof *cursor->weights);
        memset(cursor->words, 0, LANES * words * sizeof *cursor->words);
        memset(cursor->points, -1, sizeof cursor->points);
        cursor->on_ranges = lanes_all(total);
    }
    k = MIN(k, n - 1);
    if (k != costs->k) {
        arena_release(arena, costs->near);
        costs->near = NEW(arena, int32_t, 2 * (size_t)n * (size_t)k);
        costs->k = 0;
        TRY(arena_status(arena));
        costs->near_costs = costs->near + (size_t)n * (size_t)k;
        costs->k = k;
    }
    return k > 0 ? costs_visit_points(&costs->costs, list_lanes, costs, budget) : MINSTAB_OK;
}

minstab_status pool_costs_new(Arena *arena, const RangePool *pool, PointTree tree, Budget *budget,
                              PoolCosts *costs) {
    size_t words = pool->sides.blocks;
    int threads = costs_useful_threads(&tree, budget);
    *costs = (PoolCosts){.costs = {.search = search, .threads = threads, .tree = tree},
                         .cursors = NEW(arena, PoolCursor, threads)};
    TRY(arena_status(arena));
    for (int thread = 0; thread < threads; thread++)
        costs->cursors[thread] = (PoolCursor){.weights = NEW(arena, LaneCosts, 64 * words),
                                              .words = NEW(arena, uint64_t, (LANES + 1) * words)};
    TRY(arena_status(arena));
    return lost_bits_new(arena, pool, tree, budget, &costs->lost);
}

minstab_status point_tree_in_order(Arena *arena, int32_t n, PointTree *tree) {
    int32_t leaves = 1;
    while (leaves * LEAF_SIZE < n)
        leaves *= 2;
    *tree = (PointTree){n, leaves, NEW(arena, int32_t, n), NEW(arena, int32_t, leaves + 1)};
    TRY(arena_status(arena));
    for (int32_t point = 0; point < n; point++)
        tree->points[point] = point;
    for (int32_t leaf = 0; leaf <= leaves; leaf++)
        tree->starts[leaf] = (int32_t)((int64_t)leaf * n / leaves);
    return MINSTAB_OK;
}
