/* The loads of edges without weights on all rows of a matrix of sides. */
#ifndef RANGES_MATRIX_DENSE_COUNTS_H
#define RANGES_MATRIX_DENSE_COUNTS_H

#include "model/family.h"

/* See RangeList. Uses budget->threads. */
minstab_status dense_add_counts(const RangeFamily *family, const HeavyQuery *query, Budget *budget,
                                int64_t *loads);

#endif
