/* Writes a result as one line of JSON (docs/output.md). It is streamed, not built as a tree,
 * because a result may hold millions of edges. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/context.h"
#include "base/digits.h"
#include "geometry/points.h"
#include "io/certificate_json.h"
#include "io/family_json.h"
#include "io/points_hash.h"
#include "io/result.h"

enum {
    REAL_TEXT_SIZE = 48,
    MOST_ROW_POINTS = 3,
    FEWEST_DIGITS = 15, /* every decimal of this many digits survives a double */
    ENOUGH_DIGITS = 17  /* every double survives this many digits */
};

static const char *const COMMANDS[] = {"edges", "solve", "bound", "eval", "reduce"};
static const char *const STRUCTURES[] = {"matching", "tree", "triangulation", "path"};
static const char *const LINES[] = {"all", "axis", "normals", "given", "ranges"};
static const char *const MEASURES[] = {"stabbing", "crossing", "average"};
static const char *const METHODS[] = {"auto", "search", "exact", "rounding", "one-shot"};
static const char *const RELAXATIONS[] = {"best", "degree", "cuts"};
static const char *const AXIS_LINES[] = {"vertical", "horizontal"};
static const char *const ROLES[] = {"filler", "barrier", "variable", "literal", "reducer"};
static const char *const ANSWERS[] = {"null", "false", "true"};

/* NOLINTBEGIN(cert-err33-c): the stream keeps its error, which write_result tests at the end. */

/* The fewest digits that read back as the nearest double, with a point whatever the locale's mark
 * is. A value too small for a double keeps its digits. One too large is null, as many readers
 * would refuse it. */
static void write_real(FILE *stream, long double value) {
    double nearest = (double)value;
    if (!isfinite(nearest)) {
        fputs("null", stream);
        return;
    }
    char text[REAL_TEXT_SIZE];
    for (int digits = FEWEST_DIGITS; digits <= ENOUGH_DIGITS; digits++) {
        snprintf(text, sizeof text, "%.*Lg", digits, isnormal(nearest) ? nearest : value);
        if (strtod(text, NULL) == nearest)
            break;
    }
    size_t whole = strspn(text, "-+0123456789e");
    fwrite(text, 1, whole, stream);
    if (text[whole] != '\0')
        fprintf(stream, ".%s", text + whole + strcspn(text + whole, "0123456789"));
}

static void write_key(FILE *stream, const char *key) {
    fprintf(stream, ", \"%s\": ", key);
}

static void field_word(FILE *stream, const char *key, const char *word) {
    fprintf(stream, ", \"%s\": \"%s\"", key, word);
}

static void field_integer(FILE *stream, const char *key, int64_t value) {
    fprintf(stream, ", \"%s\": %" PRId64, key, value);
}

static void field_real(FILE *stream, const char *key, long double value) {
    write_key(stream, key);
    write_real(stream, value);
}

static const char *separator(size_t index) {
    return index == 0 ? "" : ", ";
}

static void write_points(FILE *stream, const char *key, IntArray points) {
    write_key(stream, key);
    fputc('[', stream);
    for (size_t i = 0; i < points.count; i++)
        fprintf(stream, "%s%" PRId32, separator(i), points.items[i]);
    fputc(']', stream);
}

/* A row of point numbers, with its separator. Unless it is `closed`, more may follow in it. */
static void write_row(FILE *stream, size_t index, const int32_t *points, int count, bool closed) {
    char text[sizeof ", []" + MOST_ROW_POINTS * (INTEGER_TEXT_SIZE + sizeof ", ")];
    char *end = stpcpy(text, ", [");
    for (int i = 0; i < count; i++)
        end = stpcpy(put_integer(end, points[i]), ", ");
    if (closed)
        end = stpcpy(end - strlen(", "), "]");
    const char *first = index == 0 ? text + strlen(", ") : text;
    fwrite(first, 1, (size_t)(end - first), stream);
}

/* Rows of two point numbers, each followed by its weight if there are weights. */
static void write_edges(FILE *stream, const char *key, EdgeArray edges, const double *weights) {
    write_key(stream, key);
    fputc('[', stream);
    for (size_t i = 0; i < edges.count; i++) {
        write_row(stream, i, (int32_t[]){edges.items[i].a, edges.items[i].b}, 2, !weights);
        if (weights) {
            write_real(stream, weights[i]);
            fputc(']', stream);
        }
    }
    fputc(']', stream);
}

static void write_triangles(FILE *stream, const minstab_result *result) {
    fputs(", \"triangles\": [", stream);
    for (size_t i = 0; i < result->triangles.count; i++) {
        Triangle triangle = result->triangles.items[i];
        write_row(stream, i, (int32_t[]){triangle.a, triangle.b, triangle.c}, 3, true);
    }
    fputc(']', stream);
}

/* Two places on the base line: its points, or for an axis line the ends of the bounding box. */
static void line_places(const minstab_points *points, Line line, double places[2][2]) {
    int32_t ends[2] = {line.a, line.kind == LINE_THROUGH ? line.b : line.a};
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++)
            places[end][axis] = minstab_points_coordinate(points, (size_t)ends[end], axis);
    if (line.kind == LINE_THROUGH)
        return;
    int along = 1 - line.kind;
    const int32_t *rank = points->plane.rank[along];
    for (int32_t point = 0; point < points->plane.n; point++) {
        if (rank[point] < rank[ends[0]])
            ends[0] = point;
        if (rank[point] > rank[ends[1]])
            ends[1] = point;
    }
    for (int end = 0; end < 2; end++)
        places[end][along] = minstab_points_coordinate(points, (size_t)ends[end], along);
    if (places[0][along] == places[1][along])
        places[1][along] += fmax(1, fabs(places[1][along]));
}

static void write_worst_line(FILE *stream, const minstab_result *result,
                             const minstab_points *points) {
    Line line = result->worst;
    write_key(stream, "worst_line");
    if (line.kind == LINE_NONE) {
        fputs("null", stream);
        return;
    }
    if (family_write_range(result, line, " ", stream))
        return;
    if (line.kind == LINE_THROUGH)
        fprintf(stream, "{\"through\": [%" PRId32 ", %" PRId32 "]", line.a, line.b);
    else
        fprintf(stream, "{\"%s\": %" PRId32, AXIS_LINES[line.kind], line.a);
    if (line.turn != 0) {
        field_integer(stream, "turn", line.turn);
        field_integer(stream, "pivot", line.pivot);
    }
    if (line.shift != 0)
        field_integer(stream, "shift", line.shift);
    double places[2][2];
    line_places(points, line, places);
    for (int end = 0; end < 2; end++) {
        fputs(end == 0 ? ", \"coordinates\": [[" : "], [", stream);
        write_real(stream, places[end][0]);
        fputs(", ", stream);
        write_real(stream, places[end][1]);
    }
    fputs("]]}", stream);
}

/* A count, or under the average measure the length that stands in for it. */
static void field_amount(FILE *stream, const minstab_result *result, const char *key, int64_t count,
                         long double length) {
    if (result->measure == MINSTAB_AVERAGE)
        field_real(stream, key, length);
    else
        field_integer(stream, key, count);
}

/* Many JSON readers refuse an integer past 63 bits, so such a seed is a string. */
static void write_seed(FILE *stream, uint64_t seed) {
    const char *quote = seed > INT64_MAX ? "\"" : "";
    fprintf(stream, ", \"seed\": %s%" PRIu64 "%s", quote, seed, quote);
}

static void write_outcome(FILE *stream, const minstab_result *result) {
    if (result->uncounted) {
        fputs(", \"value\": null", stream);
        field_integer(stream, "value_at_least", result->value);
    } else {
        field_amount(stream, result, "value", result->value, result->length);
    }
    field_amount(stream, result, "lower_bound", result->lower_bound, result->length_bound);
    field_word(stream, "status",
               result->uncounted ? "uncounted"
               : result->optimal ? "optimal"
                                 : "feasible");
}

static void write_solve(FILE *stream, const minstab_result *result, const minstab_points *points) {
    write_outcome(stream, result);
    if (result->measure == MINSTAB_AVERAGE)
        field_real(stream, "average", result->average);
    if (result->at_most >= 0) {
        field_integer(stream, "at_most", result->at_most);
        write_key(stream, "answer");
        fputs(ANSWERS[result->answer - MINSTAB_ANSWER_UNKNOWN], stream);
    }
    if (result->lightest_fixed >= 0)
        field_real(stream, "lightest_fixed", result->lightest_fixed);
    if (result->delaunay_value >= 0)
        field_integer(stream, "delaunay_value", result->delaunay_value);
    write_worst_line(stream, result, points);
    field_word(stream, "method", METHODS[result->method]);
    write_seed(stream, result->seed);
    write_points(stream, "omitted", result->omitted);
    write_edges(stream, "edges", result->edges, NULL);
    if (result->structure == MINSTAB_TRIANGULATION)
        write_triangles(stream, result);
    if (result->order.count > 0)
        write_points(stream, "order", result->order);
}

static void write_bound(FILE *stream, const minstab_result *result, const minstab_points *points) {
    field_word(stream, "relaxation", RELAXATIONS[result->relaxation]);
    field_real(stream, "relaxation_value",
               result->measure == MINSTAB_AVERAGE ? result->length_bound
                                                  : result->relaxation_value);
    write_key(stream, "relaxation_solved");
    fputs(result->relaxation_solved ? "true" : "false", stream);
    field_amount(stream, result, "lower_bound", result->lower_bound, result->length_bound);
    write_worst_line(stream, result, points);
    write_points(stream, "omitted", result->omitted);
    write_edges(stream, "support", result->edges, result->weights.items);
}

/* All lines or axis lines, in the plane. Only these have lengths, and keep the first format. */
static bool is_classic(const minstab_result *result, const minstab_points *points) {
    return points_are_planar(points) && result->lines <= MINSTAB_LINES_AXIS;
}

static void write_eval(FILE *stream, const minstab_result *result, const minstab_points *points) {
    field_amount(stream, result, "value", result->value, result->length);
    if (is_classic(result, points)) {
        field_real(stream, "length", result->length);
        field_real(stream, "average", result->average);
    }
    write_worst_line(stream, result, points);
    write_edges(stream, "edges", result->edges, NULL);
}

static void write_reduce(FILE *stream, const minstab_result *result, const minstab_points *points) {
    field_integer(stream, "target", result->target);
    fputs(", \"points\": [", stream);
    for (size_t point = 0; point < (size_t)result->n; point++) {
        char text[2][MINSTAB_COORDINATE_TEXT_SIZE];
        for (int axis = 0; axis < 2; axis++)
            minstab_points_coordinate_text(points, point, axis, text[axis], sizeof text[axis]);
        fprintf(stream, "%s[%s, %s]", separator(point), text[0], text[1]);
    }
    fputs("], \"roles\": [", stream);
    for (size_t point = 0; point < (size_t)result->n; point++)
        fprintf(stream, "%s\"%s\"", separator(point), ROLES[minstab_result_role(result, point)]);
    fputc(']', stream);
    if (result->edges.count == 0)
        return;
    write_points(stream, "omitted", result->omitted);
    write_edges(stream, "edges", result->edges, NULL);
    if (result->triangles.count > 0)
        write_triangles(stream, result);
}

static void write_head(FILE *stream, const minstab_result *result, const minstab_points *points) {
    fprintf(stream, "{\"format\": %d",
            is_classic(result, points) ? FIRST_RESULT_FORMAT : LAST_RESULT_FORMAT);
    field_word(stream, "version", minstab_version());
    field_word(stream, "command", COMMANDS[result->kind]);
    if (result->kind != RESULT_EDGES && result->kind != RESULT_EVAL)
        field_word(stream, "structure", STRUCTURES[result->structure]);
    field_word(stream, "lines", LINES[result->lines]);
    field_word(stream, "measure", MEASURES[result->measure]);
    field_integer(stream, "n", result->n);
    char hash[HASH_SIZE];
    points_hash(points, hash);
    field_word(stream, "points_hash", hash);
    family_write(result, points, stream);
    field_real(stream, "seconds", round(result->seconds * 1e6) / 1e6);
}

static void write_statistics(FILE *stream, const minstab_result *result) {
    write_key(stream, "statistics");
    for (Statistic statistic = 0; statistic < STATISTIC_COUNT; statistic++) {
        /* In millionths, which no locale writes with a comma. */
        uint64_t scale = statistic >= PHASE_SETUP ? 1000000 : 1;
        uint64_t amount = (uint64_t)llround(result->statistics[statistic] * (double)scale);
        fprintf(stream, "%s\"%s\": %" PRIu64, statistic == 0 ? "{" : ", ",
                statistic_name(statistic), amount / scale);
        if (scale > 1)
            fprintf(stream, ".%06" PRIu64, amount % scale);
    }
    fputc('}', stream);
}

static minstab_status write_result(minstab_context *context, const minstab_result *result,
                                   const minstab_points *points, FILE *stream) {
    if (!result || !points || !stream)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                            "writing a result needs the result, its points and a stream");
    if (points_are_elements(points) != (result->lines == MINSTAB_LINES_RANGES) ||
        (!points_are_planar(points) && result->kind != RESULT_EDGES &&
         !points_are_elements(points) && result->hyperplanes.count == 0))
        return context_fail(context, MINSTAB_ERROR_ARGUMENT, "the result is for other points");
    if (points->plane.n != result->n)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                            "the result is for %" PRId32 " points, not %" PRId32, result->n,
                            points->plane.n);
    write_head(stream, result, points);
    switch (result->kind) {
    case RESULT_SOLVE:
        write_solve(stream, result, points);
        break;
    case RESULT_BOUND:
        write_bound(stream, result, points);
        break;
    case RESULT_EVAL:
        write_eval(stream, result, points);
        break;
    case RESULT_REDUCE:
        write_reduce(stream, result, points);
        break;
    case RESULT_EDGES:
        write_edges(stream, "edges", result->edges, NULL);
        break;
    }
    if (result->has_statistics)
        write_statistics(stream, result);
    /* A result from minstab_verify is certified too, but does not keep the proof. */
    if (result->certified && result->proof_numbers) {
        write_key(stream, "certificate");
        TRY(certificate_write(result, stream));
    }
    fputs("}\n", stream);
    return fflush(stream) != 0 || ferror(stream) ? MINSTAB_ERROR_IO : MINSTAB_OK;
}

/* NOLINTEND(cert-err33-c) */

minstab_status minstab_result_write_json(minstab_context *context, const minstab_result *result,
                                         const minstab_points *points, FILE *stream) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context_enter(context);
    minstab_status status = write_result(context, result, points, stream);
    int cause = errno; /* kept for the caller, who knows the stream's name */
    status = context_leave(context, status);
    errno = cause;
    return status;
}
