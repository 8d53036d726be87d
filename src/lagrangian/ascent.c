#include "lagrangian/ascent.h"

#include "base/assertion.h"

enum {
    LEAST_AVERAGED_STEPS = 4,
    PRICED_NEIGHBOURS = 7, /* settle nearly all searches of a pricing */
    MOST_PRICINGS = 4,     /* of one set of weights */
    /* Between pricings pass so many times their cost; fewer if the bound may rise. */
    PRICING_PAUSE = 4,
    SHORT_PRICING_PAUSE = 2,
    /* A candidate is forgotten when it has been idle for so many steps, and for a third of all. */
    IDLE_STEPS = 200,
    IDLE_PARTS = 3,
    TICKS_PER_RANGE = 10
};

/* At rate 1: the least share, relative to the mean one, and the most that this may cost the value.
 */
static const double LEAST_SHARE = 0.005;
static const double MOST_FLOOR_LOSS = 0.1;
/* The last points of a structure may cost the most time, and add little to its duals. These shares
 * of the points may be left out: in a step at rate 1, and under the mean shares of a round. */
static const double STEP_SPARE = 0.004;
static const double MEAN_SPARE = 0.0002;
static const double ROUGH_SPARE = 0.06;  /* in a step that proves nothing */
static const double FIRST_SPARE = 0.015; /* for the first bound */
/* No pricing follows floors that prove this share of the value. */
static const double HIGH_FLOORS = 0.975;
/* The weights sum to about the first over n, or to the second for each range if that is less. */
static const double MOST_WEIGHT = 0x1p55, MOST_EXACT_WEIGHT = 0x1p51;
static const double ENOUGH_WEIGHT = 0x1p18;
static const double WEIGHT_ROOM = 0.75; /* of a limit on their sum, which the least shares raise */

static minstab_status bind_candidates(Ascent *ascent) {
    return range_set_bind(ascent->multipliers.set, &ascent->oracle.candidates.edges, true,
                          ascent->budget);
}

static minstab_status weigh_ranges(Ascent *ascent, const double *shares, WeightTotals *totals) {
    RangeMultipliers *multipliers = &ascent->multipliers;
    RangeSet *set = multipliers->set;
    double total = MIN(MOST_WEIGHT / multipliers->problem->n, ENOUGH_WEIGHT * set->count);
    if (set->most_weight > 0)
        total = MIN(total, WEIGHT_ROOM * (double)set->most_weight);
    set->neighbours = PRICED_NEIGHBOURS;
    double half = MIN(total, MOST_EXACT_WEIGHT) / 2;
    for (int32_t range = 0; range < set->count; range++)
        multipliers->weights[range] = (double)(2 * (int64_t)(shares[range] * half + 0.5));
    *totals = totals_of(multipliers);
    return budget_charge(ascent->budget, set->kind->set_weights(set, multipliers->weights));
}

static minstab_status cost_candidates(Ascent *ascent) {
    TRY(bind_candidates(ascent));
    return budget_charge(
        ascent->budget,
        range_set_whole_costs(ascent->multipliers.set, ascent->oracle.candidates.costs.items));
}

static minstab_status set_weights(Ascent *ascent, const double *shares, WeightTotals *totals) {
    TRY(weigh_ranges(ascent, shares, totals));
    return cost_candidates(ascent);
}

/* Hands the proof to the incumbent, or else replaces the warm start's. */
static minstab_status write_proof(Ascent *ascent, int64_t bound, bool for_incumbent) {
    Proof proof = {.bound = bound};
    minstab_status status = MINSTAB_OK;
    if (!for_incumbent || ascent->incumbent->certify)
        status = proof_from_weights(&ascent->multipliers, &ascent->oracle, &proof);
    if (status == MINSTAB_OK && for_incumbent) {
        incumbent_prove(ascent->incumbent, &proof, "Lagrangian bound");
    } else if (status == MINSTAB_OK) {
        Proof old = ascent->warm_start->multipliers;
        ascent->warm_start->multipliers = proof;
        proof = old;
    }
    proof_free(&proof);
    return status;
}

static minstab_status record_priced(Ascent *ascent, const WeightTotals *totals) {
    if (!ascent->oracle.provable)
        return MINSTAB_OK;
    ASSERT(ascent->oracle.twice_least <= MAX(0, ascent->oracle.twice_cost));
    int64_t bound = totals_bound(totals, ascent->oracle.twice_least);
    double value = totals_mean(totals, ascent->oracle.twice_least, ascent->k);
    if (bound > incumbent_bound(ascent->incumbent))
        TRY(write_proof(ascent, bound, true));
    if (ascent->warms && value > ascent->best)
        TRY(write_proof(ascent, bound, false));
    ascent->best = MAX(ascent->best, value);
    /* The excess holds only for limits of the parity of k, so the value may pass the optimum. */
    ascent->warm_start->value = MAX(ascent->warm_start->value, MIN(value, (double)bound));
    return MINSTAB_OK;
}

static minstab_status price(Ascent *ascent, const WeightTotals *totals) {
    Budget *budget = ascent->budget;
    uint64_t start = budget->spent;
    RangeSet *set = ascent->multipliers.set;
    const EdgeCosts *costs = NULL;
    TRY(set->kind->all_costs(set, ascent->oracle.tolls, budget, &costs));
    TRY(oracle_price(&ascent->oracle, costs, budget));
    ascent->priced_at = budget->spent;
    ascent->pricing_ticks = budget->spent - start;
    return record_priced(ascent, totals);
}

static bool may_raise_bound(const Ascent *ascent, const WeightTotals *totals) {
    return totals_bound(totals, ascent->oracle.twice_cost) > incumbent_bound(ascent->incumbent);
}

static bool pricing_is_due(const Ascent *ascent, const WeightTotals *totals) {
    uint64_t pause = may_raise_bound(ascent, totals) ? SHORT_PRICING_PAUSE : PRICING_PAUSE;
    return ascent->budget->spent - ascent->priced_at >= pause * ascent->pricing_ticks;
}

static minstab_status cover_candidates(Ascent *ascent) {
    while (ascent->usage.count < ascent->oracle.candidates.edges.count)
        TRY(PUSH(&ascent->arena, ascent->usage, (EdgeUsage){0, ascent->steps}));
    return MINSTAB_OK;
}

/* No share stays so small that it could not soon come back. */
static void normalise(Ascent *ascent) {
    RangeMultipliers *multipliers = &ascent->multipliers;
    double relative = MIN(LEAST_SHARE, MOST_FLOOR_LOSS / (double)ascent->k);
    double sum = 0, least = relative * MIN(1, ascent->rate) / multipliers->set->count;
    for (int32_t range = 0; range < multipliers->set->count; range++)
        sum += multipliers->shares[range];
    double scale = sum > 0 ? 1 / sum : 0;
    for (int32_t range = 0; range < multipliers->set->count; range++)
        multipliers->shares[range] = MAX(multipliers->shares[range] * scale, least);
}

static minstab_status prove_by_neighbours(Arena *scratch, Ascent *ascent, const EdgeCosts *costs,
                                          int64_t reach, const WeightTotals *totals) {
    Oracle *oracle = &ascent->oracle;
    int32_t n = costs->tree.n, k = MIN(FIRST_NEIGHBOURS, n - 1);
    arena_free(scratch);
    NeighbourLists lists = {k, reach, NEW(scratch, int32_t, (size_t)n * (size_t)k),
                            NEW(scratch, int64_t, n)};
    TRY(arena_status(scratch));
    TRY(costs_list_neighbours(costs, lists, ascent->budget));
    TRY(oracle_open(oracle, costs->tree.points, lists.near, k, ascent->budget));
    ascent->multipliers.set->edge_count = 0;
    arena_release(scratch, lists.near);
    oracle->floors = lists.floors;
    TRY(cost_candidates(ascent));
    TRY(oracle_choose(oracle, (OracleRequest){FIRST_SPARE, 0, (double)totals->weight},
                      ascent->budget));
    TRY(oracle_bound_by_floors(oracle, ascent->budget));
    return record_priced(ascent, totals);
}

void ascent_drop_candidates(Ascent *ascent) {
    oracle_close(&ascent->oracle);
    ascent->oracle = (Oracle){.problem = ascent->oracle.problem};
    ascent->usage.count = 0;
}

static minstab_status start(Arena *scratch, Ascent *ascent) {
    Oracle *oracle = &ascent->oracle;
    RangeSet *set = ascent->multipliers.set;
    WeightTotals totals;
    ascent_drop_candidates(ascent);
    normalise(ascent);
    TRY(weigh_ranges(ascent, ascent->multipliers.shares, &totals));
    const EdgeCosts *costs = NULL;
    TRY(set->kind->all_costs(set, NULL, ascent->budget, &costs));
    const Problem *problem = oracle->problem;
    int64_t reach = INT64_MAX;
    TRY(costs_short_reach(costs, problem->parameters.quick_listing_ticks * problem->n,
                          ascent->budget, &reach));
    if (reach < INT64_MAX)
        TRY(prove_by_neighbours(scratch, ascent, costs, reach, &totals));
    TRY(prove_by_neighbours(scratch, ascent, costs, INT64_MAX, &totals));
    if (oracle->tolls && !costs->is_twin) {
        TRY(oracle_choose(oracle, (OracleRequest){0, 1, (double)totals.weight}, ascent->budget));
        TRY(problem->structure->oracle->bound_under_tolls(oracle, costs, ascent->budget));
        return record_priced(ascent, &totals);
    }
    if ((double)oracle->twice_least >= HIGH_FLOORS * (double)oracle->twice_cost)
        return MINSTAB_OK;
    TRY(oracle_price(oracle, costs, ascent->budget));
    return record_priced(ascent, &totals);
}

minstab_status ascent_start(Ascent *ascent) {
    Arena scratch = {0};
    uint64_t before = ascent->budget->spent;
    minstab_status status = start(&scratch, ascent);
    ascent->priced_at = ascent->budget->spent;
    ascent->pricing_ticks = ascent->priced_at - before;
    ascent->oracle.floors = NULL;
    arena_free(&scratch);
    return status;
}

static minstab_status move_shares(Ascent *ascent, double value) {
    RangeMultipliers *multipliers = &ascent->multipliers;
    AscentRound *round = &ascent->round;
    const Parameters *parameters = &multipliers->problem->parameters;
    double damping = parameters->momentum_damping, gain = parameters->momentum_gain;
    double pace = ascent->rate / MAX(value, 1);
    for (int32_t range = 0; range < multipliers->set->count; range++) {
        double load = multipliers->loads[range] + multipliers_excess(multipliers, range, ascent->k);
        double momentum = multipliers->momentum[range] =
            damping * multipliers->momentum[range] + (load - value);
        double push = MAX(-1, MIN(1, pace * (load - value + gain * momentum)));
        round->shares[range] += multipliers->shares[range];
        round->loads[range] += load;
        multipliers->shares[range] *= (2 + push) / (2 - push); /* close to exp(push) */
    }
    round->step_value += value;
    round->steps++;
    normalise(ascent);
    return budget_charge(ascent->budget, TICKS_PER_RANGE * (uint64_t)multipliers->set->count);
}

typedef enum {
    PRICE_NEVER,
    PRICE_WHEN_DUE,
    PRICE_NOW
} StepPricing;

static minstab_status take_step(Ascent *ascent, StepPricing pricing) {
    RangeMultipliers *multipliers = &ascent->multipliers;
    Oracle *oracle = &ascent->oracle;
    WeightTotals totals;
    TRY(set_weights(ascent, multipliers->shares, &totals));
    OracleRequest request = {pricing == PRICE_NEVER ? ROUGH_SPARE
                                                    : STEP_SPARE * MIN(1, ascent->rate),
                             ascent->rate, (double)totals.weight};
    TRY(oracle_choose(oracle, request, ascent->budget));
    if (pricing == PRICE_NOW || (pricing == PRICE_WHEN_DUE && pricing_is_due(ascent, &totals)))
        TRY(price(ascent, &totals));
    TRY(cover_candidates(ascent));
    /* Under tolls the choice need not keep the limits on degrees. */
    if (oracle->chosen_count < multipliers->problem->edge_count || oracle->tolls)
        ascent->round.top_load = INFINITY;
    ascent->steps++;
    for (int32_t i = 0; i < oracle->chosen_count; i++) {
        EdgeUsage *usage = &ascent->usage.items[oracle->chosen[i]];
        *usage = (EdgeUsage){usage->uses + 1, ascent->steps};
    }
    statistics_add(oracle->problem->statistics, STATISTIC_ASCENT_STEPS, 1);
    TRY(bind_candidates(ascent));
    EdgeChoice choice = {oracle->chosen, NULL, (size_t)oracle->chosen_count};
    TRY(budget_charge(ascent->budget,
                      multipliers->set->kind->loads(multipliers->set, choice, multipliers->loads)));
    return move_shares(ascent, totals_mean(&totals, oracle->twice_cost, ascent->k));
}

/* Pricing makes a tree optimal at once. For a matching it gives a lower bound and new edges, so it
 * is repeated while that could pay. */
static minstab_status judge_mean(Ascent *ascent) {
    Oracle *oracle = &ascent->oracle;
    WeightTotals totals;
    TRY(set_weights(ascent, ascent->round.shares, &totals));
    for (int pricing = 0; pricing < MOST_PRICINGS; pricing++) {
        TRY(oracle_choose(oracle, (OracleRequest){MEAN_SPARE, 0, (double)totals.weight},
                          ascent->budget));
        if (may_raise_bound(ascent, &totals) || pricing_is_due(ascent, &totals))
            TRY(price(ascent, &totals));
        if (!may_raise_bound(ascent, &totals))
            break;
    }
    ascent->round.value = totals_mean(&totals, oracle->twice_cost, ascent->k);
    return cover_candidates(ascent);
}

static void take_means(AscentRound *round, int32_t count) {
    for (int32_t range = 0; range < count; range++) {
        round->shares[range] /= round->steps;
        round->loads[range] /= round->steps;
        round->top_load = MAX(round->top_load, round->loads[range]);
    }
    round->step_value /= round->steps;
}

minstab_status ascent_round(Ascent *ascent, int32_t steps, bool proves) {
    AscentRound *round = &ascent->round;
    int32_t count = ascent->multipliers.set->count;
    arena_free(&round->arena);
    *round = (AscentRound){0};
    round->shares = NEW(&round->arena, double, count);
    round->loads = NEW(&round->arena, double, count);
    TRY(arena_status(&round->arena));
    for (size_t edge = 0; edge < ascent->usage.count; edge++)
        ascent->usage.items[edge].uses = 0;
    normalise(ascent);
    bool averaged = proves && steps >= LEAST_AVERAGED_STEPS;
    do
        TRY(take_step(ascent, !proves                                  ? PRICE_NEVER
                              : !averaged && round->steps == steps - 1 ? PRICE_NOW
                                                                       : PRICE_WHEN_DUE));
    while (round->steps < steps && !incumbent_settled(ascent->incumbent));
    take_means(round, count);
    if (averaged && !incumbent_settled(ascent->incumbent))
        return judge_mean(ascent);
    round->value = round->step_value;
    return MINSTAB_OK;
}

minstab_status ascent_average(Ascent *ascent) {
    Arena *arena = &ascent->warm_start->arena;
    Fractional *fraction = &ascent->warm_start->fraction;
    fraction->edges.count = fraction->weights.count = 0;
    for (size_t edge = 0; edge < ascent->usage.count; edge++) {
        double uses = ascent->usage.items[edge].uses;
        if (uses == 0)
            continue;
        TRY(fractional_add(arena, fraction, ascent->oracle.candidates.edges.items[edge],
                           uses / ascent->round.steps));
    }
    return MINSTAB_OK;
}

minstab_status ascent_forget(Ascent *ascent) {
    TRY(cover_candidates(ascent));
    EdgeUsage *usage = ascent->usage.items;
    size_t count = ascent->usage.count;
    bool *keep = NEW(&ascent->arena, bool, count);
    if (!keep)
        return MINSTAB_ERROR_MEMORY;
    for (size_t edge = 0; edge < count; edge++)
        keep[edge] =
            ascent->steps - usage[edge].last_step < MAX(IDLE_STEPS, ascent->steps / IDLE_PARTS);
    oracle_keep(&ascent->oracle, keep);
    if (ascent->multipliers.set)
        ascent->multipliers.set->edge_count = 0;
    ascent->usage.count = 0;
    for (size_t edge = 0; edge < count; edge++)
        if (keep[edge])
            usage[ascent->usage.count++] = usage[edge];
    arena_release(&ascent->arena, keep);
    return MINSTAB_OK;
}

void ascent_close(Ascent *ascent) {
    multipliers_close(&ascent->multipliers);
    oracle_close(&ascent->oracle);
    arena_free(&ascent->round.arena);
    arena_free(&ascent->arena);
}
