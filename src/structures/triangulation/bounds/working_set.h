/* The triangles that the first-order method works with, their edges, and its iterate on them. As in
 * a mesh, edge e has the darts 2e and 2e + 1, and a triangle is on the left of its darts. */
#ifndef STRUCTURES_TRIANGULATION_BOUNDS_WORKING_SET_H
#define STRUCTURES_TRIANGULATION_BOUNDS_WORKING_SET_H

#include "base/map.h"
#include "model/fractional.h"
#include "model/problem.h"
#include "structures/triangulation/bounds/covers.h"

typedef struct {
    int32_t darts[3], spots[2];
} FaceColumn;

typedef struct {
    const Problem *problem;
    Arena *arena;
    Covers covers;
    ARRAY(FaceColumn) faces;
    EdgeArray edges; /* those of the hull are first, and counter-clockwise */
    Map known, numbers;
    RealArray values;     /* by face */
    RealArray shares;     /* by edge: its value, in [0, 1] */
    RealArray potentials; /* by edge: what its first dart has above half of its cost */
    RealArray slacks;     /* by dart: a value beside it that no triangle supplies */
    double *prices;       /* by spot */
} WorkingSet;

/* With the edges of the hull, and no triangle. The first spots are those along this axis. */
minstab_status working_open(Arena *arena, const Problem *problem, int axis, WorkingSet *set);

bool working_has(const WorkingSet *set, Triangle triangle);
/* Appends the triangle if it is new, and its new edges. */
minstab_status working_add(WorkingSet *set, Triangle triangle, double value);
/* Removes the faces that are `unwanted`, and the inner edges that are left without one. */
minstab_status working_remove(WorkingSet *set, const bool *unwanted);

/* Sets the values of the first axis's spots outside the hull to 0. */
void working_clear_outer_spots(const WorkingSet *set, int64_t *by_spot);

/* Negative if the edge is not in the set. */
static inline int32_t working_dart(const WorkingSet *set, int32_t from, int32_t to) {
    int32_t edge = map_get(&set->numbers, edge_key(from, to));
    return edge < 0 ? edge : 2 * edge + (set->edges.items[edge].a != from);
}

/* The latest iterate, until the set changes. */
static inline Fractional working_fraction(const WorkingSet *set) {
    return (Fractional){set->edges, set->shares};
}

#endif
