/* Odd sketches of the sides. Each range of a sample flips one bit of every point on its side 1. Two
 * near points are separated by few of the ranges, so few of those flips cancel, however large the
 * sample is. Each word of a sketch has a sample of its own, and can be renewed alone. */
#ifndef CROSSING_SKETCH_H
#define CROSSING_SKETCH_H

#include "crossing/embedding.h"
#include "crossing/pool.h"

/* For n points: all bits 0, with lengths in separating ranges. */
minstab_status sketches_new(Arena *arena, const RangeFamily *family, int32_t n,
                            Embedding *embedding);

/* Replaces one word of each point. */
minstab_status sketches_renew(const RangeFamily *family, const PoolMember *sample, size_t count,
                              int word, Budget *budget, Embedding *embedding);

/* Draws about `count` members of the pool by their weights, in random order. Returns how many. */
size_t sketch_draw(const RangePool *pool, size_t count, Random *random, PoolMember *sample);

/* The size of a word's sample, if a typical edge hits this share of the ranges. */
size_t sketch_sample_size(const RangeFamily *family, double share);

/* FamilyKind.embed for any family with a pool: sketches of balanced ranges. */
minstab_status embedding_from_pool_sample(const RangeFamily *family, Arena *arena, Budget *budget,
                                          Embedding *embedding);

#endif
