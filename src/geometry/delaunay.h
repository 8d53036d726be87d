/* The Delaunay triangulation, exactly, in O(n log n). */
#ifndef GEOMETRY_DELAUNAY_H
#define GEOMETRY_DELAUNAY_H

#include "geometry/mesh.h"

/* Fills a new mesh. Its points are distinct, and not all on one line. */
minstab_status delaunay(Mesh *mesh);

#endif
