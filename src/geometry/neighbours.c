#include "geometry/neighbours.h"

#include <math.h>

enum {
    TICKS_PER_NODE = 8,
    TICKS_PER_NEIGHBOUR = 30
};

typedef struct {
    const KdTree *tree;
    const KdEntry *from;
    Metric metric;
    int k;
    int32_t *found;
    double distances[MAX_NEIGHBOURS]; /* rising; squared if Euclidean */
    uint64_t visited;
} Query;

static double measure(Metric metric, double dx, double dy) {
    return metric == METRIC_MANHATTAN ? fabs(dx) + fabs(dy) : dx * dx + dy * dy;
}

static double node_distance(const Query *query, int32_t index) {
    const KdNode *node = &query->tree->nodes[index];
    const double *at = query->from->at;
    return measure(query->metric, kd_gap(node, 0, at[0]), kd_gap(node, 1, at[1]));
}

static void scan_leaf(Query *query, const KdNode *leaf) {
    const double *at = query->from->at;
    for (int32_t i = leaf->begin; i < leaf->end; i++) {
        const KdEntry *entry = &query->tree->entries[i];
        double distance = measure(query->metric, entry->at[0] - at[0], entry->at[1] - at[1]);
        int place = query->k - 1;
        if (distance >= query->distances[place] || entry == query->from)
            continue;
        for (; place > 0 && query->distances[place - 1] > distance; place--) {
            query->distances[place] = query->distances[place - 1];
            query->found[place] = query->found[place - 1];
        }
        query->distances[place] = distance;
        query->found[place] = entry->point;
    }
}

/* Recurses no deeper than the tree. */
static void search_below(Query *query, int32_t index, double distance) {
    query->visited++;
    if (distance >= query->distances[query->k - 1])
        return;
    if (index >= query->tree->first_leaf) {
        scan_leaf(query, &query->tree->nodes[index]);
        return;
    }
    double distances[2] = {node_distance(query, 2 * index), node_distance(query, 2 * index + 1)};
    int nearer = distances[1] < distances[0];
    search_below(query, 2 * index + nearer, distances[nearer]);
    search_below(query, 2 * index + !nearer, distances[!nearer]);
}

static void search_from_leaf(Query *query, int32_t leaf) {
    for (int i = 0; i < query->k; i++) {
        query->distances[i] = INFINITY;
        query->found[i] = 0;
    }
    scan_leaf(query, &query->tree->nodes[leaf]);
    for (int32_t index = leaf; index > 1; index /= 2)
        search_below(query, index ^ 1, node_distance(query, index ^ 1));
}

minstab_status nearest_in_tree(const KdTree *tree, Metric metric, int k, Budget *budget,
                               int32_t *neighbours) {
    if (k <= 0)
        return MINSTAB_OK;
    Query query = {.tree = tree, .metric = metric, .k = k};
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
        for (int32_t i = tree->nodes[leaf].begin; i < tree->nodes[leaf].end; i++) {
            query.from = &tree->entries[i];
            query.found = neighbours + (size_t)query.from->point * (size_t)k;
            query.visited = 0;
            search_from_leaf(&query, leaf);
            TRY(budget_charge(budget,
                              TICKS_PER_NODE * query.visited + TICKS_PER_NEIGHBOUR * (uint64_t)k));
        }
    return MINSTAB_OK;
}

minstab_status nearest_neighbours(const double *x, const double *y, int32_t n, Metric metric, int k,
                                  Budget *budget, int32_t *neighbours) {
    Arena arena = {0};
    KdTree tree;
    minstab_status status = kd_tree_new(&arena, x, y, n, budget, &tree);
    if (status == MINSTAB_OK)
        status = nearest_in_tree(&tree, metric, k, budget, neighbours);
    arena_free(&arena);
    return status;
}
