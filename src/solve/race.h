/* The search and the prover, side by side, until they meet or a limit is reached. */
#ifndef SOLVE_RACE_H
#define SOLVE_RACE_H

#include "solve/plan.h"

/* What the calling thread does when a search on blocks has reached the deadline. If it sets
 * `goes_on`, it has moved the deadline, and the search resumes. */
typedef struct {
    minstab_status (*conclude)(void *owner, bool *goes_on);
    void *owner;
} RaceEnd;

/* The incumbent holds a structure or a proposal. Reaching a limit is no error, and a lack of memory
 * gives a notice. `program_failed` says that a linear program has lacked memory already. */
minstab_status race_run(RunPlan *plan, Incumbent *incumbent, bool program_failed, RaceEnd end);

#endif
