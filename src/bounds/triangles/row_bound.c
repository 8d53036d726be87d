#include "bounds/triangles/axis_rows.h"
#include "bounds/triangles/local_bounds.h"

/* Crossing: of the edges over the gap, in order, each shares an end with the one before, so only
 * the first brings two points of the rows, and each of those points has such an edge.
 * Stabbing: the edges over both gaps, and one along the row between any two neighbours. Where edges
 * cross the row instead, each counts for both gaps but brings just one new end. */
static int64_t forced_load(bool crossing, int64_t last, int64_t own, int64_t next) {
    int64_t before = last > 0 ? last + own - 1 : 0, after = next > 0 ? own + next - 1 : 0;
    return crossing ? MAX(before, after) : before + own - 1 + after;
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
                forced_load(board->problem->family.crossing, rank > 0 ? own[rank - 1] : 0,
                            own[rank], rank + 1 < plane->ranks[axis] ? own[rank + 1] : 0);
            proof.bound = MAX(proof.bound, load);
        }
    }
    arena_free(&arena);
    advice->value = MAX(advice->value, (double)proof.bound);
    board_prove(board, &proof);
    return MINSTAB_OK;
}
