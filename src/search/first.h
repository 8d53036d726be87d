/* Greedy structures in the frame that suits the points. */
#ifndef SEARCH_FIRST_H
#define SEARCH_FIRST_H

#include "search/greedy.h"

/* For all lines, the frame in which a sample of the points has the better greedy tree. */
minstab_status first_frame(const Problem *problem, Frame *frame);

/* greedy_build in that frame, for any number of points. */
minstab_status first_with_edges(const Problem *problem, const Edge *wanted, size_t count,
                                Budget *budget, Edge *edges);

#endif
