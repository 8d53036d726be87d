/* Multiplicative weights with momentum. Each step asks the oracle for the cheapest structure under
 * the lines' shares, and moves weight to the lines that it loads most. */
#ifndef LAGRANGIAN_ASCENT_H
#define LAGRANGIAN_ASCENT_H

#include "lagrangian/proofs.h"
#include "model/warm_start.h"

enum {
    FIRST_NEIGHBOURS = 6 /* of each point, among the first candidates */
};

/* What a round of steps has found. Loads include the lines' excess under k. */
typedef struct {
    Arena arena;
    int32_t steps;
    double *shares, *loads; /* their means, by range */
    double value;           /* of the mean shares, among the candidates */
    double step_value;      /* the mean of the steps' values */
    double top_load;        /* infinite if a step has left points unmatched */
} AscentRound;

typedef struct {
    int32_t uses;      /* in this round */
    int32_t last_step; /* that used it */
} EdgeUsage;

typedef struct {
    Arena arena;
    Incumbent *incumbent;
    Budget *budget;
    WarmStart *warm_start;
    bool warms; /* the warm start wants multipliers */
    Oracle oracle;
    RangeMultipliers multipliers;
    AscentRound round;
    ARRAY(EdgeUsage) usage; /* by candidate */
    int64_t k;              /* the limit that it tries to refute */
    double best;            /* the best value under it */
    double rate;            /* a share grows by about rate * (load - value) / value in a step */
    int32_t steps;
    uint64_t priced_at, pricing_ticks; /* when the last pricing ended, and what it took */
} Ascent;

/* Makes the cheapest edges under the present shares the candidates, and proves a bound from the
 * floors under all other edges. */
minstab_status ascent_start(Ascent *ascent);

/* Frees the oracle until that is called again. */
void ascent_drop_candidates(Ascent *ascent);

/* Takes so many steps, or fewer if the incumbent is settled, and with `proves` proves what it can.
 */
minstab_status ascent_round(Ascent *ascent, int32_t steps, bool proves);

/* Sets the warm start's fraction to the mean of the round's structures. */
minstab_status ascent_average(Ascent *ascent);

/* Forgets the candidates that have long been idle.  */
minstab_status ascent_forget(Ascent *ascent);

void ascent_close(Ascent *ascent);

#endif
