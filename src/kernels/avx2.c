#include "kernels/kernels.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define VECTOR_CODE __attribute__((target("avx2,bmi,bmi2,popcnt")))

enum {
    LANES = 16
};

typedef uint16_t Shorts __attribute__((vector_size(32)));
typedef uint32_t Ints __attribute__((vector_size(32)));
typedef uint64_t Words __attribute__((vector_size(32)));
typedef __m256 Floats;

VECTOR_CODE static inline Shorts positive_part(Shorts lanes) {
    return (Shorts)_mm256_max_epi16((__m256i)lanes, _mm256_setzero_si256());
}

VECTOR_CODE static inline Shorts is_above(Shorts lanes, int16_t limit) {
    return (Shorts)_mm256_cmpgt_epi16((__m256i)lanes, _mm256_set1_epi16(limit));
}

VECTOR_CODE static inline Ints multiply_pairs(Shorts a, Shorts b) {
    return (Ints)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

VECTOR_CODE static inline int32_t total(Ints lanes) {
    uint32_t sum = 0;
    for (int i = 0; i < LANES / 2; i++)
        sum += lanes[i];
    return (int32_t)sum;
}

VECTOR_CODE static inline Shorts add_where(Shorts lanes, uint32_t bits, int16_t step) {
    const Shorts own = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                        0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};
    return lanes - (Shorts)((own & (uint16_t)bits) == own) * (uint16_t)step;
}

VECTOR_CODE static inline Shorts add_between(Shorts lanes, Shorts places, int16_t begin,
                                             int16_t end, int16_t step) {
    __m256i early = _mm256_cmpgt_epi16(_mm256_set1_epi16(begin), (__m256i)places);
    __m256i unended = _mm256_cmpgt_epi16(_mm256_set1_epi16(end), (__m256i)places);
    return lanes + ((Shorts)_mm256_andnot_si256(early, unended) & (uint16_t)step);
}

VECTOR_CODE static inline uint32_t differing_words(const uint64_t *const *ends, size_t count,
                                                   size_t block) {
    uint32_t same = 0;
    for (size_t part = 0; part < GROUP_BLOCKS; part += 4) {
        __m256i first = _mm256_loadu_si256((const void *)(ends[0] + block + part));
        __m256i differences = _mm256_setzero_si256();
        for (size_t i = 1; i < count; i++)
            differences |= first ^ _mm256_loadu_si256((const void *)(ends[i] + block + part));
        same |= (uint32_t)_mm256_movemask_pd((__m256d)(differences == 0)) << part;
    }
    return same ^ 0xff;
}

VECTOR_CODE static inline uint64_t bits_above(Floats lanes, float limit) {
    return (uint64_t)_mm256_movemask_ps(_mm256_cmp_ps(lanes, _mm256_set1_ps(limit), _CMP_GT_OQ));
}

VECTOR_CODE static inline uint64_t bits_below(Floats lanes, float limit) {
    return (uint64_t)_mm256_movemask_ps(_mm256_cmp_ps(lanes, _mm256_set1_ps(limit), _CMP_LT_OQ));
}

VECTOR_CODE static inline Words sum_bytes(Words lanes) {
    return (Words)_mm256_sad_epu8((__m256i)lanes, _mm256_setzero_si256());
}

VECTOR_CODE static inline Ints least_ints(Ints a, Ints b) {
    return (Ints)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

#include "kernels/vector.h"

const Kernels AVX2_KERNELS = {change_spans, change_sides,   transform, locate,
                              separations,  differing_bits, nearest,   fold};
#endif
