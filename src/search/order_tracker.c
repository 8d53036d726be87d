/* Tracks ranges of a family's orders. They stand in a row, so an edge covers one span for each
 * order. */
#include "search/order_tracker.h"

#include <string.h>

enum {
    CHANGE_TICKS = 10,
    SPAN_TICKS = 3,
    RANGE_TICKS = 1,
    POINT_TICKS = 3
};

/* The share of the prices that is spread evenly over the points, to keep all edges short. */
static const double EVEN_SHARE = 0.1;

typedef struct {
    OrderRow row;
    float *passed;  /* for each point and order: its distance from the start, in points */
    double *before; /* by range: the price of the earlier ones */
    int32_t *sums;
} OrderTracker;

static inline RowSpan span_of(const OrderRow *row, bool crossing, Edge edge, int32_t order) {
    return order_row_span(crossing, order_row_steps(row, edge.a)[order],
                          order_row_steps(row, edge.b)[order]);
}

minstab_status order_tracker_open(Annealer *annealer, const OrderRow *row) {
    Arena *arena = &annealer->arena;
    OrderTracker *tracker = annealer->tracker = NEW(arena, OrderTracker, 1);
    TRY(arena_status(arena));
    size_t steps = (size_t)annealer->n * (size_t)row->orders;
    *tracker = (OrderTracker){*row, NEW(arena, float, steps), NEW(arena, double, row->count + 1),
                              NEW(arena, int32_t, row->count + 1)};
    TRY(penalty_open(arena, row->count, annealer->problem->family.kernels, &annealer->penalty));
    annealer->penalty.count = row->count;
    annealer->tracking = &ORDER_TRACKER;
    int32_t *before = NEW(arena, int32_t, 2 * (size_t)row->count + 2);
    TRY(arena_status(arena));
    for (size_t i = 0; i < steps; i++)
        before[row->steps[i] + 1]++;
    for (int32_t step = 0; step <= 2 * row->count; step++)
        before[step + 1] += before[step];
    for (size_t i = 0; i < steps; i++)
        tracker->passed[i] = (float)((before[row->steps[i]] + before[row->steps[i] + 1]) / 2.0);
    arena_release(arena, before);
    return embedding_new(arena, annealer->n, row->orders, &annealer->embedding);
}

static minstab_status open_tracker(Annealer *annealer, Budget *budget) {
    OrderRow row;
    TRY(order_row_new(&annealer->arena, annealer->problem, -1, budget, &row));
    arena_release(&annealer->arena, row.ranges);
    annealer->tracks_all = true;
    return order_tracker_open(annealer, &row);
}

static void charge_pass(Annealer *annealer) {
    uint64_t orders = (uint64_t)annealer->problem->family.orders.count;
    annealer->ticks += RANGE_TICKS * (uint64_t)annealer->penalty.count +
                       POINT_TICKS * (uint64_t)annealer->n * orders / 2;
}

static void measure(Annealer *annealer) {
    const OrderTracker *tracker = annealer->tracker;
    order_row_loads(&tracker->row, annealer->edges, annealer->edge_count, tracker->sums);
    memcpy(annealer->penalty.load, tracker->sums,
           (size_t)tracker->row.count * sizeof *tracker->sums);
    charge_pass(annealer);
}

static int64_t change_order(Annealer *annealer, const Exchange *exchange, int32_t order,
                            bool apply) {
    const OrderRow *row = &((const OrderTracker *)annealer->tracker)->row;
    RowSpan whole[2 * MOST_MOVED];
    Spans spans;
    spans.count = exchange->count;
    int32_t begin = INT32_MAX, end = 0;
    for (int i = 0; i < exchange->count; i++) {
        RowSpan span = span_of(row, row->crossing, exchange->edges[i], order);
        spans.step[i] = (int16_t)((i % 2 == 0) == (span.begin <= span.end) ? 1 : -1);
        whole[i] = (RowSpan){MIN(span.begin, span.end), MAX(span.begin, span.end)};
        begin = MIN(begin, whole[i].begin);
        end = MAX(end, whole[i].end);
    }
    int64_t rise = 0;
    for (; begin < end; begin += MOST_SPANNED) {
        for (int i = 0; i < exchange->count; i++) {
            spans.begin[i] = (int16_t)MAX(0, MIN(whole[i].begin - begin, MOST_SPANNED));
            spans.end[i] = (int16_t)MAX(0, MIN(whole[i].end - begin, MOST_SPANNED));
        }
        int32_t blocks = (MIN(end - begin, MOST_SPANNED) + BLOCK_RANGES - 1) / BLOCK_RANGES;
        PenaltyRows rows = penalty_rows(&annealer->penalty, begin);
        rise += annealer->penalty.kernels->spans(&rows, &spans, blocks * BLOCK_RANGES, apply);
        annealer->ticks += CHANGE_TICKS + (uint64_t)(exchange->count * (SPAN_TICKS + blocks / 2));
    }
    return rise;
}

static int64_t change(Annealer *annealer, const Exchange *exchange, bool apply) {
    int64_t rise = 0;
    for (int32_t order = 0; order < annealer->problem->family.orders.count; order++)
        rise += change_order(annealer, exchange, order, apply);
    return rise;
}

/* An edge's price is its Manhattan length between the middles of its ends' ranges, plus half of
 * those ranges' prices under stabbing, and minus that under crossing. */
static void embed(Annealer *annealer) {
    const Problem *problem = annealer->problem;
    const OrderTracker *tracker = annealer->tracker;
    int32_t orders = tracker->row.orders;
    double *before = tracker->before, sum = 0;
    for (int32_t range = 0; range < tracker->row.count; range++)
        before[range + 1] = sum += annealer->penalty.price[range];
    double even = annealer->plain_price + EVEN_SHARE * sum / ((double)orders * annealer->n);
    /* If each point has one edge, the ends cost the same whatever the edges. */
    double half = problem->family.crossing ? -0.5 : 0.5 * !problem->structure->has_parity;
    const float *passed = tracker->passed;
    for (int32_t point = 0; point < annealer->n; point++) {
        const int32_t *steps = order_row_steps(&tracker->row, point);
        double *at = embedding_at(&annealer->embedding, point), own = 0;
        for (int32_t order = 0; order < orders; order++) {
            double low = before[steps[order] >> 1], high = before[(steps[order] + 1) >> 1];
            at[order] = (low + high) / 2 + even * *passed++;
            own += high - low;
        }
        at[orders] = half * own;
    }
    charge_pass(annealer);
}

static void focus(Annealer *annealer) {
    const OrderTracker *tracker = annealer->tracker;
    const Penalty *penalty = &annealer->penalty;
    int32_t *before = tracker->sums, count = 0;
    before[0] = 0;
    for (int32_t range = 0, sum = 0; range < penalty->count; range++)
        before[range + 1] = sum += penalty->height[range] > penalty->soft;
    for (int32_t slot = 0; slot < annealer->edge_count; slot++) {
        int32_t overloaded = 0;
        for (int32_t order = 0; order < tracker->row.orders; order++) {
            RowSpan span = span_of(&tracker->row, false, annealer->edges[slot], order);
            overloaded += before[span.end] - before[span.begin];
        }
        annealer->focused[count] = slot;
        count += overloaded > 0;
    }
    annealer->focused_count = count;
    charge_pass(annealer);
}

const TrackerKind ORDER_TRACKER = {open_tracker, measure, change, embed, focus, NULL};
