/* A triangulation whose edges are shared among blocks. A triangle belongs to the block that has at
 * least two of its edges, and a block flips only between its own triangles. That changes no link of
 * another's triangles, so threads need no lock. */
#ifndef STRUCTURES_TRIANGULATION_BLOCK_MESH_H
#define STRUCTURES_TRIANGULATION_BLOCK_MESH_H

#include "crossing/partition.h"
#include "geometry/mesh.h"

typedef struct {
    Mesh mesh;
    const int32_t *items; /* of the sweep's partition */
    int32_t *place;       /* by edge: its place among those */
    bool *owns_left;      /* by dart: the triangle on its left belongs to the block of its edge */
} SharedMesh;

minstab_status shared_mesh_new(Arena *arena, const Plane *plane, const Edge *edges, int32_t count,
                               SharedMesh *shared);
minstab_status shared_mesh_assign(SharedMesh *shared, const Partition *partition, Budget *budget);

/* The block's triangles, in its own numbers; all else counts as outside. The block's edges come
 * first, and then the other edges of its triangles. */
typedef struct {
    Mesh mesh;
    int32_t *whole; /* by dart: its number in the shared mesh */
} BlockMesh;

minstab_status block_mesh_new(Arena *arena, const SharedMesh *shared, const Block *block,
                              BlockMesh *own);
void block_mesh_store(const BlockMesh *own, const Block *block, SharedMesh *shared);

#endif
