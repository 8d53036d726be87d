/* The allowance of one step, and the cost of any edge under its multipliers.
 *
 * Twice a coefficient is |side(a) - side(b)|, plus or minus the ends on the line (see line.h). So
 *     2 cost(ab) = the orders' part + the other lines' part + end(a) + end(b)
 *                  + 4 * (the multipliers of the sets that hold both)
 *                  - 4 * (the multipliers of the sparse ranges that hold both). */
#ifndef CERTIFICATE_COSTS_H
#define CERTIFICATE_COSTS_H

#include "certificate/chains.h"
#include "certificate/line_cuts.h"

/* An order with a line that has a multiplier. */
typedef struct {
    const int32_t *rank;
    int128 *position; /* by rank, the sum of multiplier * side over its lines, up to a constant */
} WeightedOrder;

/* Ranges of a set system, if their lists are smaller than their cuts would be. */
typedef struct {
    SparseRows members, of_point; /* no rows if there are none */
    int64_t *weights;
    int128 *held; /* by point: the multipliers of its ranges; twice that is part of its `end` */
} WeightedRanges;

typedef struct {
    const Plane *plane; /* may be NULL */
    int32_t n;
    int128 allowance;
    bool monotone; /* no line has a negative multiplier */
    int128 *end;
    ARRAY(WeightedOrder) orders;
    WeightedRanges ranges;
    LineCuts cuts; /* the other lines */
    Chains chains;
} StepCosts;

/* Only the first step ranges over all pairs of points, and so needs them in a tree. */
minstab_status costs_new(const Checker *checker, const Multipliers *multipliers, bool is_first,
                         Arena *arena, StepCosts *costs);
int128 edge_cost(const StepCosts *costs, Edge edge);
/* Twice the cost, without the cuts. */
int128 twice_uncut_cost(const StepCosts *costs, Edge edge);

#endif
