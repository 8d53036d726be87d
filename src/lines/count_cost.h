/* What a count over all lines will cost. */
#ifndef LINES_COUNT_COST_H
#define LINES_COUNT_COST_H

#include "geometry/plane.h"

/* False if the points are neither on one line, nor is a large share of them on their hull. */
bool may_have_long_hull(const Plane *plane);

/* Do many coordinates differ by less than the keys of directions resolve, beside the usual spread?
 */
bool has_mixed_scales(const Plane *plane);

/* For any shape but points that are nearly convex, or whose scales doubles cannot hold. */
uint64_t usual_count_ticks(const Plane *plane, size_t edge_count);
/* Allows for those too, judged from a sample. */
uint64_t all_count_ticks(const Plane *plane, size_t edge_count);

#endif
