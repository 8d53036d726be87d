/* With reach(i) the sum of the duals of item i and of the sets around it, the edge ab is covered by
 * reach(a) + reach(b) - 2 reach(smallest set around both). Each edge is checked from the end with
 * the larger reach, so a point of small reach never looks far. An edge that is covered too much
 * costs less than that reach, so a point whose reach is below its floor need not look at all. */
#include "structures/matching/pricing.h"

enum {
    NO_SET = -1,
    EDGES_PER_POINT = 2,
    TICKS_PER_POINT = 60
};

typedef struct {
    int64_t excess, cost; /* the excess is the cover less twice the cost */
    int32_t to;
} Breach;

typedef struct {
    CostQuery query;
    const int32_t *parent;
    int32_t *head; /* of the set's heavy path */
    int64_t *reach;
    int64_t *node_reach; /* the largest of its points */
    int32_t *node_set;   /* the smallest around all its points */
    int32_t from;
    Breach worst[EDGES_PER_POINT]; /* falling */
} CoverCheck;

/* A set comes before those inside it, so the path with the later head is the one to leave. */
static int32_t common_set(const CoverCheck *check, int32_t a, int32_t b) {
    while (a != NO_SET && b != NO_SET && check->head[a] != check->head[b]) {
        if (check->head[a] > check->head[b])
            a = check->parent[check->head[a]];
        else
            b = check->parent[check->head[b]];
    }
    return MIN(a, b);
}

static int64_t cover(const CoverCheck *check, int64_t reach, int32_t set) {
    int32_t common = common_set(check, check->parent[check->from], set);
    return check->reach[check->from] + reach - (common == NO_SET ? 0 : 2 * check->reach[common]);
}

/* The least cost whose excess would not be among the worst. */
static int64_t limit_under(const CoverCheck *check, int64_t covered) {
    return (covered - check->worst[EDGES_PER_POINT - 1].excess + 1) >> 1;
}

static int64_t node_limit(const CostQuery *query, int32_t node) {
    const CoverCheck *check = (const CoverCheck *)query;
    int64_t reach = MIN(check->node_reach[node], check->reach[check->from]);
    return limit_under(check, cover(check, reach, check->node_set[node]));
}

static int64_t point_limit(const CostQuery *query, int32_t point) {
    const CoverCheck *check = (const CoverCheck *)query;
    int64_t reach = check->reach[point], own = check->reach[check->from];
    if (reach > own || (reach == own && point > check->from))
        return NO_INTEREST;
    return limit_under(check, cover(check, reach, check->parent[point]));
}

static void take(CostQuery *query, int32_t point, int64_t cost) {
    CoverCheck *check = (CoverCheck *)query;
    int64_t excess = cover(check, check->reach[point], check->parent[point]) - 2 * cost;
    int place = EDGES_PER_POINT - 1;
    for (; place > 0 && check->worst[place - 1].excess < excess; place--)
        check->worst[place] = check->worst[place - 1];
    check->worst[place] = (Breach){excess, cost, point};
}

/* A set continues its parent's path if it holds more than half of the parent's sets. */
static void describe_items(CoverCheck *check, const MatchingDuals *duals, int32_t n) {
    int32_t *size = check->head;
    for (int32_t set = duals->count - 1; set >= n; set--) {
        size[set]++;
        if (duals->parent[set] != NO_SET)
            size[duals->parent[set]] += size[set];
    }
    for (int32_t set = duals->count - 1; set >= n; set--) {
        int32_t above = duals->parent[set];
        check->head[set] = above != NO_SET && 2 * size[set] > size[above] ? above : set;
    }
    for (int32_t i = 0; i < duals->count; i++) {
        int32_t item = (n + i) % duals->count, above = duals->parent[item];
        check->reach[item] = duals->value[item] + (above == NO_SET ? 0 : check->reach[above]);
        if (item >= n)
            check->head[item] = check->head[check->head[item]];
    }
}

static void describe_nodes(CoverCheck *check, const PointTree *tree) {
    int64_t *reach = check->node_reach;
    int32_t *set = check->node_set;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        reach[leaf] = INT64_MIN;
        set[leaf] = check->parent[tree->points[leaf_begin(tree, leaf)]];
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++) {
            int32_t point = tree->points[i];
            reach[leaf] = MAX(reach[leaf], check->reach[point]);
            set[leaf] = common_set(check, set[leaf], check->parent[point]);
        }
    }
    for (size_t node = (size_t)tree->first_leaf - 1; node >= 1; node--) {
        reach[node] = MAX(reach[2 * node], reach[2 * node + 1]);
        set[node] = common_set(check, set[2 * node], set[2 * node + 1]);
    }
}

typedef struct {
    Arena arena;
    CoverCheck check;
    const EdgeCosts *costs;
    const int64_t *floors;
    MatchingDuals *duals;
    int32_t (*partners)[EDGES_PER_POINT]; /* by entry: the ends of its worst breaches, or -1 */
    int64_t (*partner_costs)[EDGES_PER_POINT];
} DualRepair;

static minstab_status open_repair(DualRepair *repair) {
    const PointTree *tree = &repair->costs->tree;
    Arena *arena = &repair->arena;
    repair->check = (CoverCheck){
        .query = {.node_limit = node_limit, .point_limit = point_limit, .take = take},
        .parent = repair->duals->parent,
        .head = NEW(arena, int32_t, repair->duals->count),
        .reach = NEW(arena, int64_t, repair->duals->count),
        .node_reach = NEW(arena, int64_t, 2 * tree->first_leaf),
        .node_set = NEW(arena, int32_t, 2 * tree->first_leaf),
    };
    repair->partners = arena_allocate(arena, (size_t)tree->n, sizeof *repair->partners);
    repair->partner_costs = arena_allocate(arena, (size_t)tree->n, sizeof *repair->partner_costs);
    TRY(arena_status(arena));
    describe_items(&repair->check, repair->duals, tree->n);
    describe_nodes(&repair->check, tree);
    return MINSTAB_OK;
}

static uint64_t repair_point(void *data, SearchStart start) {
    const DualRepair *repair = data;
    CoverCheck check = repair->check;
    check.from = repair->costs->tree.points[start.entry];
    repair->partners[start.entry][0] = -1;
    if (repair->floors && check.reach[check.from] <= repair->floors[check.from])
        return 0;
    uint64_t ticks = costs_search(repair->costs, start, &check.query);
    repair->duals->value[check.from] -= check.worst[0].excess;
    for (int k = 0; k < EDGES_PER_POINT; k++) {
        bool breached = check.worst[k].excess > 0;
        repair->partners[start.entry][k] = breached ? check.worst[k].to : -1;
        if (breached)
            repair->partner_costs[start.entry][k] = check.worst[k].cost;
    }
    return TICKS_PER_POINT + ticks + ticks / 2;
}

static minstab_status price_points(DualRepair *repair, CandidateEdges *candidates, Budget *budget) {
    const PointTree *tree = &repair->costs->tree;
    TRY(open_repair(repair));
    TRY(costs_visit_points(repair->costs, repair_point, repair, budget));
    for (int32_t entry = 0; entry < tree->n; entry++)
        for (int k = 0; k < EDGES_PER_POINT && repair->partners[entry][k] >= 0; k++)
            TRY(candidates_append(candidates,
                                  (Edge){tree->points[entry], repair->partners[entry][k]},
                                  repair->partner_costs[entry][k]));
    return MINSTAB_OK;
}

minstab_status price_matching(const EdgeCosts *costs, const int64_t *floors,
                              CandidateEdges *candidates, MatchingDuals *duals, Budget *budget) {
    DualRepair repair = {.costs = costs, .floors = floors, .duals = duals};
    minstab_status status = price_points(&repair, candidates, budget);
    arena_free(&repair.arena);
    return status;
}

minstab_status lower_duals_to_floors(const int64_t *floors, int32_t n, MatchingDuals *duals) {
    Arena scratch = {0};
    int64_t *set_reach = NEW(&scratch, int64_t, duals->count - n);
    TRY(arena_status(&scratch));
    for (int32_t i = 0; i < duals->count; i++) {
        int32_t item = (n + i) % duals->count, above = duals->parent[item];
        int64_t reach = duals->value[item] + (above == NO_SET ? 0 : set_reach[above - n]);
        if (item >= n)
            set_reach[item - n] = reach;
        else
            duals->value[item] -= MAX(0, reach - floors[item]);
    }
    arena_free(&scratch);
    return MINSTAB_OK;
}

/* The duals list a set before those inside it, and a proof after them. */
minstab_status explain_duals(const MatchingDuals *duals, int32_t n, Proof *proof) {
    Multipliers *multipliers = &proof->steps.items[0].multipliers;
    Arena *arena = &proof->arena;
    int32_t last = duals->count - 1;
    for (int32_t item = last; item >= n; item--) {
        TRY(PUSH(arena, proof->sets, (ProofSet){0}));
        TRY(PUSH(arena, multipliers->sets, (Term){last - item, duals->value[item]}));
    }
    for (int32_t item = 0; item <= last; item++) {
        if (item < n && duals->value[item] != 0)
            TRY(PUSH(arena, multipliers->points, (Term){item, duals->value[item]}));
        if (duals->parent[item] < 0)
            continue;
        ProofSet *around = &proof->sets.items[last - duals->parent[item]];
        if (item < n)
            TRY(PUSH(arena, around->points, item));
        else
            TRY(PUSH(arena, around->subsets, last - item));
    }
    return MINSTAB_OK;
}
