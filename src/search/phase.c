/* A phase ends when it has gone long without a gain. The next one differs, since no one setting
 * suits every input. */
#include "base/sort.h"
#include "search/candidates.h"
#include "search/state.h"

enum {
    GUIDE_EDGE_TICKS = 30
};

static const double SOFT = 1;
static const double RISE = 12;
static const double FADE = 0.004;
static const double HEAT = 1;
static const double PRICE_SHARE = 0.25;
static const double ALLOWANCE = 0.3;
static const double SPREAD = 1;

/* Prices favour short edges, and small sets may need long ones. So some phases pay no heed. */
static const double FREE_SHARE = 0.5;
static const double FREE_POINTS = 100; /* above this, the share falls */
static const double FREE_ALLOWANCE = 10;

static const double PATIENCE = 400;      /* rounds without a gain, in the first phase */
static const double PATIENCE_STEP = 0.1; /* it grows by this share with each phase */
static const double RESTART_SHARE = 0.5;
static const double GUIDE_NOISE = 0.3;
static const double LEAST_GUIDE_WEIGHT = 0.05;

/* A factor between 1 / most and most. */
static double vary(Random *random, double most) {
    uint64_t bits = random_bits(random);
    double factor = 1 + SPREAD * (most - 1) * (double)(bits >> 48) * 0x1p-16;
    return bits & 1 ? factor : 1 / factor;
}

static Temper plain_temper(void) {
    return (Temper){SOFT, RISE, FADE, HEAT, PRICE_SHARE, ALLOWANCE};
}

static Temper varied_temper(Engine *engine) {
    Random *random = &engine->random;
    double free_share = FREE_SHARE / fmax(1, engine->problem->n / FREE_POINTS);
    Temper temper = plain_temper();
    temper.soft *= vary(random, 1.5);
    temper.rise *= vary(random, 3);
    temper.fade *= vary(random, 3);
    temper.heat *= vary(random, 2);
    temper.price_share *= vary(random, 3);
    temper.allowance *= vary(random, 2);
    if (random_unit(random) < free_share) {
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

/* The guide's edges that matter, heaviest first but for some noise. */
static minstab_status rank_guide(Search *search, Arena *scratch, EdgeArray *ranked) {
    const Fraction *guide = &search->guide;
    Keyed *order = NEW(scratch, Keyed, guide->edges.count);
    TRY(arena_status(scratch));
    size_t count = 0;
    for (size_t i = 0; i < guide->edges.count; i++) {
        double weight = guide->weights.items[i];
        double noise = GUIDE_NOISE * random_unit(&search->engine.random);
        if (weight >= LEAST_GUIDE_WEIGHT)
            order[count++] = (Keyed){key_of_real(-weight - noise), (int32_t)i};
    }
    TRY(sort_keyed(order, count));
    for (size_t i = 0; i < count; i++)
        TRY(PUSH(scratch, *ranked, guide->edges.items[order[i].item]));
    search->engine.ticks += GUIDE_EDGE_TICKS * guide->edges.count;
    return MINSTAB_OK;
}

static minstab_status follow_guide(Search *search, Arena *scratch, Budget *budget) {
    Engine *engine = &search->engine;
    const Problem *problem = engine->problem;
    EdgeArray ranked = {0};
    TRY(rank_guide(search, scratch, &ranked));
    if (search->moving->needs_candidates)
        candidates_add(engine, ranked.items, ranked.count);
    /* Estimates are too coarse to tell when a fresh start has caught up. */
    if (ranked.count == 0 || search->board->estimates ||
        random_unit(&engine->random) >= RESTART_SHARE)
        return MINSTAB_OK;
    Edge *edges = NEW(scratch, Edge, problem->edge_count);
    TRY(arena_status(scratch));
    TRY(search->moving->round(problem, ranked.items, ranked.count, budget, edges));
    memcpy(engine->edges, edges, (size_t)problem->edge_count * sizeof *edges);
    return search_load(search);
}

minstab_status phase_next(Search *search, Budget *budget) {
    Engine *engine = &search->engine;
    search->phases++;
    search->temper = varied_temper(engine);
    phase_extend(search);
    search_level(search);
    if (search->moving->needs_candidates)
        TRY(candidates_choose(engine, budget));
    TRY(board_get_guide(search->board, &search->guide_version, &engine->arena, &search->guide));
    Arena scratch = {0};
    minstab_status status = follow_guide(search, &scratch, budget);
    arena_free(&scratch);
    return status;
}
