/* Runs rounds of the ascent: on the family's orders, and then on a pool of its other ranges.
 * Between rounds it sets the rate, aims at the next k, and decides whether to go on. */
#include "lagrangian/lagrangian.h"

#include "crossing/cluster_tree.h"
#include "lagrangian/separation.h"

enum {
    /* Before a pool: the steps on the orders, and their most times the points. */
    ORDERS_STEPS = 15,
    ORDERS_STEP_POINTS = 15000,
    FIRST_REVIEW = 30, /* steps */
    LEAST_FIRST_ROWS = 400,
    /* While a pool grows: the steps of a round, and the rounds between two proofs. */
    GROWING_STEPS = 2,
    GROWING_ROUNDS = 3,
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

/* The value for n uniform points in d dimensions is about this, times the edges, over n^(1/d). */
static const double UNIFORM_VALUE = 0.4;
/* Ranges for each root of n at which a pool beats the axes on uniform points, and the share of that
 * value from which the axes count as doing well. */
static const double DENSE_POOL = 20, FAIR_SHARE = 0.8;
static const double GROWING_RATE = 1.3;
static const double STALL_MARGIN = 0.001; /* ends an ascent whose limit is a whole number */
/* The rate falls faster than it grows, so that it settles below where the noise takes over. */
static const double RATE_DECAY = 0.55;
static const double RATE_GROWTH = 1.2;
static const double NOISE_WEIGHT = 0.8;
static const double LEAST_PROGRESS = 0.002; /* of a round at rate 1 */
typedef struct {
    Ascent ascent;
    Separator separator;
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

static minstab_status weigh_orders(AscentSchedule *schedule, double value) {
    Ascent *ascent = &schedule->ascent;
    schedule->stride = orders_stride(ascent->incumbent->problem, value);
    return multipliers_on_orders(&ascent->multipliers, ascent->k, schedule->stride, ascent->budget);
}

static minstab_status renew(AscentSchedule *schedule, bool flip, uint64_t round_ticks) {
    Ascent *ascent = &schedule->ascent;
    double share = ascent->incumbent->problem->parameters.bound_separation_share;
    if (schedule->separator.ranges.pool.family)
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
        TRY(ascent_round(ascent, schedule->length, true));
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

/* A dense system may have no geometry that would let a search skip points. So its first candidates
 * and its tree come from the family's embedding. */
static minstab_status start_by_embedding(Arena *scratch, Ascent *ascent) {
    const RangeFamily *family = &ascent->incumbent->problem->family;
    int k = MIN(FIRST_NEIGHBOURS, family->n - 1);
    int32_t *near = NEW(scratch, int32_t, (size_t)family->n * (size_t)k);
    TRY(arena_status(scratch));
    Embedding embedding;
    TRY(family->kind->embed(family, scratch, ascent->budget, &embedding));
    TRY(embedding_neighbours(&embedding, NULL, family->n, k, ascent->budget, near));
    TRY(oracle_open(&ascent->oracle, NULL, near, k, ascent->budget));
    return cluster_tree_new(&ascent->arena, &embedding, family->n, ascent->budget,
                            &ascent->multipliers.set->tree);
}

static minstab_status weigh_own_ranges(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    RangeMultipliers *multipliers = &ascent->multipliers;
    TRY(multipliers_on_own_ranges(multipliers, ascent->budget));
    RangeSet *set = multipliers->set;
    if (set->count == 0)
        return MINSTAB_OK;
    if (set->listed == 0) {
        Arena scratch = {0};
        minstab_status status = start_by_embedding(&scratch, ascent);
        arena_free(&scratch);
        TRY(status);
        return climb(schedule, &POOL_STEPS, INT32_MAX);
    }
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

static double uniform_value(const Problem *problem) {
    double spacing = pow(problem->n, 1.0 / MAX(2, problem->family.orders.count));
    return UNIFORM_VALUE * problem->edge_count / spacing;
}

/* With few ranges for each edge a pool proves less than the axes do on uniform points. Where those
 * have done nearly as well, they go on for as long as they gain. */
static int32_t steps_on_orders(const Ascent *ascent) {
    const Problem *problem = ascent->incumbent->problem;
    bool is_sparse = separator_capacity(problem) < DENSE_POOL * sqrt(problem->n);
    if (!problem->family.kind->pool || (is_sparse && (double)incumbent_bound(ascent->incumbent) >
                                                         FAIR_SHARE * uniform_value(problem)))
        return INT32_MAX;
    return MIN(ORDERS_STEPS, ORDERS_STEP_POINTS / problem->n);
}

/* The first stride is that for uniform points. */
static minstab_status climb_on_orders(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    const Problem *problem = ascent->incumbent->problem;
    TRY(weigh_orders(schedule, uniform_value(problem)));
    TRY(ascent_start(ascent));
    int32_t last_step = steps_on_orders(ascent);
    if (last_step == 0 || incumbent_settled(ascent->incumbent))
        return MINSTAB_OK;
    bool flip = aim(schedule);
    if (flip || schedule->stride > orders_stride(problem, 2 * (double)ascent->k)) {
        multipliers_close(&ascent->multipliers);
        TRY(weigh_orders(schedule, (double)ascent->k));
    }
    return climb(schedule, &ORDER_STEPS, last_step);
}

/* The first ranges are far from the best, above all on skewed sets. Short rounds that prove nothing
 * show where more are needed, and are cheap while the pool is small. */
static minstab_status grow_pool(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    ascent->rate = GROWING_RATE;
    for (int round = 1; !incumbent_settled(ascent->incumbent); round++) {
        TRY(ascent_round(ascent, GROWING_STEPS, false));
        TRY(ascent_average(ascent));
        bool grows = separator_is_growing(&schedule->separator);
        if (!grows || round % GROWING_ROUNDS == 0)
            TRY(ascent_start(ascent));
        if (!grows)
            break;
        TRY(separator_grow(&schedule->separator, ascent));
    }
    return MINSTAB_OK;
}

static minstab_status run_schedule(AscentSchedule *schedule) {
    Ascent *ascent = &schedule->ascent;
    const Problem *problem = ascent->incumbent->problem;
    ascent->k = incumbent_bound(ascent->incumbent);
    if (problem->family.kind->open_ranges)
        return weigh_own_ranges(schedule);
    TRY(climb_on_orders(schedule));
    if (!problem->family.kind->pool || incumbent_settled(ascent->incumbent))
        return MINSTAB_OK;
    TRY(separator_open(&schedule->separator, ascent));
    TRY(ascent_start(ascent));
    if (separator_is_growing(&schedule->separator))
        TRY(grow_pool(schedule));
    aim(schedule);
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
    ascent_close(ascent);
    evolving_pool_close(&schedule.separator.ranges);
    return status;
}
