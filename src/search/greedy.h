/* Greedy matchings and spanning trees. */
#ifndef SEARCH_GREEDY_H
#define SEARCH_GREEDY_H

#include "search/frame.h"
#include "structures/problem.h"

/* Takes each wanted edge that fits, in turn, and completes the structure with short edges. */
minstab_status greedy_structure(const Problem *problem, const Edge *wanted, size_t count,
                                Budget *budget, Edge *edges);

/* For all lines, the frame in which a sample of the points has the better greedy tree. */
minstab_status greedy_frame(const Problem *problem, Frame *frame);

#endif
