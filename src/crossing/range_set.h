/* Some ranges of a family, as a linear map from edges to loads, and its transpose from weights on
 * the ranges to the costs of edges. Whole weights that sum to less than 2^52 give exact costs. */
#ifndef CROSSING_RANGE_SET_H
#define CROSSING_RANGE_SET_H

#include "crossing/edge_costs.h"
#include "crossing/pool.h"
#include "model/problem.h"

/* Edges with values, among those that a set is bound to. */
typedef struct {
    const int32_t *indices; /* NULL: the first `count` */
    const double *values;   /* for each of these; NULL: all 1 */
    size_t count;
} EdgeChoice;

typedef struct RangeSet RangeSet;

typedef struct {
    /* The edges begin with the `kept` that it was bound to before. */
    minstab_status (*bind)(RangeSet *set, size_t kept, Budget *budget);
    /* Fills `loads`, which has room for twice the ranges and one more. Returns the ticks. */
    uint64_t (*loads)(const RangeSet *set, EdgeChoice choice, double *loads);

    /* The rest are under these weights. Returns the ticks. */
    uint64_t (*set_weights)(RangeSet *set, const double *weights);
    /* Of `count` bound edges, from `first` on. Returns the ticks. */
    uint64_t (*costs)(const RangeSet *set, size_t first, size_t count, double *costs);
    /* Of any edges, for whole weights. */
    minstab_status (*any_costs)(const RangeSet *set, const Edge *edges, size_t count,
                                Budget *budget, int64_t *costs);
    /* Of all pairs, for even weights that are not negative, plus `tolls` (NULL: none) for their
     * ends. They last until the set is next changed or asked. */
    minstab_status (*all_costs)(RangeSet *set, const int64_t *tolls, Budget *budget,
                                const EdgeCosts **costs);
    /* For a set with `listed` ranges: strikes those with fewer than `least_size` members off the
     * list, but for the first, and takes at most the first `count`. It forgets its edges. */
    minstab_status (*shorten)(RangeSet *set, int32_t count, int32_t least_size, Budget *budget);
} RangeSetKind;

/* The first member of each kind's own state. */
struct RangeSet {
    const RangeSetKind *kind;
    Arena arena;         /* holds the set itself */
    Arena pricing_arena; /* for all_costs */
    const RangeFamily *family;
    int32_t count;
    int32_t listed; /* unless 0: it has the first `count` of so many ranges, the longest first */
    Range *ranges;
    const int32_t *on_range; /* by range: the points on it */
    const bool *odd;         /* by range: the points on its side 1 are odd in number */
    const Edge *edges;       /* those that it is bound to */
    size_t edge_count;
    /* Unless 0: for all_costs, the weights may sum to at most this, times a power of two that
     * divides all of them and all tolls. No toll may be larger. */
    int64_t most_weight;
    int neighbours; /* the owner's hint: most searches from a point need only so many edges */
    PointTree tree; /* for pricing a pool; the owner may set one that beats the points' order */
};

/* The ranges of the family's orders that the structure needs under the limit k, by rising place.
 * Of those with fewer than `stride` points, it takes about one in `stride`. */
minstab_status range_set_of_orders(const Problem *problem, int64_t k, int32_t stride,
                                   Budget *budget, RangeSet **set);
/* A stride that costs a bound near `value` next to nothing: a load changes by about one from a
 * range to the next, and an edge spans about `value` ranges. */
static inline int32_t orders_stride(const Problem *problem, double value) {
    return (int32_t)MAX(1, MIN(value / problem->parameters.bound_ranges_per_edge, problem->n));
}
/* The pool's members. It must be closed before the pool is refilled. */
minstab_status range_set_of_pool(const RangePool *pool, RangeSet **set);

/* Accepts NULL, and leaves that. */
static inline void range_set_close(RangeSet **set) {
    if (*set) {
        arena_free(&(*set)->pricing_arena);
        arena_free(&(*set)->arena);
    }
    *set = NULL;
}

/* The array must stay where it is until the next call. */
static inline minstab_status range_set_bind(RangeSet *set, const EdgeArray *edges, bool extends,
                                            Budget *budget) {
    size_t kept = extends ? set->edge_count : 0;
    set->edges = edges->items;
    set->edge_count = edges->count;
    return set->kind->bind(set, kept, budget);
}

/* Of all bound edges, for whole weights. Returns the ticks. */
uint64_t range_set_whole_costs(const RangeSet *set, int64_t *costs);

static inline int32_t range_set_constant(const RangeSet *set, int32_t range) {
    return set->family->crossing ? set->on_range[range] : 0;
}

#endif
