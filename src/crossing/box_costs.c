#include "crossing/box_costs.h"

#include <math.h>

#include "base/parallel.h"
#include "lines/length.h"

enum {
    TICKS_PER_VISIT = 7
};

typedef struct {
    const BoxCosts *costs;
    const KdEntry *from;
    const double *at;
    int64_t toll;
    CostQuery *query;
    uint64_t visits;
} BoxWalk;

/* Every operation is monotone, so the step to a box never costs more than one into it. */
static inline int64_t span_of(const BoxCosts *costs, double distance) {
    double length = costs->metric == METRIC_MANHATTAN ? distance : sqrt(distance);
    return (int64_t)MIN(length * costs->scale, MAX_SPAN);
}

int64_t box_costs_span(const BoxCosts *costs, double dx, double dy) {
    return span_of(costs, metric_term(costs->metric, dx) + metric_term(costs->metric, dy));
}

int64_t box_costs_with_length(const BoxCosts *costs, Edge edge, int64_t span) {
    long double length = precise_length(costs->plane, costs->metric == METRIC_MANHATTAN, edge);
    int64_t precise = (int64_t)MIN(length * costs->plane_scale, MAX_SPAN);
    return MAX(precise, span);
}

KD_SPECIALISED void scan_leaf(BoxWalk *walk, int32_t axes, const KdNode *leaf) {
    const BoxCosts *own = walk->costs;
    const int64_t *tolls = own->costs.tolls;
    CostQuery *query = walk->query;
    walk->visits += (uint64_t)(leaf->end - leaf->begin);
    for (int32_t i = leaf->begin; i < leaf->end; i++) {
        const KdEntry *to = &own->boxes.entries[i];
        int64_t limit = to == walk->from ? NO_INTEREST : query->point_limit(query, to->point);
        if (limit == NO_INTEREST)
            continue;
        int64_t cost = (tolls ? walk->toll + tolls[to->point] : 0) +
                       span_of(own, kd_entry_distance(&own->boxes, axes, own->metric, i, walk->at));
        if (own->plane && cost < limit)
            cost = box_costs_with_length(own, (Edge){walk->from->point, to->point}, cost);
        query->floor = MIN(query->floor, cost);
        if (cost < limit)
            query->take(query, to->point, cost);
    }
}

/* A node that waits for its visit. */
typedef struct {
    int32_t node;
    double distance;
} BoxStep;

KD_SPECIALISED BoxStep step_to(const BoxWalk *walk, int32_t axes, int32_t node) {
    const BoxCosts *own = walk->costs;
    return (BoxStep){node, kd_node_distance(&own->boxes, axes, own->metric, node, walk->at)};
}

static inline bool may_hold_cheap_edge(BoxWalk *walk, BoxStep step) {
    const EdgeCosts *costs = &walk->costs->costs;
    walk->visits++;
    int64_t limit = walk->query->node_limit(walk->query, step.node);
    if (limit == NO_INTEREST)
        return false;
    int64_t cost = (costs->tolls ? walk->toll + costs->node_tolls[step.node] : 0) +
                   span_of(walk->costs, step.distance);
    if (cost < limit)
        return true;
    walk->query->floor = MIN(walk->query->floor, cost);
    return false;
}

KD_SPECIALISED void search_below(BoxWalk *walk, int32_t axes, int32_t top) {
    const KdTree *tree = &walk->costs->boxes;
    BoxStep stack[KD_STACK_SIZE];
    stack[0] = step_to(walk, axes, top);
    for (int height = 1; height > 0;) {
        BoxStep step = stack[--height];
        if (!may_hold_cheap_edge(walk, step))
            continue;
        if (step.node >= tree->first_leaf) {
            scan_leaf(walk, axes, &tree->nodes[step.node]);
            continue;
        }
        BoxStep left = step_to(walk, axes, 2 * step.node);
        BoxStep right = step_to(walk, axes, 2 * step.node + 1);
        int right_first = right.distance < left.distance;
        stack[height + !right_first] = left;
        stack[height + right_first] = right;
        height += 2;
    }
}

/* The tree's cuts keep all other points out of the inside of a node's box. So a walk ends at the
 * first node whose box reaches farther than any limit. */
KD_SPECIALISED bool may_leave(BoxWalk *walk, int32_t axes, int32_t node) {
    const BoxCosts *own = walk->costs;
    const double *low = kd_low(&own->boxes, axes, node), *high = kd_high(&own->boxes, axes, node);
    double depth = INFINITY;
    for (int32_t axis = 0; axis < axes; axis++)
        depth = MIN(depth, MIN(walk->at[axis] - low[axis], high[axis] - walk->at[axis]));
    return may_hold_cheap_edge(walk, (BoxStep){1, metric_term(own->metric, depth)});
}

KD_SPECIALISED uint64_t search_in(const BoxCosts *own, int32_t axes, int32_t leaf, int32_t entry,
                                  CostQuery *query) {
    const KdEntry *from = &own->boxes.entries[entry];
    int64_t toll = own->costs.tolls ? own->costs.tolls[from->point] : 0;
    BoxWalk walk = {own, from, kd_at(&own->boxes, axes, entry), toll, query, 0};
    query->floor = INT64_MAX;
    scan_leaf(&walk, axes, &own->boxes.nodes[leaf]);
    for (int32_t node = leaf; node > 1 && may_leave(&walk, axes, node); node /= 2)
        search_below(&walk, axes, node ^ 1);
    return walk.visits * (TICKS_PER_VISIT + 2 * kd_further_ticks(axes));
}

static uint64_t search(const EdgeCosts *costs, int32_t leaf, int32_t entry, CostQuery *query) {
    const BoxCosts *own = (const BoxCosts *)costs;
    return own->boxes.axes == 2 ? search_in(own, 2, leaf, entry, query)
                                : search_in(own, own->boxes.axes, leaf, entry, query);
}

/* The lists go by the spans alone, and a floor allows for the least toll of all. */
static minstab_status list_neighbours(const EdgeCosts *costs, NeighbourLists lists,
                                      Budget *budget) {
    const BoxCosts *own = (const BoxCosts *)costs;
    Arena scratch = {0};
    double *distances = NEW(&scratch, double, own->boxes.n);
    TRY(arena_status(&scratch));
    minstab_status status = nearest_with_floors(&own->boxes, own->metric, lists.k, lists.effort,
                                                budget, lists.near, distances);
    for (int32_t point = 0; status == MINSTAB_OK && point < own->boxes.n; point++)
        lists.floors[point] = span_of(own, distances[point]) +
                              (costs->tolls ? costs->tolls[point] + costs->node_tolls[1] : 0);
    arena_free(&scratch);
    return status;
}

static minstab_status costs_of_boxes(Arena *arena, KdTree boxes, Metric metric, BoxCosts *costs) {
    *costs = (BoxCosts){.costs = {.search = search,
                                  .list_neighbours = list_neighbours,
                                  .cuts_lists_short = boxes.axes > 2,
                                  .threads = MAX_THREADS},
                        .boxes = boxes,
                        .metric = metric,
                        .scale = 1};
    PointTree *tree = &costs->costs.tree;
    *tree = (PointTree){boxes.n, boxes.first_leaf, NEW(arena, int32_t, boxes.n),
                        NEW(arena, int32_t, boxes.first_leaf + 1)};
    TRY(arena_status(arena));
    for (int32_t i = 0; i < boxes.n; i++)
        tree->points[i] = boxes.entries[i].point;
    for (int32_t leaf = 0; leaf < tree->first_leaf; leaf++)
        tree->starts[leaf + 1] = boxes.nodes[tree->first_leaf + leaf].end;
    return MINSTAB_OK;
}

minstab_status box_costs_new(Arena *arena, const double *x, const double *y, int32_t n,
                             Metric metric, Budget *budget, BoxCosts *costs) {
    KdTree boxes;
    TRY(kd_tree_new(arena, x, y, n, budget, &boxes));
    return costs_of_boxes(arena, boxes, metric, costs);
}

minstab_status box_costs_new_in(Arena *arena, const double *at, size_t stride, int32_t dimension,
                                int32_t n, Metric metric, Budget *budget, BoxCosts *costs) {
    KdTree boxes;
    TRY(kd_tree_new_in(arena, at, stride, dimension, n, budget, &boxes));
    return costs_of_boxes(arena, boxes, metric, costs);
}
