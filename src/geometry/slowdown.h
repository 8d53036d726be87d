/* What wide coordinates cost, for the ticks of loops that are mostly predicates. */
#ifndef GEOMETRY_SLOWDOWN_H
#define GEOMETRY_SLOWDOWN_H

#include "geometry/plane.h"

/* The factor against narrow coordinates. The wider they are, the more often the filter fails, and
 * the exact product is quadratic. */
static inline uint64_t plane_slowdown(const Plane *plane) {
    return plane->narrow ? 1 : 2 + (uint64_t)plane->limbs * (uint64_t)plane->limbs / 32;
}

#endif
