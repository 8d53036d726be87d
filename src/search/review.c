/* Finds out what the current structure is worth. An offered value never comes from the tracker. */
#include "base/sort.h"
#include "search/pool.h"
#include "search/state.h"

enum {
    TOP_PART = 8
};

/* A sample of pivots has so many times the root of n, within limits. */
static const double PIVOTS_PER_ROOT = 10;
static const double FEWEST_PIVOTS = 32;
static const double SAMPLE_PAIRS = 1.5e8; /* of a pivot and a point or edge */
/* After a sweep the moves get so many times its ticks; the less if they relieve every line. */
static const double SHORTEST_PAUSE = 0.5;
static const double LONGEST_PAUSE = 2;
static const double EXTRA_PAUSE = 50; /* over the root of n: a small pool is nearly complete */
static const double FEW_POINTS = 100; /* for these a sweep also lists lines just under the limit */
static const double PER_PIVOT = 8;
static const double SAMPLE_PER_PIVOT = 2;
static const double SECTOR_POINTS = 3000; /* from here on, sectors are quicker than pivots */
static const double SECTOR_SHARE = 0.02;
static const double LEVEL_NOISE = 1.003;

/* A pool that keeps its limit says that the limit could be lower. */
static void adjust_depth(Search *search, bool gain) {
    const Engine *engine = &search->engine;
    bool easy = engine->penalty.overloaded <= 0 && !engine->problem->family.axis;
    if (gain && easy)
        search->depth++;
    if (!gain && !easy)
        search->depth /= 2;
}

static void note_value(Search *search, int64_t value) {
    search->gaining = value < search->value;
    adjust_depth(search, search->gaining);
    if (!search->gaining)
        return;
    board_offer(search->board, search->engine.edges, value);
    search->value = value;
    phase_extend(search);
}

static minstab_status count_exactly(Search *search, Budget *budget) {
    const Problem *problem = search->engine.problem;
    Count count;
    TRY(family_count(&problem->family, search->engine.edges, (size_t)problem->edge_count, budget,
                     &count));
    note_value(search, count.value);
    return MINSTAB_OK;
}

static HeavyQuery query_of(const Engine *engine, double above, double per_pivot) {
    return (HeavyQuery){.edges = engine->edges,
                        .count = (size_t)engine->problem->edge_count,
                        .above = above,
                        .parity_k = -1,
                        .per_pivot = (int)per_pivot};
}

static minstab_status turn_sample(Engine *engine, HeavyQuery query, Arena *scratch, Budget *budget,
                                  LoadedLineArray *found) {
    const Problem *problem = engine->problem;
    double affordable = SAMPLE_PAIRS / (problem->n + problem->edge_count);
    double count = fmin(PIVOTS_PER_ROOT * sqrt(problem->n), fmax(affordable, FEWEST_PIVOTS));
    int32_t *pivots = NEW(scratch, int32_t, query.pivot_count = (int32_t)count);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < query.pivot_count; i++)
        pivots[i] = random_below(&engine->random, problem->n);
    query.pivots = pivots;
    return family_heavy_lines(&problem->family, &query, budget, scratch, found);
}

static minstab_status sweep_all(Search *search, Arena *scratch, Budget *budget,
                                LoadedLineArray *found) {
    Engine *engine = &search->engine;
    int32_t n = engine->problem->n;
    double above = (double)engine->penalty.limit - (n <= FEW_POINTS ? 2 : 1);
    HeavyQuery query = query_of(engine, above, PER_PIVOT);
    if (n >= SECTOR_POINTS) {
        query.sector_pairs = (int32_t)(SECTOR_SHARE * n);
        query.above = (double)search->value - 1;
    }
    TRY(family_heavy_lines(&engine->problem->family, &query, budget, scratch, found));
    double peak = 0;
    for (size_t i = 0; i < found->count; i++)
        peak = fmax(peak, found->items[i].load);
    if (found->count > 0)
        note_value(search, (int64_t)peak);
    else
        TRY(count_exactly(search, budget));
    if (n < SECTOR_POINTS)
        return MINSTAB_OK;
    query = query_of(engine, (double)(engine->penalty.limit - engine->penalty.soft), PER_PIVOT);
    return turn_sample(engine, query, scratch, budget, found);
}

/* The pool's own lines would flatter the structure, so fresh pivots judge it. Their largest load is
 * too noisy for that; the level is the mean of their top part. */
static minstab_status judge_sample(Search *search, Arena *scratch, const LoadedLineArray *found) {
    Keyed *order = NEW(scratch, Keyed, found->count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < found->count; i++)
        order[i] = (Keyed){(uint64_t)found->items[i].load, 0};
    TRY(sort_keyed(order, found->count));
    size_t top = (found->count + TOP_PART - 1) / TOP_PART;
    double level = 0;
    for (size_t i = found->count - top; i < found->count; i++)
        level += (double)order[i].key / (double)top;
    search->gaining = level <= LEVEL_NOISE * search->best_level;
    if (search->gaining)
        board_offer(search->board, search->engine.edges, (int64_t)order[found->count - 1].key);
    adjust_depth(search, level < search->best_level);
    if (level < search->best_level)
        phase_extend(search);
    search->best_level = fmin(search->best_level, level);
    search->value = (int64_t)level;
    return MINSTAB_OK;
}

static minstab_status sweep_sample(Search *search, Arena *scratch, Budget *budget,
                                   LoadedLineArray *found) {
    Engine *engine = &search->engine;
    TRY(turn_sample(engine, query_of(engine, 0, SAMPLE_PER_PIVOT), scratch, budget, found));
    return found->count > 0 ? judge_sample(search, scratch, found) : MINSTAB_OK;
}

static minstab_status sweep(Search *search, Arena *scratch, Budget *budget) {
    uint64_t before = budget->spent;
    LoadedLineArray found = {0};
    TRY((search->board->estimates ? sweep_sample : sweep_all)(search, scratch, budget, &found));
    TRY(pool_refill(&search->engine, &found, budget));
    search_level(search);
    double cost = (double)(budget->spent - before);
    search->earliest_sweep = budget->spent + (uint64_t)(SHORTEST_PAUSE * cost);
    search->latest_sweep =
        budget->spent +
        (uint64_t)((LONGEST_PAUSE + EXTRA_PAUSE / sqrt(search->engine.problem->n)) * cost);
    return MINSTAB_OK;
}

static minstab_status review_axis(Search *search, Budget *budget) {
    const Penalty *penalty = &search->engine.penalty;
    if (search->depth > 0 || penalty->overloaded <= 0) {
        TRY(count_exactly(search, budget));
        search_level(search);
    }
    return MINSTAB_OK;
}

minstab_status review_round(Search *search, Budget *budget) {
    if (search->engine.problem->family.axis)
        return review_axis(search, budget);
    bool hopeful = search->engine.penalty.overloaded <= 0;
    if (budget->spent < (hopeful ? search->earliest_sweep : search->latest_sweep))
        return MINSTAB_OK;
    Arena scratch = {0};
    minstab_status status = sweep(search, &scratch, budget);
    arena_free(&scratch);
    return status;
}

minstab_status review_last(Search *search) {
    if (search->engine.problem->family.axis)
        return count_exactly(search, &(Budget){0});
    if (search->board->estimates && search->gaining)
        board_offer(search->board, search->engine.edges, board_value(search->board));
    return MINSTAB_OK;
}
