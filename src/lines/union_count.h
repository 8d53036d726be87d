/* The crossing number of any segments: the most connected pieces of their union on one line. */
#ifndef LINES_UNION_COUNT_H
#define LINES_UNION_COUNT_H

#include "lines/count.h"

/* The family is one under crossing. Each point is part of the union. */
minstab_status union_count(const Family *family, const Edge *edges, size_t count, Budget *budget,
                           Count *result);

#endif
