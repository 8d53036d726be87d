/* SplitMix64: small, fast, and the same on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include "base/basics.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebULL;
    return bits ^ bits >> 31;
}

static inline Random random_seeded(uint64_t seed) {
    return (Random){scramble(seed)};
}

static inline uint64_t random_bits(Random *random) {
    return scramble(random->state += 0x9e3779b97f4a7c15ULL);
}

/* In [0, limit). */
static inline int32_t random_below(Random *random, int32_t limit) {
    return (int32_t)((random_bits(random) >> 32) * (uint64_t)limit >> 32);
}

/* In [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

/* Nearly exponential with mean 1: the bits of a float are a piecewise linear logarithm. */
static inline double random_exponential(Random *random) {
    union {
        float real;
        int32_t bits;
    } draw = {(float)(int32_t)(random_bits(random) >> 40) + 1};
    return ((127 + 24) * 0x1p23 - draw.bits) * (0.6931471805599453 * 0x1p-23);
}

#endif
