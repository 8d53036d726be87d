/* The search on blocks. A sweep cuts the structure's edges into blocks, renews the test ranges, and
 * anneals each block on its own, on all threads. Each sweep cuts anew, so no border stays. */
#ifndef SEARCH_SWEEPS_H
#define SEARCH_SWEEPS_H

#include "model/incumbent.h"

typedef struct SweepSearch SweepSearch;

/* Starts from `first`, or if that is NULL from the incumbent's latest structure. The family
 * must have test ranges. Without `may_count`, it counts only a structure that may settle
 * the run. */
minstab_status sweeps_new(Incumbent *incumbent, const Edge *first, uint64_t seed, bool may_count,
                          Budget *budget, SweepSearch **search);
/* Makes whole sweeps for about `ticks`, or until the incumbent is settled. It anneals while
 * budget->used is low, and then polishes. Each new structure goes to the incumbent, with
 * its exact value if counts are quick enough, and else as a proposal. */
minstab_status sweeps_run(SweepSearch *search, Budget *budget, uint64_t ticks);
void sweeps_free(SweepSearch *search);

#endif
