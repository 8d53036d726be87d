/* The floor of a spot (see covers.h) along the first axis is the least side sum of an empty
 * triangle that covers it. No side is negative here, so only cheap neighbours can set a floor, and
 * the triangles are never all listed. docs/certificates-triangulations.md has the rule. */
#ifndef STRUCTURES_TRIANGULATION_BOUNDS_FLOORS_H
#define STRUCTURES_TRIANGULATION_BOUNDS_FLOORS_H

#include "crossing/range_set.h"
#include "structures/triangulation/bounds/working_set.h"

/* The sum of no triangle. */
#define NO_SUM ((int64_t)1 << 58)

/* A triangle at a spot, by its other two corners, counter-clockwise. */
typedef struct {
    int64_t sum;
    Edge base;
} SpotTriangle;

/* For each spot, so many triangles outside the set are wanted, with a sum that is less than the
 * share `margin` above the floor. */
typedef struct {
    int count;
    double margin;
    int32_t neighbours; /* of each point, in the first pass */
} FloorDemand;

typedef struct {
    const WorkingSet *set;
    RangeSet *ranges;     /* under even whole weights */
    const int64_t *sides; /* by dart of the set; any other edge gives half of its cost to each */
    bool uneven;          /* some edge of the set does not */
    FloorDemand demand;
} FloorQuery;

typedef struct {
    int128 total;        /* the sum of the floors is at least this */
    int128 gained;       /* the least sums are so much below those of the set's triangles */
    int64_t *least;      /* by spot: the least sum that was found */
    SpotTriangle *cheap; /* as demanded for each spot, by rising sum, and filled up with NO_SUM */
} Floors;

static inline int64_t face_sum(const int64_t *sides, const FaceColumn *face) {
    return sides[face->darts[0]] + sides[face->darts[1]] + sides[face->darts[2]];
}

minstab_status floors_find(Arena *arena, const FloorQuery *query, Budget *budget, Floors *floors);

#endif
