/* The edges from points to their neighbours, each once, the shortest first. */
#ifndef CROSSING_NEAR_EDGES_H
#define CROSSING_NEAR_EDGES_H

#include "base/arena.h"
#include "base/budget.h"

typedef struct {
    int32_t n, k;
    const int32_t *near; /* k for each point */
    /* Not negative. */
    double (*length)(const void *data, int32_t a, int32_t b);
    const void *data;
} NearLists;

/* Lengths are rounded down by at most a part in 64, and ties fall at random, so that a grid loads
 * both axes alike. */
typedef struct {
    Edge *edges;
    size_t count;
} NearEdges;

/* With `consecutive`, also the edge from each point to the next, which makes them connected. */
minstab_status near_edges_new(Arena *arena, NearLists lists, bool consecutive, Budget *budget,
                              NearEdges *sorted);

static inline const int32_t *near_list(const NearLists *lists, int32_t point) {
    return lists->near + (size_t)point * (size_t)lists->k;
}

/* Is b in the list of a? */
static inline bool near_is_listed(const NearLists *lists, int32_t a, int32_t b) {
    bool listed = false;
    for (int32_t i = 0; i < lists->k; i++)
        listed |= near_list(lists, a)[i] == b;
    return listed;
}

/* Of the lists that hold an edge, just one is to give it. */
static inline bool near_gives_edge(const NearLists *lists, int32_t a, int32_t neighbour) {
    return (a < neighbour) | !near_is_listed(lists, neighbour, a);
}

#endif
