#include "crossing/order_row.h"

#include <string.h>

enum {
    TICKS_PER_POINT = 40
};

typedef struct {
    int32_t point, points; /* one of those of the rank, and their number */
    int32_t step;
} RankEntry;

static void add_order(const Problem *problem, int64_t k, int32_t order, RankEntry *ranks,
                      OrderRow *row) {
    int32_t after = problem->n;
    for (int32_t place = 0; place < 2 * problem->family.orders.items[order].ranks; place++) {
        bool gap = place % 2 == 1;
        RankEntry *own = &ranks[place / 2];
        after -= gap ? 0 : own->points;
        bool needed =
            problem->structure->needs_place(problem, k, (OrderPlace){gap, own->points, after});
        if (!gap)
            own->step = 2 * row->count + needed;
        if (!needed)
            continue;
        row->ranges[row->count] = order_range(order, own->point, gap);
        row->on_range[row->count] = gap ? 0 : own->points;
        row->odd[row->count++] = after % 2;
    }
}

minstab_status order_row_new(Arena *arena, const Problem *problem, int64_t k, Budget *budget,
                             OrderRow *row) {
    const Orders *orders = &problem->family.orders;
    *row = (OrderRow){.orders = orders->count,
                      .crossing = problem->family.crossing,
                      .steps = NEW(arena, int32_t, (size_t)problem->n * (size_t)orders->count),
                      .ranges = NEW(arena, Range, orders->places),
                      .on_range = NEW(arena, int32_t, orders->places),
                      .odd = NEW(arena, bool, orders->places)};
    for (int32_t order = 0; order < orders->count; order++) {
        const int32_t *rank = orders->items[order].rank;
        RankEntry *ranks = NEW(arena, RankEntry, orders->items[order].ranks);
        TRY(arena_status(arena));
        TRY(budget_charge(budget, TICKS_PER_POINT * (uint64_t)problem->n));
        for (int32_t point = 0; point < problem->n; point++)
            ranks[rank[point]] = (RankEntry){point, ranks[rank[point]].points + 1, 0};
        add_order(problem, k, order, ranks, row);
        for (int32_t point = 0; point < problem->n; point++)
            row->steps[(size_t)point * (size_t)orders->count + order] = ranks[rank[point]].step;
        arena_release(arena, ranks);
    }
    return arena_status(arena);
}

void order_row_loads(const OrderRow *row, const Edge *edges, int32_t count, int32_t *loads) {
    memset(loads, 0, ((size_t)row->count + 1) * sizeof *loads);
    for (const Edge *edge = edges; edge < edges + count; edge++) {
        const int32_t *a = order_row_steps(row, edge->a), *b = order_row_steps(row, edge->b);
        for (int32_t order = 0; order < row->orders; order++) {
            RowSpan span = order_row_span(row->crossing, a[order], b[order]);
            loads[span.begin]++;
            loads[span.end]--;
        }
    }
    for (int32_t range = 0, load = 0; range < row->count; range++) {
        load += loads[range];
        loads[range] = load + (row->crossing && row->on_range ? row->on_range[range] : 0);
    }
}
