/* Space each order by the weights of its ranges. An edge then costs its Manhattan length, plus (for
 * crossing: less) half the weight of the ranges through its ends. */
#include <math.h>

#include "crossing/box_costs.h"
#include "crossing/order_row.h"
#include "crossing/range_set.h"

enum {
    TICKS_PER_STEP = 3,
    TICKS_PER_SPAN = 1,
    TICKS_PER_LOADED_SPAN = 4
};

typedef struct {
    RangeSet set;
    OrderRow row;
    double *before; /* by range: the weight of the earlier ones */
    bool is_signed; /* some weight is negative, so that there are no positions */
    double *at;     /* for each point: its position in each order, and its toll */
} OrderRanges;

static double *position_of(const OrderRanges *own, int32_t point) {
    return own->at + (size_t)point * ((size_t)own->row.orders + 1);
}

static minstab_status bind(RangeSet *set, size_t kept, Budget *budget) {
    (void)set;
    (void)kept;
    return budget_charge(budget, 0);
}

static uint64_t sum_loads(const RangeSet *set, EdgeChoice choice, double *loads) {
    const OrderRow *row = &((const OrderRanges *)set)->row;
    memset(loads, 0, ((size_t)set->count + 1) * sizeof *loads);
    for (size_t i = 0; i < choice.count; i++) {
        double value = choice.values ? choice.values[i] : 1;
        Edge edge = set->edges[choice.indices ? (size_t)choice.indices[i] : i];
        const int32_t *a = order_row_steps(row, edge.a), *b = order_row_steps(row, edge.b);
        for (int32_t order = 0; order < row->orders; order++) {
            RowSpan span = order_row_span(row->crossing, a[order], b[order]);
            loads[span.begin] += value;
            loads[span.end] -= value;
        }
    }
    double sum = 0;
    for (int32_t range = 0; range < set->count; range++) {
        sum += loads[range];
        loads[range] = sum + range_set_constant(set, range);
    }
    return TICKS_PER_LOADED_SPAN * (uint64_t)row->orders * choice.count;
}

static uint64_t set_weights(RangeSet *set, const double *weights) {
    OrderRanges *own = (OrderRanges *)set;
    int32_t orders = own->row.orders;
    double *before = own->before, sign = own->row.crossing ? -1 : 1, sum = 0;
    bool is_signed = false;
    for (int32_t range = 0; range < set->count; range++) {
        before[range + 1] = sum += weights[range];
        is_signed |= weights[range] < 0;
    }
    own->is_signed = is_signed;
    for (int32_t point = 0; !is_signed && point < set->family->n; point++) {
        const int32_t *steps = order_row_steps(&own->row, point);
        double *at = position_of(own, point), halves = 0;
        for (int32_t order = 0; order < orders; order++) {
            double low = before[steps[order] >> 1], high = before[(steps[order] + 1) >> 1];
            at[order] = (low + high) / 2;
            halves += (high - low) / 2;
        }
        at[orders] = sign * halves;
    }
    return TICKS_PER_STEP * (uint64_t)orders * (uint64_t)set->family->n;
}

static inline double signed_cost_of(const OrderRanges *own, Edge edge) {
    const int32_t *a = order_row_steps(&own->row, edge.a), *b = order_row_steps(&own->row, edge.b);
    double cost = 0;
    for (int32_t order = 0; order < own->row.orders; order++) {
        RowSpan span = order_row_span(own->row.crossing, a[order], b[order]);
        cost += own->before[span.end] - own->before[span.begin];
    }
    return cost;
}

static inline double cost_of(const OrderRanges *own, Edge edge) {
    if (own->is_signed)
        return signed_cost_of(own, edge);
    const double *a = position_of(own, edge.a), *b = position_of(own, edge.b);
    int32_t orders = own->row.orders;
    if (orders == 2)
        return fabs(a[0] - b[0]) + fabs(a[1] - b[1]) + (a[2] + b[2]);
    double cost = a[orders] + b[orders];
    for (int32_t order = 0; order < orders; order++)
        cost += fabs(a[order] - b[order]);
    return cost;
}

static uint64_t bound_costs(const RangeSet *set, size_t first, size_t count, double *costs) {
    const OrderRanges *own = (const OrderRanges *)set;
    for (size_t i = 0; i < count; i++)
        costs[i] = cost_of(own, set->edges[first + i]);
    return TICKS_PER_SPAN * (uint64_t)own->row.orders * count;
}

static minstab_status any_costs(const RangeSet *set, const Edge *edges, size_t count,
                                Budget *budget, int64_t *costs) {
    const OrderRanges *own = (const OrderRanges *)set;
    for (size_t i = 0; i < count; i++)
        costs[i] = (int64_t)cost_of(own, edges[i]);
    return budget_charge(budget, TICKS_PER_SPAN * (uint64_t)own->row.orders * count);
}

static minstab_status all_costs(RangeSet *set, const int64_t *extra_tolls, Budget *budget,
                                const EdgeCosts **costs) {
    const OrderRanges *own = (const OrderRanges *)set;
    int32_t n = set->family->n, orders = own->row.orders;
    Arena *arena = &set->pricing_arena;
    arena_free(arena);
    BoxCosts *boxes = NEW(arena, BoxCosts, 1);
    int64_t *tolls = NEW(arena, int64_t, n);
    TRY(arena_status(arena));
    for (int32_t point = 0; point < n; point++)
        tolls[point] =
            (int64_t)position_of(own, point)[orders] + (extra_tolls ? extra_tolls[point] : 0);
    TRY(box_costs_new_in(arena, own->at, (size_t)orders + 1, orders, n, METRIC_MANHATTAN, budget,
                         boxes));
    *costs = &boxes->costs;
    return costs_set_tolls(arena, &boxes->costs, tolls);
}

/* Counts a range as its points, or as one if it has none, and keeps it when the count since the
 * last kept one reaches the stride. */
static minstab_status thin_out(Arena *arena, OrderRow *row, int32_t n, int32_t stride) {
    int32_t *new_step = NEW(arena, int32_t, 2 * (size_t)row->count + 1), kept = 0, passed = 0;
    TRY(arena_status(arena));
    for (int32_t range = 0; range < row->count; range++) {
        passed += MAX(1, row->on_range[range]);
        bool keeps = passed >= stride || (kept == 0 && range == row->count - 1);
        new_step[2 * (size_t)range + 1] = 2 * kept + keeps;
        row->ranges[kept] = row->ranges[range];
        row->on_range[kept] = row->on_range[range];
        row->odd[kept] = row->odd[range];
        kept += keeps;
        new_step[2 * (size_t)range + 2] = 2 * kept;
        passed = keeps ? 0 : passed;
    }
    for (size_t i = 0; i < (size_t)n * (size_t)row->orders; i++)
        row->steps[i] = new_step[row->steps[i]];
    arena_release(arena, new_step);
    OrderRow full = *row;
    row->count = kept;
    row->ranges = arena_copy(arena, full.ranges, (size_t)kept, sizeof *full.ranges);
    row->on_range = arena_copy(arena, full.on_range, (size_t)kept, sizeof *full.on_range);
    arena_release(arena, full.ranges);
    arena_release(arena, full.on_range);
    return arena_status(arena);
}

minstab_status range_set_of_orders(const Problem *problem, int64_t k, int32_t stride,
                                   Budget *budget, RangeSet **set) {
    static const RangeSetKind KIND = {bind,      sum_loads, set_weights, bound_costs,
                                      any_costs, all_costs, NULL};
    Arena arena = {0};
    OrderRanges *own = NEW(&arena, OrderRanges, 1);
    *set = own ? &own->set : NULL;
    TRY(arena_status(&arena));
    own->set = (RangeSet){.kind = &KIND, .arena = arena, .family = &problem->family};
    const OrderRow *row = &own->row;
    TRY(order_row_new(&own->set.arena, problem, k, budget, &own->row));
    if (stride > 1)
        TRY(thin_out(&own->set.arena, &own->row, problem->n, stride));
    own->set.count = row->count;
    own->set.ranges = row->ranges;
    own->set.on_range = row->on_range;
    own->set.odd = row->odd;
    own->before = NEW(&own->set.arena, double, row->count + 1);
    own->at = NEW(&own->set.arena, double, (size_t)problem->n *((size_t)row->orders + 1));
    return arena_status(&own->set.arena);
}
