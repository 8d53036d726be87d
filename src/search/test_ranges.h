/* The ranges whose loads a search on blocks follows during one sweep. They stand for the whole
 * family: the heaviest of each stretch of an order, or a sample of the heavy lines. */
#ifndef SEARCH_TEST_RANGES_H
#define SEARCH_TEST_RANGES_H

#include "crossing/partition.h"
#include "search/annealer.h"

/* Starts as {.problem, .random}. */
typedef struct {
    const Problem *problem;
    Random random;
    Arena arena;
    void *state;
    int32_t count;
    int32_t *loads;  /* the blocks keep them current, by atomic additions */
    float *extra;    /* its weight above the least, which grows while it is heavy */
    RangeArray cuts; /* for the next partition: see PartitionRequest.ranges */
    int32_t block_points;
    int32_t wanted_load; /* a block that meets no range of this load need not be annealed */
} TestRanges;

/* One sweep over the blocks. */
typedef struct {
    const Edge *edges;
    Partition partition; /* of the edges */
    bool polishes;
    double effort; /* from 0 to 1: the share of the usual work that renewing the ranges may take */
} BlockSweep;

/* How a sweep anneals. Loads are in units of their scatter, which is the root of the limit, and
 * prices in units of the mean price of an edge in the block. */
typedef struct {
    double rarity;   /* the share exp(-rarity) of the test ranges are above the limit */
    double soft;     /* see Penalty */
    double breadth;  /* or `soft` is so many times the way from the median to the limit, if more */
    double learning; /* the rate at which a range above the limit grows dearer */
    double plain;    /* an edge's price is raised by so many steps of a range over the limit */
    double heat, least_gain, price_share, price_credit, allowance; /* see Annealer */
    double attempts; /* for each edge, or for each point if those are fewer */
    double focused_share;
} SweepStyle;

typedef struct TestRangeKind {
    /* The search goes by degrees from the first style to the second, and then polishes. There
     * `least_gain` is a factor on the parameter polish_gain. */
    SweepStyle first, last, polishing;
    minstab_status (*open)(TestRanges *tests, Budget *budget);
    /* Chooses the ranges for a sweep, and sets their loads. */
    minstab_status (*renew)(TestRanges *tests, const BlockSweep *sweep, Budget *budget);
    /* Opens the annealer's tracker on its block, with a penalty for each test range that the block
     * may meet. Lists those ranges in the penalty's order. Lists none if the block is to be passed
     * over. Any thread may call it. */
    minstab_status (*track)(const TestRanges *tests, Annealer *annealer, IntArray *ranges,
                            Budget *budget);
    /* Frees what `renew` has made for one sweep. May be NULL. */
    void (*end_sweep)(TestRanges *tests);
    Range (*range)(const TestRanges *tests, int32_t index);
    /* Counts the edges, and takes in the ranges that the count finds above a load. The value is 0
     * if there is none. May be NULL. */
    minstab_status (*count_peaks)(TestRanges *tests, const Edge *edges, int64_t above,
                                  Budget *budget, Count *count);
    void (*close)(TestRanges *tests);
} TestRangeKind;

static inline int32_t tests_heaviest(const TestRanges *tests) {
    int32_t best = 0;
    for (int32_t i = 0; i < tests->count; i++)
        best = tests->loads[i] > tests->loads[best] ? i : best;
    return best;
}

extern const TestRangeKind ORDER_TESTS, SAMPLED_TESTS;

#endif
