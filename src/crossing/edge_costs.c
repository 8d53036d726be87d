#include "crossing/edge_costs.h"

#include <stdatomic.h>

#include "base/parallel.h"

enum {
    CHUNK_LEAVES = 128, /* near points search alike, so a thread takes many in a row */
    NEIGHBOUR_TICKS = 10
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
                ticks += visit->task(visit->data, (SearchStart){leaf, entry, thread});
            if (thread == 0 && !budget_spend(visit->budget, ticks))
                atomic_store(&visit->stopped, true);
        }
}

minstab_status costs_visit_points(const EdgeCosts *costs, SearchTask task, void *data,
                                  Budget *budget) {
    PointVisit visit = {&costs->tree, task, data, budget, costs->tree.first_leaf, false};
    int threads = MIN(MIN(costs->threads, budget->threads), costs->tree.first_leaf / CHUNK_LEAVES);
    parallel_run(MAX(1, threads), visit_chunks, &visit);
    return atomic_load(&visit.stopped) ? MINSTAB_ERROR_STOPPED : MINSTAB_OK;
}

typedef struct {
    CostQuery query;
    int k;
    int32_t *near;
    int64_t costs[MOST_LISTED]; /* rising */
} NearestQuery;

static int64_t last_cost(const CostQuery *query, int32_t item) {
    (void)item;
    const NearestQuery *nearest = (const NearestQuery *)query;
    return nearest->costs[nearest->k - 1];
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

typedef struct {
    const EdgeCosts *costs;
    NeighbourLists lists;
} Listing;

static uint64_t list_point(void *data, SearchStart start) {
    const Listing *listing = data;
    int k = listing->lists.k;
    int32_t point = listing->costs->tree.points[start.entry];
    NearestQuery nearest = {
        .query = {.node_limit = last_cost, .point_limit = last_cost, .take = insert_neighbour},
        .k = k,
        .near = listing->lists.near + (size_t)point * (size_t)k};
    for (int i = 0; i < k; i++)
        nearest.costs[i] = INT64_MAX;
    uint64_t ticks = costs_search(listing->costs, start, &nearest.query);
    listing->lists.floors[point] = nearest.costs[k - 1];
    return ticks + NEIGHBOUR_TICKS * (uint64_t)k;
}

minstab_status costs_list_neighbours(const EdgeCosts *costs, NeighbourLists lists, Budget *budget) {
    if (costs->list_neighbours)
        return costs->list_neighbours(costs, lists, budget);
    return costs_visit_points(costs, list_point, &(Listing){costs, lists}, budget);
}
