/* The cheapest structure under changing costs. It is found among candidate edges, and pricing
 * extends the result to all edges. Each structure supplies an OracleKind. */
#ifndef LAGRANGIAN_ORACLE_H
#define LAGRANGIAN_ORACLE_H

#include "base/graph.h"
#include "crossing/edge_costs.h"
#include "model/problem.h"
#include "model/proof.h"

/* Distinct edges with their costs. Starts as {0}. */
typedef struct {
    Arena arena;
    EdgeArray edges;
    ARRAY(int64_t) costs;
} CandidateEdges;

static inline minstab_status candidates_append(CandidateEdges *candidates, Edge edge,
                                               int64_t cost) {
    TRY(PUSH(&candidates->arena, candidates->edges, edge));
    return PUSH(&candidates->arena, candidates->costs, cost);
}

/* What a choice is for. {0} asks for the exact optimum. */
typedef struct {
    double spare;        /* the share of the points that it may leave out, if that saves time */
    double rate;         /* of the ascent's step; 0 for the mean weights of a round */
    double total_weight; /* of the ranges behind the costs */
} OracleRequest;

typedef struct Oracle Oracle;

/* An ascent goes on while `factor` times its last gain would close the gap and the margin. */
typedef struct {
    double factor, margin;
} StallRule;

typedef struct OracleKind {
    /* Both may be NULL. `open` makes the state, in the oracle's arena. */
    minstab_status (*open)(Oracle *oracle);
    void (*close)(Oracle *oracle);
    /* Among the candidates: sets `chosen` and `twice_cost`. If stopped, it has chosen fewer. */
    minstab_status (*choose)(Oracle *oracle, OracleRequest request, Budget *budget);
    /* Follows `choose`, under the same costs plus the oracle's tolls. Sets `twice_least`, and may
     * choose anew. If it adds no candidate, the choice was optimal. Floors save it searches. */
    minstab_status (*price)(Oracle *oracle, const EdgeCosts *costs, Budget *budget);
    /* Follows the first `choose`, and sets `twice_least` from the floors alone. */
    minstab_status (*bound_by_floors)(Oracle *oracle, Budget *budget);
    /* For an oracle with tolls: likewise after a later `choose`, with a few searches. The costs and
     * the floors are without the tolls. */
    minstab_status (*bound_under_tolls)(Oracle *oracle, const EdgeCosts *costs, Budget *budget);
    /* After any of these: adds its own multipliers to the proof's first step, for doubled costs.
     * May be NULL. */
    minstab_status (*explain)(const Oracle *oracle, Proof *proof);
    /* The load that a range through so many points must have, and a proof's multiplier for each
     * of them if the range has the multiplier 2. */
    int64_t (*forced_load)(const Problem *problem, int32_t points, int64_t *multiplier);
    StallRule brief_stall; /* for when a linear program follows */
} OracleKind;

/* Starts as {.problem = problem}, with at least two points. */
struct Oracle {
    const Problem *problem;
    Arena arena;
    void *state;
    CandidateEdges candidates; /* the caller sets their costs */
    int32_t *places;           /* by point: its place on the path that stays among the candidates */
    unsigned generation;       /* rises when candidates are removed */
    int32_t *chosen, chosen_count;
    const int64_t *tolls; /* by point: the oracle's own multipliers on degrees; may be NULL */
    /* By point, or NULL: no edge outside the candidates costs less than the floor of either end. */
    const int64_t *floors;
    /* Lower bounds on twice the cost: among the candidates, and, from pricing, among all edges. */
    int64_t twice_cost, twice_least;
    bool provable; /* after pricing: its multipliers are small enough for a proof */
};

/* The first candidates are the path through all points in this order (NULL: their own), and k
 * neighbours of each. It may be called again, and then forgets all that it knew. */
minstab_status oracle_open(Oracle *oracle, const int32_t *order, const int32_t *neighbours, int k,
                           Budget *budget);
void oracle_close(Oracle *oracle);

static inline minstab_status oracle_choose(Oracle *oracle, OracleRequest request, Budget *budget) {
    return oracle->problem->structure->oracle->choose(oracle, request, budget);
}

static inline minstab_status oracle_price(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    statistics_add(oracle->problem->statistics, STATISTIC_PRICINGS, 1);
    oracle->provable = true;
    return oracle->problem->structure->oracle->price(oracle, costs, budget);
}

static inline minstab_status oracle_bound_by_floors(Oracle *oracle, Budget *budget) {
    oracle->provable = true;
    return oracle->problem->structure->oracle->bound_by_floors(oracle, budget);
}

/* Keeps the marked candidates and the path, in their order. The choice is lost. */
void oracle_keep(Oracle *oracle, bool *keep);

#endif
