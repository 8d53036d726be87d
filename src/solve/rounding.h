/* The paper's two ways from a fractional optimum to a structure. */
#ifndef SOLVE_ROUNDING_H
#define SOLVE_ROUNDING_H

#include "solve/run.h"

/* Refuses a problem that is too large for the linear program. */
minstab_status rounding_check(Run *run);

/* Replaces the structure in run->edges, and puts the relaxation's bound on the board. */
minstab_status run_rounding(Run *run);

#endif
