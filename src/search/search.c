/* The main loop. In a round the moves anneal under fixed weights; between rounds the overloaded
 * lines grow dearer. */
#include <stdlib.h>

#include "search/candidates.h"
#include "search/state.h"

enum {
    BATCH_TICKS = 20000,
    ATTEMPT_TICKS = 15,
    MOST_DEPTH = 200,
    THREADS_WITH_FULL_POOLS = 2
};

static const double ROUND_ATTEMPTS = 2; /* for each edge */
static const double AIMED_SHARE = 0.6;  /* of the attempts, at most */
static const double AIMED_REPEATS = 20; /* an aimed edge is tried at most so much more often */
static const double REPRICE = 0.3;      /* the weight of a round in the prices */
static const double SOFT_SHARE = 0.04;  /* of the limit, added to the temper's softness */
static const double FIRST_DEPTH = 0.2;  /* as a share of the first value */
static const double PLAIN_PRICE = 3;
static const double FAITH_POINTS = 2000;
static const double LEAST_FAITH = 0.2;
/* Large sets miss the cache: half of the extra time comes at so many points. */
static const double CACHE_SLOWDOWN = 1.5;
static const double CACHE_POINTS = 150000;
/* The temperature is a constant plus a share of an edge's price. */
static const double LEAST_HEAT = 5;
static const double PRICE_HEAT = 0.02;

void search_level(Search *search) {
    Engine *engine = &search->engine;
    const Board *board = search->board;
    int64_t enough = MAX(board_bound(board), board->at_most);
    search->depth = MAX(0, MIN(MIN(search->depth, MOST_DEPTH), search->value - 1 - enough));
    int64_t limit = search->value - 1 - search->depth;
    double soft = fmin(search->temper.soft + SOFT_SHARE * (double)limit, MOST_SOFT);
    engine->tracking->measure(engine);
    penalty_level(&engine->penalty, limit, (int)soft);
}

minstab_status search_load(Search *search) {
    search_level(search);
    return search->moving->load(search->mover, &search->engine);
}

static minstab_status adopt_best(Search *search) {
    search->value = board_best(search->board, search->engine.edges);
    phase_extend(search);
    return search_load(search);
}

/* For all lines a price is a poor estimate. But the more points, the more heavy lines are missing
 * from the pool, and only the prices speak for those. */
static double faith_in_prices(const Problem *problem) {
    return problem->family.axis ? 1 : fmin(fmax(problem->n / FAITH_POINTS, LEAST_FAITH), 1);
}

static void begin_round(Search *search) {
    Engine *engine = &search->engine;
    const Temper *temper = &search->temper;
    int32_t edges = engine->problem->edge_count;
    penalty_reweigh(&engine->penalty, (float)temper->rise, (float)temper->fade);
    float share = (float)fmax(REPRICE, 1.0 / (double)++search->rounds);
    engine->edge_price = penalty_reprice(&engine->penalty, share) / edges +
                         engine->plain_price * sqrt(engine->problem->n);
    engine->ticks += (uint64_t)engine->penalty.count;
    engine->temperature = temper->heat * (LEAST_HEAT + PRICE_HEAT * engine->edge_price);
    double faith = faith_in_prices(engine->problem);
    engine->price_share = temper->price_share * faith;
    search->allowance = temper->allowance / sqrt(faith) * engine->edge_price + engine->temperature;
    engine->tracking->warp(engine);
    engine->tracking->aim(engine);
    search->attempts_left = (int64_t)(ROUND_ATTEMPTS * edges);
    search->aimed_share = fmin(AIMED_SHARE, AIMED_REPEATS * engine->aimed_count / edges);
}

static minstab_status next_round(Search *search, Budget *budget) {
    if (!search->board->estimates && board_value(search->board) < search->value)
        TRY(adopt_best(search));
    TRY(review_round(search, budget));
    if (search->rounds >= search->phase_end)
        TRY(phase_next(search, budget));
    begin_round(search);
    return MINSTAB_OK;
}

/* Both lists are taken in order, which is kind to the cache. */
static int32_t next_slot(Search *search) {
    Engine *engine = &search->engine;
    if (random_unit(&engine->random) < search->aimed_share) {
        search->aimed_cursor =
            search->aimed_cursor + 1 < engine->aimed_count ? search->aimed_cursor + 1 : 0;
        return engine->aimed[search->aimed_cursor];
    }
    search->cursor = search->cursor + 1 < engine->problem->edge_count ? search->cursor + 1 : 0;
    return search->cursor;
}

/* A round ends early when no line is overloaded, unless gains are still easy. */
static void attempt_batch(Search *search, const Budget *budget) {
    Engine *engine = &search->engine;
    bool watchful = search->depth == 0 && budget->spent >= search->earliest_sweep;
    for (; search->attempts_left > 0 && engine->ticks < BATCH_TICKS; search->attempts_left--) {
        engine->allowance = search->allowance * engine_exponential(engine);
        search->moving->attempt(search->mover, engine, next_slot(search));
        engine->ticks += ATTEMPT_TICKS;
        if (engine->penalty.overloaded <= 0 && watchful)
            search->attempts_left = 0;
    }
}

static minstab_status run_for(Search *search, Budget *budget, uint64_t ticks) {
    uint64_t start = budget->spent;
    while (budget->spent - start < ticks && !board_settled(search->board)) {
        if (search->attempts_left <= 0)
            TRY(next_round(search, budget));
        attempt_batch(search, budget);
        uint64_t done = (uint64_t)(search->slowdown * (double)search->engine.ticks);
        search->engine.ticks = 0;
        TRY(budget_charge(budget, done));
    }
    return MINSTAB_OK;
}

/* Two points or fewer have one structure. */
static bool has_choice(const Problem *problem) {
    return problem->n > 2;
}

minstab_status search_run(Search *search, Budget *budget, uint64_t ticks) {
    if (!has_choice(search->engine.problem))
        return budget_charge(budget, ticks);
    minstab_status status = run_for(search, budget, ticks);
    if (status == MINSTAB_ERROR_STOPPED && !board_settled(search->board))
        TRY(review_last(search));
    return status;
}

static minstab_status start(Search *search, int index, Budget *budget) {
    Engine *engine = &search->engine;
    const Problem *problem = engine->problem;
    engine->edges = NEW(&engine->arena, Edge, problem->edge_count);
    engine->aimed = NEW(&engine->arena, int32_t, problem->edge_count);
    engine->spots = NEW(&engine->arena, Spot, problem->n);
    TRY(arena_status(&engine->arena));
    TRY(engine->tracking->open(engine));
    TRY(search->moving->open(engine, &search->mover));
    review_open(search);
    phase_open(search, index);
    search->depth = (int64_t)(FIRST_DEPTH * (double)board_value(search->board));
    TRY(adopt_best(search));
    if (!search->moving->needs_candidates)
        return MINSTAB_OK;
    engine->edge_price = 1; /* any scale serves the candidates */
    engine->tracking->warp(engine);
    return candidates_choose(engine, budget);
}

static const MoveKind *moves_of(minstab_structure structure) {
    if (structure == MINSTAB_TRIANGULATION)
        return &FLIP_MOVES;
    return structure == MINSTAB_TREE ? &TREE_MOVES : &MATCHING_MOVES;
}

minstab_status search_new(Board *board, uint64_t seed, int index, Budget *budget, Search **search) {
    const Problem *problem = board->problem;
    Search *made = *search = calloc(1, sizeof *made);
    if (!made)
        return MINSTAB_ERROR_MEMORY;
    made->board = board;
    made->engine = (Engine){.problem = problem,
                            .random = random_seeded(scramble(seed) + (uint64_t)index),
                            .plain_price = PLAIN_PRICE,
                            .frugal = index >= THREADS_WITH_FULL_POOLS,
                            .tracking = problem->family.axis ? &AXIS_TRACKER : &POOL_TRACKER};
    made->moving = moves_of(problem->structure);
    made->slowdown = 1 + CACHE_SLOWDOWN * problem->n / (problem->n + CACHE_POINTS);
    minstab_status status = has_choice(problem) ? start(made, index, budget) : MINSTAB_OK;
    if (status != MINSTAB_OK) {
        search_free(made);
        *search = NULL;
    }
    return status;
}

void search_free(Search *search) {
    if (search)
        arena_free(&search->engine.arena);
    free(search);
}
