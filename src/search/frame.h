/* Affine maps keep the loads of all lines, but not which edges are short. A frame is a linear map
 * under which short edges are good ones, even if the points lie in a thin strip. */
#ifndef SEARCH_FRAME_H
#define SEARCH_FRAME_H

#include "geometry/plane.h"

/* (x, y) goes to (x, shear * x + stretch * y). */
typedef struct {
    double shear, stretch;
} Frame;

static const Frame PLAIN_FRAME = {0, 1};

static inline double frame_coordinate(Frame frame, const Plane *plane, int axis, int32_t point) {
    double x = plane->unit[0][point];
    return axis == 0 ? x : frame.shear * x + frame.stretch * plane->unit[1][point];
}

/* The frame in which pairs of the points face all directions alike. False if the plain one is
 * nearly that. */
bool frame_isotropic(const Plane *plane, Frame *frame);

#endif
