/* Integer costs for all pairs of points, never stored, and a search for the cheap edges at a point.
 * The search walks a tree of the points, and skips a node whose edges all cost too much. */
#ifndef CROSSING_EDGE_COSTS_H
#define CROSSING_EDGE_COSTS_H

#include "base/arena.h"
#include "base/budget.h"

/* A limit that no cost is below. */
#define NO_INTEREST (-((int64_t)1 << 62))

/* Node 1 is the root, and node i has the children 2i and 2i + 1. */
typedef struct {
    int32_t n;
    int32_t first_leaf; /* the leaves are the nodes from here to 2 * first_leaf - 1 */
    int32_t *points;    /* by entry: leaf after leaf */
    int32_t *starts;    /* the first entry of each leaf, and n */
} PointTree;

static inline int32_t leaf_begin(const PointTree *tree, int32_t leaf) {
    return tree->starts[leaf - tree->first_leaf];
}

static inline int32_t leaf_end(const PointTree *tree, int32_t leaf) {
    return leaf_begin(tree, leaf + 1);
}

/* What a search wants: the edges that cost less than a limit, which may fall as it goes. It is the
 * first member of the caller's own state. */
typedef struct CostQuery CostQuery;
struct CostQuery {
    int64_t (*node_limit)(const CostQuery *query, int32_t node); /* at least its points' limits */
    int64_t (*point_limit)(const CostQuery *query, int32_t point);
    void (*take)(CostQuery *query, int32_t point, int64_t cost);
    /* Set by the search: no edge of interest costs less, whatever its limit was. */
    int64_t floor;
    int thread; /* searches that run at the same time must differ in it */
};

enum {
    MOST_LISTED = 16
};

/* A few cheap edges at each point, and a floor under the point's other edges. */
typedef struct {
    int k; /* below n, and at most MOST_LISTED */
    int64_t
        reach; /* only edges that cost less are sought; a list is filled up with its own point */
    int32_t *near;   /* the other ends, k for each point */
    int64_t *floors; /* by point: no edge to a point outside its list costs less */
} NeighbourLists;

/* The first member of each kind's own state. An edge costs a span, plus a toll for each end. */
typedef struct EdgeCosts EdgeCosts;
struct EdgeCosts {
    /* Searches from an entry of a leaf, near points first. Returns the ticks. */
    uint64_t (*search)(const EdgeCosts *costs, int32_t leaf, int32_t entry, CostQuery *query);
    /* May be NULL: a quicker way to costs_list_neighbours, which needs no reach. */
    minstab_status (*list_neighbours)(const EdgeCosts *costs, NeighbourLists lists, Budget *budget);
    int threads; /* that may search at the same time */
    PointTree tree;
    const int64_t *tolls; /* by point; NULL: none */
    /* By entry, or NULL: its point is a twin of the one before, with the span 0 to it, and the same
     * costs to all others. Then the entries are the points in their order. */
    const bool *is_twin;
    int64_t *node_tolls; /* the least in each node */
};

minstab_status costs_set_tolls(Arena *arena, EdgeCosts *costs, const int64_t *tolls);

/* The place of a point in the tree, and the thread that works on it. */
typedef struct {
    int32_t leaf, entry;
    int thread;
    bool follows; /* the thread has just worked on the entry before */
} SearchStart;

/* Works on one point, and returns the ticks. */
typedef uint64_t (*SearchTask)(void *data, SearchStart start);

/* How many of the budget's threads a visit to the tree's points keeps busy. */
int costs_useful_threads(const PointTree *tree, const Budget *budget);

/* Runs the task for every point, on the budget's threads. One thread takes them in order. */
minstab_status costs_visit_points(const EdgeCosts *costs, SearchTask task, void *data,
                                  Budget *budget);

static inline uint64_t costs_search(const EdgeCosts *costs, SearchStart start, CostQuery *query) {
    query->thread = start.thread;
    return costs->search(costs, start.leaf, start.entry, query);
}

/* A reach within which some of the points have a neighbour, if listing all neighbours would take
 * more than `ticks`. Else INT64_MAX. */
minstab_status costs_short_reach(const EdgeCosts *costs, double ticks, Budget *budget,
                                 int64_t *reach);

/* Fills in the lists' neighbours and floors. Twins neither have nor are neighbours, so among them
 * the floors are only the least that any edge costs. */
minstab_status costs_list_neighbours(const EdgeCosts *costs, NeighbourLists lists, Budget *budget);

#endif
