/* The main loop. In a round the moves anneal under fixed weights; between rounds the overloaded
 * lines grow dearer. */
#include <stdlib.h>

#include "search/candidates.h"
#include "search/state.h"

enum {
    CANDIDATE_ROUNDS = 40,  /* between two choices of candidates by exact prices */
    FIRST_PRICED_ROUND = 5, /* exact prices tell the tight ranges so soon */
    BATCH_TICKS = 20000,
    THREADS_WITH_FULL_POOLS = 2
};

static const double FOCUS_REPEATS = 20; /* a focused edge is tried at most so much more often */
static const double REPRICE = 0.3;      /* the weight of a round in the prices */
static const double FIRST_DEPTH = 0.2;  /* a first structure is about so far above a good one */
static const double PLAIN_PRICE = 3;    /* a tenth of the least step of the penalty */
/* Where ranges are missing, prices count fully from so many points on, and at least this much. */
static const double PRICED_POINTS = 2000;
static const double LEAST_PRICE_WEIGHT = 0.2;
/* Large sets miss the cache: half of the extra time comes at so many points. */
static const double CACHE_SLOWDOWN = 1.5;
static const double CACHE_POINTS = 150000;
/* The temperature is a constant plus a share of an edge's price. */
static const double LEAST_HEAT = 5;
static const double PRICE_HEAT = 0.02;

static minstab_status adopt_best(Search *search) {
    search->value = incumbent_best(search->incumbent, search->annealer.edges);
    phase_extend(search);
    return search_load(search);
}

/* Under a pool a price is a poor estimate. But the more points, the more heavy ranges are missing
 * from the pool, and only the prices speak for those. */
static double price_weight(const Annealer *annealer) {
    double share = annealer->n / PRICED_POINTS;
    return annealer->tracks_all ? 1 : fmin(fmax(share, LEAST_PRICE_WEIGHT), 1);
}

static void begin_round(Search *search) {
    Annealer *annealer = &search->annealer;
    const AnnealingParameters *annealing = &search->annealing;
    int32_t edges = annealer->edge_count;
    penalty_reweigh(&annealer->penalty, (float)annealing->rise, (float)annealing->fade);
    float share = (float)fmax(REPRICE, 1.0 / (double)++search->rounds);
    annealer->edge_price = penalty_reprice(&annealer->penalty, share) / edges +
                           annealer->plain_price * sqrt(annealer->n);
    annealer->ticks += (uint64_t)annealer->penalty.count;
    annealer->temperature = annealing->heat * (LEAST_HEAT + PRICE_HEAT * annealer->edge_price);
    double weight = price_weight(annealer);
    annealer->price_share = annealer->price_credit = annealing->price_share * weight;
    annealer->mean_allowance =
        annealing->allowance / sqrt(weight) * annealer->edge_price + annealer->temperature;
    annealer->tracking->embed(annealer);
    annealer->tracking->focus(annealer);
    const Parameters *parameters = &annealer->problem->parameters;
    annealer->attempts_left = (int64_t)ceil(parameters->round_attempts * edges);
    annealer->focused_share =
        fmin(parameters->focus_share, FOCUS_REPEATS * annealer->focused_count / edges);
    statistics_add(annealer->problem->statistics, STATISTIC_SEARCH_ROUNDS, 1);
}

/* A search on a sparse set system has few phases, so its candidates follow the prices in between.
 */
static minstab_status follow_prices(Search *search, Budget *budget) {
    Annealer *annealer = &search->annealer;
    bool is_due =
        annealer->embedding.kind && search->rounds % CANDIDATE_ROUNDS == FIRST_PRICED_ROUND;
    return is_due && annealer->moving->needs_candidates ? candidates_choose(annealer, budget)
                                                        : MINSTAB_OK;
}

static minstab_status next_round(Search *search, Budget *budget) {
    if (incumbent_value(search->incumbent) < search->value)
        TRY(adopt_best(search));
    TRY(evaluation_round(search, budget));
    TRY(follow_prices(search, budget));
    if (search->rounds >= search->phase_end)
        TRY(phase_next(search, budget));
    begin_round(search);
    return MINSTAB_OK;
}

static minstab_status run_for(Search *search, Budget *budget, uint64_t ticks) {
    uint64_t start = budget->spent;
    while (budget->spent - start < ticks && !incumbent_settled(search->incumbent)) {
        if (search->annealer.attempts_left <= 0)
            TRY(next_round(search, budget));
        /* A round ends early when no range is overloaded, unless gains are still easy. */
        annealer_attempt(&search->annealer, BATCH_TICKS,
                         search->depth == 0 && budget->spent >= search->earliest_sweep);
        uint64_t done = (uint64_t)(search->slowdown * (double)search->annealer.ticks);
        search->annealer.ticks = 0;
        search->annealer.worked += done;
        TRY(budget_charge(budget, done));
    }
    return MINSTAB_OK;
}

/* Two points or fewer have one structure. */
static bool has_choice(const Problem *problem) {
    return problem->n > 2;
}

minstab_status search_run(Search *search, Budget *budget, uint64_t ticks) {
    if (!has_choice(search->annealer.problem))
        return budget_charge(budget, ticks);
    minstab_status status = run_for(search, budget, ticks);
    annealer_report(&search->annealer);
    if (status == MINSTAB_ERROR_STOPPED && !incumbent_settled(search->incumbent))
        TRY(evaluation_last(search));
    return status;
}

static minstab_status start(Search *search, int index, Budget *budget) {
    Annealer *annealer = &search->annealer;
    const Problem *problem = annealer->problem;
    annealer->edges = NEW(&annealer->arena, Edge, problem->edge_count);
    annealer->focused = NEW(&annealer->arena, int32_t, problem->edge_count);
    TRY(arena_status(&annealer->arena));
    TRY(annealer->tracking->open(annealer, budget));
    TRY(search->annealer.moving->open(annealer, &search->annealer.mover));
    phase_open(search, index);
    search->depth = (int64_t)(FIRST_DEPTH * (double)incumbent_value(search->incumbent));
    TRY(adopt_best(search));
    if (!search->annealer.moving->needs_candidates)
        return MINSTAB_OK;
    annealer->edge_price = 1; /* any scale serves the candidates */
    annealer->tracking->embed(annealer);
    return candidates_choose(annealer, budget);
}

minstab_status search_new(Incumbent *incumbent, uint64_t seed, int index, Budget *budget,
                          Search **search) {
    const Problem *problem = incumbent->problem;
    Search *made = *search = calloc(1, sizeof *made);
    if (!made)
        return MINSTAB_ERROR_MEMORY;
    made->incumbent = incumbent;
    made->annealer = (Annealer){.problem = problem,
                                .n = problem->n,
                                .edge_count = problem->edge_count,
                                .moving = problem->structure->moves,
                                .random = random_seeded(scramble(seed) + (uint64_t)index),
                                .plain_price = PLAIN_PRICE,
                                .frugal = index >= THREADS_WITH_FULL_POOLS,
                                .tracking = problem->family.kind->tracker};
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
        arena_free(&search->annealer.arena);
    free(search);
}
