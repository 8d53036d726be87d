#include "geometry/heights.h"

#include <math.h>

#include "base/limits.h"
#include "base/sort.h"
#include "geometry/scaling.h"

/* Each factor is off by 2^-52, and each product and sum adds 2^-53. So w terms are off by less than
 * (w + 5) 2^-53 of their magnitudes. The filter allows twice that, and leaves room for underflow.
 */
static const double TERM_ERROR = 0x1p-52, FILTER_FLOOR = 0x1p-980;
static const int FIXED_TERMS = 5;

static int bit_length(const mp_limb_t *limbs, int size) {
    while (size > 0 && limbs[size - 1] == 0)
        size--;
    return size == 0 ? 0 : 64 * size - __builtin_clzll(limbs[size - 1]);
}

/* The 64 bits below bit number `end`. */
static uint64_t bits_below(const mp_limb_t *limbs, int end) {
    if (end <= 64)
        return limbs[0];
    int limb = (end - 64) / 64, shift = (end - 64) % 64;
    return shift == 0 ? limbs[limb] : limbs[limb] >> shift | limbs[limb + 1] << (64 - shift);
}

static void round_row(const mp_limb_t *row, const bool *negative, int32_t width, int limbs,
                      double *rounded) {
    int most = 0;
    for (size_t i = 0; i < (size_t)width; i++)
        most = MAX(most, bit_length(row + i * limbs, limbs));
    for (size_t i = 0; i < (size_t)width; i++) {
        int bits = bit_length(row + i * limbs, limbs);
        double size = ldexp((double)bits_below(row + i * limbs, bits), MAX(0, bits - 64) - most);
        rounded[i] = negative[i] ? -size : size;
    }
}

static minstab_status make_integers(Arena *arena, const Vectors *from, const int32_t *chosen,
                                    int32_t count, bool homogeneous, IntegerVectors *integers) {
    IntegerScale scale = integer_scale(from, homogeneous);
    size_t width = (size_t)from->width + homogeneous, values = width * (size_t)count;
    if (values * scale.limbs * sizeof(mp_limb_t) > MAX_COORDINATE_BYTES)
        return MINSTAB_ERROR_LIMIT;
    mp_limb_t *magnitudes = NEW(arena, mp_limb_t, values * scale.limbs);
    bool *negative = NEW(arena, bool, values);
    double *rounded = NEW(arena, double, values);
    TRY(arena_status(arena));
    for (int32_t row = 0; row < count; row++) {
        size_t first = width * (size_t)row, at = first;
        size_t source = vectors_index(from, chosen ? chosen[row] : row, 0);
        for (; at < first + (size_t)from->width; at++)
            negative[at] = scale_value(from, source++, scale, magnitudes + at * scale.limbs);
        if (homogeneous) {
            scale_one(from, scale, magnitudes + at * scale.limbs);
            negative[at] = true;
        }
        round_row(magnitudes + first * scale.limbs, negative + first, (int32_t)width, scale.limbs,
                  rounded + first);
    }
    *integers = (IntegerVectors){count, (int32_t)width, scale.limbs, magnitudes, negative, rounded};
    return MINSTAB_OK;
}

minstab_status integers_of_rows(Arena *arena, const Vectors *rows, IntegerVectors *integers) {
    return make_integers(arena, rows, NULL, rows->count, false, integers);
}

minstab_status integers_of_points(Arena *arena, const Vectors *points, const int32_t *chosen,
                                  int32_t count, IntegerVectors *integers) {
    return make_integers(arena, points, chosen, count, true, integers);
}

IntegerVectors integers_of_plane(const Plane *plane) {
    return (IntegerVectors){.count = plane->n,
                            .width = 2,
                            .limbs = plane->narrow ? 1 : plane->limbs,
                            .magnitudes =
                                plane->narrow ? (const mp_limb_t *)plane->narrow : plane->wide};
}

static bool is_negative(const IntegerVectors *vectors, size_t at) {
    return vectors->negative && vectors->negative[at];
}

/* Limb by limb, since GMP's own product may allocate. */
void height_of(const IntegerVectors *points, int32_t point, const IntegerVectors *rows, int32_t row,
               mp_limb_t *height) {
    size_t x = (size_t)point * (size_t)points->width, a = (size_t)row * (size_t)rows->width;
    int size = points->limbs;
    mpn_zero(height, height_limbs(points, rows));
    for (int32_t column = 0; column < rows->width; column++, x++, a++)
        for (int limb = 0; limb < rows->limbs; limb++) {
            const mp_limb_t *value = points->magnitudes + x * size;
            mp_limb_t factor = rows->magnitudes[a * rows->limbs + limb];
            mp_limb_t *low = height + limb, *high = low + size;
            if (factor == 0)
                continue;
            if (is_negative(points, x) == is_negative(rows, a))
                mpn_add_1(high, high, rows->limbs + 1 - limb,
                          mpn_addmul_1(low, value, size, factor));
            else
                mpn_sub_1(high, high, rows->limbs + 1 - limb,
                          mpn_submul_1(low, value, size, factor));
        }
}

static int exact_side(const IntegerVectors *points, int32_t point, const IntegerVectors *equations,
                      int32_t equation) {
    mp_limb_t height[MAX_HEIGHT_LIMBS];
    height_of(points, point, equations, equation, height);
    return height_sign(height, height_limbs(points, equations));
}

/* `size` is at least the sum of the terms' magnitudes. */
static inline __attribute__((always_inline)) double sum_error(size_t width, double size) {
    return (double)(width + FIXED_TERMS) * TERM_ERROR * size + FILTER_FLOOR;
}

int hyperplane_side(const IntegerVectors *points, int32_t point, const IntegerVectors *equations,
                    int32_t equation) {
    size_t width = (size_t)points->width;
    const double *x = points->rounded + width * (size_t)point;
    const double *a = equations->rounded + width * (size_t)equation;
    double sum = 0, size = 0;
    for (size_t i = 0; i < width; i++) {
        sum += a[i] * x[i];
        size += fabs(a[i] * x[i]);
    }
    if (fabs(sum) > sum_error(width, size))
        return 2 * (sum > 0) - 1;
    return exact_side(points, point, equations, equation);
}

minstab_status point_tile_new(Arena *arena, const IntegerVectors *points, PointTile *tile) {
    *tile =
        (PointTile){.points = points,
                    .values = arena_allocate(arena, (size_t)points->width, sizeof *tile->values),
                    .middle = NEW(arena, double, points->width),
                    .radius = NEW(arena, double, points->width),
                    .size = NEW(arena, double, points->width)};
    return arena_status(arena);
}

void point_tile_load(PointTile *tile, int32_t first) {
    size_t width = (size_t)tile->points->width;
    tile->first = first;
    tile->count = MIN(TILE_POINTS, tile->points->count - first);
    for (size_t column = 0; column < width; column++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < TILE_POINTS; i++) {
            size_t point = (size_t)first + (size_t)MIN(i, tile->count - 1);
            double value = tile->values[column][i] = tile->points->rounded[point * width + column];
            low = MIN(low, value);
            high = MAX(high, value);
        }
        tile->middle[column] = (low + high) / 2;
        tile->radius[column] = (high - low) / 2;
        tile->size[column] = MAX(-low, high);
    }
}

static inline __attribute__((always_inline)) void add_sides(const PointTile *tile,
                                                            const EquationColumn *columns, int row,
                                                            double error,
                                                            uint64_t *restrict words) {
    double sums[TILE_POINTS];
    for (int i = 0; i < TILE_POINTS; i++)
        sums[i] = columns[0][row] * tile->values[0][i];
    for (int32_t column = 1; column < tile->points->width; column++)
        for (int i = 0; i < TILE_POINTS; i++)
            sums[i] += columns[column][row] * tile->values[column][i];
    uint64_t bit = (uint64_t)1 << row;
    for (int i = 0; i < TILE_POINTS; i++)
        words[i] |=
            (bit & -(uint64_t)(sums[i] > error)) | (bit << 32 & -(uint64_t)(sums[i] < -error));
}

/* Most hyperplanes miss the tile's box. The box's own sums and roundings are each off by no more
 * than a point's, so three errors cover them. */
static inline __attribute__((always_inline)) void find_sides(const PointTile *tile,
                                                             const EquationColumn *columns,
                                                             int count, uint64_t *restrict words) {
    size_t width = (size_t)tile->points->width;
    EquationColumn middles, radii, errors;
    for (int row = 0; row < TILE_EQUATIONS; row++) {
        middles[row] = columns[0][row] * tile->middle[0];
        radii[row] = fabs(columns[0][row]) * tile->radius[0];
        errors[row] = fabs(columns[0][row]) * tile->size[0];
    }
    for (size_t i = 1; i < width; i++) {
        for (int row = 0; row < TILE_EQUATIONS; row++) {
            middles[row] += columns[i][row] * tile->middle[i];
            radii[row] += fabs(columns[i][row]) * tile->radius[i];
            errors[row] += fabs(columns[i][row]) * tile->size[i];
        }
    }
    uint64_t common = 0;
    for (uint64_t row = 0; row < TILE_EQUATIONS; row++) {
        errors[row] = sum_error(width, errors[row]);
        double reach = radii[row] + 3 * errors[row];
        common |= ((uint64_t)(middles[row] > reach) | (uint64_t)(middles[row] < -reach) << 32)
                  << row;
    }
    for (int i = 0; i < TILE_POINTS; i++)
        words[i] = common;
    uint32_t cutting = (uint32_t)(((uint64_t)1 << count) - 1) & ~(uint32_t)(common | common >> 32);
    for (; cutting != 0; cutting &= cutting - 1) {
        int row = __builtin_ctz(cutting);
        add_sides(tile, columns, row, errors[row], words);
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void
find_sides_avx2(const PointTile *tile, const EquationColumn *columns, int count, uint64_t *words) {
    find_sides(tile, columns, count, words);
}
#endif

void tile_sides(minstab_kernels kernels, const PointTile *tile, const EquationColumn *columns,
                int count, uint64_t words[TILE_POINTS]) {
#ifdef __x86_64__
    if (kernels >= MINSTAB_KERNELS_AVX2) {
        find_sides_avx2(tile, columns, count, words);
        return;
    }
#endif
    (void)kernels;
    find_sides(tile, columns, count, words);
}

typedef struct {
    mp_limb_t *values;
    int size;
} Heights;

static mp_limb_t *height_at(const Heights *heights, int32_t point) {
    return heights->values + (size_t)point * (size_t)heights->size;
}

static int compare_heights(const void *data, int32_t a, int32_t b) {
    const Heights *heights = data;
    return mpn_cmp(height_at(heights, a), height_at(heights, b), heights->size);
}

/* Subtracts the least from all, and returns the bits of the largest that is left. */
static int lower_to_zero(const Heights *heights, int32_t n) {
    int32_t lowest = 0, highest = 0;
    for (int32_t point = 0; point < n; point++) {
        height_at(heights, point)[heights->size - 1] ^= (mp_limb_t)1 << 63; /* now unsigned */
        lowest = compare_heights(heights, point, lowest) < 0 ? point : lowest;
        highest = compare_heights(heights, point, highest) > 0 ? point : highest;
    }
    mp_limb_t least[MAX_HEIGHT_LIMBS];
    mpn_copyi(least, height_at(heights, lowest), heights->size);
    for (int32_t point = 0; point < n; point++)
        mpn_sub_n(height_at(heights, point), height_at(heights, point), least, heights->size);
    return bit_length(height_at(heights, highest), heights->size);
}

/* By the leading bits, and by all of them only where those are equal. */
static minstab_status rank_heights(Arena *scratch, const Heights *heights, int32_t n, int32_t *rank,
                                   int32_t *ranks) {
    Keyed *sorted = NEW(scratch, Keyed, n);
    int32_t *tied = NEW(scratch, int32_t, 2 * (size_t)n);
    TRY(arena_status(scratch));
    int bits = lower_to_zero(heights, n);
    for (int32_t point = 0; point < n; point++)
        sorted[point] = (Keyed){bits_below(height_at(heights, point), bits), point};
    TRY(sort_keyed(sorted, (size_t)n));
    for (int32_t first = 0, count = 0; first < n; first += count) {
        for (count = 0; first + count < n && sorted[first + count].key == sorted[first].key;
             count++)
            tied[count] = sorted[first + count].item;
        if (bits > 64)
            sort_items_with(tied, tied + count, (size_t)count, compare_heights, heights);
        for (int32_t i = 0; i < count; i++) {
            *ranks += i == 0 || (bits > 64 && compare_heights(heights, tied[i - 1], tied[i]) != 0);
            rank[tied[i]] = *ranks - 1;
        }
    }
    return MINSTAB_OK;
}

minstab_status rank_by_height(const IntegerVectors *points, const IntegerVectors *normals,
                              int32_t normal, int32_t *rank, int32_t *ranks) {
    *ranks = 0;
    if (points->count == 0)
        return MINSTAB_OK;
    Arena scratch = {0};
    Heights heights = {.size = height_limbs(points, normals)};
    heights.values = NEW(&scratch, mp_limb_t, (size_t)points->count * (size_t)heights.size);
    TRY(arena_status(&scratch));
    for (int32_t point = 0; point < points->count; point++)
        height_of(points, point, normals, normal, height_at(&heights, point));
    minstab_status status = rank_heights(&scratch, &heights, points->count, rank, ranks);
    arena_free(&scratch);
    return status;
}
