#include "solve/run.h"

#include <string.h>

#include "average/shortest.h"
#include "kinds/kinds.h"

#include "model/validate.h"

void run_store_statistics(Run *run) {
    run->result->has_statistics = run->context->statistics;
    for (Statistic statistic = 0; statistic < STATISTIC_COUNT; statistic++)
        run->result->statistics[statistic] = statistic_value(run->problem->statistics, statistic);
}

minstab_status run_new_result(Run *run, ResultKind kind) {
    minstab_result *result = run->result = result_new(run->context, kind, run->points->plane.n);
    if (!result)
        return MINSTAB_ERROR_MEMORY;
    result->structure = run->problem->structure->id;
    for (size_t i = 0; i < run->problem->omitted.count; i++)
        TRY(PUSH(&result->arena, result->omitted, run->problem->omitted.items[i]));
    return MINSTAB_OK;
}

static minstab_status open_and_work(Run *run, minstab_structure structure, ResultKind kind,
                                    minstab_status (*work)(Run *run)) {
    minstab_context *context = run->context;
    TRY(problem_new(context, &run->arena, run->points, structure, &run->problem));
    run->edges = NEW(&run->arena, Edge, run->problem->edge_count);
    TRY(arena_status(&run->arena));
    TRY(run_new_result(run, kind));
    bool certify = kind == RESULT_SOLVE && context->certify;
    TRY(incumbent_open(&run->incumbent, run->problem, run->result->at_most, certify));
    run->watch.incumbent = &run->incumbent;
    run->incumbent.logs = context->on_log != NULL;
    statistics_add_time(run->problem->statistics, PHASE_SETUP, run->watch.start);
    minstab_status status = work(run);
    watch_log(&run->watch);
    run_store_statistics(run);
    run->watch.incumbent = NULL;
    incumbent_close(&run->incumbent);
    return status;
}

minstab_status run_call(minstab_context *context, const minstab_points *points,
                        minstab_structure structure, ResultKind kind,
                        minstab_status (*work)(Run *run), minstab_result **result) {
    if (result)
        *result = NULL;
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context_enter(context);
    if (!result)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT, "an argument is NULL");
    Run run = {.context = context, .points = points, .watch = watch_start(context, true)};
    minstab_status status = open_and_work(&run, structure, kind, work);
    arena_free(&run.arena);
    double seconds = watch_end(&run.watch);
    if (status == MINSTAB_OK) {
        run.result->seconds = seconds;
        *result = run.result;
    } else {
        minstab_result_free(run.result);
    }
    return context_leave(context, status);
}

static bool check_endless(Budget *budget) {
    Run *run = budget->owner;
    watch_report(&run->watch, budget);
    return !run->provisional || !watch_expired(&run->watch, 0);
}

Budget run_endless_budget(Run *run) {
    return (Budget){.check = check_endless, .owner = run, .threads = run->watch.threads};
}

minstab_status run_without_memory(Run *run, minstab_status status, const char *consequence) {
    if (status != MINSTAB_ERROR_MEMORY)
        return status;
    run->arena.failed = run->result->arena.failed = false;
    context_notice(run->context, "memory ran short; %s", consequence);
    return MINSTAB_OK;
}

minstab_status run_first_structure(Run *run) {
    Budget budget = {.threads = run->watch.threads};
    return run->problem->structure->complete(run->problem, NULL, 0, &budget, run->edges);
}

static minstab_status number_start_point(Run *run, int32_t file_number, int32_t *number) {
    if (file_number < 0 || file_number >= run->points->plane.n)
        return context_fail(run->context, MINSTAB_ERROR_INPUT,
                            "the start uses point %d, but there are only %d points", file_number,
                            run->points->plane.n);
    *number = run->problem->number[file_number];
    if (*number < 0)
        return context_fail(run->context, MINSTAB_ERROR_INPUT,
                            "the start uses point %d, which this problem omits", file_number);
    return MINSTAB_OK;
}

minstab_status run_read_start(Run *run) {
    minstab_context *context = run->context;
    if (context->start_count != (size_t)run->problem->edge_count)
        return context_fail(context, MINSTAB_ERROR_INPUT,
                            "the start has %zu edges, but this structure has %d on these points",
                            context->start_count, run->problem->edge_count);
    for (size_t i = 0; i < context->start_count; i++) {
        TRY(number_start_point(run, context->start[i].a, &run->edges[i].a));
        TRY(number_start_point(run, context->start[i].b, &run->edges[i].b));
    }
    char fault[FAULT_SIZE];
    minstab_status status =
        validate_structure(run->problem, run->edges, context->start_count, false, fault);
    if (status == MINSTAB_ERROR_REJECTED)
        return context_fail(context, MINSTAB_ERROR_INPUT, "the start is not valid: %s", fault);
    return status;
}

minstab_status run_prefer_shorter_start(Run *run) {
    if (!run->context->start)
        return MINSTAB_OK;
    Edge *own = run->edges, *start = NEW(&run->arena, Edge, run->problem->edge_count);
    if (!start)
        return MINSTAB_ERROR_MEMORY;
    run->edges = start;
    minstab_status status = run_read_start(run);
    run->edges = own;
    if (status == MINSTAB_OK &&
        structure_length(run->problem, start) < structure_length(run->problem, own))
        memcpy(own, start, (size_t)run->problem->edge_count * sizeof *own);
    arena_release(&run->arena, start);
    return status;
}

bool run_is_structure(const Run *run, const Edge *edges) {
    char fault[FAULT_SIZE];
    return validate_structure(run->problem, edges, (size_t)run->problem->edge_count, false,
                              fault) == MINSTAB_OK;
}

static size_t structure_bytes(const Run *run) {
    return (size_t)run->problem->edge_count * sizeof *run->edges;
}

const CountedEdges *run_known_count(const Run *run) {
    const CountedEdges *counts[] = {&run->last_count, &run->fallback};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i]->edges && memcmp(counts[i]->edges, run->edges, structure_bytes(run)) == 0)
            return counts[i];
    return NULL;
}

/* Reuses the room that `to` has. */
static minstab_status copy_counted(Run *run, CountedEdges from, CountedEdges *to) {
    Edge *room = to->edges ? to->edges : NEW(&run->arena, Edge, run->problem->edge_count);
    if (!room)
        return MINSTAB_ERROR_MEMORY;
    *to = from;
    to->edges = memmove(room, from.edges, structure_bytes(run));
    return MINSTAB_OK;
}

minstab_status run_keep_count(Run *run, CountedEdges *counted) {
    return copy_counted(run, run->last_count, counted);
}

/* Each thread of a count has memory of its own, so one may succeed where several fail. */
static minstab_status count_afresh(Run *run, int threads, CountedEdges *counted) {
    Budget budget = run_endless_budget(run);
    budget.threads = threads;
    minstab_status status = problem_count(run->problem, counted->edges, &budget, &counted->count);
    return status == MINSTAB_ERROR_MEMORY && threads > 1 ? count_afresh(run, 1, counted) : status;
}

minstab_status run_count(Run *run, Count *count) {
    const CountedEdges *known = run_known_count(run);
    CountedEdges counted = known ? *known : (CountedEdges){.edges = run->edges};
    double began = clock_seconds();
    if (!known)
        TRY(count_afresh(run, run->watch.threads, &counted));
    run->count_seconds = known ? run->count_seconds : clock_seconds() - began;
    *count = counted.count;
    return copy_counted(run, counted, &run->last_count);
}

minstab_status run_heaviest_line(Run *run, HeavyQuery query, Budget *budget, LoadedLine *heaviest) {
    query.parity_k = -1;
    query.per_pivot = 1;
    LoadedLineArray found = {0};
    TRY(ranges_heavy(&run->problem->family, &query, budget, &run->arena, &found));
    *heaviest = (LoadedLine){{.kind = LINE_NONE}, 0};
    for (size_t i = 0; i < found.count; i++)
        if (found.items[i].load > heaviest->load)
            *heaviest = found.items[i];
    arena_release(&run->arena, found.items);
    return MINSTAB_OK;
}
