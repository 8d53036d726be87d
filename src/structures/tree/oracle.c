/* The cheapest spanning tree. It needs no duals: a checker finds it again. */
#include "structures/tree/boruvka.h"
#include "structures/tree/parts.h"
#include "structures/tree/pricing.h"

static void sum_tree(Oracle *oracle) {
    oracle->twice_cost = 0;
    for (int32_t i = 0; i < oracle->chosen_count; i++)
        oracle->twice_cost += 2 * oracle->candidates.costs.items[oracle->chosen[i]];
}

static minstab_status choose(Oracle *oracle, OracleRequest request, Budget *budget) {
    (void)request;
    const CandidateEdges *candidates = &oracle->candidates;
    TRY(cheapest_forest(oracle->problem->n, candidates->edges.items, candidates->costs.items,
                        candidates->edges.count, budget, oracle->chosen, &oracle->chosen_count));
    sum_tree(oracle);
    return MINSTAB_OK;
}

static minstab_status price(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    TRY(price_tree(oracle, costs, budget));
    sum_tree(oracle);
    oracle->twice_least = oracle->twice_cost;
    return MINSTAB_OK;
}

/* A tree rooted off the range has an edge for each of the points. Under crossing they may all be
 * one piece. */
static int64_t forced_load(const Problem *problem, int32_t points, int64_t *multiplier) {
    *multiplier = 0;
    return problem->family.crossing ? 1 : MIN(points, problem->n - 1);
}

/* The linear program is slow for trees, so the ascent does more of its work. */
const OracleKind TREE_ORACLE = {.choose = choose,
                                .price = price,
                                .bound_by_floors = bound_tree_by_floors,
                                .forced_load = forced_load,
                                .brief_stall = {3, 0.003}};
