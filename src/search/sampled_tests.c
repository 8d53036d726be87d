/* Test ranges from a sample of the heavy ones. A block follows those of its conflict list. */
#include "crossing/conflicts.h"
#include "crossing/sampler.h"
#include "crossing/sketch.h"
#include "search/pool_tracker.h"
#include "search/test_ranges.h"

enum {
    BLOCK_POINTS = 256, /* their sides of a conflict list fit in the cache */
    FEWEST_RANGES = 1024,
    RANGES_PER_PIVOT = 6,
    MOST_PIVOTED_POINTS = 50000, /* more get no more pivots, which would outweigh the blocks */
    MASK_TICKS = 4
};

/* A block's sketches take so many ranges that an edge hits this many, and this share by price. */
static const double SKETCHED_HITS = 100, PRICED_SHARE = 0.3;
/* Polishing breeds this share of the offspring of annealing, and annealing has it of the pivots. */
static const double MINOR_SHARE = 0.15;
/* The noise in the choice of the survivors, in units of the scatter of the loads. Annealing needs
 * ranges that stand for the whole family, and polishing needs the peaks. */
static const double ANNEALING_NOISE = 2, POLISHING_NOISE = 0.3;

typedef struct {
    HeavySample sample;
    bool is_measured;
    Arena sweep_arena;
    RangeTable table;
    ConflictLists conflicts;
} SampledTests;

static minstab_status open_tests(TestRanges *tests, Budget *budget) {
    const Problem *problem = tests->problem;
    SampledTests *own = tests->state = NEW(&tests->arena, SampledTests, 1);
    TRY(arena_status(&tests->arena));
    own->sample = (HeavySample){.family = &problem->family, .random = tests->random};
    double count = fmax(problem->parameters.test_ranges * sqrt(problem->n), FEWEST_RANGES);
    TRY(heavy_sample_open(&own->sample, (int32_t)count, budget));
    tests->count = own->sample.count;
    tests->loads = own->sample.loads;
    tests->extra = own->sample.memory;
    tests->cuts = (RangeArray){own->sample.ranges, (size_t)own->sample.count, 0};
    tests->block_points = BLOCK_POINTS;
    return MINSTAB_OK;
}

static double mean_load(const HeavySample *sample) {
    double sum = 0;
    for (int32_t range = 0; range < sample->count; range++)
        sum += sample->loads[range];
    return sum / sample->count;
}

static HeavyQuery query_above(const TestRanges *tests, const Edge *edges, double above) {
    return (HeavyQuery){.edges = edges,
                        .count = (size_t)tests->problem->edge_count,
                        .above = above,
                        .parity_k = -1};
}

/* Annealing needs few pivots: only to see where the loads are high on the whole, as by the hull. */
static minstab_status evolve(TestRanges *tests, const BlockSweep *sweep, Budget *budget) {
    HeavySample *sample = &((SampledTests *)tests->state)->sample;
    const Problem *problem = tests->problem;
    double mean = mean_load(sample);
    double noise = (sweep->polishes ? POLISHING_NOISE : ANNEALING_NOISE) * sqrt(1 + mean);
    double fresh = sweep->effort * sample->count * (sweep->polishes ? MINOR_SHARE : 1);
    TRY(heavy_sample_renew(sample, &sweep->partition, (int32_t)ceil(fresh), noise, budget));
    double pivots = problem->parameters.sample_pivots * sqrt(MIN(problem->n, MOST_PIVOTED_POINTS));
    HeavyQuery query = query_above(tests, sweep->edges, mean);
    query.pivot_count = (int32_t)ceil(sweep->effort * pivots * (sweep->polishes ? 1 : MINOR_SHARE));
    query.per_pivot = RANGES_PER_PIVOT;
    query.spread = true;
    return heavy_sample_separate(sample, query, noise, budget, &(Count){0});
}

static minstab_status renew(TestRanges *tests, const BlockSweep *sweep, Budget *budget) {
    SampledTests *own = tests->state;
    HeavySample *sample = &own->sample;
    if (!own->is_measured)
        TRY(heavy_sample_measure(sample, &sweep->partition, budget));
    own->is_measured = true;
    if (sweep->effort > 0)
        TRY(evolve(tests, sweep, budget));
    TRY(range_table_new(&own->sweep_arena, sample->family, sample->ranges, sample->count,
                        &own->table));
    return conflicts_new(&sweep->partition, &own->table, budget, &own->conflicts);
}

static void end_sweep(TestRanges *tests) {
    SampledTests *own = tests->state;
    conflicts_close(&own->conflicts);
    arena_free(&own->sweep_arena);
}

/* The sides come first, as the pool's own `change` and `focus` expect. */
typedef struct {
    SideMatrix sides;
    uint64_t *masks; /* by word of the sides: the ranges that the sketches fold */
} BlockTracker;

/* Points on a range are left out, which is near enough for the prices. */
static void measure(Annealer *annealer) {
    const SideMatrix *sides = annealer->tracker;
    Penalty *penalty = &annealer->penalty;
    for (int32_t first = 0; first < penalty->count; first += GROUP_RANGES) {
        int32_t sums[GROUP_RANGES];
        penalty->kernels->separations(sides, (size_t)first / BLOCK_RANGES, annealer->edges,
                                      annealer->edge_count, sums);
        for (int32_t i = 0; i < MIN(GROUP_RANGES, penalty->count - first); i++)
            penalty->load[first + i] = sums[i] / 2;
    }
    annealer->ticks += (uint64_t)penalty->count * (1 + (uint64_t)annealer->edge_count / 64);
}

/* Takes each range with a chance that goes partly by its price, so that an edge hits a fixed number
 * of those that are taken. */
static void choose_masks(Annealer *annealer, uint64_t *masks) {
    const Penalty *penalty = &annealer->penalty;
    double hits = 1, price = 1e-9;
    for (int32_t i = 0; i < penalty->count; i++) {
        hits += penalty->load[i];
        price += penalty->price[i] * (float)penalty->load[i];
    }
    double wanted = SKETCHED_HITS * annealer->edge_count;
    float even = (float)((1 - PRICED_SHARE) * wanted / hits);
    float priced = (float)(PRICED_SHARE * wanted / price);
    float due = (float)random_unit(&annealer->random);
    for (int32_t i = 0; i < penalty->count; i++) {
        due += MIN(1, even + priced * penalty->price[i]);
        bool is_taken = due >= 1;
        due -= (float)is_taken;
        masks[i / BLOCK_RANGES] |= (uint64_t)is_taken << i % BLOCK_RANGES;
    }
    annealer->ticks += MASK_TICKS * (uint64_t)penalty->count;
}

static void embed(Annealer *annealer) {
    const BlockTracker *tracker = annealer->tracker;
    Embedding *embedding = &annealer->embedding;
    choose_masks(annealer, tracker->masks);
    for (int32_t point = 0; point < annealer->n; point++)
        embedding->kernels->fold(sides_of(&tracker->sides, point), tracker->masks,
                                 tracker->sides.blocks, &embedding->sketches[point]);
    annealer->ticks += (uint64_t)annealer->n * (40 + tracker->sides.blocks / 4);
    annealer_scale_prices(annealer);
}

static bool has_wanted_load(const TestRanges *tests, const IntArray *ranges) {
    for (size_t i = 0; i < ranges->count; i++)
        if (__atomic_load_n(&tests->loads[ranges->items[i]], __ATOMIC_RELAXED) >=
            tests->wanted_load)
            return true;
    return false;
}

static minstab_status track(const TestRanges *tests, Annealer *annealer, IntArray *ranges,
                            Budget *budget) {
    static const TrackerKind KIND = {
        .measure = measure, .change = sides_change, .embed = embed, .focus = sides_focus};
    const SampledTests *own = tests->state;
    const RangeFamily *family = own->table.family;
    Arena *arena = &annealer->arena;
    TRY(conflicts_of(&own->conflicts, annealer->block->number, arena, ranges));
    if (!has_wanted_load(tests, ranges)) {
        ranges->count = 0;
        return MINSTAB_OK;
    }
    size_t blocks = sides_blocks(ranges->count);
    BlockTracker *tracker = annealer->tracker = NEW(arena, BlockTracker, 1);
    TRY(arena_status(arena));
    *tracker = (BlockTracker){
        {NEW(arena, uint64_t, blocks * (size_t)annealer->n), blocks, family->crossing, 0},
        NEW(arena, uint64_t, blocks)};
    TRY(penalty_open(arena, (int32_t)blocks * BLOCK_RANGES, family->kernels, &annealer->penalty));
    TRY(sketches_new(arena, family, annealer->n, &annealer->embedding));
    annealer->tracking = &KIND;
    annealer->penalty.count = (int32_t)ranges->count;
    SideQuery query = {.chosen = ranges->items,
                       .count = (int32_t)ranges->count,
                       .points = annealer->block->points,
                       .point_count = annealer->n,
                       .arranges = true,
                       .sides = tracker->sides};
    return range_table_locate(&own->table, &query, budget);
}

static Range range_at(const TestRanges *tests, int32_t index) {
    return ((const SampledTests *)tests->state)->sample.ranges[index];
}

static minstab_status count_peaks(TestRanges *tests, const Edge *edges, int64_t above,
                                  Budget *budget, Count *count) {
    HeavyQuery query = query_above(tests, edges, (double)above);
    query.by_sectors = true;
    return heavy_sample_separate(&((SampledTests *)tests->state)->sample, query, 0, budget, count);
}

static void close_tests(TestRanges *tests) {
    if (tests->state)
        arena_free(&((SampledTests *)tests->state)->sample.arena);
}

const TestRangeKind SAMPLED_TESTS = {.first = {.rarity = 3,
                                               .soft = 3,
                                               .breadth = 2,
                                               .heat = 0.02,
                                               .price_share = 0.25,
                                               .allowance = 0.2,
                                               .attempts = 8},
                                     .last = {.rarity = 5,
                                              .soft = 3,
                                              .breadth = 2,
                                              .least_gain = 0.02,
                                              .price_share = 0.25,
                                              .allowance = 0.2,
                                              .attempts = 8,
                                              .focused_share = 0.5},
                                     .polishing = {.rarity = 6.5,
                                                   .soft = 0.5,
                                                   .learning = 0.5,
                                                   .plain = 3,
                                                   .least_gain = 1,
                                                   .price_share = 0.25,
                                                   .allowance = 0.3,
                                                   .attempts = 3,
                                                   .focused_share = 0.6},
                                     .open = open_tests,
                                     .renew = renew,
                                     .track = track,
                                     .end_sweep = end_sweep,
                                     .range = range_at,
                                     .count_peaks = count_peaks,
                                     .close = close_tests};
