/* Loads are summed as integers, so that they do not depend on the order of the terms. */
#ifndef LINES_LOADS_H
#define LINES_LOADS_H

#include <math.h>

#include "lines/count.h"

static inline HeavyQuery query_of_edges(const Edge *edges, size_t count) {
    return (HeavyQuery){.edges = edges, .count = count, .parity_k = -1};
}

/* The integer that stands for a load of 1. */
static inline int64_t query_unit(const HeavyQuery *query) {
    return query->weights ? (int64_t)1 << 32 : 1;
}

static inline int64_t query_weight(const HeavyQuery *query, size_t edge) {
    return query->weights ? (int64_t)(query->weights[edge] * 0x1p32 + 0.5) : 1;
}

/* Integer loads above this are wanted. */
static inline int64_t query_threshold(const HeavyQuery *query) {
    return (int64_t)fmin(fmax(floor(query->above * (double)query_unit(query)), -0x1p62), 0x1p62);
}

static inline int64_t parity_excess(int64_t k, int64_t points_on_one_side) {
    return k < 0 ? 0 : k - parity_limit(k, points_on_one_side);
}

static inline Count count_of_nothing(void) {
    return (Count){0, {.kind = LINE_NONE}};
}

#endif
