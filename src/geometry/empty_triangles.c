/* The method of Dobkin, Edelsbrunner and Overmars. The points after an apex, by angle, form a
 * star-shaped polygon. Its visibility graph gives the empty triangles whose least point is the
 * apex, each in constant time. */
#include "geometry/empty_triangles.h"

#include "base/sort.h"
#include "geometry/slowdown.h"

enum {
    TICKS_PER_RAY = 90,
    TICKS_PER_TRIANGLE = 15
};

typedef struct {
    const Plane *plane;
    int32_t apex, count;
    int32_t *rays; /* the nearest point in each direction, counter-clockwise */
    int32_t *stack;
    /* seen[head[j] .. end[j]) are the earlier rays that see ray j and may see a later one. */
    IntArray seen;
    size_t *head, *end;
} Star;

static int compare_directions(const void *data, int32_t a, int32_t b) {
    const Star *star = data;
    return -orientation(star->plane, star->apex, a, b);
}

/* The sort is stable, so on each ray the nearest point stays first. */
static void collect_rays(Star *star, const int32_t *later, int32_t count) {
    memcpy(star->rays, later, (size_t)count * sizeof *later);
    sort_items_with(star->rays, star->stack, (size_t)count, compare_directions, star);
    star->count = 1;
    for (int32_t i = 1; i < count; i++)
        if (compare_directions(star, star->rays[star->count - 1], star->rays[i]) != 0)
            star->rays[star->count++] = star->rays[i];
}

/* Ray k sees ray j if and only if it turns left at the last ray i that it sees before j. */
static void find_seen(Star *star, int32_t j) {
    const int32_t *rays = star->rays;
    int32_t *seen = star->seen.items, depth = 0;
    star->head[j] = star->seen.count;
    star->stack[depth++] = j - 1;
    while (depth > 0) {
        int32_t i = star->stack[depth - 1];
        if (star->head[i] < star->end[i] &&
            orientation(star->plane, rays[seen[star->head[i]]], rays[i], rays[j]) > 0)
            star->stack[depth++] = seen[star->head[i]++];
        else
            seen[star->seen.count++] = star->stack[--depth];
    }
    star->end[j] = star->seen.count;
}

static minstab_status add_star(Star *star, size_t most, Arena *scratch, Arena *arena,
                               TriangleArray *triangles) {
    star->seen.count = 0;
    for (int32_t j = 1; j < star->count; j++) {
        TRY(RESERVE(scratch, star->seen, star->seen.count + (size_t)j));
        find_seen(star, j);
        if (triangles->count + (star->end[j] - star->head[j]) > most)
            return MINSTAB_ERROR_LIMIT;
        for (size_t k = star->head[j]; k < star->end[j]; k++)
            TRY(PUSH(arena, *triangles,
                     (Triangle){star->apex, star->rays[star->seen.items[k]], star->rays[j]}));
    }
    return MINSTAB_OK;
}

static minstab_status add_stars(const Plane *plane, size_t most, Budget *budget, Arena *scratch,
                                Arena *arena, TriangleArray *triangles) {
    int32_t n = plane->n, *order = NEW(scratch, int32_t, n);
    Star star = {.plane = plane,
                 .rays = NEW(scratch, int32_t, n),
                 .stack = NEW(scratch, int32_t, n),
                 .head = NEW(scratch, size_t, n),
                 .end = NEW(scratch, size_t, n)};
    TRY(arena_status(scratch));
    TRY(plane_sorted(plane, order));
    uint64_t width = plane_slowdown(plane);
    for (int32_t i = 0; i + 2 < n; i++) {
        star.apex = order[i];
        collect_rays(&star, order + i + 1, n - i - 1);
        TRY(add_star(&star, most, scratch, arena, triangles));
        TRY(budget_charge(budget, width * (TICKS_PER_RAY * (uint64_t)(n - i) +
                                           TICKS_PER_TRIANGLE * star.seen.count)));
    }
    return MINSTAB_OK;
}

minstab_status empty_triangles(const Plane *plane, size_t most, Budget *budget, Arena *arena,
                               TriangleArray *triangles) {
    Arena scratch = {0};
    minstab_status status = add_stars(plane, most, budget, &scratch, arena, triangles);
    arena_free(&scratch);
    return status;
}
