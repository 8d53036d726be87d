/* The cost of any edge under a weighted sum of forms, exactly, in integers. */
#ifndef PROGRAM_PRICES_H
#define PROGRAM_PRICES_H

#include "program/form.h"

/* A multiplier on one side of a row: form <= limit if it is positive, else form >= limit. */
typedef struct {
    Form *form;
    double weight;
    int64_t limit;
    bool implied; /* it helps the LP only: a proof's own rules cover the row */
} Weight;

typedef ARRAY(Weight) WeightArray;

/* Twice any form is a sum of cuts and degrees. Axis cuts add up to a distance; the other cuts are
 * one bit for each point, looked up eight at a time. Forms of one edge are left out. */
typedef struct {
    const Plane *plane;
    double scale; /* integer units for each unit of weight */
    int64_t constant;
    int64_t *end_cost, *position[2];
    size_t code_size;
    uint8_t *codes;
    int64_t *code_costs;
} Prices;

/* A scale at which no cost, nor the sum of a few, leaves MAX_MULTIPLIER. */
double prices_scale(const WeightArray *weights, double largest_extra);

static inline int64_t scaled_weight(double weight, double scale) {
    return (int64_t)(weight * scale);
}

minstab_status prices_new(Arena *arena, const Plane *plane, const WeightArray *weights,
                          double scale, bool with_implied, Prices *prices);

static inline int64_t price_of(const Prices *prices, Edge edge) {
    int64_t twice = prices->constant + prices->end_cost[edge.a] + prices->end_cost[edge.b];
    for (int axis = 0; axis < 2; axis++) {
        const int32_t *rank = prices->plane->rank[axis];
        int64_t step = prices->position[axis][edge.b] - prices->position[axis][edge.a];
        twice += rank[edge.a] < rank[edge.b] ? step : -step;
    }
    const uint8_t *first = prices->codes + prices->code_size * (size_t)edge.a;
    const uint8_t *second = prices->codes + prices->code_size * (size_t)edge.b;
    for (size_t byte = 0; byte < prices->code_size; byte++)
        twice += prices->code_costs[256 * byte + (first[byte] ^ second[byte])];
    return twice / 2;
}

#endif
