#include "bounds/root_bound.h"
#include "bounds/triangles/local_bounds.h"
#include "bounds/triangles/program_bound.h"
#include "bounds/triangles/relaxation.h"

enum {
    FIRST_ROUNDS = 2,
    MOST_ROUNDS = 300
};

minstab_status triangulation_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice) {
    TRY(triangle_count_bound(board, FIRST_ROUNDS, budget, advice));
    double counted = advice->value;
    if (!board->certify)
        TRY(triangle_perimeter_bound(board, FIRST_ROUNDS, budget, advice));
    bool perimeters_lead = advice->value > counted;
    if (board->problem->n <= MOST_RELAXED_POINTS && !board_settled(board)) {
        minstab_status status = triangle_program_bound(board, brief, budget, advice);
        if (status != MINSTAB_ERROR_LIMIT)
            return status;
    }
    if (perimeters_lead)
        return triangle_perimeter_bound(board, MOST_ROUNDS, budget, advice);
    return triangle_count_bound(board, MOST_ROUNDS, budget, advice);
}
