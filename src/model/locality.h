/* An order of the points in which few ranges separate those that stand close together. */
#ifndef MODEL_LOCALITY_H
#define MODEL_LOCALITY_H

#include "base/sort.h"
#include "geometry/points.h"

/* In the plane, this is sort_along_curve. Elsewhere the keys mean nothing. */
minstab_status sort_by_locality(Arena *arena, const minstab_points *points, int threads,
                                Keyed **sorted);

/* The numbers of the rows in the order of sparse_rows_compare, or by that among equally long ones.
 * Equal rows keep their order. */
minstab_status sort_rows(const SparseRows *rows, bool longest_first, int32_t *order);

#endif
