/* A phase ends when it has gone long without a gain. The next one differs, since no one setting
 * suits every input. */
#include "search/candidates.h"
#include "search/state.h"

/* The plain temper. */
static const double SOFT = 1;
static const double RISE = 12;
static const double FADE = 0.004;
static const double HEAT = 1;
static const double PRICE_SHARE = 0.25;
static const double ALLOWANCE = 0.3;
static const double TRUST = 5;

static const double PATIENCE = 400;      /* rounds without a gain, in the first phase */
static const double PATIENCE_STEP = 0.1; /* it grows by this share with each phase */

/* Prices favour short edges, and small sets may need long ones. So some phases pay no heed. */
static const double FREE_SHARE = 0.5;
static const double FREE_POINTS = 100;
static const double FREE_ALLOWANCE = 10;

static const double TRUSTING_SHARE = 0.75;
static const double RESTART_SHARE = 0.6;
static const double RESTART_POINTS = 2000;

/* A factor between 1 / most and most. */
static double vary(Random *random, double most) {
    double factor = 1 + (most - 1) * random_unit(random);
    return random_bits(random) & 1 ? factor : 1 / factor;
}

/* True with this chance, which falls for sets of more than so many points. */
static bool chance(Engine *engine, double share, double points) {
    return random_unit(&engine->random) * fmax(1, engine->problem->n / points) < share;
}

static Temper plain_temper(void) {
    return (Temper){SOFT, RISE, FADE, HEAT, PRICE_SHARE, ALLOWANCE, TRUST};
}

static Temper varied_temper(Engine *engine) {
    Random *random = &engine->random;
    Temper temper = plain_temper();
    temper.soft *= vary(random, 1.5);
    temper.rise *= vary(random, 3);
    temper.fade *= vary(random, 3);
    temper.heat *= vary(random, 2);
    temper.price_share *= vary(random, 3);
    temper.allowance *= vary(random, 2);
    temper.trust *= random_unit(random) < TRUSTING_SHARE ? vary(random, 2) : 0;
    if (chance(engine, FREE_SHARE, FREE_POINTS)) {
        temper.price_share = 0;
        temper.allowance *= FREE_ALLOWANCE;
    }
    return temper;
}

void phase_extend(Search *search) {
    double patience = PATIENCE * (1 + PATIENCE_STEP * (double)search->phases);
    search->phase_end = search->rounds + (int64_t)patience;
}

void phase_open(Search *search, int index) {
    search->temper = index == 0 ? plain_temper() : varied_temper(&search->engine);
    phase_extend(search);
}

minstab_status phase_next(Search *search, Budget *budget) {
    Engine *engine = &search->engine;
    search->phases++;
    search->temper = varied_temper(engine);
    phase_extend(search);
    search_level(search);
    if (search->moving->needs_candidates)
        TRY(candidates_choose(engine, budget));
    /* Estimates are too coarse to tell when a fresh start has caught up. */
    bool restart = !search->board->estimates && chance(engine, RESTART_SHARE, RESTART_POINTS);
    return guide_follow(search, restart, budget);
}
