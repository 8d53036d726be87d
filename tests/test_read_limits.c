/* The stated limits of input, and what only long files show. */
#include "support/reading.h"

static Reading past_limit(const char *error) {
    return (Reading){.error = error, .status = MINSTAB_ERROR_LIMIT};
}

static void exponents_and_counts(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"1e1000 -1e-1000\n", .points = "1e1000 -1e-1000"},
        {"0e999999999 1\n", .points = "0 1"},
        {"1 1e999999999\n", .error = "f:1: '1e999999999' has an exponent beyond the limit",
         .status = MINSTAB_ERROR_LIMIT},
        {"[[1e-99999999999999999999, 1]]", .error = "exponent", .status = MINSTAB_ERROR_LIMIT},
        {"20000001\n1 2\n", .error = "limit of 20000000", .status = MINSTAB_ERROR_LIMIT},
        {"DIMENSION: 4000000000\nNODE_COORD_SECTION\n", .error = "limit of 20000000",
         .status = MINSTAB_ERROR_LIMIT},
    };
    CHECK_READINGS(readings);
}

static void lengths_and_depths(void **state) {
    (void)state;
    check_repeated("1 ", "7", 1001, "", past_limit("more than 1000 significant digits"));
    check_repeated("1 2.", "0", 5000, "", (Reading){.points = "1 2"});
    check_repeated("1 2\n#", "a", 1000000, "\n", past_limit("f:2: a line is longer"));
    check_repeated("1,2", ",0", 20000, "\n", (Reading){.error = "ambiguous"});
    check_repeated("1,2\n3,4", ",", 20000, "\n", past_limit("f:2: more columns"));
    check_repeated("{\"a\": ", "[", 100000, "", past_limit("nested deeper than the limit of 128"));
    check_repeated("[[1, 2]", " ", 2000000, "]", (Reading){.points = "1 2"});
}

static void set_systems(void **state) {
    (void)state;
    static const Reading announced[] = {
        {"p edge 20000001 0\n", .error = "f:1: 20000001 vertices are more than the limit"},
        {"p edge 5 250000001\n", .error = "edges are more than the limit"},
        {"p hs 5 20000001\n", .error = "sets are more than the limit"},
        {"99999999999999999999 1\n", .error = "vertices are more", .format = MINSTAB_FORMAT_METIS},
        {"20000001 3\n", .error = "hyperedges are more", .format = MINSTAB_FORMAT_HMETIS},
        {"%%MatrixMarket matrix coordinate pattern general\n2 30000000 0\n",
         .error = "more than the limit"},
        {"20000000\n", .error = "f:1: element 20000000 is past the limit",
         .format = MINSTAB_FORMAT_SETS},
        {"1 2e7\n", .error = "element 2e7 is past", .format = MINSTAB_FORMAT_SETS},
        {"0 99999999999999999999\n", .error = "is past the limit", .format = MINSTAB_FORMAT_SETS},
    };
    for (size_t i = 0; i < COUNT_OF(announced); i++) {
        Reading reading = announced[i];
        reading.status = MINSTAB_ERROR_LIMIT;
        check_readings(&reading, 1);
    }
    Reading wide = past_limit("f:2: more columns than the limit of 20000");
    wide.format = MINSTAB_FORMAT_GRAPH;
    check_repeated("a,b\nb,c", ",", 20000, "\nc,d\n", wide);
}

/* Longer than two blocks of the loader, and than the limit on columns. */
static void a_range_may_have_any_length(void **state) {
    (void)state;
    Reading reading = {.points = "4 | 0 1 2 | 3", .notice = "twice", .format = MINSTAB_FORMAT_SETS};
    check_repeated("0", " 000000000000000000000000000000000000000001", 320000, " 2\n3\n", reading);
    check_repeated("0", ",1", 30000, ",2\n3\n", reading);
}

static void faults_far_down_are_found(void **state) {
    (void)state;
    check_repeated("", "1 2\n", 5000, "3 4 5\n", (Reading){.error = "f:5001: expected x and y"});
    check_repeated("", "1\t2\n", 5000, "3 4\nx y", (Reading){.error = "f:5002: 'x' is not"});
    check_repeated("", "1.500;2\n", 5000, "3,5;4\n", (Reading){.error = "f:1: '1.500' is ambig"});
    check_repeated("", "a b\n", 5000, "a b c\n",
                   (Reading){.error = "f:5001: expected an edge", .format = MINSTAB_FORMAT_GRAPH});
    check_repeated("", "# remark\n", 5000, "1,5;2\n", (Reading){.points = "1.5 2"});
}

static void unreadable_files(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_int_equal(minstab_points_read_file(context, "no\033file", &points), MINSTAB_ERROR_IO);
    assert_mentions(minstab_error_message(context), "no?file: cannot be read");
    assert_int_equal(minstab_points_read_file(context, ".", &points), MINSTAB_ERROR_IO);
    assert_int_equal(minstab_points_read_file(context, "/dev/zero", &points), MINSTAB_ERROR_INPUT);
    assert_int_equal(minstab_points_read_file(context, NULL, &points), MINSTAB_ERROR_ARGUMENT);
    assert_null(points);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exponents_and_counts),
        cmocka_unit_test(lengths_and_depths),
        cmocka_unit_test(set_systems),
        cmocka_unit_test(a_range_may_have_any_length),
        cmocka_unit_test(faults_far_down_are_found),
        cmocka_unit_test(unreadable_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
