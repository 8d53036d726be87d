#include "structures/triangulation/block_mesh.h"

enum {
    FOREIGN = -1
};

minstab_status shared_mesh_new(Arena *arena, const Plane *plane, const Edge *edges, int32_t count,
                               SharedMesh *shared) {
    shared->place = NEW(arena, int32_t, count);
    TRY(arena_status(arena));
    TRY(mesh_new(arena, plane, &shared->mesh));
    return mesh_assign(&shared->mesh, edges, count);
}

void shared_mesh_assign(SharedMesh *shared, const Partition *partition) {
    shared->items = partition->items;
    for (int32_t place = 0; place < shared->mesh.edge_count; place++)
        shared->place[partition->items[place]] = place;
}

static int32_t own_dart(const SharedMesh *shared, const Block *block, int32_t dart) {
    int64_t edge = shared->place[dart / 2] - (block->items - shared->items);
    return edge >= 0 && edge < block->item_count ? 2 * (int32_t)edge + dart % 2 : FOREIGN;
}

static int32_t whole_dart(const Block *block, int32_t dart) {
    return 2 * block->items[dart / 2] + dart % 2;
}

minstab_status block_mesh_new(Arena *arena, const SharedMesh *shared, const Block *block, Mesh *mesh) {
    Plane *plane = NEW(arena, Plane, 1);
    int32_t darts = 2 * block->item_count;
    *mesh = (Mesh){plane, block->item_count, NEW(arena, Dart, darts),
                   NEW(arena, int32_t, block->point_count), NEW(arena, bool, darts)};
    TRY(arena_status(arena));
    for (int32_t dart = 0; dart < darts; dart++) {
        Dart whole = shared->mesh.darts[whole_dart(block, dart)];
        Edge edge = block->edges[dart / 2];
        mesh->darts[dart] = (Dart){dart % 2 ? edge.b : edge.a, own_dart(shared, block, whole.next),
                                   own_dart(shared, block, whole.previous)};
    }
    for (int32_t dart = 0; dart < darts; dart++)
        mesh->outer[dart] = shared->mesh.outer[whole_dart(block, dart)] ||
                            mesh->darts[dart].next == FOREIGN || mesh_onward(mesh, dart) == FOREIGN;
    return plane_gather(arena, shared->mesh.plane, block->points, block->point_count, 1, plane);
}

void block_mesh_store(const Mesh *mesh, const Block *block, SharedMesh *shared) {
    for (int32_t dart = 0; dart < 2 * mesh->edge_count; dart++) {
        Dart own = mesh->darts[dart], *whole = &shared->mesh.darts[whole_dart(block, dart)];
        whole->from = block->points[own.from];
        whole->next = own.next == FOREIGN ? whole->next : whole_dart(block, own.next);
        whole->previous = own.previous == FOREIGN ? whole->previous : whole_dart(block, own.previous);
    }
}
