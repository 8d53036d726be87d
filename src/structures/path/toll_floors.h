/* A bound on the cheapest tree under tolls, from floors that hold without them. */
#ifndef STRUCTURES_PATH_TOLL_FLOORS_H
#define STRUCTURES_PATH_TOLL_FLOORS_H

#include "lagrangian/oracle.h"

/* Follows `choose`. The costs and the oracle's floors are without its tolls. Sets `twice_least`, or
 * clears `provable` if the candidates lack too many cheap edges. */
minstab_status bound_path_by_floors(Oracle *oracle, const EdgeCosts *costs, Budget *budget);

#endif
