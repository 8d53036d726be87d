/* Test ranges of orders. Their row is cut into stretches, and the heaviest range of each stands for
 * it. A block's conflict list is then one interval of stretches for each order. */
#include "search/order_tracker.h"
#include "search/test_ranges.h"

enum {
    BLOCK_POINTS = 2048,
    MOST_SPANNED_STRETCHES = 128,
    CUTS = 4096,
    EDGE_TICKS = 6,
    RANGE_TICKS = 3,
    POINT_TICKS = 12
};

typedef struct {
    OrderRow row;
    int32_t *row_loads;
    int shift;       /* a stretch has 2^shift ranges; -1 until the first loads are known */
    int32_t *chosen; /* by stretch */
} OrderTests;

static minstab_status open_tests(TestRanges *tests, Budget *budget) {
    const Problem *problem = tests->problem;
    Arena *arena = &tests->arena;
    OrderTests *own = tests->state = NEW(arena, OrderTests, 1);
    tests->cuts = (RangeArray){NEW(arena, Range, CUTS), CUTS, CUTS};
    TRY(arena_status(arena));
    TRY(order_row_new(arena, problem, -1, budget, &own->row));
    own->shift = -1;
    own->row_loads = NEW(arena, int32_t, own->row.count + 1);
    for (int32_t i = 0; i < CUTS; i++)
        tests->cuts.items[i] = problem->family.kind->sample(&problem->family, &tests->random, true);
    tests->block_points = BLOCK_POINTS;
    return arena_status(arena);
}

/* A stretch is as long as leaves an edge a fixed number of them in each order. */
static minstab_status choose_stretches(TestRanges *tests) {
    OrderTests *own = tests->state;
    double hits = 0;
    for (int32_t range = 0; range < own->row.count; range++)
        hits += own->row_loads[range];
    hits /= (double)tests->problem->edge_count * own->row.orders;
    own->shift = 0;
    while (ldexp(hits, -own->shift) > MOST_SPANNED_STRETCHES)
        own->shift++;
    tests->count = ((own->row.count - 1) >> own->shift) + 1;
    tests->loads = NEW(&tests->arena, int32_t, tests->count);
    tests->extra = NEW(&tests->arena, float, tests->count);
    own->chosen = NEW(&tests->arena, int32_t, tests->count + 1);
    return arena_status(&tests->arena);
}

static minstab_status renew(TestRanges *tests, const BlockSweep *sweep, Budget *budget) {
    OrderTests *own = tests->state;
    const OrderRow *row = &own->row;
    int32_t edges = tests->problem->edge_count;
    order_row_loads(row, sweep->edges, edges, own->row_loads);
    if (own->shift < 0)
        TRY(choose_stretches(tests));
    for (int32_t stretch = 0; stretch < tests->count; stretch++) {
        int32_t best = stretch << own->shift, end = MIN(row->count, (stretch + 1) << own->shift);
        for (int32_t range = best + 1; range < end; range++)
            best = own->row_loads[range] > own->row_loads[best] ? range : best;
        own->chosen[stretch] = best;
        tests->loads[stretch] = own->row_loads[best];
    }
    own->chosen[tests->count] = INT32_MAX;
    return budget_charge(budget, EDGE_TICKS * (uint64_t)edges * (uint64_t)row->orders +
                                     RANGE_TICKS * (uint64_t)row->count);
}

/* From a step in the whole row to one among the chosen ranges. */
static int32_t step_among_chosen(const OrderTests *own, int32_t step) {
    int32_t range = step >> 1, stretch = range >> own->shift, chosen = own->chosen[stretch];
    return 2 * stretch + (range == chosen ? step & 1 : 2 * (range > chosen));
}

static minstab_status track(const TestRanges *tests, Annealer *annealer, IntArray *ranges,
                            Budget *budget) {
    const OrderTests *own = tests->state;
    size_t orders = (size_t)own->row.orders, n = (size_t)annealer->n;
    OrderRow row = {.orders = own->row.orders,
                    .crossing = own->row.crossing,
                    .steps = NEW(&annealer->arena, int32_t, n * orders)};
    TRY(arena_status(&annealer->arena));
    for (size_t point = 0; point < n; point++)
        for (size_t order = 0; order < orders; order++)
            row.steps[point * orders + order] = step_among_chosen(
                own, order_row_steps(&own->row, annealer->block->points[point])[order]);
    for (size_t order = 0; order < orders; order++) {
        int32_t first = INT32_MAX, end = 0;
        for (const int32_t *step = row.steps + order; step < row.steps + n * orders;
             step += orders) {
            first = MIN(first, *step >> 1);
            end = MAX(end, (*step + 1) >> 1);
        }
        for (size_t point = 0; point < n; point++)
            row.steps[point * orders + order] += 2 * (row.count - first);
        row.count += end - first;
        TRY(RESERVE(&annealer->arena, *ranges, (size_t)row.count));
        for (int32_t stretch = first; stretch < end; stretch++)
            ranges->items[ranges->count++] = stretch;
    }
    TRY(budget_charge(budget, POINT_TICKS * n * orders));
    return order_tracker_open(annealer, &row);
}

static Range range_at(const TestRanges *tests, int32_t index) {
    const OrderTests *own = tests->state;
    return own->row.ranges[own->chosen[index]];
}

const TestRangeKind ORDER_TESTS = {.first = {.rarity = 2,
                                             .soft = 1.5,
                                             .learning = 0.5,
                                             .heat = 0.02,
                                             .price_share = 0.25,
                                             .price_credit = 0.25,
                                             .allowance = 0.3,
                                             .attempts = 4,
                                             .focused_share = 0.3},
                                   .last = {.rarity = 3,
                                            .soft = 0.6,
                                            .learning = 0.5,
                                            .heat = 0.01,
                                            .price_share = 0.25,
                                            .price_credit = 0.25,
                                            .allowance = 0.3,
                                            .attempts = 3,
                                            .focused_share = 0.7},
                                   .polishing = {.rarity = 4,
                                                 .soft = 0.5,
                                                 .learning = 0.5,
                                                 .heat = 0.01,
                                                 .price_share = 0.25,
                                                 .price_credit = 0.25,
                                                 .allowance = 0.3,
                                                 .attempts = 3,
                                                 .focused_share = 0.7},
                                   .open = open_tests,
                                   .renew = renew,
                                   .track = track,
                                   .range = range_at};
