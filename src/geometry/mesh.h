/* A plane graph as rings of darts. Edge e has the darts 2e and 2e + 1, one leaving each end, and
 * keeps its number when it is flipped. */
#ifndef GEOMETRY_MESH_H
#define GEOMETRY_MESH_H

#include "base/budget.h"
#include "geometry/plane.h"

typedef struct {
    int32_t from;
    int32_t next, previous; /* about `from`: counter-clockwise, and clockwise */
} Dart;

typedef struct {
    const Plane *plane;
    int32_t edge_count;
    Dart *darts;
    /* Of a finished triangulation: */
    int32_t *leaving; /* by point, one of its darts */
    bool *outer;      /* by dart: the outside of the hull is on its left */
} Mesh;

/* Room for any triangulation of the plane's points, with no edge yet. */
minstab_status mesh_new(Arena *arena, const Plane *plane, Mesh *mesh);
/* Makes it the given valid triangulation. */
minstab_status mesh_assign(Mesh *mesh, const Edge *edges, int32_t count);
/* Fills in `leaving` and `outer`, once the rings are those of a triangulation. */
void mesh_finish(Mesh *mesh);
void mesh_edges(const Mesh *mesh, Edge *edges);

static inline int32_t mesh_from(const Mesh *mesh, int32_t dart) {
    return mesh->darts[dart].from;
}

static inline int32_t mesh_to(const Mesh *mesh, int32_t dart) {
    return mesh->darts[dart ^ 1].from;
}

static inline Edge mesh_edge(const Mesh *mesh, int32_t edge) {
    return (Edge){mesh_from(mesh, 2 * edge), mesh_to(mesh, 2 * edge)};
}

/* The following dart around the face on the left. */
static inline int32_t mesh_onward(const Mesh *mesh, int32_t dart) {
    return mesh->darts[dart ^ 1].previous;
}

/* The third corner of the triangle on the left. */
static inline int32_t mesh_apex(const Mesh *mesh, int32_t dart) {
    return mesh_to(mesh, mesh->darts[dart].next);
}

/* The four other edges of the two triangles at an inner edge, for `side` from 0 to 3. */
static inline int32_t mesh_around(const Mesh *mesh, int32_t edge, int side) {
    const Dart *dart = &mesh->darts[2 * edge + side / 2];
    return (side % 2 ? dart->next : dart->previous) / 2;
}

static inline bool mesh_on_hull(const Mesh *mesh, int32_t edge) {
    return mesh->outer[2 * (size_t)edge] || mesh->outer[2 * (size_t)edge + 1];
}

/* Puts the dart into the ring of `before`, next after it. */
static inline void mesh_link(Mesh *mesh, int32_t dart, int32_t before) {
    Dart *darts = mesh->darts;
    darts[dart] = (Dart){darts[before].from, darts[before].next, before};
    darts[darts[dart].next].previous = darts[before].next = dart;
}

static inline void mesh_unlink(Mesh *mesh, int32_t dart) {
    Dart *darts = mesh->darts;
    darts[darts[dart].next].previous = darts[dart].previous;
    darts[darts[dart].previous].next = darts[dart].next;
}

/* The other diagonal of the two triangles at an inner edge. */
static inline Edge mesh_flipped(const Mesh *mesh, int32_t edge) {
    return (Edge){mesh_apex(mesh, 2 * edge + 1), mesh_apex(mesh, 2 * edge)};
}

/* Is it an inner edge whose two triangles form a strictly convex quadrilateral? */
static inline bool mesh_can_flip(const Mesh *mesh, int32_t edge) {
    if (mesh_on_hull(mesh, edge))
        return false;
    Edge old = mesh_edge(mesh, edge), other = mesh_flipped(mesh, edge);
    return orientation(mesh->plane, other.a, other.b, old.a) > 0 &&
           orientation(mesh->plane, other.a, other.b, old.b) < 0;
}

void mesh_flip(Mesh *mesh, int32_t edge);

typedef bool (*FlipTest)(const Mesh *mesh, int32_t edge, const void *data);

/* Flips inner edges while `wanted` asks for it and the budget lasts. It may look only at an edge's
 * two triangles, and must ask only for flips that are possible. */
minstab_status mesh_flip_all(Mesh *mesh, FlipTest wanted, const void *data, Budget *budget);

/* Follows the segment from a to b. Lists the edges that it crosses, in order, as the darts that
 * have a on their left, and returns their number. Returns -1 if it runs over a point, crosses an
 * edge that is `fixed` (may be NULL), or crosses more than `most`. If it returns 0, the segment is
 * the dart crossed[0]. Adds its steps to *steps. */
int32_t mesh_trace(const Mesh *mesh, Edge segment, const bool *fixed, int32_t most,
                   int32_t *crossed, uint64_t *steps);

#endif
