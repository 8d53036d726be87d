/* The search and the prover, side by side, until they meet or a limit is reached. */
#ifndef SOLVE_RACE_H
#define SOLVE_RACE_H

#include "solve/watch.h"

/* The board holds a structure. Reaching a limit is no error. */
minstab_status race_run(Watch *watch, Board *board);

/* The bounds that need no linear program, and then, with `branch`, the complete method. It returns
 * when it can do no more. */
minstab_status race_prove(Board *board, bool branch, Budget *budget);

#endif
