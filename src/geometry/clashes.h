/* Finds the edges that keep a drawing from being plane, by the sweep of Shamos and Hoey.
 *
 * A drawing is plane if no two edges cross and no point lies inside an edge. So edges between
 * coincident points may have length zero, or cover the same segment. */
#ifndef GEOMETRY_CLASHES_H
#define GEOMETRY_CLASHES_H

#include "base/budget.h"
#include "geometry/plane.h"

/* The edge crosses the edge `other`, or else has `point` inside it. What is absent is -1. */
typedef struct {
    int32_t edge, other, point;
} Clash;

typedef ARRAY(Clash) ClashArray;

/* With its ends in the order of compare_points. */
static inline Edge edge_forwards(const Plane *plane, Edge edge) {
    return compare_points(plane, edge.a, edge.b) < 0 ? edge : (Edge){edge.b, edge.a};
}

/* Appends clashes, each for another edge, until the remaining edges are plane or it has `most`. */
minstab_status find_clashes(const Plane *plane, const Edge *edges, size_t count, size_t most,
                            Budget *budget, Arena *arena, ClashArray *clashes);

#endif
