/* The start of a run: how its counts fit the time limit, and its first structure. */
#include <math.h>

#include "base/machine.h"
#include "lagrangian/separation.h"
#include "ranges/orders/orders.h"
#include "solve/run.h"

enum {
    ESTIMATE_PIVOTS = 4
};

/* A count that takes longer than this is not repeated during the search. */
static const double SLOW_COUNT_SECONDS = 0.4;
/* The search levels the loads, and then a count can skip fewer lines: a quick one takes about so
 * many times as long, but seldom more than this. */
static const double LEVELLED_COUNT_FACTOR = 8, LEVELLED_COUNT_SECONDS = 0.6;
/* It is done for a second structure only if it takes less than this share of the time limit. */
static const double SPARE_COUNT_SHARE = 0.45;
/* The search gets this share of the limit even if the final count does not fit. */
static const double LEAST_SEARCH_SHARE = 0.05;
/* What each thread after the first adds to the speed of a count. */
static const double FURTHER_THREAD_GAIN = 0.5;
/* For uncrossing, checking and storing the result. */
static const double FINISH_SECONDS_PER_EDGE = 1e-6;

/* However short the limit, the first structure gets so long. */
static const double LEAST_FIRST_SECONDS = 0.15;

/* The first count is left alone for so long, and for so many times its estimate. */
static const double TRIAL_SECONDS = 0.05, TRIAL_ESTIMATES = 2;
/* A pivot takes about 30 ns for each point and edge. Far more means that doubles cannot order the
 * points, and then a count is little quicker than a turn about every point. */
static const double SLOW_PIVOT_SECONDS_PER_ITEM = 300e-9;

typedef struct {
    Run *run;
    double limit;        /* the time limit, before time is kept for the end */
    double count_work;   /* the seconds that a count is expected to take on one thread */
    double pivots_work;  /* likewise for a turn about every point; 0 until it is measured */
    double count_began;  /* by work_seconds */
    bool spare, noticed; /* there is time for a count besides the final one; not even for that */
} CountPlan;

/* A clock for work on the calling thread. Ticks are only a rough one where coordinates are wide,
 * but a work limit must repeat exactly. */
static double work_seconds(const Run *run, uint64_t ticks) {
    return run->context->work_limit > 0 ? 1e-9 * (double)ticks : thread_seconds();
}

/* Chooses between exact values and estimates, and keeps time for the end. */
static void plan_counts(CountPlan *plan, double count_work) {
    Run *run = plan->run;
    const Problem *problem = run->problem;
    double limit = plan->limit;
    double seconds = count_work / (1 + FURTHER_THREAD_GAIN * (run->watch.threads - 1));
    plan->count_work = count_work;
    plan->spare = seconds < SPARE_COUNT_SHARE * limit;
    run->count_seconds = seconds;
    /* Only an exact value can answer a question, or end a run that has no limit. */
    bool needs_values =
        plan->spare && (run->incumbent.at_most >= 0 || watch_is_unlimited(&run->watch));
    run->incumbent.estimates =
        problem->family.kind->has_slow_counts && count_work > SLOW_COUNT_SECONDS && !needs_values;
    if (run->incumbent.estimates && seconds > limit && !plan->noticed && !run->last_count.edges) {
        plan->noticed = true;
        context_notice(run->context,
                       "counting over all lines takes about %.0f s for %d points, which is more "
                       "than the time limit; the run ends after one count",
                       ceil(seconds), problem->n);
    }
    if (isfinite(limit))
        run->watch.deadline = MAX(LEAST_SEARCH_SHARE * limit,
                                  limit - seconds - FINISH_SECONDS_PER_EDGE * problem->edge_count);
}

/* The heaviest line about a few pivots. Also measures plan->pivots_work. */
static minstab_status estimate_value(CountPlan *plan, int64_t *value) {
    Run *run = plan->run;
    const Problem *problem = run->problem;
    int32_t pivots[ESTIMATE_PIVOTS];
    for (int i = 0; i < ESTIMATE_PIVOTS; i++)
        pivots[i] = (int32_t)((2 * i + 1) * (int64_t)problem->n / (2 * (int64_t)ESTIMATE_PIVOTS));
    HeavyQuery query = {.edges = run->edges,
                        .count = (size_t)problem->edge_count,
                        .pivots = pivots,
                        .pivot_count = ESTIMATE_PIVOTS};
    LoadedLine heaviest;
    Budget budget = run_endless_budget(run);
    double began = work_seconds(run, 0);
    TRY(run_heaviest_line(run, query, &budget, &heaviest));
    plan->pivots_work = (work_seconds(run, budget.spent) - began) / ESTIMATE_PIVOTS * problem->n;
    *value = (int64_t)heaviest.load;
    return MINSTAB_OK;
}

static minstab_status exact_value(Run *run, int64_t *value) {
    Count count;
    TRY(run_count(run, &count));
    *value = count.value;
    return MINSTAB_OK;
}

/* Points at very different scales can make a count far slower than their number says. One that
 * overruns is judged by its progress and by a few pivots, and is dropped if it is a slow one. */
static bool check_trial(Budget *budget) {
    CountPlan *plan = budget->owner;
    Run *run = plan->run;
    watch_report(&run->watch, budget);
    double spent = work_seconds(run, budget->spent) - plan->count_began;
    /* Past the middle, finishing costs less than counting again. */
    if (spent < MAX(TRIAL_SECONDS, TRIAL_ESTIMATES * plan->count_work) || budget->counted > 0.5)
        return true;
    if (plan->pivots_work == 0 && estimate_value(plan, &(int64_t){0}) != MINSTAB_OK)
        return true;
    double expected = MAX(spent * budget->threads, plan->pivots_work);
    if (budget->counted > 0)
        expected = MIN(expected, spent * budget->threads / budget->counted);
    plan_counts(plan, expected);
    return !run->incumbent.estimates;
}

/* Stops if the incumbent turns to estimates meanwhile. */
static minstab_status try_count(CountPlan *plan, int64_t *value) {
    Run *run = plan->run;
    if (!run->problem->family.kind->has_slow_counts)
        return exact_value(run, value);
    Budget budget = {.check = check_trial, .owner = plan, .threads = run->watch.threads};
    Count count;
    plan->count_began = work_seconds(run, 0);
    TRY(run_count_within(run, &budget, &count));
    *value = count.value;
    return MINSTAB_OK;
}

/* In the incumbent's terms. */
static minstab_status evaluate(CountPlan *plan, int64_t *value) {
    Run *run = plan->run;
    const Problem *problem = run->problem;
    if (!run->incumbent.estimates) {
        TRY(unless_stopped(try_count(plan, value)));
        return run->incumbent.estimates ? estimate_value(plan, value) : MINSTAB_OK;
    }
    TRY(estimate_value(plan, value));
    double items = (double)problem->n * (problem->n + problem->edge_count);
    if (plan->pivots_work > MAX(SLOW_PIVOT_SECONDS_PER_ITEM * items, plan->count_work))
        plan_counts(plan, plan->pivots_work);
    return MINSTAB_OK;
}

static minstab_status keep_as_fallback(Run *run, int64_t *value) {
    TRY(exact_value(run, value));
    if (run->fallback.edges && run->fallback.count.value <= *value)
        return MINSTAB_OK;
    return run_keep_count(run, &run->fallback);
}

/* Leaves the better of the start and the first structure in run->edges, and its value in *value.
 * A start of long edges must not be the result, as it is slow to uncross. */
static minstab_status weigh_start(CountPlan *plan, Edge *start, int64_t *value) {
    Run *run = plan->run;
    Edge *first = run->edges;
    bool estimates = run->incumbent.estimates;
    int64_t start_value = 0;
    run->edges = start;
    TRY(estimates ? estimate_value(plan, &start_value) : exact_value(run, &start_value));
    if (start_value > *value) {
        run->edges = first;
        return MINSTAB_OK;
    }
    *value = start_value;
    return estimates && plan->spare ? keep_as_fallback(run, &(int64_t){0}) : MINSTAB_OK;
}

static bool check_first_structure(Budget *budget) {
    Run *run = budget->owner;
    watch_report(&run->watch, budget);
    double seconds = watch_seconds(&run->watch);
    /* Unless it is only estimated, it is counted before the deadline. */
    double due = run->watch.deadline - (run->incumbent.estimates ? 0 : run->count_seconds);
    return seconds < LEAST_FIRST_SECONDS || (seconds < due && !watch_expired(&run->watch, 0));
}

/* The embedding of a pool can take long: with many points, or with very wide coordinates. If time
 * runs out, the orders stand in for it. */
static minstab_status first_structure_in_time(Run *run) {
    Problem problem = *run->problem;
    Budget budget = {.check = check_first_structure, .owner = run, .threads = run->watch.threads};
    minstab_status status = problem.structure->complete(&problem, NULL, 0, &budget, run->edges);
    if (status != MINSTAB_ERROR_STOPPED)
        return status;
    FamilyKind by_orders = *problem.family.kind;
    by_orders.embed = AXIS_LINES.embed;
    problem.family.kind = &by_orders;
    budget = run_endless_budget(run);
    return problem.structure->complete(&problem, NULL, 0, &budget, run->edges);
}

static minstab_status first_structure(Run *run) {
    const Problem *problem = run->problem;
    if (!separator_has_pool(problem))
        return run_first_structure(run);
    /* Of the others, the first structure needs no embedding. */
    bool is_greedy = problem->structure->acyclic;
    return is_greedy && problem->family.orders.count > 0 ? first_structure_in_time(run)
                                                         : run_first_structure(run);
}

minstab_status run_begin(Run *run) {
    const Problem *problem = run->problem;
    size_t count = (size_t)problem->edge_count;
    CountPlan plan = {.run = run, .limit = run->watch.deadline};
    plan_counts(&plan, 1e-9 * (double)problem_count_ticks(problem));
    Edge *start = NULL;
    if (run->context->start) {
        TRY(run_read_start(run));
        start = arena_copy(&run->arena, run->edges, count, sizeof *start);
        TRY(arena_status(&run->arena));
    }
    int64_t value = 0;
    TRY(first_structure(run));
    TRY(evaluate(&plan, &value));
    if (problem->structure->reports_first && !run->incumbent.estimates)
        run->result->delaunay_value = value;
    else if (problem->structure->reports_first && plan.spare)
        TRY(keep_as_fallback(run, &run->result->delaunay_value));
    if (start)
        TRY(weigh_start(&plan, start, &value));
    incumbent_offer(&run->incumbent, run->edges, value,
                    run->edges == start ? "start" : "first structure");
    double count_work = 1e-9 * (double)run->last_count.ticks;
    if (problem->family.kind->has_slow_counts)
        count_work =
            MAX(count_work, MIN(LEVELLED_COUNT_FACTOR * count_work, LEVELLED_COUNT_SECONDS));
    if (run->incumbent.estimates || count_work <= plan.count_work)
        return MINSTAB_OK;
    plan_counts(&plan, count_work);
    return run->incumbent.estimates ? keep_as_fallback(run, &value) : MINSTAB_OK;
}
