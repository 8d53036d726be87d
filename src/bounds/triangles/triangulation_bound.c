#include "bounds/root_bound.h"
#include "bounds/triangles/count_bound.h"
#include "bounds/triangles/program_bound.h"
#include "bounds/triangles/relaxation.h"

enum {
    FIRST_ROUNDS = 2,
    MOST_ROUNDS = 300
};

minstab_status triangulation_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice) {
    if (board->problem->n <= MOST_RELAXED_POINTS) {
        TRY(triangle_count_bound(board, FIRST_ROUNDS, budget, advice));
        if (board_settled(board))
            return MINSTAB_OK;
        minstab_status status = triangle_program_bound(board, brief, budget, advice);
        if (status != MINSTAB_ERROR_LIMIT)
            return status;
    }
    return triangle_count_bound(board, MOST_ROUNDS, budget, advice);
}
