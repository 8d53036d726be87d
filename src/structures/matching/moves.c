/* Matchings change along alternating cycles. A cycle grows by random candidates for as long as its
 * price stays within the allowance, as in the heuristic of Lin and Kernighan. */
#include "search/moves.h"
#include "search/candidates.h"
#include "structures/matching/parts.h"

enum {
    STEP_TICKS = 25,
    DRAW_TICKS = 10
};

static const double MOST_DRAWS = 8;
static const double CLOSING_SHARE = 0.5; /* of the closing edge's price, in choosing */

typedef struct {
    int32_t mate, slot;
} Partner;

static minstab_status open_matching(Annealer *annealer, void **state) {
    *state = NEW(&annealer->arena, Partner, annealer->n);
    return arena_status(&annealer->arena);
}

static void note_edge(Partner *partners, Edge edge, int32_t slot) {
    partners[edge.a] = (Partner){edge.b, slot};
    partners[edge.b] = (Partner){edge.a, slot};
}

static minstab_status load_matching(void *state, Annealer *annealer) {
    for (int32_t slot = 0; slot < annealer->edge_count; slot++)
        note_edge(state, annealer->edges[slot], slot);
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
} AlternatingPath;

/* Of a few candidates, the one that leaves the path cheapest and nearest to closing; -1 if all are
 * too dear. */
static int32_t choose_next(const Partner *partners, Annealer *annealer, AlternatingPath path,
                           int draws) {
    int32_t best = -1;
    double least = INFINITY;
    for (int i = 0; i < draws; i++) {
        int32_t next = candidates_draw(annealer, path.tip), mate = partners[next].mate;
        double joined = path.price + annealer_price(annealer, path.tip, next);
        double score = joined - annealer_price(annealer, next, mate) +
                       CLOSING_SHARE * annealer_price(annealer, mate, path.start);
        bool better = (score < least) & (joined <= annealer->allowance) & (mate != path.tip) &
                      (next != path.start);
        best += (next - best) & -(int32_t)better;
        least = better ? score : least;
    }
    annealer->ticks += STEP_TICKS + DRAW_TICKS * (uint64_t)draws;
    return best;
}

static void attempt_cycle(void *state, Annealer *annealer, int32_t slot) {
    Partner *partners = state;
    Edge edge = annealer->edges[slot];
    int32_t start = random_bits(&annealer->random) & 1 ? edge.a : edge.b;
    AlternatingPath path = {start, partners[start].mate, -annealer_price(annealer, edge.a, edge.b)};
    Move move = {.count = 1, .slot = {slot}};
    int draws = 1 + random_below(&annealer->random, (int32_t)MOST_DRAWS);
    while (move.count < MOST_MOVED) {
        int32_t next = choose_next(partners, annealer, path, draws);
        if (next < 0 || has_slot(&move, partners[next].slot))
            return;
        int32_t mate = partners[next].mate;
        move.added[move.count - 1] = (Edge){path.tip, next};
        move.slot[move.count] = partners[next].slot;
        move.added[move.count++] = (Edge){mate, start};
        path.price +=
            annealer_price(annealer, path.tip, next) - annealer_price(annealer, next, mate);
        path.tip = mate;
        if (path.price + annealer_price(annealer, mate, start) <= annealer->allowance &&
            annealer_try(annealer, &move)) {
            for (int i = 0; i < move.count; i++)
                note_edge(partners, move.added[i], move.slot[i]);
            return;
        }
    }
}

const MoveKind MATCHING_MOVES = {.open = open_matching,
                                 .load = load_matching,
                                 .attempt = attempt_cycle,
                                 .needs_candidates = true};
