/* Finds the cheap edges among all pairs of points, without looking at each pair.
 *
 * A node of the points' tree is passed over only if an exact lower bound on the cost
 * of the edges into it is high enough, so the shape of the tree matters to the speed alone. */
#ifndef CERTIFICATE_PAIRS_H
#define CERTIFICATE_PAIRS_H

#include "certificate/costs.h"

/* What the points of a node have in common. */
typedef struct {
    int128 least_end, least_bare_end; /* the second without the sparse ranges */
    int32_t tail;                     /* of their lists of sets */
    int32_t group;                    /* or -1 if they differ */
} NodeSummary;

typedef struct {
    int32_t low, high;
} RankSpan;

typedef struct {
    const StepCosts *costs;
    Budget *budget;
    const SplitTree *tree;
    CutView view;
    RankSpan *spans; /* by node, and weighted order */
    NodeSummary *summaries;
    const int32_t *groups; /* by point, or NULL */
    bool unfiltered;       /* visit all edges at a point, even those that run over another */
} Pairs;

minstab_status pairs_new(const StepCosts *costs, Budget *budget, Arena *arena, Pairs *pairs);
/* From now on, only edges between different groups are visited. */
void pairs_set_groups(Pairs *pairs, const int32_t *groups);

typedef struct EdgeVisitor EdgeVisitor;

struct EdgeVisitor {
    int128 below; /* the callback may lower it */
    minstab_status (*take)(EdgeVisitor *visit, Edge edge, int128 cost);
    void *data;
};

/* Hands over each edge at the point that costs less than visit->below, and in a plane has no point
 * between its ends. Without groups, only edges to larger numbers. */
minstab_status pairs_visit(Pairs *pairs, int32_t point, EdgeVisitor *visit);

#endif
