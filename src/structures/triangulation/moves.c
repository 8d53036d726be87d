/* Triangulations move by chains of flips. An edge's slot is its number in the mesh, which is the
 * first member of the state. */
#include "search/moves.h"
#include "geometry/mesh.h"
#include "geometry/slowdown.h"
#include "structures/triangulation/block_mesh.h"
#include "structures/triangulation/parts.h"

enum {
    LONGEST = 4,
    LOOK_TICKS = 12,
    FLIP_TICKS = 10,
    LOAD_TICKS = 50,
    COPY_TICKS = 15
};

/* Of the refused chains, this share tries one more flip. */
static const double LONGER_SHARE = 0.4;

static minstab_status open_mesh(Annealer *annealer, void **state) {
    BlockMesh *own = *state = NEW(&annealer->arena, BlockMesh, 1);
    TRY(arena_status(&annealer->arena));
    return annealer->block ? MINSTAB_OK
                           : mesh_new(&annealer->arena, annealer->problem->plane, &own->mesh);
}

static minstab_status load_mesh(void *state, Annealer *annealer) {
    if (annealer->block) {
        annealer->ticks += 2 * (uint64_t)COPY_TICKS * (uint64_t)annealer->edge_count;
        return block_mesh_new(&annealer->arena, annealer->shared, annealer->block, state);
    }
    annealer->ticks +=
        LOAD_TICKS * plane_slowdown(annealer->problem->plane) * (uint64_t)annealer->edge_count;
    return mesh_assign(state, annealer->edges, annealer->edge_count);
}

static bool is_moved(const Move *move, int32_t edge) {
    for (int i = 0; i < move->count; i++)
        if (move->slot[i] == edge)
            return true;
    return false;
}

/* Of the four edges around this one, that whose flip is cheapest; -1 if none can be flipped. */
static int32_t best_follower(const Mesh *mesh, Annealer *annealer, const Move *move, int32_t edge) {
    int32_t best = -1;
    double least = INFINITY;
    for (int side = 0; side < 4; side++) {
        int32_t other = mesh_around(mesh, edge, side);
        if (mesh_on_hull(mesh, other))
            continue;
        Edge old = mesh_edge(mesh, other), new = mesh_flipped(mesh, other);
        double price =
            annealer_price(annealer, new.a, new.b) - annealer_price(annealer, old.a, old.b);
        if (price < least && !is_moved(move, other) && mesh_can_flip(mesh, other)) {
            least = price;
            best = other;
        }
    }
    annealer->ticks += LOOK_TICKS * plane_slowdown(mesh->plane) * 4;
    return best;
}

static void attempt(void *state, Annealer *annealer, int32_t slot) {
    Mesh *mesh = state;
    Move move;
    move.count = 0;
    annealer->ticks += LOOK_TICKS * plane_slowdown(mesh->plane);
    for (int32_t edge = mesh_can_flip(mesh, slot) ? slot : -1; edge >= 0;) {
        move.slot[move.count] = edge;
        move.added[move.count++] = mesh_flipped(mesh, edge);
        if (annealer_try(annealer, &move)) {
            mesh_flip(mesh, edge);
            return;
        }
        if (move.count == LONGEST || random_unit(&annealer->random) > LONGER_SHARE) {
            move.count--;
            break;
        }
        mesh_flip(mesh, edge);
        annealer->ticks += 2 * (uint64_t)FLIP_TICKS;
        edge = best_follower(mesh, annealer, &move, edge);
    }
    while (move.count > 0)
        mesh_flip(mesh, move.slot[--move.count]);
}

static minstab_status share_mesh(Arena *arena, const Problem *problem, const Edge *edges,
                                 Budget *budget, void **shared) {
    *shared = NEW(arena, SharedMesh, 1);
    TRY(arena_status(arena));
    TRY(budget_charge(budget,
                      LOAD_TICKS * plane_slowdown(problem->plane) * (uint64_t)problem->edge_count));
    return shared_mesh_new(arena, problem->plane, edges, problem->edge_count, *shared);
}

static minstab_status begin_sweep(void *shared, const Edge *edges, const Partition *partition,
                                  Budget *budget) {
    (void)edges;
    return shared_mesh_assign(shared, partition, budget);
}

static minstab_status store_mesh(void *state, Annealer *annealer, bool *is_kept) {
    block_mesh_store(state, annealer->block, annealer->shared);
    *is_kept = true;
    return MINSTAB_OK;
}

const MoveKind FLIP_MOVES = {.open = open_mesh,
                             .load = load_mesh,
                             .attempt = attempt,
                             .share = share_mesh,
                             .begin_sweep = begin_sweep,
                             .store = store_mesh};
