/* The lines of a step that belong to no order, as cuts. Each side of a line is a cut: a bit for
 * each point, and a weight for the edges whose ends have different bits. A shifted line has no
 * points on it, so its two cuts are one.
 *
 * The points stand in a tree. A cut is settled at the highest node whose points all have the same
 * bit, and is open above it. The nodes of one middle depth are blocks. Few cuts are open in a
 * block, so below it only those have bits, and they are numbered afresh. */
#ifndef CERTIFICATE_LINE_CUTS_H
#define CERTIFICATE_LINE_CUTS_H

#include "certificate/point_tree.h"
#include "certificate/subproblem.h"

/* A term on a line, and how many points lie on the line and on its side 1. */
typedef struct {
    Line line;
    Term term;
    int32_t on, beyond;
} LineTerm;

typedef ARRAY(LineTerm) LineTermArray;

/* A numbering of cuts: of all, or of those that are open in a block. */
typedef struct {
    size_t count, words;
    int64_t *weights;
} CutNumbering;

typedef struct {
    CutNumbering open;
    size_t *numbers; /* of its open cuts, among all */
    uint64_t *ones;  /* among all cuts, those that are settled as 1 at the block or above */
    uint64_t *bits;  /* for each of its points, by place */
} CutBlock;

/* The cuts that are settled at the node as 1 and as 0, and for a leaf those that are still open. */
typedef struct {
    uint64_t *ones, *zeros, *open;
} NodeCuts;

/* A point's bits: for all cuts, and for those that are open in one block. */
typedef struct {
    uint64_t *all, *local;
    const CutBlock *block;
} CutView;

typedef struct {
    SplitTree tree;
    int block_depth;
    CutNumbering all;
    CutBlock *blocks;
    int32_t *block_of; /* by point */
    NodeCuts *nodes;
    uint64_t *room; /* for the bits of two points */
} LineCuts;

/* Counts the terms' points. Adds `end_sign` times a line's multiplier to `end` for each point on
 * it. Unless the points will be searched for cheap edges, a few of them are one block. */
minstab_status line_cuts_new(const Checker *checker, const LineTermArray *terms, bool is_searched,
                             int end_sign, int128 *end, Arena *arena, LineCuts *cuts);

/* The weight of the cuts that part the edge's ends. */
int128 cuts_between(const LineCuts *cuts, Edge edge);

minstab_status cut_view_new(Arena *arena, const LineCuts *cuts, CutView *view);
void cut_view_set(const LineCuts *cuts, int32_t point, CutView *view);

/* The cuts that part the view's point from another are settled at one node above the other, or are
 * open in its leaf. These give the weight of each kind; they may stop once it is `enough`. */
int128 cuts_settled_at(const LineCuts *cuts, CutView *view, int32_t node, int128 enough);
int128 cuts_open_in(const LineCuts *cuts, CutView *view, int32_t leaf, int32_t point,
                    int128 enough);

#endif
