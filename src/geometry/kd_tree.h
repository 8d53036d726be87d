/* A balanced k-d tree in an array: node 1 is the root, and node i has the children 2i, 2i + 1. */
#ifndef GEOMETRY_KD_TREE_H
#define GEOMETRY_KD_TREE_H

#include "base/arena.h"
#include "base/budget.h"

enum {
    KD_LEAF_SIZE = 8,  /* the most points in a leaf */
    KD_STACK_SIZE = 64 /* holds any depth-first walk */
};

typedef struct {
    double at[2];
    int32_t point;
} KdEntry;

typedef struct {
    double low[2], high[2]; /* the bounding box */
    int32_t begin, end;     /* its entries */
} KdNode;

typedef struct {
    int32_t n;
    int32_t first_leaf; /* the leaves are the nodes from here to 2 * first_leaf - 1 */
    KdEntry *entries;
    KdNode *nodes;
} KdTree;

/* Point p is at (x[p], y[p]), both finite. */
minstab_status kd_tree_new(Arena *arena, const double *x, const double *y, int32_t n,
                           Budget *budget, KdTree *tree);

/* Recomputes the boxes after the entries have moved. The tree stays good if the points keep their
 * order on each axis. */
void kd_tree_refit(KdTree *tree);

/* How far the coordinate lies outside the node's box. */
static inline double kd_gap(const KdNode *node, int axis, double at) {
    double gap = MAX(node->low[axis] - at, at - node->high[axis]);
    return MAX(gap, 0);
}

#endif
