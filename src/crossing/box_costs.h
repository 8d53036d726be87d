/* Edge costs whose span is a distance between coordinates. */
#ifndef CROSSING_BOX_COSTS_H
#define CROSSING_BOX_COSTS_H

#include "crossing/edge_costs.h"
#include "geometry/neighbours.h"
#include "geometry/plane.h"

/* Longer spans count as this, so that sums of a few cannot overflow. */
#define MAX_SPAN 0x1p57

enum {
    CODE_BYTES = 16
};

/* Up to CODE_BYTES coordinates, each rounded down to a byte. */
typedef struct {
    uint8_t at[CODE_BYTES];
} BoxCode;

/* In many dimensions a search meets thousands of points. Their codes rule most of them out. */
typedef struct {
    int32_t width;            /* codes for one point; 0 if there are none */
    double unit;              /* the length of a step of a byte */
    BoxCode *entries, *boxes; /* a node has its low corner, and then its high one */
} BoxCodes;

typedef struct {
    EdgeCosts costs;
    BoxCodes codes;
    KdTree boxes;
    Metric metric;
    double scale; /* the span is the distance times this, rounded down */
    /* Given a plane, and no tolls, the span is at least the length there, times this scale. */
    const Plane *plane;
    long double plane_scale;
} BoxCosts;

minstab_status box_costs_new(Arena *arena, const double *x, const double *y, int32_t n,
                             Metric metric, Budget *budget, BoxCosts *costs);
/* For points as kd_tree_new_in takes them. */
minstab_status box_costs_new_in(Arena *arena, const double *at, size_t stride, int32_t dimension,
                                int32_t n, Metric metric, Budget *budget, BoxCosts *costs);

int64_t box_costs_span(const BoxCosts *costs, double dx, double dy);
/* The span of an edge, given a plane and the span between its coordinates. */
int64_t box_costs_with_length(const BoxCosts *costs, Edge edge, int64_t span);

#endif
