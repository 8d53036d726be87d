/* The loads of all lines. */
#ifndef LINES_ALL_COUNT_H
#define LINES_ALL_COUNT_H

#include "lines/drawing.h"
#include "lines/sectors.h"

/* The query has neither weights nor parity. `recount` may be NULL; with it, one thread works. */
minstab_status all_count(const Family *family, const HeavyQuery *query, const Recount *recount,
                         Budget *budget, Count *result);
/* With `peaks`, the result is exact only if it is above their threshold. */
minstab_status all_peaks(const Family *family, const HeavyQuery *query, SectorPeaks *peaks,
                         Budget *budget, Count *result);

#endif
