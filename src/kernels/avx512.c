#include "kernels/kernels.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define VECTOR_CODE __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,bmi,bmi2,popcnt")))

enum {
    LANES = 32
};

typedef uint16_t Shorts __attribute__((vector_size(64)));
typedef uint32_t Ints __attribute__((vector_size(64)));
typedef uint64_t Words __attribute__((vector_size(64)));
typedef __m512 Floats;

VECTOR_CODE static inline Shorts positive_part(Shorts lanes) {
    return (Shorts)_mm512_max_epi16((__m512i)lanes, _mm512_setzero_si512());
}

VECTOR_CODE static inline Shorts is_above(Shorts lanes, int16_t limit) {
    return (Shorts)_mm512_movm_epi16(
        _mm512_cmpgt_epi16_mask((__m512i)lanes, _mm512_set1_epi16(limit)));
}

VECTOR_CODE static inline Ints multiply_pairs(Shorts a, Shorts b) {
    return (Ints)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}

VECTOR_CODE static inline int32_t total(Ints lanes) {
    __m256i half = _mm256_add_epi32(_mm512_castsi512_si256((__m512i)lanes),
                                    _mm512_extracti64x4_epi64((__m512i)lanes, 1));
    __m128i sum = _mm_add_epi32(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    sum = _mm_add_epi32(sum, _mm_srli_si128(sum, 8));
    return _mm_cvtsi128_si32(_mm_add_epi32(sum, _mm_srli_si128(sum, 4)));
}

VECTOR_CODE static inline Shorts add_where(Shorts lanes, uint32_t bits, int16_t step) {
    return (Shorts)_mm512_mask_add_epi16((__m512i)lanes, bits, (__m512i)lanes,
                                         _mm512_set1_epi16(step));
}

VECTOR_CODE static inline Shorts add_between(Shorts lanes, Shorts places, int16_t begin,
                                             int16_t end, int16_t step) {
    __mmask32 begun = _mm512_cmpge_epi16_mask((__m512i)places, _mm512_set1_epi16(begin));
    return add_where(
        lanes, _mm512_mask_cmplt_epi16_mask(begun, (__m512i)places, _mm512_set1_epi16(end)), step);
}

VECTOR_CODE static inline uint32_t differing_words(const uint64_t *const *ends, size_t count,
                                                   size_t block) {
    __m512i first = _mm512_loadu_si512(ends[0] + block), differences = _mm512_setzero_si512();
    for (size_t i = 1; i < count; i++)
        differences |= first ^ _mm512_loadu_si512(ends[i] + block);
    return _mm512_test_epi64_mask(differences, differences);
}

VECTOR_CODE static inline uint64_t bits_above(Floats lanes, float limit) {
    return _mm512_cmp_ps_mask(lanes, _mm512_set1_ps(limit), _CMP_GT_OQ);
}

VECTOR_CODE static inline uint64_t bits_below(Floats lanes, float limit) {
    return _mm512_cmp_ps_mask(lanes, _mm512_set1_ps(limit), _CMP_LT_OQ);
}

VECTOR_CODE static inline Words sum_bytes(Words lanes) {
    return (Words)_mm512_sad_epu8((__m512i)lanes, _mm512_setzero_si512());
}

VECTOR_CODE static inline Ints least_ints(Ints a, Ints b) {
    return (Ints)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

#include "kernels/vector.h"

const Kernels AVX512_KERNELS = {change_spans, change_sides,   transform, locate,
                                separations,  differing_bits, nearest,   fold};
#endif
