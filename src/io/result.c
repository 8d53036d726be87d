#include "io/result.h"

#include <math.h>

#include "base/context.h"
#include "geometry/points.h"

minstab_result *result_new(const minstab_context *context, ResultKind kind, int32_t n) {
    Arena arena = {0};
    minstab_result *result = NEW(&arena, minstab_result, 1);
    if (!result)
        return NULL;
    *result = (minstab_result){
        .arena = arena,
        .kind = kind,
        .lines = context->lines,
        .measure = context->measure,
        .method = context->method,
        .relaxation = context->relaxation,
        .seed = context->seed,
        .n = n,
        .worst = {.kind = LINE_NONE},
        .at_most = kind == RESULT_SOLVE ? context->at_most : -1,
        .answer = MINSTAB_ANSWER_UNKNOWN,
        .lightest_fixed = -1,
        .delaunay_value = -1,
    };
    return result;
}

void result_notice_length(minstab_context *context, const minstab_result *result) {
    if (result->length > 0 && !isnormal((double)result->length))
        context_notice(context, "the total length is %.10Lg, which is too %s for a double",
                       result->length, result->length > 1 ? "large" : "small");
}

void minstab_result_free(minstab_result *result) {
    if (!result)
        return;
    proof_free(&result->proof);
    Arena arena = result->arena; /* a copy, since the arena holds the result */
    arena_free(&arena);
}

minstab_structure minstab_result_structure(const minstab_result *result) {
    return result->structure;
}

minstab_lines minstab_result_lines(const minstab_result *result) {
    return result->lines;
}

minstab_measure minstab_result_measure(const minstab_result *result) {
    return result->measure;
}

int minstab_result_is_counted(const minstab_result *result) {
    return !result->uncounted;
}

int64_t minstab_result_value(const minstab_result *result) {
    return result->uncounted ? -1 : result->value;
}

int64_t minstab_result_value_at_least(const minstab_result *result) {
    return result->value;
}

int64_t minstab_result_lower_bound(const minstab_result *result) {
    return result->lower_bound;
}

int minstab_result_is_optimal(const minstab_result *result) {
    return result->optimal && !result->uncounted;
}

int minstab_result_is_certified(const minstab_result *result) {
    return result->certified;
}

minstab_answer minstab_result_answer(const minstab_result *result) {
    return result->answer;
}

double minstab_result_seconds(const minstab_result *result) {
    return result->seconds;
}

size_t minstab_result_edge_count(const minstab_result *result) {
    return result->edges.count;
}

const int32_t *minstab_result_edges(const minstab_result *result) {
    return (const int32_t *)result->edges.items;
}

size_t minstab_result_triangle_count(const minstab_result *result) {
    return result->triangles.count;
}

const int32_t *minstab_result_triangles(const minstab_result *result) {
    return (const int32_t *)result->triangles.items;
}

size_t minstab_result_order_count(const minstab_result *result) {
    return result->order.count;
}

const int32_t *minstab_result_order(const minstab_result *result) {
    return result->order.items;
}

size_t minstab_result_omitted_count(const minstab_result *result) {
    return result->omitted.count;
}

const int32_t *minstab_result_omitted(const minstab_result *result) {
    return result->omitted.items;
}

void minstab_result_worst_line(const minstab_result *result, minstab_line *line) {
    Line worst = result->worst;
    *line = (minstab_line){
        .kind = (minstab_line_kind)worst.kind,
        .a = worst.a,
        .b = line_has_b(worst) ? worst.b : worst.a,
        .pivot = worst.turn != 0 ? worst.pivot : worst.a,
        .turn = worst.turn,
        .shift = worst.shift,
    };
}

int minstab_result_worst_side(const minstab_result *result, const minstab_points *points,
                              size_t point) {
    if (result->worst.kind == LINE_NONE || points->plane.n != result->n ||
        point >= (size_t)result->n)
        return 1;
    if (result->worst_sides)
        return result->worst_sides[point];
    return points_are_planar(points) ? line_side(&points->plane, result->worst, (int32_t)point) : 1;
}

const double *minstab_result_weights(const minstab_result *result) {
    return result->weights.items;
}

double minstab_result_relaxation_value(const minstab_result *result) {
    return result->relaxation_value;
}

int minstab_result_relaxation_solved(const minstab_result *result) {
    return result->relaxation_solved;
}

double minstab_result_length(const minstab_result *result) {
    return (double)result->length;
}

double minstab_result_length_bound(const minstab_result *result) {
    return (double)result->length_bound;
}

double minstab_result_average(const minstab_result *result) {
    return (double)result->average;
}

double minstab_result_lightest_fixed(const minstab_result *result) {
    return result->lightest_fixed;
}

int64_t minstab_result_delaunay_value(const minstab_result *result) {
    return result->delaunay_value;
}

minstab_recount minstab_result_recount(const minstab_result *result) {
    return result->recount;
}

const char *minstab_result_unchecked(const minstab_result *result) {
    return result->unchecked ? result->unchecked : "";
}

int64_t minstab_result_target(const minstab_result *result) {
    return result->target;
}

minstab_role minstab_result_role(const minstab_result *result, size_t point) {
    if (!result->roles || point >= (size_t)result->n)
        return MINSTAB_ROLE_FILLER;
    return (minstab_role)result->roles[point];
}

const char *minstab_result_statistic_name(const minstab_result *result, size_t index) {
    return result->has_statistics && index < STATISTIC_COUNT ? statistic_name((Statistic)index)
                                                             : NULL;
}

double minstab_result_statistic(const minstab_result *result, size_t index) {
    return result->has_statistics && index < STATISTIC_COUNT ? result->statistics[index] : 0;
}
