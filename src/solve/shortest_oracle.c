/* The shortest matching and tree. Lengths are scaled and rounded down to integers, so a bound on
 * the cost is a bound on the length. */
#include <string.h>

#include "lines/length.h"
#include "solve/shortest.h"
#include "structures/oracle.h"

enum {
    TREE_NEIGHBOURS = 4,
    MATCHING_NEIGHBOURS = 10,
    TICKS_PER_EDGE = 8
};

/* The best structure so far costs this much. */
static const double BEST_COST = 0x1p55;
/* Keeps the scale finite. */
static const double LEAST_LENGTH = 0x1p-960;

typedef struct {
    Arena arena;
    const Problem *problem;
    Oracle oracle;
    EdgeCosts costs;
    Edge *best, *trial;
    bool *matched;
    double length, bound;
} Shortest;

static void set_costs(Shortest *shortest) {
    Candidates *candidates = &shortest->oracle.candidates;
    const double *x = shortest->problem->plane.unit[0], *y = shortest->problem->plane.unit[1];
    shortest->costs.scale = BEST_COST / MAX(shortest->length, LEAST_LENGTH);
    for (size_t i = 0; i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        candidates->costs.items[i] =
            costs_of_step(&shortest->costs, x[edge.a] - x[edge.b], y[edge.a] - y[edge.b]);
    }
}

/* Pairs the points that the first `count` edges of the trial leave out, along the curve. */
static void complete_matching(Shortest *shortest, int32_t count) {
    memset(shortest->matched, 0, (size_t)shortest->problem->n * sizeof(bool));
    for (int32_t i = 0; i < count; i++)
        shortest->matched[shortest->trial[i].a] = shortest->matched[shortest->trial[i].b] = true;
    for (int32_t point = 0, waiting = -1; point < shortest->problem->n; point++) {
        if (shortest->matched[point])
            continue;
        if (waiting >= 0)
            shortest->trial[count++] = (Edge){waiting, point};
        waiting = waiting >= 0 ? -1 : point;
    }
}

static void keep_if_shorter(Shortest *shortest) {
    const Problem *problem = shortest->problem;
    const Oracle *oracle = &shortest->oracle;
    for (int32_t i = 0; i < oracle->chosen_count; i++)
        shortest->trial[i] = oracle->candidates.edges.items[oracle->chosen[i]];
    if (problem->structure == MINSTAB_MATCHING)
        complete_matching(shortest, oracle->chosen_count);
    else if (oracle->chosen_count < problem->edge_count)
        return;
    double length = structure_length(problem, shortest->trial);
    if (length >= shortest->length)
        return;
    shortest->length = length;
    memcpy(shortest->best, shortest->trial, (size_t)problem->edge_count * sizeof(Edge));
}

static minstab_status solve_and_price(Shortest *shortest, Budget *budget) {
    Oracle *oracle = &shortest->oracle;
    TRY(budget_charge(budget, TICKS_PER_EDGE * oracle->candidates.edges.count));
    set_costs(shortest);
    minstab_status status = oracle_choose(oracle, 0, budget);
    keep_if_shorter(shortest);
    TRY(status);
    TRY(oracle_price(oracle, &shortest->costs, budget));
    keep_if_shorter(shortest);
    double bound = (double)oracle->twice_least / 2 / shortest->costs.scale;
    shortest->bound = MAX(shortest->bound, bound);
    return MINSTAB_OK;
}

static minstab_status shorten(Shortest *shortest, Budget *budget) {
    const Problem *problem = shortest->problem;
    Oracle *oracle = &shortest->oracle;
    EdgeCosts *costs = &shortest->costs;
    shortest->trial = NEW(&shortest->arena, Edge, problem->edge_count);
    shortest->matched = NEW(&shortest->arena, bool, problem->n);
    TRY(arena_status(&shortest->arena));
    costs->metric = problem->family.axis ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
    TRY(kd_tree_new(&shortest->arena, problem->plane.unit[0], problem->plane.unit[1], problem->n,
                    budget, &costs->tree));
    int neighbours = problem->structure == MINSTAB_TREE ? TREE_NEIGHBOURS : MATCHING_NEIGHBOURS;
    TRY(oracle_open(oracle, &costs->tree, costs->metric, neighbours, budget));
    /* A round without a new edge may still give a shorter structure, and so a finer scale. */
    for (bool changed = true;
         changed && shortest->length > shortest->bound * (1 + LENGTH_TOLERANCE / 2);) {
        size_t count = oracle->candidates.edges.count;
        double length = shortest->length;
        TRY(solve_and_price(shortest, budget));
        changed = oracle->candidates.edges.count > count || shortest->length < length;
    }
    return MINSTAB_OK;
}

/* The first structure joins point stride * i to the next along the curve. */
static minstab_status find_shortest(const Problem *problem, int32_t stride, Budget *budget,
                                    Edge *edges, double *bound) {
    for (int32_t i = 0; i < problem->edge_count; i++)
        edges[i] = (Edge){stride * i, stride * i + 1};
    Shortest shortest = {.problem = problem,
                         .oracle = {.problem = problem},
                         .best = edges,
                         .length = structure_length(problem, edges)};
    minstab_status status = shortest.length > 0 ? shorten(&shortest, budget) : MINSTAB_OK;
    *bound = MIN(shortest.bound, shortest.length);
    oracle_close(&shortest.oracle);
    arena_free(&shortest.arena);
    return unless_stopped(status);
}

minstab_status shortest_matching(const Problem *problem, Budget *budget, Edge *edges,
                                 double *bound) {
    return find_shortest(problem, 2, budget, edges, bound);
}

minstab_status shortest_tree(const Problem *problem, Budget *budget, Edge *edges, double *bound) {
    return find_shortest(problem, 1, budget, edges, bound);
}
