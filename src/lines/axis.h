/* Axis lines in a row. On each axis, place 2r is the line through the points of rank r, and place
 * 2r + 1 the gap after it. The vertical lines come first. */
#ifndef LINES_AXIS_H
#define LINES_AXIS_H

#include "lines/line.h"

static inline int32_t axis_first_place(const Plane *plane, int axis) {
    return axis == 0 ? 0 : 2 * plane->ranks[0];
}

/* Includes the empty gap after the last rank of each axis. */
static inline int32_t axis_place_count(const Plane *plane) {
    return 2 * (plane->ranks[0] + plane->ranks[1]);
}

static inline int32_t axis_place(const Plane *plane, int axis, int32_t point) {
    return axis_first_place(plane, axis) + 2 * plane->rank[axis][point];
}

static inline int32_t axis_place_of_line(const Plane *plane, Line line) {
    return axis_place(plane, line.kind, line.a) - line.shift;
}

/* The line through the point, or the gap after it. */
static inline Line axis_line(int axis, int32_t point, bool gap) {
    return (Line){point, point, point, (int8_t)axis, 0, (int8_t)(gap ? -1 : 0)};
}

#endif
