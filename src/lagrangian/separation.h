/* Range separation: chooses the pool's ranges for the next round of the ascent. */
#ifndef LAGRANGIAN_SEPARATION_H
#define LAGRANGIAN_SEPARATION_H

#include "crossing/evolving_pool.h"
#include "lagrangian/ascent.h"

/* Starts as {0}. Close its ranges even after a failure. */
typedef struct {
    EvolvingPool ranges;
    uint64_t ticks_per_pivot;
} Separator;

/* The ranges that its pool will hold in the end. */
int32_t separator_capacity(const Problem *problem);

/* Passes to a pool of balanced ranges. If there has been a round, a sample of its ranges joins.
 * The ascent must be started anew. */
minstab_status separator_open(Separator *separator, Ascent *ascent);

static inline bool separator_is_growing(const Separator *separator) {
    return separator->ranges.size < separator->ranges.pool.capacity;
}

/* Follows a round. Makes a larger pool with equal shares: a range with a large share gets variants,
 * one with a small share goes, and some heavy ranges of the warm start's solution join. */
minstab_status separator_grow(Separator *separator, Ascent *ascent);

/* Follows a round. Replaces light ranges by those that the warm start's solution loads most,
 * looking for about so many ticks. `flip`: k has changed its parity. Raises the round's top load to
 * that of the whole family, or to infinity if that is not known. */
minstab_status separator_renew(Separator *separator, Ascent *ascent, bool flip, uint64_t ticks);

#endif
