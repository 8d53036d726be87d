#include "crossing/embedding.h"

#include <string.h>

#include "crossing/neighbour_descent.h"

minstab_status embedding_new(Arena *arena, int32_t n, int32_t dimension, Embedding *embedding) {
    *embedding = (Embedding){.dimension = dimension,
                             .at = NEW(arena, double, (size_t)n *((size_t)dimension + 1))};
    return arena_status(arena);
}

void embedding_rescale(Embedding *embedding, int32_t n, double factor) {
    for (size_t i = 0; embedding->at && i < (size_t)n * ((size_t)embedding->dimension + 1); i++)
        embedding->at[i] *= factor;
    for (int bits = 0; embedding->sketches && bits <= SATURATED_BITS; bits++)
        embedding->lengths[bits] *= (float)factor;
    embedding->coarse_unit *= factor;
}

static minstab_status nearest_by_coordinates(const Embedding *embedding, const int32_t *points,
                                             int32_t count, int k, Budget *budget,
                                             int32_t *neighbours) {
    size_t stride = (size_t)embedding->dimension + 1;
    bool all = !points || points[count - 1] == count - 1; /* the points rise */
    Arena arena = {0};
    double *at = all ? embedding->at : NEW(&arena, double, stride *(size_t)count);
    TRY(arena_status(&arena));
    for (int32_t i = 0; !all && i < count; i++)
        memcpy(at + stride * (size_t)i, embedding_at(embedding, points[i]), stride * sizeof *at);
    minstab_status status = nearest_neighbours_in(at, stride, embedding->dimension, count,
                                                  METRIC_MANHATTAN, k, budget, neighbours);
    arena_free(&arena);
    return status;
}

minstab_status embedding_neighbours(const Embedding *embedding, const int32_t *points,
                                    int32_t count, int k, Budget *budget, int32_t *neighbours) {
    if (embedding->sketches)
        return descend_to_neighbours(embedding, points, count, k, budget, neighbours);
    if (embedding->at)
        return nearest_by_coordinates(embedding, points, count, k, budget, neighbours);
    return embedding->kind->neighbours(embedding, points, count, k, budget, neighbours);
}
