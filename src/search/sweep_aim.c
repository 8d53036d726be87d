#include "search/sweep_aim.h"

enum {
    MOST_BLOCK_SOFT = 200,
    MOST_EXTRA_WEIGHT = 100 /* with more, the ranges beside a dear one are piled high */
};

static const float MOST_WEIGHT_STEP = 0.5F;

/* The least load that at most this share of the ranges exceed. */
static minstab_status load_quantile(const TestRanges *tests, double share, int32_t *load) {
    int32_t peak = MAX(0, tests->loads[tests_heaviest(tests)]);
    Arena scratch = {0};
    int32_t *counts = NEW(&scratch, int32_t, peak + 1), above = 0;
    TRY(arena_status(&scratch));
    for (int32_t i = 0; i < tests->count; i++)
        counts[MAX(0, tests->loads[i])]++;
    for (*load = peak; *load > 0 && above + counts[*load] <= share * tests->count; --*load)
        above += counts[*load];
    arena_free(&scratch);
    return MINSTAB_OK;
}

static SweepStyle blend(SweepStyle first, SweepStyle last, double progress) {
#define BLEND(field) (first.field += progress * (last.field - first.field))
    BLEND(rarity);
    BLEND(soft);
    BLEND(breadth);
    BLEND(learning);
    BLEND(plain);
    BLEND(heat);
    BLEND(least_gain);
    BLEND(price_share);
    BLEND(price_credit);
    BLEND(allowance);
    BLEND(attempts);
    BLEND(focused_share);
#undef BLEND
    return first;
}

/* Multiplicative weights, between the least and a small multiple of it. */
static void learn_weights(TestRanges *tests, const SweepAim *aim) {
    float rate = (float)(aim->style.learning / sqrt(1 + aim->limit));
    for (int32_t i = 0; rate > 0 && i < tests->count; i++) {
        float step = rate * (float)(tests->loads[i] - aim->limit);
        step = MAX(-MOST_WEIGHT_STEP, MIN(step, MOST_WEIGHT_STEP));
        float extra = tests->extra[i] + step * (LEAST_WEIGHT + tests->extra[i]);
        tests->extra[i] = MAX(0, MIN(extra, MOST_EXTRA_WEIGHT));
    }
}

minstab_status sweep_aim(const TestRangeKind *testing, double progress, TestRanges *tests,
                         SweepAim *aim) {
    SweepStyle *style = &aim->style;
    *style = progress < 1 ? blend(testing->first, testing->last, progress) : testing->polishing;
    style->least_gain *= progress < 1 ? 1 : tests->problem->parameters.polish_gain;
    int32_t median = 0;
    TRY(load_quantile(tests, exp(-style->rarity), &aim->limit));
    TRY(load_quantile(tests, 0.5, &median));
    double soft = fmax(style->soft * sqrt(1 + aim->limit), style->breadth * (aim->limit - median));
    aim->soft = (int32_t)fmin(soft, MOST_BLOCK_SOFT);
    tests->wanted_load =
        progress < 1 ? 0 : aim->limit + (tests->loads[tests_heaviest(tests)] > aim->limit);
    learn_weights(tests, aim);
    return MINSTAB_OK;
}
