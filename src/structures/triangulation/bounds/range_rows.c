#include "structures/triangulation/bounds/range_rows.h"

#include "structures/triangulation/bounds/submit.h"

enum {
    PER_PIVOT = 1,
    NEW_PER_POINT = 1,
    SAMPLES = 6 /* each as large as the pool; that takes about half as long as a pricing */
};

/* The loads of a sample leave out edges with less. */
static const double LEAST_SAMPLED_SHARE = 0.02;
/* It renews at most this share of the pool. Its ranges join with the next share of the mean weight,
 * to displace lighter ones. */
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

minstab_status rows_open(Arena *arena, const Problem *problem, int32_t capacity, Budget *budget,
                         RangeRows *rows) {
    *rows = (RangeRows){.problem = problem, .arena = arena};
    if (capacity > 0)
        return pool_open(arena, &problem->family, capacity, &rows->pool);
    TRY(range_set_of_orders(problem, -1, 1, budget, &rows->set));
    return weigh_evenly(rows);
}

/* Moves the line off its points, to a side that has others. */
static Range line_beside(const Plane *plane, Range line) {
    if (line.shift != 0)
        return line;
    line.shift = -1;
    for (int32_t point = 0; point < plane->n; point++)
        if (line_side(plane, line, point) > 0)
            return line;
    line.shift = 1;
    return line;
}

/* Offers the members that are not idle. Gives their weighted mean load. */
static minstab_status offer_old(Arena *scratch, const RangeRows *rows, const double *loads,
                                PoolMemberArray *offers, double *mean) {
    const double *weights = rows->weights.items;
    for (int32_t range = 0; range < rows->pool.count; range++)
        *mean += weights[range] * loads[range];
    for (int32_t range = 0; range < rows->pool.count; range++)
        if (weights[range] > 0 ||
            (loads[range] >= LEAVING * *mean && !rows->pool.members[range].is_twin))
            TRY(PUSH(
                scratch, *offers,
                (PoolMember){.range = rows->pool.members[range].range, .weight = weights[range]}));
    return MINSTAB_OK;
}

static minstab_status offer_heavy(Arena *scratch, const Problem *problem,
                                  const LoadedLineArray *found, size_t most, double weight,
                                  PoolMemberArray *offers) {
    Keyed *order = NULL;
    TRY(lines_by_load(scratch, found, &order));
    for (size_t i = 0; i < MIN(found->count, most); i++) {
        Range line = found->items[order[i].item].line;
        line = problem->family.crossing ? line_beside(problem->plane, line) : line;
        TRY(PUSH(scratch, *offers, (PoolMember){.range = line, .weight = weight}));
    }
    return MINSTAB_OK;
}

/* A twin would slow the iteration, so a second refill drops them at once. */
static minstab_status refill(RangeRows *rows, PoolMemberArray *offers, Budget *budget) {
    RangePool *pool = &rows->pool;
    bool first = !rows->set;
    range_set_close(&rows->set);
    TRY(pool_refill(pool, offers, budget));
    offers->count = (size_t)pool->count;
    memcpy(offers->items, pool->members, offers->count * sizeof *offers->items);
    TRY(pool_refill(pool, offers, budget));
    TRY(range_set_of_pool(pool, &rows->set));
    TRY(weigh_evenly(rows));
    for (int32_t range = 0; !first && range < pool->count; range++)
        rows->weights.items[range] = pool->members[range].weight;
    return MINSTAB_OK;
}

/* Overwrites the offers. */
static minstab_status offer_random(Arena *arena, RangeRows *rows, int32_t count,
                                   PoolMemberArray *offers) {
    const RangeFamily *family = &rows->problem->family;
    for (offers->count = 0; offers->count < (size_t)count;) {
        Range range = family->kind->sample(family, &rows->random, family->crossing);
        TRY(PUSH(arena, *offers, (PoolMember){.range = range}));
    }
    return MINSTAB_OK;
}

minstab_status rows_fill(RangeRows *rows, int32_t count, Budget *budget) {
    PoolMemberArray offers = {0};
    TRY(offer_random(rows->arena, rows, count, &offers));
    return refill(rows, &offers, budget);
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
        if (!rows->pool.family)
            return MINSTAB_OK;
        TRY(offer_old(scratch, rows, loads, &offers, &query.above));
    }
    LoadedLineArray found = {0};
    TRY(ranges_heavy(&rows->problem->family, &query, budget, scratch, &found));
    for (size_t i = 0; i < found.count; i++)
        *peak = MAX(*peak, found.items[i].load);
    TRY(offer_heavy(scratch, rows->problem, &found, NEW_PER_POINT * (size_t)rows->problem->n, 0,
                    &offers));
    return refill(rows, &offers, budget);
}

minstab_status rows_renew(RangeRows *rows, const Fractional *fraction, Budget *budget,
                          double *peak) {
    Arena scratch = {0};
    minstab_status status = renew(&scratch, rows, fraction, budget, peak);
    arena_free(&scratch);
    return status;
}

/* Appends the ranges of one sample that are loaded above `above`. They pass through the pool. */
static minstab_status sample_heavy(Arena *scratch, RangeRows *rows, const Fractional *fraction,
                                   double above, Budget *budget, LoadedLineArray *found) {
    PoolMemberArray offers = {0};
    TRY(offer_random(scratch, rows, rows->pool.capacity, &offers));
    range_set_close(&rows->set);
    TRY(pool_refill(&rows->pool, &offers, budget));
    TRY(range_set_of_pool(&rows->pool, &rows->set));
    TRY(range_set_bind(rows->set, &fraction->edges, false, budget));
    double *loads = NULL;
    TRY(find_loads(scratch, rows->set, fraction, budget, &loads));
    for (int32_t range = 0; range < rows->set->count; range++)
        if (loads[range] > above)
            TRY(PUSH(scratch, *found, (LoadedLine){rows->set->ranges[range], loads[range]}));
    return MINSTAB_OK;
}

static minstab_status resample(Arena *scratch, RangeRows *rows, const Fractional *fraction,
                               Budget *budget) {
    PoolMemberArray offers = {0};
    double *loads = NULL, mean = 0, size = rows->pool.capacity;
    TRY(find_loads(scratch, rows->set, fraction, budget, &loads));
    TRY(offer_old(scratch, rows, loads, &offers, &mean));
    Fractional used = {0};
    for (size_t i = 0; i < fraction->edges.count; i++)
        if (fraction->weights.items[i] > LEAST_SAMPLED_SHARE)
            TRY(fractional_add(scratch, &used, fraction->edges.items[i],
                               fraction->weights.items[i]));
    LoadedLineArray found = {0};
    for (int sample = 0; sample < SAMPLES; sample++)
        TRY(sample_heavy(scratch, rows, &used, mean, budget, &found));
    TRY(offer_heavy(scratch, rows->problem, &found, (size_t)(RENEWED_SHARE * size),
                    JOINING_WEIGHT / size, &offers));
    return refill(rows, &offers, budget);
}

minstab_status rows_resample(RangeRows *rows, const Fractional *fraction, Budget *budget) {
    Arena scratch = {0};
    minstab_status status = resample(&scratch, rows, fraction, budget);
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
