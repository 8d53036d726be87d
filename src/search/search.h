/* Weighted local search. It offers each better structure to the board. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "structures/board.h"

typedef struct Search Search;

/* A matching or spanning tree of short edges, in O(n log n): the first result of a run. */
minstab_status search_first_structure(const Problem *problem, Edge *edges);

/* Starts from the board's best structure. Searches of one run differ by `seed` and `index`. */
minstab_status search_new(Board *board, uint64_t seed, int index, Budget *budget, Search **search);
/* Goes on for about `ticks`, or until the board is settled. When the budget stops it, it first
 * offers any gain that it has not offered yet. */
minstab_status search_run(Search *search, Budget *budget, uint64_t ticks);
void search_free(Search *search);

#endif
