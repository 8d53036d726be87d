/* Ranges of directions that take about equally long to search. */
#ifndef LINES_SECTORS_H
#define LINES_SECTORS_H

#include "lines/angles.h"
#include "lines/count.h"

enum {
    MOST_SECTORS = 257
};

/* The heaviest line of each sector, if that is above a threshold. Any other entry stays {0}. */
typedef struct SectorPeaks {
    int64_t above;
    Count heaviest[MOST_SECTORS];
} SectorPeaks;

/* Cuts all keys into ranges, so that about equally many pairs of sites have their direction in
 * each. A range has tilts of one sign, and at least `fewest_keys` keys, which is positive. Returns
 * their number: at most `wanted` + 1, which must not exceed MOST_SECTORS. */
int32_t cut_sectors(const Drawing *drawing, int32_t wanted, int32_t fewest_keys, KeyRange *sectors);

#endif
