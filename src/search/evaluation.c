/* Finds out what the current structure is worth, and which ranges the pool lacks. An offered value
 * never comes from the tracker. */
#include "base/assertion.h"
#include "search/state.h"

enum {
    FEW_POINTS = 100, /* for these a sweep also lists ranges just under the limit */
    PER_PIVOT = 8
};

/* After a sweep the moves get at least this share of its ticks, even if they relieve every range.
 */
static const double SHORTEST_PAUSE = 0.5;
static const double EXTRA_PAUSE = 50;  /* over the root of n: a small pool is nearly complete */
static const double DEPTH_KEPT = 0.8;  /* after a gain that took effort */
static const double DEPTH_STEP = 0.04; /* after an easy one, as a share of the value */

/* The value is about to fall by `fall`. A pool is easily pushed far below the other ranges, which
 * does harm, so its limit does not follow: it falls a little when the pool has kept it. */
static void adjust_depth(Search *search, bool gain, int64_t fall) {
    const Annealer *annealer = &search->annealer;
    bool pooled = !annealer->tracks_all, easy = pooled && annealer->penalty.overloaded <= 0;
    if (pooled)
        search->depth = MAX(0, search->depth - MAX(0, fall));
    if (gain && easy)
        search->depth += 1 + (int64_t)(DEPTH_STEP * (double)search->value);
    if (!easy)
        search->depth = gain ? (int64_t)(DEPTH_KEPT * (double)search->depth) : search->depth / 2;
}

static void note_value(Search *search, int64_t value) {
    adjust_depth(search, value < search->value, search->value - value);
    if (value >= search->value)
        return;
    incumbent_offer(search->incumbent, search->annealer.edges, value, "local search");
    search->value = value;
    phase_extend(search);
}

static minstab_status count_exactly(Search *search, Budget *budget) {
    Count count;
    TRY(problem_count(search->annealer.problem, search->annealer.edges, budget, &count));
    note_value(search, count.value);
    return MINSTAB_OK;
}

static int64_t heaviest_load(const LoadedLineArray *found) {
    double peak = 0;
    for (size_t i = 0; i < found->count; i++)
        peak = fmax(peak, found->items[i].load);
    return (int64_t)peak;
}

static minstab_status sweep_all(Search *search, Arena *scratch, Budget *budget,
                                LoadedLineArray *found) {
    const Annealer *annealer = &search->annealer;
    int64_t above = annealer->penalty.limit - (annealer->n <= FEW_POINTS ? 2 : 1);
    HeavyQuery query = {.edges = annealer->edges,
                        .count = (size_t)annealer->edge_count,
                        .above = (double)above,
                        .parity_k = -1,
                        .per_pivot = PER_PIVOT};
    TRY(ranges_heavy(&annealer->problem->family, &query, budget, scratch, found));
    if (found->count == 0)
        return count_exactly(search, budget);
    note_value(search, heaviest_load(found));
    return MINSTAB_OK;
}

static minstab_status sweep(Search *search, Arena *scratch, Budget *budget) {
    const Problem *problem = search->annealer.problem;
    uint64_t before = budget->spent;
    LoadedLineArray found = {0};
    TRY(sweep_all(search, scratch, budget, &found));
    TRY(search->annealer.tracking->refill(&search->annealer, &found, budget));
    statistics_add(problem->statistics, STATISTIC_POOL_REFILLS, 1);
    search_level(search);
    double cost = (double)(budget->spent - before);
    search->earliest_sweep = budget->spent + (uint64_t)(SHORTEST_PAUSE * cost);
    double pause = problem->parameters.separation_pause + EXTRA_PAUSE / sqrt(problem->n);
    search->latest_sweep = budget->spent + (uint64_t)(pause * cost);
    return MINSTAB_OK;
}

static minstab_status evaluate_tracked(Search *search, Budget *budget) {
    const Penalty *penalty = &search->annealer.penalty;
    bool kept = penalty->overloaded <= 0;
    if (search->depth == 0 && !kept)
        return MINSTAB_OK;
    TRY(count_exactly(search, budget));
    ASSERT(!kept || search->value <= penalty->limit);
    search_level(search);
    return MINSTAB_OK;
}

minstab_status evaluation_round(Search *search, Budget *budget) {
    if (search->annealer.tracks_all)
        return evaluate_tracked(search, budget);
    bool relieved = search->annealer.penalty.overloaded <= 0;
    if (budget->spent < (relieved ? search->earliest_sweep : search->latest_sweep))
        return MINSTAB_OK;
    Arena scratch = {0};
    minstab_status status = sweep(search, &scratch, budget);
    arena_free(&scratch);
    return status;
}

minstab_status evaluation_last(Search *search) {
    return search->annealer.tracks_all ? count_exactly(search, &(Budget){0}) : MINSTAB_OK;
}
