/* Bounds for any size. They use axis lines only, which belong to both families. Weights on them
 * move until the bound stalls, or for at most `rounds`. */
#ifndef BOUNDS_TRIANGLES_LOCAL_BOUNDS_H
#define BOUNDS_TRIANGLES_LOCAL_BOUNDS_H

#include "bounds/root_bound.h"

/* From the number of edges and the degrees. */
minstab_status triangle_count_bound(Board *board, int rounds, Budget *budget, RootAdvice *advice);

/* From the points on one row, and its neighbours, in linear time. A board that certifies gets
 * a weaker bound, and under crossing none. */
minstab_status triangle_row_bound(Board *board, RootAdvice *advice);

/* From perimeters.h: far stronger than counting where the density varies. No rule of a
 * certificate covers it, so it is not for a board that certifies. */
minstab_status triangle_perimeter_bound(Board *board, int rounds, Budget *budget,
                                        RootAdvice *advice);

#endif
