#include "geometry/scaling.h"

#include <limits.h>
#include <math.h>

#include "base/context.h"
#include "base/limits.h"

enum {
    DIGITS_PER_LIMB = 19
};

static const double BITS_PER_DIGIT = 3.322;

/* Every value is a multiple of base^lowest, and below base^highest in magnitude. */
typedef struct {
    int lowest, highest;
} Range;

/* |value| = *odd * 2^(what is returned) */
static int split_binary(double value, uint64_t *odd) {
    int exponent = 0;
    uint64_t bits = (uint64_t)ldexp(fabs(frexp(value, &exponent)), 53);
    int zeros = __builtin_ctzll(bits);
    *odd = bits >> zeros;
    return exponent - 53 + zeros;
}

static Range range_of(const minstab_points *points, size_t count) {
    Range range = {INT_MAX, INT_MIN};
    for (size_t i = 0; i < count; i++) {
        int lowest = 0, length = 0;
        if (!points->binary) {
            lowest = points->decimals.numbers.items[i].exponent;
            length = points->decimals.numbers.items[i].length;
        } else if (points->binary[i] != 0) {
            uint64_t odd = 0;
            lowest = split_binary(points->binary[i], &odd);
            length = 64 - __builtin_clzll(odd);
        }
        if (length > 0)
            range = (Range){MIN(range.lowest, lowest), MAX(range.highest, lowest + length)};
    }
    return range.lowest == INT_MAX ? (Range){0, 0} : range;
}

/* Both write the magnitude into zeroed limbs, and return whether the value is negative. */
static bool scale_binary(double value, int lowest, mp_limb_t *limbs) {
    if (value == 0)
        return false;
    uint64_t odd = 0;
    int shift = split_binary(value, &odd) - lowest;
    uint128 moved = (uint128)odd << shift % 64;
    limbs[shift / 64] = (mp_limb_t)moved;
    if (moved >> 64)
        limbs[shift / 64 + 1] = (mp_limb_t)(moved >> 64);
    return value < 0;
}

static bool scale_decimal(const DecimalList *list, size_t index, int lowest, mp_limb_t *limbs,
                          int size) {
    Decimal number = list->numbers.items[index];
    int digits = number.length == 0 ? 0 : number.length + number.exponent - lowest;
    for (int done = 0; done < digits;) {
        mp_limb_t chunk = 0, power = 1;
        bool first = done == 0;
        for (int i = 0; i < DIGITS_PER_LIMB && done < digits; i++, done++, power *= 10)
            chunk = chunk * 10 +
                    (done < number.length ? list->pool.items[number.first + done] - '0' : 0);
        if (!first)
            mpn_mul_1(limbs, limbs, size, power);
        mpn_add_1(limbs, limbs, size, chunk);
    }
    return number.negative;
}

/* Subtracts each axis's least value, and returns the bits of the largest that is left. */
static int move_to_origin(mp_limb_t *values, size_t count, int size) {
    mp_limb_t least[MAX_LIMBS], used[MAX_LIMBS] = {0};
    for (size_t axis = 0; axis < 2 && count > 0; axis++) {
        const mp_limb_t *lowest = values + axis * size;
        for (size_t i = axis; i < count; i += 2)
            if (mpn_cmp(values + i * size, lowest, size) < 0)
                lowest = values + i * size;
        mpn_copyi(least, lowest, size);
        for (size_t i = axis; i < count; i += 2) {
            mpn_sub_n(values + i * size, values + i * size, least, size);
            for (int limb = 0; limb < size; limb++)
                used[limb] |= values[i * size + limb];
        }
    }
    while (size > 0 && used[size - 1] == 0)
        size--;
    return size == 0 ? 0 : 64 * size - __builtin_clzll(used[size - 1]);
}

minstab_status scale_points(minstab_context *context, minstab_points *points, int32_t n) {
    size_t count = 2 * (size_t)n;
    Range range = range_of(points, count);
    int span = range.highest - range.lowest;
    /* At least one bit more than the magnitudes need, for the sign. */
    int size = (points->binary ? span : (int)(span * BITS_PER_DIGIT) + 1) / 64 + 1;
    if (count * size * sizeof(mp_limb_t) > MAX_COORDINATE_BYTES)
        return context_fail(context, MINSTAB_ERROR_LIMIT,
                            "the coordinates span too many digits: on one scale, %d points would "
                            "take more than the limit of 1 GiB",
                            n);
    mp_limb_t *values = NEW(&points->arena, mp_limb_t, count * size);
    if (!values)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        mp_limb_t *value = values + i * size;
        if (points->binary ? scale_binary(points->binary[i], range.lowest, value)
                           : scale_decimal(&points->decimals, i, range.lowest, value, size))
            mpn_neg(value, value, size);
        value[size - 1] ^= (mp_limb_t)1 << 63; /* now the unsigned order is the signed one */
    }

    Plane *plane = &points->plane;
    *plane = (Plane){.n = n, .bits = move_to_origin(values, count, size)};
    plane->limbs = MAX(1, (plane->bits + 63) / 64);
    for (size_t i = 1; i < count && plane->limbs < size; i++)
        mpn_copyi(values + i * plane->limbs, values + i * size, plane->limbs);
    if (plane->bits <= NARROW_BITS)
        plane->narrow = (int64_t *)values;
    else
        plane->wide = values;
    points->unit_length = (double)ldexpl(powl(points->binary ? 2 : 10, range.lowest), plane->bits);
    TRY(plane_finish(&points->arena, plane));
    for (size_t i = 0; i < count; i++)
        points->unit_extent = MAX(points->unit_extent, plane->unit[i % 2][i / 2]);
    return MINSTAB_OK;
}
