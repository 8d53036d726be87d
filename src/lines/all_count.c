/* Chooses the method by the shape of the hull. */
#include "lines/all_count.h"

#include "base/parallel.h"
#include "geometry/hull.h"
#include "lines/convex_count.h"
#include "lines/count_cost.h"
#include "lines/loads.h"
#include "lines/order_count.h"
#include "lines/parallel_count.h"
#include "lines/rotation.h"

enum {
    THREAD_TICKS = 2000000, /* the least work that is worth a thread */
    HULL_TICKS = 150        /* for each point */
};

static minstab_status turn_once(Arena *arena, const Drawing *drawing, int32_t pivot, Budget *budget,
                                Count *result) {
    Rotation rotation;
    TRY(rotation_new(arena, drawing->sites, 1, &rotation));
    HeavyLine best = {result->worst, result->value};
    Pencil pencil = {.pivot = pivot, .range = all_keys()};
    uint64_t ticks = rotation_improve(&rotation, drawing, pencil, &best);
    *result = (Count){best.load, best.line};
    return budget_charge(budget, ticks);
}

static minstab_status count_by_shape(Arena *arena, const Family *family, const HeavyQuery *query,
                                     const Drawing *drawing, Budget *budget, Count *result) {
    if (drawing->sites <= FEW_SITES || drawing->recount)
        return parallel_count(drawing, 1, budget, result);
    uint64_t useful =
        MIN(MAX_THREADS, usual_count_ticks(family->plane, query->count) / THREAD_TICKS);
    int threads = MAX(1, MIN(budget->threads, (int)useful));
    if (!may_have_long_hull(family->plane))
        return parallel_count(drawing, threads, budget, result);
    IntArray hull = {0};
    TRY(budget_charge(budget, HULL_TICKS * (uint64_t)family->plane->n));
    TRY(convex_hull(arena, family->plane, &hull));
    int32_t pivot = 0;
    if (hull.count == 0) {
        /* A line across the points' own line is as heavy as an axis line. */
        TRY(axis_count(family->plane, family->crossing, query->edges, query->count, budget,
                       result));
    } else if (hull_is_all_corners(family->plane, &hull, drawing->sites)) {
        TRY(convex_pivot(arena, drawing, &hull, budget, &pivot));
    } else {
        return parallel_count(drawing, threads, budget, result);
    }
    return turn_once(arena, drawing, pivot, budget, result);
}

static minstab_status count_with(const Family *family, const HeavyQuery *query,
                                 const Recount *recount, SectorPeaks *peaks, Budget *budget,
                                 Count *result) {
    Arena arena = {0};
    Drawing drawing = {0};
    *result = count_of_nothing();
    minstab_status status = drawing_new(&arena, family, query, budget, &drawing);
    drawing.recount = recount;
    drawing.peaks = peaks;
    if (status == MINSTAB_OK)
        status = count_by_shape(&arena, family, query, &drawing, budget, result);
    arena_free(&arena);
    return status;
}

minstab_status all_count(const Family *family, const HeavyQuery *query, const Recount *recount,
                         Budget *budget, Count *result) {
    return count_with(family, query, recount, NULL, budget, result);
}

minstab_status all_peaks(const Family *family, const HeavyQuery *query, SectorPeaks *peaks,
                         Budget *budget, Count *result) {
    return count_with(family, query, NULL, peaks, budget, result);
}
