/* What one sweep aims at: its style, its limit, and the weights of the test ranges. */
#ifndef SEARCH_SWEEP_AIM_H
#define SEARCH_SWEEP_AIM_H

#include "search/test_ranges.h"

typedef struct {
    SweepStyle style;
    int32_t limit, soft; /* see Penalty */
} SweepAim;

/* The search anneals while `progress` goes from 0 to 1, and polishes from then on. The loads must
 * be current. Makes the ranges above the limit dearer. */
minstab_status sweep_aim(const TestRangeKind *testing, double progress, TestRanges *tests,
                         SweepAim *aim);

#endif
