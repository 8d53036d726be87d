#include "bounds/triangles/axis_rows.h"
#include "bounds/triangles/local_bounds.h"

/* Crossing: of the edges over the gap, in order, each shares an end with the one before, so only
 * the first brings two points of the rows, and each of those points has such an edge.
 * Stabbing: a row touches all edges over one of its gaps. In the first or last row, hull edges join
 * its points. In any other, each point has an edge over each gap, and between two neighbours an
 * edge runs along or across. */
static int64_t forced_load(bool crossing, const int32_t *points, int32_t rank, int32_t ranks) {
    int64_t own = points[rank];
    int64_t last = rank > 0 ? points[rank - 1] : 0, next = rank + 1 < ranks ? points[rank + 1] : 0;
    int64_t over_gap = own + MAX(last, next) - 1;
    if (crossing)
        return over_gap;
    return last == 0 || next == 0 ? over_gap + own - 1 : MAX(over_gap + own, 3 * own - 1);
}

minstab_status triangle_row_bound(Board *board, RootAdvice *advice) {
    const Plane *plane = &board->problem->plane;
    Arena arena = {0};
    int32_t *points = NEW(&arena, int32_t, axis_row_count(plane));
    TRY(arena_status(&arena));
    Proof proof = {0};
    for (int axis = 0; axis < 2; axis++) {
        int32_t *own = points + (axis == 0 ? 0 : plane->ranks[0]);
        for (int32_t point = 0; point < plane->n; point++)
            own[plane->rank[axis][point]]++;
        for (int32_t rank = 0; rank < plane->ranks[axis]; rank++) {
            int64_t load =
                forced_load(board->problem->family.crossing, own, rank, plane->ranks[axis]);
            proof.bound = MAX(proof.bound, load);
        }
    }
    arena_free(&arena);
    advice->value = MAX(advice->value, (double)proof.bound);
    board_prove(board, &proof);
    return MINSTAB_OK;
}
