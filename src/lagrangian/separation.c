#include "lagrangian/separation.h"

#include "base/sort.h"

enum {
    LEAST_POOL = 64,
    RANGES_PER_POINT = 3, /* a basic dual solution has about n */

    RANGES_PER_PIVOT = 2,
    SPREAD_PER_PIVOT = 4, /* from a sample of pivots */
    LEAST_PIVOTS = 16,
    FIRST_TICKS_PER_PIVOT_POINT = 30
};

/* Parts of a pool: the orders' ranges in the first, and the new ranges of a later one, at most. */
static const double ORDERS_PART = 0.2;
static const double RENEWED_PART = 0.3;
/* Rotations serve if they can find this part. */
static const double LEAST_TURNED_PART = 0.05;
/* The first pool has these shares of the two sizes among the parameters. It grows by a factor in
 * each round. */
static const double FIRST_RANGES_SHARE = 0.35, FIRST_ROOTS_SHARE = 0.16;
static const double GROWTH = 1.4;
/* Shares relative to the mean one: of a range that may go, and of a new range at rate 1. */
static const double LIGHT_SHARE = 0.02;
static const double NEW_SHARE = 0.5;

static minstab_status refill(Separator *separator, Ascent *ascent, PoolMemberArray *offers) {
    TRY(ascent_forget(ascent));
    statistics_add(ascent->multipliers.problem->statistics, STATISTIC_POOL_REFILLS, 1);
    multipliers_close(&ascent->multipliers);
    TRY(evolving_pool_refill(&separator->ranges, offers, ascent->budget));
    return multipliers_on_pool(&ascent->multipliers, &separator->ranges.pool);
}

/* Takes a range of the last round wherever the running sum of the shares passes a multiple of the
 * first offers' weight. It replaces one of those. */
static void sample_last_round(const Ascent *ascent, PoolMemberArray *offers) {
    const RangeSet *set = ascent->multipliers.set;
    double due = 0.5, count = (double)offers->count;
    size_t taken = 0;
    for (int32_t range = 0; ascent->round.shares && range < set->count; range++) {
        due += ascent->round.shares[range] * ORDERS_PART * count;
        double copies = floor(due);
        due -= copies;
        if (copies > 0 && taken < offers->count)
            offers->items[taken++] =
                (PoolMember){.range = set->ranges[range], .weight = copies / count};
    }
}

int32_t separator_capacity(const Problem *problem) {
    const Parameters *parameters = &problem->parameters;
    double wanted =
        fmax(parameters->bound_pool_ranges, parameters->bound_pool_roots * sqrt(problem->n));
    return (int32_t)fmin(fmin(wanted, LEAST_POOL + RANGES_PER_POINT * (double)problem->n),
                         evolving_pool_room(problem));
}

static minstab_status fill_first_pool(Arena *scratch, Separator *separator, Ascent *ascent) {
    const Problem *problem = ascent->multipliers.problem;
    const Parameters *parameters = &problem->parameters;
    double root = sqrt(problem->n);
    double capacity = separator_capacity(problem);
    double size = fmax(FIRST_RANGES_SHARE * parameters->bound_pool_ranges,
                       fmin(FIRST_RANGES_SHARE * capacity,
                            FIRST_ROOTS_SHARE * parameters->bound_pool_roots * root));
    PoolMemberArray offers = {0};
    ascent_drop_candidates(ascent);
    TRY(evolving_pool_open(
        &separator->ranges, problem,
        (EvolvingRequest){(int32_t)fmin(size, capacity), (int32_t)capacity, false, 0},
        ascent->budget, scratch, &offers));
    sample_last_round(ascent, &offers);
    return refill(separator, ascent, &offers);
}

minstab_status separator_open(Separator *separator, Ascent *ascent) {
    separator->ticks_per_pivot =
        FIRST_TICKS_PER_PIVOT_POINT * (uint64_t)ascent->multipliers.problem->n;
    Arena scratch = {0};
    minstab_status status = fill_first_pool(&scratch, separator, ascent);
    arena_free(&scratch);
    return status;
}

/* A rotation about a pivot finds the very heaviest ranges, but passes over all edges. Where too few
 * can be afforded, the ranges evolve instead. */
static minstab_status find_heavy(Separator *separator, Ascent *ascent, uint64_t ticks, Arena *arena,
                                 LoadedLineArray *found) {
    const Problem *problem = ascent->multipliers.problem;
    const Fractional *fraction = &ascent->warm_start->fraction;
    uint64_t affordable = MAX(LEAST_PIVOTS, ticks / separator->ticks_per_pivot);
    if ((double)affordable * SPREAD_PER_PIVOT < LEAST_TURNED_PART * separator->ranges.size) {
        ascent->round.top_load = INFINITY;
        return evolving_pool_find_heavy(&separator->ranges, fraction, ascent->round.value, ticks,
                                        ascent->budget, arena, found);
    }
    bool query_spreads = affordable < (uint64_t)problem->n;
    HeavyQuery query = {.edges = fraction->edges.items,
                        .weights = fraction->weights.items,
                        .count = fraction->edges.count,
                        .above = ascent->round.value,
                        .parity_k = problem_parity_k(problem, ascent->k),
                        .pivot_count = (int32_t)MIN(affordable, (uint64_t)problem->n),
                        .per_pivot = query_spreads ? SPREAD_PER_PIVOT : RANGES_PER_PIVOT,
                        .spread = query_spreads};
    if (query.pivot_count < problem->n) {
        int32_t *pivots = NEW(arena, int32_t, query.pivot_count);
        TRY(arena_status(arena));
        for (int32_t i = 0; i < query.pivot_count; i++)
            pivots[i] = random_below(&separator->ranges.random, problem->n);
        query.pivots = pivots;
        ascent->round.top_load = INFINITY;
    }
    uint64_t start = ascent->budget->spent;
    TRY(ranges_heavy(&problem->family, &query, ascent->budget, arena, found));
    separator->ticks_per_pivot = 1 + (ascent->budget->spent - start) / (uint64_t)query.pivot_count;
    return MINSTAB_OK;
}

/* Largest share first, until the pool is full. */
static minstab_status offer_old(const Separator *separator, const Ascent *ascent, bool flip,
                                Arena *arena, PoolMemberArray *offers) {
    const RangeMultipliers *multipliers = &ascent->multipliers;
    const RangePool *pool = &separator->ranges.pool;
    Keyed *order = NEW(arena, Keyed, pool->count);
    TRY(arena_status(arena));
    for (int32_t range = 0; range < pool->count; range++)
        order[range] = (Keyed){key_of_real(-multipliers->shares[range]), range};
    TRY(sort_keyed(order, (size_t)pool->count));
    for (int32_t i = 0; i < pool->count && offers->count < (size_t)pool->capacity; i++) {
        int32_t range = order[i].item;
        PoolMember old = {pool->members[range].range, multipliers->shares[range],
                          multipliers->momentum[range], false};
        bool idle = old.weight * pool->count < LIGHT_SHARE &&
                    ascent->round.loads[range] < ascent->round.value;
        if (idle || pool->members[range].is_twin)
            continue;
        if (flip && pool->family->kind->pool->shifted && pool->on_range[range] == 0 &&
            multipliers_excess(multipliers, range, ascent->k) == 0)
            old.range = pool->family->kind->pool->shifted(pool->family, old.range);
        TRY(PUSH(arena, *offers, old));
    }
    return MINSTAB_OK;
}

static minstab_status renew(Arena *scratch, Separator *separator, Ascent *ascent, bool flip,
                            uint64_t ticks) {
    LoadedLineArray found = {0};
    PoolMemberArray offers = {0};
    TRY(find_heavy(separator, ascent, ticks, scratch, &found));
    for (size_t i = 0; i < found.count; i++)
        ascent->round.top_load = MAX(ascent->round.top_load, found.items[i].load);
    TRY(offer_heaviest(&found, (size_t)(RENEWED_PART * separator->ranges.size),
                       NEW_SHARE * ascent->rate / ascent->multipliers.set->count, scratch,
                       &offers));
    TRY(offer_old(separator, ascent, flip, scratch, &offers));
    return refill(separator, ascent, &offers);
}

minstab_status separator_renew(Separator *separator, Ascent *ascent, bool flip, uint64_t ticks) {
    Arena scratch = {0};
    minstab_status status = renew(&scratch, separator, ascent, flip, ticks);
    arena_free(&scratch);
    return status;
}

static minstab_status grow(Arena *scratch, Separator *separator, Ascent *ascent) {
    PoolMemberArray offers = {0};
    TRY(evolving_pool_offer_larger(&separator->ranges, GROWTH, ascent->multipliers.shares,
                                   &ascent->warm_start->fraction, ascent->round.value,
                                   ascent->budget, scratch, &offers));
    return refill(separator, ascent, &offers);
}

minstab_status separator_grow(Separator *separator, Ascent *ascent) {
    Arena scratch = {0};
    minstab_status status = grow(&scratch, separator, ascent);
    arena_free(&scratch);
    return status;
}
