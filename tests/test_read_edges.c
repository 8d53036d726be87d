/* Edges between given points, and segments. */
#include <string.h>

#include "support/reading.h"

typedef struct {
    const char *text, *error;
} Case;

static const int32_t EDGES[] = {0, 1, 2, 3};

static void check_outcome(const Case *test, const minstab_context *context, minstab_status status,
                          const minstab_result *edges) {
    assert_mentions(minstab_error_message(context), test->error ? test->error : "");
    assert_int_equal(status, test->error ? MINSTAB_ERROR_INPUT : MINSTAB_OK);
    if (test->error) {
        assert_null(edges);
        return;
    }
    assert_int_equal(minstab_result_edge_count(edges), 2);
    assert_memory_equal(minstab_result_edges(edges), EDGES, sizeof EDGES);
}

static void edges(void **state) {
    (void)state;
    static const Case cases[] = {
        {"0 1\n2 3\n", NULL},
        {"\ufeff# edges\r\n2\r\n0;1\r\n2;3", NULL},
        {"0.0e+00 1.000e+00\n2.0 3\n", NULL},
        {"i,j,x1,y1,x2,y2\n0,1,0,0,1,1\n2,3,5,5,6,6\n", NULL},
        {"weight,target,source\n0.5,1,0\n0.5,3,2\n", NULL},
        {"[[0, 1], [2, 3]]", NULL},
        {"{\"format\": 1, \"more\": {\"edges\": 0}, \"edges\": [[0, 1], [2, 3]], \"n\": 4}", NULL},
        {"1 2\n3 4\n", "f:2: '4' is not a point number: there are 4 points, numbered from 0"},
        {"0 -1\n", "'-1' is not a point number"},
        {"0 1.5\n", "'1.5' is not a point number"},
        {"0 4294967297\n", "is not a point number"},
        {"0 1\n2\n", "f:2: expected the two ends of an edge"},
        {"0 1 2\n", "f:1: ambiguous"},
        {"{\"n\": 5, \"edges\": []}", "the result is for 5 points, not for these 4"},
        {"{\"support\": []}", "no \"edges\""},
        {"{\"edges\": [[0, 1, 2]]}", "two point numbers, not 3"},
        {"{\"edges\": [[0, 1]]", "the JSON ends"},
    };
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_generate(context, MINSTAB_GRID, 4, 0, &points));
    /* These are for the points' file. */
    assert_ok(minstab_set_columns(context, "lon,lat"));
    assert_ok(minstab_set_decimal_mark(context, ','));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        FILE *stream = stream_of(cases[i].text, strlen(cases[i].text));
        minstab_result *result = NULL;
        minstab_status status = minstab_edges_read(context, points, stream, "f", &result);
        check_outcome(&cases[i], context, status, result);
        minstab_result_free(result);
        (void)fclose(stream);
    }
    minstab_points_free(points);
    minstab_context_free(context);
}

static void segments(void **state) {
    (void)state;
    static const Case cases[] = {
        {"0 0.5 1 2\n3 3 3 3\n", NULL},
        {"0;0,5;1;2\n3;3;3;3\n", NULL},
        {"0 0.5, 1 2\n3 3, 3 3\n", NULL},
        {"i,j,X1,X2,Y1,Y2\n0,1,0,1,0.5,2\n2,3,3,3,3,3\n", NULL},
        {"0 0\n1 1\n", "f:1: expected numbers for x1 y1 x2 y2"},
        {"0 0 1 1\n2 2 3\n", "f:2: expected x1 y1 x2 y2"},
        {"1 0 0 1 1\n", "ambiguous"},
        {"{\"edges\": []}", "needs its points file"},
    };
    minstab_context *context = minstab_context_new();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        FILE *stream = stream_of(cases[i].text, strlen(cases[i].text));
        minstab_points *points = NULL;
        minstab_result *result = NULL;
        minstab_status status = minstab_segments_read(context, stream, "f", &points, &result);
        check_outcome(&cases[i], context, status, result);
        assert_spelled(points, cases[i].error ? "" : "0 0.5, 1 2, 3 3, 3 3");
        minstab_result_free(result);
        minstab_points_free(points);
        (void)fclose(stream);
    }
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(edges), cmocka_unit_test(segments)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
