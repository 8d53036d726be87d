/* One step's multipliers, on a case whose edges and triangles are listed. */
#ifndef CERTIFICATE_JUDGE_H
#define CERTIFICATE_JUDGE_H

#include "certificate/columns.h"

/* Room that the steps share, and the step at hand. */
typedef struct {
    Columns *columns;
    int128 *costs;      /* by edge */
    int128 *side_costs; /* by side of an edge; 0 between steps */
    int32_t *order, *spare, *sets;
    IntArray tree, sides;
    int128 slack;
} Judge;

/* For columns that are complete. */
minstab_status judge_new(Columns *columns, Judge *judge);
/* Finds whether the multipliers refute the case. If not, drops what the slack cannot pay for. */
minstab_status judge_step(Judge *judge, const Costs *costs, const SideTermArray *sides,
                          bool *refuted);

#endif
