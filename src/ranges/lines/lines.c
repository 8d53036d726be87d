#include "ranges/lines/lines.h"

#include "crossing/sketch.h"
#include "lines/fullest.h"
#include "ranges/lines/local_frame.h"
#include "ranges/lines/pooled_lines.h"
#include "search/test_ranges.h"

static Family lines_of(const RangeFamily *family) {
    return (Family){
        .plane = family->plane, .crossing = family->crossing, .kernels = family->kernels};
}

static minstab_status open_lines(Arena *arena, RangeFamily *family) {
    const Offsets *offsets = NULL;
    TRY(offsets_new(arena, family->plane, &offsets));
    family->data = offsets;
    return orders_of_axes(arena, family->plane, &family->orders);
}

static void list_sides(const RangeFamily *family, Range line, int8_t *sides) {
    for (int32_t point = 0; point < family->n; point++)
        sides[point] = (int8_t)line_side(family->plane, line, point);
}

static minstab_status count(const RangeFamily *family, const Edge *edges, size_t edge_count,
                            Budget *budget, Count *result) {
    Family lines = lines_of(family);
    return family_count(&lines, edges, edge_count, budget, result);
}

static uint64_t count_ticks(const RangeFamily *family, size_t edge_count) {
    Family lines = lines_of(family);
    return family_count_ticks(&lines, edge_count);
}

static minstab_status heavy_lines(const RangeFamily *family, const HeavyQuery *query,
                                  Budget *budget, Arena *arena, LoadedLineArray *found) {
    Family lines = lines_of(family);
    return family_heavy_lines(&lines, query, budget, arena, found);
}

static minstab_status fullest(const RangeFamily *family, Budget *budget, Range *line,
                              int32_t *points) {
    Family lines = lines_of(family);
    return fullest_line(&lines, budget, line, points);
}

/* A line through two random points adapts to any density and shape. */
static Range sample(const RangeFamily *family, Random *random, bool avoid) {
    int32_t a = random_below(random, family->n), b = random_below(random, family->n);
    if (compare_points(family->plane, a, b) == 0)
        return order_range(random_below(random, 2), a, avoid);
    return (Range){a, b, a, LINE_THROUGH, 0, (int8_t)avoid};
}

static void heights(const RangeFamily *family, Range range, const int32_t *points, int32_t count,
                    double *above) {
    const Offsets *offsets = family->data;
    RoundedLine line = line_equation(offsets, range);
    for (int32_t i = 0; i < count; i++)
        above[i] = line_height(&line, offsets->at[points[i]]);
}

const FamilyKind ALL_LINES = {
    .id = MINSTAB_LINES_ALL,
    .has_slow_counts = true,
    .open = open_lines,
    .sides = list_sides,
    .count = count,
    .count_ticks = count_ticks,
    .heavy_ranges = heavy_lines,
    .fullest = fullest,
    .sample = sample,
    .heights = heights,
    .embed = embedding_from_pool_sample,
    .pool = &POOLED_LINES,
    .tracker = &POOL_TRACKER,
    .testing = &SAMPLED_TESTS,
};
