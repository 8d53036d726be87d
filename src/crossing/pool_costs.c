#include "crossing/pool_costs.h"

#include <string.h>

enum {
    LEAF_SIZE = 8, /* at most; as in a k-d tree */
    STACK_SIZE = 64,
    RUN = 16, /* lost bits that are summed between two looks at the limit */
    TICKS_PER_VISIT = 12,
    TICKS_PER_BLOCK = 1,
    BITS_PER_TICK = 2
};

typedef struct {
    const PoolCosts *costs;
    int32_t from;
    int64_t toll;
    CostQuery *query;
    uint64_t ticks;
} PoolWalk;

typedef struct {
    int32_t node;
    int64_t span; /* that every edge into its parent has */
} Visit;

/* Adds the weights of the item's lost bits to `span`, but stops once the limit is reached. */
static int64_t add_lost(PoolWalk *walk, size_t item, int64_t span, int64_t limit) {
    const PoolCosts *costs = walk->costs;
    const int64_t *weights = costs->from->weights;
    const uint16_t *begin = costs->lost.items + costs->first_lost[item], *bit = begin;
    const uint16_t *end = costs->lost.items + costs->first_lost[item + 1];
    for (; end - bit >= RUN && span < limit; bit += RUN)
        for (int i = 0; i < RUN; i++)
            span += weights[bit[i]];
    for (end = span < limit ? end : bit; bit < end; bit++)
        span += weights[*bit];
    walk->ticks += TICKS_PER_VISIT + (uint64_t)(bit - begin) / BITS_PER_TICK;
    return span;
}

static void scan_leaf(PoolWalk *walk, int32_t leaf, int64_t span) {
    const EdgeCosts *costs = &walk->costs->costs;
    CostQuery *query = walk->query;
    for (int32_t i = leaf_begin(&costs->tree, leaf); i < leaf_end(&costs->tree, leaf); i++) {
        int32_t to = costs->tree.points[i];
        int64_t limit = to == walk->from ? NO_INTEREST : query->point_limit(query, to);
        if (limit == NO_INTEREST)
            continue;
        int64_t tolls = costs->tolls ? walk->toll + costs->tolls[to] : 0;
        int64_t cost =
            add_lost(walk, 2 * (size_t)costs->tree.first_leaf + (size_t)i, span + tolls, limit);
        query->floor = MIN(query->floor, cost);
        if (cost < limit)
            query->take(query, to, cost);
    }
}

/* If so, the visit's span becomes that of every edge into its own node. */
static bool may_hold_cheap_edge(PoolWalk *walk, Visit *visit) {
    const EdgeCosts *costs = &walk->costs->costs;
    int64_t limit = walk->query->node_limit(walk->query, visit->node);
    if (limit == NO_INTEREST)
        return false;
    int64_t tolls = costs->tolls ? walk->toll + costs->node_tolls[visit->node] : 0;
    int64_t cost = add_lost(walk, (size_t)visit->node, visit->span + tolls, limit);
    visit->span = cost - tolls;
    if (cost < limit)
        return true;
    walk->query->floor = MIN(walk->query->floor, cost);
    return false;
}

static void search_below(PoolWalk *walk, int32_t top, int64_t span) {
    Visit stack[STACK_SIZE] = {{top, span}};
    for (int height = 1; height > 0;) {
        Visit visit = stack[--height];
        if (!may_hold_cheap_edge(walk, &visit))
            continue;
        if (visit.node >= walk->costs->costs.tree.first_leaf) {
            scan_leaf(walk, visit.node, visit.span);
            continue;
        }
        stack[height++] = (Visit){2 * visit.node + top % 2, visit.span};
        stack[height++] = (Visit){2 * visit.node + 1 - top % 2, visit.span};
    }
}

/* Consecutive searches start from near points, which differ in few bits. Returns the ticks. */
static uint64_t move_to(const PoolCosts *costs, int32_t point) {
    WeightedSides *from = costs->from;
    const uint64_t *words = sides_of(&costs->sides, point);
    uint64_t changes = 0;
    for (size_t block = 0; block < costs->sides.blocks; block++) {
        for (uint64_t changed = from->words[block] ^ words[block]; changed;
             changed &= changed - 1) {
            size_t bit = (size_t)__builtin_ctzll(changed);
            int64_t *own = &from->weights[64 * block + bit];
            int64_t weight = costs->weights[BLOCK_RANGES * block + bit % BLOCK_RANGES] - *own;
            from->on_ranges += *own - weight;
            *own = weight;
            changes++;
        }
        from->words[block] = words[block];
    }
    return TICKS_PER_BLOCK * costs->sides.blocks + 3 * changes;
}

static uint64_t search(const EdgeCosts *costs, int32_t leaf, int32_t entry, CostQuery *query) {
    const PoolCosts *own = (const PoolCosts *)costs;
    int32_t from = costs->tree.points[entry];
    PoolWalk walk = {own, from, costs->tolls ? costs->tolls[from] : 0, query, move_to(own, from)};
    query->floor = INT64_MAX;
    scan_leaf(&walk, leaf, own->from->on_ranges);
    for (int32_t node = leaf; node > 1; node /= 2)
        search_below(&walk, node ^ 1, own->from->on_ranges);
    return walk.ticks;
}

void pool_costs_set_weights(PoolCosts *costs, const int64_t *weights) {
    WeightedSides *from = costs->from;
    size_t blocks = costs->sides.blocks;
    costs->weights = weights;
    memset(from->weights, 0, 64 * blocks * sizeof *from->weights);
    memset(from->words, 0, blocks * sizeof *from->words);
    from->on_ranges = 0;
    for (size_t range = 0; range < BLOCK_RANGES * blocks; range++)
        from->on_ranges += weights[range];
}

static void unite(uint64_t *restrict all, const uint64_t *restrict some, size_t blocks) {
    for (size_t block = 0; block < blocks; block++)
        all[block] |= some[block];
}

static minstab_status list_lost(Arena *arena, PoolCosts *costs, size_t item, const uint64_t *parent,
                                const uint64_t *own, Budget *budget) {
    size_t count = costs->lost.count, blocks = costs->sides.blocks;
    TRY(RESERVE(arena, costs->lost, count + 64 * blocks + 1));
    for (size_t block = 0; block < blocks; block++)
        for (uint64_t lost = parent[block] & ~own[block]; lost; lost &= lost - 1)
            costs->lost.items[count++] = (uint16_t)(64 * block + (size_t)__builtin_ctzll(lost));
    uint64_t ticks = 3 * TICKS_PER_BLOCK * blocks + 3 * (count - costs->lost.count);
    costs->first_lost[item + 1] = costs->lost.count = count;
    return budget_charge(budget, ticks);
}

static minstab_status describe_tree(Arena *arena, PoolCosts *costs, SideMatrix unions,
                                    Budget *budget) {
    const PointTree *tree = &costs->costs.tree;
    int32_t nodes = 2 * tree->first_leaf;
    for (int32_t leaf = tree->first_leaf; leaf < nodes; leaf++)
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++)
            unite(sides_of(&unions, leaf), sides_of(&costs->sides, tree->points[i]), unions.blocks);
    for (int32_t node = nodes - 1; node > 1; node--)
        unite(sides_of(&unions, node / 2), sides_of(&unions, node), unions.blocks);
    for (int32_t node = 2; node < nodes; node++)
        TRY(list_lost(arena, costs, (size_t)node, sides_of(&unions, node / 2),
                      sides_of(&unions, node), budget));
    for (int32_t leaf = tree->first_leaf; leaf < nodes; leaf++)
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++)
            TRY(list_lost(arena, costs, (size_t)nodes + (size_t)i, sides_of(&unions, leaf),
                          sides_of(&costs->sides, tree->points[i]), budget));
    return MINSTAB_OK;
}

minstab_status pool_costs_new(Arena *arena, SideMatrix sides, PointTree tree, Budget *budget,
                              PoolCosts *costs) {
    size_t nodes = 2 * (size_t)tree.first_leaf;
    *costs = (PoolCosts){.costs = {.search = search, .threads = 1, .tree = tree},
                         .sides = sides,
                         .first_lost = NEW(arena, size_t, nodes + (size_t)tree.n + 1),
                         .from = NEW(arena, WeightedSides, 1)};
    SideMatrix unions = {.words = NEW(arena, uint64_t, nodes * sides.blocks),
                         .blocks = sides.blocks};
    TRY(arena_status(arena));
    *costs->from = (WeightedSides){NEW(arena, int64_t, 64 * sides.blocks),
                                   NEW(arena, uint64_t, sides.blocks), 0};
    TRY(arena_status(arena));
    TRY(describe_tree(arena, costs, unions, budget));
    arena_release(arena, unions.words);
    return MINSTAB_OK;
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
