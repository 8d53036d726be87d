/* The readers of set systems, of lines, and of points in other dimensions. */
#include "support/reading.h"

#include <string.h>

static void rows_of_sets(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"# sets\n3 0\n\n1, 2;5 # last, 7\n", .points = "6 | 0 3 | 1 2 5"},
        {"0,3.0,5.0,\n1,2.0,,\n,,,\n4e0,,,\n", .points = "6 | 0 3 5 | 1 2 | 4",
         .words = "comma-separated"},
        {"sep=;\n0;3,0\n\"1\";2\n", .points = "4 | 0 3 | 1 2"},
        {"[0, 3]\n[1]\n", .points = "4 | 0 3 | 1"},
        {"0 3 NA\n1 NA NA\n", .points = "4 | 0 3 | 1"},
        {"0 2 0\n", .points = "3 | 0 2", .notice = "f:1: the row has element 0 twice"},
        {"0 1\n#2 3\n4 0\n", .points = "5 | 0 1 | 0 4", .notice = "f:2: skipped '#2 3'"},
        {"0 1\n2 -3\n", .error = "f:2: '-3' is not an element's number"},
        {"0 1.5\n", .error = "f:1: '1.5' is not"},
        {"0,1\n#REF!,3\n", .error = "f:2: '#REF!' is not"},
        {"0 1\n2 #N/A 3\n", .error = "f:2: '#N/A' is not"},
        {"0;#WERT!;2\n", .error = "f:1: '#WERT!' is not"},
        {"0 NA 2\n", .error = "f:1: 'NA' is not"},
        {"0;1,700\n", .error = "'1,700' is ambiguous"},
        {"[0, 1] [2, 3]\n", .error = "f:1: '[0, 1]' is not"},
        {"milk,bread\ntea,milk\n", .error = "f:1: 'milk' is not"},
        {"# nothing\n", .error = "holds no ranges"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_SETS, readings);
}

static void headings_of_sets(void **state) {
    (void)state;
#define SETS "4 | 0 3 | 1 2 3 | 2"
    static const Reading readings[] = {
        {",0,1,2\n0,0,3.0,\n1,1,2.0,3.0\n2,2,,\n", .points = SETS},
        {",0\n0,\"[0, 3]\"\n1,\"[1, 2, 3]\"\n2,[2]\n", .points = SETS},
        {"\"V1\" \"V2\" \"V3\"\n\"1\" 0 3 NA\n\"2\" 1 2 3\n\"3\" 2 NA NA\n", .points = SETS},
        {"0,1,2\n0,3.0,\n1,2.0,3.0\n2,,\n", .points = SETS,
         .notice = "skipped the heading '0,1,2'"},
        {"Clubs 2024\n\n0 3\n1 2 3\n2\n", .points = SETS, .notice = "f:1: skipped the heading"},
        {"red,0,3\ngreen,1,2,3\nblue,2\n", .points = SETS, .notice = "as row names"},
        {"S1: 0 3\nS2: 1\n", .points = "4 | 0 3 | 1", .notice = "as row names"},
        {"name,a,b,c\nred,0,3,\n\ngreen,1,2,3\nblue,2,,\n", .points = SETS,
         .notice = "as row names"},
        {"id;a;b;c\n7;0;3;\n8;1;2;3\n5;2;;\n", .points = SETS, .notice = "as row names"},
        {"a,size,b,c\n0,2,3,\n1,3,2,3\n2,1,,\n", .columns = "a,b,c", .points = SETS},
        {"9 0 3\n8 1 2 3\n7 2\n", .columns = "2,3,4", .points = SETS},
        {"a,b\n0,1\n", .columns = "a,c", .error = "no header above this row has the columns"},
        {"red,x,3\ngreen,1\nblue,2\n", .error = "f:1: 'red' is not"},
        {"oops 1\n0 3\n1 2\n", .error = "f:1: 'oops' is not"},
        {"set,element\n0,4\n0,5\n1,4\n", .error = "its names repeat"},
        {"red,0,3\ngreen,1,2\nTotal,1,5\n", .error = "f:3: ambiguous: the last row"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_SETS, readings);
}

static void numberings_and_counts_are_told(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"1 3\n2\n", .points = "4 | 1 3 | 2", .notice = "element 0 never appears"},
        {"1 3\n2\n", .first_element = 1, .points = "3 | 0 2 | 1"},
        {"1 3\n0\n", .first_element = 1,
         .error = "f:2: '0' is not an element's number, which is whole and 1"},
        {"2 4\n1 2\n3 4\n", .points = "5 | 2 4 | 1 2 | 3 4", .notice = "--format hmetis"},
        {"4 2\n0 1\n2 3\n", .points = "5 | 2 4 | 0 1 | 2 3",
         .notice = "f:1: read '4 2' as a range; if it is the count"},
        {"2\n0 1\n1 3\n", .points = "4 | 2 | 0 1 | 1 3", .notice = "the count of the other rows"},
        {"1 0\n2 3 4\n1 2\n", .points = "5 | 0 1 | 2 3 4 | 1 2", .notice = "the size of its range"},
        {"0 4\n1 0 3\n2 1\n", .points = "5 | 0 4 | 0 1 3 | 1 2", .notice = "the number of its row"},
        {"0,1,2\n3,4,\n", .points = "5 | 0 1 2 | 3 4", .notice = "the numbers of the columns"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_SETS, readings);
}

#define BANNER "%%MatrixMarket matrix "

static void matrix_market(void **state) {
    (void)state;
    static const Reading readings[] = {
        {BANNER "coordinate pattern general\n% c\n2 4 3\n1 4\n2 1\n1 2\n", .points = "4 | 1 3 | 0"},
        {"%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", .points = "2 | 1"},
        {BANNER "coordinate real symmetric\n3 3 3\n2 1 -1e-400\n3 1 0.0\n3 3 2\n",
         .points = "3 | 1 | 0 | 2"},
        {BANNER "coordinate complex general\n1 2 2\n1 1 0 1\n1 2 0 0\n", .points = "2 | 0"},
        {BANNER "array integer general\n2 3\n1\n0\n0\n0\n7\n1\n", .points = "3 | 0 2 | 2"},
        {BANNER "array real skew-symmetric\n3 3\n1\n0\n2\n", .points = "3 | 1 | 0 2 | 1"},
        {BANNER "coordinate real general\n1 4 4\n1 1 nan\n1 2 0\n1 3 -Inf\n1 4 Infinity\n",
         .points = "4 | 0 2 3"},
        {BANNER
         "coordinate real general\n1 3 6\n1 1 1.5\n1 2 1\n1 3 inf\n1 1 -15e-1\n1 2 -2\n1 3 -inf\n",
         .points = "3 | 1 2"},
        {BANNER "coordinate integer skew-symmetric\n3 3 3\n2 1 4\n1 2 4\n3 1 4\n",
         .points = "3 | 2 | | 0"},
        {BANNER "coordinate complex general\n1 2 4\n1 1 1 0\n1 1 -1 1\n1 2 0 1\n1 2 0 -1\n",
         .points = "2 | 0"},
        {BANNER "coordinate real general\n1 1 1\n1 1 x\n", .error = "f:3: 'x' is not a number"},
        {BANNER "coordinate pattern general\n2 2 2\n1 1\n", .error = "after 1 of its 2"},
        {BANNER "coordinate pattern general\n2 2 1\n1 1\n2 2\n", .error = "f:4: more entries"},
        {BANNER "coordinate pattern general\n2 2 1\n0 1\n",
         .error = "f:3: the row must be from 1 to 2"},
        {BANNER "coordinate pattern symmetric\n2 3 0\n", .error = "must be square"},
        {"2 2 1\n1 1\n", .format = MINSTAB_FORMAT_MTX, .error = "f:1: expected a banner"},
        {BANNER "coordinate pattern general\n1 1 0\n", .format = MINSTAB_FORMAT_GRAPH,
         .error = "--format mtx"},
        {BANNER "coordinate pattern general\n1 1 0\n", .format = MINSTAB_FORMAT_SETS,
         .error = "--format mtx"},
    };
    CHECK_READINGS(readings);
}

static void points_in_space_are_read_or_refused(void **state) {
    (void)state;
#define TWO_POINTS .dimension = 3, .points = "1 2 3, 4 5 6.5"
    static const Reading readings[] = {
        {"1 2 3\n4 5 6.5\n", TWO_POINTS},
        {"z,id,x,y\n3,7,1,2\n6.5,9,4,5\n", TWO_POINTS},
        {"{\"points\": [[1, 2, 3], [4, 5, \"6.5\"]]}", TWO_POINTS},
        {"3 rbox 2 D3\n2\n1 2 3\n4 5 6.5\n", TWO_POINTS},
        {"OFF\n2 0 0\n1 2 3\n4 5 6.5\n", TWO_POINTS},
        {"v 1 2 3\nv 4 5 6.5\n", TWO_POINTS},
        {"1 2 3\n4 5\n", .dimension = 3, .error = "f:2: expected the coordinates"},
        {"1 2 3 4\n4 5 6 7\n", .dimension = 3, .error = "give the right --dimension"},
        {"[[1, 2, 3], [4, 5]]", .dimension = 3,
         .error = "a point has 2 values, but the dimension is 3"},
        {"POINT (1 2)", .dimension = 3, .error = "cannot be read in dimension 3"},
        {".5 0 0\n1 .5 0\n0 1 .5\n2 2 .5\n0 1 2\n1 2 3\n", .dimension = 3,
         .error = "f:6: ambiguous: the last row, '1 2 3', looks like a face"},
        {"5 7 0 1\n8 2 0 1\n4 9 0 1\n3 0 1 2\n", .dimension = 3, .columns = "1,2,3",
         .error = "looks like a face"},
        {".5 0 0\n1 .5 0\n0 1 .5\n0 1 2\n", .dimension = 3,
         .points = "0.5 0 0, 1 0.5 0, 0 1 0.5, 0 1 2"},
        {"2\n3\n7\n5\n4\n", .dimension = 1, .points = "2, 3, 7, 5, 4"},
        {"5\n3\n", .dimension = 1, .points = "5, 3"},
        {"1 rbox 2 D1\n2\n7\n5\n", .dimension = 1, .points = "7, 5"},
    };
    CHECK_READINGS(readings);
}

static void bad_families_are_refused_and_change_nothing(void **state) {
    (void)state;
    static const char *const NORMALS[] = {"", "1,0:", "1,0:0,0", "1,0:1", "1,x", "1/2,1"};
    static const char *const LINES[][2] = {{"1 0 2\n0 0 1\n", "f:2: this is no line"},
                                           {"1 0 2\n1 1\n", "f:2: expected a b c"},
                                           {"", "holds no lines"}};
    minstab_context *context = minstab_context_new();
    for (size_t i = 0; i < COUNT_OF(NORMALS); i++)
        assert_int_equal(minstab_set_normals_from_text(context, NORMALS[i]),
                         MINSTAB_ERROR_ARGUMENT);
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        FILE *stream = stream_of(LINES[i][0], strlen(LINES[i][0]));
        assert_int_equal(minstab_read_given_lines(context, stream, "f"), MINSTAB_ERROR_INPUT);
        assert_mentions(minstab_error_message(context), LINES[i][1]);
        assert_int_equal(fclose(stream), 0);
    }
    assert_int_equal(minstab_set_normals(context, NULL, 1, 2), MINSTAB_ERROR_ARGUMENT);
    assert_int_equal(minstab_set_dimension(context, 129), MINSTAB_ERROR_ARGUMENT);
    assert_int_equal(context->lines, MINSTAB_LINES_ALL);
    minstab_points *elements = NULL;
    assert_int_equal(
        minstab_points_from_ranges(context, 2, (size_t[]){0, 1}, (int32_t[]){2}, 1, &elements),
        MINSTAB_ERROR_INPUT);
    assert_int_equal(
        minstab_points_from_ranges(context, 2, (size_t[]){1, 0}, (int32_t[]){0}, 1, &elements),
        MINSTAB_ERROR_INPUT);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_of_sets),
        cmocka_unit_test(headings_of_sets),
        cmocka_unit_test(numberings_and_counts_are_told),
        cmocka_unit_test(matrix_market),
        cmocka_unit_test(points_in_space_are_read_or_refused),
        cmocka_unit_test(bad_families_are_refused_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
