/* A phase ends when it has gone long without a gain. The next one differs, since no one setting
 * suits every input. */
#include "search/candidates.h"
#include "search/state.h"

static const double PATIENCE_STEP = 0.1; /* each phase is so much more patient, to be thorough */

/* Prices favour short edges, and small sets may need long ones. So some phases pay no heed. */
static const double FREE_SHARE = 0.5;
static const double FREE_POINTS = 100;
static const double FREE_ALLOWANCE = 10;

/* The guide can mislead, so some phases ignore it. Others restart from it, but seldom on large
 * sets, which take long to catch up. */
static const double TRUSTING_SHARE = 0.75;
static const double RESTART_SHARE = 0.6;
static const double RESTART_POINTS = 2000;

/* A factor between 1 / most and most. */
static double vary(Random *random, double most) {
    double factor = 1 + (most - 1) * random_unit(random);
    return random_bits(random) & 1 ? factor : 1 / factor;
}

/* True with this chance, which falls for sets of more than so many points. */
static bool chance(Annealer *annealer, double share, double points) {
    return random_unit(&annealer->random) * fmax(1, annealer->n / points) < share;
}

static AnnealingParameters plain_annealing(const Annealer *annealer) {
    const Parameters *set = &annealer->problem->parameters;
    return (AnnealingParameters){set->soft_margin, set->weight_rise, set->weight_fade,
                                 set->heat,        set->price_share, set->price_allowance,
                                 set->guide_trust};
}

static AnnealingParameters varied_annealing(Annealer *annealer) {
    Random *random = &annealer->random;
    AnnealingParameters annealing = plain_annealing(annealer);
    annealing.soft *= vary(random, 1.5);
    annealing.rise *= vary(random, 3);
    annealing.fade *= vary(random, 3);
    annealing.heat *= vary(random, 2);
    annealing.price_share *= vary(random, 3);
    annealing.allowance *= vary(random, 2);
    annealing.trust *= random_unit(random) < TRUSTING_SHARE ? vary(random, 2) : 0;
    if (chance(annealer, FREE_SHARE, FREE_POINTS)) {
        annealing.price_share = 0;
        annealing.allowance *= FREE_ALLOWANCE;
    }
    return annealing;
}

void phase_extend(Search *search) {
    double patience = search->annealer.problem->parameters.phase_patience *
                      (1 + PATIENCE_STEP * (double)search->phases);
    search->phase_end = search->rounds + (int64_t)patience;
}

void phase_open(Search *search, int index) {
    Annealer *annealer = &search->annealer;
    search->annealing = index == 0 ? plain_annealing(annealer) : varied_annealing(annealer);
    phase_extend(search);
}

minstab_status phase_next(Search *search, Budget *budget) {
    Annealer *annealer = &search->annealer;
    search->phases++;
    search->annealing = varied_annealing(annealer);
    phase_extend(search);
    search_level(search);
    if (search->annealer.moving->needs_candidates)
        TRY(candidates_choose(annealer, budget));
    bool restart = chance(annealer, RESTART_SHARE, RESTART_POINTS);
    statistics_add(annealer->problem->statistics, STATISTIC_RESTARTS, restart);
    return guide_follow(search, restart, budget);
}
