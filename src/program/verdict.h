/* What multipliers prove about a case, in integer arithmetic, by the rules of
 * docs/certificates.md. Any multipliers are safe here, however they were found. */
#ifndef PROGRAM_VERDICT_H
#define PROGRAM_VERDICT_H

#include "program/case.h"
#include "structures/proof.h"

/* Multipliers as real numbers. */
typedef struct {
    WeightArray weights;
    double *potentials; /* triangulations: for each edge of the case */
} Duals;

/* The cheapest spanning forest, as a union-find that keeps the cost of each union. */
typedef struct {
    int32_t *parent, *size;
    int64_t *joined_at;
    ARRAY(Scanned) edges;
} Forest;

typedef struct {
    Arena arena;
    const Duals *duals;
    Prices prices;
    bool empty;          /* the case has no structure at all */
    int128 slack;        /* allowance - least */
    Forest forest;       /* trees */
    int64_t *side_costs; /* triangulations: the multipliers s, two for each edge */
} Verdict;

/* The verdict refers to `duals`. Free it even after a failure. */
minstab_status verdict_new(Verdict *verdict, const Case *allowed, const Duals *duals,
                           Budget *budget);
void verdict_free(Verdict *verdict);

static inline bool verdict_refutes(const Verdict *verdict) {
    return verdict->empty || verdict->slack < 0;
}

/* How much more than `least` any structure with this free edge costs. */
int64_t verdict_excess(const Verdict *verdict, const Case *allowed, const Scanned *edge);
int64_t verdict_triangle_cost(const Verdict *verdict, const CaseTriangle *triangle);

/* Lists the case for good, if the slack can pay for at most `most` pairs that were not met. */
minstab_status verdict_list(const Verdict *verdict, Case *allowed, size_t most, Budget *budget);
/* Reduced-cost fixing: rules out the known edges and triangles that the slack cannot pay for. */
minstab_status verdict_narrow(const Verdict *verdict, Case *allowed, Budget *budget);

#endif
