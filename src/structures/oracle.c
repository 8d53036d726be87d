#include "structures/oracle.h"

#include <stdlib.h>

#include "structures/spanning_tree.h"

enum {
    TICKS_PER_EDGE = 10
};

static bool is_listed(const int32_t *list, int count, int32_t point) {
    bool found = false;
    for (int i = 0; i < count; i++)
        found |= list[i] == point;
    return found;
}

/* The path makes the candidates connected, and holds a perfect matching. */
static minstab_status add_neighbours(Oracle *oracle, const int32_t *near, int k, Budget *budget) {
    for (int32_t a = 0; a < oracle->problem->n; a++) {
        if (a > 0)
            TRY(candidates_add(&oracle->candidates, (Edge){a - 1, a}, 0));
        for (int i = 0; i < k; i++) {
            int32_t b = near[(size_t)a * (size_t)k + (size_t)i];
            if (abs(a - b) > 1 && (a < b || !is_listed(near + (size_t)b * (size_t)k, k, a)))
                TRY(candidates_add(&oracle->candidates, (Edge){a, b}, 0));
        }
        TRY(budget_charge(budget, TICKS_PER_EDGE * (uint64_t)k));
    }
    return MINSTAB_OK;
}

minstab_status oracle_open(Oracle *oracle, const KdTree *tree, Metric metric, int neighbours,
                           Budget *budget) {
    const Problem *problem = oracle->problem;
    int k = MIN(neighbours, problem->n - 1);
    int32_t *near = NEW(&oracle->arena, int32_t, (size_t)problem->n * (size_t)k);
    oracle->chosen = NEW(&oracle->arena, int32_t, problem->edge_count);
    TRY(arena_status(&oracle->arena));
    TRY(nearest_in_tree(tree, metric, k, budget, near));
    TRY(add_neighbours(oracle, near, k, budget));
    arena_release(&oracle->arena, near);
    if (problem->structure == MINSTAB_TREE)
        return MINSTAB_OK;
    return matcher_new(&oracle->arena, problem->n, &oracle->matcher);
}

void oracle_close(Oracle *oracle) {
    arena_free(&oracle->candidates.arena);
    arena_free(&oracle->duals_arena);
    arena_free(&oracle->graph_arena);
    arena_free(&oracle->arena);
}

static void sum_tree(Oracle *oracle) {
    oracle->twice_cost = 0;
    for (int32_t i = 0; i < oracle->chosen_count; i++)
        oracle->twice_cost += 2 * oracle->candidates.costs.items[oracle->chosen[i]];
}

minstab_status oracle_choose(Oracle *oracle, int32_t spare, Budget *budget) {
    const EdgeArray *edges = &oracle->candidates.edges;
    const int64_t *costs = oracle->candidates.costs.items;
    int32_t n = oracle->problem->n;
    if (!oracle->matcher) {
        TRY(cheapest_forest(n, edges->items, costs, edges->count, budget, oracle->chosen,
                            &oracle->chosen_count));
        sum_tree(oracle);
        return MINSTAB_OK;
    }
    if (oracle->graph_size != edges->count) {
        TRY(budget_charge(budget, TICKS_PER_EDGE * edges->count));
        arena_free(&oracle->graph_arena);
        TRY(graph_new(&oracle->graph_arena, n, edges->items, edges->count, &oracle->graph));
        oracle->graph_size = edges->count;
    }
    minstab_status status =
        matcher_run(oracle->matcher, &oracle->arena, &oracle->graph, costs, spare, budget);
    oracle->chosen_count = matcher_edges(oracle->matcher, oracle->chosen);
    oracle->twice_cost = matcher_dual_sum(oracle->matcher);
    return status;
}

minstab_status oracle_price(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    if (!oracle->matcher) {
        TRY(price_tree(costs, &oracle->candidates, oracle->chosen, budget));
        sum_tree(oracle);
        oracle->twice_least = oracle->twice_cost;
        return MINSTAB_OK;
    }
    arena_free(&oracle->duals_arena);
    TRY(matcher_duals(oracle->matcher, &oracle->duals_arena, &oracle->duals));
    TRY(price_matching(costs, &oracle->candidates, &oracle->duals, budget));
    int128 sum = 0;
    for (int32_t item = 0; item < oracle->duals.count; item++)
        sum += oracle->duals.value[item];
    /* No matching has a negative cost. */
    oracle->twice_least = (int64_t)MAX(sum, 0);
    return MINSTAB_OK;
}

void oracle_keep(Oracle *oracle, bool *keep) {
    Candidates *candidates = &oracle->candidates;
    size_t kept = 0;
    for (size_t i = 0; i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        keep[i] |= abs(edge.a - edge.b) == 1;
        if (keep[i])
            candidates->edges.items[kept++] = edge;
    }
    candidates->edges.count = candidates->costs.count = kept;
    oracle->graph_size = 0;
    oracle->chosen_count = 0;
}
