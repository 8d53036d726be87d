#include "structures/triangulation/block_mesh.h"

enum {
    FOREIGN = -1,
    EDGE_TICKS = 10
};

minstab_status shared_mesh_new(Arena *arena, const Plane *plane, const Edge *edges, int32_t count,
                               SharedMesh *shared) {
    shared->place = NEW(arena, int32_t, count);
    shared->owns_left = NEW(arena, bool, 2 * (size_t)count);
    TRY(arena_status(arena));
    TRY(mesh_new(arena, plane, &shared->mesh));
    return mesh_assign(&shared->mesh, edges, count);
}

static int32_t own_dart(const SharedMesh *shared, const Block *block, int32_t dart) {
    int64_t edge = shared->place[dart / 2] - (block->items - shared->items);
    return edge >= 0 && edge < block->item_count ? 2 * (int32_t)edge + dart % 2 : FOREIGN;
}

static int32_t whole_dart(const Block *block, int32_t dart) {
    return 2 * block->items[dart / 2] + dart % 2;
}

typedef struct {
    SharedMesh *shared;
    const Partition *partition;
} Assignment;

static minstab_status claim_triangles(void *data, size_t number, Arena *scratch, Budget *budget) {
    (void)scratch;
    const Assignment *assignment = data;
    SharedMesh *shared = assignment->shared;
    const Mesh *mesh = &shared->mesh;
    Block block = partition_block(assignment->partition, (int32_t)number);
    for (int32_t own = 0; own < 2 * block.item_count; own++) {
        int32_t dart = whole_dart(&block, own);
        shared->owns_left[dart] =
            !mesh->outer[dart] && (own_dart(shared, &block, mesh->darts[dart].next) != FOREIGN ||
                                   own_dart(shared, &block, mesh_onward(mesh, dart)) != FOREIGN);
    }
    return budget_charge(budget, EDGE_TICKS * (uint64_t)block.item_count);
}

minstab_status shared_mesh_assign(SharedMesh *shared, const Partition *partition, Budget *budget) {
    shared->items = partition->items;
    for (int32_t place = 0; place < shared->mesh.edge_count; place++)
        shared->place[partition->items[place]] = place;
    return parallel_jobs(budget, (size_t)partition->blocks, claim_triangles,
                         &(Assignment){shared, partition});
}

static void set_onward(Mesh *mesh, int32_t dart, int32_t onward) {
    mesh->darts[dart ^ 1].previous = onward;
    mesh->darts[onward].next = dart ^ 1;
}

/* Copies the triangle on the left of one of the block's darts. */
static void copy_triangle(const SharedMesh *shared, const Block *block, int32_t first,
                          BlockMesh *own) {
    Mesh *mesh = &own->mesh;
    int32_t whole[3] = {own->whole[first]}, darts[3] = {first};
    for (int side = 1; side < 3; side++) {
        whole[side] = mesh_onward(&shared->mesh, whole[side - 1]);
        darts[side] = own_dart(shared, block, whole[side]);
    }
    for (int side = 1; side < 3; side++) {
        if (darts[side] != FOREIGN)
            continue;
        int32_t dart = darts[side] = 2 * mesh->edge_count++;
        mesh->darts[dart].from = mesh_to(mesh, darts[side - 1]);
        mesh->darts[dart + 1].from = mesh_from(mesh, darts[(side + 1) % 3]);
        mesh->outer[dart + 1] = true;
        own->whole[dart] = whole[side];
    }
    for (int side = 0; side < 3; side++) {
        set_onward(mesh, darts[side], darts[(side + 1) % 3]);
        mesh->outer[darts[side]] = false;
    }
}

/* Each further edge comes with two darts of the block's own, so there are at most as many. */
minstab_status block_mesh_new(Arena *arena, const SharedMesh *shared, const Block *block,
                              BlockMesh *own) {
    Plane *plane = NEW(arena, Plane, 1);
    int32_t darts = 2 * block->item_count;
    *own = (BlockMesh){{plane, block->item_count, NEW(arena, Dart, 2 * darts),
                        NEW(arena, int32_t, block->point_count), NEW(arena, bool, 2 * darts)},
                       NEW(arena, int32_t, 2 * darts)};
    TRY(arena_status(arena));
    for (int32_t dart = 0; dart < darts; dart++) {
        Edge edge = block->edges[dart / 2];
        own->whole[dart] = whole_dart(block, dart);
        bool leaves_a = mesh_from(&shared->mesh, own->whole[dart]) == block->points[edge.a];
        own->mesh.darts[dart].from = leaves_a ? edge.a : edge.b;
        own->mesh.outer[dart] = true;
    }
    for (int32_t dart = 0; dart < darts; dart++)
        if (own->mesh.outer[dart] && shared->owns_left[own->whole[dart]])
            copy_triangle(shared, block, dart, own);
    return plane_gather(arena, shared->mesh.plane, block->points, block->point_count, 1, plane);
}

void block_mesh_store(const BlockMesh *own, const Block *block, SharedMesh *shared) {
    const Mesh *mesh = &own->mesh;
    for (int32_t dart = 0; dart < 2 * mesh->edge_count; dart++) {
        if (mesh->outer[dart])
            continue;
        set_onward(&shared->mesh, own->whole[dart], own->whole[mesh_onward(mesh, dart)]);
        if (!mesh->outer[dart ^ 1])
            shared->mesh.darts[own->whole[dart]].from = block->points[mesh_from(mesh, dart)];
    }
}
