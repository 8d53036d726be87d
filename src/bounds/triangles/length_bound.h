/* A lower bound on the length of a triangulation, for any size. */
#ifndef BOUNDS_TRIANGLES_LENGTH_BOUND_H
#define BOUNDS_TRIANGLES_LENGTH_BOUND_H

#include "structures/problem.h"

/* Takes each point's k nearest neighbours in the problem's metric, or with k = 0 none. The bound,
 * in plane.unit coordinates, holds even if it is stopped. */
minstab_status triangle_length_bound(const Problem *problem, const int32_t *neighbours, int k,
                                     Budget *budget, double *bound);

#endif
