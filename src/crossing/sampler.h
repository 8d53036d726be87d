/* Samples of the ranges that matter, for a family with too many to list. Both kinds let a
 * population of ranges evolve: the heavy ones multiply, and their offspring vary. */
#ifndef CROSSING_SAMPLER_H
#define CROSSING_SAMPLER_H

#include "crossing/partition.h"

/* A distribution of ranges whose density is near that of the best weights for a lower bound: a
 * structure that is short in its crossing distance has about level loads, whatever the shape of the
 * points. For few points, or a family without a pool or `heights`, it is that of the family's
 * `sample`. */
typedef struct BalancedRanges {
    const RangeFamily *family;
    RangeArray parents;
    int32_t *loads; /* a parent's share of the offspring */
} BalancedRanges;

minstab_status balanced_new(Arena *arena, const RangeFamily *family, Random *random, Budget *budget,
                            BalancedRanges *balanced);
/* Keeps one in the family, which balanced_new then returns at once. No other thread may be using
 * the family. */
minstab_status family_balance(Arena *arena, RangeFamily *family, Budget *budget);
/* Fills `ranges`, in random order, with ranges that avoid the points if the family has such. */
minstab_status balanced_draw(const BalancedRanges *balanced, Random *random, Budget *budget,
                             int32_t count, Range *ranges);
/* Both in one. */
minstab_status ranges_balanced(const RangeFamily *family, Random *random, Budget *budget,
                               int32_t count, Range *ranges);

/* A partition of all points under such ranges. Free its arena even after a failure. */
minstab_status partition_balanced(const RangeFamily *family, int32_t block_size, Budget *budget,
                                  Partition *partition);

/* Heavy ranges of a structure, in random order. Starts as {.family, .random}; free its arena even
 * after a failure. */
typedef struct {
    Arena arena;
    const RangeFamily *family;
    Random random;
    int32_t count, capacity;
    Range *ranges;
    int32_t *loads;
    float *memory; /* the owner's; it is 0 for a new range */
} HeavySample;

/* Takes `capacity` balanced ranges, whose loads are not known yet. */
minstab_status heavy_sample_open(HeavySample *sample, int32_t capacity, Budget *budget);
/* Sets the loads. The partition is an outlined one of the structure's edges. */
minstab_status heavy_sample_measure(HeavySample *sample, const Partition *partition,
                                    Budget *budget);
/* Measures `fresh` new ranges, and keeps the heaviest of old and new. The loads must be current.
 * Before they are compared, they get random noise of the scale `temperature`, so that the ranges
 * below the peaks are represented too. */
minstab_status heavy_sample_renew(HeavySample *sample, const Partition *partition, int32_t fresh,
                                  double temperature, Budget *budget);
/* Likewise, but the new ranges are those that the family's separation finds. Each costs a pass over
 * all edges, and is far more often a peak. This draws the query's pivots, if it asks for some, and
 * shares them among the budget's threads. `heaviest` has the value 0 if none is found. */
minstab_status heavy_sample_separate(HeavySample *sample, HeavyQuery query, double temperature,
                                     Budget *budget, Count *heaviest);

#endif
