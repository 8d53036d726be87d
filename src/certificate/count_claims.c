#include "certificate/count_claims.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "certificate/plain_count.h"
#include "certificate/read_line.h"
#include "geometry/circle.h"
#include "geometry/delaunay.h"

static minstab_status recount(Verification *work, const Edge *edges, Count *count) {
    const Problem *problem = work->numbering.problem;
    minstab_result *result = work->result;
    PlainQuery query = {&work->family, edges, work->edges.count,
                        problem->plane && result->measure == MINSTAB_CROSSING};
    if (plain_count_fits(&query)) {
        result->recount = MINSTAB_RECOUNT_PLAIN;
        return plain_count(&query, &work->budget, count);
    }
    result->recount = MINSTAB_RECOUNT_PRUNED;
    return ranges_count(&problem->family, edges, query.edge_count, &work->budget, count);
}

static int64_t load_of(const Verification *work, Line line) {
    const RangeFamily *family = &work->numbering.problem->family;
    int64_t load = 0;
    for (int32_t point = 0; family->crossing && point < family->n; point++)
        load += checked_side(&work->family, line, point) == 0;
    for (size_t i = 0; i < work->edges.count; i++) {
        Edge edge = work->edges.items[i];
        load += edge_coefficient(family->crossing, checked_side(&work->family, line, edge.a),
                                 checked_side(&work->family, line, edge.b));
    }
    return load;
}

static bool is_rounded_from(long double claimed, double nearest) {
    if (isinf(claimed) || isinf(nearest))
        return isinf(claimed) && isinf(nearest);
    return fabsl(claimed - nearest) <= fmax(DBL_EPSILON * fabs(nearest), DBL_TRUE_MIN);
}

/* Moves to the next item of an array of two, or with `wanted` false to its close. */
static minstab_status step_in_pair(JsonReader *json, bool wanted) {
    if (json_reader_more(json) == wanted)
        return json->status;
    TRY(json->status);
    return text_fail(&json->text, "\"coordinates\" must be two rows of two numbers");
}

/* The place is the point, but for the coordinate that varies along an axis line. */
static minstab_status check_place(Verification *work, JsonReader *json, Line line, int32_t point) {
    TRY(json_reader_expect(json, TOKEN_ARRAY, "a row of \"coordinates\""));
    for (int axis = 0; axis < 2; axis++) {
        long double claimed = 0;
        TRY(step_in_pair(json, true));
        TRY(read_real(json, "a coordinate", &claimed));
        double nearest = minstab_points_coordinate(work->points, (size_t)point, axis);
        if ((line.kind == LINE_THROUGH || line.kind == axis) && !is_rounded_from(claimed, nearest))
            return reject_claim(work, "the worst line's \"coordinates\" miss its point %d", point);
    }
    return step_in_pair(json, false);
}

/* The line has the file's numbers. */
static minstab_status check_coordinates(Verification *work, JsonReader object, Line line) {
    JsonReader json;
    TRY(json_reader_member(&object, "coordinates", &json));
    if (!is_present(&json))
        return MINSTAB_OK;
    if (line.kind > LINE_THROUGH)
        return reject_claim(work, "a line of this kind has no \"coordinates\"");
    TRY(open_array(&json, "\"coordinates\""));
    for (int end = 0; end < 2; end++) {
        TRY(step_in_pair(&json, true));
        TRY(check_place(work, &json, line, end == 0 ? line.a : line.b));
    }
    return step_in_pair(&json, false);
}

/* In an uncounted result the line is only the heaviest that was seen, of load `claimed_load`. */
static minstab_status check_worst_line(Verification *work, Count count, int64_t claimed_load) {
    const int32_t *name = work->numbering.problem->file_number;
    work->result->worst = line_renumbered(count.worst, name);
    if (!is_claimed(work, CLAIM_WORST_LINE))
        return MINSTAB_OK;
    JsonReader json = work->claims[CLAIM_WORST_LINE];
    Line line;
    TRY(read_line(&json, work->numbering, &line));
    int64_t load = load_of(work, line);
    if (load != claimed_load)
        return reject_claim(work, "the worst line has a load of %" PRId64 ", not %" PRId64, load,
                            claimed_load);
    /* For all lines, a normal has a number only within this check. */
    if (load == count.value &&
        (line.kind != LINE_NORMAL || work->result->lines != MINSTAB_LINES_ALL))
        work->result->worst = line_renumbered(line, name);
    return check_coordinates(work, work->claims[CLAIM_WORST_LINE], line_renumbered(line, name));
}

/* It is, unless the two triangles at some edge share their circle. */
static bool is_only_delaunay(const Mesh *mesh) {
    for (int32_t edge = 0; edge < mesh->edge_count; edge++) {
        if (!mesh_can_flip(mesh, edge))
            continue;
        Edge ends = mesh_edge(mesh, edge), other = mesh_flipped(mesh, edge);
        if (!in_circle(mesh->plane, other.a, other.b, ends.a, ends.b))
            return false;
    }
    return true;
}

/* Where points on a circle allow several Delaunay triangulations, another value may be true. */
static minstab_status check_delaunay_value(Verification *work) {
    const Problem *problem = work->numbering.problem;
    if (!is_claimed(work, CLAIM_DELAUNAY_VALUE))
        return MINSTAB_OK;
    if (!structure_rules(problem->structure->id).faces)
        return reject_claim(work, "only a triangulation has \"delaunay_value\"");
    int64_t claimed = 0;
    TRY(json_reader_integer(&work->claims[CLAIM_DELAUNAY_VALUE], 0, INT64_MAX, "\"delaunay_value\"",
                            &claimed));
    if (claimed < work->result->lower_bound)
        return reject_claim(work, "\"delaunay_value\" is below the lower bound");
    Mesh mesh;
    Edge *edges = NEW(&work->arena, Edge, problem->edge_count);
    TRY(arena_status(&work->arena));
    TRY(mesh_new(&work->arena, problem->plane, &mesh));
    TRY(delaunay(&mesh));
    mesh_edges(&mesh, edges);
    Count count;
    TRY(recount(work, edges, &count));
    if (count.value == claimed)
        work->result->delaunay_value = claimed;
    else if (is_only_delaunay(&mesh))
        return reject_claim(work,
                            "the value of the Delaunay triangulation is %" PRId64 ", not %" PRId64,
                            count.value, claimed);
    work->unchecked[CLAIM_DELAUNAY_VALUE] = count.value != claimed;
    return MINSTAB_OK;
}

/* A result has "value", or else it is uncounted and has "value_at_least". */
static minstab_status read_claimed_load(const Verification *work, int64_t *load) {
    bool is_uncounted = !is_claimed(work, CLAIM_VALUE) && is_claimed(work, CLAIM_VALUE_AT_LEAST);
    return json_reader_integer(&work->claims[is_uncounted ? CLAIM_VALUE_AT_LEAST : CLAIM_VALUE], 0,
                               INT64_MAX, is_uncounted ? "\"value_at_least\"" : "\"value\"", load);
}

minstab_status check_count_claims(Verification *work) {
    minstab_result *result = work->result;
    int64_t claimed = 0;
    TRY(read_claimed_load(work, &claimed));
    TRY(json_reader_integer(&work->claims[CLAIM_LOWER_BOUND], 0, INT64_MAX, "\"lower_bound\"",
                            &result->lower_bound));
    Count count;
    TRY(recount(work, work->edges.items, &count));
    result->value = count.value;
    bool is_exact = is_claimed(work, CLAIM_VALUE);
    if (is_exact ? count.value != claimed : count.value < claimed)
        return reject_claim(work, "the value of the edges is %" PRId64 ", not %s%" PRId64,
                            count.value, is_exact ? "" : "at least ", claimed);
    if (result->lower_bound > result->value)
        return reject_claim(work, "the lower bound %" PRId64 " is above the value %" PRId64,
                            result->lower_bound, result->value);
    result->optimal = result->lower_bound == result->value;
    TRY(check_worst_line(work, count, claimed));
    return check_delaunay_value(work);
}
