/* A quick first structure: the points in the order of a partition tree's leaves. Any range meets
 * O(sqrt n) of its edges. */
#ifndef STRUCTURES_COMMON_CHAIN_H
#define STRUCTURES_COMMON_CHAIN_H

#include "model/problem.h"

/* Joins each point to the next, or for a matching every other point. The family needs `heights`. */
minstab_status chain_along_cuts(const Problem *problem, Budget *budget, Edge *edges);
/* Likewise in the order of their numbers, for any family. */
void chain_in_order(const Problem *problem, Edge *edges);

#endif
