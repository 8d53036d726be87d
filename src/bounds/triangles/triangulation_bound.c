#include "bounds/root_bound.h"
#include "bounds/triangles/local_bounds.h"
#include "bounds/triangles/program_bound.h"
#include "bounds/triangles/relaxation.h"

enum {
    FIRST_ROUNDS = 3,
    MOST_ROUNDS = 300
};

static minstab_status bound_locally(Board *board, int rounds, Budget *budget, RootAdvice *advice) {
    TRY(triangle_perimeter_bound(board, rounds, budget, advice));
    return triangle_count_bound(board, rounds, budget, advice);
}

minstab_status triangulation_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice) {
    TRY(triangle_row_bound(board, budget, advice));
    /* One round leaves a fraction, whenever the rest is stopped. */
    TRY(triangle_count_bound(board, 1, budget, advice));
    if (board->problem->n <= MOST_RELAXED_POINTS && !board_settled(board)) {
        TRY(bound_locally(board, FIRST_ROUNDS, budget, advice));
        minstab_status status = board_settled(board)
                                    ? MINSTAB_OK
                                    : triangle_program_bound(board, brief, budget, advice);
        if (status != MINSTAB_ERROR_LIMIT)
            return status;
    }
    return bound_locally(board, MOST_ROUNDS, budget, advice);
}
