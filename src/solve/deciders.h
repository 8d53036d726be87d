/* The paper's two polynomial cases: is there a structure of stabbing number at most 2? */
#ifndef SOLVE_DECIDERS_H
#define SOLVE_DECIDERS_H

#include "structures/problem.h"

/* On yes, both fill problem->edge_count edges, which need not be plane. */
minstab_status decide_axis_tree(const Problem *problem, Budget *budget, bool *yes, Edge *edges);
minstab_status decide_general_matching(const Problem *problem, Budget *budget, bool *yes,
                                       Edge *edges);

#endif
