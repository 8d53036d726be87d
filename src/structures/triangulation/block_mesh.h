/* A triangulation whose edges are shared among blocks. A block flips only between triangles whose
 * edges are all its own. That changes no dart of another block's edges, so threads need no lock. */
#ifndef STRUCTURES_TRIANGULATION_BLOCK_MESH_H
#define STRUCTURES_TRIANGULATION_BLOCK_MESH_H

#include "crossing/partition.h"
#include "geometry/mesh.h"

typedef struct {
    Mesh mesh;
    const int32_t *items; /* of the sweep's partition */
    int32_t *place;       /* by edge: its place among those */
} SharedMesh;

minstab_status shared_mesh_new(Arena *arena, const Plane *plane, const Edge *edges, int32_t count,
                               SharedMesh *shared);
void shared_mesh_assign(SharedMesh *shared, const Partition *partition);

/* The block's part as a mesh of its own, in its own numbers. A triangle with another block's edge
 * counts as outside. */
minstab_status block_mesh_new(Arena *arena, const SharedMesh *shared, const Block *block, Mesh *mesh);
void block_mesh_store(const Mesh *mesh, const Block *block, SharedMesh *shared);

#endif
