/* Makes a matching or a spanning tree plane, raising the load of no line. */
#ifndef STRUCTURES_UNCROSS_H
#define STRUCTURES_UNCROSS_H

#include "structures/problem.h"

/* If it is stopped, the edges are still such a structure, and no worse. */
minstab_status uncross(const Problem *problem, Edge *edges, Budget *budget);

#endif
