#include "lagrangian/multipliers.h"

/* Of the weight, for all the ranges that join a shortened set. */
static const double JOINING_SHARE = 0.05;

void multipliers_close(RangeMultipliers *multipliers) {
    range_set_close(&multipliers->set);
    arena_free(&multipliers->arena);
}

static minstab_status allocate(RangeMultipliers *multipliers) {
    Arena *arena = &multipliers->arena;
    size_t count = (size_t)multipliers->set->count;
    multipliers->shares = NEW(arena, double, count);
    multipliers->momentum = NEW(arena, double, count);
    multipliers->weights = NEW(arena, double, count);
    multipliers->loads = NEW(arena, double, 2 * count + 1);
    return arena_status(arena);
}

/* A place that is left out passes its share to the ranges on both sides. */
static void share_out(RangeMultipliers *multipliers, const double *by_place) {
    const Orders *orders = &multipliers->problem->family.orders;
    const RangeSet *set = multipliers->set;
    int32_t next = 0;
    for (int32_t range = 0; range < set->count; range++) {
        int32_t own = place_of_range(orders, set->ranges[range]);
        double between = 0;
        for (; next < own; next++)
            between += by_place[next];
        multipliers->shares[MAX(range - 1, 0)] += between / 2;
        multipliers->shares[range] += between / 2 + by_place[next++];
    }
}

static minstab_status pass_to_orders(Arena *scratch, RangeMultipliers *multipliers, int64_t k,
                                     int32_t stride, Budget *budget) {
    const Orders *orders = &multipliers->problem->family.orders;
    const RangeSet *old = multipliers->set;
    double *by_place = old ? NEW(scratch, double, orders->places) : NULL;
    TRY(arena_status(scratch));
    for (int32_t range = 0; by_place && range < old->count; range++)
        by_place[place_of_range(orders, old->ranges[range])] = multipliers->shares[range];
    multipliers_close(multipliers);
    TRY(range_set_of_orders(multipliers->problem, k, stride, budget, &multipliers->set));
    TRY(allocate(multipliers));
    if (by_place)
        share_out(multipliers, by_place);
    for (int32_t range = 0; !by_place && range < multipliers->set->count; range++)
        multipliers->shares[range] = MAX(stride, multipliers->set->on_range[range]);
    return MINSTAB_OK;
}

minstab_status multipliers_on_orders(RangeMultipliers *multipliers, int64_t k, int32_t stride,
                                     Budget *budget) {
    Arena scratch = {0};
    minstab_status status = pass_to_orders(&scratch, multipliers, k, stride, budget);
    arena_free(&scratch);
    return status;
}

minstab_status multipliers_on_pool(RangeMultipliers *multipliers, const RangePool *pool) {
    TRY(range_set_of_pool(pool, &multipliers->set));
    TRY(allocate(multipliers));
    for (int32_t range = 0; range < pool->count; range++) {
        multipliers->shares[range] = pool->members[range].weight;
        multipliers->momentum[range] = pool->members[range].memory;
    }
    return MINSTAB_OK;
}

minstab_status multipliers_on_own_ranges(RangeMultipliers *multipliers, Budget *budget) {
    const Problem *problem = multipliers->problem;
    TRY(problem->family.kind->open_ranges(problem, budget, &multipliers->set));
    TRY(allocate(multipliers));
    for (int32_t range = 0; multipliers->set->listed == 0 && range < multipliers->set->count;
         range++)
        multipliers->shares[range] = 1;
    return MINSTAB_OK;
}

/* A range's load is at most the sum of its members' degrees. */
minstab_status multipliers_on_longest(RangeMultipliers *multipliers, int32_t count, int64_t k,
                                      Budget *budget) {
    RangeSet *set = multipliers->set;
    int32_t most_degree = multipliers->problem->structure->most_degree, old = 0;
    TRY(set->kind->shorten(set, count, most_degree > 0 ? (int32_t)(k / most_degree) : 0, budget));
    while (old < set->count && multipliers->shares[old] > 0)
        old++;
    for (int32_t range = old; range < set->count; range++)
        multipliers->shares[range] = JOINING_SHARE / (set->count - old);
    return MINSTAB_OK;
}
