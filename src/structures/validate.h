/* Checks that edges form the problem's structure, in O(n log n). */
#ifndef STRUCTURES_VALIDATE_H
#define STRUCTURES_VALIDATE_H

#include "structures/problem.h"

enum {
    FAULT_SIZE = 200
};

/* The ends are points of the problem. With `plane`, and always for a triangulation, edges may meet
 * only at shared ends. On MINSTAB_ERROR_REJECTED, `fault` says why, in file numbers. */
minstab_status validate_structure(const Problem *problem, const Edge *edges, size_t count,
                                  bool plane, char fault[FAULT_SIZE]);

#endif
