/* Total length, and the average number of segments on a random line. */
#ifndef LINES_LENGTH_H
#define LINES_LENGTH_H

#include <math.h>

#include "geometry/plane.h"

/* In plane->unit coordinates: Manhattan for axis lines, else Euclidean. */
static inline double edge_length(const Plane *plane, bool axis, Edge edge) {
    double dx = plane->unit[0][edge.a] - plane->unit[0][edge.b];
    double dy = plane->unit[1][edge.a] - plane->unit[1][edge.b];
    return axis ? fabs(dx) + fabs(dy) : sqrt(dx * dx + dy * dy);
}

double total_length(const Plane *plane, bool axis, const Edge *edges, size_t count);

/* The expected number of the edges on a random line that meets the convex hull of the plane's
 * points (for axis lines, their bounding box). */
minstab_status average_hits(const Plane *plane, bool axis, const Edge *edges, size_t count,
                            double *average);

#endif
