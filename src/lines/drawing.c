#include "lines/drawing.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geometry/even_frame.h"
#include "lines/loads.h"

enum {
    /* The largest coordinate is scaled to about 2^TOP_BITS, if it is larger. That leaves most of
     * the range of a double for the small ones, and room for sums. */
    TOP_BITS = 900,
    TOP_TOLERANCE = 100,
    MEDIAN_SAMPLES = 63, /* their median lies in any cluster that holds two thirds of the sites */
    NARROW_PREDICATE_TICKS = 4,
    FILTER_TICKS = 20,
    WIDE_PREDICATE_TICKS = 40
};

/* In a strip so much longer than wide, nearly all directions share a few buckets of a rotation. */
static const long double THIN_STRIP = 64;
static const long double MOST_STRETCH = 0x1p40L, MOST_MAP_ENTRY = 0x1p60L;

minstab_status drawing_reserve(Arena *arena, int32_t sites, size_t edges, Drawing *drawing) {
    if (edges > INT32_MAX / 2)
        return MINSTAB_ERROR_LIMIT;
    drawing->point = NEW(arena, int32_t, sites);
    drawing->x = NEW(arena, double, sites);
    drawing->y = NEW(arena, double, sites);
    drawing->own = NEW(arena, int64_t, sites);
    drawing->odd = NEW(arena, bool, sites);
    drawing->positives = NEW(arena, int32_t, sites);
    drawing->first = NEW(arena, int32_t, sites + 1);
    drawing->edges = NEW(arena, SiteEdge, edges);
    drawing->incidences = NEW(arena, Incidence, 2 * edges);
    return arena_status(arena);
}

void drawing_link(Drawing *drawing) {
    int32_t *first = drawing->first;
    memset(first, 0, ((size_t)drawing->sites + 1) * sizeof *first);
    for (int32_t i = 0; i < drawing->edge_count; i++) {
        first[drawing->edges[i].a]++;
        first[drawing->edges[i].b]++;
    }
    drawing->positive_count = 0;
    for (int32_t site = 0; site < drawing->sites; site++) {
        first[site + 1] += first[site];
        if (drawing->own[site] > 0)
            drawing->positives[drawing->positive_count++] = site;
    }
    for (int32_t i = 0; i < drawing->edge_count; i++) {
        SiteEdge edge = drawing->edges[i];
        drawing->incidences[--first[edge.a]] = (Incidence){edge.b, i};
        drawing->incidences[--first[edge.b]] = (Incidence){edge.a, i};
    }
}

/* Returns the bits of the largest coordinate. */
static int round_sites(Drawing *drawing, const int32_t origin[2]) {
    int bits = 0;
    for (int32_t site = 0; site < drawing->sites; site++) {
        FrameInteger vector[2];
        frame_vector(drawing->frame, drawing->plane, origin, drawing->point[site], vector);
        drawing->x[site] = frame_integer_real(&vector[0], drawing->shift);
        drawing->y[site] = frame_integer_real(&vector[1], drawing->shift);
        bits = MAX(bits, MAX(frame_integer_bits(&vector[0]), frame_integer_bits(&vector[1])));
    }
    return bits;
}

uint64_t drawing_centre(Drawing *drawing, const int32_t origin[2]) {
    uint64_t ticks = (uint64_t)drawing->sites * frame_ticks(drawing->frame, drawing->plane);
    int shift = MAX(0, round_sites(drawing, origin) - TOP_BITS);
    drawing->exact = false;
    if (abs(shift - drawing->shift) < TOP_TOLERANCE)
        return ticks;
    drawing->shift = shift;
    round_sites(drawing, origin);
    return 2 * ticks;
}

int32_t drawing_middle_by_y(const Drawing *drawing) {
    Keyed sample[2 * MEDIAN_SAMPLES];
    for (int64_t i = 0; i < MEDIAN_SAMPLES; i++) {
        int32_t point = drawing->point[i * drawing->sites / MEDIAN_SAMPLES];
        sample[i] = (Keyed){(uint64_t)drawing->plane->rank[1][point], point};
    }
    sort_keyed_with(sample, sample + MEDIAN_SAMPLES, MEDIAN_SAMPLES);
    return sample[MEDIAN_SAMPLES / 2].item;
}

static uint64_t centre_on_medians(Drawing *drawing) {
    drawing->shift = MAX(0, drawing->plane->bits - TOP_BITS);
    /* Two medians may meet far outside a slanted strip. */
    int32_t middle = drawing_middle_by_y(drawing);
    return drawing_centre(
        drawing, (int32_t[]){drawing->frame ? middle : drawing->point[drawing->sites / 2], middle});
}

/* The sign of (b - a) x (c - a), or 0 if in doubt. The error is bounded as in wide_cross_sign.
 * Where long double has no wider range than double, an overflow leaves the sign in doubt. */
static int filtered_orientation(const double *x, const double *y, int32_t a, int32_t b, int32_t c) {
    double a_x = fabs(x[a]) + 0x1p-1000, a_y = fabs(y[a]) + 0x1p-1000;
    long double cross =
        (long double)(x[b] - x[a]) * (y[c] - y[a]) - (long double)(y[b] - y[a]) * (x[c] - x[a]);
    long double size = (long double)(fabs(x[b]) + a_x) * (fabs(y[c]) + a_y) +
                       (long double)(fabs(y[b]) + a_y) * (fabs(x[c]) + a_x);
    long double error = size * 0x1p-49 + LDBL_MIN;
    return (cross > error) - (cross < -error);
}

int drawing_orientation(const Drawing *drawing, int32_t a, int32_t b, int32_t c, uint64_t *ticks) {
    const Plane *plane = drawing->plane;
    if (plane->narrow) {
        *ticks += NARROW_PREDICATE_TICKS;
    } else {
        /* The filter is sharpest from the site that is nearest to the origin. */
        const double *x = drawing->x, *y = drawing->y;
        int sign = filtered_orientation(x, y, b, c, a);
        sign = sign != 0 ? sign : filtered_orientation(x, y, a, b, c);
        sign = sign != 0 ? sign : filtered_orientation(x, y, c, a, b);
        *ticks += FILTER_TICKS;
        if (sign != 0)
            return sign;
        *ticks += WIDE_PREDICATE_TICKS + 2 * (uint64_t)plane->limbs * (uint64_t)plane->limbs;
    }
    return orientation(plane, drawing->point[a], drawing->point[b], drawing->point[c]);
}

static minstab_status place_sites(Drawing *drawing) {
    const Plane *plane = drawing->plane;
    TRY(plane_sorted(plane, drawing->point));
    int32_t site = -1;
    for (int32_t i = 0; i < plane->n; i++) {
        int32_t point = drawing->point[i];
        if (site < 0 || compare_points(plane, point, drawing->point[site]) != 0) {
            drawing->point[++site] = point;
            drawing->x[site] = plane->unit[0][point];
            drawing->y[site] = plane->unit[1][point];
        }
        drawing->site[point] = site;
        drawing->odd[site] ^= true;
        drawing->own[site] += drawing->crossing ? drawing->unit : 0;
    }
    drawing->sites = site + 1;
    return MINSTAB_OK;
}

/* Gives points in a thin strip an exact frame that is close to the even one. A count copes with a
 * strip along an axis, and is quicker without a frame. */
static minstab_status widen_strip(Arena *arena, const HeavyQuery *query, Drawing *drawing) {
    if (drawing->sites < MEDIAN_SAMPLES)
        return MINSTAB_OK;
    EvenFrame even = even_frame(drawing->plane, MOST_STRETCH);
    long double yy = even.stretch * even.scales[1] / even.scales[0];
    bool by_pivots = query->per_pivot > 0;
    if (even.stretch < THIN_STRIP && (!by_pivots || fmaxl(yy, 1 / yy) < THIN_STRIP))
        return MINSTAB_OK;
    long double yx = -even.slope * even.stretch;
    long double scale = MOST_MAP_ENTRY / fmaxl(1, fmaxl(fabsl(yx), yy));
    ShearMap map = {(int64_t)fmaxl(1, scale), (int64_t)(scale * yx), (int64_t)fmaxl(1, scale * yy)};
    AffineFrame *frame = NEW(arena, AffineFrame, 1);
    TRY(arena_status(arena));
    frame_compose(NULL, map, frame);
    drawing->frame = frame;
    return MINSTAB_OK;
}

static void add_edge(Drawing *drawing, Edge edge, int64_t weight) {
    Edge ends = edge_sorted(drawing->site[edge.a], drawing->site[edge.b]);
    if (drawing->crossing) {
        drawing->own[ends.a] -= weight;
        drawing->own[ends.b] -= weight;
    }
    if (ends.a == ends.b)
        drawing->own[ends.a] += weight;
    else if (weight > 0)
        drawing->edges[drawing->edge_count++] = (SiteEdge){ends.a, ends.b, weight};
}

minstab_status drawing_new(Arena *arena, const Family *family, const HeavyQuery *query,
                           Budget *budget, Drawing *drawing) {
    TRY(budget_charge(budget, DRAWING_TICKS * ((uint64_t)family->plane->n + query->count)));
    *drawing = (Drawing){.plane = family->plane,
                         .kernels = family->kernels,
                         .crossing = family->crossing,
                         .exact = true,
                         .unit = query_unit(query),
                         .parity_k = query->parity_k,
                         .site = NEW(arena, int32_t, family->plane->n)};
    TRY(drawing_reserve(arena, family->plane->n, query->count, drawing));
    TRY(place_sites(drawing));
    TRY(widen_strip(arena, query, drawing));
    if (drawing->frame || (family->plane->bits > EXACT_BITS && drawing->sites > 0))
        TRY(budget_charge(budget, centre_on_medians(drawing)));
    for (size_t i = 0; i < query->count; i++)
        add_edge(drawing, query->edges[i], query_weight(query, i));
    drawing_link(drawing);
    return MINSTAB_OK;
}
