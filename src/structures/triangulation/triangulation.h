/* Triangulations as lists of edges and of triangles. */
#ifndef STRUCTURES_TRIANGULATION_TRIANGULATION_H
#define STRUCTURES_TRIANGULATION_TRIANGULATION_H

#include "model/problem.h"

extern const StructureKind TRIANGULATION;

/* These three fill problem->edge_count edges. */
minstab_status triangulation_delaunay(const Problem *problem, Edge *edges);
/* The family needs `heights`. */
minstab_status triangulation_along_cuts(const Problem *problem, Budget *budget, Edge *edges);
/* Takes each wanted edge in turn unless it crosses an earlier one or runs over a point, and
 * completes those to a triangulation. If it is stopped, it has taken fewer, and still completes. */
minstab_status triangulation_greedy(const Problem *problem, const Edge *wanted, size_t count,
                                    Budget *budget, Edge *edges);

/* The triangles of a valid triangulation. */
minstab_status triangulation_faces(const Problem *problem, const Edge *edges, Arena *arena,
                                   TriangleArray *faces);

#endif
