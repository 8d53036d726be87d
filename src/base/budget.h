/* How long loops learn that they must stop. Work is counted in ticks: an estimate of nanoseconds
 * made from operation counts alone, never from the clock, so that a work limit repeats exactly. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include "base/basics.h"

typedef struct Budget Budget;

/* Serves one thread. {0} never runs out. */
struct Budget {
    uint64_t spent, next_check;
    /* False stops the work for good. May run other work, and the user's callbacks. */
    bool (*check)(Budget *budget);
    void *owner;
    bool exhausted;
    int threads;    /* that the callee may keep busy, its own included; 0 counts as 1 */
    double counted; /* the share of a long exact count that is done, for the progress display */
    double used;    /* the share of its limit that is gone, for work that follows a schedule */
};

bool budget_check(Budget *budget);

/* Call at least every few milliseconds. On false, return MINSTAB_ERROR_STOPPED. */
static inline bool budget_spend(Budget *budget, uint64_t ticks) {
    budget->spent += ticks;
    return budget->spent < budget->next_check || budget_check(budget);
}

static inline minstab_status budget_charge(Budget *budget, uint64_t ticks) {
    return budget_spend(budget, ticks) ? MINSTAB_OK : MINSTAB_ERROR_STOPPED;
}

/* For work whose partial result is good enough. */
static inline minstab_status unless_stopped(minstab_status status) {
    return status == MINSTAB_ERROR_STOPPED ? MINSTAB_OK : status;
}

/* A monotonic clock. */
double clock_seconds(void);

#endif
