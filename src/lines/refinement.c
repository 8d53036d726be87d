#include "lines/refinement.h"

#include <math.h>

enum {
    FEWEST_SAMPLED = 16,
    SEGMENTS_PER_SAMPLE = 32,
    FEW_SEGMENTS = 128, /* up to here, a transform finds a crowd more cheaply than cuts do */
    FEWEST_DIRECTIONS = 8,
    STRIPS_PER_DIRECTION = MOST_STRIPS / MOST_DIRECTIONS,
    /* The additions of a transform, for each segment, at which they cost as much as the rest. */
    SUMS_PER_SEGMENT = 1200
};

static const float SLOT_SHARE = 0.3F; /* of the blur; directions and strips share the rest */
static const float UNEVEN = 2;        /* a crowding from which cutting off the void pays */
/* A level cut that fewer lines cross than this share is nearly free, so it comes first. */
static const float SMALL_OVERLAP = 0.25F;

int32_t sample_size(int32_t count) {
    return MIN(count, MIN(MOST_SAMPLED, FEWEST_SAMPLED + count / SEGMENTS_PER_SAMPLE));
}

/* A transform's blur is `sloped` / directions + `level` / slots + `vertical`. */
typedef struct {
    float sloped, level, vertical;
    float scale, steepness;
} BlurTerms;

static float shallow_crowding(const Passes *shallow) {
    return 2 / (1 / shallow->crowding[0] + 1 / shallow->crowding[1]);
}

/* Steep lines are no more crowded than each one's own width allows. */
static float steep_crowding(const Passes *steep) {
    float widths = 0x1p-20F;
    for (int i = 0; i < steep->count; i++)
        widths += steep->places[1][i] - steep->places[0][i];
    return clamped((float)steep->count / widths, 1, MIN(steep->crowding[0], steep->crowding[1]));
}

/* A dual line of slope d is in the square for about 1 / (1 + |d|) of the directions. There it is
 * moved by a slot, by |d| / 2 over the directions, and by an eighth of its strip's width, which is
 * 2 (scale + |d|)^2 / scale over the strips. A vertical line is moved by 1 / (2 |d|) directions. */
static BlurTerms blur_terms(const DualSample *sample, const float crowding[2], int32_t count) {
    float inside = 0x1p-20F, slopes = 0, squares = 0, spans = 0, verticals = 0, steepness = 0;
    for (int i = 0; i < sample->count; i++) {
        float size = fabsf(sample->slope[i]), share = 1 / (1 + size);
        float crowd = crowding[is_steep(size)], weight = share * crowd;
        steepness += 1 - share;
        if (size > STEEPEST) {
            spans += weight;
            verticals += crowd;
        } else {
            inside += weight;
            slopes += weight * size;
            squares += weight * size * size;
        }
    }
    /* A scale above the usual slope leaves the outer strips empty, and those cost nothing. */
    float scale = 2 * sqrtf(squares / inside) + 0x1p-14F;
    float widths = 2 * (scale * inside + 2 * slopes + squares / scale) / STRIPS_PER_DIRECTION;
    float each = 1 / (float)MAX(1, sample->count), lines = 2 * (float)count * each;
    return (BlurTerms){lines * (widths / 8 + slopes / 2 + verticals / 2), lines * inside,
                       lines * spans / 2, scale, steepness * each};
}

/* For each strip that the sample shows just once, there is about one that it misses. */
static float used_strips(const DualSample *sample, PixelGrid grid) {
    uint8_t lines[MOST_STRIPS] = {0};
    int used = 0;
    for (int i = 0; i < sample->count; i++) {
        int seen = lines[strip_of_slope(grid, clamped(sample->slope[i], -STEEPEST, STEEPEST))]++;
        used += seen == 0 ? 2 : -(seen == 1);
    }
    return (float)MIN(used, grid.strips);
}

static int parts_for(float excess) {
    return (int)clamped(ceilf(excess), 2, MOST_CUT_PARTS);
}

/* The trapezoid has `wide` times the directions that one transform can take, and `tall` times the
 * height. */
static SquareCut choose_cut(const DualSample *sample, const float crowding[2], float steepness,
                            float wide, float tall) {
    if (crowding[1] > UNEVEN && crowding[1] * steepness > crowding[0] * (1 - steepness))
        return cut_upright_void(sample);
    const float *walls = sample->shallow.crowding;
    float overlap = level_overlap(sample);
    bool is_cheap = overlap < SMALL_OVERLAP;
    if (steepness < 0.5F && (is_cheap ? MAX(walls[0], walls[1]) : MIN(walls[0], walls[1])) > UNEVEN)
        return cut_level_void(sample);
    if (wide <= 1)
        return cut_level(sample, parts_for(tall));
    if (tall > 1 && is_cheap)
        return cut_level(sample, parts_for(MIN(tall, 2 * SMALL_OVERLAP / (overlap + 0.01F))));
    return cut_upright(sample, parts_for(wide));
}

Refinement choose_refinement(const DualSegments *sampled, int32_t count, float blur,
                             bool may_widen) {
    DualSample sample;
    dual_sample_take(sampled, &sample);
    float crowding[2] = {1, 1};
    if (count > FEW_SEGMENTS) {
        crowding[0] = shallow_crowding(&sample.shallow);
        crowding[1] = steep_crowding(&sample.steep);
    }
    BlurTerms terms = blur_terms(&sample, crowding, count);
    float rest = MAX(blur / 2, blur - terms.vertical), slots = terms.level / (rest * SLOT_SHARE);
    float directions = MAX(FEWEST_DIRECTIONS, terms.sloped / (rest * (1 - SLOT_SHARE)));
    PixelGrid grid = {.directions = (int)MIN(directions, MOST_DIRECTIONS), .scale = terms.scale};
    grid.slots = ((int)MIN(slots, MOST_PIXEL_SLOTS - 1) / SLOT_BLOCK + 1) * SLOT_BLOCK;
    grid.strips = STRIPS_PER_DIRECTION * grid.directions;

    float sums = directions * slots * used_strips(&sample, grid) / (float)count;
    float wide = MAX(directions / MOST_DIRECTIONS, terms.vertical / blur);
    wide = MAX(wide, sqrtf(sums / SUMS_PER_SEGMENT));
    float tall = slots / MOST_PIXEL_SLOTS, full = (float)count / MOST_TRANSFORMED;
    if (terms.steepness > 0.4F)
        wide = MAX(wide, full);
    else
        tall = MAX(tall, full);
    Refinement refinement = {.grid = grid, .blur = blur, .steepness = terms.steepness};
    if (wide > 1 && may_widen &&
        window_along_bundle(&sample, terms.steepness, refinement.cut.parts)) {
        refinement.cut.count = 1;
        refinement.widens = true;
    } else if (wide > 1 || tall > 1)
        refinement.cut =
            cut_with_progress(&sample, choose_cut(&sample, crowding, terms.steepness, wide, tall));
    return refinement;
}
