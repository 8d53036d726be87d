/* The library in a program whose locale is Turkish: a decimal comma, and no i in "I". */
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "support/reading.h"

static void reading_is_unchanged(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"1.5 -2\n", .points = "1.5 -2"},
        {"ID;LATITUDE;LONGITUDE\n1;-2;1,5\n", .points = "1.5 -2"},
        {"dimension: 1\nnode_coord_section\n1 1.5 -2\n", .points = "1.5 -2"},
        {"[[1.5, -2]]", .points = "1.5 -2"},
    };
    assert_string_equal(localeconv()->decimal_point, ",");
    CHECK_READINGS(readings);
}

static void coordinates_and_json_are_unchanged(void **state) {
    (void)state;
    const char *const xy[] = {"0.25", "0", "1.75", "2"};
    const int32_t edge[] = {0, 1};
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    minstab_result *result = NULL;
    assert_ok(minstab_points_from_strings(context, xy, 2, &points));
    assert_true(minstab_points_coordinate(points, 0, 0) == 0.25);
    assert_ok(minstab_set_measure(context, MINSTAB_AVERAGE));
    assert_ok(minstab_eval(context, points, edge, 1, &result));
    char *json = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&json, &size);
    assert_ok(minstab_result_write_json(context, result, points, stream));
    assert_int_equal(fclose(stream), 0);
    assert_mentions(json, "\"value\": 2.5");
    free(json);
    minstab_result_free(result);
    minstab_points_free(points);
    minstab_context_free(context);
}

int main(void) {
    if (setenv("LOCPATH", LOCALE_DIRECTORY, 1) != 0 || !setlocale(LC_NUMERIC, "tr_TR") ||
        !setlocale(LC_CTYPE, "tr_TR"))
        return EXIT_SKIPPED;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reading_is_unchanged),
        cmocka_unit_test(coordinates_and_json_are_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
