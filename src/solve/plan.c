#include "solve/plan.h"

#include <math.h>

#include "solve/relaxation.h"

/* What each thread after the first adds to the speed of a count. */
static const double FURTHER_THREAD_GAIN = 0.8;
/* For uncrossing, checking and storing the result. */
static const double FINISH_TICKS_PER_EDGE = 300;
/* Less work than this tells nothing of the machine's speed. */
static const double LEAST_TIMED_TICKS = 1e7;
/* Until the run's own work is timed. */
static const double USUAL_TICK_SECONDS = 2.5e-9;
/* The estimate of a count is cautious, and its ticks are quicker than those of the search. */
static const double COUNT_TICK_SHARE = 0.37;

/* Shares of the limit. A count that takes less than the first is quick, and one that takes less
 * than the second may be made once more than the result needs. One that takes more than the third
 * does not fit. */
static const double QUICK_COUNT_SHARE = 0.02, SPARE_COUNT_SHARE = 0.15, FITTING_COUNT_SHARE = 0.8;
/* A search resumes after a count if it gets this share of the limit. */
static const double RESUMING_SHARE = 0.08;

/* The search on the whole structure lists the heavy lines by a turn about every point. Beyond so
 * many points, or if a count takes so many ticks, samples of them serve it better. */
static const double MOST_LISTED_POINTS = 600, MOST_LISTED_COUNT_TICKS = 4e8;
/* For orders it tracks every range, and the bound guides it. Blocks are better once all threads'
 * copies together have more points than the second, if there are enough to share. */
static const double FEWEST_SHARED_POINTS = 30000, MOST_TRACKED_POINTS = 300000;

/* A greedy start among sketches takes so many ticks for each point; among coordinates it is no
 * slower than the cuts. It may take this share of the limit, and the memory for so many points. */
static const double SKETCHED_GREEDY_TICKS = 5000;
static const double GREEDY_SHARE = 0.5, MOST_GREEDY_POINTS = 3e6;

/* A search on blocks gains little from more ticks for each point than the second. With no more than
 * the first, the bound gets its least share. */
static const double SCARCE_TICKS = 4e4, AMPLE_TICKS = 2e5;
static const double THREADS_PER_BOUND_THREAD = 4;

/* A parameter that forces a choice is 0 or 1, and otherwise negative. */
static bool chosen(double parameter, bool automatic) {
    return parameter < 0 ? automatic : parameter > 0;
}

static bool is_timed(const RunPlan *plan) {
    return plan->watch->tick_limit == UINT64_MAX;
}

/* For each thread. */
static double limit_ticks(const RunPlan *plan) {
    return is_timed(plan) ? plan->limit / plan->seconds_per_tick : (double)plan->watch->tick_limit;
}

/* On each of the threads, in ticks of the search. */
static double count_work(const RunPlan *plan) {
    return COUNT_TICK_SHARE * (double)plan->count_ticks /
           (1 + FURTHER_THREAD_GAIN * (plan->watch->threads - 1));
}

static double count_share(const RunPlan *plan) {
    return count_work(plan) / limit_ticks(plan);
}

double plan_count_seconds(const RunPlan *plan) {
    return count_work(plan) * plan->seconds_per_tick;
}

static bool count_fits(const RunPlan *plan) {
    return plan_count_seconds(plan) <= FITTING_COUNT_SHARE * plan->limit;
}

static double end_seconds(const RunPlan *plan) {
    double finish = FINISH_TICKS_PER_EDGE * plan->seconds_per_tick * plan->problem->edge_count;
    return (plan->problem->plane ? finish : finish / 4) +
           (plan->counts_last && count_fits(plan) ? plan_count_seconds(plan) : 0);
}

static void set_deadline(RunPlan *plan) {
    watch_set_deadline(plan->watch, fmax(0, plan->limit - end_seconds(plan)));
}

static bool suits_blocks(const RunPlan *plan) {
    const Problem *problem = plan->problem;
    if (!problem->family.kind->pool)
        return problem->n > FEWEST_SHARED_POINTS &&
               (double)problem->n * plan->watch->threads > MOST_TRACKED_POINTS;
    if ((double)plan->count_ticks > MOST_LISTED_COUNT_TICKS)
        return true;
    return problem->n > MOST_LISTED_POINTS &&
           !(plan->branches && plan->watch->context->method == MINSTAB_METHOD_EXACT);
}

/* Greed makes a better start than the cuts, if there is time. Delaunay may be far worse. */
static bool suits_cuts(const RunPlan *plan) {
    const Problem *problem = plan->problem;
    double affordable = GREEDY_SHARE * limit_ticks(plan) * sqrt(plan->watch->threads);
    return problem->structure->reports_first || problem->n > MOST_GREEDY_POINTS ||
           (problem->family.kind->pool && SKETCHED_GREEDY_TICKS * problem->n > affordable);
}

static void choose_bound_share(RunPlan *plan) {
    const Parameters *parameters = &plan->problem->parameters;
    double plenty =
        (limit_ticks(plan) / plan->problem->n - SCARCE_TICKS) / (AMPLE_TICKS - SCARCE_TICKS);
    plan->bound_share = plan->in_blocks && plan->watch->threads < THREADS_PER_BOUND_THREAD
                            ? fmin(1, parameters->least_bound_share + fmax(0, plenty))
                            : 1;
    plan->bound_threads =
        plan->in_blocks ? (int)fmax(1, plan->watch->threads / THREADS_PER_BOUND_THREAD) : 1;
}

static void log_plan(const RunPlan *plan) {
    const Problem *problem = plan->problem;
    const Watch *watch = plan->watch;
    watch_note(watch, "start", "%s",
               plan->starts_by_cuts                ? "along the cuts of a partition"
               : problem->structure->reports_first ? "Delaunay"
                                                   : "greedy, in crossing distance");
    watch_note(watch, "search", "%s; threads: %d",
               plan->in_blocks ? "sweeps over blocks" : "the whole structure as one block",
               watch->threads);
    watch_note(watch, "count", "%s; about %.2g s each",
               !plan->counts_last   ? "estimated"
               : plan->counts_first ? "exact, from the start"
                                    : "exact, at the end",
               plan_count_seconds(plan));
    watch_note(watch, "bounds", "first-order%s, for up to %.0f%% of the limit; threads: %d",
               plan->branches ? ", then branch and cut" : "", 100 * plan->bound_share,
               plan->bound_threads);
}

void plan_open(RunPlan *plan, const Problem *problem, Watch *watch, double seconds,
               uint64_t ticks) {
    const minstab_context *context = watch->context;
    const Parameters *parameters = &problem->parameters;
    const FamilyKind *family = problem->family.kind;
    *plan = (RunPlan){
        .problem = problem,
        .watch = watch,
        .limit = watch_deadline(watch),
        .seconds_per_tick =
            (double)ticks < LEAST_TIMED_TICKS ? USUAL_TICK_SECONDS : seconds / (double)ticks,
        .count_ticks = problem_count_ticks(problem),
        .branches = context->method != MINSTAB_METHOD_SEARCH && problem->n <= MOST_LP_POINTS};
    plan->in_blocks =
        family->testing && problem->n > 2 && chosen(parameters->plan_blocks, suits_blocks(plan));
    plan->starts_by_cuts = plan->in_blocks && chosen(parameters->plan_cut_start, suits_cuts(plan));
    bool is_quick =
        !plan->in_blocks || !family->has_slow_counts ||
        chosen(parameters->plan_quick_count,
               count_share(plan) <= QUICK_COUNT_SHARE &&
                   (isfinite(limit_ticks(plan)) || context->count == MINSTAB_COUNT_EXACT));
    plan->counts_last = is_quick || context->count == MINSTAB_COUNT_EXACT;
    plan->counts_first = is_quick;
    plan->counts_rivals = is_quick || (plan->counts_last && count_share(plan) <= SPARE_COUNT_SHARE);
    plan->branches &= plan->counts_first;
    choose_bound_share(plan);
    set_deadline(plan);
    log_plan(plan);
    plan_warn(plan);
}

void plan_note_speed(RunPlan *plan, double seconds, uint64_t ticks) {
    if ((double)ticks < LEAST_TIMED_TICKS)
        return;
    plan->seconds_per_tick = seconds / (double)ticks;
    set_deadline(plan);
}

void plan_note_count(RunPlan *plan, double seconds) {
    double expected = plan_count_seconds(plan);
    plan->count_ticks = (uint64_t)(seconds / fmax(expected, 1e-9) * (double)plan->count_ticks);
    set_deadline(plan);
}

void plan_warn(RunPlan *plan) {
    if (plan->has_warned || !plan->counts_last || plan->counts_first || count_fits(plan))
        return;
    plan->has_warned = true;
    context_notice(
        plan->watch->context,
        "the exact count over all lines takes about %.0f s for %d points, which does not "
        "fit the time limit; it follows the search, unless --count estimate skips it",
        ceil(plan_count_seconds(plan)), plan->problem->n);
}

bool plan_has_time_left(const RunPlan *plan) {
    double left = watch_deadline(plan->watch) - watch_seconds(plan->watch);
    return is_timed(plan) && isfinite(left) && left > RESUMING_SHARE * plan->limit &&
           !watch_expired(plan->watch, 0);
}
