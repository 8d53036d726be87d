/* The edges at each point. */
#ifndef BASE_GRAPH_H
#define BASE_GRAPH_H

#include "base/arena.h"

typedef struct {
    int32_t to, edge;
} Arc;

/* The arcs of point p are arcs[first[p]] to arcs[first[p + 1] - 1], in the order of the edges. */
typedef struct {
    int32_t *first;
    Arc *arcs;
} Graph;

minstab_status graph_new(Arena *arena, int32_t n, const Edge *edges, size_t count, Graph *graph);

#endif
