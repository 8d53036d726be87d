#include "bounds/triangles/axis_rows.h"
#include "bounds/triangles/local_bounds.h"
#include "bounds/triangles/weighing.h"
#include "lines/axis.h"

/* Crossing: of the edges over the gap, in order, each shares an end with the one before, so only
 * the first brings two points of the rows, and each of those points has such an edge.
 * Stabbing: the edges over both gaps, and one along the row between any two neighbours. Where edges
 * cross the row instead, each counts for both gaps but brings just one new end. */
static int64_t forced_load(bool crossing, int64_t last, int64_t own, int64_t next) {
    int64_t before = last > 0 ? last + own - 1 : 0, after = next > 0 ? own + next - 1 : 0;
    return crossing ? MAX(before, after) : before + own - 1 + after;
}

static int64_t most_forced(const Problem *problem, const int32_t *points) {
    int64_t most = 0;
    for (int axis = 0; axis < 2; axis++) {
        const int32_t *own = points + (axis == 0 ? 0 : problem->plane.ranks[0]);
        for (int32_t rank = 0, ranks = problem->plane.ranks[axis]; rank < ranks; rank++) {
            int64_t load = forced_load(problem->family.crossing, rank > 0 ? own[rank - 1] : 0,
                                       own[rank], rank + 1 < ranks ? own[rank + 1] : 0);
            most = MAX(most, load);
        }
    }
    return most;
}

static Line fullest_row(const Plane *plane, const int32_t *points) {
    Line line = axis_line(0, 0, false);
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++)
            if (points[axis_row(plane, axis, point)] > points[axis_row(plane, line.kind, line.a)])
                line = axis_line(axis, point, false);
    return line;
}

/* What a certificate can say: the line touches at least half of the degrees of its points. */
static minstab_status prove_by_degrees(const Problem *problem, Line line, Proof *proof) {
    const int64_t weight = 2;
    TRY(weighed_leaf(proof, &line, &weight, 1));
    TermArray *terms = &proof->steps.items[0].multipliers.points;
    for (int32_t point = 0; point < problem->n; point++)
        if (line_side(&problem->plane, line, point) == 0)
            TRY(PUSH(&proof->arena, *terms, (Term){point, 1}));
    int64_t degrees = 3 * (int64_t)terms->count;
    for (size_t i = 0; i < problem->hull.count; i++)
        degrees -= line_side(&problem->plane, line, problem->hull.items[i]) == 0;
    proof->bound = weighed_bound(degrees, weight);
    return MINSTAB_OK;
}

minstab_status triangle_row_bound(Board *board, RootAdvice *advice) {
    const Problem *problem = board->problem;
    const Plane *plane = &problem->plane;
    Arena arena = {0};
    int32_t *points = NEW(&arena, int32_t, axis_row_count(plane));
    TRY(arena_status(&arena));
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++)
            points[axis_row(plane, axis, point)]++;
    Proof proof = {0};
    minstab_status status = MINSTAB_OK;
    if (!board->certify)
        proof.bound = most_forced(problem, points);
    else if (!problem->family.crossing)
        status = prove_by_degrees(problem, fullest_row(plane, points), &proof);
    arena_free(&arena);
    advice->value = MAX(advice->value, (double)proof.bound);
    return submit_proof(board, &proof, status);
}
