/* The ranges of a family's orders that a structure needs, in a row. An edge covers one span of the
 * row for each order. */
#ifndef CROSSING_ORDER_ROW_H
#define CROSSING_ORDER_ROW_H

#include "model/problem.h"

typedef struct {
    int32_t orders, count;
    bool crossing;
    /* For each point and order: 2i + 1 if it lies on range i, and 2i if it lies just before it. */
    int32_t *steps;
    Range *ranges;
    int32_t *on_range;
    bool *odd;
} OrderRow;

/* The ranges from `begin` to before `end` have the coefficient 1. Under crossing, an edge along
 * range i has begin = i + 1 and end = i, for the coefficient -1. */
typedef struct {
    int32_t begin, end;
} RowSpan;

/* With a negative k, no range is left out for its parity. */
minstab_status order_row_new(Arena *arena, const Problem *problem, int64_t k, Budget *budget,
                             OrderRow *row);

/* Fills `loads`, which has room for one more. A row without `on_range` leaves out that constant. */
void order_row_loads(const OrderRow *row, const Edge *edges, int32_t count, int32_t *loads);

static inline const int32_t *order_row_steps(const OrderRow *row, int32_t point) {
    return row->steps + (size_t)point * (size_t)row->orders;
}

static inline RowSpan order_row_span(bool crossing, int32_t step_a, int32_t step_b) {
    return (RowSpan){(MIN(step_a, step_b) + crossing) >> 1,
                     (MAX(step_a, step_b) + 1 - crossing) >> 1};
}

#endif
