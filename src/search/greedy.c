#include "search/greedy.h"

#include <math.h>

#include "base/random.h"
#include "base/sort.h"
#include "base/union_find.h"
#include "geometry/neighbours.h"
#include "search/search.h"

enum {
    NEIGHBOURS = 5,
    SAMPLE_POINTS = 256,
    PAIR_TICKS = 30
};

typedef struct {
    const Problem *problem;
    Frame frame;
    Arena arena;
    Edge *edges;
    int32_t count;
    int32_t *sets;
    /* The points that can take another edge, and where they are. */
    int32_t *open, open_count;
    double *at[2];
} Greedy;

static bool is_open(const Greedy *greedy, int32_t point) {
    return greedy->problem->structure == MINSTAB_TREE || greedy->sets[point] == -1;
}

static void take(Greedy *greedy, int32_t a, int32_t b) {
    if (is_open(greedy, a) && is_open(greedy, b) && sets_unite(greedy->sets, a, b))
        greedy->edges[greedy->count++] = (Edge){a, b};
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

static void drop_closed_points(Greedy *greedy) {
    int32_t kept = 0;
    for (int32_t i = 0; i < greedy->open_count; i++) {
        greedy->open[kept] = greedy->open[i];
        greedy->at[0][kept] = greedy->at[0][i];
        greedy->at[1][kept] = greedy->at[1][i];
        kept += is_open(greedy, greedy->open[i]);
    }
    greedy->open_count = kept;
}

/* Orders by length, roughly. Ties fall at random, so that a grid loads both axes alike. */
static uint64_t pair_order(const Greedy *greedy, int32_t a, int32_t b) {
    double x = fabs(greedy->at[0][a] - greedy->at[0][b]);
    double y = fabs(greedy->at[1][a] - greedy->at[1][b]);
    double length = greedy->problem->family.axis ? x + y : sqrt(x * x + y * y);
    return (key_of_real(length) >> 45 & 0x3ffff) << 4 | scramble(pair_key(a, b)) >> 60;
}

static bool is_listed(const int32_t *list, int32_t count, int32_t point) {
    bool listed = false;
    for (int32_t i = 0; i < count; i++)
        listed |= list[i] == point;
    return listed;
}

/* Tries each open point's neighbours, and its successor on the space-filling curve, which makes
 * the graph connected. A matching leaves out the successors, which may be far. */
static minstab_status take_short_edges(Greedy *greedy, Budget *budget) {
    int32_t n = greedy->open_count, k = MIN(NEIGHBOURS, n - 1);
    int32_t *near = NEW(&greedy->arena, int32_t, n * k);
    Keyed *pairs = NEW(&greedy->arena, Keyed, n * (k + 1));
    TRY(arena_status(&greedy->arena));
    Metric metric = greedy->problem->family.axis ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
    TRY(nearest_neighbours(greedy->at[0], greedy->at[1], n, metric, k, budget, near));
    size_t count = 0;
    for (int32_t i = 0; i < n * k; i++)
        if (i / k < near[i] || !is_listed(near + (ptrdiff_t)near[i] * k, k, i / k))
            pairs[count++] = (Keyed){pair_order(greedy, i / k, near[i]), i};
    for (int32_t i = 1; i < n && greedy->problem->structure == MINSTAB_TREE; i++)
        pairs[count++] = (Keyed){pair_order(greedy, i - 1, i), -i};
    TRY(sort_keyed(pairs, count));
    for (size_t i = 0; i < count; i++) {
        int32_t item = pairs[i].item;
        if (item < 0)
            take(greedy, -item - 1, -item);
        else
            take(greedy, greedy->open[item / k], greedy->open[near[item]]);
    }
    arena_release(&greedy->arena, near);
    arena_release(&greedy->arena, pairs);
    return budget_charge(budget, PAIR_TICKS * count);
}

/* Puts edges that are close in the plane close in memory. */
static minstab_status sort_edges(Greedy *greedy) {
    Keyed *order = NEW(&greedy->arena, Keyed, greedy->count);
    TRY(arena_status(&greedy->arena));
    for (int32_t i = 0; i < greedy->count; i++)
        order[i] = (Keyed){(uint64_t)greedy->edges[i].a, greedy->edges[i].b};
    TRY(sort_keyed(order, (size_t)greedy->count));
    for (int32_t i = 0; i < greedy->count; i++)
        greedy->edges[i] = (Edge){(int32_t)order[i].key, order[i].item};
    return MINSTAB_OK;
}

static minstab_status build(Greedy *greedy, const Edge *wanted, size_t count, Budget *budget) {
    int32_t n = greedy->open_count = greedy->problem->n;
    greedy->sets = NEW(&greedy->arena, int32_t, n);
    greedy->open = NEW(&greedy->arena, int32_t, n);
    greedy->at[0] = NEW(&greedy->arena, double, n);
    greedy->at[1] = NEW(&greedy->arena, double, n);
    TRY(arena_status(&greedy->arena));
    TRY(place_points(greedy, 0));
    TRY(place_points(greedy, 1));
    sets_reset(greedy->sets, n);
    for (int32_t point = 0; point < n; point++)
        greedy->open[point] = point;
    for (size_t i = 0; i < count; i++)
        take(greedy, wanted[i].a, wanted[i].b);
    while (greedy->count < greedy->problem->edge_count) {
        drop_closed_points(greedy);
        TRY(take_short_edges(greedy, budget));
    }
    return sort_edges(greedy);
}

static minstab_status build_in_frame(Greedy greedy, const Edge *wanted, size_t count,
                                     Budget *budget) {
    minstab_status status = build(&greedy, wanted, count, budget);
    arena_free(&greedy.arena);
    return status;
}

static minstab_status judge_frame(const Problem *sample, Frame frame, Count *count) {
    Edge edges[SAMPLE_POINTS];
    Budget budget = {0};
    TRY(build_in_frame((Greedy){.problem = sample, .frame = frame, .edges = edges}, NULL, 0,
                       &budget));
    return family_count(&sample->family, edges, (size_t)sample->edge_count, &budget, count);
}

/* Far clusters on one line look like a strip, yet each is best left as it is. Hence the trial. */
static minstab_status try_frame(Arena *arena, const Problem *problem, Frame other, Frame *frame) {
    int32_t chosen[SAMPLE_POINTS], n = MIN(problem->n, SAMPLE_POINTS);
    for (int32_t i = 0; i < n; i++)
        chosen[i] = (int32_t)((int64_t)i * problem->n / n);
    Problem sample = {.structure = MINSTAB_TREE,
                      .family = {.plane = &sample.plane, .kernels = problem->family.kernels},
                      .n = n,
                      .edge_count = n - 1};
    TRY(plane_select(arena, &problem->plane, chosen, n, &sample.plane));
    Count plain, changed;
    TRY(judge_frame(&sample, PLAIN_FRAME, &plain));
    TRY(judge_frame(&sample, other, &changed));
    if (changed.value < plain.value)
        *frame = other;
    return MINSTAB_OK;
}

minstab_status greedy_frame(const Problem *problem, Frame *frame) {
    Frame isotropic = *frame = PLAIN_FRAME;
    if (problem->family.axis || !frame_isotropic(&problem->plane, &isotropic))
        return MINSTAB_OK;
    Arena arena = {0};
    minstab_status status = try_frame(&arena, problem, isotropic, frame);
    arena_free(&arena);
    return status;
}

minstab_status greedy_structure(const Problem *problem, const Edge *wanted, size_t count,
                                Budget *budget, Edge *edges) {
    if (problem->edge_count <= 0)
        return MINSTAB_OK;
    Greedy greedy = {.problem = problem, .edges = edges};
    TRY(greedy_frame(problem, &greedy.frame));
    return build_in_frame(greedy, wanted, count, budget);
}

minstab_status search_first_structure(const Problem *problem, Edge *edges) {
    return greedy_structure(problem, NULL, 0, &(Budget){0}, edges);
}
