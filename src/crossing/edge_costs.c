#include "crossing/edge_costs.h"

#include <stdatomic.h>

#include "base/parallel.h"
#include "base/random.h"
#include "base/sort.h"

enum {
    CHUNK_LEAVES = 128, /* near points search alike, so a thread takes many in a row */
    NEIGHBOUR_TICKS = 10,
    SAMPLED_POINTS = 32,
    /* So many of them have a neighbour within a short reach. In many dimensions nearest neighbours
     * are all about equally far, so this reach proves most of their cost in a third of the time. */
    REACHED_POINTS = 6
};

minstab_status costs_set_tolls(Arena *arena, EdgeCosts *costs, const int64_t *tolls) {
    const PointTree *tree = &costs->tree;
    if (!costs->node_tolls)
        costs->node_tolls = NEW(arena, int64_t, 2 * tree->first_leaf);
    int64_t *least = costs->node_tolls;
    if (!least)
        return MINSTAB_ERROR_MEMORY;
    costs->tolls = tolls;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        least[leaf] = INT64_MAX;
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++)
            least[leaf] = MIN(least[leaf], tolls[tree->points[i]]);
    }
    for (size_t node = (size_t)tree->first_leaf - 1; node >= 1; node--)
        least[node] = MIN(least[2 * node], least[2 * node + 1]);
    return MINSTAB_OK;
}

typedef struct {
    const PointTree *tree;
    SearchTask task;
    void *data;
    Budget *budget;
    atomic_int next_leaf;
    atomic_bool stopped;
} PointVisit;

/* The first thread charges the budget for its own share. */
static void visit_chunks(void *data, int thread) {
    PointVisit *visit = data;
    const PointTree *tree = visit->tree;
    int32_t end = 2 * tree->first_leaf;
    for (int32_t first; (first = atomic_fetch_add(&visit->next_leaf, CHUNK_LEAVES)) < end;)
        for (int32_t leaf = first; leaf < MIN(end, first + CHUNK_LEAVES); leaf++) {
            if (atomic_load_explicit(&visit->stopped, memory_order_relaxed))
                return;
            uint64_t ticks = 0;
            for (int32_t entry = leaf_begin(tree, leaf); entry < leaf_end(tree, leaf); entry++)
                ticks += visit->task(visit->data, (SearchStart){leaf, entry, thread,
                                                                entry > leaf_begin(tree, first)});
            if (thread == 0 && !budget_spend(visit->budget, ticks))
                atomic_store(&visit->stopped, true);
        }
}

int costs_useful_threads(const PointTree *tree, const Budget *budget) {
    return MAX(1, MIN(MIN(budget->threads, MAX_THREADS), tree->first_leaf / CHUNK_LEAVES));
}

minstab_status costs_visit_points(const EdgeCosts *costs, SearchTask task, void *data,
                                  Budget *budget) {
    PointVisit visit = {&costs->tree, task, data, budget, costs->tree.first_leaf, false};
    int threads = costs_useful_threads(&costs->tree, budget);
    parallel_run(MIN(threads, costs->threads), visit_chunks, &visit);
    return atomic_load(&visit.stopped) ? MINSTAB_ERROR_STOPPED : MINSTAB_OK;
}

typedef struct {
    CostQuery query;
    int k;
    int32_t *near;
    int64_t costs[MOST_LISTED];           /* rising */
    const bool *twin_points, *twin_nodes; /* the latter hold only twins; both may be NULL */
} NearestQuery;

static int64_t node_limit(const CostQuery *query, int32_t node) {
    const NearestQuery *own = (const NearestQuery *)query;
    return own->twin_nodes && own->twin_nodes[node] ? NO_INTEREST : own->costs[own->k - 1];
}

static int64_t point_limit(const CostQuery *query, int32_t point) {
    const NearestQuery *own = (const NearestQuery *)query;
    return own->twin_points && own->twin_points[point] ? NO_INTEREST : own->costs[own->k - 1];
}

static void insert_neighbour(CostQuery *query, int32_t point, int64_t cost) {
    NearestQuery *nearest = (NearestQuery *)query;
    int place = nearest->k - 1;
    for (; place > 0 && nearest->costs[place - 1] > cost; place--) {
        nearest->costs[place] = nearest->costs[place - 1];
        nearest->near[place] = nearest->near[place - 1];
    }
    nearest->costs[place] = cost;
    nearest->near[place] = point;
}

static const CostQuery NEAREST = {
    .node_limit = node_limit, .point_limit = point_limit, .take = insert_neighbour};

typedef struct {
    const EdgeCosts *costs;
    NeighbourLists lists;
    bool *twin_points, *twin_nodes;
} Listing;

static uint64_t list_point(void *data, SearchStart start) {
    const Listing *listing = data;
    const EdgeCosts *costs = listing->costs;
    int k = listing->lists.k;
    int32_t point = costs->tree.points[start.entry];
    NearestQuery nearest = {.query = NEAREST,
                            .k = k,
                            .near = listing->lists.near + (size_t)point * (size_t)k,
                            .twin_points = listing->twin_points,
                            .twin_nodes = listing->twin_nodes};
    for (int i = 0; i < k; i++) {
        nearest.costs[i] = listing->lists.reach;
        nearest.near[i] = point;
    }
    uint64_t ticks = NEIGHBOUR_TICKS * (uint64_t)k;
    if (!costs->is_twin || !costs->is_twin[start.entry])
        ticks += costs_search(costs, start, &nearest.query);
    int64_t least = costs->tolls ? costs->tolls[point] + costs->node_tolls[1] : 0;
    listing->lists.floors[point] = costs->is_twin ? least : nearest.costs[k - 1];
    return ticks;
}

static minstab_status mark_twins(Arena *arena, Listing *listing) {
    const PointTree *tree = &listing->costs->tree;
    bool *points = listing->twin_points = NEW(arena, bool, tree->n);
    bool *nodes = listing->twin_nodes = NEW(arena, bool, 2 * tree->first_leaf);
    TRY(arena_status(arena));
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        nodes[leaf] = true;
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++)
            nodes[leaf] &= points[tree->points[i]] = listing->costs->is_twin[i];
    }
    for (size_t node = (size_t)tree->first_leaf - 1; node >= 1; node--)
        nodes[node] = nodes[2 * node] && nodes[2 * node + 1];
    return MINSTAB_OK;
}

minstab_status costs_list_neighbours(const EdgeCosts *costs, NeighbourLists lists, Budget *budget) {
    if (costs->list_neighbours)
        return costs->list_neighbours(costs, lists, budget);
    Arena scratch = {0};
    Listing listing = {.costs = costs, .lists = lists};
    minstab_status status = costs->is_twin ? mark_twins(&scratch, &listing) : MINSTAB_OK;
    if (status == MINSTAB_OK)
        status = costs_visit_points(costs, list_point, &listing, budget);
    arena_free(&scratch);
    return status;
}

minstab_status costs_short_reach(const EdgeCosts *costs, double ticks, Budget *budget,
                                 int64_t *reach) {
    const PointTree *tree = &costs->tree;
    *reach = INT64_MAX;
    if (costs->list_neighbours || costs->is_twin || tree->first_leaf < SAMPLED_POINTS)
        return MINSTAB_OK;
    Keyed found[2 * SAMPLED_POINTS];
    int64_t least[SAMPLED_POINTS];
    double spent = 0;
    for (int32_t i = 0; i < SAMPLED_POINTS; i++) {
        int32_t stride = tree->first_leaf / SAMPLED_POINTS, near = 0;
        int32_t leaf =
            tree->first_leaf + i * stride + (int32_t)(scramble((uint64_t)i) % (uint64_t)stride);
        NearestQuery nearest = {.query = NEAREST, .k = 1, .near = &near, .costs = {INT64_MAX}};
        /* The first search only moves the costs' state to the point. */
        uint64_t moving = costs->search(costs, leaf, leaf_begin(tree, leaf), &nearest.query);
        nearest.costs[0] = INT64_MAX;
        uint64_t searching = costs->search(costs, leaf, leaf_begin(tree, leaf), &nearest.query);
        spent += (double)searching;
        TRY(budget_charge(budget, moving + searching));
        found[i] = (Keyed){key_of_signed(least[i] = nearest.costs[0]), i};
    }
    sort_keyed_with(found, found + SAMPLED_POINTS, SAMPLED_POINTS);
    if (spent / SAMPLED_POINTS * tree->n > ticks)
        *reach = least[found[REACHED_POINTS].item];
    return MINSTAB_OK;
}
