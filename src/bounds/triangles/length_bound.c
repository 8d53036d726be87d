/* Twice the length is that of the hull plus the perimeters, and the triangles correspond to the
 * spots of covers.h. So take the least perimeter at each spot. A triangle with a corner beyond the
 * neighbours has at least twice the distance of the last. */
#include "bounds/triangles/length_bound.h"

#include "lines/length.h"

enum {
    PAIR_TICKS = 4
};

/* Above the rounding errors of a perimeter, and, as a share, of the sum. */
static const double PERIMETER_ERROR = 0x1p-46, SUM_ERROR = 0x1p-26;

static double length_of(const Problem *problem, int32_t a, int32_t b) {
    return edge_length(&problem->plane, problem->family.axis, (Edge){a, b});
}

/* At the point's two spots along the first axis. */
static void least_perimeters(const Problem *problem, int32_t point, const int32_t *near, int k,
                             double least[2]) {
    const Plane *plane = &problem->plane;
    least[0] = least[1] = 2 * length_of(problem, point, near[k - 1]);
    for (int i = 0; i < k; i++) {
        if (compare_points(plane, near[i], point) > 0)
            continue;
        double first = length_of(problem, near[i], point);
        for (int j = 0; j < k; j++) {
            int side = compare_points(plane, near[j], point) > 0
                           ? orientation(plane, near[i], point, near[j])
                           : 0;
            if (side == 0)
                continue;
            double perimeter =
                first + length_of(problem, point, near[j]) + length_of(problem, near[j], near[i]);
            least[side > 0] = MIN(least[side > 0], perimeter);
        }
    }
}

static minstab_status add_perimeters(Arena *scratch, const Problem *problem,
                                     const int32_t *neighbours, int k, Budget *budget,
                                     double *sum) {
    /* A hull point has one spot inside, unless it is the first or last along the axis. */
    int8_t *outside = NEW(scratch, int8_t, problem->n);
    TRY(arena_status(scratch));
    const IntArray *hull = &problem->hull;
    for (size_t i = 0; i < hull->count; i++) {
        int32_t point = hull->items[i], next = hull->items[(i + 1) % hull->count];
        int32_t last = hull->items[(i + hull->count - 1) % hull->count];
        outside[point] = (int8_t)(1 + (compare_points(&problem->plane, last, point) ==
                                       compare_points(&problem->plane, next, point)));
    }
    for (int32_t point = 0; point < problem->n; point++) {
        double least[2];
        least_perimeters(problem, point, neighbours + (size_t)point * (size_t)k, k, least);
        if (outside[point] < 2)
            *sum += fmax(0, fmin(least[0], least[1]) - PERIMETER_ERROR);
        if (outside[point] < 1)
            *sum += fmax(0, fmax(least[0], least[1]) - PERIMETER_ERROR);
        TRY(budget_charge(budget, PAIR_TICKS * (uint64_t)k * (uint64_t)k));
    }
    return MINSTAB_OK;
}

minstab_status triangle_length_bound(const Problem *problem, const int32_t *neighbours, int k,
                                     Budget *budget, double *bound) {
    const IntArray *hull = &problem->hull;
    double around = 0, perimeters = 0;
    for (size_t i = 0; i < hull->count; i++) {
        double length = length_of(problem, hull->items[i], hull->items[(i + 1) % hull->count]);
        around += fmax(0, length - PERIMETER_ERROR);
    }
    Arena scratch = {0};
    minstab_status status =
        k > 0 ? add_perimeters(&scratch, problem, neighbours, k, budget, &perimeters) : MINSTAB_OK;
    arena_free(&scratch);
    *bound = (around + fmax(around, perimeters)) / 2 * (1 - SUM_ERROR);
    return status;
}
