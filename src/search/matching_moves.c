/* Matchings change along alternating cycles. A cycle grows by random candidates for as long as its
 * price stays within the allowance, as in the heuristic of Lin and Kernighan. */
#include "search/candidates.h"
#include "search/greedy.h"
#include "search/moves.h"

enum {
    DRAW_TICKS = 15
};

static const double MOST_MISSES = 4;

typedef struct {
    int32_t mate, slot;
} Partner;

static minstab_status open_matching(Engine *engine, void **state) {
    *state = NEW(&engine->arena, Partner, engine->problem->n);
    return arena_status(&engine->arena);
}

static void note_edge(Partner *partners, Edge edge, int32_t slot) {
    partners[edge.a] = (Partner){edge.b, slot};
    partners[edge.b] = (Partner){edge.a, slot};
}

static minstab_status load_matching(void *state, Engine *engine) {
    for (int32_t slot = 0; slot < engine->problem->edge_count; slot++)
        note_edge(state, engine->edges[slot], slot);
    return MINSTAB_OK;
}

static bool has_slot(const Move *move, int32_t slot) {
    bool found = false;
    for (int i = 0; i < move->count; i++)
        found |= move->slot[i] == slot;
    return found;
}

static void attempt_cycle(void *state, Engine *engine, int32_t slot) {
    Partner *partners = state;
    Edge edge = engine->edges[slot];
    int32_t start = random_bits(&engine->random) & 1 ? edge.a : edge.b;
    int32_t tip = partners[start].mate;
    double price = -engine_price(engine, start, tip);
    Move move = {.count = 1, .slot = {slot}};
    for (int misses = 0; misses < MOST_MISSES && move.count < MOST_MOVED;) {
        int32_t next = candidates_draw(engine, tip);
        double joined = price + engine_price(engine, tip, next);
        engine->ticks += DRAW_TICKS;
        if (joined > engine->allowance || has_slot(&move, partners[next].slot)) {
            misses++;
            continue;
        }
        move.added[move.count - 1] = (Edge){tip, next};
        tip = partners[next].mate;
        price = joined - engine_price(engine, next, tip);
        move.slot[move.count] = partners[next].slot;
        move.added[move.count++] = (Edge){tip, start};
        if (price + engine_price(engine, tip, start) <= engine->allowance &&
            engine_try(engine, &move)) {
            for (int i = 0; i < move.count; i++)
                note_edge(partners, move.added[i], move.slot[i]);
            return;
        }
    }
}

const MoveKind MATCHING_MOVES = {open_matching, load_matching, attempt_cycle, greedy_structure,
                                 true};
