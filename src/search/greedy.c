#include "search/greedy.h"

#include <math.h>

#include "base/graph.h"
#include "base/random.h"
#include "base/sort.h"
#include "base/union_find.h"
#include "geometry/neighbours.h"

enum {
    NEIGHBOURS = 5,
    PAIR_TICKS = 30
};

/* A matching or a tree in the making. */
typedef struct {
    bool matching;
    int32_t *sets;
    Edge *edges;
    int32_t count;
} Forest;

typedef struct {
    const Problem *problem;
    Frame frame;
    Arena arena;
    double *at[2];
    /* The points that can take another edge, and where they are. */
    int32_t *open, open_count;
    double *open_at[2];
} Greedy;

static bool is_open(const Forest *forest, int32_t point) {
    return !forest->matching || forest->sets[point] == -1;
}

static void take(Forest *forest, int32_t a, int32_t b) {
    if (is_open(forest, a) && is_open(forest, b) && sets_unite(forest->sets, a, b))
        forest->edges[forest->count++] = (Edge){a, b};
}

/* For axis lines the distance between two points is the number of points between them. */
static minstab_status place_points(Greedy *greedy, int axis) {
    const Plane *plane = &greedy->problem->plane;
    double *at = greedy->at[axis];
    if (!greedy->problem->family.axis) {
        for (int32_t point = 0; point < plane->n; point++)
            at[point] = frame_coordinate(greedy->frame, plane, axis, point);
        return MINSTAB_OK;
    }
    const int32_t *rank = plane->rank[axis];
    int32_t *before = NEW(&greedy->arena, int32_t, plane->ranks[axis] + 1);
    TRY(arena_status(&greedy->arena));
    for (int32_t point = 0; point < plane->n; point++)
        before[rank[point] + 1]++;
    for (int32_t i = 0; i < plane->ranks[axis]; i++)
        before[i + 1] += before[i];
    for (int32_t point = 0; point < plane->n; point++)
        at[point] = before[rank[point]] + before[rank[point] + 1];
    return MINSTAB_OK;
}

static void list_open_points(Greedy *greedy, const Forest *forest) {
    int32_t count = 0;
    for (int32_t point = 0; point < greedy->problem->n; point++) {
        greedy->open[count] = point;
        greedy->open_at[0][count] = greedy->at[0][point];
        greedy->open_at[1][count] = greedy->at[1][point];
        count += is_open(forest, point);
    }
    greedy->open_count = count;
}

static double length_of(const Greedy *greedy, int32_t a, int32_t b) {
    double x = fabs(greedy->at[0][a] - greedy->at[0][b]);
    double y = fabs(greedy->at[1][a] - greedy->at[1][b]);
    return greedy->problem->family.axis ? x + y : sqrt(x * x + y * y);
}

/* Orders by length, roughly. Ties fall at random, so that a grid loads both axes alike. */
static uint64_t pair_order(const Greedy *greedy, int32_t i, int32_t j) {
    double length = length_of(greedy, greedy->open[i], greedy->open[j]);
    return (key_of_real(length) >> 45 & 0x3ffff) << 4 | scramble(pair_key(i, j)) >> 60;
}

static bool is_listed(const int32_t *list, int32_t count, int32_t point) {
    bool listed = false;
    for (int32_t i = 0; i < count; i++)
        listed |= list[i] == point;
    return listed;
}

/* Offers both forests the edges to each open point's neighbours. A tree also gets the edge to the
 * next point on the space-filling curve, which makes the graph connected. Either may be NULL. */
static minstab_status take_short_edges(Greedy *greedy, Forest *matching, Forest *tree,
                                       Budget *budget) {
    int32_t n = greedy->open_count, k = MIN(NEIGHBOURS, n - 1);
    int32_t *near = NEW(&greedy->arena, int32_t, n * k);
    Keyed *pairs = NEW(&greedy->arena, Keyed, n * (k + 1));
    TRY(arena_status(&greedy->arena));
    Metric metric = greedy->problem->family.axis ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
    TRY(nearest_neighbours(greedy->open_at[0], greedy->open_at[1], n, metric, k, budget, near));
    size_t count = 0;
    for (int32_t i = 0; i < n * k; i++)
        if (i / k < near[i] || !is_listed(near + (ptrdiff_t)near[i] * k, k, i / k))
            pairs[count++] = (Keyed){pair_order(greedy, i / k, near[i]), i};
    for (int32_t i = 1; i < n && tree; i++)
        pairs[count++] = (Keyed){pair_order(greedy, i - 1, i), -i};
    TRY(sort_keyed(pairs, count));
    for (size_t i = 0; i < count; i++) {
        int32_t item = pairs[i].item;
        int32_t a = greedy->open[item < 0 ? -item - 1 : item / k];
        int32_t b = greedy->open[item < 0 ? -item : near[item]];
        if (matching && item >= 0)
            take(matching, a, b);
        if (tree)
            take(tree, a, b);
    }
    arena_release(&greedy->arena, near);
    arena_release(&greedy->arena, pairs);
    return budget_charge(budget, PAIR_TICKS * count);
}

/* Replaces a tree's first edges with a matching that loads no line more: from the leaves up, each
 * subtree passes on at most one unmatched point. */
static minstab_status pair_along_tree(Arena *arena, int32_t n, Edge *edges) {
    Graph graph;
    TRY(graph_new(arena, n, edges, (size_t)n - 1, &graph));
    Edge *reached = NEW(arena, Edge, n); /* a point and its parent */
    int32_t *single = NEW(arena, int32_t, n), count = 1;
    TRY(arena_status(arena));
    for (int32_t i = 0; i < n; i++) {
        int32_t point = single[reached[i].a] = reached[i].a;
        for (int32_t j = graph.first[point]; j < graph.first[point + 1]; j++)
            if (graph.arcs[j].to != reached[i].b)
                reached[count++] = (Edge){graph.arcs[j].to, point};
    }
    for (int32_t i = n - 1; i > 0; i--) {
        int32_t rising = single[reached[i].a], *waiting = &single[reached[i].b];
        if (rising >= 0 && *waiting >= 0)
            *edges++ = (Edge){rising, *waiting};
        if (rising >= 0)
            *waiting = *waiting >= 0 ? -1 : rising;
    }
    return MINSTAB_OK;
}

static double total_length(const Greedy *greedy, const Edge *edges) {
    double sum = 0;
    for (int32_t i = 0; i < greedy->problem->edge_count; i++)
        sum += length_of(greedy, edges[i].a, edges[i].b);
    return sum;
}

static minstab_status open_forest(Greedy *greedy, Forest *forest) {
    forest->sets = NEW(&greedy->arena, int32_t, greedy->problem->n);
    TRY(arena_status(&greedy->arena));
    sets_reset(forest->sets, greedy->problem->n);
    return MINSTAB_OK;
}

/* Along a curve, greed strands points far apart, and pairing along a tree is shorter. */
static minstab_status start_matching(Greedy *greedy, Forest *matching, Forest *tree,
                                     Budget *budget) {
    tree->edges = NEW(&greedy->arena, Edge, greedy->problem->n);
    TRY(open_forest(greedy, tree));
    list_open_points(greedy, matching);
    TRY(take_short_edges(greedy, matching, tree, budget));
    return pair_along_tree(&greedy->arena, greedy->problem->n, tree->edges);
}

/* Puts edges that are close in the plane close in memory. */
static minstab_status sort_edges(Arena *arena, const Edge *from, int32_t count, Edge *edges) {
    Keyed *order = NEW(arena, Keyed, count);
    TRY(arena_status(arena));
    for (int32_t i = 0; i < count; i++)
        order[i] = (Keyed){(uint64_t)from[i].a, from[i].b};
    TRY(sort_keyed(order, (size_t)count));
    for (int32_t i = 0; i < count; i++)
        edges[i] = (Edge){(int32_t)order[i].key, order[i].item};
    return MINSTAB_OK;
}

static minstab_status build(Greedy *greedy, Forest *forest, const Edge *wanted, size_t count,
                            Budget *budget) {
    const Problem *problem = greedy->problem;
    greedy->open = NEW(&greedy->arena, int32_t, problem->n);
    for (int axis = 0; axis < 2; axis++) {
        greedy->at[axis] = NEW(&greedy->arena, double, problem->n);
        greedy->open_at[axis] = NEW(&greedy->arena, double, problem->n);
        TRY(arena_status(&greedy->arena));
        TRY(place_points(greedy, axis));
    }
    TRY(open_forest(greedy, forest));
    for (size_t i = 0; i < count; i++)
        take(forest, wanted[i].a, wanted[i].b);
    Forest rival = {0};
    if (forest->matching && count == 0)
        TRY(start_matching(greedy, forest, &rival, budget));
    while (forest->count < problem->edge_count) {
        list_open_points(greedy, forest);
        TRY(forest->matching ? take_short_edges(greedy, forest, NULL, budget)
                             : take_short_edges(greedy, NULL, forest, budget));
    }
    bool beaten =
        rival.edges && total_length(greedy, rival.edges) < total_length(greedy, forest->edges);
    return sort_edges(&greedy->arena, beaten ? rival.edges : forest->edges, forest->count,
                      forest->edges);
}

minstab_status greedy_build(const Problem *problem, Frame frame, const Edge *wanted, size_t count,
                            Budget *budget, Edge *edges) {
    Greedy greedy = {.problem = problem, .frame = frame};
    Forest forest = {.matching = problem->structure == MINSTAB_MATCHING, .edges = edges};
    minstab_status status = build(&greedy, &forest, wanted, count, budget);
    arena_free(&greedy.arena);
    return status;
}
