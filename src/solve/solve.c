/* minstab_solve: a first structure, the chosen method, and the final count. */
#include <string.h>

#include "kinds/kinds.h"
#include "solve/checkpoint.h"
#include "solve/race.h"
#include "solve/relaxation.h"

static bool method_rounds(minstab_method method) {
    return method == MINSTAB_METHOD_ROUNDING || method == MINSTAB_METHOD_ONE_SHOT;
}

/* The polynomial cases. A no comes without a certificate, so with one the prover goes on. */
static minstab_status try_decider(Run *run) {
    const Problem *problem = run->problem;

    Incumbent *incumbent = &run->incumbent;
    Decider decide = polynomial_decider(problem, incumbent->at_most);
    if (!decide || incumbent_settled(incumbent) || run->context->method == MINSTAB_METHOD_EXACT)
        return MINSTAB_OK;
    Budget budget = watch_budget(&run->watch);
    bool yes = false;
    minstab_status status = decide(problem, &budget, &yes, run->edges);
    if (status != MINSTAB_OK)
        return unless_stopped(status);
    if (yes) {
        Count count;
        TRY(run_count(run, &count));
        incumbent_offer(incumbent, run->edges, count.value, "decider");
    } else if (!incumbent->certify) {
        incumbent_prove(incumbent, &(Proof){.bound = incumbent->at_most + 1}, "decider");
    }
    return MINSTAB_OK;
}

static minstab_status store_fallback(Run *run) {
    memcpy(run->edges, run->fallback.edges, (size_t)run->problem->edge_count * sizeof(Edge));
    return run_store_counted(run);
}

static bool has_uncounted_hope(const Incumbent *incumbent) {
    return incumbent_outlook(incumbent) < incumbent_value(incumbent) &&
           !incumbent_settled(incumbent);
}

/* Counts the search's proposal, which then competes with the best structure. */
static minstab_status count_proposal(void *owner, bool *goes_on) {
    Run *run = owner;
    Incumbent *incumbent = &run->incumbent;
    *goes_on = false;
    if (!run->plan.counts_last || !has_uncounted_hope(incumbent))
        return MINSTAB_OK;
    double start = clock_seconds();
    Count count;
    incumbent_latest(incumbent, run->edges);
    TRY(run_count_plane(run, &count));
    incumbent_offer(incumbent, run->edges, count.value, "exact count");
    incumbent_propose(incumbent, run->edges, count, "exact count");
    plan_note_count(&run->plan, run->count_seconds);
    statistics_add_time(run->problem->statistics, PHASE_FINISH, start);
    *goes_on = plan_has_time_left(&run->plan) && !incumbent_settled(incumbent);
    return MINSTAB_OK;
}

static minstab_status store_latest(Run *run) {
    Incumbent *incumbent = &run->incumbent;
    if (method_rounds(run->result->method)) {
        incumbent_shed(incumbent);
        return run_store_counted(run);
    }
    if (has_uncounted_hope(incumbent) && !run->plan.counts_last) {
        Range heavy = incumbent_latest(incumbent, run->edges);
        incumbent_shed(incumbent);
        return run_store_estimated(run, heavy);
    }
    minstab_status status = count_proposal(run, &(bool){0});
    if (incumbent_value(incumbent) != NO_VALUE)
        status = run_without_memory(run, status, "the result is an earlier structure");
    TRY(status);
    incumbent_best(incumbent, run->edges);
    incumbent_shed(incumbent);
    return run_store_counted(run);
}

/* All of the solver's memory is freed first. */
static minstab_status finish(Run *run) {
    minstab_status status = store_latest(run);
    bool may_fall_back = run->fallback.edges && !method_rounds(run->result->method);
    if (may_fall_back && (status != MINSTAB_OK || run->fallback.count.value < run->result->value)) {
        TRY(run_without_memory(run, status, "the result is an earlier structure"));
        run->result->uncounted = false;
        status = store_fallback(run);
    }
    TRY(status);
    TRY(result_take_family(run->result, &run->problem->family));
    return run_store_bound(run);
}

static minstab_status race(Run *run, bool program_failed) {
    return race_run(&run->plan, &run->incumbent, program_failed, (RaceEnd){count_proposal, run});
}

static minstab_status check_options(minstab_context *context) {
    const char *cause = NULL;
    if (context->measure == MINSTAB_AVERAGE && context->certify)
        cause = "there are no certificates for the average measure";
    else if (context->measure == MINSTAB_AVERAGE && context->at_most >= 0)
        cause = "at-most needs the stabbing or the crossing measure";
    else if (context->measure == MINSTAB_AVERAGE && method_rounds(context->method))
        cause = "the rounding methods need the stabbing or the crossing measure";
    else if (context->start && method_rounds(context->method))
        cause = "the rounding methods return their own result, so they take no start";
    return cause ? context_fail(context, MINSTAB_ERROR_ARGUMENT, "%s", cause) : MINSTAB_OK;
}

/* The result then names the method that made it. */
static minstab_status search_instead_of_rounding(Run *run) {
    context_notice(run->context, NO_PROGRAM_NOTICE);
    run->arena.failed = false;
    run->result->method = MINSTAB_METHOD_SEARCH;
    run->result->lightest_fixed = -1;
    return race(run, true);
}

static minstab_status improve(Run *run) {
    if (method_rounds(run->result->method)) {
        incumbent_latest(&run->incumbent, run->edges);
        minstab_status status = run_rounding(run);
        if (status != MINSTAB_ERROR_MEMORY)
            return status;
        return search_instead_of_rounding(run);
    }
    TRY(run_without_memory(run, try_decider(run), "the question is left to the general method"));
    return race(run, false);
}

/* The methods for least length keep their best so far in run->edges. */
static minstab_status solve_average(Run *run) {
    Checkpoints checkpoints;
    checkpoints_start(&checkpoints, run);
    minstab_status status = run_average(run);
    checkpoints_stop(&checkpoints);
    if (status != MINSTAB_ERROR_MEMORY)
        return status;
    run->arena.failed = false;
    if (!run_is_structure(run, run->edges))
        return status;
    TRY(run_without_memory(run, status, "the result is the shortest so far, with no lower bound"));
    TRY(run_prefer_shorter_start(run));
    return run_store_length(run);
}

static minstab_status solve(Run *run) {
    TRY(check_options(run->context));
    if (run->context->measure == MINSTAB_AVERAGE)
        return solve_average(run);

    if (method_rounds(run->context->method))
        TRY(relaxation_check(run));
    Statistics *statistics = run->problem->statistics;
    double start = clock_seconds();
    TRY(run_begin(run));
    statistics_add_time(statistics, PHASE_FIRST_STRUCTURE, start);
    Checkpoints checkpoints;
    checkpoints_start(&checkpoints, run);
    minstab_status status = improve(run);
    checkpoints_stop(&checkpoints);
    TRY(status);
    start = clock_seconds();
    status = finish(run);
    statistics_add_time(statistics, PHASE_FINISH, start);
    return status;
}

minstab_status minstab_solve(minstab_context *context, const minstab_points *points,
                             minstab_structure structure, minstab_result **result) {
    return run_call(context, points, structure, RESULT_SOLVE, solve, result);
}
