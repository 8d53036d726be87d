/* Multiplicative weights with momentum. Each step asks the oracle for the cheapest structure under
 * the lines' shares, and moves weight to the lines that it loads most. */
#ifndef BOUNDS_LAGRANGIAN_ASCENT_H
#define BOUNDS_LAGRANGIAN_ASCENT_H

#include "bounds/lagrangian/proofs.h"
#include "bounds/root_bound.h"

/* What a round of steps has found. Loads include the lines' excess under k. */
typedef struct {
    Arena arena;
    int32_t steps;
    double *shares, *loads; /* their means, by line */
    double value;           /* of the mean shares, among the candidates */
    double step_value;      /* the mean of the steps' values */
    double top_load;        /* infinite if a step has left points unmatched */
} Round;

typedef struct {
    int32_t uses;      /* in this round */
    int32_t last_step; /* that used it */
} Usage;

typedef struct {
    Arena arena;
    Board *board;
    Budget *budget;
    RootAdvice *advice;
    bool advises; /* the advice wants multipliers */
    Oracle oracle;
    Weighing weighing;
    Round round;
    ARRAY(Usage) usage; /* by candidate */
    int64_t k;          /* the limit that it tries to refute */
    double best;        /* the best value under it */
    double rate;        /* a share grows by about rate * (load - value) / value in a step */
    int32_t steps;
    uint64_t priced_at, pricing_ticks; /* when the last pricing ended, and what it took */
} Ascent;

/* Takes so many steps, or fewer if the board is settled, and proves what it can. */
minstab_status ascent_round(Ascent *ascent, int32_t steps);

/* Sets the advice's fraction to the mean of the round's structures. */
minstab_status ascent_average(Ascent *ascent);

/* Forgets the candidates that have long been idle. A pool must then be opened anew. */
minstab_status ascent_forget(Ascent *ascent);

void ascent_close(Ascent *ascent);

#endif
