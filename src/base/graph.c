#include "base/graph.h"

minstab_status graph_new(Arena *arena, int32_t n, const Edge *edges, size_t count, Graph *graph) {
    if (count > INT32_MAX / 2)
        return MINSTAB_ERROR_LIMIT;
    int32_t *first = NEW(arena, int32_t, n + 2);
    Arc *arcs = NEW(arena, Arc, 2 * count);
    if (!first || !arcs)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        first[edges[i].a + 2]++;
        first[edges[i].b + 2]++;
    }
    for (int32_t point = 0; point < n; point++)
        first[point + 2] += first[point + 1];
    for (size_t i = 0; i < count; i++) {
        arcs[first[edges[i].a + 1]++] = (Arc){edges[i].b, (int32_t)i};
        arcs[first[edges[i].b + 1]++] = (Arc){edges[i].a, (int32_t)i};
    }
    *graph = (Graph){first, arcs};
    return MINSTAB_OK;
}
