/* Greedy matchings and spanning trees. */
#ifndef SEARCH_GREEDY_H
#define SEARCH_GREEDY_H

#include "search/frame.h"
#include "structures/problem.h"

/* Takes each wanted edge that fits, in turn, and completes the structure with short edges. There
 * are at least two points. The frame matters only for all lines. */
minstab_status greedy_build(const Problem *problem, Frame frame, const Edge *wanted, size_t count,
                            Budget *budget, Edge *edges);

#endif
