/* The shortest matching and tree. Lengths are scaled and rounded down to integers, so a bound on
 * the cost is a bound on the length. A matching can be far shorter than doubles resolve in the
 * bounding box. So costs come from exact differences, and the k-d tree holds a contraction of the
 * plane, on the scale of the best structure so far. */
#include <string.h>

#include "average/shortest.h"
#include "crossing/box_costs.h"
#include "lagrangian/oracle.h"

enum {
    /* Limited degrees push some edges further afield. */
    NEIGHBOURS = 4,
    NEIGHBOURS_FOR_LIMITED_DEGREES = 10,
    TICKS_PER_EDGE = 8
};

/* The best structure so far costs this much. */
static const double BEST_COST = 0x1p55;
/* Above the relative rounding error of a cost, of a distance in the k-d tree, and of a sum. */
static const double ROUNDING = 0x1p-40;
/* Where the k-d tree has a length right to this share, its figure is the cost. So the edges into a
 * tight cluster tie with its box, and are not all looked at. */
static const double TIE_SHARE = 0x1p-28;
/* The plane is contracted again once the length has fallen to this share. Until then the tree
 * still resolves a mean edge of a million points. */
static const double RESCALE_SHARE = 0x1p-10;

typedef struct {
    Arena arena;
    const Problem *problem;
    Oracle oracle;
    BoxCosts costs;
    Edge *best, *trial;
    bool *matched;
    long double length, bound;
    long double scale; /* costs for each unit of length */
    double *at[2];     /* the contracted plane */
    long double grid;  /* the length of one unit there */
} LengthPricing;

static void set_costs(LengthPricing *pricing) {
    CandidateEdges *candidates = &pricing->oracle.candidates;
    BoxCosts *costs = &pricing->costs;
    const double *x = pricing->at[0], *y = pricing->at[1];
    pricing->scale = BEST_COST / pricing->length;
    costs->plane_scale = pricing->scale * (1 - TIE_SHARE);
    costs->scale = (double)(pricing->scale * pricing->grid);
    for (size_t i = 0; i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        int64_t step = box_costs_span(costs, x[edge.a] - x[edge.b], y[edge.a] - y[edge.b]);
        candidates->costs.items[i] = box_costs_with_length(costs, edge, step);
    }
}

/* Whole coordinates below 2^53, in units of the grid. Each gap between neighbours on the axis is
 * cut to `widest` and rounded down, so no distance grows. */
static minstab_status contract_axis(Arena *scratch, const LengthPricing *pricing, int axis,
                                    long double widest, double *at) {
    const Plane *plane = pricing->problem->plane;
    int32_t *of_rank = NEW(scratch, int32_t, plane->ranks[axis]);
    TRY(arena_status(scratch));
    for (int32_t point = 0; point < plane->n; point++)
        of_rank[plane->rank[axis][point]] = point;
    for (int32_t rank = 1; rank < plane->ranks[axis]; rank++) {
        long double gap = plane_gap(plane, axis, of_rank[rank - 1], of_rank[rank]);
        at[of_rank[rank]] =
            at[of_rank[rank - 1]] + floor((double)(MIN(gap, widest) / pricing->grid));
    }
    for (int32_t point = 0; point < plane->n; point++)
        at[point] = at[of_rank[plane->rank[axis][point]]];
    return MINSTAB_OK;
}

/* No cost tells a gap of MAX_SPAN from a wider one. */
static minstab_status build_tree(Arena *scratch, LengthPricing *pricing, Budget *budget) {
    int32_t n = pricing->problem->n;
    long double widest = pricing->length * (MAX_SPAN / BEST_COST);
    pricing->grid = MIN(1, widest * n) * 0x1p-52;
    for (int axis = 0; axis < 2; axis++) {
        pricing->at[axis] = NEW(&pricing->arena, double, n);
        TRY(arena_status(&pricing->arena));
        TRY(contract_axis(scratch, pricing, axis, widest, pricing->at[axis]));
    }
    const Problem *problem = pricing->problem;
    Metric metric = problem->family.kind->manhattan ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
    TRY(box_costs_new(&pricing->arena, pricing->at[0], pricing->at[1], n, metric, budget,
                      &pricing->costs));
    pricing->costs.plane = problem->plane;
    return MINSTAB_OK;
}

/* Pairs the points that the first `count` edges of the trial leave out, along the curve. */
static void complete_matching(LengthPricing *pricing, int32_t count) {
    memset(pricing->matched, 0, (size_t)pricing->problem->n * sizeof(bool));
    for (int32_t i = 0; i < count; i++)
        pricing->matched[pricing->trial[i].a] = pricing->matched[pricing->trial[i].b] = true;
    for (int32_t point = 0, waiting = -1; point < pricing->problem->n; point++) {
        if (pricing->matched[point])
            continue;
        if (waiting >= 0)
            pricing->trial[count++] = (Edge){waiting, point};
        waiting = waiting >= 0 ? -1 : point;
    }
}

static void keep_if_shorter(LengthPricing *pricing) {
    const Problem *problem = pricing->problem;
    const Oracle *oracle = &pricing->oracle;
    for (int32_t i = 0; i < oracle->chosen_count; i++)
        pricing->trial[i] = oracle->candidates.edges.items[oracle->chosen[i]];
    if (problem->structure->most_degree == 1)
        complete_matching(pricing, oracle->chosen_count);
    else if (oracle->chosen_count < problem->edge_count)
        return;
    long double length = structure_length(problem, pricing->trial);
    if (length >= pricing->length)
        return;
    pricing->length = length;
    memcpy(pricing->best, pricing->trial, (size_t)problem->edge_count * sizeof(Edge));
}

static minstab_status solve_and_price(LengthPricing *pricing, Budget *budget) {
    Oracle *oracle = &pricing->oracle;
    TRY(budget_charge(budget, TICKS_PER_EDGE * oracle->candidates.edges.count));
    set_costs(pricing);
    minstab_status status = oracle_choose(oracle, (OracleRequest){0}, budget);
    keep_if_shorter(pricing);
    TRY(status);
    TRY(oracle_price(oracle, &pricing->costs.costs, budget));
    keep_if_shorter(pricing);
    long double bound = (long double)oracle->twice_least / 2 / pricing->scale * (1 - ROUNDING);
    pricing->bound = MAX(pricing->bound, bound);
    return MINSTAB_OK;
}

static bool is_proven(const LengthPricing *pricing) {
    return pricing->length <= pricing->bound * (1 + LENGTH_TOLERANCE / 2);
}

/* Ends with a proof, with no more progress, or with a length below `enough`. */
static minstab_status shorten(LengthPricing *pricing, long double enough, Budget *budget) {
    const Problem *problem = pricing->problem;
    Oracle *oracle = &pricing->oracle;
    BoxCosts *costs = &pricing->costs;
    pricing->trial = NEW(&pricing->arena, Edge, problem->edge_count);
    pricing->matched = NEW(&pricing->arena, bool, problem->n);
    TRY(arena_status(&pricing->arena));
    Arena scratch = {0};
    minstab_status status = build_tree(&scratch, pricing, budget);
    arena_free(&scratch);
    TRY(status);
    int k = problem->structure->most_degree > 0 ? NEIGHBOURS_FOR_LIMITED_DEGREES : NEIGHBOURS;
    k = MIN(k, problem->n - 1);
    int32_t *near = NEW(&pricing->arena, int32_t, (size_t)problem->n * (size_t)k);
    TRY(arena_status(&pricing->arena));
    TRY(nearest_in_tree(&costs->boxes, costs->metric, k, budget, near));
    TRY(oracle_open(oracle, NULL, near, k, budget));
    arena_release(&pricing->arena, near);
    /* A round without a new edge may still give a shorter structure, and so a finer scale. */
    for (bool changed = true; changed && !is_proven(pricing) && pricing->length >= enough;) {
        size_t count = oracle->candidates.edges.count;
        long double length = pricing->length;
        TRY(solve_and_price(pricing, budget));
        changed = oracle->candidates.edges.count > count || pricing->length < length;
    }
    return MINSTAB_OK;
}

/* The first structure joins points that follow each other along the curve. */
minstab_status shortest_by_oracle(const Problem *problem, Budget *budget, Edge *edges,
                                  long double *bound) {
    int32_t stride = problem->structure->most_degree == 1 ? 2 : 1;
    for (int32_t i = 0; i < problem->edge_count; i++)
        edges[i] = (Edge){stride * i, stride * i + 1};
    LengthPricing pricing = {
        .problem = problem,

        .best = edges,
        .length = structure_length(problem, edges),
    };
    minstab_status status = MINSTAB_OK;
    for (long double enough = INFINITY;
         status == MINSTAB_OK && pricing.length < enough && !is_proven(&pricing);) {
        enough = pricing.length * RESCALE_SHARE;
        pricing.oracle = (Oracle){.problem = problem};
        status = shorten(&pricing, enough, budget);
        oracle_close(&pricing.oracle);
        arena_free(&pricing.arena);
    }
    *bound = MIN(pricing.bound, pricing.length);
    return unless_stopped(status);
}
