/* How a structure changes. The annealer owns the edges; each keeps its slot until a move replaces
 * it.
 */
#ifndef SEARCH_MOVES_H
#define SEARCH_MOVES_H

#include "crossing/partition.h"
#include "search/annealer.h"

typedef struct MoveKind {
    /* Allocates the state in the annealer's arena. */
    minstab_status (*open)(Annealer *annealer, void **state);
    /* Reads annealer->edges, which are new. */
    minstab_status (*load)(void *state, Annealer *annealer);
    /* Proposes a move or a few to annealer_try, at or near the edge in this slot, and follows the
     * one that is accepted. Adds its own work to annealer->ticks. */
    void (*attempt)(void *state, Annealer *annealer, int32_t slot);

    bool needs_candidates;

    /* On a block, the moves must keep the whole a structure, whatever other blocks do meanwhile. If
     * that takes some state in common, these three keep it; else they are NULL. `share` makes it
     * from the whole structure, and `begin_sweep` fits it to a new partition. `store` enters a
     * block's new edges, or else clears `is_kept`, and the block keeps its old ones. */
    minstab_status (*share)(Arena *arena, const Problem *problem, const Edge *edges, Budget *budget,
                            void **shared);
    minstab_status (*begin_sweep)(void *shared, const Edge *edges, const Partition *partition,
                                  Budget *budget);
    minstab_status (*store)(void *state, Annealer *annealer, bool *is_kept);
} MoveKind;

#endif
