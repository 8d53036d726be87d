/* A bound for any size, from the number of edges and the degrees. It weighs axis lines only, which
 * belong to both families. */
#ifndef BOUNDS_TRIANGLES_COUNT_BOUND_H
#define BOUNDS_TRIANGLES_COUNT_BOUND_H

#include "bounds/root_bound.h"

/* Moves the weights until the bound stalls, or for at most `rounds`. */
minstab_status triangle_count_bound(Board *board, int rounds, Budget *budget, RootAdvice *advice);

#endif
