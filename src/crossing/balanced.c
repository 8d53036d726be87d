#include "crossing/balanced.h"

#include <math.h>

#include "crossing/conflicts.h"

enum {
    /* Balancing looks at a sample of the points, which has the same shape. */
    MOST_BALANCED_POINTS = 8192,
    POINTS_PER_BALANCED = 8,
    POINTS_PER_RANGE = 2,
    CLUSTER_POINTS = 8,
    MOST_BALANCING_ROUNDS = 6, /* each halves the logarithm of the imbalance */
    UNBALANCED_POINTS = 256,   /* there is one round for each doubling beyond this */
    BLOCK_EDGES = 128,
    CUTS_PER_ROOT = 32,
    DRAW_TICKS = 120
};

/* An offspring moves its points by up to this share of all. */
static const double BALANCING_REACH = 1.0 / 128;

/* Systematic resampling: takes a parent wherever the running sum of the loads passes a multiple of
 * a step. */
minstab_status balanced_draw(const BalancedRanges *balanced, Random *random, Budget *budget,
                             int32_t count, Range *ranges) {
    const RangeFamily *family = balanced->family;
    const RangeArray *parents = &balanced->parents;
    const int32_t *loads = balanced->loads;
    if (parents->count == 0) {
        for (int32_t i = 0; i < count; i++)
            ranges[i] = family->kind->sample(family, random, true);
        return MINSTAB_OK;
    }
    double total = 0, due = random_unit(random);
    for (size_t i = 0; i < parents->count; i++)
        total += loads[i] + 0.5;
    int32_t reach = 1 + (int32_t)(BALANCING_REACH * family->n);
    for (int32_t made = 0, parent = -1; made < count; made++) {
        for (; due < 1 && (size_t)parent + 1 < parents->count; parent++)
            due += (loads[parent + 1] + 0.5) * count / total;
        due--;
        Range range = range_varied(family, parents->items[parent], reach, 1, random);
        int32_t place = random_below(random, made + 1);
        ranges[made] = ranges[place];
        ranges[place] = range_varied(family, range, reach, 1, random);
    }
    return budget_charge(budget, DRAW_TICKS * (uint64_t)count);
}

/* Pairs the points within small clusters, which is a short structure under the request's ranges,
 * and finds the loads of those. */
static minstab_status load_under_pairs(const RangeFamily *family, PartitionRequest request,
                                       Edge *pairs, Budget *budget, int32_t *loads) {
    Partition partition;
    minstab_status status = partition_new(family, &request, budget, &partition);
    int32_t count = 0;
    for (int32_t block = 0; status == MINSTAB_OK && block < partition.blocks; block++)
        for (int32_t i = partition.starts[block]; i + 1 < partition.starts[block + 1]; i += 2)
            pairs[count++] =
                (Edge){request.points[partition.items[i]], request.points[partition.items[i + 1]]};
    arena_free(&partition.arena);
    TRY(status);
    request = (PartitionRequest){
        pairs, NULL, count, BLOCK_EDGES, request.ranges, request.range_count, request.seed};
    status = partition_new(family, &request, budget, &partition);
    if (status == MINSTAB_OK)
        status = partition_outline(&partition, &request, budget);
    if (status == MINSTAB_OK)
        status = conflicts_measure(&partition, request.ranges, request.range_count, budget, loads);
    arena_free(&partition.arena);
    return status;
}

/* Multiplicative weights, as in the construction of Chazelle and Welzl, with copies for weights. */
minstab_status balanced_new(Arena *arena, const RangeFamily *family, Random *random, Budget *budget,
                            BalancedRanges *balanced) {
    *balanced = family->balanced ? *family->balanced : (BalancedRanges){.family = family};
    int32_t n = family->n;
    if (family->balanced || n < 2 * UNBALANCED_POINTS || !family->kind->heights ||
        !family->kind->pool)
        return MINSTAB_OK;
    int32_t size = MIN(MAX(n / POINTS_PER_BALANCED, UNBALANCED_POINTS), MOST_BALANCED_POINTS);
    int32_t count = size / POINTS_PER_RANGE, *points = NEW(arena, int32_t, size);
    Range *generations = NEW(arena, Range, 2 * count);
    Edge *pairs = NEW(arena, Edge, size / 2);
    balanced->loads = NEW(arena, int32_t, count);
    TRY(arena_status(arena));
    for (int round = 1; round <= MOST_BALANCING_ROUNDS && n >> round >= UNBALANCED_POINTS;
         round++) {
        Range *ranges = generations + round % 2 * count;
        TRY(balanced_draw(balanced, random, budget, count, ranges));
        for (int64_t i = 0; i < size; i++)
            points[i] = (int32_t)(i * n / size) + random_below(random, n / size);
        PartitionRequest request = {
            NULL, points, size, CLUSTER_POINTS, ranges, count, random_bits(random)};
        TRY(load_under_pairs(family, request, pairs, budget, balanced->loads));
        balanced->parents = (RangeArray){ranges, (size_t)count, 0};
    }
    return MINSTAB_OK;
}

minstab_status family_balance(Arena *arena, RangeFamily *family, Budget *budget) {
    if (!family->kind->pool || family->n < 2 * UNBALANCED_POINTS)
        return MINSTAB_OK;
    BalancedRanges *balanced = NEW(arena, BalancedRanges, 1);
    TRY(arena_status(arena));
    TRY(balanced_new(arena, family, &(Random){0}, budget, balanced));
    family->balanced = balanced;
    return MINSTAB_OK;
}

minstab_status ranges_balanced(const RangeFamily *family, Random *random, Budget *budget,
                               int32_t count, Range *ranges) {
    Arena scratch = {0};
    BalancedRanges balanced;
    minstab_status status = balanced_new(&scratch, family, random, budget, &balanced);
    if (status == MINSTAB_OK)
        status = balanced_draw(&balanced, random, budget, count, ranges);
    arena_free(&scratch);
    return status;
}

minstab_status partition_balanced(const RangeFamily *family, int32_t block_size, Budget *budget,
                                  Partition *partition) {
    *partition = (Partition){0};
    Arena scratch = {0};
    int32_t count = CUTS_PER_ROOT * (int32_t)sqrt(family->n);
    Range *ranges = NEW(&scratch, Range, count);
    minstab_status status = arena_status(&scratch);
    if (status == MINSTAB_OK)
        status = ranges_balanced(family, &(Random){0}, budget, count, ranges);
    PartitionRequest request = {
        .count = family->n, .block_size = block_size, .ranges = ranges, .range_count = count};
    if (status == MINSTAB_OK)
        status = partition_new(family, &request, budget, partition);
    arena_free(&scratch);
    return status;
}
