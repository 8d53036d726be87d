/* From an optimum among some candidate edges to a statement about all edges. */
#ifndef STRUCTURES_PRICING_H
#define STRUCTURES_PRICING_H

#include "structures/blossom.h"
#include "structures/edge_costs.h"

/* Distinct edges with their costs. Starts as {0}. */
typedef struct {
    Arena arena;
    EdgeArray edges;
    ARRAY(int64_t) costs;
} Candidates;

static inline minstab_status candidates_add(Candidates *candidates, Edge edge, int64_t cost) {
    TRY(PUSH(&candidates->arena, candidates->edges, edge));
    return PUSH(&candidates->arena, candidates->costs, cost);
}

/* `chosen` holds the indices of a cheapest spanning tree of the candidates. Makes it a cheapest one
 * of all edges, and adds those that it needs. If stopped, it leaves `chosen` as it was. */
minstab_status price_tree(const EdgeCosts *costs, Candidates *candidates, int32_t *chosen,
                          Budget *budget);

/* The duals are feasible for the candidates. Lowers those of the points until they are feasible for
 * all edges, and adds the edges that were covered too much, a few for each point. */
minstab_status price_matching(const EdgeCosts *costs, Candidates *candidates, MatchingDuals *duals,
                              Budget *budget);

#endif
