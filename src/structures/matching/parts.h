/* What the files of this folder supply to the StructureKind. */
#ifndef STRUCTURES_MATCHING_PARTS_H
#define STRUCTURES_MATCHING_PARTS_H

#include "model/problem.h"

extern const struct MoveKind MATCHING_MOVES;
extern const struct OracleKind MATCHING_ORACLE;
extern const struct Formulation MATCHING_FORMULATION;
minstab_status matching_complete(const Problem *problem, const Edge *wanted, size_t count,
                                 Budget *budget, Edge *edges);
minstab_status matching_uncross(const Problem *problem, Edge *edges, Budget *budget);

#endif
