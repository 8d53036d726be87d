#include "ranges/orders/orders.h"

#include "crossing/embedding.h"
#include "lines/order_count.h"
#include "search/test_ranges.h"

static minstab_status open_axes(Arena *arena, RangeFamily *family) {
    return orders_of_axes(arena, family->plane, &family->orders);
}

/* Closes the gaps that omitted points leave among the ranks of the file. */
static minstab_status order_on_axis(Arena *arena, const RangeFamily *family, int32_t axis,
                                    Order *order) {
    const minstab_points *points = family->input.points;
    const int32_t *in_file = points->axis_rank + (size_t)axis * (size_t)points->plane.n;
    int32_t *rank = NEW(arena, int32_t, family->n);
    int32_t *smaller = NEW(arena, int32_t, points->axis_ranks[axis] + 1);
    TRY(arena_status(arena));
    for (int32_t point = 0; point < family->n; point++)
        smaller[(rank[point] = in_file[family->input.file_number[point]]) + 1] = 1;
    for (int32_t old = 0; old < points->axis_ranks[axis]; old++)
        smaller[old + 1] += smaller[old];
    for (int32_t point = 0; point < family->n; point++)
        rank[point] = smaller[rank[point]];
    *order = (Order){rank, smaller[points->axis_ranks[axis]], family->orders.places};
    arena_release(arena, smaller);
    return MINSTAB_OK;
}

static minstab_status open_hyperplanes(Arena *arena, RangeFamily *family) {
    int32_t dimension = family->input.points->dimension;
    Vectors *axes = NEW(arena, Vectors, 1);
    family->normals = axes;
    family->orders = (Orders){.count = dimension, .items = NEW(arena, Order, dimension)};
    TRY(arena_status(arena));
    for (int32_t axis = 0; axis < dimension; axis++) {
        TRY(order_on_axis(arena, family, axis, &family->orders.items[axis]));
        family->orders.places += 2 * family->orders.items[axis].ranks;
    }
    return vectors_of_axes(arena, dimension, axes);
}

static minstab_status open_normals(Arena *arena, RangeFamily *family) {
    return family_order_by_normals(arena, family, family->input.hyperplanes);
}

static void list_sides(const RangeFamily *family, Range range, int8_t *sides) {
    for (int32_t point = 0; point < family->n; point++)
        sides[point] = (int8_t)order_side(&family->orders, range, point);
}

static OrderedPoints ordered_points(const RangeFamily *family) {
    return (OrderedPoints){family->orders, family->n, family->crossing};
}

static minstab_status count(const RangeFamily *family, const Edge *edges, size_t edge_count,
                            Budget *budget, Count *result) {
    OrderedPoints points = ordered_points(family);
    return order_count(&points, edges, edge_count, budget, result);
}

static uint64_t count_ticks(const RangeFamily *family, size_t edge_count) {
    OrderedPoints points = ordered_points(family);
    return order_count_ticks(&points, edge_count);
}

static minstab_status heavy_ranges(const RangeFamily *family, const HeavyQuery *query,
                                   Budget *budget, Arena *arena, LoadedLineArray *found) {
    OrderedPoints points = ordered_points(family);
    return order_heavy_lines(&points, query, budget, arena, found);
}

static minstab_status fullest(const RangeFamily *family, Budget *budget, Range *range,
                              int32_t *points) {
    (void)budget;
    return orders_fullest(&family->orders, family->n, range, points);
}

static Range sample(const RangeFamily *family, Random *random, bool avoid) {
    int32_t order = random_below(random, family->orders.count);
    return order_range(order, random_below(random, family->n), avoid);
}

static void heights(const RangeFamily *family, Range range, const int32_t *points, int32_t count,
                    double *above) {
    const int32_t *rank = family->orders.items[order_of_range(range)].rank;
    for (int32_t i = 0; i < count; i++)
        above[i] = rank[points[i]] - rank[range.a];
}

/* The distance between two points is the number of points between them, over all orders. */
static minstab_status embed(const RangeFamily *family, Arena *arena, Budget *budget,
                            Embedding *embedding) {
    (void)budget;
    TRY(embedding_new(arena, family->n, family->orders.count, embedding));
    for (int32_t order = 0; order < family->orders.count; order++) {
        const int32_t *rank = family->orders.items[order].rank;
        int32_t ranks = family->orders.items[order].ranks, *before = NEW(arena, int32_t, ranks + 1);
        TRY(arena_status(arena));
        for (int32_t point = 0; point < family->n; point++)
            before[rank[point] + 1]++;
        for (int32_t i = 0; i < ranks; i++)
            before[i + 1] += before[i];
        for (int32_t point = 0; point < family->n; point++)
            embedding_at(embedding, point)[order] =
                (before[rank[point]] + before[rank[point] + 1]) / 2.0;
        arena_release(arena, before);
    }
    return MINSTAB_OK;
}

#define ORDER_METHODS                                                                              \
    .sides = list_sides, .count = count, .count_ticks = count_ticks, .heavy_ranges = heavy_ranges, \
    .fullest = fullest, .sample = sample, .heights = heights, .embed = embed,                      \
    .tracker = &ORDER_TRACKER, .testing = &ORDER_TESTS

const FamilyKind AXIS_LINES = {
    .id = MINSTAB_LINES_AXIS, .manhattan = true, .open = open_axes, ORDER_METHODS};
const FamilyKind AXIS_HYPERPLANES = {
    .id = MINSTAB_LINES_AXIS, .open = open_hyperplanes, ORDER_METHODS};
const FamilyKind NORMAL_HYPERPLANES = {
    .id = MINSTAB_LINES_NORMALS, .open = open_normals, ORDER_METHODS};
