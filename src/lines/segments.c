#include "lines/segments.h"

#include <math.h>

enum {
    SEGMENT_TICKS = 80,
    OVERLAP_TICKS = 40
};

typedef struct {
    const Drawing *drawing;
    int32_t site;
} EdgesOfSite;

static int compare_directions(const void *data, int32_t a, int32_t b) {
    const EdgesOfSite *from = data;
    const int32_t *point = from->drawing->point;
    return orientation(from->drawing->plane, point[from->site], point[a], point[b]);
}

/* Under crossing, edges that form a cycle along a line take more from its load than their sites
 * add, so leaving them out would raise it. The first site of such a cycle has an edge of length
 * zero, or two edges in one direction. `room` holds two entries for each edge. */
static bool has_overlaps(const Drawing *drawing, int32_t *room) {
    for (int32_t site = 0; site < drawing->sites; site++) {
        if (drawing->own[site] != 1 - (drawing->first[site + 1] - drawing->first[site]))
            return true;
        size_t count = 0;
        for (int32_t i = drawing->first[site]; i < drawing->first[site + 1]; i++)
            if (drawing->incidences[i].site > site)
                room[count++] = drawing->incidences[i].site;
        EdgesOfSite from = {drawing, site};
        sort_items_with(room, room + count, count, compare_directions, &from);
        for (size_t i = 1; i < count; i++)
            if (compare_directions(&from, room[i - 1], room[i]) == 0)
                return true;
    }
    return false;
}

static void add_segment(const Drawing *drawing, int32_t a, int32_t b, FilterSegments *segments) {
    const double *origin = segments->origin;
    SegmentEnds segment = {{drawing->x[a] - origin[0], drawing->x[b] - origin[0]},
                           {drawing->y[a] - origin[1], drawing->y[b] - origin[1]}};
    for (int end = 0; end < 2; end++) {
        segments->low[0] = MIN(segments->low[0], segment.x[end]);
        segments->high[0] = MAX(segments->high[0], segment.x[end]);
        segments->low[1] = MIN(segments->low[1], segment.y[end]);
        segments->high[1] = MAX(segments->high[1], segment.y[end]);
    }
    segments->all[segments->count] = segments->count;
    segments->items[segments->count++] = segment;
}

/* The square that holds the site, in a grid on the ranks, numbered along the Z curve. */
static uint64_t square_of(const Drawing *drawing, int32_t site) {
    uint64_t square = 0;
    for (int axis = 0; axis < 2; axis++) {
        uint64_t rank = (uint64_t)drawing->plane->rank[axis][drawing->point[site]];
        uint64_t bits = (rank << 8) / (uint64_t)drawing->plane->ranks[axis];
        bits = (bits | bits << 4) & 0x0f0f;
        bits = (bits | bits << 2) & 0x3333;
        square |= ((bits | bits << 1) & 0x5555) << axis;
    }
    return square;
}

static void list_sources(const Drawing *drawing, Keyed *sources) {
    for (int32_t edge = 0; edge < drawing->edge_count; edge++)
        *sources++ = (Keyed){square_of(drawing, drawing->edges[edge].a), edge};
    for (int32_t site = 0; site < drawing->sites; site++)
        for (int64_t dot = 0; dot < drawing->own[site]; dot++)
            *sources++ = (Keyed){square_of(drawing, site), -1 - site};
}

minstab_status segments_new(Arena *arena, const Drawing *drawing, Budget *budget,
                            FilterSegments *segments) {
    *segments = (FilterSegments){.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};
    int64_t count = drawing->edge_count;
    for (int32_t site = 0; site < drawing->sites; site++)
        count += MAX(0, drawing->own[site]);
    if (count > INT32_MAX / 2 || drawing->unit != 1 || drawing->recount)
        return MINSTAB_OK;
    if (drawing->crossing) {
        TRY(budget_charge(budget, OVERLAP_TICKS * (uint64_t)count));
        int32_t *room = NEW(arena, int32_t, 2 * drawing->edge_count);
        TRY(arena_status(arena));
        bool overlaps = has_overlaps(drawing, room);
        arena_release(arena, room);
        if (overlaps)
            return MINSTAB_OK;
    }
    TRY(budget_charge(budget, SEGMENT_TICKS * (uint64_t)count));
    segments->items = NEW(arena, SegmentEnds, count);
    segments->all = NEW(arena, int32_t, count);
    segments->source = NEW(arena, int32_t, count);
    Keyed *sorted = NEW(arena, Keyed, count);
    TRY(arena_status(arena));
    /* Exact coordinates have exact differences, and the others are centred already. */
    if (drawing->exact) {
        segments->origin[0] = drawing->x[drawing->sites / 2];
        segments->origin[1] = drawing->plane->unit[1][drawing_middle_by_y(drawing)];
    }
    list_sources(drawing, sorted);
    TRY(sort_keyed(sorted, (size_t)count));
    for (int32_t i = 0; i < count; i++) {
        int32_t source = segments->source[i] = sorted[i].item;
        if (source >= 0)
            add_segment(drawing, drawing->edges[source].a, drawing->edges[source].b, segments);
        else
            add_segment(drawing, -1 - source, -1 - source, segments);
    }
    arena_release(arena, sorted);
    return MINSTAB_OK;
}
