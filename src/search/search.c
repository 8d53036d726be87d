#include "search/search.h"

#include <stdlib.h>

#include "search/candidates.h"
#include "search/moves.h"
#include "search/pool.h"

enum {
    BATCH_TICKS = 20000,
    ATTEMPT_TICKS = 8,
    REWEIGH_TICKS = 2
};

static const double ROUND_ATTEMPTS = 4;
static const double AIMED_SHARE = 0.3;
static const double AIMED_REPEATS = 8;
static const double RISE = 4;
static const double FADE = 0.01;
static const double REPRICE = 0.1;
static const double SOFT = 1;
static const double SOFT_SHARE = 0.04;
static const double LEAST_HEAT = 5;
static const double HEAT = 0.03;
static const double PRICE_SHARE = 0.1;
static const double ALLOWANCE = 0.3;
static const double SWEEP_PAUSE = 2;
static const double PER_PIVOT = 4;
static const double SWEEP_DEPTH = 1;

struct Search {
    Board *board;
    Engine engine;
    const MoveKind *moving;
    void *mover;
    int32_t cursor;
    int64_t attempts_left, rounds, value;
    double aimed_share;
    uint64_t next_sweep;
};

static minstab_status charge(Search *search, Budget *budget) {
    uint64_t ticks = search->engine.ticks;
    search->engine.ticks = 0;
    return budget_charge(budget, ticks);
}

static void relevel(Search *search) {
    Engine *engine = &search->engine;
    engine->tracking->measure(engine);
    int64_t limit = search->value - 1;
    penalty_level(&engine->penalty, limit, (int)fmin(SOFT + SOFT_SHARE * limit, MOST_SOFT));
}

static minstab_status count_and_offer(Search *search, Budget *budget) {
    const Problem *problem = search->engine.problem;
    Count count;
    TRY(family_count(&problem->family, search->engine.edges, (size_t)problem->edge_count, budget,
                     &count));
    board_offer(search->board, search->engine.edges, count.value);
    search->value = MIN(search->value, count.value);
    return MINSTAB_OK;
}

static minstab_status sweep(Search *search, Arena *scratch, Budget *budget) {
    Engine *engine = &search->engine;
    const Problem *problem = engine->problem;
    uint64_t before = budget->spent;
    int32_t pivots[512];
    for (int i = 0; i < 512; i++)
        pivots[i] = random_below(&engine->random, problem->n);
    HeavyQuery query = {.edges = engine->edges,
                        .count = (size_t)problem->edge_count,
                        .above = (double)(search->value - 1) - SWEEP_DEPTH,
                        .parity_k = -1,
                        .pivots = search->board->estimates ? pivots : NULL,
                        .pivot_count = 512,
                        .per_pivot = (int)PER_PIVOT};
    LoadedLineArray found = {0};
    TRY(family_heavy_lines(&problem->family, &query, budget, scratch, &found));
    int64_t peak = (int64_t)query.above;
    for (size_t i = 0; i < found.count; i++)
        peak = MAX(peak, (int64_t)found.items[i].load);
    if (peak < search->value && search->board->estimates)
        board_offer(search->board, engine->edges, search->value = peak);
    if (peak < search->value)
        TRY(count_and_offer(search, budget));
    TRY(pool_refill(engine, &found, budget));
    relevel(search);
    search->next_sweep = budget->spent + (uint64_t)(SWEEP_PAUSE * (double)(budget->spent - before));
    return MINSTAB_OK;
}

static minstab_status review(Search *search, Budget *budget) {
    Engine *engine = &search->engine;
    if (!engine->problem->family.axis) {
        if (engine->penalty.overloaded > 0 && budget->spent < search->next_sweep)
            return MINSTAB_OK;
        Arena scratch = {0};
        minstab_status status = sweep(search, &scratch, budget);
        arena_free(&scratch);
        return status;
    }
    if (engine->penalty.overloaded == 0) {
        TRY(count_and_offer(search, budget));
        relevel(search);
    }
    return MINSTAB_OK;
}

static void begin_round(Search *search) {
    Engine *engine = &search->engine;
    int32_t edges = engine->problem->edge_count;
    penalty_reweigh(&engine->penalty, (float)RISE, (float)FADE);
    float share = (float)fmax(REPRICE, 1.0 / (double)++search->rounds);
    engine->edge_price = penalty_reprice(&engine->penalty, share) / edges;
    engine->ticks += REWEIGH_TICKS * (uint64_t)engine->penalty.count;
    engine->temperature = LEAST_HEAT + HEAT * engine->edge_price;
    engine->price_share = PRICE_SHARE;
    engine->tracking->warp(engine);
    engine->tracking->aim(engine);
    search->attempts_left = (int64_t)(ROUND_ATTEMPTS * edges);
    search->aimed_share = fmin(AIMED_SHARE, AIMED_REPEATS * engine->aimed_count / edges);
}

static void attempt_batch(Search *search) {
    Engine *engine = &search->engine;
    for (; search->attempts_left > 0 && engine->ticks < BATCH_TICKS; search->attempts_left--) {
        int32_t slot = search->cursor;
        if (random_unit(&engine->random) < search->aimed_share)
            slot = engine->aimed[random_below(&engine->random, engine->aimed_count)];
        else if (++search->cursor == engine->problem->edge_count)
            search->cursor = 0;
        engine->allowance =
            (ALLOWANCE * engine->edge_price + engine->temperature) * engine_exponential(engine);
        search->moving->attempt(search->mover, engine, slot);
        engine->ticks += ATTEMPT_TICKS;
        if (engine->penalty.overloaded == 0)
            search->attempts_left = 0;
    }
}

static minstab_status adopt_best(Search *search) {
    search->value = board_best(search->board, search->engine.edges);
    relevel(search);
    return search->moving->load(search->mover, &search->engine);
}

static minstab_status start(Search *search, Budget *budget) {
    Engine *engine = &search->engine;
    const Problem *problem = engine->problem;
    engine->edges = NEW(&engine->arena, Edge, problem->edge_count);
    engine->aimed = NEW(&engine->arena, int32_t, problem->edge_count);
    engine->spots = NEW(&engine->arena, Spot, problem->n);
    TRY(arena_status(&engine->arena));
    TRY(engine->tracking->open(engine));
    TRY(search->moving->open(engine, &search->mover));
    TRY(adopt_best(search));
    penalty_reprice(&engine->penalty, 0);
    engine->edge_price = 1;
    engine->tracking->warp(engine);
    return search->moving->needs_candidates ? candidates_choose(engine, budget) : MINSTAB_OK;
}

minstab_status search_new(Board *board, uint64_t seed, int index, Budget *budget, Search **search) {
    const Problem *problem = board->problem;
    Search *made = *search = calloc(1, sizeof *made);
    if (!made)
        return MINSTAB_ERROR_MEMORY;
    made->board = board;
    made->engine = (Engine){.problem = problem,
                            .random = random_seeded(scramble(seed) + (uint64_t)index),
                            .tracking = problem->family.axis ? &AXIS_TRACKER : &POOL_TRACKER};
    made->moving = problem->structure == MINSTAB_MATCHING ? &MATCHING_MOVES
                   : problem->structure == MINSTAB_TREE   ? &TREE_MOVES
                                                          : &FLIP_MOVES;
    minstab_status status = problem->n > 2 ? start(made, budget) : MINSTAB_OK;
    if (status != MINSTAB_OK) {
        search_free(made);
        *search = NULL;
    }
    return status;
}

minstab_status search_run(Search *search, Budget *budget, uint64_t ticks) {
    if (search->engine.problem->n <= 2)
        return budget_charge(budget, ticks);
    for (uint64_t start = budget->spent;
         budget->spent - start < ticks && !board_settled(search->board);) {
        if (search->attempts_left <= 0) {
            if (board_value(search->board) < search->value)
                TRY(adopt_best(search));
            TRY(review(search, budget));
            begin_round(search);
        }
        attempt_batch(search);
        TRY(charge(search, budget));
    }
    return MINSTAB_OK;
}

void search_free(Search *search) {
    if (search)
        arena_free(&search->engine.arena);
    free(search);
}
