#include "lines/length.h"

#include "geometry/hull.h"

double total_length(const Plane *plane, bool axis, const Edge *edges, size_t count) {
    double sum = 0, lost = 0;
    for (size_t i = 0; i < count; i++) {
        double term = edge_length(plane, axis, edges[i]) - lost, next = sum + term;
        lost = next - sum - term; /* Kahan's compensation */
        sum = next;
    }
    return sum;
}

/* The length of the diagonal of the bounding box. */
static double box_diagonal(const Plane *plane, bool axis) {
    double sides[2] = {0, 0};
    for (int along = 0; along < 2 && plane->n > 0; along++) {
        const double *unit = plane->unit[along];
        double low = unit[0], high = unit[0];
        for (int32_t point = 1; point < plane->n; point++) {
            low = MIN(low, unit[point]);
            high = MAX(high, unit[point]);
        }
        sides[along] = high - low;
    }
    return axis ? sides[0] + sides[1] : hypot(sides[0], sides[1]);
}

static minstab_status half_perimeter(const Plane *plane, double *half) {
    Arena arena = {0};
    IntArray hull = {0};
    minstab_status status = convex_hull(&arena, plane, &hull);
    *half = hull.count == 0 ? box_diagonal(plane, false) : 0;
    for (size_t i = 0; status == MINSTAB_OK && i < hull.count; i++) {
        Edge side = {hull.items[i], hull.items[(i + 1) % hull.count]};
        *half += edge_length(plane, false, side) / 2;
    }
    arena_free(&arena);
    return status;
}

/* Crofton: the lines that meet a convex set have the measure of its perimeter, and a segment's
 * perimeter is twice its length. For axis lines the same holds with Manhattan lengths. */
minstab_status average_hits(const Plane *plane, bool axis, const Edge *edges, size_t count,
                            double *average) {
    double half = box_diagonal(plane, true);
    if (!axis && half > 0)
        TRY(half_perimeter(plane, &half));
    /* If the points all coincide, a line that meets them meets every edge. */
    *average = half > 0 ? total_length(plane, axis, edges, count) / half : (double)count;
    return MINSTAB_OK;
}
