/* A sample of the heavy ranges of a structure, for a family with too many to list. It is a
 * population that evolves: the heavy ones multiply, and their offspring vary. */
#ifndef CROSSING_SAMPLER_H
#define CROSSING_SAMPLER_H

#include "crossing/partition.h"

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
