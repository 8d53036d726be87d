/* Results that give only the load of the heaviest line that was seen. */
#include <stdlib.h>
#include <string.h>

#include "io/result.h"
#include "support/reading.h"
#include "support/samples.h"

static void assert_written(const Sample *sample, const minstab_result *result, const char *part) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    assert_ok(minstab_result_write_json(sample->fixture.context, result, sample->points, stream));
    assert_int_equal(fclose(stream), 0);
    assert_mentions(text, part);
    free(text);
}

static void check_uncounted(Sample *sample) {
    minstab_context *context = sample->fixture.context;
    assert_ok(minstab_set_certify(context, true));
    minstab_result *result = solve_sample(sample);
    int64_t value = minstab_result_value(result);
    assert_true(minstab_result_is_counted(result));
    assert_int_equal(minstab_result_value_at_least(result), value);

    result->uncounted = true;
    assert_false(minstab_result_is_counted(result) || minstab_result_is_optimal(result));
    assert_int_equal(minstab_result_value(result), -1);
    assert_int_equal(minstab_result_value_at_least(result), value);
    assert_written(sample, result, "\"value\": null, \"value_at_least\": ");
    assert_written(sample, result, "\"status\": \"uncounted\"");

    minstab_result *checked = verified_result(context, sample->points, result);
    assert_int_equal(minstab_result_value(checked), value);
    assert_true(minstab_result_is_certified(checked) && minstab_result_is_optimal(checked));
    minstab_result_free(checked);
    minstab_result_free(result);
}

static void they_are_written_and_then_counted_by_verify(void **state) {
    (void)state;
    for_samples(1, 16, 6, 8, check_uncounted);
}

/* The line x = 0 touches one edge of the path, and x = 1 touches two. */
static void each_claim_is_checked(void **state) {
    (void)state;
#define UNCOUNTED "\"value\": null, \"status\": \"uncounted\""
    static const char *const CLAIMS[][2] = {
        {UNCOUNTED ", \"value_at_least\": 2", ""},
        {UNCOUNTED ", \"value_at_least\": 1, \"worst_line\": {\"vertical\": 0}", ""},
        {UNCOUNTED ", \"value_at_least\": 3", "is 2, not at least 3"},
        {UNCOUNTED ", \"value_at_least\": 2, \"worst_line\": {\"vertical\": 0}",
         "load of 1, not 2"},
        {UNCOUNTED, "\"value\""},
        {"\"value\": null, \"status\": \"feasible\", \"value_at_least\": 1", "go together"},
        {"\"value\": 2, \"status\": \"uncounted\"", "go together"},
        {"\"value\": 2, \"status\": \"uncounted\", \"value_at_least\": 1", "has no \"value\""},
    };
    minstab_points *points = points_of_text("0 0 1 1 2 3");
    minstab_context *context = minstab_context_new();
    for (size_t i = 0; i < COUNT_OF(CLAIMS); i++) {
        char text[PATH_SIZE];
        (void)snprintf(
            text, sizeof text,
            "{\"format\": 1, \"structure\": \"tree\", \"lines\": \"axis\", \"measure\": "
            "\"stabbing\", \"n\": 3, \"edges\": [[0, 1], [1, 2]], \"lower_bound\": 0, %s}",
            CLAIMS[i][0]);
        FILE *stream = stream_of(text, strlen(text));
        minstab_result *checked = NULL, *edges = NULL;
        minstab_status status = minstab_verify(context, points, stream, "result", &checked);
        assert_int_equal(status == MINSTAB_OK, *CLAIMS[i][1] == '\0');
        assert_mentions(minstab_error_message(context), CLAIMS[i][1]);
        assert_true(!checked || (checked->value == 2 && !*minstab_result_unchecked(checked)));
        rewind(stream);
        assert_ok(minstab_edges_read(context, points, stream, "result", &edges));
        assert_int_equal(minstab_result_edge_count(edges), 2);
        assert_int_equal(fclose(stream), 0);
        minstab_result_free(edges);
        minstab_result_free(checked);
    }
    assert_int_equal(minstab_set_count(context, (minstab_count)2), MINSTAB_ERROR_ARGUMENT);
    assert_ok(minstab_set_count(context, MINSTAB_COUNT_ESTIMATE));
    assert_int_equal(context->count, MINSTAB_COUNT_ESTIMATE);
    minstab_context_free(context);
    minstab_points_free(points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_are_written_and_then_counted_by_verify),
        cmocka_unit_test(each_claim_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
