/* The heaviest line in a range of directions, by branch and bound over trapezoids of lines. */
#ifndef LINES_SECTOR_SEARCH_H
#define LINES_SECTOR_SEARCH_H

#include "lines/exact_search.h"
#include "lines/heavy_windows.h"

typedef struct TrapezoidLevel TrapezoidLevel;

/* Serves one thread. */
typedef struct {
    Arena arena;
    const FilterSegments *segments;
    ExactSearch exact;
    Radon radon;
    DualSegments duals;
    TrapezoidLevel *top;
    uint64_t ticks; /* of refining, without the exact search */
    /* Those ticks and some penalties. Past the deadline, the open trapezoids are left unfinished.
     */
    uint64_t clock, deadline;
    /* If not 0, a sector goes to the cells alone once the filter has taken this long, and as long
     * as they took for their last. So do the next `pause` sectors; the pauses grow. */
    uint64_t allowance, cell_ticks;
    uint64_t last_tick; /* of the budget, for the filter in the sector at hand */
    int pause, next_pause;
    double done; /* the share of the sector that is finished */
    KeyRange sector;
    Budget *budget;
    HeavyLine *best;
} SectorSearch;

/* The drawing has no parity, and the rotation keeps one line. `search` starts as {0}, and needs
 * sector_search_free even if this fails. */
minstab_status sector_search_new(const Drawing *drawing, const FilterSegments *segments,
                                 Rotation *rotation, SectorSearch *search);
void sector_search_free(SectorSearch *search);

/* Replaces `best` with the heaviest line of the sector, if that is heavier. The budget's check may
 * raise it meanwhile. The sector's tilts have one sign. */
minstab_status sector_search_run(SectorSearch *search, KeyRange sector, Budget *budget,
                                 HeavyLine *best);

#endif
