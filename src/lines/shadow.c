#include "lines/shadow.h"

#include <string.h>

enum {
    FEWEST_SLOTS = 64,
    SAMPLES = 32,
    CAST_TICKS = 150
};

/* Any centre, origin and scale give a true bound, since the slot never falls as the offset rises.
 */
typedef struct {
    Slant slant;
    double centre[2];
    double origin, scale;
    int slots;
    double ends[2]; /* the first and the last slot */
} View;

static inline __attribute__((always_inline)) Offsets
offsets_in(const View *view, const Drawing *drawing, int32_t site) {
    return offsets_of(view->slant, drawing->x[site] - view->centre[0],
                      drawing->y[site] - view->centre[1]);
}

static inline __attribute__((always_inline)) int32_t slot_of(const View *view, double offset) {
    double slot = (offset - view->origin) * view->scale;
    slot = MAX(slot, view->ends[0]);
    return (int32_t)MIN(slot, view->ends[1]);
}

/* Spreads the slots over a sample of the pivots. */
static View view_of(const Cell *cell, Slant slant) {
    const Drawing *drawing = &cell->drawing;
    View view = {.slant = slant, .slots = MAX(FEWEST_SLOTS, MIN(drawing->sites, MOST_SLOTS))};
    int32_t step = cell->pivot_count / SAMPLES + 1, count = 0;
    for (int32_t i = step / 2; i < cell->pivot_count; i += step, count++) {
        view.centre[0] += drawing->x[cell->pivots[i]];
        view.centre[1] += drawing->y[cell->pivots[i]];
    }
    view.centre[0] /= count;
    view.centre[1] /= count;
    Offsets all = {INFINITY, -INFINITY};
    for (int32_t i = step / 2; i < cell->pivot_count; i += step) {
        Offsets one = offsets_in(&view, drawing, cell->pivots[i]);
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
    for (int32_t site = 0, sites = drawing->sites; site < sites; site++) {
        Offsets offsets = offsets_in(&view, drawing, site);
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
static void add_weights(const Cell *cell, const Reach *reach, int64_t *restrict steps) {
    const Drawing *drawing = &cell->drawing;
    const Stroke *end = drawing->strokes + drawing->stroke_count;
    for (const Stroke *stroke = drawing->strokes; stroke < end; stroke++) {
        Reach a = reach[stroke->a], b = reach[stroke->b];
        /* Masks in place of a minimum and a maximum, which compilers turn into branches. */
        int earlier = b.first - a.first, later = a.last - b.last;
        steps[a.first + (earlier & earlier >> 31)] += stroke->weight;
        steps[a.last - (later & later >> 31) + 1] -= stroke->weight;
    }
    for (int32_t site = 0, sites = drawing->sites; site < sites; site++) {
        Rays rays = drawing->rays[site];
        steps[reach[site].first] += cell->peak[site];
        steps[reach[site].last + 1] += rays.rising - rays.falling - cell->peak[site];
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

uint64_t shadow_cast(const Cell *cell, Slant slant, int64_t threshold, Shadow *shadow) {
    const Drawing *drawing = &cell->drawing;
    View view = view_of(cell, slant);
    find_reaches_with_kernels(drawing, view, shadow->reach);
    int64_t steps[MOST_SLOTS + 1], bound = cell->base;
    memset(steps, 0, ((size_t)view.slots + 1) * sizeof *steps);
    add_weights(cell, shadow->reach, steps);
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
