/* The union of any segments, as edges that meet only at their ends or in proper crossings. */
#ifndef GEOMETRY_OVERLAY_H
#define GEOMETRY_OVERLAY_H

#include "base/budget.h"
#include "geometry/plane.h"

/* The points are distinct, and best numbered as box_tree.h likes them. No edge of the result has
 * length zero, a twin, or a point inside it. */
minstab_status overlay_edges(const Plane *plane, const Edge *edges, size_t count, Budget *budget,
                             Arena *arena, EdgeArray *result);

#endif
