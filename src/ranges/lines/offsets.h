/* The points as doubles, in an affine frame where they are spread about evenly around the origin.
 * They are rounded only after a central point is subtracted, so far outliers blur no other point.
 */
#ifndef RANGES_LINES_OFFSETS_H
#define RANGES_LINES_OFFSETS_H

#include "geometry/plane.h"

typedef struct {
    double along[2];
} Offset;

typedef struct {
    Offset *at;           /* by point */
    double normals[2][2]; /* of the vertical and the horizontal lines */
    double error;         /* of an offset, relative to its size, in roundings of a double */
    bool is_sheared;      /* otherwise each coordinate's error is relative to that alone */
} Offsets;

minstab_status offsets_new(Arena *arena, const Plane *plane, const Offsets **offsets);

#endif
