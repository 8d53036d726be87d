/* Branch, cut and price on the question "is there a structure of value at most k?". */
#ifndef PROGRAM_BRANCH_H
#define PROGRAM_BRANCH_H

#include "program/program.h"

/* Goes on until the board is settled. The board holds a structure. Gives MINSTAB_ERROR_LIMIT for a
 * triangulation with too many empty triangles. */
minstab_status branch_and_cut(Board *board, const RootAdvice *advice, Budget *budget);

#endif
