#include "geometry/mesh.h"

#include "base/graph.h"
#include "base/sort.h"
#include "geometry/slowdown.h"

enum {
    TEST_TICKS = 30
};

minstab_status mesh_new(Arena *arena, const Plane *plane, Mesh *mesh) {
    size_t darts = 6 * (size_t)plane->n;
    *mesh = (Mesh){.plane = plane,
                   .darts = NEW(arena, Dart, darts),
                   .leaving = NEW(arena, int32_t, plane->n),
                   .outer = NEW(arena, bool, darts)};
    return mesh->darts && mesh->leaving && mesh->outer ? MINSTAB_OK : MINSTAB_ERROR_MEMORY;
}

/* Counter-clockwise, starting just after straight down. */
static int compare_darts(const void *data, int32_t first, int32_t second) {
    const Mesh *mesh = data;
    int32_t centre = mesh_from(mesh, first), a = mesh_to(mesh, first), b = mesh_to(mesh, second);
    int halves = compare_points(mesh->plane, b, centre) - compare_points(mesh->plane, a, centre);
    return halves != 0 ? halves : -orientation(mesh->plane, centre, a, b);
}

static minstab_status link_rings(Arena *scratch, Mesh *mesh, const Edge *edges) {
    int32_t n = mesh->plane->n, *ring = NEW(scratch, int32_t, 2 * (size_t)n);
    TRY(arena_status(scratch));
    Graph graph;
    TRY(graph_new(scratch, n, edges, (size_t)mesh->edge_count, &graph));
    for (int32_t point = 0; point < n; point++) {
        int32_t degree = graph.first[point + 1] - graph.first[point];
        for (int32_t i = 0; i < degree; i++) {
            int32_t edge = graph.arcs[graph.first[point] + i].edge;
            ring[i] = 2 * edge + (edges[edge].b == point);
        }
        sort_items_with(ring, ring + n, (size_t)degree, compare_darts, mesh);
        for (int32_t i = 0, last = degree - 1; i < degree; last = i++) {
            mesh->darts[ring[last]].next = ring[i];
            mesh->darts[ring[i]].previous = ring[last];
        }
    }
    mesh_finish(mesh);
    return MINSTAB_OK;
}

minstab_status mesh_assign(Mesh *mesh, const Edge *edges, int32_t count) {
    mesh->edge_count = count;
    for (size_t edge = 0; edge < (size_t)count; edge++) {
        mesh->darts[2 * edge].from = edges[edge].a;
        mesh->darts[2 * edge + 1].from = edges[edge].b;
    }
    Arena scratch = {0};
    minstab_status status = link_rings(&scratch, mesh, edges);
    arena_free(&scratch);
    return status;
}

void mesh_finish(Mesh *mesh) {
    int32_t start = 0;
    for (int32_t dart = 0; dart < 2 * mesh->edge_count; dart++) {
        mesh->leaving[mesh_from(mesh, dart)] = dart;
        mesh->outer[dart] = false;
        if (mesh->plane->rank[0][mesh_from(mesh, dart)] == 0)
            start = dart;
    }
    /* A leftmost point is on the hull, where one angle is not below a half turn. */
    while (orientation(mesh->plane, mesh_from(mesh, start), mesh_to(mesh, start),
                       mesh_apex(mesh, start)) > 0)
        start = mesh->darts[start].next;
    for (int32_t dart = start; !mesh->outer[dart]; dart = mesh_onward(mesh, dart))
        mesh->outer[dart] = true;
}

void mesh_edges(const Mesh *mesh, Edge *edges) {
    for (int32_t edge = 0; edge < mesh->edge_count; edge++)
        edges[edge] = mesh_edge(mesh, edge);
}

void mesh_flip(Mesh *mesh, int32_t edge) {
    int32_t dart = 2 * edge;
    int32_t before[2] = {mesh->darts[dart].previous ^ 1, mesh->darts[dart + 1].previous ^ 1};
    for (int end = 0; end < 2; end++) {
        mesh->leaving[mesh_from(mesh, dart + end)] = before[end] ^ 1;
        mesh_unlink(mesh, dart + end);
    }
    for (int end = 0; end < 2; end++)
        mesh_link(mesh, dart + end, mesh->darts[before[end]].previous);
}

minstab_status mesh_flip_all(Mesh *mesh, FlipTest wanted, const void *data, Budget *budget) {
    Arena arena = {0};
    int32_t *stack = NEW(&arena, int32_t, mesh->edge_count), count = 0;
    bool *waiting = NEW(&arena, bool, mesh->edge_count);
    minstab_status status = arena_status(&arena);
    for (; status == MINSTAB_OK && count < mesh->edge_count; count++) {
        stack[count] = count;
        waiting[count] = true;
    }
    while (count > 0 && budget_spend(budget, TEST_TICKS * plane_slowdown(mesh->plane))) {
        int32_t edge = stack[--count];
        waiting[edge] = false;
        if (mesh_on_hull(mesh, edge) || !wanted(mesh, edge, data))
            continue;
        mesh_flip(mesh, edge);
        for (int side = 0; side < 4; side++) {
            int32_t neighbour = mesh_around(mesh, edge, side);
            if (!waiting[neighbour])
                stack[count++] = neighbour;
            waiting[neighbour] = true;
        }
    }
    arena_free(&arena);
    return status;
}

/* The dart from a that points at b, or else has the segment inside the triangle on its left. */
static int32_t find_wedge(const Mesh *mesh, Edge segment, uint64_t *steps) {
    const Plane *plane = mesh->plane;
    int32_t a = segment.a, dart = mesh->leaving[a];
    int forwards = compare_points(plane, a, segment.b);
    int side = orientation(plane, a, segment.b, mesh_to(mesh, dart));
    for (;; dart = mesh->darts[dart].next, ++*steps) {
        if (side == 0 && compare_points(plane, a, mesh_to(mesh, dart)) == forwards)
            return dart;
        int next_side = orientation(plane, a, segment.b, mesh_apex(mesh, dart));
        if (side < 0 && next_side > 0 && !mesh->outer[dart])
            return dart;
        side = next_side;
    }
}

int32_t mesh_trace(const Mesh *mesh, Edge segment, const bool *fixed, int32_t most,
                   int32_t *crossed, uint64_t *steps) {
    int32_t dart = crossed[0] = find_wedge(mesh, segment, steps);
    if (orientation(mesh->plane, segment.a, segment.b, mesh_to(mesh, dart)) == 0)
        return mesh_to(mesh, dart) == segment.b ? 0 : -1;
    dart = mesh_onward(mesh, dart);
    for (int32_t count = 0; count < most && !(fixed && fixed[dart / 2]); ++*steps) {
        crossed[count++] = dart;
        int32_t beyond = mesh_apex(mesh, dart ^ 1);
        if (beyond == segment.b)
            return count;
        int side = orientation(mesh->plane, segment.a, segment.b, beyond);
        if (side == 0)
            break;
        dart = side > 0 ? mesh->darts[dart].previous : mesh->darts[dart ^ 1].next ^ 1;
    }
    return -1;
}
