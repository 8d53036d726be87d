/* A forest that gains and loses edges: the link-cut trees of Sleator and Tarjan. An operation takes
 * logarithmic time, amortised. */
#ifndef BASE_LINK_CUT_H
#define BASE_LINK_CUT_H

#include "base/arena.h"

typedef struct {
    struct LinkCutNode *nodes;
} LinkCut;

/* Starts with a spanning tree: n - 1 edges. */
minstab_status link_cut_new(Arena *arena, int32_t n, const Edge *edges, LinkCut *forest);

/* The ends are in different trees. */
void link_cut_add(LinkCut *forest, Edge edge);
void link_cut_remove(LinkCut *forest, Edge edge);
/* One point of the point's tree; the same for all of them, until the forest changes. */
int32_t link_cut_root(LinkCut *forest, int32_t point);

#endif
