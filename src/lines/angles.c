#include "lines/angles.h"

#include <math.h>

enum {
    /* Up to here the differences and their sum are exact, so the tilt is correctly rounded. */
    EXACT_BITS = 52,
    UNSURE = -1,
    NARROW_KEY_TICKS = 8,
    WIDE_KEY_TICKS = 50,
    LIMB_TICKS = 4
};

/* Each difference is within 2^-50, so the tilt is within 2^-48 / span and the scaled tilt, with
 * its own roundings, within this / span. */
static const double KEY_ERROR = 0x1p-17;
static const double LEAST_SPAN = 0x1p-900;

/* `sign` turns the differences of this run of sites to the right. */
static inline __attribute__((always_inline)) void round_tilts(const Drawing *drawing, int32_t pivot,
                                                              int32_t begin, int32_t end,
                                                              double sign, bool exact,
                                                              int32_t *restrict keys) {
    const double *x = drawing->x, *y = drawing->y;
    double pivot_x = x[pivot], pivot_y = y[pivot], scale = sign * TILT_SCALE;
    for (int32_t site = begin; site < end; site++) {
        double rise = y[site] - pivot_y, span = fabs(x[site] - pivot_x) + fabs(rise) + LEAST_SPAN;
        double scaled = rise / span * scale + (TILT_SCALE + 0.5);
        int32_t key = (int32_t)scaled;
        double clearance = 0.5 - fabs(scaled - key - 0.5);
        keys[site] = key | -(int32_t)(!exact && clearance * span <= KEY_ERROR);
    }
}

static inline __attribute__((always_inline)) void round_keys(const Drawing *drawing, int32_t pivot,
                                                             int32_t *keys) {
    if (drawing->plane->bits <= EXACT_BITS) {
        round_tilts(drawing, pivot, 0, pivot, -1, true, keys);
        round_tilts(drawing, pivot, pivot + 1, drawing->sites, 1, true, keys);
    } else {
        round_tilts(drawing, pivot, 0, pivot, -1, false, keys);
        round_tilts(drawing, pivot, pivot + 1, drawing->sites, 1, false, keys);
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void round_keys_avx2(const Drawing *drawing, int32_t pivot,
                                                            int32_t *keys) {
    round_keys(drawing, pivot, keys);
}

__attribute__((target("avx512f,avx512vl,avx512bw"))) static void
round_keys_avx512(const Drawing *drawing, int32_t pivot, int32_t *keys) {
    round_keys(drawing, pivot, keys);
}
#endif

static void round_keys_with_kernels(const Drawing *drawing, int32_t pivot, int32_t *keys) {
#ifdef __x86_64__
    if (drawing->kernels == MINSTAB_KERNELS_AVX512) {
        round_keys_avx512(drawing, pivot, keys);
        return;
    }
    if (drawing->kernels == MINSTAB_KERNELS_AVX2) {
        round_keys_avx2(drawing, pivot, keys);
        return;
    }
#endif
    round_keys(drawing, pivot, keys);
}

/* floor((2 * TILT_SCALE * (dy + span) + span) / (2 * span)), for a before b. */
static int32_t narrow_key(const Plane *plane, int32_t a, int32_t b) {
    const int64_t(*at)[2] = (const int64_t(*)[2])plane->narrow;
    int128 rise = at[b][1] - at[a][1], span = at[b][0] - at[a][0] + (rise < 0 ? -rise : rise);
    return (int32_t)(((rise + span) * 2 * TILT_SCALE + span) / (2 * span));
}

static int32_t wide_key(const Plane *plane, int32_t a, int32_t b) {
    mp_size_t limbs = plane->limbs, size = limbs + 1;
    const mp_limb_t *from = plane->wide + 2 * limbs * a, *to = plane->wide + 2 * limbs * b;
    mp_limb_t rise[MAX_LIMBS + 1], span[MAX_LIMBS + 1], top[MAX_LIMBS + 1], key[MAX_LIMBS + 1];
    bool rises = plane->rank[1][b] > plane->rank[1][a];
    mpn_sub_n(rise, (rises ? to : from) + limbs, (rises ? from : to) + limbs, limbs);
    mpn_sub_n(top, to, from, limbs);
    rise[limbs] = top[limbs] = 0;
    mpn_add_n(span, top, rise, size);
    if (rises)
        mpn_add_n(top, span, rise, size);
    mpn_mul_1(top, top, size, 2 * (mp_limb_t)TILT_SCALE);
    mpn_add_n(top, top, span, size);
    mp_size_t span_size = size;
    while (span[span_size - 1] == 0)
        span_size--;
    mpn_tdiv_qr(key, rise, 0, top, size, span, span_size);
    return (int32_t)(key[0] / 2);
}

uint64_t angles_about(const Drawing *drawing, int32_t pivot, int32_t *keys) {
    const Plane *plane = drawing->plane;
    round_keys_with_kernels(drawing, pivot, keys);
    keys[pivot] = 0;
    uint64_t ticks = (uint64_t)drawing->sites / 2;
    if (plane->bits <= EXACT_BITS)
        return ticks;
    for (int32_t site = 0; site < drawing->sites; site++) {
        if (keys[site] != UNSURE)
            continue;
        int32_t a = drawing->point[MIN(site, pivot)], b = drawing->point[MAX(site, pivot)];
        keys[site] = plane->narrow ? narrow_key(plane, a, b) : wide_key(plane, a, b);
        ticks += plane->narrow ? NARROW_KEY_TICKS : WIDE_KEY_TICKS + LIMB_TICKS * plane->limbs;
    }
    return ticks + (uint64_t)drawing->sites / 2;
}
