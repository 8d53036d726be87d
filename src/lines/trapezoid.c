#include "lines/trapezoid.h"

#include <math.h>

enum {
    AHEAD = 24 /* segments that are fetched early, as they lie scattered */
};

/* An offset takes at most eight roundings, that of the coordinates included. So its error is well
 * below this share of the magnitudes that go into it. */
static const double OFFSET_ERROR = 0x1p-48, LEAST_ERROR = 0x1p-1000, TILT_ERROR = 0x1p-49;
/* With errors beyond this share of the height, the bounds would rule out little. */
static const double MOST_ERROR = 0x1p-7;
static const double MOST_HEIGHT = 0x1p90; /* of a site, so that floats do not overflow */
static const float ABSOLUTE_MARGIN = 0x1p-17F, RELATIVE_MARGIN = 0x1.2p-20F;

/* A site's heights p and q are within absolute + relative (|p| + |q|) of the truth. */
typedef struct {
    double absolute, relative;
} HeightError;

Trapezoid trapezoid_of_keys(const FilterSegments *segments, KeyRange range) {
    TiltRange tilts = tilts_of(range);
    const double *low = segments->low, *high = segments->high;
    double magnitude = MAX(-low[0], high[0]) + MAX(-low[1], high[1]);
    Trapezoid all = {.sign = tilts.sign, .magnitude = magnitude};
    double error = OFFSET_ERROR * magnitude + LEAST_ERROR;
    for (int wall = 0; wall < 2; wall++) {
        double run = tilts.run[wall], tilt = all.tilt[wall] = tilts.tilt[wall];
        all.bottom[wall] =
            MIN(run * low[1], run * high[1]) - MAX(tilt * low[0], tilt * high[0]) - error;
        all.top[wall] =
            MAX(run * low[1], run * high[1]) - MIN(tilt * low[0], tilt * high[0]) + error;
    }
    return all;
}

static double height_of(const Trapezoid *trapezoid, int wall) {
    return trapezoid->top[wall] - trapezoid->bottom[wall];
}

static double between(const double ends[2], double share) {
    return ends[0] + share * (ends[1] - ends[0]);
}

/* The tilts are rounded outwards first, and the offsets are then taken at the rounded tilts. */
Trapezoid trapezoid_part(const Trapezoid *whole, Window window) {
    Trapezoid part = *whole;
    double error = LEAST_ERROR;
    for (int wall = 0; wall < 2; wall++)
        error += OFFSET_ERROR * MAX(-whole->bottom[wall], whole->top[wall]);
    for (int wall = 0; wall < 2; wall++) {
        double s = window.wall[wall], left = s * height_of(whole, 0);
        double tilt = between(whole->tilt, left / (left + (1 - s) * height_of(whole, 1)));
        tilt += wall == 0 ? -TILT_ERROR : TILT_ERROR;
        part.tilt[wall] = MAX(whole->tilt[0], MIN(whole->tilt[1], tilt));
        double share = (part.tilt[wall] - whole->tilt[0]) / (whole->tilt[1] - whole->tilt[0]);
        double offsets[2] = {between(whole->bottom, share), between(whole->top, share)};
        part.bottom[wall] = between(offsets, window.bottom[wall]) - error;
        part.top[wall] = between(offsets, window.top[wall]) + error;
    }
    return part;
}

KeyRange trapezoid_keys(const Trapezoid *trapezoid, KeyRange limit) {
    double first = floor((trapezoid->tilt[0] + 1) * TILT_SCALE);
    double last = ceil((trapezoid->tilt[1] + 1) * TILT_SCALE);
    return (KeyRange){(int32_t)MAX(limit.first, MIN(limit.last, first)),
                      (int32_t)MIN(limit.last, MAX(limit.first, last))};
}

/* Far outliers make the magnitude a poor bound on |x| + |y|. A site's offset is y - t w, with
 * w = x + sign y. So its offsets on the two walls bound w, and |x| + |y| <= 3 |w| + 2 |offset|. */
static HeightError height_error(const Trapezoid *trapezoid) {
    double least = MIN(height_of(trapezoid, 0), height_of(trapezoid, 1));
    double most = MAX(height_of(trapezoid, 0), height_of(trapezoid, 1));
    double width = trapezoid->tilt[1] - trapezoid->tilt[0];
    const double *bottom = trapezoid->bottom;
    double near = 3 * fabs(bottom[1] - bottom[0]) / width + 3 * fabs(bottom[0]) + fabs(bottom[1]);
    HeightError local = {(OFFSET_ERROR * near + LEAST_ERROR) / least,
                         OFFSET_ERROR * (3 / width + 2) * (most / least)};
    double far = MAX(trapezoid->magnitude, MAX(fabs(bottom[0]), fabs(bottom[1])));
    double global = (OFFSET_ERROR * far + LEAST_ERROR) / least;
    return local.absolute + local.relative < global ? local : (HeightError){global, 0};
}

bool trapezoid_is_sharp(const Trapezoid *trapezoid) {
    double least = MIN(height_of(trapezoid, 0), height_of(trapezoid, 1));
    if ((trapezoid->tilt[1] - trapezoid->tilt[0]) * MOST_ERROR <= TILT_ERROR ||
        trapezoid->magnitude >= MOST_HEIGHT * least)
        return false;
    HeightError error = height_error(trapezoid);
    return error.absolute + error.relative < MOST_ERROR;
}

bool trapezoid_may_meet(const Trapezoid *trapezoid, double x, double y) {
    double error = OFFSET_ERROR * (fabs(x) + fabs(y)) + LEAST_ERROR;
    bool below = true, above = true;
    for (int wall = 0; wall < 2; wall++) {
        double tilt = trapezoid->tilt[wall], offset = (1 - trapezoid->sign * tilt) * y - tilt * x;
        below &= offset + error < trapezoid->bottom[wall];
        above &= offset - error > trapezoid->top[wall];
    }
    return !(below | above);
}

minstab_status dual_segments_new(Arena *arena, int32_t room, DualSegments *duals) {
    /* The odd cache line keeps the four arrays from evicting each other. */
    int32_t stride = (room / 64 + 1) * 64 + 16;
    float *heights = NEW(arena, float, 4 * stride);
    int32_t *is_tight = NEW(arena, int32_t, stride);
    TRY(arena_status(arena));
    *duals = (DualSegments){
        {heights, heights + stride}, {heights + 2 * stride, heights + 3 * stride}, is_tight, 0};
    return MINSTAB_OK;
}

typedef double FourDoubles __attribute__((vector_size(32)));
typedef float FourFloats __attribute__((vector_size(16)));

/* `ends` has, for each segment, the heights of both ends on the left wall and then on the right. */
static inline __attribute__((always_inline)) void
enclose_ends(const float *ends, int count, float absolute, float relative,
             float *restrict lower_left, float *restrict lower_right, float *restrict upper_left,
             float *restrict upper_right, int32_t *restrict is_tight) {
    for (int i = 0; i < count; i++, ends += 4) {
        float size = fabsf(ends[0]) + fabsf(ends[1]) + fabsf(ends[2]) + fabsf(ends[3]);
        float room = size * relative + absolute;
        float lower[2] = {MIN(ends[0], ends[1]), MIN(ends[2], ends[3])};
        float upper[2] = {MAX(ends[0], ends[1]), MAX(ends[2], ends[3])};
        is_tight[i] = (ends[0] < ends[1]) == (ends[2] < ends[3]);
        lower_left[i] = lower[0] - room;
        lower_right[i] = lower[1] - room;
        upper_left[i] = upper[0] + room;
        upper_right[i] = upper[1] + room;
    }
}

static inline __attribute__((always_inline)) void place(const Trapezoid *trapezoid,
                                                        const SegmentEnds *segments,
                                                        const int32_t *numbers,
                                                        DualSegments duals) {
    FourDoubles runs, tilts, bottoms;
    for (int i = 0; i < 4; i++) {
        double scale = 1 / height_of(trapezoid, i / 2), tilt = trapezoid->tilt[i / 2];
        runs[i] = (1 - trapezoid->sign * tilt) * scale;
        tilts[i] = tilt * scale;
        bottoms[i] = trapezoid->bottom[i / 2] * scale;
    }
    HeightError error = height_error(trapezoid);
    float absolute = (float)error.absolute + ABSOLUTE_MARGIN;
    float relative = (float)error.relative + RELATIVE_MARGIN;
    for (int32_t first = 0; first < duals.count; first += 64) {
        FourFloats ends[64];
        int count = MIN(64, duals.count - first);
        for (int i = 0; i < count; i++) {
            __builtin_prefetch(&segments[numbers[MIN(first + i + AHEAD, duals.count - 1)]]);
            const double *x = segments[numbers[first + i]].x, *y = segments[numbers[first + i]].y;
            FourDoubles heights = runs * (FourDoubles){y[0], y[1], y[0], y[1]} -
                                  tilts * (FourDoubles){x[0], x[1], x[0], x[1]} - bottoms;
            ends[i] = __builtin_convertvector(heights, FourFloats);
        }
        enclose_ends((const float *)ends, count, absolute, relative, duals.lower.left + first,
                     duals.lower.right + first, duals.upper.left + first, duals.upper.right + first,
                     duals.is_tight + first);
    }
    for (int32_t i = duals.count; i % 64 != 0; i++)
        duals.lower.left[i] = duals.lower.right[i] = duals.upper.left[i] = duals.upper.right[i] = 2;
}

/* Gathers one bit of each of 64 bytes. */
static inline __attribute__((always_inline)) uint64_t pack_bits(const uint8_t *bytes, int bit) {
    uint64_t bits = 0;
    for (int i = 0; i < 64; i += 8) {
        uint64_t eight = 0;
        memcpy(&eight, bytes + i, sizeof eight);
        bits |= (eight >> bit & 0x0101010101010101ULL) * 0x0102040810204080ULL >> 56 << i;
    }
    return bits;
}

static inline __attribute__((always_inline)) void classify(DualSegments duals, Window window,
                                                           SegmentBits *bits, int32_t corners[4]) {
    int32_t loads[4] = {0};
    for (int32_t first = 0; first < duals.count; first += 64, bits++) {
        uint8_t flags[64];
        for (int32_t i = first; i < first + 64; i++) {
            float lower[2], upper[2];
            for (int wall = 0; wall < 2; wall++) {
                float s = window.wall[wall];
                lower[wall] =
                    duals.lower.left[i] + s * (duals.lower.right[i] - duals.lower.left[i]);
                upper[wall] =
                    duals.upper.left[i] + s * (duals.upper.right[i] - duals.upper.left[i]);
            }
            int touched = ((lower[0] <= window.top[0]) | (lower[1] <= window.top[1])) &
                          ((upper[0] >= window.bottom[0]) | (upper[1] >= window.bottom[1]));
            int spanning = 1;
            for (int corner = 0; corner < 4; corner++) {
                float height = corner < 2 ? window.bottom[corner] : window.top[corner - 2];
                int is_met = (lower[corner % 2] <= height) & (upper[corner % 2] >= height) &
                             duals.is_tight[i];
                loads[corner] += is_met;
                spanning &= is_met;
            }
            flags[i - first] = (uint8_t)(touched + spanning);
        }
        *bits = (SegmentBits){pack_bits(flags, 1), pack_bits(flags, 0)};
    }
    for (int corner = 0; corner < 4; corner++)
        corners[corner] += loads[corner];
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void place_avx2(const Trapezoid *trapezoid,
                                                       const SegmentEnds *segments,
                                                       const int32_t *numbers, DualSegments duals) {
    place(trapezoid, segments, numbers, duals);
}

__attribute__((target("avx2"))) static void classify_avx2(DualSegments duals, Window window,
                                                          SegmentBits *bits, int32_t corners[4]) {
    classify(duals, window, bits, corners);
}
#endif

void place_segments(minstab_kernels kernels, const Trapezoid *trapezoid,
                    const SegmentEnds *segments, const int32_t *numbers,
                    const DualSegments *duals) {
#ifdef __x86_64__
    if (kernels >= MINSTAB_KERNELS_AVX2) {
        place_avx2(trapezoid, segments, numbers, *duals);
        return;
    }
#endif
    (void)kernels;
    place(trapezoid, segments, numbers, *duals);
}

void classify_segments(minstab_kernels kernels, const DualSegments *duals, Window window,
                       SegmentBits *bits, int32_t corners[4]) {
#ifdef __x86_64__
    if (kernels >= MINSTAB_KERNELS_AVX2) {
        classify_avx2(*duals, window, bits, corners);
        return;
    }
#endif
    (void)kernels;
    classify(*duals, window, bits, corners);
}
