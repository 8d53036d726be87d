#include "geometry/hull.h"

/* Andrew's monotone chain. Appends one half, without its last point; `step` is 1 or -1. */
static minstab_status add_chain(Arena *arena, const Plane *plane, const int32_t *first,
                                int32_t count, ptrdiff_t step, IntArray *hull) {
    size_t start = hull->count;
    for (int32_t i = 0; i < count; i++) {
        int32_t point = first[i * step];
        while (hull->count >= start + 2 && orientation(plane, hull->items[hull->count - 2],
                                                       hull->items[hull->count - 1], point) < 0)
            hull->count--;
        TRY(PUSH(arena, *hull, point));
    }
    hull->count--;
    return MINSTAB_OK;
}

minstab_status convex_hull(Arena *arena, const Plane *plane, IntArray *hull) {
    *hull = (IntArray){0};
    int32_t *order = NEW(arena, int32_t, plane->n), count = 0;
    if (!order)
        return MINSTAB_ERROR_MEMORY;
    TRY(plane_sorted(plane, order));
    for (int32_t i = 0; i < plane->n; i++)
        if (count == 0 || compare_points(plane, order[count - 1], order[i]) != 0)
            order[count++] = order[i];
    bool flat = true;
    for (int32_t i = 2; i < count && flat; i++)
        flat = orientation(plane, order[0], order[1], order[i]) == 0;
    if (!flat) {
        TRY(add_chain(arena, plane, order, count, 1, hull));
        TRY(add_chain(arena, plane, order + count - 1, count, -1, hull));
    }
    arena_release(arena, order);
    return MINSTAB_OK;
}
