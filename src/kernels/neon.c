#include "kernels/kernels.h"

#if defined(__aarch64__)
#include <arm_neon.h>

/* Every 64-bit ARM processor has these instructions. */
#define VECTOR_CODE

enum {
    LANES = 8
};

typedef uint16x8_t Shorts;
typedef uint32x4_t Ints;
typedef uint64x2_t Words;
typedef float32x4_t Floats;

static inline Shorts positive_part(Shorts lanes) {
    return (Shorts)vmaxq_s16((int16x8_t)lanes, vdupq_n_s16(0));
}

static inline Shorts is_above(Shorts lanes, int16_t limit) {
    return vcgtq_s16((int16x8_t)lanes, vdupq_n_s16(limit));
}

/* The products are paired otherwise than on x86, which does not change their total. */
static inline Ints multiply_pairs(Shorts a, Shorts b) {
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (Ints)vmlal_high_s16(low, (int16x8_t)a, (int16x8_t)b);
}

static inline int32_t total(Ints lanes) {
    return (int32_t)vaddvq_u32(lanes);
}

static inline Shorts add_where(Shorts lanes, uint32_t bits, int16_t step) {
    const Shorts own = {0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80};
    return lanes - vtstq_u16(own, vdupq_n_u16((uint16_t)bits)) * (uint16_t)step;
}

static inline Shorts add_between(Shorts lanes, Shorts places, int16_t begin, int16_t end,
                                 int16_t step) {
    Shorts begun = vcgeq_s16((int16x8_t)places, vdupq_n_s16(begin));
    Shorts unended = vcltq_s16((int16x8_t)places, vdupq_n_s16(end));
    return lanes + (begun & unended & (uint16_t)step);
}

/* Bit i is set if lane i is, of lanes that are all ones or all zeros. */
static inline uint32_t lane_bits(Ints lanes) {
    return vaddvq_u32(lanes & (Ints){1, 2, 4, 8});
}

static inline uint32_t differing_words(const uint64_t *const *ends, size_t count, size_t block) {
    uint32_t differing = 0;
    for (size_t part = 0; part < GROUP_BLOCKS; part += 4) {
        size_t low = block + part, high = low + 2;
        uint64x2_t lows = {0}, highs = {0};
        for (size_t i = 1; i < count; i++) {
            lows |= vld1q_u64(ends[0] + low) ^ vld1q_u64(ends[i] + low);
            highs |= vld1q_u64(ends[0] + high) ^ vld1q_u64(ends[i] + high);
        }
        Ints folded = vpmaxq_u32((Ints)lows, (Ints)highs);
        differing |= lane_bits(vtstq_u32(folded, folded)) << part;
    }
    return differing;
}

static inline uint64_t bits_above(Floats lanes, float limit) {
    return lane_bits(vcgtq_f32(lanes, vdupq_n_f32(limit)));
}

static inline uint64_t bits_below(Floats lanes, float limit) {
    return lane_bits(vcltq_f32(lanes, vdupq_n_f32(limit)));
}

static inline Words sum_bytes(Words lanes) {
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)lanes)));
}

static inline Ints least_ints(Ints a, Ints b) {
    return vminq_u32(a, b);
}

#include "kernels/vector.h"

const Kernels NEON_KERNELS = {change_spans, change_sides,   transform, locate,
                              separations,  differing_bits, nearest,   fold};
#endif
