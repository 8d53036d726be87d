/* One call of minstab_solve or minstab_bound. */
#ifndef SOLVE_RUN_H
#define SOLVE_RUN_H

#include "io/result.h"
#include "solve/plan.h"

/* A structure and its exact count. */
typedef struct {
    Edge *edges; /* NULL: none yet */
    Count count;
    bool is_plane; /* it has been uncrossed and checked */
} CountedEdges;

typedef struct {
    minstab_context *context;
    const minstab_points *points;
    Arena arena;
    const Problem *problem;
    Watch watch;
    RunPlan plan; /* of minstab_solve */
    Incumbent incumbent;
    Edge *edges; /* room for one structure */
    /* The best structure that was counted exactly beside the incumbent, and the latest count.
     * Neither count is repeated for the very same edges. */
    CountedEdges fallback, last_count;
    double count_seconds; /* of the latest count that was made afresh */
    bool provisional;     /* the result is a checkpoint, which the run can do without */
    minstab_result *result;
} Run;

/* Makes the problem, the incumbent and an empty result, does the work, and frees all but the
 * result. */
minstab_status run_call(minstab_context *context, const minstab_points *points,
                        minstab_structure structure, ResultKind kind,
                        minstab_status (*work)(Run *run), minstab_result **result);

/* Points run->result at a new, empty result, which the caller frees even after a failure. */
minstab_status run_new_result(Run *run, ResultKind kind);

void run_store_statistics(Run *run);

/* For work that no result can do without: it reports progress, and runs out only if the result is
 * provisional. */
Budget run_endless_budget(Run *run);

/* For work that the run can do without: turns a lack of memory into a notice. */
minstab_status run_without_memory(Run *run, minstab_status status, const char *consequence);

/* Fills run->edges with the structure's first. */
minstab_status run_first_structure(Run *run);
/* Fills run->edges with the context's start, which must be such a structure. */
minstab_status run_read_start(Run *run);
/* Replaces the structure in run->edges by the start, if there is one and it is shorter. */
minstab_status run_prefer_shorter_start(Run *run);
/* Are these edges such a structure, plane or not? False also if memory is short. */
bool run_is_structure(const Run *run, const Edge *edges);
/* The exact value of run->edges. */
minstab_status run_count(Run *run, Count *count);
/* A heavy line of run->edges, and its exact load. It turns about the points of `heavy`, or about a
 * few others if that is of the kind LINE_NONE. */
minstab_status run_estimate(Run *run, Range heavy, Count *count);
/* The count of these very edges, if it is known; else NULL. */
const CountedEdges *run_known_count(const Run *run);
/* Uncrosses run->edges, checks them, and counts them. */
minstab_status run_count_plane(Run *run, Count *count);
/* Copies the latest count and its edges. */
minstab_status run_keep_count(Run *run, CountedEdges *counted);
/* The heaviest line for the query's edges, weights and pivots. */
minstab_status run_heaviest_line(Run *run, HeavyQuery query, Budget *budget, LoadedLine *heaviest);

/* Makes the plan, and gives the incumbent a first structure. */
minstab_status run_begin(Run *run);

/* Puts edges into the result, in file numbers and in rising order. `weights` may be NULL. */
minstab_status run_store_edges(Run *run, const Edge *edges, const double *weights, size_t count);
/* Uncrosses run->edges, checks them, and stores them with their triangles. */
minstab_status run_store_structure(Run *run);
/* Likewise, with their length, for which no bound is known. */
minstab_status run_store_length(Run *run);
/* Likewise, and counts their value afresh. */
minstab_status run_store_counted(Run *run);
/* Likewise, with only the load of a line near `heavy`: see run_estimate. */
minstab_status run_store_estimated(Run *run, Range heavy);
/* Likewise for a plane structure that was counted before. */
minstab_status run_store_known(Run *run, const CountedEdges *counted);
/* After the value: the bound, the status and the answer. Moves the incumbent's proof to the result.
 */
minstab_status run_store_bound(Run *run);

/* Fills run->edges with a structure of least length, and the result with its length and bound. */
minstab_status run_average(Run *run);

#endif
