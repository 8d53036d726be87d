/* One call of minstab_solve or minstab_bound. */
#ifndef SOLVE_RUN_H
#define SOLVE_RUN_H

#include "io/result.h"
#include "solve/watch.h"

/* The latest exact count, which is not repeated for the very same edges. */
typedef struct {
    Edge *edges;
    Count count;
    uint64_t ticks; /* about those of all threads */
} Tally;

typedef struct {
    minstab_context *context;
    const minstab_points *points;
    Arena arena;
    const Problem *problem;
    Watch watch;
    Board board;
    Edge *edges; /* room for one structure */
    /* While the board holds estimates: the best structure that was counted exactly, if any. */
    Edge *fallback;
    int64_t fallback_value;
    Tally last_count;
    minstab_result *result;
} Run;

/* Makes the problem, the board and an empty result, does the work, and frees all but the result. */
minstab_status run_call(minstab_context *context, const minstab_points *points,
                        minstab_structure structure, ResultKind kind,
                        minstab_status (*work)(Run *run), minstab_result **result);

/* For work that no result can do without: it reports progress, and never runs out. */
Budget run_endless_budget(Run *run);

/* Fills run->edges with the Delaunay triangulation, or with a short matching or tree. */
minstab_status run_first_structure(Run *run);
/* Fills run->edges with the context's start, which must be such a structure. */
minstab_status run_read_start(Run *run);
/* The exact value of run->edges. */
minstab_status run_count(Run *run, Count *count);
/* The heaviest line for the query's edges, weights and pivots. */
minstab_status run_heaviest_line(Run *run, HeavyQuery query, LoadedLine *heaviest);

/* Keeps time for the end of the run, and puts a first structure on the board and in run->edges. */
minstab_status run_begin(Run *run);

/* Puts edges into the result, in file numbers and in rising order. `weights` may be NULL. */
minstab_status run_store_edges(Run *run, const Edge *edges, const double *weights, size_t count);
/* Uncrosses run->edges, checks them, and stores them with their triangles. */
minstab_status run_store_structure(Run *run);
/* Likewise, and counts their value afresh. */
minstab_status run_store_counted(Run *run);
/* After the value: the board's bound, the status, the answer and the certificate. */
minstab_status run_store_bound(Run *run);

/* Fills run->edges with a structure of least length, and the result with its length and bound. */
minstab_status run_average(Run *run);

#endif
