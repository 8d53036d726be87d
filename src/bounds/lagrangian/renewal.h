/* The choice of the lines to weigh. */
#ifndef BOUNDS_LAGRANGIAN_RENEWAL_H
#define BOUNDS_LAGRANGIAN_RENEWAL_H

#include "base/random.h"
#include "bounds/lagrangian/ascent.h"

/* Starts with its tree, and otherwise as {0}. */
typedef struct {
    KdTree *tree;
    Random random;
    uint64_t ticks_per_pivot;
} Renewal;

/* Is a pool of lines of any use for so many points? */
bool renewal_has_pool(int32_t n);

/* Each follows a round, and opens the ascent's weighing anew. The first keeps to axis lines, after
 * k has changed its parity. The second passes from them to a pool. */
minstab_status renew_row(Ascent *ascent);
minstab_status renew_as_pool(Ascent *ascent, Renewal *renewal);

/* Replaces light lines by those that the advice's fraction loads most, looking for about so many
 * ticks. `flip`: k has changed its parity. Raises the round's top load to that of the whole family,
 * or to infinity if that is not known. */
minstab_status renew_pool(Ascent *ascent, Renewal *renewal, bool flip, uint64_t ticks);

#endif
