/* The vector kernels, for any width. The file that includes this one defines VECTOR_CODE, LANES,
 * the types Shorts, Ints, Words and Floats, and the functions on them that are used here. */
#ifndef KERNELS_VECTOR_H
#define KERNELS_VECTOR_H

#include <string.h>

#include "kernels/plain_loops.h"

VECTOR_CODE static inline Shorts load_shorts(const int16_t *from) {
    Shorts lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

VECTOR_CODE static inline Floats load_floats(const float *from) {
    Floats lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

VECTOR_CODE static inline Ints step_lines(PenaltyRows rows, size_t first, Shorts steps,
                                          bool apply) {
    Shorts before = load_shorts(rows.height + first), after = before + steps;
    if (apply) {
        memcpy(rows.height + first, &after, sizeof after);
        return multiply_pairs(is_above(before, rows.soft) - is_above(after, rows.soft),
                              (Shorts){0} + 1);
    }
    Shorts from = positive_part(before), to = positive_part(after);
    return multiply_pairs((to - from) * (to + from), load_shorts(rows.weight + first));
}

VECTOR_CODE static int32_t change_spans(const PenaltyRows *rows, const Spans *spans, int32_t lines,
                                        bool apply) {
    Shorts places = load_shorts(PLACES);
    Ints sum = {0};
    for (size_t first = 0; first < (size_t)lines; first += LANES, places += LANES) {
        Shorts steps = {0};
        for (int i = 0; i < spans->count; i++)
            steps = add_between(steps, places, spans->begin[i], spans->end[i], spans->step[i]);
        sum += step_lines(*rows, first, steps, apply);
    }
    return total(sum);
}

/* `ends` has the words of each edge's two ends. */
VECTOR_CODE static inline Ints step_block(PenaltyRows rows, const uint64_t *const *ends,
                                          size_t count, size_t block, bool crossing, bool apply) {
    Ints sum = {0};
    for (int part = 0; part < BLOCK_RANGES; part += LANES) {
        Shorts steps = {0};
        for (size_t i = 0; i < count; i += 4) {
            uint64_t a = ends[i][block], b = ends[i + 1][block];
            uint64_t c = ends[i + 2][block], d = ends[i + 3][block];
            steps = add_where(steps, ranges_hit(crossing, a, b) >> part, 1);
            steps = add_where(steps, ranges_hit(crossing, c, d) >> part, -1);
            if (crossing) {
                steps = add_where(steps, ranges_along(a, b) >> part, -1);
                steps = add_where(steps, ranges_along(c, d) >> part, 1);
            }
        }
        sum += step_lines(rows, block * BLOCK_RANGES + (size_t)part, steps, apply);
    }
    return sum;
}

VECTOR_CODE static int32_t change_sides(const PenaltyRows *rows, const SideMatrix *sides,
                                        const Exchange *exchange, bool apply, uint64_t *busy) {
    const uint64_t *ends[4 * MOST_MOVED] = {0};
    size_t count = 0;
    for (int i = 0; i < exchange->count; i++) {
        ends[count++] = sides_of(sides, exchange->edges[i].a);
        ends[count++] = sides_of(sides, exchange->edges[i].b);
    }
    Ints sum = {0};
    for (size_t first = 0; first < sides->blocks; first += 64) {
        uint64_t blocks = 0;
        for (size_t i = 0; i < 64 && first + i < sides->blocks; i += GROUP_BLOCKS)
            blocks |= (uint64_t)differing_words(ends, count, first + i) << i;
        *busy += (uint64_t)__builtin_popcountll(blocks);
        for (; blocks != 0; blocks &= blocks - 1) {
            size_t block = first + (size_t)__builtin_ctzll(blocks);
            sum += sides->crossing ? step_block(*rows, ends, count, block, true, apply)
                                   : step_block(*rows, ends, count, block, false, apply);
        }
    }
    return total(sum);
}

VECTOR_CODE static int differing_bits(const FoldedSides *a, const FoldedSides *b) {
    int bits = 0;
    for (int word = 0; word < SKETCH_WORDS; word++)
        bits += __builtin_popcountll(a->words[word] ^ b->words[word]);
    return bits;
}

VECTOR_CODE static inline uint64_t locate_point(const Equations *lines, PlacedPoint point) {
    uint64_t above = 0, below = 0;
    for (int i = 0; i < BLOCK_RANGES; i += LANES / 2) {
        Floats away = point.at[0] * load_floats(lines->normal[0] + i) +
                      point.at[1] * load_floats(lines->normal[1] + i) -
                      load_floats(lines->offset + i);
        above |= bits_above(away, point.margin) << i;
        below |= bits_below(away, -point.margin) << i;
    }
    return above | below << BLOCK_RANGES;
}

/* A group of lines at a time, which fills one cache line of each point. */
VECTOR_CODE static void locate(const Equations *equations, const PlacedPoint *points, int32_t count,
                               const SideMatrix *sides, uint64_t *unsure) {
    const SideMatrix rows = *sides;
    for (size_t first = 0; first < rows.blocks; first += GROUP_BLOCKS) {
        size_t end = MIN(first + GROUP_BLOCKS, rows.blocks);
        for (int32_t i = 0; i < count; i++) {
            PlacedPoint point = points[i];
            uint64_t *words = sides_of(&rows, i);
            uint32_t sure = UINT32_MAX;
            for (size_t block = first; block < end; block++)
                sure &= either_side(words[block] = locate_point(&equations[block], point));
            unsure[i] |= (uint64_t)(sure != UINT32_MAX) << first / GROUP_BLOCKS % 64;
        }
    }
}

enum {
    COUNTER_BITS = 8,
    MOST_COUNTED = (1 << COUNTER_BITS) - 4,
    VECTOR_WORDS = LANES / 4
};

/* Adds two bits to a counter bit in each place, and returns the carries. */
VECTOR_CODE static inline Words add_bits(Words *counter, Words a, Words b) {
    Words odd = a ^ b, carry = (a & b) | (odd & *counter);
    *counter ^= odd;
    return carry;
}

/* Counts in each bit place of a vector at once: counter i holds bit i of every count. */
VECTOR_CODE static inline void count_differences(const SideMatrix *sides, size_t block,
                                                 const Edge *edges, int32_t count,
                                                 Words counters[COUNTER_BITS]) {
    for (int32_t first = 0; first < count; first += 4) {
        Words bits[4] = {0};
        for (int32_t i = 0; i < 4; i++) {
            Edge edge = first + i < count ? edges[first + i] : (Edge){0, 0};
            Words a, b;
            memcpy(&a, sides_of(sides, edge.a) + block, sizeof a);
            memcpy(&b, sides_of(sides, edge.b) + block, sizeof b);
            bits[i] = a ^ b;
        }
        Words twos = add_bits(&counters[0], bits[0], bits[1]);
        Words carry = add_bits(&counters[1], twos, add_bits(&counters[0], bits[2], bits[3]));
        for (int bit = 2; bit < COUNTER_BITS; bit++)
            carry = add_bits(&counters[bit], carry, (Words){0});
    }
}

VECTOR_CODE static inline void add_counts(const Words counters[COUNTER_BITS], int32_t *sums) {
    uint32_t halves[COUNTER_BITS][2 * VECTOR_WORDS];
    memcpy(halves, counters, sizeof halves);
    for (int word = 0; word < VECTOR_WORDS; word++)
        for (int part = 0; part < BLOCK_RANGES; part += LANES) {
            Shorts counts = {0};
            for (int bit = 0; bit < COUNTER_BITS; bit++)
                for (int half = 2 * word; half < 2 * word + 2; half++)
                    counts = add_where(counts, halves[bit][half] >> part, (int16_t)(1 << bit));
            uint16_t lanes[LANES];
            memcpy(lanes, &counts, sizeof lanes);
            for (int i = 0; i < LANES; i++)
                sums[word * BLOCK_RANGES + part + i] += lanes[i];
        }
}

VECTOR_CODE static void separations(const SideMatrix *sides, size_t block, const Edge *edges,
                                    int32_t count, int32_t sums[GROUP_RANGES]) {
    memset(sums, 0, GROUP_RANGES * sizeof *sums);
    for (size_t word = 0; word < GROUP_BLOCKS; word += VECTOR_WORDS)
        for (int32_t first = 0; first < count; first += MOST_COUNTED) {
            Words counters[COUNTER_BITS] = {0};
            count_differences(sides, block + word, edges + first, MIN(count - first, MOST_COUNTED),
                              counters);
            add_counts(counters, sums + word * BLOCK_RANGES);
        }
}

/* The number of bits in each 4-bit part. */
VECTOR_CODE static inline Words count_nibbles(Words bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    return (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
}

VECTOR_CODE static inline Words short_distances(const ShortSketches *row, int lane,
                                                const uint64_t own[SHORT_WORDS]) {
    Words bits[SHORT_WORDS];
    for (int word = 0; word < SHORT_WORDS; word++) {
        memcpy(&bits[word], &row->words[word][lane], sizeof bits[word]);
        bits[word] ^= own[word];
    }
    Words twos = add_bits(&bits[0], bits[1], bits[2]);
    Words ones = count_nibbles(bits[0]) + count_nibbles(bits[3]);
    twos = count_nibbles(twos);
    Words sums = ((ones & 0x0f0f0f0f0f0f0f0f) + (ones >> 4 & 0x0f0f0f0f0f0f0f0f)) +
                 2 * ((twos + (twos >> 4)) & 0x0f0f0f0f0f0f0f0f);
    return sum_bytes(sums);
}

VECTOR_CODE static void nearest(const ShortSketches *rows, size_t count,
                                const uint64_t own[SHORT_WORDS], uint64_t place,
                                int32_t keys[NEAR_LANES]) {
    uint64_t least[NEAR_LANES];
    for (int lane = 0; lane < NEAR_LANES; lane += VECTOR_WORDS) {
        Words best = (Words){0} + INT32_MAX;
        for (const ShortSketches *row = rows; row < rows + count; row++) {
            Words key;
            memcpy(&key, &row->keys[lane], sizeof key);
            key = (key ^ place) | short_distances(row, lane, own) << NEAR_PLACE_BITS;
            best = (Words)least_ints((Ints)best, (Ints)key);
        }
        memcpy(least + lane, &best, sizeof best);
    }
    sort_lanes(least, keys);
}

VECTOR_CODE static void transform(const LocalFrame *frame,
                                  const RoundedLine *const lines[BLOCK_RANGES], Equations *block) {
    transform_lines(frame, lines, block);
}

VECTOR_CODE static void fold(const uint64_t *words, const uint64_t *masks, size_t blocks,
                             FoldedSides *sketch) {
    fold_words(words, masks, blocks, sketch);
}

#endif
