#include "lines/cuts.h"

#include <math.h>

enum {
    FEWEST_PASSES = 8 /* fewer say nothing of their spread */
};

static const float THINNEST_PART = 0x1p-10F, IDLE_SHARE = 0.8F;
/* A bundle has lines of at least this steepness, of whose pairs at most this share cross. */
static const float BUNDLE_STEEPNESS = 0.25F, BUNDLE_CROSSINGS = 0.15F;
/* By chance, the closest half of a sample of even lines seldom takes less room than this. */
static const float EVEN_HALF = 0.35F;

static bool meets_square(DualLines lines, int i) {
    return ((lines.left[i] >= 0) | (lines.right[i] >= 0)) &
           ((lines.left[i] <= 1) | (lines.right[i] <= 1));
}

/* By counting, which has no branches to mispredict. The values are in [0, 1]. */
static void sort_places(float *places, int count) {
    int32_t keys[MOST_PASSES];
    float sorted[MOST_PASSES];
    for (int i = 0; i < MOST_PASSES; i++)
        keys[i] = i < count ? (int32_t)(places[i] * 0x1p24F) * MOST_PASSES + i : INT32_MAX;
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int j = 0; j < MOST_PASSES; j++)
            rank += keys[j] < keys[i];
        sorted[rank] = places[i];
    }
    memcpy(places, sorted, (size_t)count * sizeof *places);
}

static void sort_passes(Passes *passes) {
    passes->crowding[0] = passes->crowding[1] = 1;
    int quarter = passes->count / 4, half = passes->count / 2, last = passes->count - 1;
    for (int side = 0; side < 2 && passes->count >= FEWEST_PASSES; side++) {
        float *sorted = passes->places[side];
        sort_places(sorted, passes->count);
        float least = MIN(sorted[half] - sorted[0], sorted[last] - sorted[last - half]);
        least = MIN(least, sorted[quarter + half] - sorted[quarter]);
        passes->crowding[side] = MAX(1, EVEN_HALF / (least + THINNEST_PART));
    }
}

static void add_pass(Passes *passes, float left, float slope) {
    float first = left, last = left + slope;
    if (is_steep(slope)) {
        first = ((slope > 0 ? 0.0F : 1.0F) - left) / slope;
        last = first + 1 / fabsf(slope);
    }
    passes->places[0][passes->count] = clamped(first, 0, 1);
    passes->places[1][passes->count++] = clamped(last, 0, 1);
}

void dual_sample_take(const DualSegments *duals, DualSample *sample) {
    int count = 0, steep = 0;
    for (int i = 0; i < duals->count; i++) {
        DualLines lines = meets_square(duals->lower, i) ? duals->lower : duals->upper;
        sample->left[count] = lines.left[i];
        sample->slope[count] = lines.right[i] - lines.left[i];
        steep += meets_square(lines, i) && is_steep(sample->slope[count]);
        count += meets_square(lines, i);
    }
    sample->count = count;
    sample->shallow.count = sample->steep.count = 0;
    int seen[2] = {0}, all[2] = {count - steep, steep};
    for (int i = 0; i < count; i++) {
        int kind = is_steep(sample->slope[i]);
        Passes *passes = kind ? &sample->steep : &sample->shallow;
        if (seen[kind]++ * MOST_PASSES >= passes->count * all[kind])
            add_pass(passes, sample->left[i], sample->slope[i]);
    }
    sort_passes(&sample->shallow);
    sort_passes(&sample->steep);
}

/* Splits the last part at these heights, or at this direction, and leaves room for more parts. */
static void add_level_part(SquareCut *cut, const float heights[2]) {
    Window *last = &cut->parts[cut->count - 1], *next = &cut->parts[cut->count];
    float most = 1 - (float)(MOST_CUT_PARTS - cut->count++) * THINNEST_PART;
    *next = *last;
    for (int wall = 0; wall < 2; wall++)
        next->bottom[wall] = last->top[wall] =
            clamped(heights[wall], last->bottom[wall] + THINNEST_PART, most);
}

static void add_upright_part(SquareCut *cut, float wall) {
    Window *last = &cut->parts[cut->count - 1], *next = &cut->parts[cut->count];
    float most = 1 - (float)(MOST_CUT_PARTS - cut->count++) * THINNEST_PART;
    *next = *last;
    next->wall[0] = last->wall[1] = clamped(wall, last->wall[0] + THINNEST_PART, most);
}

static SquareCut uncut(void) {
    return (SquareCut){{{{0, 1}, {0, 0}, {1, 1}}}, 1};
}

/* Takes the means of the heights about each quantile. Those follow a pencil of lines exactly, and
 * unlike the quantiles themselves they do not take on the slope of a single line. */
SquareCut cut_level(const DualSample *sample, int parts) {
    const Passes *shallow = &sample->shallow;
    SquareCut cut = uncut();
    for (int i = 1; i < parts; i++) {
        float heights[2] = {(float)i / (float)parts, (float)i / (float)parts};
        int first = (2 * i - 1) * shallow->count / (2 * parts);
        int end = (2 * i + 1) * shallow->count / (2 * parts);
        for (int wall = 0; wall < 2 && shallow->count >= FEWEST_PASSES; wall++) {
            float sum = 0;
            for (int k = first; k < end; k++)
                sum += shallow->places[wall][k];
            heights[wall] = sum / (float)(end - first);
        }
        add_level_part(&cut, heights);
    }
    return cut;
}

/* Takes quantiles of where the steep lines pass the middle. The others count as spread evenly. */
SquareCut cut_upright(const DualSample *sample, int parts) {
    float places[MOST_PASSES];
    for (int k = 0; k < MOST_PASSES; k++) {
        int i = k * sample->count / MOST_PASSES;
        places[k] = sample->count >= FEWEST_PASSES && is_steep(sample->slope[i])
                        ? clamped((0.5F - sample->left[i]) / sample->slope[i], 0, 1)
                        : (float)k / MOST_PASSES;
    }
    sort_places(places, MOST_PASSES);
    SquareCut cut = uncut();
    for (int i = 1; i < parts; i++)
        add_upright_part(&cut, places[i * MOST_PASSES / parts]);
    return cut;
}

/* A crowd ends at the line that leaves the least sum, over both sides, of the root of lines times
 * area. `edge` gets a place a little further out. Returns whether the crowd lies before it. */
static bool edge_of_crowd(const Passes *passes, float edge[2]) {
    float least = INFINITY, lines = (float)passes->count + 1;
    int outer = 0;
    bool before = true;
    for (int i = 0; i < passes->count; i++) {
        float area = (passes->places[0][i] + passes->places[1][i]) / 2, below = (float)i + 1;
        float cost = sqrtf(below * area) + sqrtf((lines - below) * (1 - area));
        if (cost < least) {
            least = cost;
            outer = i;
            before = below > area * lines;
        }
    }
    int inner = before ? MAX(0, outer - 2) : MIN(passes->count - 1, outer + 2);
    for (int side = 0; side < 2; side++) {
        const float *places = passes->places[side];
        float step = places[outer] - places[inner] + (before ? THINNEST_PART : -THINNEST_PART);
        float room = ((float)before - places[outer]) / 2;
        edge[side] = places[outer] + (fabsf(step) < fabsf(room) ? step : room);
    }
    return before;
}

SquareCut cut_level_void(const DualSample *sample) {
    float edge[2];
    edge_of_crowd(&sample->shallow, edge);
    SquareCut cut = uncut();
    add_level_part(&cut, edge);
    return cut;
}

SquareCut cut_upright_void(const DualSample *sample) {
    float edge[2];
    bool before = edge_of_crowd(&sample->steep, edge);
    SquareCut cut = uncut();
    add_upright_part(&cut, edge[before]);
    return cut;
}

float level_overlap(const DualSample *sample) {
    Window lower = cut_level(sample, 2).parts[0];
    int crossing = 0;
    for (int i = 0; i < sample->count; i++)
        crossing +=
            (sample->left[i] < lower.top[0]) != (sample->left[i] + sample->slope[i] < lower.top[1]);
    return (float)crossing / (float)MAX(1, sample->count);
}

/* The value at this place in the sorted order. */
static float value_of_rank(const float *values, int count, int rank) {
    float found = -INFINITY;
    for (int i = 0; i < count; i++) {
        int lower = 0;
        for (int j = 0; j < count; j++)
            lower += values[j] < values[i];
        found = lower <= rank ? MAX(found, values[i]) : found;
    }
    return found;
}

bool window_along_bundle(const DualSample *sample, float steepness, Window *window) {
    int count = MIN(MOST_PASSES, sample->count), crossings = 0;
    if (count < FEWEST_PASSES || steepness < BUNDLE_STEEPNESS)
        return false;
    float heights[2][MOST_PASSES];
    for (int k = 0; k < count; k++) {
        int i = k * sample->count / count;
        heights[0][k] = sample->left[i];
        heights[1][k] = sample->left[i] + sample->slope[i];
    }
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            crossings += (heights[0][i] < heights[0][j]) & (heights[1][i] > heights[1][j]);
    if ((float)(2 * crossings) > BUNDLE_CROSSINGS * (float)(count * count))
        return false;
    float low[2], high[2];
    for (int wall = 0; wall < 2; wall++) {
        low[wall] = value_of_rank(heights[wall], count, count / 4);
        high[wall] = value_of_rank(heights[wall], count, count - 1 - count / 4);
    }
    *window = (Window){.wall = {0, 1}};
    for (int wall = 0; wall < 2; wall++) {
        window->bottom[wall] = MIN(0, low[wall] - low[!wall]);
        window->top[wall] = 1 + MAX(0, high[wall] - high[!wall]);
    }
    return MAX(fabsf(low[1] - low[0]), fabsf(high[1] - high[0])) > BUNDLE_STEEPNESS;
}

static bool is_idle(const DualSample *sample, Window part) {
    float heights = part.top[0] - part.bottom[0] + part.top[1] - part.bottom[1];
    if ((part.wall[1] - part.wall[0]) * heights / 2 < IDLE_SHARE)
        return false;
    int kept = 0;
    for (int i = 0; i < sample->count; i++) {
        float first = sample->left[i] + sample->slope[i] * part.wall[0];
        float second = sample->left[i] + sample->slope[i] * part.wall[1];
        kept += ((first >= part.bottom[0]) | (second >= part.bottom[1])) &
                ((first <= part.top[0]) | (second <= part.top[1]));
    }
    return (float)kept >= IDLE_SHARE * (float)sample->count;
}

SquareCut cut_with_progress(const DualSample *sample, SquareCut cut) {
    static const SquareCut quarters = {{{{0, 0.5F}, {0, 0}, {0.5F, 0.5F}},
                                        {{0.5F, 1}, {0, 0}, {0.5F, 0.5F}},
                                        {{0, 0.5F}, {0.5F, 0.5F}, {1, 1}},
                                        {{0.5F, 1}, {0.5F, 0.5F}, {1, 1}}},
                                       4};
    for (int i = 0; i < cut.count; i++)
        if (is_idle(sample, cut.parts[i]))
            return quarters;
    return cut;
}
