/* From duals that are feasible for some candidate edges, to duals that are feasible for all. */
#ifndef STRUCTURES_MATCHING_PRICING_H
#define STRUCTURES_MATCHING_PRICING_H

#include "lagrangian/oracle.h"
#include "structures/matching/blossom.h"

/* Lowers the duals of the points as far as needed, and adds the edges that were covered too much, a
 * few for each point. The floors are as in Oracle. */
minstab_status price_matching(const EdgeCosts *costs, const int64_t *floors,
                              CandidateEdges *candidates, MatchingDuals *duals, Budget *budget);
/* Lowers them without a search. They must already hold for each point's edges that cost less than
 * its floor. */
minstab_status lower_duals_to_floors(const int64_t *floors, int32_t n, MatchingDuals *duals);

/* Adds the duals of n points to the proof's first step. */
minstab_status explain_duals(const MatchingDuals *duals, int32_t n, Proof *proof);

#endif
