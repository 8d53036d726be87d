/* minstab_solve: a first structure, the chosen method, and the final count. */
#include <math.h>

#include "solve/deciders.h"
#include "solve/race.h"
#include "solve/relaxation.h"

enum {
    ESTIMATE_PIVOTS = 4
};

/* A count that takes longer than this is not repeated during the search. */
static const double SLOW_COUNT_SECONDS = 0.4;
/* It is done for a second structure only if it takes less than this share of the time limit. */
static const double SPARE_COUNT_SHARE = 0.25;
/* The search gets this share of the limit even if the final count does not fit. */
static const double LEAST_SEARCH_SHARE = 0.05;
/* For uncrossing, checking and storing the result. */
static const double FINISH_SECONDS_PER_EDGE = 1e-6;

/* The best structure that was counted exactly, while the board holds estimates. */
typedef struct {
    Edge *edges;
    int64_t value;
} Fallback;

static minstab_status estimate_value(Run *run, int64_t *value) {
    const Problem *problem = run->problem;
    int32_t pivots[ESTIMATE_PIVOTS];
    for (int i = 0; i < ESTIMATE_PIVOTS; i++)
        pivots[i] = (int32_t)((2 * i + 1) * (int64_t)problem->n / (2 * (int64_t)ESTIMATE_PIVOTS));
    HeavyQuery query = {.edges = run->edges,
                        .count = (size_t)problem->edge_count,
                        .parity_k = -1,
                        .pivots = pivots,
                        .pivot_count = ESTIMATE_PIVOTS,
                        .per_pivot = 1};
    LoadedLineArray found = {0};
    Budget budget = run_endless_budget(run);
    TRY(family_heavy_lines(&problem->family, &query, &budget, &run->arena, &found));
    *value = 0;
    for (size_t i = 0; i < found.count; i++)
        *value = MAX(*value, (int64_t)found.items[i].load);
    return MINSTAB_OK;
}

/* Offers run->edges to the board. `value` is set only if it is exact. */
static minstab_status offer_first(Run *run, bool exactly, Fallback *fallback, int64_t *value) {
    Count count = {0};
    if (!exactly) {
        TRY(estimate_value(run, &count.value));
        board_offer(&run->board, run->edges, count.value);
        return MINSTAB_OK;
    }
    TRY(run_count(run, &count));
    *value = count.value;
    if (count.value >= fallback->value)
        return MINSTAB_OK;
    board_offer(&run->board, run->edges, count.value);
    fallback->value = count.value;
    if (run->board.estimates)
        fallback->edges = arena_copy(&run->arena, run->edges, (size_t)run->problem->edge_count,
                                     sizeof *run->edges);
    return arena_status(&run->arena);
}

static bool method_rounds(const minstab_context *context) {
    return context->method == MINSTAB_METHOD_ROUNDING || context->method == MINSTAB_METHOD_ONE_SHOT;
}

/* Chooses between exact values and estimates, and keeps time for the end. Returns whether there is
 * time for a count besides the final one. */
static bool plan_counts(Run *run) {
    const Problem *problem = run->problem;
    Watch *watch = &run->watch;
    double one_thread = 1e-9 * (double)family_count_ticks(&problem->family, problem->edge_count);
    double seconds = one_thread / run->context->threads, limit = watch->deadline;
    bool spare = seconds < SPARE_COUNT_SHARE * limit;
    /* Only an exact value can answer a question, or end a run that has no limit. */
    bool needs_values =
        spare && (run->board.at_most >= 0 || (isinf(limit) && run->context->work_limit == 0));
    run->board.estimates =
        !problem->family.axis && one_thread > SLOW_COUNT_SECONDS && !needs_values;
    if (run->board.estimates && seconds > limit)
        context_notice(run->context,
                       "counting over all lines takes about %.0f s for %d points, which is more "
                       "than the time limit; the run ends after one count",
                       ceil(seconds), problem->n);
    if (isfinite(limit))
        watch->deadline = MAX(LEAST_SEARCH_SHARE * limit,
                              limit - seconds - FINISH_SECONDS_PER_EDGE * problem->edge_count);
    return spare || !run->board.estimates;
}

static minstab_status begin(Run *run, Fallback *fallback) {
    bool spare = plan_counts(run), given = run->context->start != NULL;
    bool triangulation = run->problem->structure == MINSTAB_TRIANGULATION;
    int64_t value = 0;
    if (given) {
        TRY(run_read_start(run));
        TRY(offer_first(run, spare, fallback, &value));
    }
    if (given && (run->board.estimates || !triangulation))
        return MINSTAB_OK;
    TRY(run_first_structure(run));
    if (triangulation)
        return offer_first(run, spare, fallback, &run->result->delaunay_value);
    return offer_first(run, !run->board.estimates, fallback, &value);
}

/* The two polynomial cases. A no comes without a certificate, so with one the prover goes on. */
static minstab_status try_decider(Run *run) {
    const Problem *problem = run->problem;
    const Family *family = &problem->family;
    Board *board = &run->board;
    if (board->at_most != 2 || family->crossing || board_settled(board) ||
        problem->structure != (family->axis ? MINSTAB_TREE : MINSTAB_MATCHING) ||
        run->context->method == MINSTAB_METHOD_EXACT)
        return MINSTAB_OK;
    Budget budget = watch_budget(&run->watch);
    bool yes = false;
    minstab_status status = family->axis
                                ? decide_axis_tree(problem, &budget, &yes, run->edges)
                                : decide_general_matching(problem, &budget, &yes, run->edges);
    if (status != MINSTAB_OK)
        return unless_stopped(status);
    if (yes) {
        Count count;
        TRY(run_count(run, &count));
        board->estimates = false;
        board_offer(board, run->edges, count.value);
    } else if (!board->certify) {
        board_prove(board, &(Proof){.bound = board->at_most + 1});
    }
    return MINSTAB_OK;
}

static minstab_status finish(Run *run, const Fallback *fallback) {
    TRY(run_store_counted(run));
    if (fallback->edges && fallback->value < run->result->value && !method_rounds(run->context)) {
        run->edges = fallback->edges;
        TRY(run_store_counted(run));
    }
    return run_store_bound(run);
}

static minstab_status check_options(minstab_context *context) {
    const char *cause = NULL;
    if (context->measure == MINSTAB_AVERAGE && context->certify)
        cause = "there are no certificates for the average measure";
    else if (context->measure == MINSTAB_AVERAGE && context->at_most >= 0)
        cause = "at-most needs the stabbing or the crossing measure";
    else if (context->measure == MINSTAB_AVERAGE && method_rounds(context))
        cause = "the rounding methods need the stabbing or the crossing measure";
    else if (context->start && method_rounds(context))
        cause = "the rounding methods return their own result, so they take no start";
    return cause ? context_fail(context, MINSTAB_ERROR_ARGUMENT, "%s", cause) : MINSTAB_OK;
}

static minstab_status solve(Run *run) {
    TRY(check_options(run->context));
    if (run->context->measure == MINSTAB_AVERAGE)
        return run_average(run);
    Fallback fallback = {NULL, NO_VALUE};
    if (method_rounds(run->context)) {
        TRY(relaxation_check(run));
        TRY(begin(run, &fallback));
        TRY(run_rounding(run));
    } else {
        TRY(begin(run, &fallback));
        TRY(try_decider(run));
        TRY(race_run(&run->watch, &run->board));
        board_best(&run->board, run->edges);
    }
    return finish(run, &fallback);
}

minstab_status minstab_solve(minstab_context *context, const minstab_points *points,
                             minstab_structure structure, minstab_result **result) {
    return run_call(context, points, structure, RESULT_SOLVE, solve, result);
}
