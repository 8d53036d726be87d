/* The triangle program with no negative side, in rounds: iterate on a working set, prove a bound
 * from the floors, and exchange triangles and ranges. It serves any number of points. */
#ifndef STRUCTURES_TRIANGULATION_BOUNDS_LOCAL_PROGRAM_H
#define STRUCTURES_TRIANGULATION_BOUNDS_LOCAL_PROGRAM_H

#include "model/warm_start.h"
#include "structures/triangulation/bounds/pdhg.h"

/* Starts as {.incumbent, .warm_start, .budget}, and may have the next three. */
typedef struct {
    Incumbent *incumbent;
    WarmStart *warm_start;
    Budget *budget;
    int axis;    /* of its spots */
    bool pooled; /* it weighs a pool, not the family's orders */
    bool leads;  /* no other program has a better bound; the caller may change it between rounds */

    Arena arena;
    RangeRows rows;
    WorkingSet set;
    Pdhg pdhg;
    bool is_past_quick;
    Arena quick_arena;
    Fractional quick_edges;  /* behind the last quick bound, if another follows */
    int rounds, idle_rounds; /* the latter since the last gain */
    /* Real bounds: that of the last round, the best, and that at the last gain. */
    double latest, value, record;
    double radius;          /* of the trust region: how far a round may move the multipliers */
    bool may_split;         /* even splits have little more to give */
    uint64_t spent;         /* by all rounds */
    uint64_t pricing_ticks; /* of the last round */
} LocalProgram;

/* The first calls only prove quick bounds, and do not count as rounds. */
minstab_status local_program_round(LocalProgram *program);
bool local_program_has_stalled(const LocalProgram *program);
void local_program_close(LocalProgram *program);

#endif
