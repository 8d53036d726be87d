/* The portable kernels. */
#include "kernels/kernels.h"

#include <string.h>

#include "kernels/plain_loops.h"

static inline uint32_t step_line(const PenaltyRows *rows, size_t line, int16_t step, bool apply) {
    int16_t before = rows->height[line], after = (int16_t)(before + step);
    if (apply) {
        rows->height[line] = after;
        return (uint32_t)((after > rows->soft) - (before > rows->soft));
    }
    int from = MAX(before, 0), to = MAX(after, 0);
    return (uint32_t)((int16_t)(to * to - from * from) * rows->weight[line]);
}

static uint32_t step_block(const PenaltyRows *rows, size_t first, const int16_t *steps,
                           bool apply) {
    uint32_t sum = 0;
    for (size_t i = 0; i < BLOCK_RANGES; i++)
        sum += step_line(rows, first + i, steps[i], apply);
    return sum;
}

static int32_t change_spans(const PenaltyRows *rows, const Spans *spans, int32_t lines,
                            bool apply) {
    uint32_t sum = 0;
    for (int32_t first = 0; first < lines; first += BLOCK_RANGES) {
        int16_t steps[BLOCK_RANGES] = {0};
        for (int i = 0; i < spans->count; i++) {
            int16_t begin = (int16_t)(spans->begin[i] - first), step = spans->step[i];
            int16_t end = (int16_t)(spans->end[i] - first);
            for (int j = 0; j < BLOCK_RANGES; j++)
                steps[j] =
                    (int16_t)(steps[j] + (step & -((PLACES[j] >= begin) & (PLACES[j] < end))));
        }
        sum += step_block(rows, (size_t)first, steps, apply);
    }
    return (int32_t)sum;
}

static void add_to_lines(int16_t *steps, uint32_t lines, int step) {
    for (; lines != 0; lines &= lines - 1)
        steps[__builtin_ctz(lines)] = (int16_t)(steps[__builtin_ctz(lines)] + step);
}

static bool ends_differ(const SideMatrix *sides, const Exchange *exchange, size_t block) {
    uint64_t first = sides_of(sides, exchange->edges[0].a)[block], differences = 0;
    for (int i = 0; i < exchange->count; i++)
        differences |= (sides_of(sides, exchange->edges[i].a)[block] ^ first) |
                       (sides_of(sides, exchange->edges[i].b)[block] ^ first);
    return differences != 0;
}

static int32_t change_sides(const PenaltyRows *rows, const SideMatrix *sides,
                            const Exchange *exchange, bool apply, uint64_t *busy) {
    uint32_t sum = 0;
    for (size_t block = 0; block < sides->blocks; block++) {
        if (!ends_differ(sides, exchange, block))
            continue;
        int16_t steps[BLOCK_RANGES] = {0};
        for (int i = 0; i < exchange->count; i++) {
            uint64_t a = sides_of(sides, exchange->edges[i].a)[block];
            uint64_t b = sides_of(sides, exchange->edges[i].b)[block];
            int step = i % 2 == 0 ? 1 : -1;
            add_to_lines(steps, ranges_hit(sides->crossing, a, b), step);
            if (sides->crossing)
                add_to_lines(steps, ranges_along(a, b), -step);
        }
        sum += step_block(rows, block * BLOCK_RANGES, steps, apply);
        ++*busy;
    }
    return (int32_t)sum;
}

static void locate(const Equations *equations, const PlacedPoint *points, int32_t count,
                   const SideMatrix *sides, uint64_t *unsure) {
    for (int32_t point = 0; point < count; point++) {
        const float *at = points[point].at, margin = points[point].margin;
        for (size_t block = 0; block < sides->blocks; block++) {
            const Equations *lines = &equations[block];
            uint64_t word = 0;
            for (int i = 0; i < BLOCK_RANGES; i++) {
                float away =
                    at[0] * lines->normal[0][i] + at[1] * lines->normal[1][i] - lines->offset[i];
                word |= ((uint64_t)(away > margin) | (uint64_t)(away < -margin) << BLOCK_RANGES)
                        << i;
            }
            sides_of(sides, point)[block] = word;
            unsure[point] |= (uint64_t)(either_side(word) != UINT32_MAX)
                             << block / GROUP_BLOCKS % 64;
        }
    }
}

static void separations(const SideMatrix *sides, size_t block, const Edge *edges, int32_t count,
                        int32_t sums[GROUP_RANGES]) {
    memset(sums, 0, GROUP_RANGES * sizeof *sums);
    for (const Edge *edge = edges; edge < edges + count; edge++) {
        const uint64_t *a = sides_of(sides, edge->a) + block, *b = sides_of(sides, edge->b) + block;
        for (int word = 0; word < GROUP_BLOCKS; word++)
            for (uint64_t bits = a[word] ^ b[word]; bits != 0; bits &= bits - 1)
                sums[word * BLOCK_RANGES + __builtin_ctzll(bits) % BLOCK_RANGES]++;
    }
}

static int differing_bits(const FoldedSides *a, const FoldedSides *b) {
    int bits = 0;
    for (int word = 0; word < SKETCH_WORDS; word++)
        bits += __builtin_popcountll(a->words[word] ^ b->words[word]);
    return bits;
}

static void nearest(const ShortSketches *rows, size_t count, const uint64_t own[SHORT_WORDS],
                    uint64_t place, int32_t keys[NEAR_LANES]) {
    uint64_t least[NEAR_LANES];
    for (int lane = 0; lane < NEAR_LANES; lane++) {
        least[lane] = UINT64_MAX;
        for (const ShortSketches *row = rows; row < rows + count; row++) {
            uint64_t bits = 0;
            for (int word = 0; word < SHORT_WORDS; word++)
                bits += (uint64_t)__builtin_popcountll(row->words[word][lane] ^ own[word]);
            least[lane] = MIN(least[lane], (row->keys[lane] ^ place) | bits << NEAR_PLACE_BITS);
        }
    }
    sort_lanes(least, keys);
}

static void transform(const LocalFrame *frame, const RoundedLine *const lines[BLOCK_RANGES],
                      Equations *block) {
    transform_lines(frame, lines, block);
}

static void fold(const uint64_t *words, const uint64_t *masks, size_t blocks, FoldedSides *sketch) {
    fold_words(words, masks, blocks, sketch);
}

const Kernels *kernels_choose(minstab_kernels level) {
    static const Kernels portable = {change_spans, change_sides,   transform, locate,
                                     separations,  differing_bits, nearest,   fold};
#if defined(__x86_64__)
    if (level == MINSTAB_KERNELS_AVX512)
        return &AVX512_KERNELS;
    if (level == MINSTAB_KERNELS_AVX2)
        return &AVX2_KERNELS;
#elif defined(__aarch64__)
    if (level == MINSTAB_KERNELS_NEON)
        return &NEON_KERNELS;
#endif
    (void)level;
    return &portable;
}
