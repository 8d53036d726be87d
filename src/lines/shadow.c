#include "lines/shadow.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_SLOTS = 64,
    SAMPLES = 32,
    CAST_TICKS = 150
};

/* A tilt is within 2^-30 of the one that its key stands for, which moves an offset by at most that
 * much times the Manhattan distance from the centre. */
static const double TILT_ERROR = 0x1p-30;
/* Above the error of the unit coordinates and of the arithmetic, together. */
static const double OFFSET_ERROR = 0x1p-47;

/* Any centre, origin and scale give a true bound, since the slot never falls as the offset rises.
 */
typedef struct {
    double centre[2], tilt[2], run[2];
    double origin, scale;
    int slots;
    double ends[2]; /* the first and the last slot */
} View;

typedef struct {
    double low, high;
} Offsets;

static inline __attribute__((always_inline)) Offsets offsets_of(const View *view, double x,
                                                                double y) {
    x -= view->centre[0];
    y -= view->centre[1];
    double first = view->run[0] * y - view->tilt[0] * x,
           last = view->run[1] * y - view->tilt[1] * x;
    double error = (fabs(x) + fabs(y)) * TILT_ERROR + OFFSET_ERROR;
    return (Offsets){MIN(first, last) - error, MAX(first, last) + error};
}

static inline __attribute__((always_inline)) int32_t slot_of(const View *view, double offset) {
    double slot = (offset - view->origin) * view->scale;
    slot = MAX(slot, view->ends[0]);
    return (int32_t)MIN(slot, view->ends[1]);
}

/* Spreads the slots over a sample of the pivots. */
static View view_of(const Cell *cell, KeyRange range) {
    const Drawing *drawing = &cell->drawing;
    View view = {
        .tilt = {(double)range.first / TILT_SCALE - 1, (double)range.last / TILT_SCALE - 1},
        .slots = MAX(FEWEST_SLOTS, MIN(drawing->sites, MOST_SLOTS))};
    int32_t step = cell->pivot_count / SAMPLES + 1, count = 0;
    for (int32_t i = step / 2; i < cell->pivot_count; i += step, count++) {
        view.centre[0] += drawing->x[cell->pivots[i]];
        view.centre[1] += drawing->y[cell->pivots[i]];
    }
    for (int i = 0; i < 2; i++) {
        view.centre[i] /= count;
        view.run[i] = 1 - fabs(view.tilt[i]);
    }
    Offsets all = {INFINITY, -INFINITY};
    for (int32_t i = step / 2; i < cell->pivot_count; i += step) {
        Offsets one = offsets_of(&view, drawing->x[cell->pivots[i]], drawing->y[cell->pivots[i]]);
        all = (Offsets){MIN(all.low, one.low), MAX(all.high, one.high)};
    }
    double spare = (all.high - all.low) / 4;
    view.origin = all.low - spare;
    view.scale = view.slots / (all.high + spare - view.origin);
    view.ends[1] = view.slots - 1;
    return view;
}

static inline __attribute__((always_inline)) void find_reaches(const Drawing *drawing, View view,
                                                               Reach *restrict reach) {
    const double *x = drawing->x, *y = drawing->y;
    for (int32_t site = 0, sites = drawing->sites; site < sites; site++) {
        Offsets offsets = offsets_of(&view, x[site], y[site]);
        reach[site] =
            (Reach){(int16_t)slot_of(&view, offsets.low), (int16_t)slot_of(&view, offsets.high)};
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void find_reaches_avx2(const Drawing *drawing, View view,
                                                              Reach *reach) {
    find_reaches(drawing, view, reach);
}
#endif

static void find_reaches_with_kernels(const Drawing *drawing, View view, Reach *reach) {
#ifdef __x86_64__
    if (drawing->kernels >= MINSTAB_KERNELS_AVX2) {
        find_reaches_avx2(drawing, view, reach);
        return;
    }
#endif
    find_reaches(drawing, view, reach);
}

/* The prefix sums of `steps` become the bounds. */
static void add_weights(const Drawing *drawing, const Reach *reach, int64_t *restrict steps) {
    const Stroke *end = drawing->strokes + drawing->stroke_count;
    for (const Stroke *stroke = drawing->strokes; stroke < end; stroke++) {
        Reach a = reach[stroke->a], b = reach[stroke->b];
        steps[MIN(a.first, b.first)] += stroke->weight;
        steps[MAX(a.last, b.last) + 1] -= stroke->weight;
    }
    for (int32_t i = 0; i < drawing->gainer_count; i++) {
        int32_t site = drawing->gainers[i];
        steps[reach[site].first] += drawing->own[site];
        steps[reach[site].last + 1] -= drawing->own[site];
    }
}

static void list_live(const Cell *cell, const int16_t *heavy_before, Shadow *shadow) {
    int32_t count = 0;
    for (int32_t i = 0; i < cell->pivot_count; i++) {
        Reach reach = shadow->reach[cell->pivots[i]];
        shadow->live[count] = cell->pivots[i];
        count += heavy_before[reach.last + 1] > heavy_before[reach.first];
    }
    int first = MOST_SLOTS, last = 0, widest = 0;
    for (int32_t i = 0; i < count; i++) {
        Reach reach = shadow->reach[shadow->live[i]];
        first = MIN(first, reach.first);
        last = MAX(last, reach.last);
        widest = MAX(widest, reach.last - reach.first + 1);
    }
    shadow->live_count = count;
    shadow->widest = widest;
    shadow->all = (Reach){(int16_t)first, (int16_t)last};
}

uint64_t shadow_cast(const Cell *cell, KeyRange range, int64_t threshold, Shadow *shadow) {
    const Drawing *drawing = &cell->drawing;
    View view = view_of(cell, range);
    find_reaches_with_kernels(drawing, view, shadow->reach);
    int64_t steps[MOST_SLOTS + 1], bound = cell->base;
    memset(steps, 0, ((size_t)view.slots + 1) * sizeof *steps);
    add_weights(drawing, shadow->reach, steps);
    int16_t heavy_before[MOST_SLOTS + 1], heavy = 0;
    heavy_before[0] = 0;
    for (int slot = 0; slot < view.slots; slot++) {
        bound += steps[slot];
        heavy_before[slot + 1] = heavy = (int16_t)(heavy + (bound > threshold));
    }
    shadow->live_count = 0;
    if (heavy > 0)
        list_live(cell, heavy_before, shadow);
    return CAST_TICKS + (uint64_t)drawing->sites + (uint64_t)drawing->stroke_count +
           (uint64_t)view.slots / 2 + (heavy > 0 ? 2 * (uint64_t)cell->pivot_count : 0);
}
