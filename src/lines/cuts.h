/* Ways to cut a trapezoid's unit square into windows, judged on a sample of its dual lines. A level
 * cut runs from wall to wall, and an upright cut parts the directions. They affect only the time.
 */
#ifndef LINES_CUTS_H
#define LINES_CUTS_H

#include "lines/trapezoid.h"

enum {
    MOST_SAMPLED = 128,
    MOST_PASSES = 32, /* sorting them must stay small beside a pass over the segments */
    MOST_CUT_PARTS = 4
};

/* Where some dual lines pass, sorted. For shallow lines, those are the heights on the two walls.
 * For steep ones, they are the first and the last direction in the square. */
typedef struct {
    float places[2][MOST_PASSES];
    int count;
    float crowding[2]; /* the density of the closest half, against that of even lines; at least 1 */
} Passes;

/* One dual line that meets the square, for each sampled segment that has one. */
typedef struct {
    float left[MOST_SAMPLED], slope[MOST_SAMPLED];
    int count;
    Passes shallow, steep;
} DualSample;

static inline bool is_steep(float slope) {
    return slope > 1 || slope < -1;
}

void dual_sample_take(const DualSegments *duals, DualSample *sample);

typedef struct {
    Window parts[MOST_CUT_PARTS];
    int count;
} SquareCut;

/* Into parts with equally many lines. */
SquareCut cut_level(const DualSample *sample, int parts);
SquareCut cut_upright(const DualSample *sample, int parts);
/* Into a crowd of the shallow, or of the steep lines, and the void beside it. */
SquareCut cut_level_void(const DualSample *sample);
SquareCut cut_upright_void(const DualSample *sample);

/* The share of the lines that cross the middle level cut. */
float level_overlap(const DualSample *sample);

/* Cuts cannot follow a bundle of lines that leaves through the top or the bottom. If the lines are
 * such a bundle, this gives a window that holds the square and runs along them. */
bool window_along_bundle(const DualSample *sample, float steepness, Window *window);

/* The cut itself, or four quarters if one of its parts keeps most of both the area and the lines.
 */
SquareCut cut_with_progress(const DualSample *sample, SquareCut cut);

#endif
