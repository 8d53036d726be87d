/* A program before any branching: its optimum, and the bound that its duals prove. */
#ifndef PROGRAM_ROOT_H
#define PROGRAM_ROOT_H

#include "program/program.h"

/* Lighter edges are the LP solver's noise. */
#define LEAST_SUPPORT_WEIGHT 1e-7

/* Least excess, with ties broken by length, which keeps the solution from wandering. */
Objective root_objective(const Program *program);

/* Raises the penalty until no limit is breached. */
minstab_status root_optimise_for(Program *program, Objective objective, Goal goal, bool primal);
/* Minimises the excess alone. */
minstab_status root_optimise(Program *program, Goal goal);

/* Solves the relaxation, and raises the board's bound. With parity the limits depend on k, so k
 * rises to the first that is not refuted. */
minstab_status root_solve(Program *program, Board *board, Goal goal);

/* Among the optimal solutions, moves to one of least length. A triangulation stays: its fractional
 * edges cross anyway, and pricing triangles under a new objective is slow. */
minstab_status root_shorten(Program *program);
/* After that: drops the edges that cross or run over a point, where that costs no length. */
minstab_status root_make_plane(Program *program);

#endif
