/* The cheapest matching or tree of a problem under changing costs. It is found among candidate
 * edges, and pricing extends the result to all edges. */
#ifndef STRUCTURES_ORACLE_H
#define STRUCTURES_ORACLE_H

#include "structures/pricing.h"
#include "structures/problem.h"

/* Starts as {.problem = problem}, with at least two points. */
typedef struct {
    const Problem *problem;
    Candidates candidates; /* the caller sets their costs */
    int32_t *chosen, chosen_count;
    /* Lower bounds on twice the cost: among the candidates, and, from pricing, among all edges. */
    int64_t twice_cost, twice_least;
    MatchingDuals duals;

    Arena arena, graph_arena, duals_arena;
    Matcher *matcher;
    Graph graph;
    size_t graph_size; /* the candidates that it holds */
} Oracle;

/* The first candidates are near neighbours in the tree, and the path through all points. */
minstab_status oracle_open(Oracle *oracle, const KdTree *tree, Metric metric, int neighbours,
                           Budget *budget);
void oracle_close(Oracle *oracle);

/* Chooses among the candidates. A matching may leave out `spare` points, and more if stopped. */
minstab_status oracle_choose(Oracle *oracle, int32_t spare, Budget *budget);

/* Follows oracle_choose, under the same costs. If it adds no candidate, the choice was optimal. */
minstab_status oracle_price(Oracle *oracle, const EdgeCosts *costs, Budget *budget);

/* Keeps the marked candidates and the path, in their order. The choice is lost. */
void oracle_keep(Oracle *oracle, bool *keep);

#endif
