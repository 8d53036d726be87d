/* Runs rounds of the ascent: on the family's orders, and then on a pool of its other ranges.
 * Between rounds it sets the rate, aims at the next k, and decides whether to go on. */
#include "lagrangian/lagrangian.h"

#include "crossing/cluster_tree.h"
#include "lagrangian/near_candidates.h"
#include "lagrangian/separation.h"

enum {
    ROUGH_POINTS = 1000, /* for fewer, pricing is quick enough to follow any weights */
    ROUGH_STEPS = 4,
    OPENING_STEPS = 15, /* on the orders, before a pool */
    MOST_ROUGH_ROUNDS = 12,
    ROUGH_PRICING_PERIOD = 3, /* rounds; pricing takes as long as the rest of one */
    FIRST_REVIEW = 30,        /* steps */
    LEAST_FIRST_ROWS = 256,
    ROW_GROWTH = 4,
    ROW_STAGE_STEPS = 12,
    LONGEST_ROUND = 400,
    MOST_STEPS = 1 << 20,
    /* Up to so many points, a linear program copes well with pooled ranges. */
    FEW_POINTS = 300
};

typedef struct {
    double first_rate, most_rate;
    int32_t first_round;
    double round; /* its steps times the rate, at most */
} StepSizes;

/* A new pool costs many steps, so its rounds are longer and its steps larger. */
static const StepSizes ORDER_STEPS = {1, 1, 1, 8};
static const StepSizes POOL_STEPS = {2, 2.5, 8, 24};
/* Among the longest ranges of a sparse system many costs tie, and a path's tolls must follow. */
static const StepSizes ROW_STEPS = {0.2, 2.5, 1, 24};

/* The weights are rough while some range has this multiple of the value. Then the loads change the
 * weights by large factors, so the rounds are short and the steps small. */
static const double ROUGH_LOAD = 1.5, ROUGH_RATE = 0.5;
/* About what pricing takes in a pool, until that is known. */
static const double PRICING_TICKS_PER_POINT = 10000;
/* The value for n uniform points in d dimensions is about this, times the edges, over n^(1/d). */
static const double UNIFORM_VALUE = 0.4;
static const double STALL_MARGIN = 0.001; /* ends an ascent whose limit is a whole number */
/* The rate falls faster than it grows, so that it settles below where the noise takes over. */
static const double RATE_DECAY = 0.55;
static const double RATE_GROWTH = 1.2;
static const double NOISE_WEIGHT = 0.8;
static const double LEAST_PROGRESS = 0.002; /* of a round at rate 1 */
typedef struct {
    Ascent ascent;
    Separator separator;
    NearCandidates near;
    StallRule patience;
    const StepSizes *sizes;
    int32_t length; /* of the next round */
    /* Values of rounds under the present limits, or 0: the last, the best, and the best at the
     * last review. */
    double value, peak, reviewed;
    int32_t next_review; /* in steps */
    int32_t stride;      /* among the ranges of the orders */
} AscentSchedule;

/* Earlier values say nothing about progress under new lines or new limits. */
static void forget_values(AscentSchedule *schedule) {
    int32_t steps = schedule->ascent.steps;
    schedule->value = schedule->peak = schedule->reviewed = schedule->ascent.best = 0;
    schedule->next_review = MAX(schedule->next_review, steps + MAX(FIRST_REVIEW, steps / 2));
}

static void set_step_sizes(AscentSchedule *schedule, const StepSizes *sizes) {
    schedule->sizes = sizes;
    schedule->ascent.rate = sizes->first_rate;
    schedule->length = sizes->first_round;

    forget_values(schedule);
}

/* The steps scatter about their mean, and so fall short of its value. */
static double noise_of(const AscentRound *round) {
    return round->value - round->step_value;
}

/* When the noise outweighs the progress of a round, the steps are too long. */
static void set_rate(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    double noise = noise_of(&ascent->round), progress = ascent->round.value - schedule->value;
    if (progress < NOISE_WEIGHT * noise + LEAST_PROGRESS * ascent->rate)
        ascent->rate *= RATE_DECAY;
    else if (progress > noise)
        ascent->rate = MIN(schedule->sizes->most_rate, ascent->rate * RATE_GROWTH);
    double longest = MIN(LONGEST_ROUND, schedule->sizes->round / ascent->rate);
    schedule->length = (int32_t)MIN(2 * schedule->length, longest);
    schedule->value = ascent->round.value;
}

/* Returns whether the lines' limits have changed. */
static bool aim(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    int64_t k = MAX(incumbent_bound(ascent->incumbent), (int64_t)ceil(schedule->value) - 1);
    bool flip = (k - ascent->k) % 2 != 0 && ascent->incumbent->problem->structure->has_parity;
    ascent->k = k;
    if (flip)
        forget_values(schedule);
    return flip;
}

/* Each time the number of steps has doubled, the gain is compared with what is still missing. */
static bool has_stalled(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    schedule->peak = MAX(schedule->peak, schedule->value);
    if (schedule->reviewed == 0)
        schedule->reviewed = schedule->peak;
    if (ascent->steps < schedule->next_review)
        return false;
    double gain = MAX(schedule->peak - schedule->reviewed, noise_of(&ascent->round));
    double gap = MAX(0, (double)incumbent_bound(ascent->incumbent) - schedule->peak);
    schedule->reviewed = schedule->peak;
    schedule->next_review = 2 * ascent->steps;
    return ascent->steps > MOST_STEPS ||
           gap + schedule->patience.margin > schedule->patience.factor * gain;
}

static bool has_rough_loads(const Ascent *ascent) {
    for (int32_t range = 0; range < ascent->multipliers.set->count; range++)
        if (ascent->round.loads[range] > ROUGH_LOAD * ascent->round.step_value)
            return true;
    return false;
}

/* Rounds under a rough pool, with new candidates for each. */
static minstab_status smooth_weights(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    Separator *separator = &schedule->separator;
    const Problem *problem = ascent->incumbent->problem;
    ascent->priced_at = ascent->budget->spent;
    ascent->pricing_ticks = (uint64_t)(PRICING_TICKS_PER_POINT * problem->n);
    ascent->rate = ROUGH_RATE;
    separator->is_rough = true;
    for (int round = 0; separator->is_rough && round < MOST_ROUGH_ROUNDS; round++) {
        uint64_t start = ascent->budget->spent;
        ascent->defers_pricing = round % ROUGH_PRICING_PERIOD != ROUGH_PRICING_PERIOD - 1;
        TRY(ascent_round(ascent, ROUGH_STEPS));
        TRY(ascent_average(ascent));
        if (incumbent_settled(ascent->incumbent) || !has_rough_loads(ascent))
            break;
        near_candidates_retire(ascent);
        TRY(separator_renew(separator, ascent, false, (ascent->budget->spent - start) / 3));
        TRY(near_candidates_renew(&schedule->near, ascent, &separator->pool));
    }
    separator->is_rough = ascent->defers_pricing = false;
    return MINSTAB_OK;
}

static minstab_status weigh_orders(AscentSchedule *schedule, double value) {
    Ascent *ascent = &schedule->ascent;
    schedule->stride = orders_stride(ascent->incumbent->problem, value);
    return multipliers_on_orders(&ascent->multipliers, ascent->k, schedule->stride, ascent->budget);
}

static minstab_status renew(AscentSchedule *schedule, bool flip, uint64_t round_ticks) {
    Ascent *ascent = &schedule->ascent;
    double share = ascent->incumbent->problem->parameters.bound_separation_share;
    const RangePool *pool = &schedule->separator.pool;
    if (pool->family && !pool_can_hold_all(pool))
        return separator_renew(&schedule->separator, ascent, flip,
                               (uint64_t)(share * (double)round_ticks));
    TRY(ascent_forget(ascent));
    return flip && schedule->sizes == &ORDER_STEPS ? weigh_orders(schedule, (double)ascent->k)
                                                   : MINSTAB_OK;
}

/* A climb with a `last_step` only prepares the weights for more ranges, so it publishes no guide.
 */
static minstab_status climb(AscentSchedule *schedule, const StepSizes *sizes, int32_t last_step) {
    Ascent *ascent = &schedule->ascent;
    Incumbent *incumbent = ascent->incumbent;
    bool prepares = last_step < INT32_MAX;
    for (set_step_sizes(schedule, sizes);;) {
        uint64_t start = ascent->budget->spent;
        TRY(ascent_round(ascent, schedule->length));
        TRY(ascent_average(ascent));
        if (incumbent_settled(incumbent) || ascent->steps >= last_step)
            return MINSTAB_OK;
        if (!prepares)
            TRY(incumbent_set_guide(incumbent, &ascent->warm_start->fraction));
        set_rate(schedule);
        bool flip = aim(schedule);
        if (has_stalled(schedule))
            return MINSTAB_OK;
        TRY(renew(schedule, flip, ascent->budget->spent - start));
        /* No weights can refute a limit that the mean of the structures keeps. */
        if (!prepares && !flip && ascent->round.top_load <= (double)incumbent_bound(incumbent))
            return MINSTAB_OK;
    }
}

static minstab_status weigh_own_ranges(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    RangeMultipliers *multipliers = &ascent->multipliers;
    TRY(multipliers_on_own_ranges(multipliers, ascent->budget));
    RangeSet *set = multipliers->set;
    set->tree = schedule->separator.tree;
    if (set->listed == 0)
        return set->count > 0 ? climb(schedule, &POOL_STEPS, INT32_MAX) : MINSTAB_OK;
    const Problem *problem = multipliers->problem;
    double count = fmax(LEAST_FIRST_ROWS, problem->parameters.bound_first_sides / problem->n);
    for (;; count *= ROW_GROWTH) {
        TRY(multipliers_on_longest(multipliers, (int32_t)fmin(count, set->listed),
                                   incumbent_bound(ascent->incumbent), ascent->budget));
        TRY(ascent_start(ascent));
        if (set->count == set->listed || incumbent_settled(ascent->incumbent))
            return climb(schedule, &POOL_STEPS, INT32_MAX);
        TRY(climb(schedule, &ROW_STEPS, ascent->steps + ROW_STAGE_STEPS));
    }
}

/* The first stride is that for uniform points. */
static minstab_status start_on_orders(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    const Problem *problem = ascent->incumbent->problem;
    double spacing = pow(problem->n, 1.0 / MAX(2, problem->family.orders.count));
    TRY(weigh_orders(schedule, UNIFORM_VALUE * problem->edge_count / spacing));
    TRY(ascent_start(ascent));
    bool flip = aim(schedule);
    if (!flip && schedule->stride <= orders_stride(problem, 2 * (double)ascent->k))
        return MINSTAB_OK;
    multipliers_close(&ascent->multipliers);
    return weigh_orders(schedule, (double)ascent->k);
}

static minstab_status run_schedule(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    const Problem *problem = ascent->incumbent->problem;
    bool pooled = separator_has_pool(problem);
    NearCandidates *near = &schedule->near;
    if (pooled)
        TRY(near_candidates_open(near, ascent));
    if (pooled)
        TRY(cluster_tree_new(&ascent->arena, &near->embedding, problem->n, ascent->budget,
                             &schedule->separator.tree));
    bool smooths = pooled && near->embedding.sketches && problem->n >= ROUGH_POINTS;
    if (!smooths)
        arena_free(&near->arena);
    ascent->k = incumbent_bound(ascent->incumbent);
    if (problem->family.kind->open_ranges)
        return weigh_own_ranges(schedule);
    if (problem->family.orders.count > 0) {
        TRY(start_on_orders(schedule));
        TRY(climb(schedule, &ORDER_STEPS, pooled ? OPENING_STEPS : INT32_MAX));
    }
    if (!pooled || incumbent_settled(ascent->incumbent))
        return MINSTAB_OK;
    TRY(separator_open(&schedule->separator, ascent));
    if (smooths && !pool_can_hold_all(&schedule->separator.pool))
        TRY(smooth_weights(schedule));
    arena_free(&near->arena);
    return climb(schedule, &POOL_STEPS, INT32_MAX);
}

static StallRule patience_for(const Problem *problem, bool brief) {
    if (!brief || (problem->family.kind->pool && problem->n > FEW_POINTS))
        return (StallRule){problem->parameters.ascent_patience, STALL_MARGIN};
    return problem->structure->oracle->brief_stall;
}

minstab_status lagrangian_bound(Incumbent *incumbent, bool brief, Budget *budget,
                                WarmStart *warm_start) {
    if (incumbent->problem->n < 2)
        return MINSTAB_OK;
    TRY(prove_by_fullest_range(incumbent, budget));
    if (incumbent_settled(incumbent))
        return MINSTAB_OK;
    AscentSchedule schedule = {.patience = patience_for(incumbent->problem, brief)};
    Ascent *ascent = &schedule.ascent;
    *ascent = (Ascent){.incumbent = incumbent,
                       .budget = budget,
                       .warm_start = warm_start,
                       .warms = brief,
                       .oracle = {.problem = incumbent->problem},
                       .multipliers = {.problem = incumbent->problem}};
    minstab_status status = run_schedule(&schedule);
    arena_free(&schedule.near.arena);
    ascent_close(ascent);
    return status;
}
