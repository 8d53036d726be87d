/* Some lines with integer weights. An edge costs the weighted sum of its coefficients. */
#ifndef BOUNDS_LAGRANGIAN_WEIGHING_H
#define BOUNDS_LAGRANGIAN_WEIGHING_H

#include "lines/loads.h"
#include "structures/pricing.h"
#include "structures/problem.h"

enum {
    MOST_POOLED_LINES = 64 * MOST_SIDE_WORDS
};

typedef struct {
    Line line;
    double share, drift;
} SharedLine;

typedef ARRAY(SharedLine) SharedLineArray;

/* Axis lines in the order of their places. A point has the step 2i + 1 if it lies on line i, and 2i
 * if it lies between the lines i - 1 and i. */
typedef struct {
    int32_t *steps[2];
    int64_t *before; /* the weight of the earlier lines */
    double *at[2];   /* the weight before the point, with half that of its own line */
    Arena tree_arena;
} LineRow;

/* Any lines, with the side of each point. A hit is a line's index for the coefficient 1, and that
 * plus the number of lines for -1. */
typedef struct {
    ARRAY(uint16_t) hits; /* of the first candidates, as far as memory allows */
    IntArray first_hit;
    uint16_t *spare_hits;
} LinePool;

typedef struct Weighing Weighing;
struct Weighing {
    /* Sets the candidates' costs from the weights. While a weighing lives, candidates may be added
     * but not removed. */
    minstab_status (*set_costs)(Weighing *weighing, Candidates *candidates, Budget *budget);
    /* Both follow set_costs. The first sets the loads; the second makes `costs` ready. */
    minstab_status (*set_loads)(Weighing *weighing, const Candidates *candidates,
                                const int32_t *chosen, int32_t count, Budget *budget);
    minstab_status (*set_all_costs)(Weighing *weighing, Budget *budget);

    Arena arena;
    const Problem *problem;
    int32_t count;
    Line *lines;
    double *shares;             /* of the total weight */
    double *drift;              /* the smoothed amount by which each load exceeds the mean */
    int32_t *on_line, *on_plus; /* the points on each line, and on its side 1 */
    int64_t *weights;           /* even, and not negative */
    int32_t *loads;
    int64_t *tolls;
    EdgeCosts costs;
    LineRow row;
    LinePool pool;
};

/* Axis lines, with the shares of their places (see axis.h). A line that the others imply under the
 * limit k is left out, and its share goes to its neighbours. Without shares, each line gets one in
 * proportion to the points on it. */
minstab_status weighing_open_row(Weighing *weighing, const Problem *problem, int64_t k,
                                 const double *place_shares, Budget *budget);
/* Lines that split the points alike are merged. `tree` has the points at their unit coordinates,
 * and outlives the weighing. */
minstab_status weighing_open_pool(Weighing *weighing, const Problem *problem, const KdTree *tree,
                                  const SharedLineArray *lines, Budget *budget);

/* For a pool: takes in the lines, and fills in the sides of the points. */
minstab_status weighing_place(Weighing *weighing, const SharedLineArray *lines, SideWord *sides,
                              Budget *budget);

/* What both have in common, with room for `most` lines. */
minstab_status weighing_allocate(Weighing *weighing, const Problem *problem, size_t most);
void weighing_close(Weighing *weighing);

/* How far the line's limit lies below k. */
static inline int32_t weighing_excess(const Weighing *weighing, int32_t line, int64_t k) {
    bool parity = weighing->problem->structure == MINSTAB_MATCHING && weighing->on_line[line] == 0;
    return parity ? (int32_t)parity_excess(k, weighing->on_plus[line]) : 0;
}

static inline int32_t weighing_constant(const Weighing *weighing, int32_t line) {
    return weighing->problem->family.crossing ? weighing->on_line[line] : 0;
}

#endif
