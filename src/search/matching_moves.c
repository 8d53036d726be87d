/* Matchings change along alternating cycles. A cycle grows by random candidates for as long as its
 * price stays within the allowance, as in the heuristic of Lin and Kernighan. */
#include "search/candidates.h"
#include "search/first.h"
#include "search/moves.h"

enum {
    STEP_TICKS = 25,
    DRAW_TICKS = 10
};

static const double MOST_DRAWS = 8;
static const double CLOSING_SHARE = 0.5; /* of the closing edge's price, in choosing */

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

/* An alternating path from `start` to `tip`, both unmatched. */
typedef struct {
    int32_t start, tip;
    double price;
} Path;

/* Of a few candidates, the one that leaves the path cheapest and nearest to closing; -1 if all are
 * too dear. */
static int32_t choose_next(const Partner *partners, Engine *engine, Path path, int draws) {
    int32_t best = -1;
    double least = INFINITY;
    for (int i = 0; i < draws; i++) {
        int32_t next = candidates_draw(engine, path.tip), mate = partners[next].mate;
        double joined = path.price + engine_price(engine, path.tip, next);
        double score = joined - engine_price(engine, next, mate) +
                       CLOSING_SHARE * engine_price(engine, mate, path.start);
        bool better = (score < least) & (joined <= engine->allowance) & (mate != path.tip) &
                      (next != path.start);
        best += (next - best) & -(int32_t)better;
        least = better ? score : least;
    }
    engine->ticks += STEP_TICKS + DRAW_TICKS * (uint64_t)draws;
    return best;
}

static void attempt_cycle(void *state, Engine *engine, int32_t slot) {
    Partner *partners = state;
    Edge edge = engine->edges[slot];
    int32_t start = random_bits(&engine->random) & 1 ? edge.a : edge.b;
    Path path = {start, partners[start].mate, -engine_price(engine, edge.a, edge.b)};
    Move move = {.count = 1, .slot = {slot}};
    int draws = 1 + random_below(&engine->random, (int32_t)MOST_DRAWS);
    while (move.count < MOST_MOVED) {
        int32_t next = choose_next(partners, engine, path, draws);
        if (next < 0 || has_slot(&move, partners[next].slot))
            return;
        int32_t mate = partners[next].mate;
        move.added[move.count - 1] = (Edge){path.tip, next};
        move.slot[move.count] = partners[next].slot;
        move.added[move.count++] = (Edge){mate, start};
        path.price += engine_price(engine, path.tip, next) - engine_price(engine, next, mate);
        path.tip = mate;
        if (path.price + engine_price(engine, mate, start) <= engine->allowance &&
            engine_try(engine, &move)) {
            for (int i = 0; i < move.count; i++)
                note_edge(partners, move.added[i], move.slot[i]);
            return;
        }
    }
}

const MoveKind MATCHING_MOVES = {open_matching, load_matching, attempt_cycle, first_with_edges,
                                 true};
