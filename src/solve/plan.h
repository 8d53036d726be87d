/* The one place that chooses how a run goes: how it searches, when it counts, and what the bound
 * gets. It also owns the time of the last count. Only a limit in seconds makes a choice depend on
 * the clock, so a work limit repeats exactly. */
#ifndef SOLVE_PLAN_H
#define SOLVE_PLAN_H

#include "solve/watch.h"

typedef struct {
    const Problem *problem;
    Watch *watch;
    double limit;            /* in seconds, before time is kept for the end; may be infinite */
    double seconds_per_tick; /* on this machine, as far as it is measured */
    uint64_t count_ticks;    /* of one exact count, on all threads together */

    bool in_blocks;      /* the search sweeps over blocks, on all threads together */
    bool starts_by_cuts; /* see StructureKind.start */
    bool counts_first;   /* each first structure is counted exactly */
    bool counts_rivals;  /* a start is, and a structure whose value the result reports */
    bool counts_last;    /* the result is; false only under --count estimate */
    bool branches;       /* linear programs and branching follow the first-order bound */
    /* Unless NULL, the search on blocks starts from this structure, though it is not the best. */
    const Edge *search_start;
    int bound_threads;
    double bound_share; /* of the limit, after which the bound leaves its threads to the search */
    bool has_warned;    /* that the count does not fit */
} RunPlan;

/* Makes the choices, logs them, and sets the watch's deadline. The run's work so far has taken so
 * many seconds and ticks. */
void plan_open(RunPlan *plan, const Problem *problem, Watch *watch, double seconds, uint64_t ticks);

/* Takes the speed of some work on one thread into account, and sets the deadline anew. Only one
 * thread at a time may call these two. */
void plan_note_speed(RunPlan *plan, double seconds, uint64_t ticks);
/* Likewise for the time that a count has taken. */
void plan_note_count(RunPlan *plan, double seconds);
/* For the calling thread: gives notice, once, if the count will outlast the limit. */
void plan_warn(RunPlan *plan);

double plan_count_seconds(const RunPlan *plan);
/* After a count: is there time to search on, and to count again? */
bool plan_has_time_left(const RunPlan *plan);

#endif
