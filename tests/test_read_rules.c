/* The rules by which a table never gives the wrong points in silence. */
#include "support/reading.h"

static const char CLEAN[] = "1.5 -2, 30 4.25";

static void rows_longer_than_the_header_have_names(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"\"x\",\"y\"\n\"1\",1.5,-2\n\"2\",30,4.25\n", .points = CLEAN,
         .words = "comma-separated text, columns \"x\" and \"y\""},
        {"\"y\";\"x\"\n\"9\";-2;1,5\n\"4\";4,25;30\n", .columns = "x,y", .points = CLEAN,
         .words = "decimal comma"},
        {"\"x\" \"y\" \"kind\"\n\"1\" 1.5 -2 \"a\"\n\"2\" 30 4.25 \"b\"\n", .points = CLEAN},
        {"x y w\n0 5 7 1\n1 8 2 1\n2 3 9 1\n", .points = "5 7, 8 2, 3 9"},
        {"x\ty\n9\t5\t7\n4\t8\t2\n6\t3\t9\n", .points = "5 7, 8 2, 3 9", .notice = "as row names"},
        {"\"V1\" \"V2\"\n\"7\" 1.5 -2\n\"3\" 30 4.25\n", .points = CLEAN, .notice = "heading"},
        {"\"x\" \"y\"\n\"1\" 5 7\n\"2\" 8 2\n", .columns = "1,2", .points = "1 5, 2 8",
         .notice = "holds row names"},
        {"\"x\" \"y\"\n\"1\" 5 \"a\"\n\"2\" 8 \"b\"\n", .error = "'a' is not a number"},
        {"x y\n1 5 oak\n2 8 elm\n3 3 fir\n", .points = "1 5, 2 8, 3 3"},
        {"x,y,w\n1,5,7,\n2,8,2,\n3,3,9,\n", .points = "1 5, 2 8, 3 3"},
        {"x y\n1.5 -2 7\n30 4.25 8\n", .error = "the header names 2 columns"},
        {",0,1\n8,1.5,-2\n3,30,4.25\n", .points = CLEAN, .notice = "heading"},
        {"x;y;\n1;5;7;\n2;8;2;\n3;3;9;\n", .points = "5 7, 8 2, 3 9"},
        {"x;y;\n1;5;7\n2;8;2\n3;3;9\n", .points = "5 7, 8 2, 3 9", .notice = "as row names"},
        {"name,x,y,w\na,1.5,-2,0,new\nb,30,4.25,0,old\n", .points = CLEAN},
        {",0,1\n,2,3\n", .points = "0 1, 2 3"},
        {"Two towns\n1 5\n2 8\n3 3\n", .points = "1 5, 2 8, 3 3", .notice = "heading"},
    };
    CHECK_READINGS(readings);
}

static void numbered_rows(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"0 5 7\n1 8 2\n2 3 9\n", .points = "5 7, 8 2, 3 9", .notice = "column 1 as row numbers",
         .words = "columns 2 and 3"},
        {"1,5,7\n2,8,2\n3,3,9\n", .points = "5 7, 8 2, 3 9", .notice = "row numbers"},
        {"1 5 7\n2 8 2\n4 3 9\n", .error = "3 columns hold numbers"},
        {"id,area,price\n1,5,7\n2,8,2\n3,3,9\n", .error = "3 columns hold numbers"},
        {"1 5,7\n2 8,2\n3 3,9\n", .points = "1 5.7, 2 8.2, 3 3.9", .notice = "ambiguous"},
    };
    CHECK_READINGS(readings);
}

static void nothing_replaces_a_column_that_fails(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"0 1/3 7\n1 2/3 2\n2 4/3 9\n", .error = "f:1: '1/3' is a fraction"},
        {"1 5m 7\n2 8m 2\n3 3m 9\n", .error = "'5m' is not a number"},
        {"N52.1,7,1\nN48.3,2,6\n", .error = "'N52.1' is not a number"},
        {"52°10 7 1\n48°30 2 6\n", .error = "is not a number"},
        {"n,at,w\n7,\"1.5 2\",4\n3,\"6 1\",9\n", .error = "'1.5 2' is not a number"},
        {"area,price,geometry\n7,4,AQEA\n3,9,AQEB\n", .error = "the column 'geometry'"},
        {"id,price\n7,4\n3,9\n", .error = "beside ids"},
        {"1 a 7\n2 b 2\n3 c 9\n", .points = "1 7, 2 2, 3 9", .notice = "may number the rows"},
        {"2024-05-01,1.5,-2\n2024-05-02,30,4.25\n", .points = CLEAN},
        {"1,5,9 Main St\n2,8,4 Mill Rd\n3,3,7 Low St\n", .points = "1 5, 2 8, 3 3",
         .notice = "may number"},
        {"12a,1.5,-2\n12b,30,4.25\n", .points = CLEAN, .notice = "as labels"},
    };
    CHECK_READINGS(readings);
}

static void points_in_one_cell(void **state) {
    (void)state;
    static const Reading readings[] = {
        {",id,geometry\n0,8,POINT (1.5 -2)\n1,9,POINT (30 4.25)\n", .points = CLEAN,
         .notice = "heading", .words = "points in column 3"},
        {"\"POINT (1.5 -2)\",7,8\n\"POINT (30 4.25)\",5,6\n", .points = CLEAN},
        {"7 POINT (1.5 -2) 8\n5 POINT (30 4.25) 6\n", .points = CLEAN},
        {"a;MULTIPOINT (1.5 -2, 30 4.25)\n", .points = CLEAN},
        {"7,\"(1.5, -2)\"\n5,[30 4.25]\n", .points = CLEAN},
        {"\"1\",c(1.5, -2)\n\"2\",c(30, 4.25)\n", .points = CLEAN},
        {"x,y,at\n1.5,-2,POINT (0 0)\n30,4.25,POINT (0 1)\n", .points = CLEAN},
        {"7,8,\"(1.5, -2)\"\n5,6,\"(30, 4.25)\"\n", .error = "--columns 3,3"},
        {"a,b\nPOINT (0 0),POINT (1.5 -2)\nPOINT (0 1),POINT (30 4.25)\n", .columns = "b,b",
         .points = CLEAN},
        {"1,2,\"LINESTRING (0 0, 1 1)\"\n", .error = "a WKT LINESTRING"},
        {"// three\n[[1,2],[3,4],[5,6]]\n", .error = "ambiguous"},
        {"a,POINT (1 2)\nb,none\n", .error = "f:2: 'none' is not a point"},
    };
    CHECK_READINGS(readings);
}

static void counts_and_faces_are_no_points(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"9 1\n5 7 0\n8 2 0\n", .columns = "1,2",
         .error = "f:1: expected x and y in a row of 3 columns"},
        {"5 7 0\n8 2 0\n3 9 0\n3 0 1 2\n", .columns = "1,2", .error = "f:4: expected x and y"},
        {"5 7 0 1\n8 2 0 1\n3 9 0 1\n3 0 1 2\n", .columns = "1,2", .error = "f:4: ambiguous"},
        {"v 5 7 0\nv 8 2 0\nv 3 9 0\nf 1 2 3\n", .columns = "2,3",
         .error = "f:4: this is an OBJ mesh"},
        {"v 5 7\nv 8 2\nv 3 9\ne 1 2\n", .error = "f:4: this row is a face"},
        {"v 5 7 0\nv 8 2 0\nv 3 9 0\n", .columns = "2,3", .points = "5 7, 8 2, 3 9"},
        {"3 2 0 1\n1 5 7 0\n2 8 2 0\n3 3 9 0\n", .columns = "2,3", .points = "5 7, 8 2, 3 9"},
        {"2 2\n1.5 -2\n30 4.25\n", .points = "2 2, 1.5 -2, 30 4.25",
         .notice = "a count and a dimension"},
        {"3 1\n5 7\n8 2\n3 9\n0 2\n", .points = "3 1, 5 7, 8 2, 3 9, 0 2",
         .notice = "counts of vertices"},
        {"0,1\n5,7\n", .points = "0 1, 5 7", .notice = "numbers of the columns"},
        {"0 1\n5 7\n", .points = "0 1, 5 7"},
    };
    CHECK_READINGS(readings);
}

static void prose_is_no_header(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"# coordinates x y\n5 7 1\n8 2 1\n", .error = "3 columns hold numbers"},
        {"# trees x y\n5 7 1\n8 2 1\n", .error = "3 columns hold numbers"},
        {"x and y\n5 7 1\n8 2 1\n", .error = "3 columns hold numbers"},
        {"# time x y\n0.5 1.5 -2\n0.7 30 4.25\n", .points = CLEAN},
    };
    CHECK_READINGS(readings);
}

static void several_sets_and_binary_files(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"2\n5 7\n8 2\n1\n3 9\n", .error = "f:4: the file holds several point sets"},
        {"2\n1\n5 7\n1\n3 9\n", .error = "several point sets"},
        {"x,y\n5,7\nx,y\n3,9\n", .error = "f:3: the file holds several point sets"},
        {"NODE_COORD_SECTION\n1 5 7\nEOF\nNODE_COORD_SECTION\n1 3 9\n",
         .error = "several point sets"},
        {"2\n5 7\n8 2\n1\n", .error = "f:4: expected x and y"},
        {"\221\003\020 7\177\300\005", .error = "not a text file"},
    };
    CHECK_READINGS(readings);
}

static void joined_names_of_coordinates(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"id,decimalLatitude,decimalLongitude\n7,1,2\n", .points = "2 1"},
        {"GPSLatitude,GPSLongitude\n1,2\n", .points = "2 1", .notice = "took columns 2 and 1"},
        {"startLat,startLng,size\n1,2,3\n", .points = "2 1", .notice = "took columns 2 and 1"},
        {"verbatimlatitude,verbatimlongitude\n1,2\n", .points = "2 1",
         .notice = "took columns 2 and 1"},
        {"pos_x,pos_y,velX,velY\n1,2,3,4\n", .points = "1 2", .notice = "took columns 1 and 2"},
    };
    CHECK_READINGS(readings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_longer_than_the_header_have_names),
        cmocka_unit_test(numbered_rows),
        cmocka_unit_test(nothing_replaces_a_column_that_fails),
        cmocka_unit_test(points_in_one_cell),
        cmocka_unit_test(counts_and_faces_are_no_points),
        cmocka_unit_test(prose_is_no_header),
        cmocka_unit_test(several_sets_and_binary_files),
        cmocka_unit_test(joined_names_of_coordinates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
