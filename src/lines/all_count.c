/* Chooses the method by the shape of the hull. */
#include "lines/all_count.h"

#include "base/parallel.h"
#include "geometry/hull.h"
#include "lines/axis_count.h"
#include "lines/convex_count.h"
#include "lines/crew.h"
#include "lines/loads.h"
#include "lines/rotation.h"

enum {
    THREAD_TICKS = 2000000, /* the least work that is worth a thread */
    PAIR_TICKS = 4,         /* of plain rotations: for each pivot, and each point and edge */
    HULL_TICKS = 60,
    /* The cells may not help if the hull has more points than this, times the root of n. */
    LONG_HULL = 20,
    FEW_POINTS = 2000 /* up to here, an estimate is not worth a hull */
};

/* Fitted to structures whose loads are level, which are the slowest: see docs/methods/counting.md.
 */
static const double CELL_TICKS = 65, CELL_EXPONENT = 1.6;

static uint64_t cell_ticks(const Plane *plane, size_t edge_count) {
    /* Deep in the cells, edges have become weights at the sites. */
    double size = 0.75 * plane->n + 0.25 * (double)edge_count;
    return (uint64_t)(CELL_TICKS * pow(size, CELL_EXPONENT));
}

static uint64_t ticks_by_shape(const Plane *plane, const IntArray *hull, size_t edge_count) {
    uint64_t n = (uint64_t)plane->n, size = n + edge_count;
    if (hull->count == 0 || hull_is_all_corners(plane, hull, plane->n))
        return 2 * (uint64_t)CONVEX_TICKS * size;
    if ((double)hull->count > LONG_HULL * sqrt((double)n))
        return PAIR_TICKS * n * size;
    return cell_ticks(plane, edge_count);
}

uint64_t all_count_ticks(const Plane *plane, size_t edge_count) {
    Arena arena = {0};
    IntArray hull = {0};
    bool has_hull = plane->n > FEW_POINTS && convex_hull(&arena, plane, &hull) == MINSTAB_OK;
    uint64_t ticks =
        has_hull ? ticks_by_shape(plane, &hull, edge_count) : cell_ticks(plane, edge_count);
    arena_free(&arena);
    return ticks;
}

static minstab_status turn_once(Arena *arena, const Drawing *drawing, int32_t pivot, Budget *budget,
                                Count *result) {
    Rotation rotation;
    TRY(rotation_new(arena, drawing->sites, 1, &rotation));
    Sighting best = {result->worst, result->value};
    Fan fan = {.pivot = pivot, .range = all_keys()};
    uint64_t ticks = rotation_improve(&rotation, drawing, fan, &best);
    *result = (Count){best.load, best.line};
    return budget_charge(budget, ticks);
}

static minstab_status count_by_shape(Arena *arena, const Family *family, const HeavyQuery *query,
                                     const Drawing *drawing, Budget *budget, Count *result) {
    if (drawing->sites <= FEW_SITES || drawing->recount)
        return crew_count(drawing, 1, budget, result);
    IntArray hull = {0};
    TRY(budget_charge(budget, HULL_TICKS * (uint64_t)family->plane->n));
    TRY(convex_hull(arena, family->plane, &hull));
    int32_t pivot = 0;
    if (hull.count == 0) {
        /* A line across the points' own line is as heavy as an axis line. */
        TRY(axis_count(family, query->edges, query->count, budget, result));
    } else if (hull_is_all_corners(family->plane, &hull, drawing->sites)) {
        TRY(convex_pivot(arena, drawing, &hull, budget, &pivot));
    } else {
        uint64_t useful = MIN(MAX_THREADS, cell_ticks(family->plane, query->count) / THREAD_TICKS);
        return crew_count(drawing, MAX(1, MIN(budget->threads, (int)useful)), budget, result);
    }
    return turn_once(arena, drawing, pivot, budget, result);
}

minstab_status all_count(const Family *family, const HeavyQuery *query, const Recount *recount,
                         Budget *budget, Count *result) {
    Arena arena = {0};
    Drawing drawing = {0};
    *result = count_of_nothing();
    minstab_status status = drawing_new(&arena, family, query, budget, &drawing);
    drawing.recount = recount;
    if (status == MINSTAB_OK)
        status = count_by_shape(&arena, family, query, &drawing, budget, result);
    arena_free(&arena);
    return status;
}
