/* Tyler's estimator of shape: it uses only directions, so outliers do not sway it. */
#include "search/frame.h"

#include <math.h>

#include "base/random.h"

enum {
    PAIRS = 256,
    STEPS = 10
};

static const double DAMPING = 0.01; /* keeps a step finite for collinear points */
static const double LEAST_DISTORTION = 1.5;

/* Takes the mean square of the pairs' directions to a multiple of the identity. */
static Frame improve(const Plane *plane, Frame frame) {
    Random random = random_seeded(0);
    double xx = DAMPING * PAIRS, xy = 0, yy = xx;
    for (int i = 0; i < PAIRS; i++) {
        int32_t a = random_below(&random, plane->n), b = random_below(&random, plane->n);
        double x = frame_coordinate(frame, plane, 0, a) - frame_coordinate(frame, plane, 0, b);
        double y = frame_coordinate(frame, plane, 1, a) - frame_coordinate(frame, plane, 1, b);
        double square = x * x + y * y;
        if (square > 0) {
            xx += x * x / square;
            xy += x * y / square;
            yy += y * y / square;
        }
    }
    double stretch = xx / sqrt(xx * yy - xy * xy);
    return (Frame){stretch * (frame.shear - xy / xx), stretch * frame.stretch};
}

bool frame_isotropic(const Plane *plane, Frame *frame) {
    *frame = PLAIN_FRAME;
    for (int step = 0; step < STEPS; step++)
        *frame = improve(plane, *frame);
    /* This is r + 1/r, for the ratio r of the map's singular values. */
    double skew = (1 + frame->shear * frame->shear) / frame->stretch + frame->stretch;
    return skew > LEAST_DISTORTION + 1 / LEAST_DISTORTION;
}
