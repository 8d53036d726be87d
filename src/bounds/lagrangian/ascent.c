#include "bounds/lagrangian/ascent.h"

#include <stdlib.h>

enum {
    LEAST_AVERAGED_STEPS = 4,
    MOST_PRICINGS = 4, /* of one set of weights */
    /* Between pricings pass so many times their cost; fewer if the bound may rise. */
    PRICING_PAUSE = 4,
    SHORT_PRICING_PAUSE = 2,
    /* A candidate is forgotten when it has been idle for so many steps, and for a third of all. */
    IDLE_STEPS = 200,
    IDLE_PARTS = 3,
    TICKS_PER_LINE = 10
};

/* Each step adds the load's lead over the value to the drift, after damping that. */
static const double DAMPING = 0.93;
static const double DRIFT_GAIN = 0.3;
/* At rate 1: the least share, relative to the mean one, and the most that this may cost the value.
 */
static const double LEAST_SHARE = 0.005;
static const double MOST_FLOOR_LOSS = 0.1;
/* The last points of a matching cost the most time, and add little to its duals. These shares of
 * the points may stay unmatched: in a step at rate 1, and under the mean shares of a round. */
static const double STEP_SPARE = 0.004;
static const double MEAN_SPARE = 0.0002;
/* The weights sum to about the first over n, or to the second for each line if that is less. */
static const double MOST_WEIGHT = 0x1p55;
static const double ENOUGH_WEIGHT = 0x1p18;

static minstab_status set_weights(Ascent *ascent, const double *shares, Totals *totals) {
    Weighing *weighing = &ascent->weighing;
    double half = MIN(MOST_WEIGHT / weighing->problem->n, ENOUGH_WEIGHT * weighing->count) / 2;
    for (int32_t line = 0; line < weighing->count; line++)
        weighing->weights[line] = 2 * (int64_t)(shares[line] * half + 0.5);
    *totals = totals_of(weighing);
    return weighing->set_costs(weighing, &ascent->oracle.candidates, ascent->budget);
}

static bool fits_a_proof(const MatchingDuals *duals) {
    for (int32_t item = 0; item < duals->count; item++)
        if (llabs(duals->value[item]) > MAX_MULTIPLIER)
            return false;
    return true;
}

/* Hands the proof to the board, or else replaces the advice's. */
static minstab_status write_proof(Ascent *ascent, int64_t bound, bool for_board) {
    Proof proof = {.bound = bound};
    minstab_status status = MINSTAB_OK;
    if (!for_board || ascent->board->certify)
        status = proof_from_weights(&ascent->weighing, &ascent->oracle, &proof);
    if (status == MINSTAB_OK && for_board) {
        board_prove(ascent->board, &proof);
    } else if (status == MINSTAB_OK) {
        Proof old = ascent->advice->multipliers;
        ascent->advice->multipliers = proof;
        proof = old;
    }
    proof_free(&proof);
    return status;
}

static minstab_status record_priced(Ascent *ascent, const Totals *totals) {
    if (!fits_a_proof(&ascent->oracle.duals))
        return MINSTAB_OK;
    int64_t bound = totals_bound(totals, ascent->oracle.twice_least);
    double value = totals_mean(totals, ascent->oracle.twice_least, ascent->k);
    if (bound > board_bound(ascent->board))
        TRY(write_proof(ascent, bound, true));
    if (ascent->advises && value > ascent->best)
        TRY(write_proof(ascent, bound, false));
    ascent->best = MAX(ascent->best, value);
    /* The excess holds only for limits of the parity of k, so the value may pass the optimum. */
    ascent->advice->value = MAX(ascent->advice->value, MIN(value, (double)bound));
    return MINSTAB_OK;
}

static minstab_status price(Ascent *ascent, const Totals *totals) {
    Budget *budget = ascent->budget;
    uint64_t start = budget->spent;
    TRY(ascent->weighing.set_all_costs(&ascent->weighing, budget));
    TRY(oracle_price(&ascent->oracle, &ascent->weighing.costs, budget));
    ascent->priced_at = budget->spent;
    ascent->pricing_ticks = budget->spent - start;
    return record_priced(ascent, totals);
}

static bool may_raise_bound(const Ascent *ascent, const Totals *totals) {
    return totals_bound(totals, ascent->oracle.twice_cost) > board_bound(ascent->board);
}

static bool pricing_is_due(const Ascent *ascent, const Totals *totals) {
    uint64_t pause = may_raise_bound(ascent, totals) ? SHORT_PRICING_PAUSE : PRICING_PAUSE;
    return ascent->budget->spent - ascent->priced_at >= pause * ascent->pricing_ticks;
}

static minstab_status cover_candidates(Ascent *ascent) {
    while (ascent->usage.count < ascent->oracle.candidates.edges.count)
        TRY(PUSH(&ascent->arena, ascent->usage, (Usage){0, ascent->steps}));
    return MINSTAB_OK;
}

/* No share stays so small that it could not soon come back. */
static void normalise(Ascent *ascent) {
    Weighing *weighing = &ascent->weighing;
    double relative = MIN(LEAST_SHARE, MOST_FLOOR_LOSS / (double)ascent->k);
    double sum = 0, least = relative * MIN(1, ascent->rate) / weighing->count;
    for (int32_t line = 0; line < weighing->count; line++)
        sum += weighing->shares[line];
    double scale = sum > 0 ? 1 / sum : 0;
    for (int32_t line = 0; line < weighing->count; line++)
        weighing->shares[line] = MAX(weighing->shares[line] * scale, least);
}

static minstab_status move_shares(Ascent *ascent, double value) {
    Weighing *weighing = &ascent->weighing;
    Round *round = &ascent->round;
    double pace = ascent->rate / MAX(value, 1);
    for (int32_t line = 0; line < weighing->count; line++) {
        double load = weighing->loads[line] + weighing_excess(weighing, line, ascent->k);
        double drift = weighing->drift[line] = DAMPING * weighing->drift[line] + (load - value);
        double push = MAX(-1, MIN(1, pace * (load - value + DRIFT_GAIN * drift)));
        round->shares[line] += weighing->shares[line];
        round->loads[line] += load;
        weighing->shares[line] *= (2 + push) / (2 - push); /* close to exp(push) */
    }
    round->step_value += value;
    round->steps++;
    normalise(ascent);
    return budget_charge(ascent->budget, TICKS_PER_LINE * (uint64_t)weighing->count);
}

static minstab_status take_step(Ascent *ascent, bool must_price) {
    Weighing *weighing = &ascent->weighing;
    Oracle *oracle = &ascent->oracle;
    Totals totals;
    TRY(set_weights(ascent, weighing->shares, &totals));
    TRY(oracle_choose(oracle, (int32_t)(STEP_SPARE * MIN(1, ascent->rate) * weighing->problem->n),
                      ascent->budget));
    if (must_price || pricing_is_due(ascent, &totals))
        TRY(price(ascent, &totals));
    TRY(cover_candidates(ascent));
    if (oracle->chosen_count < weighing->problem->edge_count)
        ascent->round.top_load = INFINITY;
    ascent->steps++;
    for (int32_t i = 0; i < oracle->chosen_count; i++) {
        Usage *usage = &ascent->usage.items[oracle->chosen[i]];
        *usage = (Usage){usage->uses + 1, ascent->steps};
    }
    TRY(weighing->set_loads(weighing, &oracle->candidates, oracle->chosen, oracle->chosen_count,
                            ascent->budget));
    return move_shares(ascent, totals_mean(&totals, oracle->twice_cost, ascent->k));
}

/* Pricing makes a tree optimal at once. For a matching it gives a lower bound and new edges, so it
 * is repeated while that could pay. */
static minstab_status judge_mean(Ascent *ascent) {
    Oracle *oracle = &ascent->oracle;
    Totals totals;
    TRY(set_weights(ascent, ascent->round.shares, &totals));
    for (int pricing = 0; pricing < MOST_PRICINGS; pricing++) {
        TRY(oracle_choose(oracle, (int32_t)(MEAN_SPARE * oracle->problem->n), ascent->budget));
        if (may_raise_bound(ascent, &totals) || pricing_is_due(ascent, &totals))
            TRY(price(ascent, &totals));
        if (!may_raise_bound(ascent, &totals))
            break;
    }
    ascent->round.value = totals_mean(&totals, oracle->twice_cost, ascent->k);
    return cover_candidates(ascent);
}

static void take_means(Round *round, int32_t count) {
    for (int32_t line = 0; line < count; line++) {
        round->shares[line] /= round->steps;
        round->loads[line] /= round->steps;
        round->top_load = MAX(round->top_load, round->loads[line]);
    }
    round->step_value /= round->steps;
}

minstab_status ascent_round(Ascent *ascent, int32_t steps) {
    Round *round = &ascent->round;
    int32_t count = ascent->weighing.count;
    arena_free(&round->arena);
    *round = (Round){0};
    round->shares = NEW(&round->arena, double, count);
    round->loads = NEW(&round->arena, double, count);
    TRY(arena_status(&round->arena));
    for (size_t edge = 0; edge < ascent->usage.count; edge++)
        ascent->usage.items[edge].uses = 0;
    normalise(ascent);
    bool averaged = steps >= LEAST_AVERAGED_STEPS;
    do
        TRY(take_step(ascent, !averaged && round->steps == steps - 1));
    while (round->steps < steps && !board_settled(ascent->board));
    take_means(round, count);
    if (averaged && !board_settled(ascent->board))
        return judge_mean(ascent);
    round->value = round->step_value;
    return MINSTAB_OK;
}

minstab_status ascent_average(Ascent *ascent) {
    Arena *arena = &ascent->advice->arena;
    Fraction *fraction = &ascent->advice->fraction;
    fraction->edges.count = fraction->weights.count = 0;
    for (size_t edge = 0; edge < ascent->usage.count; edge++) {
        double uses = ascent->usage.items[edge].uses;
        if (uses == 0)
            continue;
        TRY(RESERVE(arena, fraction->weights, fraction->weights.count + 1));
        TRY(PUSH(arena, fraction->edges, ascent->oracle.candidates.edges.items[edge]));
        fraction->weights.items[fraction->weights.count++] = uses / ascent->round.steps;
    }
    return MINSTAB_OK;
}

minstab_status ascent_forget(Ascent *ascent) {
    Usage *usage = ascent->usage.items;
    size_t count = ascent->usage.count;
    bool *keep = NEW(&ascent->arena, bool, count);
    if (!keep)
        return MINSTAB_ERROR_MEMORY;
    for (size_t edge = 0; edge < count; edge++)
        keep[edge] =
            ascent->steps - usage[edge].last_step < MAX(IDLE_STEPS, ascent->steps / IDLE_PARTS);
    oracle_keep(&ascent->oracle, keep);
    ascent->usage.count = 0;
    for (size_t edge = 0; edge < count; edge++)
        if (keep[edge])
            usage[ascent->usage.count++] = usage[edge];
    arena_release(&ascent->arena, keep);
    return MINSTAB_OK;
}

void ascent_close(Ascent *ascent) {
    weighing_close(&ascent->weighing);
    oracle_close(&ascent->oracle);
    arena_free(&ascent->round.arena);
    arena_free(&ascent->arena);
}
