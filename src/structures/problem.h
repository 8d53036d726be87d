/* One of the twelve problems, on the points that it uses. */
#ifndef STRUCTURES_PROBLEM_H
#define STRUCTURES_PROBLEM_H

#include "geometry/points.h"
#include "lines/count.h"

/* Lives in its arena, and is read-only once made. */
typedef struct {
    minstab_structure structure;
    /* For matchings family.crossing is false: on distinct points their two forms agree. */
    Family family;
    Plane plane; /* the points in use, along a space-filling curve in rank space */
    int32_t n;
    int32_t edge_count;   /* of every such structure */
    int32_t *file_number; /* of each point in use */
    int32_t *number;      /* of each point of the file; -1 if it is omitted */
    IntArray omitted;     /* file numbers, rising */
    IntArray hull;        /* for triangulations: see convex_hull */
} Problem;

/* Takes the lines and the measure from the context (average counts as stabbing), and gives notice
 * of omitted points. Refuses an empty set, and a triangulation of points on one line. */
minstab_status problem_new(minstab_context *context, Arena *arena, const minstab_points *points,
                           minstab_structure structure, const Problem **problem);

#endif
