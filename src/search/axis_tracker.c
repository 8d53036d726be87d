/* Tracks every axis line. They stand in a row, the vertical ones first, so that an edge covers one
 * span on each axis. Under stabbing the gaps between the points are left out. */
#include <string.h>

#include "search/engine.h"

enum {
    CHANGE_TICKS = 10,
    SPAN_TICKS = 3,
    LINE_TICKS = 2,
    POINT_TICKS = 3
};

/* The share of the prices that is spread evenly over the points, to keep all edges short. */
static const double EVEN_SHARE = 0.1;

typedef struct {
    int32_t (*place)[2]; /* of each point's two lines */
    int32_t *points;     /* on each line */
    double *middle;      /* the warped coordinate of each line */
    int32_t *sums;
} Tracker;

typedef struct {
    int32_t begin, end, step;
} Span;

static inline Span span_of(const Tracker *tracker, bool crossing, Edge edge, int axis) {
    int32_t a = tracker->place[edge.a][axis], b = tracker->place[edge.b][axis];
    int32_t low = MIN(a, b), high = MAX(a, b), inside = crossing && a != b;
    return (Span){low + inside, high + 1 - inside, crossing && a == b ? -1 : 1};
}

static minstab_status open_tracker(Engine *engine) {
    const Plane *plane = &engine->problem->plane;
    int32_t stride = engine->problem->family.crossing ? 2 : 1;
    int32_t lines = stride * (plane->ranks[0] + plane->ranks[1]);
    Arena *arena = &engine->arena;
    Tracker *tracker = engine->tracker = NEW(arena, Tracker, 1);
    TRY(penalty_open(arena, lines, engine->problem->family.kernels, &engine->penalty));
    *tracker = (Tracker){.place = arena_allocate(arena, (size_t)plane->n, sizeof *tracker->place),
                         .points = NEW(arena, int32_t, lines),
                         .middle = NEW(arena, double, lines),
                         .sums = NEW(arena, int32_t, lines + 1)};
    TRY(arena_status(arena));
    engine->penalty.count = lines;
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++) {
            int32_t place = stride * (axis * plane->ranks[0] + plane->rank[axis][point]);
            tracker->place[point][axis] = place;
            tracker->points[place]++;
        }
    return MINSTAB_OK;
}

static void charge_pass(Engine *engine) {
    engine->ticks += LINE_TICKS * (uint64_t)engine->penalty.count / 2 +
                     POINT_TICKS * (uint64_t)engine->problem->n;
}

static void measure(Engine *engine) {
    const Tracker *tracker = engine->tracker;
    bool crossing = engine->problem->family.crossing;
    int32_t *steps = tracker->sums, load = 0;
    memset(steps, 0, ((size_t)engine->penalty.count + 1) * sizeof *steps);
    for (int32_t slot = 0; slot < engine->problem->edge_count; slot++)
        for (int axis = 0; axis < 2; axis++) {
            Span span = span_of(tracker, crossing, engine->edges[slot], axis);
            steps[span.begin] += span.step;
            steps[span.end] -= span.step;
        }
    for (int32_t line = 0; line < engine->penalty.count; line++) {
        load += steps[line];
        engine->penalty.load[line] = load + (crossing ? tracker->points[line] : 0);
    }
    charge_pass(engine);
}

static int64_t change_axis(Engine *engine, const Exchange *exchange, int axis, bool apply) {
    bool crossing = engine->problem->family.crossing;
    Span whole[2 * MOST_MOVED];
    Spans spans;
    spans.count = exchange->count;
    int32_t begin = INT32_MAX, end = 0;
    for (int i = 0; i < exchange->count; i++) {
        whole[i] = span_of(engine->tracker, crossing, exchange->edges[i], axis);
        spans.step[i] = (int16_t)(i % 2 == 0 ? whole[i].step : -whole[i].step);
        begin = MIN(begin, whole[i].begin);
        end = MAX(end, whole[i].end);
    }
    int64_t rise = 0;
    for (; begin < end; begin += MOST_SPANNED) {
        for (int i = 0; i < exchange->count; i++) {
            spans.begin[i] = (int16_t)MAX(0, MIN(whole[i].begin - begin, MOST_SPANNED));
            spans.end[i] = (int16_t)MAX(0, MIN(whole[i].end - begin, MOST_SPANNED));
        }
        int32_t blocks = (MIN(end - begin, MOST_SPANNED) + BLOCK_LINES - 1) / BLOCK_LINES;
        Rows rows = penalty_rows(&engine->penalty, begin);
        rise += engine->penalty.kernels->spans(&rows, &spans, blocks * BLOCK_LINES, apply);
        engine->ticks += CHANGE_TICKS + (uint64_t)(exchange->count * (SPAN_TICKS + blocks / 2));
    }
    return rise;
}

static int64_t change(Engine *engine, const Exchange *exchange, bool apply) {
    return change_axis(engine, exchange, 0, apply) + change_axis(engine, exchange, 1, apply);
}

/* An edge's price is its Manhattan length between the middles of its ends' lines, plus half of
 * those lines' prices under stabbing, and minus that under crossing. */
static void warp(Engine *engine) {
    const Problem *problem = engine->problem;
    const Tracker *tracker = engine->tracker;
    const float *price = engine->penalty.price;
    double sum = 0, at = 0;
    for (int32_t line = 0; line < engine->penalty.count; line++)
        sum += price[line];
    double even = engine->plain_price + EVEN_SHARE * sum / (2 * problem->n);
    for (int32_t line = 0; line < engine->penalty.count; line++) {
        double width = price[line] + even * tracker->points[line];
        tracker->middle[line] = at + width / 2;
        at += width;
    }
    /* In a matching the ends cost the same whatever the edges. */
    double half = problem->family.crossing ? -0.5 : 0.5 * (problem->structure != MINSTAB_MATCHING);
    for (int32_t point = 0; point < problem->n; point++) {
        int32_t x = tracker->place[point][0], y = tracker->place[point][1];
        engine->spots[point] =
            (Spot){{tracker->middle[x], tracker->middle[y]}, {half * (price[x] + price[y])}};
    }
    charge_pass(engine);
}

static void aim(Engine *engine) {
    const Tracker *tracker = engine->tracker;
    const Penalty *penalty = &engine->penalty;
    int32_t *before = tracker->sums, count = 0;
    before[0] = 0;
    for (int32_t line = 0, sum = 0; line < penalty->count; line++)
        before[line + 1] = sum += penalty->height[line] > penalty->soft;
    for (int32_t slot = 0; slot < engine->problem->edge_count; slot++) {
        Span x = span_of(tracker, false, engine->edges[slot], 0);
        Span y = span_of(tracker, false, engine->edges[slot], 1);
        engine->aimed[count] = slot;
        count += before[x.end] + before[y.end] > before[x.begin] + before[y.begin];
    }
    engine->aimed_count = count;
    charge_pass(engine);
}

const TrackerKind AXIS_TRACKER = {open_tracker, measure, change, warp, aim};
