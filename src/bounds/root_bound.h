/* Lower bounds that need no LP solver, for any size. */
#ifndef BOUNDS_ROOT_BOUND_H
#define BOUNDS_ROOT_BOUND_H

#include "structures/board.h"

/* What a first-order method has learnt, for the linear program to start from. Starts as {0}, and
 * is filled in even when the method is stopped. */
typedef struct {
    Arena arena;
    Fraction fraction; /* its averaged solution; may be empty */
    double value;      /* the best real bound that it proved */
    /* One step, with its best multipliers for the last k that it tried; may have no step. */
    Proof multipliers;
} RootAdvice;

/* Both raise the board's bound, first at once by a cheap argument, then by weighing the lines.
 * They return when the board is settled, or when they see that they cannot raise the bound again.
 * With `brief` a linear program follows, so they give up as soon as progress is slow. */
minstab_status lagrangian_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice);
minstab_status triangulation_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice);

static inline minstab_status root_bound(Board *board, bool brief, Budget *budget,
                                        RootAdvice *advice) {
    if (board->problem->structure == MINSTAB_TRIANGULATION)
        return triangulation_bound(board, brief, budget, advice);
    return lagrangian_bound(board, brief, budget, advice);
}

static inline void root_advice_free(RootAdvice *advice) {
    proof_free(&advice->multipliers);
    arena_free(&advice->arena);
}

#endif
