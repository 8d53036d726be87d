#include "ranges/lines/local_frame.h"

enum {
    SAMPLES = 9
};

/* For a normal of Manhattan length 1, floats err by less than this share of a point's distance. */
static const double MARGIN_SHARE = 0x1p-20;
/* Offsets beyond the first may have been cut off, and those below the second may have underflowed.
 */
static const double MOST_OFFSET = 0x1p100, LEAST_OFFSET = 0x1p-200;
static const double MOST_SLOPE = 0x1p60;

static Offset size_of(const Offsets *offsets, const double at[2]) {
    double x = fabs(at[0]) + LEAST_OFFSET, y = fabs(at[1]) + LEAST_OFFSET;
    return (Offset){{x, offsets->is_sheared ? x + y : y}};
}

RoundedLine line_equation(const Offsets *offsets, Line line) {
    const double *a = offsets->at[line.a].along;
    const double *b = line.kind == LINE_THROUGH ? offsets->at[line.b].along : a;
    double a_length = fabs(a[0]) + fabs(a[1]), b_length = fabs(b[0]) + fabs(b[1]);
    if (a_length + b_length > MOST_OFFSET)
        return (RoundedLine){{0, 0}, {0, 0}, {0, 0}};
    if (line.kind != LINE_THROUGH) {
        const double *normal = offsets->normals[line.kind == LINE_HORIZONTAL];
        Offset size = size_of(offsets, (double[]){normal[1], normal[0]});
        return (RoundedLine){{normal[0], normal[1]}, {a[0], a[1]}, {size.along[1], size.along[0]}};
    }
    const double *near = a_length < b_length ? a : b;
    Offset a_size = size_of(offsets, a), b_size = size_of(offsets, b);
    return (RoundedLine){
        {a[1] - b[1], b[0] - a[0]},
        {near[0], near[1]},
        {a_size.along[1] + b_size.along[1], a_size.along[0] + b_size.along[0]},
    };
}

/* Reorders the values. */
static double median(double values[SAMPLES]) {
    for (int i = 1; i < SAMPLES; i++) {
        double value = values[i];
        int place = i;
        for (; place > 0 && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
    return values[SAMPLES / 2];
}

/* A power of two near the usual distance along the axis, so that scaling is exact. It is no less
 * than `least`, for points that nearly all agree. */
static double usual_distance(const LocalFrame *frame, const Offset sample[SAMPLES], int axis,
                             double least) {
    double distances[SAMPLES];
    for (int i = 0; i < SAMPLES; i++)
        distances[i] = fabs(frame_place(frame, sample[i]).along[axis]);
    double usual = median(distances);
    usual = usual > 0 ? usual : distances[SAMPLES - 1];
    return ldexp(1, ilogb(fmin(fmax(usual, fmax(least, LEAST_OFFSET)), MOST_OFFSET)));
}

/* The origin is at the medians. A slope is taken only if it makes the points thinner. */
static LocalFrame fit_frame(Offset sample[SAMPLES]) {
    double values[SAMPLES];
    for (int i = 0; i < SAMPLES; i++)
        values[i] = sample[i].along[0];
    LocalFrame frame = {.origin = {median(values), 0}, .scales = {1, 1}};
    double rises = 0, runs = 0;
    for (int i = 0; i < SAMPLES; i++)
        values[i] = sample[i].along[1];
    frame.origin[1] = median(values);
    frame.units[0] = usual_distance(&frame, sample, 0, 0);
    /* The mean slope between pairs of points, weighted by their distances in x. */
    for (int i = 0; i < SAMPLES; i++) {
        const double *a = sample[i].along, *b = sample[(i + SAMPLES / 2) % SAMPLES].along;
        double x = b[0] - a[0];
        rises += x > 0 ? b[1] - a[1] : x < 0 ? a[1] - b[1] : 0;
        runs += fabs(x);
    }
    LocalFrame sheared = frame;
    sheared.slope = runs > 0 ? fmax(-MOST_SLOPE, fmin(rises / runs, MOST_SLOPE)) : 0;
    for (int i = 0; i < SAMPLES; i++)
        values[i] = frame_place(&sheared, sample[i]).along[1];
    sheared.origin[1] += median(values);
    double rise = fabs(sheared.slope) * frame.units[0];
    frame.units[1] = usual_distance(&frame, sample, 1, 0);
    sheared.units[1] = usual_distance(&sheared, sample, 1, 0x1p-26 * rise);
    return sheared.units[1] < frame.units[1] ? sheared : frame;
}

LocalFrame local_frame(const Offsets *offsets, const int32_t *points, int32_t count) {
    Offset sample[SAMPLES];
    for (int64_t i = 0; i < SAMPLES; i++) {
        int32_t place = (int32_t)((2 * i + 1) * count / (2 * (int64_t)SAMPLES));
        sample[i] = offsets->at[points ? points[place] : place];
    }
    LocalFrame frame = fit_frame(sample);
    for (int axis = 0; axis < 2; axis++)
        frame.scales[axis] = 1 / frame.units[axis];
    double most[2] = {1, 1};
    for (int32_t i = 0; i < count; i++) {
        Offset place = frame_place(&frame, offsets->at[points ? points[i] : i]);
        for (int axis = 0; axis < 2; axis++)
            most[axis] = MAX(most[axis], MIN(fabs(place.along[axis]), MOST_LOCAL_DISTANCE));
    }
    frame.radius[0] = most[0] * frame.units[0];
    frame.radius[1] = most[1] * frame.units[1] + fabs(frame.slope) * frame.radius[0];
    Offset size = size_of(offsets, (double[]){fabs(frame.origin[0]) + frame.radius[0],
                                              fabs(frame.origin[1]) + frame.radius[1]});
    frame.size[0] = size.along[0];
    frame.size[1] = size.along[1];
    frame.error = size.along[0] + size.along[1] > MOST_OFFSET ? 1 : 0x1p-49 * offsets->error;
    return frame;
}

PlacedPoint placed_point(Offset place, double slack) {
    double distance = fabs(place.along[0]) + fabs(place.along[1]);
    if (!(distance + slack <= MOST_LOCAL_DISTANCE))
        return (PlacedPoint){{0, 0}, INFINITY};
    return (PlacedPoint){{(float)place.along[0], (float)place.along[1]},
                         (float)(slack + MARGIN_SHARE * (distance + slack) + 2 * LEAST_MARGIN)};
}

void frame_equations(const Kernels *kernels, const LocalFrame *frame, const RoundedLine *lines,
                     const int32_t *chosen, int32_t count, size_t blocks, Equations *equations) {
    for (int32_t first = 0; first < count; first += BLOCK_RANGES) {
        const RoundedLine *block[BLOCK_RANGES];
        for (int32_t i = 0; i < BLOCK_RANGES; i++) {
            int32_t place = MIN(first + i, count - 1);
            block[i] = &lines[chosen ? chosen[place] : place];
            __builtin_prefetch(
                &lines[chosen ? chosen[MIN(place + BLOCK_RANGES, count - 1)] : 0].through);
        }
        kernels->transform(frame, block, &equations[first / BLOCK_RANGES]);
    }
    for (size_t i = (size_t)count; i < blocks * BLOCK_RANGES; i++) {
        Equations *block = &equations[i / BLOCK_RANGES];
        block->normal[0][i % BLOCK_RANGES] = block->normal[1][i % BLOCK_RANGES] = 0;
        block->offset[i % BLOCK_RANGES] = (float)-MOST_LOCAL_DISTANCE;
    }
}
