/* The axes are tried, and the chords between some of the points. Chords follow a thin cluster,
 * whatever its slant. */
#include "certificate/split_choice.h"

enum {
    SAMPLED_POINTS = 24,
    CHORDS = 6
};

/* Heights are ranks on an axis, or else distances from the chord. */
typedef struct {
    int axis; /* or -1 */
    Edge chord;
} SplitDirection;

typedef struct {
    int32_t points[SAMPLED_POINTS];
    uint32_t beyond[SPLIT_LINES]; /* a bit for each point on the line's side 1 */
    int count, line_count;
} SplitSample;

static void find_heights(const Plane *plane, SplitDirection direction, const int32_t *points,
                         int32_t count, double *heights) {
    const double *x = plane->unit[0], *y = plane->unit[1];
    int32_t a = direction.chord.a, b = direction.chord.b;
    for (int32_t i = 0; i < count; i++)
        heights[i] = direction.axis >= 0 ? plane->rank[direction.axis][points[i]]
                                         : (x[b] - x[a]) * (y[points[i]] - y[a]) -
                                               (y[b] - y[a]) * (x[points[i]] - x[a]);
}

/* The lines that cut the sample's lower half, plus those that cut its upper half. */
static int cuts_of_halves(const Plane *plane, const SplitSample *sample, SplitDirection direction) {
    double heights[SAMPLED_POINTS];
    find_heights(plane, direction, sample->points, sample->count, heights);
    uint32_t halves[2] = {0};
    for (int i = 0; i < sample->count; i++) {
        int lower = 0;
        for (int j = 0; j < sample->count; j++)
            lower += (heights[j] < heights[i]) | ((heights[j] == heights[i]) & (j < i));
        halves[lower >= sample->count / 2] |= (uint32_t)1 << i;
    }
    int cuts = 0;
    for (int line = 0; line < sample->line_count; line++)
        for (int half = 0; half < 2; half++) {
            uint32_t beyond = sample->beyond[line] & halves[half];
            cuts += (beyond != 0) & (beyond != halves[half]);
        }
    return cuts;
}

void choose_split(const CheckedFamily *family, const SplitTree *tree, int32_t node,
                  const Line *lines, int line_count, double *heights) {
    const PointNode *own = &tree->nodes[node];
    int32_t size = own->end - own->begin;
    SplitSample sample = {.count = MIN(SAMPLED_POINTS, size), .line_count = line_count};
    for (int i = 0; i < sample.count; i++) {
        sample.points[i] =
            tree->points[own->begin + (2 * i + 1) * (int64_t)size / 2 / sample.count];
        for (int line = 0; line < line_count; line++)
            sample.beyond[line] |=
                (uint32_t)(checked_side(family, lines[line], sample.points[i]) > 0) << i;
    }
    int wider = own->box.high[1] - own->box.low[1] > own->box.high[0] - own->box.low[0];
    SplitDirection best = {.axis = wider};
    for (int i = -2, least = INT32_MAX; line_count > 0 && i < CHORDS; i++) {
        SplitDirection direction = {.axis = i == -2 ? wider : !wider};
        if (i >= 0) {
            int first = i * sample.count / 2 / CHORDS;
            direction = (SplitDirection){
                -1, {sample.points[first], sample.points[first + (sample.count + 1) / 2]}};
        }
        int cuts = cuts_of_halves(tree->plane, &sample, direction);
        best = cuts < least ? direction : best;
        least = MIN(least, cuts);
    }
    find_heights(tree->plane, best, tree->points + own->begin, size, heights);
}
