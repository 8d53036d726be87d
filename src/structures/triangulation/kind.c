/* Triangulations as a structure. */
#include "base/context.h"
#include "geometry/hull.h"
#include "structures/triangulation/bounds/triangulation_bound.h"
#include "structures/triangulation/parts.h"
#include "structures/triangulation/triangulation.h"

static minstab_status open_triangulation(minstab_context *context, Arena *arena, Problem *problem) {
    TRY(convex_hull(arena, problem->plane, &problem->hull));
    if (problem->hull.count == 0)
        return context_fail(context, MINSTAB_ERROR_NO_STRUCTURE,
                            "all points lie on one line (they are collinear), so they have no "
                            "triangulation");
    problem->edge_count = 3 * problem->n - 3 - (int32_t)problem->hull.count;
    return MINSTAB_OK;
}

static minstab_status complete(const Problem *problem, const Edge *wanted, size_t count,
                               Budget *budget, Edge *edges) {
    return count == 0 ? triangulation_delaunay(problem, edges)
                      : triangulation_greedy(problem, wanted, count, budget, edges);
}

static minstab_status list_parts(const Problem *problem, const Edge *edges, Arena *arena,
                                 StructureParts *parts) {
    return triangulation_faces(problem, edges, arena, &parts->triangles);
}

/* Under crossing, a line through points is never heavier than one just beside it, since each of its
 * pieces has an edge to that side. */
static bool needs_place(const Problem *problem, int64_t k, OrderPlace place) {
    (void)k;
    return problem->family.crossing ? place.gap && place.after > 0 : !place.gap;
}

/* A plane graph with as many edges as a triangulation is one, so it needs no check of its own. */
const StructureKind TRIANGULATION = {
    .id = MINSTAB_TRIANGULATION,
    .name = "triangulation",
    .always_plane = true,
    .reports_first = true,
    .open = open_triangulation,
    .complete = complete,
    .start = triangulation_along_cuts,
    .list_parts = list_parts,
    .needs_place = needs_place,
    .first_order_bound = triangulation_bound,
    .moves = &FLIP_MOVES,
    .formulation = &TRIANGULATION_FORMULATION,
};
