/* The bound of the empty-triangle program, by a first-order method. */
#ifndef BOUNDS_TRIANGLES_PROGRAM_BOUND_H
#define BOUNDS_TRIANGLES_PROGRAM_BOUND_H

#include "bounds/root_bound.h"

/* As triangulation_bound. Gives MINSTAB_ERROR_LIMIT if there are too many empty triangles. */
minstab_status triangle_program_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice);

#endif
