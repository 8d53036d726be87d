/* Other formats are never taken for ours, and a set system is not silently taken for points. */
#include "support/reading.h"

#define PLY                                                                                        \
    "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nend_header\n"

static void named_formats_are_refused_however_they_are_read(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"mtllib a.mtl\nv 1 2 3\nv 4 5 6\nv 7 8 0\nvn 0 0 1\nf 1//1 2//1 3//1\n",
         .error = "an OBJ mesh"},
        {PLY "1 2\n3 4\n",
         .error = "f:1: this is a PLY mesh, which minstab does not read; save the points"},
        {"ply\r\nformat binary_little_endian 1.0\r\n\0\1\2", .size = 41, .error = "a PLY mesh"},
        {"# .PCD v0.7\nVERSION 0.7\n", .error = "a PCD point cloud"},
        {"VERSION .7\nFIELDS x y z\nDATA ascii\n1 2 3\n", .error = "a PCD point cloud"},
        {"# vtk DataFile Version 3.0\nscan\nASCII\n", .error = "a VTK file"},
        {"solid cube\n facet normal 0 0 1\n", .error = "an STL mesh"},
        {"graph [\n node [\n",
         .error = "a GML graph, which minstab does not read; save the graph as an edge list"},
        {"Creator \"me\"\nVersion 1\ngraph\n[\n", .error = "a GML graph"},
        {"% net\n*Vertices 2\n*Edges\n1 2\n", .error = "f:2: this is a Pajek network"},
        {"/* made */\ndigraph G {\n a -> b\n}\n", .error = "DOT"},
        {"<?xml version='1.0'?>\n<graphml>\n", .error = "a GraphML graph"},
        {"c sat\np cnf 2 1\n1 2 0\n", .error = "minstab reduce"},
        {"\x93NUMPY\1", .error = "is a NumPy array; save it with numpy.savetxt"},
        {"PAR1\x15\4", .error = "Parquet format; save the table as CSV"},
        {" 2 3\n 1 1 4\n 2\n 1 2\n 1\n 3\n", .error = "OR-Library"},
        {"2 3\n1 1 2\n2 2 1 2\n1 1 1\n", .error = "OR-Library"},
    };
    CHECK_READINGS(readings);
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
    CHECK_READINGS_AS(MINSTAB_FORMAT_SETS, readings);
}

static void matrices_and_lists_are_no_rows(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"0,1,1\n1,0,0\n", .error = "f:1: this is a 0/1 table"},
        {",a,b,c\nx,True,False,True\ny,False,True,True\n", .error = "0/1 table"},
        {"1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 1.0e+00\n", .error = "Matrix Market"},
        {"[[0, 1], [1, 2]]", .error = "JSON or a Python list"},
        {"{\"edges\": []}", .error = "JSON"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
    CHECK_READINGS_AS(MINSTAB_FORMAT_SETS, readings);
}

static void other_graph_formats_are_no_edge_lists(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"a\tpd\tb\nb\tpp\tc\n", .error = "SIF; if each row has one target, give --columns 1,3"},
        {"1 binds 2\n2 binds 3\n", .error = "SIF"},
        {"a pp b\nb pp c\n", .columns = "1,3", .points = "3 <a> <b> <c> | 1 | 0 2 | 1"},
        {"a pp b\nb pp c\nc pp a d\n", .columns = "1,3", .error = "f:3: expected an edge"},
        {"# a\nb 1\nc 2\n# b\nc 1\n", .error = "an LGL graph"},
        {"1 Ann\n2 Bob\n#\n1 2\n", .error = "a TGF graph"},
        {"0 5 2 3\n5 0 1 4\n2 1 0 7\n3 4 7 0\n", .error = "an adjacency matrix"},
        {"graph tree\ntree ply\n", .points = "3 <graph> <tree> <ply> | 1 | 0 2 | 1"},
        {"PAR1 b\n", .points = "2 <PAR1> <b> | 1 | 0"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
}

static void set_systems_that_are_read_as_points_get_a_hint(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"# FromNodeId\tToNodeId\n1\t2\n", .points = "1 2", .notice = "give --format graph"},
        {"source,target\n1,2\n", .points = "1 2", .notice = "give --format graph"},
        {"0 1 {}\n1 2 {}\n", .points = "0 1, 1 2", .notice = "give --format graph"},
        {"1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n3 5\n4 5\n",
         .points = "1 2, 1 3, 1 4, 2 3, 2 4, 3 4, 3 5, 4 5", .notice = "give --format graph"},
        {"source,target,weight\n1,2,3\n", .error = "give --format graph"},
        {"alder birch\nbirch cedar\n", .error = "give --format graph"},
        {"3 2\n2\n1 3\n2\n", .error = "--format metis"},
        {"2 4\n1 2 4\n3\n", .error = "--format hmetis"},
        {"from,to,x,y\n1,2,3,4\n", .points = "3 4"},
        {"source,target\n1,2\n", .format = MINSTAB_FORMAT_TEXT, .points = "1 2",
         .notice = "skipped the heading"},
        {PLY "1 2\n3 4\n", .format = MINSTAB_FORMAT_TEXT, .points = "1 2, 3 4",
         .notice = "skipped 6 lines"},
    };
    CHECK_READINGS(readings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(named_formats_are_refused_however_they_are_read),
        cmocka_unit_test(matrices_and_lists_are_no_rows),
        cmocka_unit_test(other_graph_formats_are_no_edge_lists),
        cmocka_unit_test(set_systems_that_are_read_as_points_get_a_hint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
