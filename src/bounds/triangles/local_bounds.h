/* Bounds for any size. Weights stand on axis lines only, which belong to both families. They
 * move until the bound stalls, or for at most `rounds`. */
#ifndef BOUNDS_TRIANGLES_LOCAL_BOUNDS_H
#define BOUNDS_TRIANGLES_LOCAL_BOUNDS_H

#include "bounds/root_bound.h"

/* From the number of edges and the degrees. */
minstab_status triangle_count_bound(Board *board, int rounds, Budget *budget, RootAdvice *advice);

/* From the points on one row, and its neighbours: the best axis row, or a full slanted one. */
minstab_status triangle_row_bound(Board *board, Budget *budget, RootAdvice *advice);

/* From perimeters.h: far stronger than counting where the density varies. */
minstab_status triangle_perimeter_bound(Board *board, int rounds, Budget *budget,
                                        RootAdvice *advice);

#endif
