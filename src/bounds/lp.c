/* The Clp side of lp.h. New rows or columns wait in a batch, as Clp copies its matrix for each. */
#include "bounds/lp.h"

#include <Clp_C_Interface.h>
#include <stdlib.h>

enum {
    /* Clp cannot be interrupted, so it runs in slices of about this many ticks. */
    SLICE_TICKS = 60000000,
    LEAST_SLICE_ITERATIONS = 20,
    /* A fit to measured times. */
    TICKS_PER_CALL = 30000,
    CALL_TICKS_PER_SIZE = 40,
    ITERATION_TICKS_PER_SIZE = 2,
    SIZE_PER_ROW = 12,

    WARM_HEAP_BYTES = 16 << 20
};

enum {
    CLP_OPTIMAL = 0,
    CLP_INFEASIBLE = 1,
    CLP_STOPPED = 3,
    CLP_BASIC = 1,
    CLP_AT_UPPER = 2,
    CLP_AT_LOWER = 3,
    CLP_PERTURB = 50
};

struct Lp {
    Arena arena;
    Clp_Simplex *model;
    int32_t rows, columns; /* with the batch */
    bool batch_is_rows;
    ARRAY(CoinBigIndex) starts;
    IntArray indices;
    RealArray values, lower, upper, costs;
};

/* Clp frees its work arrays after each call, and glibc would hand their pages back each time. It
 * keeps twice the size of the largest block that was freed, so this frees a large one, untouched.
 */
static bool keep_heap_warm(void) {
    void *volatile block = malloc(WARM_HEAP_BYTES);
    bool allocated = block != NULL;
    free(block);
    return allocated;
}

minstab_status lp_new(Lp **lp) {
    Arena arena = {0};
    Lp *made = NEW(&arena, Lp, 1);
    *lp = NULL;
    if (!made || !keep_heap_warm() || PUSH(&arena, made->starts, 0) != MINSTAB_OK) {
        arena_free(&arena);
        return MINSTAB_ERROR_MEMORY;
    }
    made->arena = arena;
    made->model = Clp_newModel();
    Clp_setLogLevel(made->model, 0);
    Clp_scaling(made->model, 0);
    Clp_loadProblem(made->model, 0, 0, made->starts.items, NULL, NULL, NULL, NULL, NULL, NULL,
                    NULL);
    *lp = made;
    return MINSTAB_OK;
}

void lp_free(Lp *lp) {
    if (!lp)
        return;
    Clp_deleteModel(lp->model);
    arena_free(&lp->arena);
}

/* Hands the finished part of the batch to Clp. */
static void flush(Lp *lp) {
    int count = (int)lp->lower.count;
    if (count == 0)
        return;
    if (lp->batch_is_rows)
        Clp_addRows(lp->model, count, lp->lower.items, lp->upper.items, lp->starts.items,
                    lp->indices.items, lp->values.items);
    else
        Clp_addColumns(lp->model, count, lp->lower.items, lp->upper.items, lp->costs.items,
                       lp->starts.items, lp->indices.items, lp->values.items);
    size_t used = (size_t)lp->starts.items[count], open = lp->indices.count - used;
    for (size_t i = 0; i < open; i++) {
        lp->indices.items[i] = lp->indices.items[used + i];
        lp->values.items[i] = lp->values.items[used + i];
    }
    lp->indices.count = lp->values.count = open;
    lp->starts.count = 1;
    lp->lower.count = lp->upper.count = lp->costs.count = 0;
}

minstab_status lp_entry(Lp *lp, int32_t index, double value) {
    TRY(PUSH(&lp->arena, lp->indices, index));
    return PUSH(&lp->arena, lp->values, value);
}

static minstab_status end_vector(Lp *lp, bool row, double lower, double upper, double cost) {
    if (lp->batch_is_rows != row)
        flush(lp);
    lp->batch_is_rows = row;
    TRY(RESERVE(&lp->arena, lp->indices, 1)); /* Clp reads the arrays even if they are empty */
    TRY(RESERVE(&lp->arena, lp->values, 1));
    TRY(PUSH(&lp->arena, lp->starts, (CoinBigIndex)lp->indices.count));
    TRY(PUSH(&lp->arena, lp->costs, cost));
    TRY(PUSH(&lp->arena, lp->upper, upper));
    TRY(PUSH(&lp->arena, lp->lower, lower));
    ++*(row ? &lp->rows : &lp->columns);
    return MINSTAB_OK;
}

minstab_status lp_add_row(Lp *lp, double lower, double upper) {
    return end_vector(lp, true, lower, upper, 0);
}

minstab_status lp_add_column(Lp *lp, double lower, double upper, double cost) {
    return end_vector(lp, false, lower, upper, cost);
}

int32_t lp_column_count(const Lp *lp) {
    return lp->columns;
}

void lp_delete_rows(Lp *lp, const int32_t *rows, size_t count) {
    flush(lp);
    if (count > 0)
        Clp_deleteRows(lp->model, (int)count, rows);
    lp->rows -= (int32_t)count;
}

void lp_delete_columns(Lp *lp, const int32_t *columns, size_t count) {
    flush(lp);
    if (count > 0)
        Clp_deleteColumns(lp->model, (int)count, columns);
    lp->columns -= (int32_t)count;
}

void lp_set_row_bounds(Lp *lp, int32_t row, double lower, double upper) {
    flush(lp);
    Clp_rowLower(lp->model)[row] = lower;
    Clp_rowUpper(lp->model)[row] = upper;
}

void lp_set_column_bounds(Lp *lp, int32_t column, double lower, double upper) {
    flush(lp);
    Clp_columnLower(lp->model)[column] = lower;
    Clp_columnUpper(lp->model)[column] = upper;
}

void lp_set_cost(Lp *lp, int32_t column, double cost) {
    flush(lp);
    Clp_objective(lp->model)[column] = cost;
}

minstab_status lp_solve(Lp *lp, bool primal, int32_t iterations, Budget *budget,
                        LpOutcome *outcome) {
    flush(lp);
    *outcome = LP_UNFINISHED;
    uint64_t size = (uint64_t)Clp_getNumElements(lp->model) + SIZE_PER_ROW * (uint64_t)lp->rows +
                    (uint64_t)lp->columns + 1;
    uint64_t iteration_ticks = ITERATION_TICKS_PER_SIZE * size;
    int64_t slice = MAX(LEAST_SLICE_ITERATIONS, (int64_t)(SLICE_TICKS / iteration_ticks));
    for (int64_t left = iterations > 0 ? iterations : INT64_MAX; left > 0; left -= slice) {
        Clp_setMaximumIterations(lp->model, (int)MIN(left, slice));
        Clp_setPerturbation(lp->model, CLP_PERTURB);
        if (primal)
            Clp_primal(lp->model, 0);
        else
            Clp_dual(lp->model, 0);
        int status = Clp_status(lp->model);
        if (status == CLP_OPTIMAL || status == CLP_INFEASIBLE)
            *outcome = status == CLP_OPTIMAL ? LP_OPTIMAL : LP_INFEASIBLE;
        TRY(budget_charge(budget, TICKS_PER_CALL + CALL_TICKS_PER_SIZE * size +
                                      iteration_ticks * Clp_numberIterations(lp->model)));
        if (status != CLP_STOPPED)
            break;
    }
    return MINSTAB_OK;
}

double lp_objective(const Lp *lp) {
    return Clp_objectiveValue(lp->model);
}

const double *lp_values(const Lp *lp) {
    return Clp_getColSolution(lp->model);
}

const double *lp_reduced_costs(const Lp *lp) {
    return Clp_getReducedCost(lp->model);
}

const double *lp_duals(const Lp *lp) {
    return Clp_getRowPrice(lp->model);
}

static LpState state_of(int status) {
    return status == CLP_BASIC ? LP_BASIC : status == CLP_AT_UPPER ? LP_AT_UPPER : LP_AT_LOWER;
}

static int status_of(LpState state) {
    return state == LP_BASIC ? CLP_BASIC : state == LP_AT_UPPER ? CLP_AT_UPPER : CLP_AT_LOWER;
}

LpState lp_row_state(Lp *lp, int32_t row) {
    flush(lp);
    return state_of(Clp_getRowStatus(lp->model, row));
}

LpState lp_column_state(Lp *lp, int32_t column) {
    flush(lp);
    return state_of(Clp_getColumnStatus(lp->model, column));
}

void lp_set_row_state(Lp *lp, int32_t row, LpState state) {
    flush(lp);
    Clp_setRowStatus(lp->model, row, status_of(state));
}

void lp_set_column_state(Lp *lp, int32_t column, LpState state) {
    flush(lp);
    Clp_setColumnStatus(lp->model, column, status_of(state));
}
