#include "lines/heavy_windows.h"

/* A window costs as much as this many segments of its own, plus this share of the transform's. */
static const float WINDOW_SEGMENTS = 25, CLASSIFIED_SHARE = 0.025F;

/* Pixels, from the first to the last along both axes. */
typedef struct {
    int first[2], last[2], peak;
} PixelBox;

static HeavyWindow window_of(PixelBox box, PixelGrid grid) {
    /* Each side is moved outwards by more than its rounding. */
    float sides[2][2], size[2] = {(float)grid.directions, (float)grid.slots};
    for (int axis = 0; axis < 2; axis++) {
        sides[axis][0] = clamped((float)box.first[axis] / size[axis] - 0x1p-22F, 0, 1);
        sides[axis][1] = clamped((float)(box.last[axis] + 1) / size[axis] + 0x1p-22F, 0, 1);
    }
    return (HeavyWindow){
        {{sides[0][0], sides[0][1]}, {sides[1][0], sides[1][0]}, {sides[1][1], sides[1][1]}},
        box.peak};
}

static PixelBox box_around(PixelBox a, PixelBox b) {
    return (PixelBox){{MIN(a.first[0], b.first[0]), MIN(a.first[1], b.first[1])},
                      {MAX(a.last[0], b.last[0]), MAX(a.last[1], b.last[1])},
                      MAX(a.peak, b.peak)};
}

/* About how many dual lines meet the box, given how many cross a pixel's width and height. */
static float lines_in(PixelBox box, const float flow[2]) {
    return flow[0] * (float)(box.last[0] - box.first[0] + 1) +
           flow[1] * (float)(box.last[1] - box.first[1] + 1);
}

int cover_runs(const Radon *radon, const Refinement *refinement, int32_t count,
               HeavyWindow *windows) {
    PixelGrid grid = refinement->grid;
    float slope = refinement->steepness, fixed = WINDOW_SEGMENTS + CLASSIFIED_SHARE * (float)count;
    float flow[2] = {(float)count * slope / (float)grid.directions,
                     (float)count * (1 - slope) / (float)grid.slots};
    PixelBox boxes[MOST_WINDOWS];
    int used = 0;
    for (const HeavyRun *run = radon->runs.items; run < radon->runs.items + radon->runs.count;
         run++) {
        PixelBox box = {{run->direction, run->first}, {run->direction, run->last}, run->peak};
        float least = used < MOST_WINDOWS ? fixed + lines_in(box, flow) : INFINITY;
        int nearest = used;
        for (int i = 0; i < used; i++) {
            float growth = lines_in(box_around(boxes[i], box), flow) - lines_in(boxes[i], flow);
            nearest = growth < least ? i : nearest;
            least = MIN(least, growth);
        }
        boxes[nearest] = nearest < used ? box_around(boxes[nearest], box) : box;
        used += nearest == used;
    }
    for (int i = 0; i < used; i++) {
        int place = i;
        for (; place > 0 && windows[place - 1].peak < boxes[i].peak; place--)
            windows[place] = windows[place - 1];
        windows[place] = window_of(boxes[i], grid);
    }
    return used;
}

HeavyWindow peak_pixel(const Radon *radon, PixelGrid grid) {
    const HeavyRun *top = radon->runs.items;
    for (const HeavyRun *run = top; run < radon->runs.items + radon->runs.count; run++)
        top = run->peak > top->peak ? run : top;
    return window_of(
        (PixelBox){{top->direction, top->peak_slot}, {top->direction, top->peak_slot}, top->peak},
        grid);
}
