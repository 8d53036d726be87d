/* Fills in the result of a run. */
#include <inttypes.h>
#include <string.h>

#include "average/shortest.h"
#include "base/sort.h"
#include "solve/run.h"

#include "model/validate.h"

minstab_status run_store_edges(Run *run, const Edge *edges, const double *weights, size_t count) {
    minstab_result *result = run->result;
    const int32_t *name = run->problem->file_number;
    Keyed *order = NEW(&run->arena, Keyed, count);
    if (!order)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        order[i] = (Keyed){edge_key(name[edges[i].a], name[edges[i].b]), (int32_t)i};
    TRY(sort_keyed_on(order, count, run->watch.threads));
    TRY(RESERVE(&result->arena, result->edges, count));
    for (size_t i = 0; i < count; i++) {
        Edge edge = {(int32_t)(order[i].key >> 32), (int32_t)(uint32_t)order[i].key};
        TRY(PUSH(&result->arena, result->edges, edge));
        if (weights)
            TRY(PUSH(&result->arena, result->weights, weights[order[i].item]));
    }
    arena_release(&run->arena, order);
    return MINSTAB_OK;
}

static minstab_status uncross_and_check(Run *run) {
    const Problem *problem = run->problem;
    Budget budget = run_endless_budget(run);
    if (problem->plane && problem->structure->uncross)
        TRY(problem->structure->uncross(problem, run->edges, &budget));
    char fault[FAULT_SIZE];
    minstab_status status = validate_structure_on(problem, run->edges, (size_t)problem->edge_count,
                                                  true, budget.threads, fault);
    if (status == MINSTAB_ERROR_REJECTED)
        return context_fail(run->context, MINSTAB_ERROR_INTERNAL, "internal error: %s", fault);
    return status;
}

/* The edges then follow the order. */
static minstab_status store_order(Run *run) {
    minstab_result *result = run->result;
    int32_t *order = result->order.items;
    for (size_t i = 0; i < result->order.count; i++)
        order[i] = run->problem->file_number[order[i]];
    for (size_t i = 1; i < result->order.count; i++)
        TRY(PUSH(&result->arena, result->edges, (Edge){order[i - 1], order[i]}));
    return MINSTAB_OK;
}

/* The faces come first, as they need the most memory for a moment. */
static minstab_status store_parts_and_edges(Run *run) {
    const Problem *problem = run->problem;
    TriangleArray *faces = &run->result->triangles;
    run->result->edges.count = run->result->order.count = faces->count = 0;
    StructureParts parts = {*faces, run->result->order};
    if (problem->structure->list_parts)
        TRY(problem->structure->list_parts(problem, run->edges, &run->result->arena, &parts));
    *faces = parts.triangles;
    run->result->order = parts.order;
    if (parts.order.count > 0)
        return store_order(run);
    const int32_t *name = problem->file_number;
    for (size_t i = 0; i < faces->count; i++) {
        Triangle face = faces->items[i];
        faces->items[i] = (Triangle){name[face.a], name[face.b], name[face.c]};
    }
    return run_store_edges(run, run->edges, NULL, (size_t)problem->edge_count);
}

minstab_status run_store_structure(Run *run) {
    TRY(uncross_and_check(run));
    return store_parts_and_edges(run);
}

minstab_status run_store_length(Run *run) {
    const Problem *problem = run->problem;
    minstab_result *result = run->result;
    TRY(run_store_structure(run));
    long double length = structure_length(problem, run->edges);
    result->optimal = length == 0;
    result->length_bound = 0;
    result->length = length * length_unit(run->points);
    return average_hits(problem->plane, problem->family.kind->manhattan, length,
                        (size_t)problem->edge_count, &result->average);
}

static void store_count(Run *run, Count count) {
    run->result->value = count.value;
    run->result->worst = line_renumbered(count.worst, run->problem->file_number);
}

minstab_status run_count_plane(Run *run, Count *count) {
    const CountedEdges *known = run_known_count(run);
    if (!known || !known->is_plane)
        TRY(uncross_and_check(run));
    TRY(run_count(run, count));
    run->last_count.is_plane = true;
    return MINSTAB_OK;
}

minstab_status run_store_estimated(Run *run, Range heavy) {
    TRY(uncross_and_check(run));
    Count count;
    TRY(run_estimate(run, heavy, &count));
    store_count(run, count);
    run->result->uncounted = true;
    return store_parts_and_edges(run);
}

minstab_status run_store_counted(Run *run) {
    Count count;
    TRY(run_count_plane(run, &count));
    store_count(run, count);
    if (!run->provisional) {
        arena_release(&run->arena, run->last_count.edges);
        run->last_count.edges = NULL;
    }
    return store_parts_and_edges(run);
}

minstab_status run_store_known(Run *run, const CountedEdges *counted) {
    memcpy(run->edges, counted->edges, (size_t)run->problem->edge_count * sizeof *run->edges);
    store_count(run, counted->count);
    return store_parts_and_edges(run);
}

minstab_status run_store_bound(Run *run) {
    minstab_result *result = run->result;
    result->proof = incumbent_take_proof(&run->incumbent);
    result->lower_bound = result->proof.bound;
    bool is_counted = !result->uncounted;
    if (is_counted && result->lower_bound > result->value)
        return context_fail(run->context, MINSTAB_ERROR_INTERNAL,
                            "internal error: the bound %" PRId64 " is above the value %" PRId64,
                            result->lower_bound, result->value);
    result->optimal = is_counted && result->value == result->lower_bound;
    if (is_counted && result->at_most >= 0 && result->value <= result->at_most)
        result->answer = MINSTAB_ANSWER_YES;
    if (result->at_most >= 0 && result->lower_bound > result->at_most)
        result->answer = MINSTAB_ANSWER_NO;
    if (!run->incumbent.certify)
        return MINSTAB_OK;
    result->certified = true;
    result->proof_numbers = arena_copy(&result->arena, run->problem->file_number,
                                       (size_t)run->problem->n, sizeof *result->proof_numbers);
    return arena_status(&result->arena);
}
