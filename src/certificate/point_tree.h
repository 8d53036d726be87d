/* A balanced binary tree of the points, in an array: node 1 is the root, and node i has the
 * children 2i and 2i + 1. How a node is split matters to the speed alone. */
#ifndef CERTIFICATE_POINT_TREE_H
#define CERTIFICATE_POINT_TREE_H

#include "geometry/plane.h"

enum {
    LEAF_POINTS = 8,
    POINT_TREE_STACK = 64 /* holds any depth-first walk */
};

/* Ranks on both axes, from the least to the largest. */
typedef struct {
    int32_t low[2], high[2];
} NodeBox;

typedef struct {
    int32_t begin, end; /* in the tree's `points` */
    /* These need a plane. The corners of the convex hull are in the tree's `corners`. */
    NodeBox box;
    size_t first_corner, end_corner;
} PointNode;

typedef struct {
    const Plane *plane; /* if NULL, the points stay in the order of their numbers */
    int depth;          /* of the leaves, which are the nodes from 2^depth on */
    int32_t *points;    /* within a leaf, by x and then y */
    int32_t *place;     /* of each point among them, once its leaf is opened */
    PointNode *nodes;
    IntArray corners;
} SplitTree;

static inline int32_t first_leaf(const SplitTree *tree) {
    return (int32_t)1 << tree->depth;
}

static inline bool node_holds(const SplitTree *tree, int32_t node, int32_t point) {
    return tree->nodes[node].begin <= tree->place[point] &&
           tree->place[point] < tree->nodes[node].end;
}

/* Makes the root. Unless it `is_split`, that is the only leaf. */
minstab_status point_tree_new(Arena *arena, const Plane *plane, int32_t n, bool is_split,
                              SplitTree *tree);
/* Finds the box and the corners of the root, or of a child of a node that has been split. */
minstab_status point_tree_open(Arena *arena, SplitTree *tree, int32_t node);
/* Gives the first child the half with the lower `heights`, which are by place in the node. Without
 * a plane, they are NULL. */
minstab_status point_tree_split(SplitTree *tree, int32_t node, const double *heights);

/* Is some point on the segment, and at neither end? */
bool point_tree_hides(const SplitTree *tree, Edge edge);
/* Is the closed, counter-clockwise triangle free of all points but its corners? */
bool point_tree_is_empty(const SplitTree *tree, Triangle triangle);

#endif
