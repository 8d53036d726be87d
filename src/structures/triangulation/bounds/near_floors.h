/* Quick lower bounds on the floors of floors.h, under even splits. A triangle's sum is then at
 * least the cost of each of its edges. So only triangles among a point's listed neighbours can fall
 * below the floor of its list, and those count here whether they are empty or not. */
#ifndef STRUCTURES_TRIANGULATION_BOUNDS_NEAR_FLOORS_H
#define STRUCTURES_TRIANGULATION_BOUNDS_NEAR_FLOORS_H

#include "crossing/range_set.h"
#include "structures/triangulation/bounds/working_set.h"

/* The ranges are under even whole weights. The sum of all floors is at least `total`. Unless `used`
 * is NULL, appends the edges behind that sum to it, with their shares; they may repeat. */
minstab_status near_floors_sum(const WorkingSet *set, RangeSet *ranges, Budget *budget,
                               int128 *total, Arena *arena, Fractional *used);

#endif
