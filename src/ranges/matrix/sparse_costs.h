/* Edge costs whose span is the weight of the sets that hold just one end. */
#ifndef RANGES_MATRIX_SPARSE_COSTS_H
#define RANGES_MATRIX_SPARSE_COSTS_H

#include "crossing/edge_costs.h"
#include "ranges/matrix/incidence.h"

/* The members that a long row has in one node of the tree. */
typedef struct {
    SparseRow members;
    int64_t weight;
} RowPart;

typedef struct {
    EdgeCosts costs;
    const Incidences *incidences;
    const int64_t *weights; /* by row, not negative */
    int64_t *held;          /* by point: the weight of its rows */
    int64_t *node_ends;     /* the least sum of a point's toll and the weight of its rows */
    int32_t long_rows;      /* these come first */

    bool *is_twin;

    /* For one search at a time. The weights are 0 between searches. */
    int64_t *shared;      /* by point: the weight of the short rows that it shares */
    int64_t *own_weights; /* by long row: its weight if it holds the point that searches */
    int32_t *touched;
    RowPart *parts;
} SparseCosts;

minstab_status sparse_costs_new(Arena *arena, const Incidences *incidences, const int64_t *weights,
                                SparseCosts *costs);
/* After each change of the weights. `tolls` is by point. */
minstab_status sparse_costs_update(Arena *arena, SparseCosts *costs, const int64_t *tolls);

#endif
