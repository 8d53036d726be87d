#include "solve/checkpoint.h"

#include <string.h>

#include "average/shortest.h"

/* After a checkpoint the solver works at least so many times as long as that took, which holds
 * checkpoints to a tenth of a long run. */
static const double WORK_PER_CHECKPOINT = 9;
/* A count may take this share of the time that is left: the final count follows anyway. */
static const double MOST_COUNT_SHARE = 0.25;

static bool has_time_to_count(const Checkpoints *checkpoints) {
    const Watch *watch = &checkpoints->run->watch;
    return checkpoints->count_seconds <=
           MOST_COUNT_SHARE * (watch_deadline(watch) - watch_seconds(watch));
}

/* Uncrosses and counts run->edges, and sets *improved if they beat the last checkpoint. */
static minstab_status consider(Checkpoints *checkpoints, bool *improved) {
    Run *run = checkpoints->run;
    TRY(run_store_counted(run));
    if (checkpoints->best.edges && checkpoints->best.count.value <= run->result->value)
        return MINSTAB_OK;
    *improved = true;
    return run_keep_count(run, &checkpoints->best);
}

static minstab_status update_best(Checkpoints *checkpoints, bool *improved) {
    Run *run = checkpoints->run;
    if (!checkpoints->best.edges && run->fallback.edges) {
        memcpy(run->edges, run->fallback.edges, (size_t)run->problem->edge_count * sizeof(Edge));
        return consider(checkpoints, improved);
    }
    unsigned version = incumbent_version(&run->incumbent);
    if (version == checkpoints->version)
        return MINSTAB_OK;
    incumbent_latest(&run->incumbent, run->edges);
    if (!run_known_count(run) && !has_time_to_count(checkpoints))
        return MINSTAB_OK;
    checkpoints->version = version;
    return consider(checkpoints, improved);
}

static void give(Run *run) {
    run->result->seconds = watch_seconds(&run->watch);
    run_store_statistics(run);
    run->context->on_checkpoint(run->result, run->context->checkpoint_user);
}

/* Under the average measure the best so far is in the run's own edges, once there is one. */
static minstab_status give_if_shorter(Checkpoints *checkpoints, const Edge *shortest) {
    Run *run = checkpoints->run;
    memcpy(run->edges, shortest, (size_t)run->problem->edge_count * sizeof(Edge));
    if (structure_length(run->problem, run->edges) >= checkpoints->length ||
        !run_is_structure(run, run->edges))
        return MINSTAB_OK;
    TRY(run_prefer_shorter_start(run));
    TRY(run_store_length(run));
    checkpoints->length = structure_length(run->problem, run->edges);
    give(run);
    return MINSTAB_OK;
}

static minstab_status give_if_better(Checkpoints *checkpoints) {
    Run *run = checkpoints->run;
    bool improved = false;
    TRY(update_best(checkpoints, &improved));
    if (!checkpoints->best.edges ||
        (!improved && incumbent_bound(&run->incumbent) <= checkpoints->bound))
        return MINSTAB_OK;
    if (!improved)
        TRY(run_store_known(run, &checkpoints->best));
    TRY(result_take_family(run->result, &run->problem->family));
    minstab_status status = run_store_bound(run);
    if (status == MINSTAB_OK) {
        checkpoints->bound = run->result->lower_bound;
        give(run);
    }
    incumbent_prove(&run->incumbent, &run->result->proof, "checkpoint");
    return status;
}

/* The run's own result and edges are set aside meanwhile. A failure costs only this checkpoint. */
static void make_checkpoint(Checkpoints *checkpoints) {
    Run *run = checkpoints->run;
    minstab_result *result = run->result;
    Edge *edges = run->edges;
    if (!checkpoints->edges)
        checkpoints->edges = NEW(&run->arena, Edge, run->problem->edge_count);
    run->edges = checkpoints->edges;
    run->provisional = true;
    if (run_new_result(run, RESULT_SOLVE) == MINSTAB_OK && run->edges) {
        run->result->delaunay_value = result->delaunay_value;
        (void)(result->measure == MINSTAB_AVERAGE ? give_if_shorter(checkpoints, edges)
                                                  : give_if_better(checkpoints));
    }
    minstab_result_free(run->result);
    run->result = result;
    run->edges = edges;
    run->provisional = run->arena.failed = false;
}

static void make_if_due(void *owner) {
    Checkpoints *checkpoints = owner;
    Run *run = checkpoints->run;
    double begun = watch_seconds(&run->watch);
    if (begun < checkpoints->due || !run->context->on_checkpoint || watch_expired(&run->watch, 0))
        return;
    unsigned version = checkpoints->version;
    make_checkpoint(checkpoints);
    double seconds = watch_seconds(&run->watch) - begun;
    if (version != checkpoints->version)
        checkpoints->count_seconds = seconds;
    checkpoints->due =
        begun + MAX(run->context->checkpoint_seconds, (1 + WORK_PER_CHECKPOINT) * seconds);
}

void checkpoints_start(Checkpoints *checkpoints, Run *run) {
    *checkpoints =
        (Checkpoints){.run = run,
                      .length = INFINITY,
                      .due = run->context->checkpoint_seconds,
                      .count_seconds = run->plan.problem ? plan_count_seconds(&run->plan) : 0};
    if (!run->context->on_checkpoint)
        return;
    run->watch.on_poll = make_if_due;
    run->watch.poll_owner = checkpoints;
}

void checkpoints_stop(Checkpoints *checkpoints) {
    Run *run = checkpoints->run;
    const CountedEdges *best = &checkpoints->best;
    run->watch.on_poll = NULL;
    arena_release(&run->arena, checkpoints->edges);
    if (best->edges && run->context->work_limit == 0 &&
        (!run->fallback.edges || best->count.value < run->fallback.count.value))
        run->fallback = *best;
}
