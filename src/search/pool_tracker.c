/* Tracks a pool of the ranges that have lately been heavy, through each point's words of sides. */
#include "search/pool_tracker.h"

#include "crossing/pool.h"
#include "search/price_sketch.h"

enum {
    CHANGE_TICKS = 30,
    EDGE_TICKS = 4,
    MEASURE_TICKS = 30,
    FOCUSED_RANGES = 4
};

/* Small sets have few distinct ranges, and few that matter. */
static const double RANGES_PER_POINT = 24, FEWEST_RANGES = 2048;
/* Of the memory for a pool: what each of many searches gets. */
static const double FRUGAL_SHARE = 0.125;

typedef struct {
    SideMatrix sides; /* the pool's */
    RangePool pool;
    PriceSketch prices;
} PoolTracker;

static int32_t pool_capacity(const Annealer *annealer) {
    const Parameters *parameters = &annealer->problem->parameters;
    double n = annealer->n;
    double ranges = fmin(fmax(RANGES_PER_POINT * n, FEWEST_RANGES), parameters->search_pool_ranges);
    double bytes = 1e6 * parameters->search_pool_megabytes * (annealer->frugal ? FRUGAL_SHARE : 1);
    ranges = fmin(ranges, fmin(4 * bytes / n, 4 * n * n));
    double listed = annealer->problem->family.listed;
    if (listed > 0 && listed <= fmin(4 * bytes / n, parameters->search_pool_ranges))
        return (int32_t)listed;
    return MAX(1, (int32_t)ranges / GROUP_RANGES) * GROUP_RANGES;
}

static minstab_status track_all(Annealer *annealer, RangePool *pool, Budget *budget) {
    PoolMemberArray offers = {0};
    TRY(pool_offer_all(&annealer->arena, pool->family, &offers));
    TRY(pool_refill(pool, &offers, budget));
    arena_release(&annealer->arena, offers.items);
    *(SideMatrix *)annealer->tracker = pool->sides;
    annealer->penalty.count = pool->count;
    annealer->tracks_all = true;
    return MINSTAB_OK;
}

static minstab_status open_tracker(Annealer *annealer, Budget *budget) {
    const RangeFamily *family = &annealer->problem->family;
    Arena *arena = &annealer->arena;
    PoolTracker *tracker = annealer->tracker = NEW(arena, PoolTracker, 1);
    TRY(arena_status(arena));

    TRY(family->kind->embed(family, arena, budget, &annealer->embedding));
    TRY(pool_open(arena, family, pool_capacity(annealer), &tracker->pool));
    TRY(penalty_open(arena, tracker->pool.capacity, family->kernels, &annealer->penalty));
    tracker->sides = tracker->pool.sides;
    return pool_can_hold_all(&tracker->pool) ? track_all(annealer, &tracker->pool, budget)
                                             : MINSTAB_OK;
}

static minstab_status offer_ranges(Arena *scratch, Annealer *annealer, const LoadedLineArray *found,
                                   Budget *budget) {
    RangePool *pool = &((PoolTracker *)annealer->tracker)->pool;
    Penalty *penalty = &annealer->penalty;
    PoolMemberArray offers = {0};
    for (int32_t i = 0; i < pool->count; i++) {
        pool->members[i].weight = penalty->price[i];
        pool->members[i].memory = penalty->extra[i];
    }
    for (size_t i = 0; i < found->count; i++) {
        double height = found->items[i].load - (double)(penalty->limit - penalty->soft);
        TRY(PUSH(scratch, offers,
                 (PoolMember){.range = found->items[i].line,
                              .weight = 2 * LEAST_WEIGHT * fmax(height, 0.25)}));
    }
    int32_t kept = 0;
    minstab_status status = pool_extend(pool, &offers, budget, &kept);
    *(SideMatrix *)annealer->tracker = pool->sides;
    penalty->known = MIN(penalty->known, kept);
    penalty->count = pool->count;
    for (int32_t i = 0; i < pool->count; i++) {
        penalty->price[i] = (float)pool->members[i].weight;
        penalty->extra[i] = (float)pool->members[i].memory;
    }
    return status;
}

static minstab_status refill(Annealer *annealer, const LoadedLineArray *found, Budget *budget) {
    Arena scratch = {0};
    minstab_status status = offer_ranges(&scratch, annealer, found, budget);
    arena_free(&scratch);
    return status;
}

static void add_to_loads(int32_t *loads, uint32_t lines, int32_t step) {
    for (; lines != 0; lines &= lines - 1)
        loads[__builtin_ctz(lines)] += step;
}

static void add_edge(int32_t *loads, const SideMatrix *sides, size_t first, Edge edge) {
    const uint64_t *a = sides_of(sides, edge.a), *b = sides_of(sides, edge.b);
    bool crossing = sides->crossing;
    for (size_t block = first, blocks = sides->blocks; block < blocks;
         block++, loads += BLOCK_RANGES) {
        add_to_loads(loads, ranges_hit(crossing, a[block], b[block]), 1);
        if (crossing)
            add_to_loads(loads, ranges_along(a[block], b[block]), -1);
    }
}

static void measure(Annealer *annealer) {
    const RangePool *pool = &((const PoolTracker *)annealer->tracker)->pool;
    const Problem *problem = annealer->problem;
    Penalty *penalty = &annealer->penalty;
    penalty_recall(penalty);
    size_t first = (size_t)penalty->known / BLOCK_RANGES;
    if (penalty->known == penalty->count)
        return;
    for (size_t range = first * BLOCK_RANGES; range < (size_t)penalty->count; range++)
        penalty->load[range] = pool->sides.crossing ? pool->on_range[range] : 0;
    for (int32_t slot = 0; slot < problem->edge_count; slot++)
        add_edge(penalty->load + first * BLOCK_RANGES, &pool->sides, first, annealer->edges[slot]);
    annealer->ticks +=
        (3 * (pool->sides.blocks - first) + MEASURE_TICKS) * (uint64_t)problem->edge_count;
}

int64_t sides_change(Annealer *annealer, const Exchange *exchange, bool apply) {
    const SideMatrix *sides = annealer->tracker;
    PenaltyRows rows = penalty_rows(&annealer->penalty, 0);
    uint64_t busy = 0;
    int64_t rise = annealer->penalty.kernels->sides(&rows, sides, exchange, apply, &busy);
    annealer->ticks += CHANGE_TICKS + (busy + sides->blocks / 8) * (uint64_t)exchange->count;
    return rise;
}

static void embed(Annealer *annealer) {
    PoolTracker *tracker = annealer->tracker;
    price_sketch_update(&tracker->prices, annealer, &tracker->pool);
}

/* Fills `lines` with a fair sample of the overloaded lines, and returns its size. */
static int32_t sample_overloaded(Annealer *annealer, int32_t lines[FOCUSED_RANGES]) {
    const Penalty *penalty = &annealer->penalty;
    int32_t seen = 0;
    for (int32_t line = 0; line < penalty->count; line++) {
        if (penalty->height[line] <= penalty->soft)
            continue;
        int32_t place = seen < FOCUSED_RANGES ? seen : random_below(&annealer->random, seen + 1);
        if (place < FOCUSED_RANGES)
            lines[place] = line;
        seen++;
    }
    return MIN(seen, FOCUSED_RANGES);
}

void sides_focus(Annealer *annealer) {
    const SideMatrix *sides = annealer->tracker;
    int32_t lines[FOCUSED_RANGES], count = sample_overloaded(annealer, lines);
    annealer->focused_count = 0;
    for (int32_t slot = 0; slot < annealer->edge_count; slot++) {
        const uint64_t *a = sides_of(sides, annealer->edges[slot].a);
        const uint64_t *b = sides_of(sides, annealer->edges[slot].b);
        uint32_t hits = 0;
        for (int32_t i = 0; i < count; i++) {
            int32_t block = lines[i] / BLOCK_RANGES;
            hits |= ranges_hit(false, a[block], b[block]) >> lines[i] % BLOCK_RANGES;
        }
        annealer->focused[annealer->focused_count] = slot;
        annealer->focused_count += (int32_t)(hits & 1);
    }
    annealer->ticks += EDGE_TICKS * (uint64_t)count * (uint64_t)annealer->edge_count;
}

const TrackerKind POOL_TRACKER = {open_tracker, measure, sides_change, embed, sides_focus, refill};
