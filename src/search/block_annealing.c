#include "search/block_annealing.h"

#include "search/candidates.h"

enum {
    MOST_HEIGHT = 400, /* with the limit on weights, this keeps the kernels' sums from wrapping */
    LEAST_HEIGHT = -1000,
    RANGE_TICKS = 10,
    BLOCK_TICKS = 20000
};

/* Sets the heights, weights and prices from the shared loads. */
static void weigh_ranges(const BlockWork *work, const IntArray *ranges, Annealer *annealer) {
    Penalty *penalty = &annealer->penalty;
    float price = 0;
    for (int32_t i = 0; i < penalty->count; i++) {
        int32_t range = ranges->items[i];
        int32_t load = __atomic_load_n(&work->tests->loads[range], __ATOMIC_RELAXED);
        int32_t height =
            MAX(LEAST_HEIGHT, MIN(load - work->aim.limit + work->aim.soft, MOST_HEIGHT));
        penalty->height[i] = (int16_t)height;
        penalty->weight[i] = (int16_t)(LEAST_WEIGHT + work->tests->extra[range]);
        penalty->price[i] = (float)(2 * MAX(0, height) * penalty->weight[i]);
        price += penalty->price[i] * (float)MAX(0, penalty->load[i]);
    }
    penalty->soft = (int16_t)work->aim.soft;
    annealer->edge_price = price / (float)annealer->edge_count +
                           work->aim.style.plain * 2 * (work->aim.soft + 1) * LEAST_WEIGHT;
    annealer->ticks += RANGE_TICKS * (uint64_t)penalty->count;
}

static void set_style(const SweepStyle *style, Annealer *annealer) {
    annealer->temperature = style->heat * annealer->edge_price;
    annealer->least_gain = style->least_gain * annealer->edge_price;
    annealer->price_share = style->price_share;
    annealer->price_credit = style->price_credit;
    annealer->mean_allowance = style->allowance * annealer->edge_price;
    annealer->attempts_left =
        (int64_t)ceil(style->attempts * MIN(annealer->edge_count, annealer->n));
    annealer->focused_share = annealer->focused_count > 0 ? style->focused_share : 0;
}

static void write_back(const BlockWork *work, const Annealer *annealer, const IntArray *ranges,
                       const int16_t *first_heights) {
    const Block *block = annealer->block;
    for (int32_t i = 0; i < block->item_count; i++)
        work->edges[block->items[i]] =
            (Edge){block->points[annealer->edges[i].a], block->points[annealer->edges[i].b]};
    for (size_t i = 0; i < ranges->count; i++) {
        int32_t step = annealer->penalty.height[i] - first_heights[i];
        if (step != 0)
            __atomic_fetch_add(&work->tests->loads[ranges->items[i]], step, __ATOMIC_RELAXED);
    }
}

static minstab_status anneal(const BlockWork *work, Annealer *annealer, Budget *budget) {
    const MoveKind *moving = annealer->moving;
    IntArray ranges = {0};
    annealer->focused = NEW(&annealer->arena, int32_t, annealer->edge_count);
    TRY(work->testing->track(work->tests, annealer, &ranges, budget));
    if (ranges.count == 0)
        return MINSTAB_OK;
    annealer->tracking->measure(annealer);
    weigh_ranges(work, &ranges, annealer);
    if (annealer->edge_price <= 0)
        return MINSTAB_OK;
    const int16_t *first_heights =
        arena_copy(&annealer->arena, annealer->penalty.height, ranges.count, sizeof *first_heights);
    TRY(arena_status(&annealer->arena));
    annealer->tracking->embed(annealer);
    if (moving->needs_candidates)
        TRY(candidates_choose(annealer, budget));
    if (work->aim.style.focused_share > 0)
        annealer->tracking->focus(annealer);
    TRY(moving->open(annealer, &annealer->mover));
    TRY(moving->load(annealer->mover, annealer));
    set_style(&work->aim.style, annealer);
    annealer_attempt(annealer, UINT64_MAX, false);
    bool is_kept = annealer->moves > 0;
    if (is_kept && moving->store)
        TRY(moving->store(annealer->mover, annealer, &is_kept));
    if (is_kept)
        write_back(work, annealer, &ranges, first_heights);
    return MINSTAB_OK;
}

/* The blocks come in a scattered order, so that a sweep that is cut short helps everywhere, and
 * threads seldom work side by side. */
static minstab_status anneal_block(void *data, size_t turn, Arena *scratch, Budget *budget) {
    (void)scratch;
    const BlockWork *work = data;
    uint64_t blocks = (uint64_t)work->partition->blocks,
             stride = (uint64_t)(0.618 * (double)blocks);
    Block block =
        partition_block(work->partition, (int32_t)((work->seed + turn * (stride | 1)) % blocks));
    if (block.point_count <= 2)
        return MINSTAB_OK;
    const Problem *problem = work->tests->problem;
    Annealer annealer = {.problem = problem,
                         .block = &block,
                         .shared = work->shared,
                         .n = block.point_count,
                         .edge_count = block.item_count,
                         .random = random_seeded(work->seed + turn),
                         .edges = block.edges,
                         .moving = problem->structure->moves};
    minstab_status status = anneal(work, &annealer, budget);
    annealer_report(&annealer);
    budget->spent += annealer.ticks + BLOCK_TICKS;
    arena_free(&annealer.arena);
    return status;
}

minstab_status blocks_anneal(BlockWork *work, Budget *budget) {
    const MoveKind *moving = work->tests->problem->structure->moves;
    if (moving->begin_sweep)
        TRY(moving->begin_sweep(work->shared, work->edges, work->partition, budget));
    return parallel_jobs(budget, (size_t)work->partition->blocks, anneal_block, work);
}
