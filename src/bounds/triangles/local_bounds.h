/* Bounds for any size. They weigh axis lines only, which belong to both families, and move the
 * weights until the bound stalls, or for at most `rounds`. */
#ifndef BOUNDS_TRIANGLES_LOCAL_BOUNDS_H
#define BOUNDS_TRIANGLES_LOCAL_BOUNDS_H

#include "bounds/root_bound.h"

/* From the number of edges and the degrees. */
minstab_status triangle_count_bound(Board *board, int rounds, Budget *budget, RootAdvice *advice);

/* From perimeters.h: far stronger where the density varies. No rule of a certificate covers it, so
 * it is not for a board that certifies. */
minstab_status triangle_perimeter_bound(Board *board, int rounds, Budget *budget,
                                        RootAdvice *advice);

#endif
