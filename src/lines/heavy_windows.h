/* Windows about the heavy pixels of a transform. */
#ifndef LINES_HEAVY_WINDOWS_H
#define LINES_HEAVY_WINDOWS_H

#include "lines/refinement.h"

enum {
    MOST_WINDOWS = 48
};

typedef struct {
    Window window;
    int peak; /* the highest bound in it */
} HeavyWindow;

/* Covers the runs with at most MOST_WINDOWS windows, highest peak first, and returns their number.
 * The transform was of `count` segments. */
int cover_runs(const Radon *radon, const Refinement *refinement, int32_t count,
               HeavyWindow *windows);

/* The pixel with the highest bound. There is at least one run. */
HeavyWindow peak_pixel(const Radon *radon, PixelGrid grid);

#endif
