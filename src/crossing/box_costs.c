#include "crossing/box_costs.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"
#include "lines/length.h"

enum {
    LEAST_CODED_AXES = 6,
    BATCH_LEAVES = 256,
    FAN = 4,
    TICKS_PER_CODE = 3,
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

KD_SPECIALISED void scan_entries(BoxWalk *walk, int32_t axes, int32_t begin, int32_t end) {
    const BoxCosts *own = walk->costs;
    const int64_t *tolls = own->costs.tolls;
    CostQuery *query = walk->query;
    walk->visits += (uint64_t)(end - begin);
    for (int32_t i = begin; i < end; i++) {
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

KD_SPECIALISED void scan_leaf(BoxWalk *walk, int32_t axes, const KdNode *leaf) {
    scan_entries(walk, axes, leaf->begin, leaf->end);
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

/* The loops over a code's bytes compile to a few vector instructions. */
KD_SPECIALISED int32_t code_distance(const BoxCode *a, const BoxCode *b, int32_t width) {
    int32_t sum = 0;
    for (int32_t code = 0; code < width; code++)
#pragma GCC unroll 1
        for (int i = 0; i < CODE_BYTES; i++)
            sum += abs(a[code].at[i] - b[code].at[i]);
    return sum;
}

KD_SPECIALISED int32_t code_distance_to_node(const BoxCodes *codes, int32_t width,
                                             const BoxCode *from, int32_t node) {
    const BoxCode *low = codes->boxes + 2 * (size_t)node * (size_t)width, *high = low + width;
    int32_t sum = 0;
    for (int32_t code = 0; code < width; code++)
#pragma GCC unroll 1
        for (int i = 0; i < CODE_BYTES; i++) {
            uint8_t above = MAX(from[code].at[i], low[code].at[i]);
            uint8_t nearest = MIN(above, high[code].at[i]);
            sum += abs(nearest - from[code].at[i]);
        }
    return sum;
}

/* No edge into the node is of interest at this distance of codes, or more. Rounding to bytes may
 * add a step on each axis, and two more steps cover the errors of the divisions. */
static inline int32_t code_limit(BoxWalk *walk, int32_t node) {
    const BoxCosts *own = walk->costs;
    int64_t limit = walk->query->node_limit(walk->query, node);
    if (limit == NO_INTEREST)
        return 0;
    walk->query->floor = MIN(walk->query->floor, limit);
    int64_t tolls = own->costs.tolls ? walk->toll + own->costs.node_tolls[node] : 0;
    double steps = ((double)limit - (double)tolls) / own->codes.unit;
    return limit <= tolls ? 0 : (int32_t)MIN(steps, INT32_MAX / 2) + own->boxes.axes + 2;
}

static inline int32_t keep_below(int32_t *nodes, const int32_t *distances, int32_t count,
                                 int32_t limit) {
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        nodes[kept] = nodes[i];
        kept += distances[i] < limit;
    }
    return kept;
}

/* Searches a subtree of at most BATCH_LEAVES leaves, a few levels at a time. That needs no branch
 * for a node, of which the processor would guess half wrong. Returns the ticks. */
KD_SPECIALISED uint64_t search_batch(BoxWalk *walk, int32_t width, const BoxCode *from,
                                     int32_t top) {
    const BoxCosts *own = walk->costs;
    const KdTree *tree = &own->boxes;
    int32_t limit = code_limit(walk, top), nodes[BATCH_LEAVES], distances[BATCH_LEAVES];
    int32_t count = code_distance_to_node(&own->codes, width, from, top) < limit, tests = 0;
    nodes[0] = top;
    for (int32_t leaves = tree->first_leaf >> (31 - __builtin_clz((uint32_t)top));
         count > 0 && leaves > 1;) {
        int32_t fan = MIN(leaves, FAN);
        for (int32_t i = count - 1; i >= 0; i--)
            for (int32_t child = fan - 1, first = fan * nodes[i]; child >= 0; child--)
                nodes[fan * i + child] = first + child;
        count *= fan;
        leaves /= fan;
        for (int32_t i = 0; i < count; i++)
            distances[i] = code_distance_to_node(&own->codes, width, from, nodes[i]);
        tests += count;
        count = keep_below(nodes, distances, count, limit);
    }
    const BoxCode *codes = own->codes.entries;
    for (int32_t i = 0; i < count; i++) {
        size_t begin = (size_t)leaf_begin(&own->costs.tree, nodes[i]);
        int32_t least = INT32_MAX;
        for (size_t entry = begin; entry < begin + KD_LEAF_SIZE; entry++)
            least = MIN(least, code_distance(from, codes + entry * (size_t)width, width));
        distances[i] = least;
    }
    tests += KD_LEAF_SIZE * count;
    count = keep_below(nodes, distances, count, limit);
    for (int32_t i = 0; i < count; i++)
        for (int32_t entry = leaf_begin(&own->costs.tree, nodes[i]);
             entry < leaf_end(&own->costs.tree, nodes[i]); entry++)
            if (code_distance(from, codes + (size_t)entry * (size_t)width, width) < limit)
                scan_entries(walk, tree->axes, entry, entry + 1);
    return TICKS_PER_VISIT + TICKS_PER_CODE * (uint64_t)width * (uint64_t)tests;
}

KD_SPECIALISED uint64_t search_coded(const BoxCosts *own, int32_t width, int32_t leaf,
                                     int32_t entry, CostQuery *query) {
    const KdTree *tree = &own->boxes;
    const KdEntry *start = &tree->entries[entry];
    const BoxCode *from = own->codes.entries + (size_t)entry * (size_t)width;
    int64_t toll = own->costs.tolls ? own->costs.tolls[start->point] : 0;
    BoxWalk walk = {own, start, kd_at(tree, tree->axes, entry), toll, query, 0};
    query->floor = INT64_MAX;
    scan_leaf(&walk, tree->axes, &tree->nodes[leaf]);
    uint64_t ticks = 0;
    for (int32_t node = leaf; node > 1; node /= 2) {
        int32_t stack[KD_STACK_SIZE];
        stack[0] = node ^ 1;
        for (int height = 1; height > 0; ticks += TICKS_PER_VISIT) {
            int32_t top = stack[--height];
            if (top >= tree->first_leaf / BATCH_LEAVES) {
                ticks += search_batch(&walk, width, from, top);
            } else if (code_distance_to_node(&own->codes, width, from, top) <
                       code_limit(&walk, top)) {
                int right_first = code_distance_to_node(&own->codes, width, from, 2 * top + 1) <
                                  code_distance_to_node(&own->codes, width, from, 2 * top);
                stack[height++] = 2 * top + !right_first;
                stack[height++] = 2 * top + right_first;
            }
        }
    }
    return ticks + walk.visits * (TICKS_PER_VISIT + 2 * kd_further_ticks(tree->axes));
}

static uint64_t search_with_codes(const EdgeCosts *costs, int32_t leaf, int32_t entry,
                                  CostQuery *query) {
    const BoxCosts *own = (const BoxCosts *)costs;
    return own->codes.width == 1 ? search_coded(own, 1, leaf, entry, query)
                                 : search_coded(own, own->codes.width, leaf, entry, query);
}

static void encode(const BoxCosts *costs, const double *at, BoxCode *codes) {
    const double *origin = kd_low(&costs->boxes, costs->boxes.axes, 1);
    for (int32_t axis = 0; axis < costs->boxes.axes; axis++)
        codes[axis / CODE_BYTES].at[axis % CODE_BYTES] =
            (uint8_t)MIN((at[axis] - origin[axis]) / costs->codes.unit, UINT8_MAX);
}

/* A leaf is read as KD_LEAF_SIZE entries, so the last needs room after it. */
static minstab_status add_codes(Arena *arena, BoxCosts *costs) {
    const KdTree *tree = &costs->boxes;
    int32_t axes = tree->axes;
    size_t width = ((size_t)axes + CODE_BYTES - 1) / CODE_BYTES;
    double extent = 1;
    for (int32_t axis = 0; axis < axes; axis++)
        extent = MAX(extent, kd_high(tree, axes, 1)[axis] - kd_low(tree, axes, 1)[axis]);
    BoxCodes *codes = &costs->codes;
    *codes = (BoxCodes){(int32_t)width, extent / (UINT8_MAX + 1),
                        NEW(arena, BoxCode, ((size_t)tree->n + KD_LEAF_SIZE) * width),
                        NEW(arena, BoxCode, 4 * (size_t)tree->first_leaf * width)};
    TRY(arena_status(arena));
    for (int32_t entry = 0; entry < tree->n; entry++)
        encode(costs, kd_at(tree, axes, entry), codes->entries + (size_t)entry * width);
    for (int32_t node = 1; node < 2 * tree->first_leaf; node++) {
        encode(costs, kd_low(tree, axes, node), codes->boxes + 2 * (size_t)node * width);
        encode(costs, kd_high(tree, axes, node), codes->boxes + (2 * (size_t)node + 1) * width);
    }
    costs->costs.search = search_with_codes;
    return MINSTAB_OK;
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
    minstab_status status =
        nearest_with_floors(&own->boxes, own->metric, lists.k, 1, budget, lists.near, distances);
    for (int32_t point = 0; status == MINSTAB_OK && point < own->boxes.n; point++)
        lists.floors[point] = span_of(own, distances[point]) +
                              (costs->tolls ? costs->tolls[point] + costs->node_tolls[1] : 0);
    arena_free(&scratch);
    return status;
}

static minstab_status costs_of_boxes(Arena *arena, KdTree boxes, Metric metric, BoxCosts *costs) {
    *costs = (BoxCosts){
        .costs = {.search = search,
                  .list_neighbours = boxes.axes < LEAST_CODED_AXES ? list_neighbours : NULL,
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
    TRY(costs_of_boxes(arena, boxes, metric, costs));
    return boxes.axes >= LEAST_CODED_AXES && metric == METRIC_MANHATTAN ? add_codes(arena, costs)
                                                                        : MINSTAB_OK;
}
