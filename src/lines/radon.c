/* A line gains 1 for each lower dual line that it is not below, and loses 1 for each upper one that
 * it is above. With z = s - 1/2, a dual line is v = h + d z. In a strip of slope c, the sheared
 * height v - c z along it is within |d - c| / 2 of h. So one row of prefix sums by sheared height
 * serves the strip in all directions, and a direction's bounds are the sum of the rows, each
 * shifted by its own whole number of slots.
 *
 * A shifted slot is off by up to half a slot for that rounding, and by c times half the width of a
 * direction. Lower lines are moved down by as much, and upper lines up. */
#include "lines/radon.h"

#include <math.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))

enum {
    LANES = 16,
    /* After the strips come two rows by direction, for the lines that are taken as vertical: one
     * for those that fall to the right, and one, mirrored, for those that rise. */
    MOST_ROWS = MOST_STRIPS + 2,
    MOST_SHIFT = STEEPEST * MOST_PIXEL_SLOTS / 2,
    CHUNK = 256,
    TRANSFORM_TICKS = 1500,
    SEGMENT_TICKS = 9,
    RUN_TICKS = 100
};

typedef uint16_t Sums __attribute__((vector_size(2 * LANES), aligned(2), may_alias));

typedef struct {
    Radon *radon;
    PixelGrid grid;
    /* By row: where slot 0 is in the table, and how far the row goes on beyond each end. */
    int32_t origin[MOST_ROWS], overhang[MOST_ROWS];
    bool is_used[MOST_ROWS];
    int used[MOST_STRIPS], used_count;
    float slope[MOST_STRIPS];
} Transform;

minstab_status radon_reserve(Arena *arena, PixelGrid grid, Radon *radon) {
    size_t row = (size_t)MAX((1 + STEEPEST) * grid.slots, grid.directions) + 2 * (size_t)LANES;
    size_t places = ((size_t)grid.strips + 2) * row;
    if (places > radon->table_room) {
        arena_release(arena, radon->table);
        radon->table_room = 2 * places;
        radon->table = NEW(arena, uint16_t, radon->table_room);
    }
    TRY(arena_status(arena));
    TRY(RESERVE(arena, radon->starts, grid.directions * grid.strips));
    return RESERVE(arena, radon->runs, grid.directions * grid.slots / SLOT_BLOCK);
}

INLINE float slope_of_strip(PixelGrid grid, int strip) {
    float middle = (float)strip + (0.5F - 0.5F * (float)grid.strips);
    return grid.scale * middle / (0.5F * (float)grid.strips - fabsf(middle));
}

/* Exceeds the largest shift of a strip. */
INLINE int32_t overhang_of(PixelGrid grid, float slope) {
    return (int32_t)(MIN(fabsf(slope), (float)STEEPEST) * (0.5F * (float)grid.slots)) + 2;
}

INLINE int32_t row_length(const Transform *transform, int row) {
    int32_t places = row < transform->grid.strips
                         ? transform->grid.slots + 2 * transform->overhang[row]
                         : transform->grid.directions;
    return (places / LANES + 1) * LANES;
}

INLINE void lay_out_rows(Transform *transform) {
    PixelGrid grid = transform->grid;
    for (int strip = 0; strip < grid.strips; strip++) {
        transform->slope[strip] = slope_of_strip(grid, strip);
        transform->overhang[strip] = overhang_of(grid, transform->slope[strip]);
    }
    transform->overhang[grid.strips] = transform->overhang[grid.strips + 1] = 0;
    for (int32_t row = 0, place = 0; row < grid.strips + 2; row++) {
        transform->origin[row] = place;
        transform->is_used[row] = false;
        place += row_length(transform, row);
    }
}

/* For each dual line, its row times 2^16, plus the first place in the row at which it counts.
 * `side` is -1 for lower lines and 1 for upper ones. */
INLINE void locate_lines(PixelGrid grid, const float *left, const float *right, int count, int side,
                         int32_t *restrict places) {
    float slots = (float)grid.slots;
    float directions = (float)grid.directions, drift = 1 / directions;
    for (int i = 0; i < count; i++) {
        float height = 0.5F * (left[i] + right[i]), slope = right[i] - left[i];
        float size = fabsf(slope) + 0x1p-60F;
        int32_t strip = strip_of_slope(grid, slope);
        float own = slope_of_strip(grid, strip), off = fabsf(slope - own);
        float overhang = (float)overhang_of(grid, own), end = slots + 2 * overhang;
        float slot = (height + 0.5F * (float)side * (off + drift * fabsf(own))) * slots + overhang +
                     (0.5F + (float)side);
        slot = clamped(slot, 0, end);
        /* Taken as vertical, a lower line counts from where it passes the top, and an upper line
         * from where it passes the bottom. */
        float rise = side < 0 ? height - 1 : height;
        float direction = (rise / size + 0.5F) * directions + (side < 0 ? 0.0F : 1.0F);
        direction = clamped(direction, 0, directions);
        /* Lines that miss the square count as vertical too, or their strip might blur them in. */
        int32_t vertical =
            -((off > 1) | (fabsf(own) > STEEPEST) | (fabsf(height - 0.5F) > 0.5F + 0.5F * size));
        int32_t by_direction = (grid.strips + (slope > 0)) << 16 | (int32_t)direction;
        places[i] = (by_direction & vertical) | ((strip << 16 | (int32_t)slot) & ~vertical);
    }
}

INLINE void add_lines(Transform *transform, DualLines lines, int32_t count, int side) {
    uint16_t *table = transform->radon->table;
    for (int32_t first = 0; first < count; first += CHUNK) {
        int32_t places[CHUNK], chunk = MIN(CHUNK, count - first);
        locate_lines(transform->grid, lines.left + first, lines.right + first, chunk, side, places);
        for (int32_t i = 0; i < chunk; i++) {
            int32_t row = places[i] >> 16;
            table[transform->origin[row] + (places[i] & UINT16_MAX)] -= (uint16_t)side;
            transform->is_used[row] = true;
        }
    }
}

/* Prefix sums of a multiple of LANES places. */
typedef void (*Accumulate)(uint16_t *row, int32_t count);

static void accumulate(uint16_t *row, int32_t count) {
    uint16_t sum = 0;
    for (int32_t place = 0; place < count; place++)
        row[place] = sum += row[place];
}

INLINE void find_starts(Transform *transform) {
    PixelGrid grid = transform->grid;
    int32_t origins[MOST_STRIPS], used = transform->used_count,
                                  *starts = transform->radon->starts.items;
    float slopes[MOST_STRIPS];
    for (int i = 0; i < used; i++) {
        origins[i] =
            transform->origin[transform->used[i]] + transform->overhang[transform->used[i]];
        slopes[i] = transform->slope[transform->used[i]] * (float)grid.slots;
    }
    for (int direction = 0; direction < grid.directions; direction++, starts += used) {
        float z = ((float)direction + 0.5F) / (float)grid.directions - 0.5F;
        for (int i = 0; i < used; i++)
            starts[i] = origins[i] + (int32_t)(MOST_SHIFT + 0.5F - z * slopes[i]) - MOST_SHIFT;
    }
}

/* `excess` is each slot's bound, less the threshold and 1. */
static void add_run(Radon *radon, const int16_t *excess, int direction, int slot, int threshold) {
    int16_t first = SLOT_BLOCK, last = 0, peak = 0, top = 0;
    for (int16_t i = 0; i < (int16_t)SLOT_BLOCK; i++) {
        int16_t light = (int16_t)(excess[i] >> 15);
        first = MIN(first, (int16_t)(i | (light & SLOT_BLOCK)));
        last = MAX(last, (int16_t)(i | light));
        peak = MAX(peak, excess[i]);
    }
    for (top = first; excess[top] != peak;)
        top++;
    radon->runs.items[radon->runs.count++] =
        (HeavyRun){(int16_t)direction, (int16_t)(slot + first), (int16_t)(slot + last),
                   (int16_t)(slot + top), (int16_t)(peak + threshold + 1)};
}

INLINE void sum_block(const Transform *transform, int slot, int threshold) {
    Radon *radon = transform->radon;
    PixelGrid grid = transform->grid;
    const uint16_t *falling = radon->table + transform->origin[grid.strips];
    const uint16_t *rising = radon->table + transform->origin[grid.strips + 1];
    const uint16_t *table = radon->table + slot;
    const int32_t *start = radon->starts.items;
    for (int direction = 0; direction < grid.directions; direction++) {
        int steep = falling[direction] + rising[grid.directions - 1 - direction];
        Sums a = (Sums){0} + (uint16_t)(steep - threshold - 1), b = a, c = a, d = a;
        for (const int32_t *end = start + transform->used_count; start < end; start++) {
            const Sums *row = (const Sums *)(table + *start);
            a += row[0];
            b += row[1];
            c += row[2];
            d += row[3];
        }
        union {
            Sums sums;
            uint64_t words[4];
        } signs = {a & b & c & d};
        if (~(signs.words[0] & signs.words[1] & signs.words[2] & signs.words[3]) &
            0x8000800080008000ULL)
            add_run(radon, (const int16_t *)(Sums[]){a, b, c, d}, direction, slot, threshold);
    }
}

INLINE uint64_t run_transform(Radon *radon, const DualSegments *duals, PixelGrid grid,
                              int threshold, Accumulate prefix_sums) {
    Transform transform;
    transform.radon = radon;
    transform.grid = grid;
    transform.used_count = 0;
    radon->runs.count = 0;
    lay_out_rows(&transform);
    add_lines(&transform, duals->lower, duals->count, -1);
    add_lines(&transform, duals->upper, duals->count, 1);
    uint64_t places = 0;
    for (int row = 0; row < grid.strips + 2; row++) {
        if (!transform.is_used[row])
            continue;
        prefix_sums(radon->table + transform.origin[row], row_length(&transform, row));
        places += (uint64_t)row_length(&transform, row);
        if (row < grid.strips)
            transform.used[transform.used_count++] = row;
    }
    find_starts(&transform);
    for (int slot = 0; slot < grid.slots; slot += SLOT_BLOCK)
        sum_block(&transform, slot, threshold);
    for (int row = 0; row < grid.strips + 2; row++)
        if (transform.is_used[row])
            memset(radon->table + transform.origin[row], 0,
                   (size_t)row_length(&transform, row) * sizeof *radon->table);
    uint64_t blocks = (uint64_t)(grid.directions * grid.slots / SLOT_BLOCK);
    return TRANSFORM_TICKS + SEGMENT_TICKS * (uint64_t)duals->count + places / 4 +
           blocks * (10 + 3 * (uint64_t)transform.used_count / 2) + RUN_TICKS * radon->runs.count;
}

#ifdef __x86_64__
#define AVX2 __attribute__((target("avx2")))

AVX2 static void accumulate_avx2(uint16_t *row, int32_t count) {
    __m256i zero = _mm256_setzero_si256(), carry = zero;
    for (__m256i *at = (__m256i *)row; at < (__m256i *)(row + count); at++) {
        __m256i sums = _mm256_loadu_si256(at);
        sums = _mm256_add_epi16(sums, _mm256_slli_epi64(sums, 16));
        sums = _mm256_add_epi16(sums, _mm256_slli_epi64(sums, 32));
        __m256i fourth = _mm256_set_epi64x(0x0706070607060706, -1, 0x0706070607060706, -1);
        sums = _mm256_add_epi16(sums, _mm256_shuffle_epi8(sums, fourth));
        __m256i halves = _mm256_shuffle_epi8(sums, _mm256_set1_epi16(0x0f0e));
        __m256i swapped = _mm256_permute2x128_si256(halves, halves, 1);
        sums = _mm256_add_epi16(sums, _mm256_blend_epi32(zero, swapped, 0xf0));
        _mm256_storeu_si256(at, _mm256_add_epi16(sums, carry));
        carry = _mm256_add_epi16(carry, _mm256_add_epi16(halves, swapped));
    }
}

AVX2 static uint64_t transform_avx2(Radon *radon, const DualSegments *duals, PixelGrid grid,
                                    int threshold) {
    return run_transform(radon, duals, grid, threshold, accumulate_avx2);
}
#endif

uint64_t radon_transform(Radon *radon, const DualSegments *duals, PixelGrid grid, int threshold) {
#ifdef __x86_64__
    if (radon->kernels >= MINSTAB_KERNELS_AVX2)
        return transform_avx2(radon, duals, grid, threshold);
#endif
    return run_transform(radon, duals, grid, threshold, accumulate);
}
