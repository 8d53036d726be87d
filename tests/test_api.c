/* The public interface as a caller sees it: arguments, errors, handles and results. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/support.h"

#define assert_refused(call) assert_int_equal(call, MINSTAB_ERROR_ARGUMENT)

/* Four points in convex position, and one inside. */
static const double FIVE[] = {0, 0, 4, 1, 1.5, 3, 6, 4, 3, 2.25};
static const int32_t STAR[] = {4, 0, 4, 1, 4, 2, 4, 3};

typedef struct {
    minstab_context *context;
    minstab_points *points;
    minstab_result *result;
    FILE *stream;
} Caller;

static int open_caller(void **state) {
    Caller *caller = *state = calloc(1, sizeof *caller);
    assert_non_null(caller);
    caller->context = minstab_context_new();
    caller->stream = tmpfile();
    assert_ok(minstab_set_lines(caller->context, MINSTAB_LINES_AXIS));
    assert_ok(minstab_set_time_limit(caller->context, 0));
    assert_ok(minstab_points_from_doubles(caller->context, FIVE, 5, &caller->points));
    return caller->stream == NULL;
}

static int close_caller(void **state) {
    Caller *caller = *state;
    minstab_context_free(caller->context); /* any order will do */
    minstab_points_free(caller->points);
    minstab_result_free(caller->result);
    int status = fclose(caller->stream);
    free(caller);
    return status;
}

static minstab_status solve(Caller *caller, minstab_structure structure) {
    minstab_result_free(caller->result);
    return minstab_solve(caller->context, caller->points, structure, &caller->result);
}

static void assert_message_has(const Caller *caller, const char *text) {
    const char *message = minstab_error_message(caller->context);
    if (!strstr(message, text))
        fail_msg("no '%s' in '%s'", text, message);
}

static void setters_refuse_bad_values(void **state) {
    Caller *caller = *state;
    minstab_context *context = caller->context;
    assert_refused(minstab_set_lines(context, (minstab_lines)2));
    assert_message_has(caller, "lines");
    assert_refused(minstab_set_measure(context, (minstab_measure)-1));
    assert_refused(minstab_set_method(context, (minstab_method)5));
    assert_refused(minstab_set_relaxation(context, (minstab_relaxation)3));
    assert_refused(minstab_set_kernels(context, (minstab_kernels)5));
    assert_refused(minstab_set_format(context, (minstab_format)(MINSTAB_FORMAT_KONECT + 1)));
    assert_refused(minstab_set_time_limit(context, -1));
    assert_refused(minstab_set_time_limit(context, NAN));
    assert_refused(minstab_set_threads(context, -1));
    assert_refused(minstab_set_columns(context, "x"));
    assert_refused(minstab_set_decimal_mark(context, ';'));

    assert_ok(solve(caller, MINSTAB_MATCHING));
    assert_int_equal(minstab_result_lines(caller->result), MINSTAB_LINES_AXIS);
    assert_int_equal(minstab_result_measure(caller->result), MINSTAB_STABBING);
    assert_string_equal(minstab_error_message(context), "");
}

/* Every call that makes a result, with handles that it must overwrite. */
static void assert_work_refused(minstab_context *context, const minstab_points *points,
                                FILE *stream) {
    minstab_result *results[5];
    for (size_t i = 0; i < COUNT_OF(results); i++)
        results[i] = (minstab_result *)results;
    assert_refused(minstab_solve(context, points, MINSTAB_TREE, &results[0]));
    assert_refused(minstab_bound(context, points, MINSTAB_TREE, &results[1]));
    assert_refused(minstab_eval(context, points, STAR, 4, &results[2]));
    assert_refused(minstab_verify(context, points, stream, "name", &results[3]));
    assert_refused(minstab_edges_read(context, points, stream, "name", &results[4]));
    assert_refused(minstab_export(context, points, MINSTAB_TREE, MINSTAB_MODEL_LP, stream));
    for (size_t i = 0; i < COUNT_OF(results); i++)
        assert_null(results[i]);
}

static void null_handles_are_refused(void **state) {
    Caller *caller = *state;
    assert_work_refused(NULL, caller->points, caller->stream);
    assert_work_refused(caller->context, NULL, caller->stream);
    assert_refused(minstab_set_seed(NULL, 1));
    assert_refused(minstab_set_start(NULL, STAR, 4));
    assert_refused(minstab_points_from_doubles(NULL, FIVE, 5, &(minstab_points *){NULL}));
    assert_refused(minstab_result_write_json(caller->context, NULL, caller->points, stdout));
    assert_non_null(minstab_error_message(NULL));
    minstab_cancel(NULL);
    minstab_context_free(NULL);
    minstab_points_free(NULL);
    minstab_result_free(NULL);
}

static void null_arguments_are_refused(void **state) {
    Caller *caller = *state;
    minstab_context *context = caller->context;
    minstab_points *points = caller->points, *made = NULL;
    minstab_result **result = &caller->result;
    assert_refused(minstab_points_from_doubles(context, NULL, 1, &made));
    assert_refused(minstab_points_from_integers(context, NULL, 1, &made));
    assert_refused(minstab_points_from_strings(context, NULL, 1, &made));
    assert_refused(minstab_points_read(context, NULL, "name", &made));
    assert_refused(minstab_points_read_file(context, NULL, &made));
    assert_refused(minstab_points_generate(context, MINSTAB_GRID, 4, 0, NULL));
    assert_refused(minstab_segments_read(context, NULL, "name", &made, result));
    assert_refused(minstab_reduce(context, MINSTAB_TREE, NULL, "name", NULL, NULL, &made, result));
    assert_refused(minstab_solve(context, points, MINSTAB_TREE, NULL));
    assert_refused(minstab_solve(context, points, (minstab_structure)4, result));
    assert_refused(minstab_eval(context, points, NULL, 1, result));
    assert_refused(minstab_verify(context, points, NULL, "name", result));
    assert_refused(minstab_edges_read(context, points, NULL, "name", result));
    assert_refused(minstab_export(context, points, MINSTAB_TREE, MINSTAB_MODEL_LP, NULL));
    assert_null(made);
    assert_null(*result);
}

static void failures_have_a_status_and_a_message(void **state) {
    Caller *caller = *state;
    minstab_context *context = caller->context;
    minstab_points *made = caller->points;
    assert_int_equal(minstab_points_read_file(context, "absent/points.txt", &made),
                     MINSTAB_ERROR_IO);
    assert_message_has(caller, "absent/points.txt");
    assert_null(made);
    assert_int_equal(minstab_points_from_doubles(context, (double[]){0, INFINITY}, 1, &made),
                     MINSTAB_ERROR_INPUT);
    assert_int_not_equal(
        minstab_eval(context, caller->points, (int32_t[]){0, 5}, 1, &caller->result), MINSTAB_OK);
    assert_message_has(caller, "5");

    assert_ok(minstab_set_measure(context, MINSTAB_AVERAGE));
    assert_ok(minstab_set_at_most(context, 3));
    assert_refused(solve(caller, MINSTAB_TREE));
    for (int status = MINSTAB_OK; status < MINSTAB_ERROR_INTERNAL; status++)
        assert_string_not_equal(minstab_status_text((minstab_status)status),
                                minstab_status_text((minstab_status)(status + 1)));
}

static void strings_are_decimal_and_doubles_binary(void **state) {
    Caller *caller = *state;
    const char *const typed[] = {"0.1", "0.3", "0.2", "0.6", "0.3", "0.9"};
    minstab_points_free(caller->points);
    assert_ok(minstab_points_from_strings(caller->context, typed, 3, &caller->points));
    assert_int_equal(solve(caller, MINSTAB_TRIANGULATION), MINSTAB_ERROR_NO_STRUCTURE);

    const double rounded[] = {0.1, 0.3, 0.2, 0.6, 0.3, 0.9};
    minstab_points_free(caller->points);
    assert_ok(minstab_points_from_doubles(caller->context, rounded, 3, &caller->points));
    assert_ok(solve(caller, MINSTAB_TRIANGULATION));
    assert_int_equal(minstab_result_triangle_count(caller->result), 1);
    char text[8];
    assert_int_equal(minstab_points_coordinate_text(caller->points, 0, 0, text, sizeof text),
                     strlen("0.1000000000000000055511151231257827021181583404541015625"));
    assert_string_equal(text, "0.10000");
}

static void count_notice(const char *text, void *user) {
    *(int *)user += strstr(text, "omit") != NULL;
}

static void an_omitted_point_gives_a_notice(void **state) {
    Caller *caller = *state;
    int notices = 0;
    minstab_set_notice_callback(caller->context, count_notice, &notices);
    assert_ok(solve(caller, MINSTAB_MATCHING));
    assert_int_equal(notices, 1);
    assert_int_equal(minstab_result_omitted_count(caller->result), 1);
    assert_int_equal(minstab_result_omitted(caller->result)[0], 4);
    assert_ok(solve(caller, MINSTAB_TREE));
    assert_int_equal(notices, 1);
}

static void the_worst_line_hits_as_many_edges_as_the_value(void **state) {
    Caller *caller = *state;
    for (int lines = MINSTAB_LINES_ALL; lines <= MINSTAB_LINES_AXIS; lines++) {
        assert_ok(minstab_set_lines(caller->context, (minstab_lines)lines));
        assert_ok(solve(caller, MINSTAB_TREE));
        const minstab_result *result = caller->result;
        const int32_t *ends = minstab_result_edges(result);
        int hits = 0;
        for (size_t i = 0; i < 2 * minstab_result_edge_count(result); i += 2)
            hits += minstab_result_worst_side(result, caller->points, (size_t)ends[i]) *
                        minstab_result_worst_side(result, caller->points, (size_t)ends[i + 1]) <=
                    0;
        assert_int_equal(hits, minstab_result_value(result));
        assert_true(minstab_result_is_optimal(result));
    }
}

static void start_and_question_stay_until_they_are_unset(void **state) {
    Caller *caller = *state;
    assert_ok(minstab_set_start(caller->context, STAR, 4));
    assert_ok(minstab_set_at_most(caller->context, 4));
    assert_ok(solve(caller, MINSTAB_TREE));
    assert_int_equal(minstab_result_answer(caller->result), MINSTAB_ANSWER_YES);
    assert_int_equal(solve(caller, MINSTAB_MATCHING), MINSTAB_ERROR_INPUT);
    assert_message_has(caller, "start");

    assert_ok(minstab_set_start(caller->context, NULL, 0));
    assert_ok(minstab_set_at_most(caller->context, -1));
    assert_ok(solve(caller, MINSTAB_MATCHING));
    assert_int_equal(minstab_result_answer(caller->result), MINSTAB_ANSWER_UNKNOWN);
}

static void a_written_result_verifies(void **state) {
    Caller *caller = *state;
    assert_ok(minstab_set_certify(caller->context, 1));
    assert_ok(solve(caller, MINSTAB_TRIANGULATION));
    assert_ok(
        minstab_result_write_json(caller->context, caller->result, caller->points, caller->stream));
    assert_int_equal(fseek(caller->stream, 0, SEEK_SET), 0);
    minstab_result *checked = NULL;
    assert_ok(minstab_verify(caller->context, caller->points, caller->stream, "result", &checked));
    assert_true(minstab_result_is_certified(checked) && minstab_result_is_optimal(checked));
    assert_int_equal(minstab_result_value(checked), minstab_result_value(caller->result));
    minstab_result_free(checked);
}

static void a_failed_write_is_reported(void **state) {
    Caller *caller = *state;
    assert_ok(solve(caller, MINSTAB_TREE));
    char room[16];
    FILE *small = fmemopen(room, sizeof room, "w");
    assert_int_equal(
        minstab_result_write_json(caller->context, caller->result, caller->points, small),
        MINSTAB_ERROR_IO);
    (void)fclose(small);
}

#define CALLER_TEST(name) cmocka_unit_test_setup_teardown(name, open_caller, close_caller)

int main(void) {
    const struct CMUnitTest tests[] = {
        CALLER_TEST(setters_refuse_bad_values),
        CALLER_TEST(null_handles_are_refused),
        CALLER_TEST(null_arguments_are_refused),
        CALLER_TEST(failures_have_a_status_and_a_message),
        CALLER_TEST(strings_are_decimal_and_doubles_binary),
        CALLER_TEST(an_omitted_point_gives_a_notice),
        CALLER_TEST(the_worst_line_hits_as_many_edges_as_the_value),
        CALLER_TEST(start_and_question_stay_until_they_are_unset),
        CALLER_TEST(a_written_result_verifies),
        CALLER_TEST(a_failed_write_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
