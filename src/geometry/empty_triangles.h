/* The triangles that a triangulation can use. */
#ifndef GEOMETRY_EMPTY_TRIANGLES_H
#define GEOMETRY_EMPTY_TRIANGLES_H

#include "base/budget.h"
#include "geometry/plane.h"

/* Appends each triangle of positive area that holds no other point, inside or on its boundary.
 * The points are distinct. Gives MINSTAB_ERROR_LIMIT as soon as there are more than `most`. */
minstab_status empty_triangles(const Plane *plane, size_t most, Budget *budget, Arena *arena,
                               TriangleArray *triangles);

#endif
