/* Paths change by sequential exchanges. One grows by random candidates for as long as its price
 * stays within the allowance, as in the heuristic of Lin and Kernighan, and is tried whenever it
 * closes to a single tour. Two edges give 2-opt; Or-opt moves are also proposed directly. */
#include "search/moves.h"
#include "search/candidates.h"
#include "structures/path/parts.h"
#include "structures/path/strands.h"
#include "structures/path/tour.h"

_Static_assert((int)MOST_MOVED <= (int)MOST_EXCHANGED, "the tour takes any move");

enum {
    STEP_TICKS = 25,
    DRAW_TICKS = 15,
    LOAD_TICKS = 25,
    CHECK_TICKS = 12 /* for each edge of an exchange */
};

/* Few draws make many attempts, and many draws better ones; from 1 to 8 the two about cancel. */
static const double MOST_DRAWS = 4;
static const double CLOSING_SHARE = 0.5; /* of the closing edge's price: it may yet be replaced */
static const double OR_OPT_SHARE = 0.3;  /* of the attempts; a chain seldom hits on such a move */
static const double LONGEST_OR_OPT = 3;  /* points, as Or has it */

static minstab_status open_path(Annealer *annealer, void **state) {
    *state = NEW(&annealer->arena, Tour, 1);
    TRY(arena_status(&annealer->arena));
    return tour_new(&annealer->arena, annealer->n, *state);
}

static minstab_status load_strands(Tour *tour, Annealer *annealer) {
    int32_t *ends = NEW(&annealer->arena, int32_t, annealer->n), count = 0;
    TRY(arena_status(&annealer->arena));
    for (const Edge *edge = annealer->edges; edge < annealer->edges + annealer->edge_count;
         edge++) {
        ends[edge->a]++;
        ends[edge->b]++;
    }
    for (int32_t point = 0; point < annealer->n; point++)
        if (ends[point] == 1)
            ends[count++] = point;
    TRY(strands_order(annealer->shared, annealer->block->points, ends, count));
    tour_load_strands(tour, annealer->edges, annealer->edge_count, ends);
    annealer->ticks += LOAD_TICKS * (uint64_t)annealer->n;
    return MINSTAB_OK;
}

static minstab_status load_path(void *state, Annealer *annealer) {
    if (annealer->block)
        return load_strands(state, annealer);
    tour_load(state, annealer->edges);
    return MINSTAB_OK;
}

/* One of the point's two neighbours, whose link may be removed. */
static int32_t draw_neighbour(const Tour *tour, Annealer *annealer, int32_t point) {
    const TourPoint *at = &tour->points[point];
    int side = (int)(random_bits(&annealer->random) & 1);
    return at->neighbour[side ^ (at->slot[side] == FIXED_SLOT)];
}

static double price(const Tour *tour, const Annealer *annealer, int32_t a, int32_t b) {
    return a == tour->depot || b == tour->depot ? 0 : annealer_price(annealer, a, b);
}

static bool try_exchange(Tour *tour, Annealer *annealer, const TourExchange *exchange) {
    annealer->ticks += CHECK_TICKS * (uint64_t)exchange->count;
    if (!tour_allows(tour, exchange))
        return false;
    Move move;
    move.count = tour_changes(tour, exchange, move.slot, move.added);
    if (!annealer_try(annealer, &move))
        return false;
    tour_apply(tour, exchange);
    annealer->ticks += tour->ticks;
    tour->ticks = 0;
    return true;
}

static bool removes(const TourExchange *exchange, int32_t a, int32_t b) {
    bool found = false;
    for (int end = 0; end < 2 * exchange->count; end++)
        found |= (exchange->end[end] == a) & (exchange->end[end ^ 1] == b);
    return found;
}

/* Adds an edge from the tip of the chain to one of a few candidates, and removes one there: the
 * pair that leaves the chain cheapest and nearest to closing. False if all are too dear. */
static bool extend(const Tour *tour, Annealer *annealer, int draws, TourExchange *chain,
                   double *total) {
    int32_t *end = chain->end + (ptrdiff_t)2 * chain->count, start = chain->end[0], tip = end[-1];
    double least = INFINITY, before = *total;
    annealer->ticks += STEP_TICKS + DRAW_TICKS * (uint64_t)draws;
    for (int i = 0; i < draws; i++) {
        int32_t next = candidates_draw(annealer, tip);
        double joined = before + annealer_price(annealer, tip, next);
        if (joined > annealer->allowance || next == tip || tour_joins(tour, tip, next))
            continue;
        int32_t freed = draw_neighbour(tour, annealer, next);
        double after = joined - price(tour, annealer, next, freed);
        double score = after + CLOSING_SHARE * price(tour, annealer, freed, start);
        if (score >= least || removes(chain, next, freed))
            continue;
        least = score;
        *total = after;
        end[0] = next;
        end[1] = freed;
    }
    chain->count += least < INFINITY;
    return least < INFINITY;
}

static void attempt_chain(Tour *tour, Annealer *annealer, Edge edge) {
    TourExchange chain;
    chain.count = 1;
    chain.end[0] = edge.a;
    chain.end[1] = edge.b;
    double total = -annealer_price(annealer, edge.a, edge.b);
    int draws = 1 + random_below(&annealer->random, (int32_t)MOST_DRAWS);
    while (chain.count < MOST_MOVED && extend(tour, annealer, draws, &chain, &total)) {
        int32_t tip = chain.end[2 * chain.count - 1];
        if (total + price(tour, annealer, tip, edge.a) <= annealer->allowance &&
            !tour_joins(tour, tip, edge.a) && try_exchange(tour, annealer, &chain))
            return;
        if (tip == tour->depot)
            return;
    }
}

/* Moves the few points from edge.b on into an edge at a candidate of the first. */
static void attempt_or_opt(Tour *tour, Annealer *annealer, Edge edge) {
    int32_t target = candidates_draw(annealer, edge.b);
    int32_t beside = draw_neighbour(tour, annealer, target);
    annealer->ticks += STEP_TICKS;
    if (target == edge.a || beside == edge.a)
        return;
    double total = annealer_price(annealer, edge.b, target) -
                   annealer_price(annealer, edge.a, edge.b) - price(tour, annealer, target, beside);
    int32_t before = edge.a, last = edge.b;
    for (int i = 0; i < LONGEST_OR_OPT && last != tour->depot && last != target && last != beside;
         i++) {
        int32_t after = tour_beyond(tour, before, last);
        if (tour_is_fixed(tour, last, after))
            return;
        annealer->ticks += DRAW_TICKS;
        double closed = total + price(tour, annealer, beside, last) -
                        price(tour, annealer, last, after) + price(tour, annealer, after, edge.a);
        if (closed <= annealer->allowance &&
            try_exchange(tour, annealer,
                         &(TourExchange){3, {edge.a, edge.b, target, beside, last, after}}))
            return;
        before = last;
        last = after;
    }
}

static void attempt(void *state, Annealer *annealer, int32_t slot) {
    Edge edge = annealer->edges[slot];
    if (random_bits(&annealer->random) & 1)
        edge = (Edge){edge.b, edge.a};
    bool or_opt = random_unit(&annealer->random) < OR_OPT_SHARE;
    (or_opt ? attempt_or_opt : attempt_chain)(state, annealer, edge);
}

static minstab_status share_strands(Arena *arena, const Problem *problem, const Edge *edges,
                                    Budget *budget, void **shared) {
    (void)edges;
    (void)budget;
    return strands_new(arena, problem->n, (Strands **)shared);
}

static minstab_status begin_sweep(void *shared, const Edge *edges, const Partition *partition,
                                  Budget *budget) {
    return strands_find(shared, edges, partition, budget);
}

static minstab_status store_strands(void *state, Annealer *annealer, bool *is_kept) {
    int32_t *ends = NEW(&annealer->arena, int32_t, annealer->n);
    TRY(arena_status(&annealer->arena));
    return strands_replace(annealer->shared, annealer->block->points, ends,
                           tour_strand_ends(state, ends), is_kept);
}

const MoveKind PATH_MOVES = {open_path,     load_path,   attempt,      true,
                             share_strands, begin_sweep, store_strands};
