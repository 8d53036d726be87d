/* Random ranges that suit the shape of the points, for a family with too many to list. */
#ifndef CROSSING_BALANCED_H
#define CROSSING_BALANCED_H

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

#endif
