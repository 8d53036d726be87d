/* The constants are fitted to structures whose loads are level, since those rule out least. */
#include "lines/count_cost.h"

#include <math.h>

#include "base/random.h"
#include "base/sort.h"
#include "geometry/hull.h"
#include "lines/convex_count.h"

enum {
    SAMPLE_POINTS = 4096, /* its hull takes under a millisecond */
    SAMPLE_HULL = 320,    /* an annulus has about half as many, and a disc a sixth */
    FEW_POINTS = 2000,    /* up to here, an estimate is not worth a hull */
    PAIR_TICKS = 5,       /* of plain rotations: for each pivot, and each point and edge */
    /* Few convex layers mean low loads, which nearly tie. This is for each pair of hull points. */
    HULL_PAIR_TICKS = 25,
    SCALE_SAMPLES = 64,  /* enough to tell a quarter of the points from a few */
    BITS_PER_FACTOR = 14 /* on mixed scales, so many bits cost as much again as the cells */
};

static const double FILTER_TICKS = 5000, FILTER_EXPONENT = 1.1;
static const double CELL_TICKS = 150, CELL_EXPONENT = 1.6;
/* Coordinates this near, beside the spread of most, are closer than keys resolve. */
static const double TINY_GAP = 0x1p-40;

/* One point at random from each of `count` equal runs. */
static int32_t sampled_point(const Plane *plane, Random *random, int64_t index, int32_t count) {
    return (int32_t)(index * plane->n / count) + random_below(random, plane->n / count);
}

static minstab_status hull_of_sample(Arena *arena, const Plane *plane, IntArray *hull) {
    int32_t *chosen = NEW(arena, int32_t, SAMPLE_POINTS);
    TRY(arena_status(arena));
    Random random = random_seeded(0);
    for (int i = 0; i < SAMPLE_POINTS; i++)
        chosen[i] = sampled_point(plane, &random, i, SAMPLE_POINTS);
    Plane sample;
    TRY(plane_select(arena, plane, chosen, SAMPLE_POINTS, 1, &sample));
    return convex_hull(arena, &sample, hull);
}

bool may_have_long_hull(const Plane *plane) {
    if (plane->n < 4 * SAMPLE_POINTS)
        return true;
    Arena arena = {0};
    IntArray hull = {0};
    bool may = hull_of_sample(&arena, plane, &hull) != MINSTAB_OK || hull.count == 0 ||
               hull.count > SAMPLE_HULL;
    arena_free(&arena);
    return may;
}

/* Do many coordinates differ by next to nothing, beside the spread of all but a few outliers? */
static bool is_mixed_along(const Plane *plane, int axis) {
    Keyed sample[2 * SCALE_SAMPLES];
    Random random = random_seeded(0);
    for (int i = 0; i < SCALE_SAMPLES; i++) {
        int32_t point = sampled_point(plane, &random, i, SCALE_SAMPLES);
        sample[i] = (Keyed){(uint64_t)plane->rank[axis][point], point};
    }
    sort_keyed_with(sample, sample + SCALE_SAMPLES, SCALE_SAMPLES);
    const double *unit = plane->unit[axis];
    double spread = unit[sample[SCALE_SAMPLES - 3].item] - unit[sample[2].item];
    int tiny = 0;
    for (int i = 1; i < SCALE_SAMPLES; i++)
        tiny += sample[i].key != sample[i - 1].key &&
                unit[sample[i].item] - unit[sample[i - 1].item] < TINY_GAP * spread;
    return tiny > SCALE_SAMPLES / 4;
}

bool has_mixed_scales(const Plane *plane) {
    return plane->n >= SCALE_SAMPLES && (is_mixed_along(plane, 0) || is_mixed_along(plane, 1));
}

static double rotation_ticks(const Plane *plane, size_t edge_count) {
    return PAIR_TICKS * (double)plane->n * ((double)plane->n + (double)edge_count);
}

uint64_t usual_count_ticks(const Plane *plane, size_t edge_count) {
    double n = plane->n, edges = (double)edge_count;
    double size = fmax(0.8 * n, fmin(1.6 * edges, 0.9 * n + 0.7 * edges));
    return (uint64_t)MIN(FILTER_TICKS * pow(size, FILTER_EXPONENT),
                         rotation_ticks(plane, edge_count));
}

static uint64_t general_ticks(const Plane *plane, size_t edge_count) {
    if (!has_mixed_scales(plane))
        return usual_count_ticks(plane, edge_count);
    /* The cells work alone. Deep in them, edges have become weights at the sites. */
    double cells = CELL_TICKS * pow(0.75 * plane->n + 0.25 * (double)edge_count, CELL_EXPONENT);
    return (uint64_t)(cells * (1 + (double)plane->bits / BITS_PER_FACTOR));
}

static uint64_t ticks_by_hull(const Plane *plane, const IntArray *hull, size_t edge_count) {
    if (hull->count == 0 || hull_is_all_corners(plane, hull, plane->n))
        return 2 * (uint64_t)CONVEX_TICKS * ((uint64_t)plane->n + edge_count);
    double ties = HULL_PAIR_TICKS * (double)hull->count * (double)hull->count;
    return general_ticks(plane, edge_count) +
           (uint64_t)MIN(ties, rotation_ticks(plane, edge_count));
}

uint64_t all_count_ticks(const Plane *plane, size_t edge_count) {
    Arena arena = {0};
    IntArray hull = {0};
    bool has_hull = plane->n > FEW_POINTS && may_have_long_hull(plane) &&
                    convex_hull(&arena, plane, &hull) == MINSTAB_OK;
    uint64_t ticks =
        has_hull ? ticks_by_hull(plane, &hull, edge_count) : general_ticks(plane, edge_count);
    arena_free(&arena);
    return ticks;
}
