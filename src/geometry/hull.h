/* The convex hull. */
#ifndef GEOMETRY_HULL_H
#define GEOMETRY_HULL_H

#include "geometry/plane.h"

/* The points on the boundary, counter-clockwise, with those inside a hull edge; of coincident
 * points the first. If all points lie on one line, the hull is left empty. */
minstab_status convex_hull(Arena *arena, const Plane *plane, IntArray *hull);

#endif
