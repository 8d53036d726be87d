#include "crossing/evolving_pool.h"

#include <math.h>

#include "crossing/balanced.h"
#include "crossing/sampler.h"

enum {
    BLOCK_EDGES = 256,
    LARGE_PRIME = 2147483647,
    /* A range meets about the root of n leaves and edges, and takes so many bytes for each root. */
    BYTES_PER_ROOT = 28,
    VARIANT_PARTS = 256 /* a variant moves its points by up to this part of the curve through all */
};

/* The checker takes at most so many sides in a step, where a range through points counts twice. */
static const double MOST_CERTIFIED_SIDES = 0x1p34;
/* The heavy ranges are this share of the size, and each generation has twice as many. */
static const double SAMPLE_SHARE = 0.5;
/* A weight by load is exp(rate * load / mean), where that ratio counts up to a limit. */
static const double LOAD_RATE = 2, MOST_LOAD = 1.5;
static const double HEAVY_PART = 0.4; /* of a pool that has grown */
/* Times the root of the load, about a fifth of its deviation: the noise in their choice. */
static const double TEMPERATURE = 0.1;

int32_t evolving_pool_room(const Problem *problem) {
    double n = problem->n, bytes = 1e6 * problem->parameters.bound_pool_megabytes;
    return (int32_t)fmax(1, fmin(fmin(bytes / BYTES_PER_ROOT / sqrt(n), MOST_CERTIFIED_SIDES / n),
                                 MOST_POOL_RANGES));
}

static minstab_status open_with(Arena *scratch, EvolvingPool *own, const Problem *problem,
                                int32_t capacity, int32_t block_points, Budget *budget,
                                Range **ranges) {
    *ranges = NEW(scratch, Range, own->size);
    TRY(arena_status(scratch));
    TRY(ranges_balanced(&problem->family, &own->random, budget, own->size, *ranges));
    TRY(pool_blocks_open(&problem->family, *ranges, own->size, block_points, budget, &own->blocks));
    TRY(pool_open_on(&own->arena, &own->blocks, capacity, &own->pool));
    own->size = MIN(own->size, own->pool.capacity);
    return MINSTAB_OK;
}

minstab_status evolving_pool_open(EvolvingPool *own, const Problem *problem,
                                  EvolvingRequest request, Budget *budget, Arena *arena,
                                  PoolMemberArray *offers) {
    double n = problem->n;
    int32_t capacity = MAX(1, MIN(request.capacity, evolving_pool_room(problem)));
    own->size = MAX(1, MIN(request.size, capacity));
    own->shifts = request.shifts || 2 * n * capacity > MOST_CERTIFIED_SIDES;
    Range *ranges = NULL;
    double block_points =
        n * capacity <= request.dense_sides ? n : problem->parameters.bound_block_points;
    TRY(open_with(arena, own, problem, capacity, (int32_t)MAX(2, block_points), budget, &ranges));
    for (int32_t i = 0; i < own->size; i++) {
        /* Under stabbing, a line through points has more load than those beside it. */
        if (!own->shifts && !problem->family.crossing)
            ranges[i].shift = 0;
        TRY(PUSH(arena, *offers, (PoolMember){.range = ranges[i], .weight = 1.0 / own->size}));
    }
    return MINSTAB_OK;
}

void evolving_pool_close(EvolvingPool *own) {
    pool_blocks_close(&own->blocks);
    arena_free(&own->arena);
}

/* Takes an edge wherever the running sum of the fraction passes a whole number. */
static minstab_status round_fraction(Arena *arena, const Fractional *fraction, Random *random,
                                     EdgeArray *edges) {
    double due = random_unit(random);
    for (size_t i = 0; i < fraction->edges.count; i++) {
        due += MIN(1, fraction->weights.items[i]);
        if (due >= 1)
            TRY(PUSH(arena, *edges, fraction->edges.items[i]));
        due -= due >= 1;
    }
    return MINSTAB_OK;
}

/* One search for heavy ranges. */
typedef struct {
    const Fractional *fraction;
    double above;
    uint64_t ticks;
    int32_t *member_loads; /* unless NULL, is filled in */
    HeavySample sample;
    Partition partition;
} Evolution;

static minstab_status measure_members(const RangePool *pool, Evolution *run, Budget *budget) {
    HeavySample members = {.family = pool->family,
                           .count = pool->count,
                           .ranges = NEW(&run->sample.arena, Range, pool->count),
                           .loads = run->member_loads};
    TRY(arena_status(&run->sample.arena));
    for (int32_t member = 0; member < pool->count; member++)
        members.ranges[member] = pool->members[member].range;
    return heavy_sample_measure(&members, &run->partition, budget);
}

static minstab_status evolve(EvolvingPool *own, Evolution *run, Budget *budget) {
    HeavySample *sample = &run->sample;
    uint64_t start = budget->spent;
    EdgeArray edges = {0};
    TRY(round_fraction(&sample->arena, run->fraction, &own->random, &edges));
    int32_t count = 1 + (int32_t)(SAMPLE_SHARE * own->size);
    sample->ranges = NEW(&sample->arena, Range, count);
    sample->loads = NEW(&sample->arena, int32_t, count);
    sample->memory = NEW(&sample->arena, float, count);
    TRY(arena_status(&sample->arena));
    if (edges.count == 0)
        return MINSTAB_OK;
    sample->count = sample->capacity = count;
    for (int32_t i = 0; i < count; i++)
        sample->ranges[i] = own->pool.members[random_below(&own->random, own->pool.count)].range;
    PartitionRequest request = {.edges = edges.items,
                                .count = (int32_t)edges.count,
                                .block_size = BLOCK_EDGES,
                                .ranges = sample->ranges,
                                .range_count = count};
    TRY(partition_new(sample->family, &request, budget, &run->partition));
    TRY(partition_outline(&run->partition, &request, budget));
    if (run->member_loads)
        TRY(measure_members(&own->pool, run, budget));
    TRY(heavy_sample_measure(sample, &run->partition, budget));
    double temperature = TEMPERATURE * sqrt(fmax(1, run->above));
    do
        TRY(heavy_sample_renew(sample, &run->partition, 2 * count, temperature, budget));
    while (budget->spent - start < run->ticks);
    return MINSTAB_OK;
}

static minstab_status find_heavy(EvolvingPool *own, Evolution run, Budget *budget, Arena *arena,
                                 LoadedLineArray *found) {
    HeavySample *sample = &run.sample;
    *sample = (HeavySample){.family = own->pool.family,
                            .random = random_seeded(random_bits(&own->random))};
    minstab_status status = evolve(own, &run, budget);
    for (int32_t i = 0; status == MINSTAB_OK && i < sample->count; i++)
        if (sample->loads[i] > run.above)
            status = PUSH(arena, *found, (LoadedLine){sample->ranges[i], sample->loads[i]});
    arena_free(&run.partition.arena);
    arena_free(&sample->arena);
    return status;
}

minstab_status evolving_pool_find_heavy(EvolvingPool *own, const Fractional *fraction, double above,
                                        uint64_t ticks, Budget *budget, Arena *arena,
                                        LoadedLineArray *found) {
    if (own->pool.family->listed == 0)
        return find_heavy(own, (Evolution){.fraction = fraction, .above = above, .ticks = ticks},
                          budget, arena, found);
    HeavyQuery query = {.edges = fraction->edges.items,
                        .weights = fraction->weights.items,
                        .count = fraction->edges.count,
                        .above = above,
                        .parity_k = -1};
    return ranges_heavy(own->pool.family, &query, budget, arena, found);
}

minstab_status offer_heaviest(const LoadedLineArray *found, size_t most, double weight,
                              Arena *arena, PoolMemberArray *offers) {
    Keyed *order = NULL;
    TRY(lines_by_load(arena, found, &order));
    for (size_t i = 0; i < MIN(found->count, most); i++)
        TRY(PUSH(arena, *offers,
                 (PoolMember){.range = found->items[order[i].item].line, .weight = weight}));
    return MINSTAB_OK;
}

/* Up to the size. */
static minstab_status offer_variants(EvolvingPool *own, const double *weights, Arena *arena,
                                     PoolMemberArray *offers) {
    const RangePool *pool = &own->pool;
    const RangeFamily *family = pool->family;
    double total = 0, due = random_unit(&own->random);
    for (int32_t member = 0; member < pool->count; member++)
        total += weights[member];
    double scale = total > 0 ? MAX(0, own->size - (double)offers->count) / total : 0;
    for (int32_t member = 0; member < pool->count; member++) {
        due += scale * weights[member];
        int32_t places = (int32_t)due;
        due -= places;
        for (int32_t place = 0; place < places; place++) {
            Range range = pool->members[member].range;
            for (int end = 0; place > 0 && family->kind->pool->varied && end < 2; end++)
                range = family->kind->pool->varied(family, range, 1 + family->n / VARIANT_PARTS, 1,
                                                   &own->random);
            TRY(PUSH(arena, *offers, (PoolMember){.range = range, .weight = 1.0 / own->size}));
        }
    }
    return MINSTAB_OK;
}

minstab_status evolving_pool_offer_larger(EvolvingPool *own, double factor, const double *weights,
                                          const Fractional *fraction, double above, Budget *budget,
                                          Arena *arena, PoolMemberArray *offers) {
    LoadedLineArray found = {0};
    own->size = (int32_t)MIN(own->pool.capacity, factor * own->size + 1);
    int32_t count = own->pool.count, *loads = weights ? NULL : NEW(arena, int32_t, count);
    double *by_load = weights ? NULL : NEW(arena, double, count);
    TRY(arena_status(arena));
    TRY(find_heavy(own, (Evolution){.fraction = fraction, .above = above, .member_loads = loads},
                   budget, arena, &found));
    for (int32_t member = 0; !weights && member < count; member++)
        by_load[member] = exp(LOAD_RATE * fmin(loads[member] / fmax(1, above), MOST_LOAD));
    TRY(offer_heaviest(&found, (size_t)(HEAVY_PART * own->size), 1.0 / own->size, arena, offers));
    return offer_variants(own, weights ? weights : by_load, arena, offers);
}

/* Moves the line off its points, to a side that has others. */
static Range line_beside(const Plane *plane, Range line) {
    line.shift = -1;
    /* Near points lie alike, so they are tried in a scattered order. */
    for (uint64_t i = 0; i < (uint64_t)plane->n; i++)
        if (line_side(plane, line, (int32_t)(i * LARGE_PRIME % (uint64_t)plane->n)) > 0)
            return line;
    line.shift = 1;
    return line;
}

minstab_status evolving_pool_refill(EvolvingPool *own, PoolMemberArray *offers, Budget *budget) {
    for (size_t i = 0; own->shifts && i < offers->count; i++) {
        Range *range = &offers->items[i].range;
        if (range->shift == 0 && range->kind <= LINE_THROUGH)
            *range = line_beside(own->pool.family->plane, *range);
    }
    int32_t capacity = own->pool.capacity;
    own->pool.capacity = own->size;
    minstab_status status = pool_refill(&own->pool, offers, budget);
    own->pool.capacity = capacity;
    return status;
}
