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

/* Cuts all keys into about `wanted` ranges, which is below MOST_SECTORS, so that equally many
 * pairs of sites have their direction in each. The tilts of a range have one sign. Returns the
 * number of ranges. */
int32_t cut_sectors(const Drawing *drawing, int32_t wanted, KeyRange *sectors);

#endif
