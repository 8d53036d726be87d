/* The exact in-circle predicate. */
#ifndef GEOMETRY_CIRCLE_H
#define GEOMETRY_CIRCLE_H

#include "geometry/plane.h"

/* Is d strictly inside the circle through the counter-clockwise a, b, c? */
bool in_circle(const Plane *plane, int32_t a, int32_t b, int32_t c, int32_t d);

#endif
