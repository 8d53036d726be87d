/* The points, placed so that their distance estimates the weight of the ranges between them: the
 * crossing distance. For orders that is a Manhattan distance. For other ranges it is the Hamming
 * distance of sketches, which no affine or projective map changes. */
#ifndef CROSSING_EMBEDDING_H
#define CROSSING_EMBEDDING_H

#include <math.h>

#include "base/budget.h"
#include "geometry/neighbours.h"
#include "kernels/kernels.h"
#include "model/family.h"

enum {
    COARSE_WORDS = 4,
    SATURATED_BITS =
        SKETCH_BITS * 7 / 16 /* four deviations below the half that strangers differ in */
};

typedef struct {
    uint64_t words[COARSE_WORDS];
} CoarseSketch;

typedef struct Embedding Embedding;

/* For a family that measures distances in a way of its own. See the functions below. */
typedef struct {
    double (*distance)(const Embedding *embedding, int32_t a, int32_t b);
    minstab_status (*neighbours)(const Embedding *embedding, const int32_t *points, int32_t count,
                                 int k, Budget *budget, int32_t *neighbours);
} EmbeddingKind;

/* Has coordinates, or sketches, or a kind. */
struct Embedding {
    int32_t dimension;
    double *at; /* for each point its coordinates, then a toll for ending there */

    FoldedSides *sketches; /* by point; see sketch.h */
    float *lengths;        /* by the number of bits in which two sketches differ */
    /* Where those saturate: the sides for a few ranges, unfolded, and the length of one bit. */
    CoarseSketch *coarse;
    double coarse_unit;
    const Kernels *kernels;
    /* The family, and the ranges of the first sketches, for partitions of the points. */
    const RangeFamily *family;
    RangeArray sample;

    const EmbeddingKind *kind;
    void *state;
};

/* Coordinates, all 0. */
minstab_status embedding_new(Arena *arena, int32_t n, int32_t dimension, Embedding *embedding);

static inline double *embedding_at(const Embedding *embedding, int32_t point) {
    return embedding->at + (size_t)point * ((size_t)embedding->dimension + 1);
}

/* Multiplies the distances of coordinates or sketches. */
void embedding_rescale(Embedding *embedding, int32_t n, double factor);

double sketches_far_distance(const Embedding *embedding, int32_t a, int32_t b);

static inline double embedding_distance(const Embedding *embedding, int32_t a, int32_t b) {
    if (embedding->sketches) {
        int bits =
            embedding->kernels->differing_bits(&embedding->sketches[a], &embedding->sketches[b]);
        return bits < SATURATED_BITS ? embedding->lengths[bits]
                                     : sketches_far_distance(embedding, a, b);
    }
    if (!embedding->at)
        return embedding->kind->distance(embedding, a, b);
    const double *p = embedding_at(embedding, a), *q = embedding_at(embedding, b);
    int32_t dimension = embedding->dimension;
    if (dimension == 2)
        return fabs(p[0] - q[0]) + fabs(p[1] - q[1]) + p[2] + q[2];
    double distance = p[dimension] + q[dimension];
    for (int32_t axis = 0; axis < dimension; axis++)
        distance += fabs(p[axis] - q[axis]);
    return distance;
}

/* Among `count` rising points (NULL: the first so many), fills neighbours[i * k] onwards with the
 * places in that list of k points near its point i, nearest first. Needs k < count. */
minstab_status embedding_neighbours(const Embedding *embedding, const int32_t *points,
                                    int32_t count, int k, Budget *budget, int32_t *neighbours);

#endif
