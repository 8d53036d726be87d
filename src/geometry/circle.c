/* With d as the origin, the determinant is the sum over the three turns (p, q, r) of (a, b, c) of
 * |p|^2 * (q x r). It is tried in doubles, then in 128 bits, then in limbs. */
#include "geometry/circle.h"

#include <math.h>
#include <string.h>

/* Let the steps from d be at most M on each axis, and off by at most 2.5 * 2^-52 * S, S >= M. The
 * twelve monomials then err by under 2^-45 * (Sx My + Sy Mx) * (Mx^2 + My^2), rounding included. */
static const double FILTER_ERROR = 0x1p-44, STEP_ERROR = 0x1p-50, FILTER_FLOOR = 0x1p-900;
/* Steps below this keep the determinant within 127 bits. */
static const double SMALL_STEP = 0x1p30;

typedef struct {
    int sign;
    mp_size_t size; /* the top limb is not zero */
    mp_limb_t limbs[4 * MAX_LIMBS + 3];
} Big;

static void trim(Big *big) {
    while (big->size > 0 && big->limbs[big->size - 1] == 0)
        big->size--;
}

static void big_step(const Plane *plane, int axis, int32_t from, int32_t to, Big *step) {
    const mp_limb_t *values = plane->narrow ? (const mp_limb_t *)plane->narrow : plane->wide;
    step->size = plane->narrow ? 1 : plane->limbs;
    step->sign = plane->rank[axis][to] >= plane->rank[axis][from] ? 1 : -1;
    size_t high = step->sign > 0 ? to : from, low = step->sign > 0 ? from : to;
    mpn_sub_n(step->limbs, values + (2 * high + axis) * step->size,
              values + (2 * low + axis) * step->size, step->size);
    trim(step);
}

/* sum += sign * a * b. Schoolbook, since GMP's faster products may allocate. */
static void add_product(Big *sum, int sign, const Big *a, const Big *b) {
    if (a->size == 0 || b->size == 0)
        return;
    mp_limb_t product[COUNT_OF(sum->limbs)];
    mp_size_t size = MAX(sum->size, a->size + b->size) + 1;
    memset(product, 0, (size_t)size * sizeof *product);
    for (mp_size_t i = 0; i < b->size; i++)
        product[a->size + i] = mpn_addmul_1(product + i, a->limbs, a->size, b->limbs[i]);
    while (sum->size < size)
        sum->limbs[sum->size++] = 0;
    if (sum->sign == sign * a->sign * b->sign) {
        mpn_add_n(sum->limbs, sum->limbs, product, size);
    } else if (mpn_cmp(sum->limbs, product, size) >= 0) {
        mpn_sub_n(sum->limbs, sum->limbs, product, size);
    } else {
        mpn_sub_n(sum->limbs, product, sum->limbs, size);
        sum->sign = -sum->sign;
    }
    trim(sum);
}

static void set_zero(Big *big) {
    big->sign = 1;
    big->size = 0;
}

static bool in_circle_by_limbs(const Plane *plane, const int32_t corners[3], int32_t d) {
    Big x[3], y[3], lift, cross, sum;
    for (int i = 0; i < 3; i++) {
        big_step(plane, 0, d, corners[i], &x[i]);
        big_step(plane, 1, d, corners[i], &y[i]);
    }
    set_zero(&sum);
    for (int p = 0; p < 3; p++) {
        int q = (p + 1) % 3, r = (p + 2) % 3;
        set_zero(&lift);
        add_product(&lift, 1, &x[p], &x[p]);
        add_product(&lift, 1, &y[p], &y[p]);
        set_zero(&cross);
        add_product(&cross, 1, &x[q], &y[r]);
        add_product(&cross, -1, &y[q], &x[r]);
        add_product(&sum, 1, &lift, &cross);
    }
    return sum.size > 0 && sum.sign > 0;
}

static bool in_circle_by_words(const double *steps_x, const double *steps_y) {
    int64_t x[3], y[3];
    for (int i = 0; i < 3; i++) {
        x[i] = (int64_t)steps_x[i];
        y[i] = (int64_t)steps_y[i];
    }
    int128 sum = 0;
    for (int p = 0; p < 3; p++) {
        int q = (p + 1) % 3, r = (p + 2) % 3;
        sum += (int128)(x[p] * x[p] + y[p] * y[p]) * (x[q] * y[r] - y[q] * x[r]);
    }
    return sum > 0;
}

typedef struct {
    double to[3];
    double most, scale; /* M and S */
} Steps;

static inline Steps steps_from(const Plane *plane, int axis, const int32_t corners[3], int32_t d) {
    Steps steps;
    const double *unit = plane->unit[axis];
    for (int i = 0; i < 3; i++)
        steps.to[i] = plane->narrow ? (double)(plane->narrow[2 * (size_t)corners[i] + axis] -
                                               plane->narrow[2 * (size_t)d + axis])
                                    : unit[corners[i]] - unit[d];
    steps.most = MAX(fabs(steps.to[0]), fabs(steps.to[1]));
    steps.scale = steps.most = MAX(steps.most, fabs(steps.to[2]));
    if (!plane->narrow) {
        steps.scale += unit[d];
        steps.most += STEP_ERROR * steps.scale;
    }
    return steps;
}

bool in_circle(const Plane *plane, int32_t a, int32_t b, int32_t c, int32_t d) {
    if (d == a || d == b || d == c)
        return false;
    const int32_t corners[3] = {a, b, c};
    Steps across = steps_from(plane, 0, corners, d), up = steps_from(plane, 1, corners, d);
    const double *x = across.to, *y = up.to;
    double sum = (x[0] * x[0] + y[0] * y[0]) * (x[1] * y[2] - y[1] * x[2]) +
                 (x[1] * x[1] + y[1] * y[1]) * (x[2] * y[0] - y[2] * x[0]) +
                 (x[2] * x[2] + y[2] * y[2]) * (x[0] * y[1] - y[0] * x[1]);
    double size = (across.scale * up.most + up.scale * across.most) *
                  (across.most * across.most + up.most * up.most);
    if (fabs(sum) > FILTER_ERROR * size + FILTER_FLOOR)
        return sum > 0;
    if (plane->narrow && MAX(across.most, up.most) < SMALL_STEP)
        return in_circle_by_words(x, y);
    return in_circle_by_limbs(plane, corners, d);
}
