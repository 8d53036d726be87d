/* An affine frame in which some points are spread about evenly around the origin, so that floats
 * can tell most of their sides, however small, thin or remote their cluster is. */
#ifndef RANGES_LINES_LOCAL_FRAME_H
#define RANGES_LINES_LOCAL_FRAME_H

#include <math.h>

#include "kernels/kernels.h"
#include "lines/line.h"
#include "ranges/lines/offsets.h"

/* A normal of zero leaves every side to the exact test. */
RoundedLine line_equation(const Offsets *offsets, Line line);

static inline double line_height(const RoundedLine *line, Offset at) {
    return line->normal[0] * (at.along[0] - line->through[0]) +
           line->normal[1] * (at.along[1] - line->through[1]);
}

/* `points` may be NULL for the first `count`, which is positive. */
LocalFrame local_frame(const Offsets *offsets, const int32_t *points, int32_t count);

static inline Offset frame_place(const LocalFrame *frame, Offset offset) {
    double x = offset.along[0] - frame->origin[0], y = offset.along[1] - frame->origin[1];
    return (Offset){{x * frame->scales[0], (y - frame->slope * x) * frame->scales[1]}};
}

/* The place as floats. A line of the frame that is beyond its margin has every point within `slack`
 * of the place on that side. */
PlacedPoint placed_point(Offset place, double slack);

/* Fills `blocks` with the chosen lines, in the frame. Every point is on side 1 of the lines that
 * fill up the last block. `chosen` may be NULL for the first `count`. */
void frame_equations(const Kernels *kernels, const LocalFrame *frame, const RoundedLine *lines,
                     const int32_t *chosen, int32_t count, size_t blocks, Equations *equations);

#endif
