/* From a cheapest spanning tree of some candidate edges, to a cheapest one of all edges. */
#ifndef STRUCTURES_TREE_PRICING_H
#define STRUCTURES_TREE_PRICING_H

#include "lagrangian/oracle.h"

/* Replaces the oracle's choice, and adds the edges that it needs to the candidates. If stopped, it
 * leaves the choice as it was. */
minstab_status price_tree(Oracle *oracle, const EdgeCosts *costs, Budget *budget);

/* OracleKind.bound_by_floors, for an oracle that has chosen a cheapest tree without tolls. */
minstab_status bound_tree_by_floors(Oracle *oracle, Budget *budget);

#endif
