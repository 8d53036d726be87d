/* Triangulations move by chains of flips. An edge's slot is its number in the mesh. */
#include "geometry/mesh.h"
#include "geometry/slowdown.h"
#include "search/moves.h"
#include "structures/triangulation.h"

enum {
    LONGEST = 4,
    LOOK_TICKS = 12,
    FLIP_TICKS = 10,
    LOAD_TICKS = 50
};

/* Of the refused chains, this share tries one more flip. */
static const double LONGER_SHARE = 0.4;

static minstab_status open_mesh(Engine *engine, void **state) {
    Mesh *mesh = *state = NEW(&engine->arena, Mesh, 1);
    TRY(arena_status(&engine->arena));
    return mesh_new(&engine->arena, &engine->problem->plane, mesh);
}

static minstab_status load_mesh(void *state, Engine *engine) {
    engine->ticks += LOAD_TICKS * plane_slowdown(&engine->problem->plane) *
                     (uint64_t)engine->problem->edge_count;
    return mesh_assign(state, engine->edges, engine->problem->edge_count);
}

static bool is_moved(const Move *move, int32_t edge) {
    for (int i = 0; i < move->count; i++)
        if (move->slot[i] == edge)
            return true;
    return false;
}

/* Of the four edges around this one, that whose flip is cheapest; -1 if none can be flipped. */
static int32_t best_follower(const Mesh *mesh, Engine *engine, const Move *move, int32_t edge) {
    int32_t best = -1;
    double least = INFINITY;
    for (int side = 0; side < 4; side++) {
        int32_t other = mesh_around(mesh, edge, side);
        Edge old = mesh_edge(mesh, other), new = mesh_flipped(mesh, other);
        double price = engine_price(engine, new.a, new.b) - engine_price(engine, old.a, old.b);
        if (price < least && !is_moved(move, other) && mesh_can_flip(mesh, other)) {
            least = price;
            best = other;
        }
    }
    engine->ticks += LOOK_TICKS * plane_slowdown(mesh->plane) * 4;
    return best;
}

static void attempt(void *state, Engine *engine, int32_t slot) {
    Mesh *mesh = state;
    Move move;
    move.count = 0;
    engine->ticks += LOOK_TICKS * plane_slowdown(mesh->plane);
    for (int32_t edge = mesh_can_flip(mesh, slot) ? slot : -1; edge >= 0;) {
        move.slot[move.count] = edge;
        move.added[move.count++] = mesh_flipped(mesh, edge);
        if (engine_try(engine, &move)) {
            mesh_flip(mesh, edge);
            return;
        }
        if (move.count == LONGEST || random_unit(&engine->random) > LONGER_SHARE) {
            move.count--;
            break;
        }
        mesh_flip(mesh, edge);
        engine->ticks += 2 * (uint64_t)FLIP_TICKS;
        edge = best_follower(mesh, engine, &move, edge);
    }
    while (move.count > 0)
        mesh_flip(mesh, move.slot[--move.count]);
}

const MoveKind FLIP_MOVES = {open_mesh, load_mesh, attempt, triangulation_greedy, false};
