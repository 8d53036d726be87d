/* One-step proofs from weights on lines. */
#ifndef BOUNDS_LAGRANGIAN_PROOFS_H
#define BOUNDS_LAGRANGIAN_PROOFS_H

#include "bounds/lagrangian/weighing.h"
#include "structures/board.h"
#include "structures/oracle.h"

/* Raises the bound to what a line with many points forces. Needs two points. */
minstab_status prove_by_fullest_line(Board *board, Budget *budget);

/* Sums over the weighted lines. */
typedef struct {
    int64_t weight, constants;
    int64_t excess[2]; /* under an even and an odd limit */
} Totals;

Totals totals_of(const Weighing *weighing);

/* The weighted mean of load plus excess, for edges of this cost. Above k, it refutes k. */
double totals_mean(const Totals *totals, int64_t twice_cost, int64_t k);
/* The bound that follows if no structure costs less, in exact arithmetic. */
int64_t totals_bound(const Totals *totals, int64_t twice_cost);

/* Gives an empty proof the step that the weights and the priced oracle make. */
minstab_status proof_from_weights(const Weighing *weighing, const Oracle *oracle, Proof *proof);

#endif
