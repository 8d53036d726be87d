/* Each pass looks at more neighbours of the points whose floors are not yet known, until what is
 * proven of the floors is enough. All sums here are doubled, so that half a cost is whole. */
#include "certificate/spot_floors.h"

#include "base/graph.h"
#include "base/map.h"
#include "certificate/pairs.h"
#include "geometry/star.h"

enum {
    FIRST_NEIGHBOURS = 16,
    GROWTH = 4,
    NEAR_PARTS = 20, /* a floor is nearly known within one of so many parts */
    TICKS_PER_TRIANGLE = 100
};

/* The floor lies between these. */
typedef struct {
    int128 proven, least;
    bool nearly_known; /* it is left until all others are known */
} FloorRange;

typedef struct {
    const Checker *checker;
    const StepCosts *costs;
    const SideTermArray *terms;
    Map term_numbers; /* by edge_key */
    Graph listed;     /* the edges that have a term */
    Pairs pairs;

    int32_t *neighbours, count, most; /* a heap, the dearest on top */
    bool thorough;                    /* nearly known floors are narrowed too */
    int128 *reach;                    /* by neighbour: the cost of its edge */
} FloorCheck;

/* The floors along one axis. */
typedef struct {
    int axis;
    SweepOrder order;
    Star star;
    FloorRange *floors; /* by spot: twice the point, plus 1 on its right */
    bool hopeless;      /* the triangles that were found are too cheap already */
    int128 outside;     /* the outer sides of the hull */
} AxisFloors;

/* On the left of the edge. */
static int128 twice_side(const FloorCheck *check, Edge edge, int128 cost) {
    int32_t number = map_get(&check->term_numbers, edge_key(edge.a, edge.b));
    if (number < 0)
        return cost;
    SideTerm term = check->terms->items[number];
    return 2 * (term.a == edge.a ? term.weight : cost - term.weight);
}

static minstab_status list_terms(Arena *arena, FloorCheck *check) {
    const Problem *problem = check->checker->problem;
    Edge *edges = NEW(arena, Edge, check->terms->count);
    TRY(arena_status(arena));
    for (size_t i = 0; i < check->terms->count; i++) {
        SideTerm term = check->terms->items[i];
        edges[i] = (Edge){term.a, term.b};
        if (term.a == term.b || map_get(&check->term_numbers, edge_key(term.a, term.b)) >= 0 ||
            term.weight < 0 || term.weight > edge_cost(check->costs, edges[i]))
            return reject_proof(check->checker,
                                "a step of perimeters may split the edge %d-%d only once, and "
                                "into two parts of its cost that are not negative",
                                problem->file_number[term.a], problem->file_number[term.b]);
        TRY(map_put(arena, &check->term_numbers, edge_key(term.a, term.b), (int32_t)i));
        TRY(budget_charge(check->checker->budget, TICKS_PER_TRIANGLE));
    }
    return graph_new(arena, problem->n, edges, check->terms->count, &check->listed);
}

/* Puts the point in the place of the top. */
static void replace_dearest(FloorCheck *check, int32_t point) {
    int32_t *heap = check->neighbours, place = 0;
    for (int32_t child = 1; child < check->count; place = child, child = 2 * child + 1) {
        child +=
            child + 1 < check->count && check->reach[heap[child + 1]] > check->reach[heap[child]];
        if (check->reach[heap[child]] <= check->reach[point])
            break;
        heap[place] = heap[child];
    }
    heap[place] = point;
}

static void add_neighbour(FloorCheck *check, int32_t point) {
    int32_t *heap = check->neighbours, place = check->count++;
    for (; place > 0 && check->reach[heap[(place - 1) / 2]] < check->reach[point];
         place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = point;
}

static minstab_status take_neighbour(EdgeVisitor *visit, Edge edge, int128 cost) {
    FloorCheck *check = visit->data;
    if (map_get(&check->term_numbers, edge_key(edge.a, edge.b)) >= 0)
        return MINSTAB_OK;
    check->reach[edge.b] = cost;
    (check->count < check->most ? add_neighbour : replace_dearest)(check, edge.b);
    if (check->count == check->most)
        visit->below = check->reach[check->neighbours[0]];
    return MINSTAB_OK;
}

/* Takes the point's listed edges and its cheapest others. A triangle with any further
 * edge has at least *sum, which may fall: that edge gives it half of its cost, and where no edge is
 * listed the other two give as much. */
static minstab_status find_neighbours(FloorCheck *check, int32_t point, int128 *sum) {
    int factor = check->terms->count > 0 ? 1 : 2;
    EdgeVisitor visit = {(*sum + factor - 1) / factor, take_neighbour, check};
    check->count = 0;
    TRY(pairs_visit(&check->pairs, point, &visit));
    *sum = factor * visit.below;
    for (int32_t i = check->listed.first[point]; i < check->listed.first[point + 1]; i++) {
        int32_t other = check->neighbours[check->count++] = check->listed.arcs[i].to;
        check->reach[other] = edge_cost(check->costs, (Edge){point, other});
    }
    return MINSTAB_OK;
}

/* Over the triangles that the star has listed. */
static uint64_t lower_least(const FloorCheck *check, const AxisFloors *along, int128 *least) {
    const Star *star = &along->star;
    for (size_t i = 0; i < star->bases.count; i++) {
        Edge base = star->bases.items[i];
        int128 sum = twice_side(check, (Edge){star->apex, base.a}, check->reach[base.a]) +
                     twice_side(check, (Edge){base.b, star->apex}, check->reach[base.b]);
        if (sum >= *least)
            continue;
        sum += twice_side(check, base, edge_cost(check->costs, base));
        if (sum < *least &&
            point_tree_is_empty(check->pairs.tree, (Triangle){star->apex, base.a, base.b}))
            *least = sum;
    }
    return TICKS_PER_TRIANGLE * star->bases.count;
}

/* The cheapest point on the left of a line through the apex. */
typedef struct {
    const Plane *plane;
    Edge line;
    int32_t found;
} HalfPlane;

static minstab_status take_in_half_plane(EdgeVisitor *visit, Edge edge, int128 cost) {
    HalfPlane *half = visit->data;
    if (orientation(half->plane, half->line.a, half->line.b, edge.b) > 0) {
        half->found = edge.b;
        visit->below = cost;
    }
    return MINSTAB_OK;
}

/* Beside a curve or a gap, thousands of cheap neighbours may lie to one side. But each triangle has
 * a corner in any open half-plane that holds its spot and has the apex on its boundary. The
 * half-plane turns towards the spot until two corners enclose that. No edge is listed. */
static minstab_status search_half_planes(FloorCheck *check, const Star *star, bool right,
                                         FloorRange *floor) {
    int32_t apex = star->apex, ends[2];
    star_beside(star, right, ends);
    int end = ends[0] < 0;
    while (ends[!end] < 0 || orientation(star->plane, apex, ends[0], ends[1]) <= 0) {
        HalfPlane half = {star->plane, end ? (Edge){ends[1], apex} : (Edge){apex, ends[0]}, -1};
        EdgeVisitor visit = {INFINITE_COST, take_in_half_plane, &half};
        TRY(pairs_visit(&check->pairs, apex, &visit));
        if (half.found < 0)
            return MINSTAB_OK;
        floor->proven = MAX(floor->proven, MIN(2 * visit.below, floor->least));
        end = (star->place[half.found] < star->place[apex]) != right;
        ends[end] = half.found;
    }
    int128 perimeter = edge_cost(check->costs, (Edge){ends[0], ends[1]});
    for (end = 0; end < 2; end++)
        perimeter += edge_cost(check->costs, (Edge){apex, ends[end]});
    floor->nearly_known = perimeter - floor->proven < perimeter / NEAR_PARTS;
    return MINSTAB_OK;
}

static bool is_known(const FloorCheck *check, FloorRange floor) {
    return floor.proven >= floor.least || (floor.nearly_known && !check->thorough);
}

static minstab_status narrow_floors(FloorCheck *check, AxisFloors *along, int32_t point) {
    FloorRange *floors = along->floors + 2 * (size_t)point;
    int128 sum = 0;
    for (int right = 0; right < 2; right++)
        sum = is_known(check, floors[right]) ? sum : MAX(sum, floors[right].least);
    if (sum == 0)
        return MINSTAB_OK;
    TRY(find_neighbours(check, point, &sum));
    star_set(&along->star, point, check->neighbours, check->count);
    uint64_t ticks = star_ticks(&along->star);
    for (int right = 0; right < 2; right++) {
        if (is_known(check, floors[right]))
            continue;
        TRY(star_list_middle(&along->star, right, &ticks));
        ticks += lower_least(check, along, &floors[right].least);
        floors[right].proven = MAX(floors[right].proven, MIN(sum, floors[right].least));
        if (check->terms->count == 0 && check->most == FIRST_NEIGHBOURS && !check->thorough &&
            !is_known(check, floors[right]))
            TRY(search_half_planes(check, &along->star, right, &floors[right]));
    }
    return budget_charge(check->checker->budget, ticks);
}

static minstab_status open_axis(Arena *arena, const FloorCheck *check, AxisFloors *along) {
    const Plane *plane = check->costs->plane;
    along->floors = NEW(arena, FloorRange, 2 * (size_t)plane->n);
    TRY(sweep_order_new(arena, plane, along->axis, &along->order));
    TRY(star_open(arena, plane, along->order, &along->star));
    for (int32_t spot = 0; spot < 2 * plane->n; spot++)
        along->floors[spot].least = INFINITE_COST;
    const IntArray *hull = &check->checker->problem->hull;
    for (size_t i = 0; i < hull->count; i++) {
        Edge back = {hull->items[(i + 1) % hull->count], hull->items[i]};
        bool right = along->order.place[back.a] > along->order.place[back.b];
        along->floors[2 * back.a + right].least = along->floors[2 * back.b + right].least = 0;
        along->outside += twice_side(check, back, edge_cost(check->costs, back));
    }
    return MINSTAB_OK;
}

static minstab_status run_pass(Arena *arena, FloorCheck *check, AxisFloors *along, bool *exceed) {
    if (!along->floors)
        TRY(open_axis(arena, check, along));
    int128 sum = along->outside, most = sum;
    for (int32_t i = 0; i < check->costs->plane->n; i++) {
        int32_t point = check->pairs.tree->points[i];
        TRY(narrow_floors(check, along, point));
        const FloorRange *floors = along->floors + 2 * (size_t)point;
        sum += floors[0].proven + floors[1].proven;
        most = MIN(most + floors[0].least + floors[1].least, INFINITE_COST);
    }
    along->hopeless = most <= 2 * check->costs->allowance;
    *exceed = sum > 2 * check->costs->allowance;
    return MINSTAB_OK;
}

static minstab_status run_passes(Arena *arena, FloorCheck *check, AxisFloors axes[2],
                                 bool *exceed) {
    int32_t n = check->costs->plane->n;
    /* With room for n neighbours, the search misses none. */
    for (int64_t most = FIRST_NEIGHBOURS; most < GROWTH * (int64_t)MAX(n, FIRST_NEIGHBOURS);
         most *= GROWTH) {
        check->most = (int32_t)MIN(most, n);
        for (int axis = 0; axis < 2; axis++)
            if (!*exceed && !axes[axis].hopeless)
                TRY(run_pass(arena, check, &axes[axis], exceed));
    }
    return MINSTAB_OK;
}

minstab_status floors_exceed_allowance(const Checker *checker, const SideTermArray *sides,
                                       const StepCosts *costs, Arena *scratch, bool *exceed) {
    int32_t n = costs->plane->n;
    FloorCheck check = {.checker = checker,
                        .costs = costs,
                        .terms = sides,
                        .neighbours = NEW(scratch, int32_t, n),
                        .reach = NEW(scratch, int128, n)};
    TRY(list_terms(scratch, &check));
    TRY(pairs_new(costs, checker->budget, scratch, &check.pairs));
    check.pairs.unfiltered = true;
    AxisFloors axes[2] = {{.axis = 0}, {.axis = 1}};
    *exceed = false;
    TRY(run_passes(scratch, &check, axes, exceed));
    check.thorough = true;
    return run_passes(scratch, &check, axes, exceed);
}
