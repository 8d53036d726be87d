#include "search/price_sketch.h"

#include "crossing/sketch.h"

enum {
    VARIED_PLACES = 8, /* along the space-filling curve: a point or two away */
    DRAW_TICKS = 40
};

/* The rest of a sample is drawn at random, for the ranges that the pool lacks. */
static const double PRICED_SHARE = 0.7;
/* The moves get so many times the ticks of the sketches. */
static const double SKETCH_PAUSE = 10;

/* Each range that is drawn by its price is perturbed, so that it stands for those around it that
 * the pool lacks. */
static void draw_sample(Annealer *annealer, const RangePool *pool, size_t count,
                        PoolMember *sample) {
    const RangeFamily *family = pool->family;
    for (int32_t i = 0; i < pool->count; i++)
        pool->members[i].weight = annealer->penalty.price[i];
    size_t drawn =
        sketch_draw(pool, (size_t)(PRICED_SHARE * (double)count), &annealer->random, sample);
    for (size_t i = 0; family->kind->pool->varied && i < 2 * drawn; i++) {
        Range *range = &sample[i / 2].range;
        *range = range_varied(family, *range, VARIED_PLACES, 1, &annealer->random);
        range->shift = 1;
    }
    for (; drawn < count; drawn++)
        sample[drawn].range = family->kind->sample(family, &annealer->random, true);
}

static uint64_t renew_word(PriceSketch *prices, Annealer *annealer, const RangePool *pool) {
    const RangeFamily *family = pool->family;
    size_t count = prices->sample_size;
    Arena scratch = {0};
    Budget budget = {0};
    PoolMember *sample = NEW(&scratch, PoolMember, count);
    if (sample) {
        draw_sample(annealer, pool, count, sample);
        (void)sketches_renew(family, sample, count, prices->next_word, &budget,
                             &annealer->embedding);
        prices->next_word = (prices->next_word + 1) % SKETCH_WORDS;
    }
    arena_free(&scratch);
    return budget.spent + DRAW_TICKS * count + 2 * (uint64_t)(pool->count);
}

void price_sketch_update(PriceSketch *prices, Annealer *annealer, const RangePool *pool) {
    const Problem *problem = annealer->problem;
    bool renews = annealer->embedding.sketches && pool->count > 0;
    for (int word = 0; renews && word < SKETCH_WORDS && annealer->worked >= prices->due; word++) {
        double share = (double)annealer->penalty.limit / problem->edge_count;
        prices->sample_size = sketch_sample_size(pool->family, share);
        uint64_t ticks = renew_word(prices, annealer, pool);
        annealer->ticks += ticks;
        prices->due += (uint64_t)(SKETCH_PAUSE * (double)ticks);
    }
    annealer_scale_prices(annealer);
}
