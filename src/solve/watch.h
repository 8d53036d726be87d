/* The clock, the limits, cancellation and the progress callback of one public call. */
#ifndef SOLVE_WATCH_H
#define SOLVE_WATCH_H

#include "base/context.h"
#include "model/incumbent.h"

typedef struct {
    minstab_context *context;
    double start, next_report;
    double deadline;     /* see watch_deadline */
    uint64_t tick_limit; /* for each thread */
    int threads;         /* the context's, as far as they fit in memory */
    bool cancellable;
    Incumbent *incumbent;         /* what the progress reports show; may be NULL */
    void (*on_poll)(void *owner); /* may be NULL */
    void *poll_owner;
} Watch;

/* Starts the clock, with the context's time and work limits if `limited`. */
Watch watch_start(minstab_context *context, bool limited);
double watch_seconds(const Watch *watch);
/* Seconds after the start; it may be infinite. Any thread may read it while one sets it. */
double watch_deadline(const Watch *watch);
void watch_set_deadline(Watch *watch, double seconds);
/* Uses up a cancellation, and returns the seconds since the start. */
double watch_end(const Watch *watch);

/* A budget for the calling thread, with all of the threads. */
Budget watch_budget(Watch *watch);

bool watch_is_unlimited(const Watch *watch);
/* For any thread: is a limit reached, or the call cancelled? */
bool watch_expired(const Watch *watch, uint64_t ticks);
/* For the calling thread: logs the new values and bounds. */
void watch_log(const Watch *watch);
/* Likewise for a line of the plan. */
void watch_note(const Watch *watch, const char *subject, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Likewise, and reports progress if it is time. */
void watch_report(Watch *watch, const Budget *budget);
/* Likewise, and calls on_poll. For the solver's own work, not for a count that on_poll may need. */
void watch_poll(Watch *watch, const Budget *budget);

#endif
