#include "structures/triangulation/bounds/range_rows.h"

#include "structures/triangulation/bounds/submit.h"

enum {
    PER_PIVOT = 1,
    NEW_PER_POINT = 1
};

/* A sample renews at most this share of the pool. Its ranges join with the next share of the mean
 * weight, to displace lighter ones. */
static const double RENEWED_SHARE = 0.4, JOINING_WEIGHT = 0.1;
/* Ranges above the weighted mean load join. Those without weight go below this share of it. */
static const double LEAVING = 0.99;

/* The weights sum to about 1; a pool could not take twice that. */
static const double MOST_WEIGHT_SUM = 1.5;

static minstab_status weigh_evenly(RangeRows *rows) {
    rows->weights.count = 0;
    for (int32_t range = 0; range < rows->set->count; range++)
        TRY(PUSH(rows->arena, rows->weights, 1 / (double)rows->set->count));
    return MINSTAB_OK;
}

minstab_status rows_open_orders(Arena *arena, const Problem *problem, int32_t stride,
                                Budget *budget, RangeRows *rows) {
    *rows = (RangeRows){.problem = problem, .arena = arena};
    TRY(range_set_of_orders(problem, -1, stride, budget, &rows->set));
    return weigh_evenly(rows);
}

void rows_close(RangeRows *rows) {
    range_set_close(&rows->set);
    evolving_pool_close(&rows->ranges);
}

/* Offers the members that are not idle. Gives their weighted mean load. */
static minstab_status offer_old(Arena *scratch, const RangeRows *rows, const double *loads,
                                PoolMemberArray *offers, double *mean) {
    const double *weights = rows->weights.items;
    for (int32_t range = 0; range < rows->ranges.pool.count; range++)
        *mean += weights[range] * loads[range];
    for (int32_t range = 0; range < rows->ranges.pool.count; range++)
        if (weights[range] > 0 ||
            (loads[range] >= LEAVING * *mean && !rows->ranges.pool.members[range].is_twin))
            TRY(PUSH(scratch, *offers,
                     (PoolMember){.range = rows->ranges.pool.members[range].range,
                                  .weight = weights[range]}));
    return MINSTAB_OK;
}

/* A twin would slow the iteration, so a second refill drops them at once. */
static minstab_status refill(RangeRows *rows, PoolMemberArray *offers, Budget *budget) {
    RangePool *pool = &rows->ranges.pool;
    bool first = !rows->set, has_twins = false;
    range_set_close(&rows->set);
    TRY(evolving_pool_refill(&rows->ranges, offers, budget));
    offers->count = (size_t)pool->count;
    for (int32_t range = 0; range < pool->count; range++) {
        offers->items[range] = pool->members[range];
        has_twins |= pool->members[range].is_twin;
    }
    if (has_twins)
        TRY(evolving_pool_refill(&rows->ranges, offers, budget));
    TRY(range_set_of_pool(pool, &rows->set));
    TRY(weigh_evenly(rows));
    for (int32_t range = 0; !first && range < pool->count; range++)
        rows->weights.items[range] = pool->members[range].weight;
    return MINSTAB_OK;
}

minstab_status rows_open_pool(Arena *arena, const Problem *problem, int32_t size, int32_t capacity,
                              Budget *budget, RangeRows *rows) {
    *rows = (RangeRows){.problem = problem, .arena = arena};
    PoolMemberArray offers = {0};
    EvolvingRequest request = {size, capacity, problem->family.crossing,
                               problem->parameters.triangle_dense_sides};
    TRY(evolving_pool_open(&rows->ranges, problem, request, budget, arena, &offers));
    return size > 0 ? refill(rows, &offers, budget) : MINSTAB_OK;
}

/* The set is bound to the fraction's edges. */
static minstab_status find_loads(Arena *scratch, const RangeSet *set, const Fractional *fraction,
                                 Budget *budget, double **loads) {
    *loads = NEW(scratch, double, 2 * set->count + 1);
    TRY(arena_status(scratch));
    EdgeChoice all = {NULL, fraction->weights.items, fraction->edges.count};
    return budget_charge(budget, set->kind->loads(set, all, *loads));
}

static minstab_status renew(Arena *scratch, RangeRows *rows, const Fractional *fraction,
                            Budget *budget, double *peak) {
    HeavyQuery query = {.edges = fraction->edges.items,
                        .weights = fraction->weights.items,
                        .count = fraction->edges.count,
                        .parity_k = -1,
                        .per_pivot = PER_PIVOT};
    PoolMemberArray offers = {0};
    *peak = 0;
    if (rows->set) {
        double *loads = NULL;
        TRY(find_loads(scratch, rows->set, fraction, budget, &loads));
        for (int32_t range = 0; range < rows->set->count; range++)
            *peak = MAX(*peak, loads[range]);
        if (!rows->ranges.pool.family)
            return MINSTAB_OK;
        TRY(offer_old(scratch, rows, loads, &offers, &query.above));
    }
    LoadedLineArray found = {0};
    TRY(ranges_heavy(&rows->problem->family, &query, budget, scratch, &found));
    for (size_t i = 0; i < found.count; i++)
        *peak = MAX(*peak, found.items[i].load);
    TRY(offer_heaviest(&found, NEW_PER_POINT * (size_t)rows->problem->n, 0, scratch, &offers));
    return refill(rows, &offers, budget);
}

minstab_status rows_renew(RangeRows *rows, const Fractional *fraction, Budget *budget,
                          double *peak) {
    Arena scratch = {0};
    minstab_status status = renew(&scratch, rows, fraction, budget, peak);
    arena_free(&scratch);
    return status;
}

static minstab_status resample(Arena *scratch, RangeRows *rows, const Fractional *fraction,
                               uint64_t ticks, Budget *budget) {
    PoolMemberArray offers = {0};
    double *loads = NULL, mean = 0, size = rows->ranges.size;
    TRY(find_loads(scratch, rows->set, fraction, budget, &loads));
    TRY(offer_old(scratch, rows, loads, &offers, &mean));
    LoadedLineArray found = {0};
    TRY(evolving_pool_find_heavy(&rows->ranges, fraction, mean, ticks, budget, scratch, &found));
    TRY(offer_heaviest(&found, (size_t)(RENEWED_SHARE * size), JOINING_WEIGHT / size, scratch,
                       &offers));
    return refill(rows, &offers, budget);
}

minstab_status rows_grow(RangeRows *rows, const Fractional *fraction, double mean, double factor,
                         Budget *budget) {
    Arena scratch = {0};
    PoolMemberArray offers = {0};
    minstab_status status = evolving_pool_offer_larger(&rows->ranges, factor, NULL, fraction, mean,
                                                       budget, &scratch, &offers);
    if (status == MINSTAB_OK)
        status = refill(rows, &offers, budget);
    arena_free(&scratch);
    return status;
}

minstab_status rows_resample(RangeRows *rows, const Fractional *fraction, uint64_t ticks,
                             Budget *budget) {
    Arena scratch = {0};
    minstab_status status = resample(&scratch, rows, fraction, ticks, budget);
    arena_free(&scratch);
    return status;
}

minstab_status rows_round(RangeRows *rows) {
    rows->whole.count = 0;
    rows->total = 0;
    double sum = 0,
           step = rows->set->most_weight > 0 ? 2 * WEIGHT_UNIT / (double)rows->set->most_weight : 2;
    for (size_t range = 0; range < rows->weights.count; range++)
        sum += fmax(rows->weights.items[range], 0);
    for (size_t range = 0; range < rows->weights.count; range++) {
        double weight = fmax(rows->weights.items[range], 0) / fmax(1, sum / MOST_WEIGHT_SUM);
        int64_t whole = (int64_t)step * llround(weight * WEIGHT_UNIT / step);
        TRY(PUSH(rows->arena, rows->whole, (double)whole));
        rows->total += whole;
    }
    rows->set->kind->set_weights(rows->set, rows->whole.items);
    return MINSTAB_OK;
}

minstab_status rows_write_step(const RangeRows *rows, Proof *proof) {
    TRY(proof_add_leaf(proof));
    for (size_t range = 0; range < rows->whole.count; range++)
        TRY(proof_weigh_range(proof, rows->set->ranges[range], (int64_t)rows->whole.items[range]));
    return MINSTAB_OK;
}
