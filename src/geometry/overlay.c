/* Overlapping segments are joined before they are cut at the points, since m nested segments would
 * fall into m * m parts. */
#include "geometry/overlay.h"

#include "base/sort.h"
#include "geometry/box_tree.h"

enum {
    SORT_TICKS = 300
};

typedef struct {
    const Plane *plane;
    EdgeArray edges; /* each points forwards */
} Segments;

/* By slope, and then from right to left. */
static int compare_lines(const Plane *plane, Edge e, Edge f) {
    int order = -cross_sign(plane, e.a, e.b, f.a, f.b);
    return order != 0 ? order : -orientation(plane, e.a, e.b, f.a);
}

static int compare_segments(const void *data, int32_t first, int32_t second) {
    const Segments *segments = data;
    Edge e = segments->edges.items[first], f = segments->edges.items[second];
    int order = compare_lines(segments->plane, e, f);
    return order != 0 ? order : compare_points(segments->plane, e.a, f.a);
}

static minstab_status join_overlaps(Arena *scratch, const Segments *segments, EdgeArray *joined) {
    const Plane *plane = segments->plane;
    size_t count = segments->edges.count;
    int32_t *order = NEW(scratch, int32_t, count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < count; i++)
        order[i] = (int32_t)i;
    TRY(sort_items(order, count, compare_segments, segments));
    for (size_t i = 0; i < count;) {
        Edge whole = segments->edges.items[order[i++]];
        for (; i < count; i++) {
            Edge next = segments->edges.items[order[i]];
            if (compare_points(plane, next.a, whole.b) >= 0 ||
                compare_lines(plane, whole, next) != 0)
                break;
            if (compare_points(plane, next.b, whole.b) > 0)
                whole.b = next.b;
        }
        TRY(PUSH(scratch, *joined, whole));
    }
    return MINSTAB_OK;
}

static minstab_status cut_at_points(Arena *scratch, const Plane *plane, EdgeArray *waiting,
                                    Budget *budget, Arena *arena, EdgeArray *result) {
    BoxTree points;
    TRY(box_tree_new(scratch, plane, NULL, 0, NULL, &points));
    while (waiting->count > 0) {
        Edge edge = waiting->items[--waiting->count];
        Clash clash;
        if (box_tree_find_clash(&points, edge, &clash)) {
            TRY(PUSH(scratch, *waiting, (Edge){edge.a, clash.point}));
            TRY(PUSH(scratch, *waiting, (Edge){clash.point, edge.b}));
        } else {
            TRY(PUSH(arena, *result, edge));
        }
        TRY(budget_charge(budget, points.ticks));
        points.ticks = 0;
    }
    return MINSTAB_OK;
}

static minstab_status overlay(Arena *scratch, const Plane *plane, const Edge *edges, size_t count,
                              Budget *budget, Arena *arena, EdgeArray *result) {
    Segments segments = {.plane = plane};
    for (size_t i = 0; i < count; i++)
        if (edges[i].a != edges[i].b)
            TRY(PUSH(scratch, segments.edges, edge_forwards(plane, edges[i])));
    TRY(budget_charge(budget, SORT_TICKS * (uint64_t)count));
    EdgeArray joined = {0};
    TRY(join_overlaps(scratch, &segments, &joined));
    return cut_at_points(scratch, plane, &joined, budget, arena, result);
}

minstab_status overlay_edges(const Plane *plane, const Edge *edges, size_t count, Budget *budget,
                             Arena *arena, EdgeArray *result) {
    Arena scratch = {0};
    minstab_status status = overlay(&scratch, plane, edges, count, budget, arena, result);
    arena_free(&scratch);
    return status;
}
