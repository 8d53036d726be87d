/* Brings the user's numbers to integers on one scale, without rounding. */
#ifndef GEOMETRY_SCALING_H
#define GEOMETRY_SCALING_H

#include "geometry/points.h"

/* Fills in the plane and its measures from the values of n points. */
minstab_status scale_points(minstab_context *context, minstab_points *points, int32_t n);

#endif
