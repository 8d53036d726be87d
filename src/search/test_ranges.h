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
    float *memory;   /* the logarithm of a factor on its weight, which grows while it is heavy */
    double learning; /* the rate of that growth; 0 if heavy ranges multiply instead */
    RangeArray cuts; /* for the next partition: see PartitionRequest.ranges */
    int32_t block_points;
} TestRanges;

/* One sweep over the blocks. */
typedef struct {
    const Edge *edges;
    Partition partition; /* of the edges */
    double progress;     /* from 0 at the start of the search to 1 at its end */
} Sweep;

typedef struct TestRangeKind {
    minstab_status (*open)(TestRanges *tests, Budget *budget);
    /* Chooses the ranges for a sweep, and sets their loads. */
    minstab_status (*renew)(TestRanges *tests, const Sweep *sweep, Budget *budget);
    /* Opens the annealer's tracker on its block, with a penalty for each test range that the block
     * may meet. Lists those ranges in the penalty's order. Any thread may call it. */
    minstab_status (*track)(const TestRanges *tests, Annealer *annealer, IntArray *ranges,
                            Budget *budget);
    /* Frees what `renew` has made for one sweep. May be NULL. */
    void (*end_sweep)(TestRanges *tests);
    Range (*range)(const TestRanges *tests, int32_t index);
    /* Takes in a range that a count has found heavy. May be NULL. */
    void (*add)(TestRanges *tests, Range range, int64_t load);
    void (*close)(TestRanges *tests);
} TestRangeKind;

extern const TestRangeKind ORDER_TESTS, SAMPLED_TESTS;

#endif
