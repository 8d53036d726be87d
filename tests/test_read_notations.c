/* WKT, lists, JSON columns, meshes and Ipe drawings, each against its clean twin. */
#include "support/reading.h"

static const char CLEAN[] = "1.5 -2, 30 4.25";

static void wkt(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"POINT (1.5 -2)\npoint(30 4.25)\n", .points = CLEAN, .words = "WKT"},
        {"MULTIPOINT (1.5 -2,\n 30 4.25)", .points = CLEAN},
        {"# sites\nSRID=4326;MULTIPOINT((1.5 -2),(30 4.25))", .points = CLEAN},
        {"GEOMETRYCOLLECTION (POINT Z (1.5 -2 7), POINTZM(30 4.25 0 1))", .points = CLEAN,
         .notice = "altitudes"},
        {"POINT (1.5 -2)\nPOINT EMPTY\nPOINT (30 4.25)\n", .points = CLEAN,
         .notice = "f:2: skipped"},
        {"Point (m)\n1.5 -2\n30 4.25\n", .points = CLEAN, .notice = "heading"},
        {"POINT (1 2)\nPOLYGON ((0 0, 1 0, 0 1, 0 0))", .error = "f:2: a WKT POLYGON"},
        {"POINT (1,5 2,5)", .error = "x and y with a space between"},
        {"MULTIPOINT (1 2, 3 4", .error = "the WKT ends"},
        {"1 2\n", .format = MINSTAB_FORMAT_WKT, .error = "expected POINT or MULTIPOINT"},
    };
    CHECK_READINGS(readings);
}

static void lists(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"[(1.5, -2), (30, 4.25)]", .points = CLEAN, .words = "Python or Mathematica list"},
        {"points = [\n  [1.5, -2],  # first\n  [30., 4.25],\n]\n", .points = CLEAN},
        {"[[1.5, -2], [30, 4.25],]", .points = CLEAN},
        {"[[ 1.5 -2.  ]\n [30.   4.25]]", .points = CLEAN},
        {"np.array([[1.5, -2], [30, 4.25]], dtype=float32)", .points = CLEAN},
        {"[(np.float64(1.5), np.int64(-2)), (30, 4.25)]", .points = CLEAN},
        {"(1.5, -2), (30, 4.25)", .points = CLEAN},
        {"(* sites *)\n{{15*^-1, -2}, {3.`20.*^1, 4.25`}};", .points = CLEAN},
        {"{1.5, -2}\n{30, 4.25}\n", .points = CLEAN},
        {"[(7, 1.5, -2), (8, 30, 4.25)]", .columns = "2,3", .points = CLEAN},
        {"[(1, 2, 3)]", .error = "a point has 3 values"},
        {"{{1, 2}, {Sqrt[2], 3}}", .error = "found 'Sqrt[2]"},
        {"{{1/2, 2}}", .error = "is a fraction"},
        {"[[1. 2.]\n ...\n [3. 4.]]", .error = "f:2: the list is cut short"},
        {"[(1, 2), 3]", .error = "mixes"},
        {"[(1, 2), (3, 4)", .error = "the list ends"},
        {"{{{1, 2}}, {{3, 4}}}", .error = "several point sets"},
        {"a = [(1, 2)]\nb = [(3, 4)]", .error = "several point sets"},
    };
    CHECK_READINGS(readings);
}

static void json_columns_and_lists(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"{\"n\": 2, \"y\": [-2, 4.25], \"x\": [1.5, 30]}", .points = CLEAN,
         .words = "JSON, keys \"x\" and \"y\""},
        {"{\"points_x\": [1.5, 30], \"points_y\": [-2, 4.25], \"hull\": [[0, 1]]}", .points = CLEAN,
         .notice = "'points_x'"},
        {"{\"x\": {\"7\": 1.5, \"3\": 30}, \"y\": {\"7\": -2, \"3\": 4.25}}", .points = CLEAN},
        {"{\"7\": {\"x\": 1.5, \"y\": -2}, \"3\": {\"x\": 30, \"y\": 4.25}}", .points = CLEAN},
        {"{\"columns\": [\"y\", \"n\", \"x\"], \"data\": [[-2, 0, 1.5], [4.25, 0, 30]]}",
         .points = CLEAN},
        {"{\"a\": [1.5, 30], \"b\": [-2, 4.25]}", .columns = "a,b", .points = CLEAN},
        {"{\"x\": 0, \"y\": 0, \"pins\": [{\"x\": 1.5, \"y\": -2}, {\"x\": 30, \"y\": 4.25}]}",
         .points = CLEAN, .words = "list \"pins\""},
        {"{\"x\": 1, \"y\": 2, \"tags\": [\"a\"]}", .points = "1 2"},
        {"[{\"x\": 1, \"y\": 2, \"pins\": [[3, 4]]}]", .points = "1 2", .notice = "own position"},
        {"{\"x\": 0, \"y\": 0, \"pins\": [[1, 2]]}", .error = "no \"points\""},
        {"{\"n\": 2, \"edges\": [[0, 1]]}", .error = "no \"points\""},
        {"{\"data\": {\"x\": [1, 2], \"y\": [3, 4]}}", .error = "no \"points\""},
        {"{\"box\": [{\"x\": 0, \"y\": 0}], \"pins\": [[1, 2]]}", .error = "ambiguous"},
        {"{\"x\": [1, 2], \"y\": [3]}", .error = "differ in their lengths"},
        {"{\"x\": {\"0\": 1, \"1\": 2}, \"y\": {\"1\": 3, \"0\": 4}}",
         .error = "differ in their keys"},
        {"{\"a\": [{\"x\": 1, \"y\": 2}], \"b\": [{\"x\": 3, \"y\": 4}]}",
         .error = "several point sets"},
        {"{\"x\": [1], \"y\": [2]}\n{\"x\": [3], \"y\": [4]}", .error = "several point sets"},
        {"[[[1, 2], [3, 4]], [[5, 6]]]", .error = "several point sets"},
    };
    CHECK_READINGS(readings);
}

static void meshes(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"OFF\n3 1 3\n5 7 0\n8 2 0.0\n3 9 -0\n3 0 1 2\n", .points = "5 7, 8 2, 3 9",
         .words = "OFF"},
        {"COFF 2 0 0\n1.5 -2 1 9 9 9 1\n30 4.25 1 9 9 9 1\n", .points = CLEAN},
        {"OFF\n2 0 0\n1.5 0 -2\n30 0 4.25\n", .columns = "1,3", .points = CLEAN},
        {"OFF\n2 0 0\n1.5 0 -2\n30 0 4.25\n", .error = "f:4: 3D"},
        {"OFF\n4 1 3\n5 7 0\n8 2 0\n3 9 0\n3 0 1 2\n", .error = "f:6: 4 values"},
        {"OFF\n2 1 3\n5 7 0\n8 2 0\n3 9 0\n3 0 1 2\n", .error = "the number of faces is 1"},
        {"2 2 0 1\n1 1.5 -2\n2 30 4.25 1\n", .points = CLEAN, .words = ".node"},
    };
    CHECK_READINGS(readings);
}

static void ipe(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe><page><use "
         "name='mark/disk(sx)' pos='1.5 -2'/><path>0 0 m</path><use name='mark/disk(sx)' pos='30 "
         "4.25'/></page></ipe>",
         .points = CLEAN, .words = "Ipe"},
        {"<ipe><page><group matrix='0 1 -1 0 0 0.25'><use name='mark/disk(sx)' pos='1 1' matrix='2 "
         "0 0 -30 2 0'/></group><use name='mark/disk(sx)' pos='1 2'/></page></ipe>",
         .points = "30 4.25, 1 2"},
        {"<ipe><page><use name='mark/disk(sx)' pos='0.1 1e21' matrix='0.1 0 0 1 -0.02 "
         "1'/></page></ipe>",
         .points = "-0.01 1000000000000000000001"},
        {"<ipe><ipestyle><symbol><use name='mark/disk(sx)' pos='0 "
         "0'/></symbol></ipestyle><page><use name='mark/disk(sx)' pos='1 2'/></page></ipe>",
         .points = "1 2"},
        {"<ipe><page><use name='mark/disk(sx)' pos='1 2'/></page><page><use name='mark/disk(sx)' "
         "pos='3 4'/></page></ipe>",
         .error = "several point sets"},
        {"<ipe><page><use name='mark/disk(sx)' pos='1e1000 0' matrix='10 0 0 1 0 0'/></page></ipe>",
         .error = "exponent", .status = MINSTAB_ERROR_LIMIT},
        {"<ipe><page>\n<use name='mark/disk(sx)' pos='1'/></page></ipe>",
         .error = "f:2: pos must be 2 numbers"},
        {"<ipe><page></page></ipe>", .error = "no marks"},
        {"<ipe>\n<page></ipe>", .error = "f:2: invalid XML"},
        {"<!DOCTYPE ipe [<!ENTITY a 'b'>]><ipe/>", .error = "declarations"},
        {"<svg/>", .error = "of the kind 'svg'"},
    };
    CHECK_READINGS(readings);
}

#define MARK(attributes) "<use name='mark/disk(sx)' " attributes "/>"
#define PAGE(content) "<ipe><page><layer name='a'/><layer name='b'/>" content "</page></ipe>"

static void ipe_layers_views_and_groups(void **state) {
    (void)state;
    static const Reading readings[] = {
        {PAGE("<view layers='a'/>" MARK("pos='1 2'") MARK("layer='b' pos='3 4'")
                  MARK("pos='5 6'") "<group layer='a'>" MARK("pos='7 8'") "</group>"),
         .points = "1 2, 7 8", .notice = "a layer that no view shows"},
        {PAGE("<view layers='a'/><view layers='b'/>" MARK("pos='1 2'") MARK("layer='b' pos='3 4'")),
         .points = "1 2, 3 4"},
        {PAGE("<view layers='a b'><transform layer='b' matrix='2 0 0 2 10 0'/></view><view "
              "layers='b'><transform layer='b' matrix='1 0 0 1 50 0'/></view>" MARK("pos='1 2'")
                  MARK("layer='b' pos='3 4' matrix='1 0 0 1 1 0'")),
         .points = "1 2, 18 8", .notice = "as the first view"},
        {PAGE("<group matrix='3 0 0 3 1 0'><group matrix='2 0 0 2 0.5 7' "
              "transformations='translations'>" MARK(
                  "pos='1 2' matrix='1 0 0 5 0 0'") "</group></group>"),
         .points = "3.5 31"},
        {PAGE(MARK("pos='1 2' matrix='2 0 0 2 0 0' transformations='translations'")),
         .points = "2 4"},
        {PAGE("<group matrix='0 1 -1 0 0 0' transformations='rigid'>" MARK("pos='1 2'") "</group>"),
         .points = "-2 1", .notice = "only rigid motions"},
    };
    CHECK_READINGS(readings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wkt),
        cmocka_unit_test(lists),
        cmocka_unit_test(json_columns_and_lists),
        cmocka_unit_test(meshes),
        cmocka_unit_test(ipe),
        cmocka_unit_test(ipe_layers_views_and_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
