/* The cheapest perfect matching, with the duals that prove it. */
#include <stdlib.h>

#include "structures/matching/parts.h"
#include "structures/matching/pricing.h"

enum {
    TICKS_PER_EDGE = 10
};

typedef struct {
    Matcher *matcher;
    Arena graph_arena, duals_arena;
    Graph graph;
    size_t graph_size; /* the candidates that it holds */
    unsigned generation;
    MatchingDuals duals;
} MatchingOracle;

static minstab_status open_oracle(Oracle *oracle) {
    MatchingOracle *own = oracle->state = NEW(&oracle->arena, MatchingOracle, 1);
    TRY(arena_status(&oracle->arena));
    return matcher_new(&oracle->arena, oracle->problem->n, &own->matcher);
}

static void close_oracle(Oracle *oracle) {
    MatchingOracle *own = oracle->state;
    arena_free(&own->duals_arena);
    arena_free(&own->graph_arena);
}

static minstab_status choose(Oracle *oracle, OracleRequest request, Budget *budget) {
    MatchingOracle *own = oracle->state;
    const EdgeArray *edges = &oracle->candidates.edges;
    int32_t n = oracle->problem->n;
    if (own->graph_size != edges->count || own->generation != oracle->generation) {
        TRY(budget_charge(budget, TICKS_PER_EDGE * edges->count));
        arena_free(&own->graph_arena);
        TRY(graph_new(&own->graph_arena, n, edges->items, edges->count, &own->graph));
        own->graph_size = edges->count;
        own->generation = oracle->generation;
    }
    minstab_status status =
        matcher_run(own->matcher, &oracle->arena, &own->graph, oracle->candidates.costs.items,
                    (int32_t)(request.spare * n), budget);
    oracle->chosen_count = matcher_edges(own->matcher, oracle->chosen);
    oracle->twice_cost = matcher_dual_sum(own->matcher);
    return status;
}

static minstab_status copy_duals(MatchingOracle *own) {
    arena_free(&own->duals_arena);
    return matcher_duals(own->matcher, &own->duals_arena, &own->duals);
}

static void sum_duals(Oracle *oracle) {
    const MatchingOracle *own = oracle->state;
    int128 sum = 0;
    for (int32_t item = 0; item < own->duals.count; item++) {
        sum += own->duals.value[item];
        oracle->provable &= llabs(own->duals.value[item]) <= MAX_MULTIPLIER;
    }
    /* No matching has a negative cost, but duals with a negative sum do not prove that. */
    oracle->provable &= sum >= 0;
    oracle->twice_least = (int64_t)MAX(sum, 0);
}

static minstab_status price(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    MatchingOracle *own = oracle->state;
    TRY(copy_duals(own));
    TRY(price_matching(costs, oracle->floors, &oracle->candidates, &own->duals, budget));
    sum_duals(oracle);
    return MINSTAB_OK;
}

static minstab_status bound_by_floors(Oracle *oracle, Budget *budget) {
    (void)budget;
    MatchingOracle *own = oracle->state;
    TRY(copy_duals(own));
    TRY(lower_duals_to_floors(oracle->floors, oracle->problem->n, &own->duals));
    sum_duals(oracle);
    return MINSTAB_OK;
}

static minstab_status explain(const Oracle *oracle, Proof *proof) {
    return explain_duals(&((const MatchingOracle *)oracle->state)->duals, oracle->problem->n,
                         proof);
}

/* There is an edge for every two of the points. */
static int64_t forced_load(const Problem *problem, int32_t points, int64_t *multiplier) {
    (void)problem;
    *multiplier = 1;
    return (points + 1) / 2;
}

/* The linear program is quick for matchings, so the ascent soon leaves the rest to it. */
const OracleKind MATCHING_ORACLE = {.open = open_oracle,
                                    .close = close_oracle,
                                    .choose = choose,
                                    .price = price,
                                    .bound_by_floors = bound_by_floors,
                                    .explain = explain,
                                    .forced_load = forced_load,
                                    .brief_stall = {1.5, 0.02}};
