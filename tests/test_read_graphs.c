/* Edge lists, and the formats of DIMACS, PACE, METIS, hMETIS and KONECT. */
#include "support/reading.h"

/* Paths of three and four vertices. */
#define PATH " | 1 | 0 2 | 1"
#define ABC "3 <a> <b> <c>" PATH
#define NUMBERED "3 <1> <2> <3>" PATH
#define LONGER "4 <5> <6> <7> <9> | 1 | 0 2 | 1 3 | 2"
#define TOWNS "3 <New York> <San Jose> <El Paso>" PATH

static void separators_and_quotes(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"New York,San Jose\nSan Jose,El Paso\n", .points = TOWNS, .words = "comma-separated"},
        {"New York\tSan Jose\nSan Jose\tEl Paso\n", .points = TOWNS},
        {"New York | San Jose\nSan Jose | El Paso\n", .points = TOWNS},
        {"\"New York\" \"San Jose\"\n\"San Jose\" \"El Paso\"\n", .points = TOWNS},
        {"sep=:\na:b\nb:c\n", .points = ABC},
        {"a, b\n,\n\nb , c\n,\n", .points = ABC},
        {",a,b\n,b,c\n", .points = ABC},
        {"Doe, J;Roe, A\nRoe, A;c\n", .points = "3 <Doe, J> <Roe, A> <c>" PATH},
        {"gi|1 gi|2\ngi|2 gi|3\n", .points = "3 <gi|1> <gi|2> <gi|3>" PATH},
        {"\"a \"\"x\"\"\",b\na \"x\",c\n", .points = "3 <a \"x\"> <b> <c> | 1 2 | 0 | 0"},
        {"(0, 0, 1) ('a', 1) {}\n('a', 1) (2, 3) {'w': 1, 'v': [2]}\n",
         .points = "3 <(0, 0, 1)> <('a', 1)> <(2, 3)>" PATH},
        {"(1, 2)\n(2, 3)\n", .points = NUMBERED},
        {"1\t2\n2 3 # a remark, too\n", .points = NUMBERED},
        {"1 2 % a remark\n2 3 %another\n", .points = NUMBERED},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
}

static void labels_keep_their_bytes(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"A–B c\nA-B c\n", .points = "3 <A–B> <c> <A-B>" PATH,
         .notice = "'A–B' and 'A-B' look alike"},
        {"O’Fir,b\nb,El\u00a0Paso\u00a0\n", .points = "3 <O’Fir> <b> <El\u00a0Paso>" PATH},
        {"a,b\nb,A.\n", .points = "3 <a> <b> <A.>" PATH, .notice = "look alike"},
        {"\u00e9,b\nb,e\u0301\n", .points = "3 <\u00e9> <b> <e\u0301>" PATH,
         .notice = "look alike"},
        {"\" a\",a\na,#b\n", .points = "3 < a> <a> <#b>" PATH},
        {"1,2.0\n2,3.000e+00\n", .points = NUMBERED},
        {"1;2,0\n2;3\n", .points = NUMBERED},
        {"# SNAP\n10\t9\n9 10\n% c\n−2 010\n7 7\n",
         .points = "4 <-2> <7> <9> <10> | 3 | | 3 | 0 2"},
        {"100000000000000000000001 99999999999999999999999\n",
         .points = "2 <99999999999999999999999> <100000000000000000000001> | 1 | 0"},
        {"1.1 1.10\n1.10 c\n", .points = "3 <1.1> <1.10> <c>" PATH, .notice = "'1.10' as a label"},
        {"5 6\n6 7\n7 x\n", .points = "4 <5> <6> <7> <x> | 1 | 0 2 | 1 3 | 2",
         .notice = "f:3: read 'x' as a label, though most are numbers"},
        {"1,000;5\n5;2,000\n", .points = "3 <1,000> <5> <2,000>" PATH, .notice = "'1,000' as text"},
        {"ZA,NA\nNA,AO\n", .points = "3 <ZA> <NA> <AO>" PATH, .notice = "may mark a missing value"},
        {"1,2\n2,NA\n", .error = "f:2: 'NA' is a missing value"},
        {"a,b\n#N/A,c\n", .error = "f:2: '#N/A' is a spreadsheet's error"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
}

static void headers_and_row_names(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"Id,Target,Source\n7,b,a\n8,c,b\n", .points = ABC, .words = "columns 3 and 2"},
        {",source,target\n0,1,2\n1,2,3\n", .points = NUMBERED},
        {"\"from\" \"to\"\n\"7\" 1 2\n\"4\" 2 3\n", .points = NUMBERED},
        {"# id source target\n7 1 2\n8 2 3\n", .points = NUMBERED},
        {"  source  target\n0  5  6\n1  6  7\n2  7  9\n", .points = LONGER, .notice = "row names"},
        {"source target\n0 1 0.5\n1 2 0.5\n2 3 1\n",
         .points = "4 <0> <1> <2> <3> | 1 | 0 2 | 1 3 | 2", .notice = "weights"},
        {"\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", .points = ABC,
         .notice = "f:1: took 'V1' and 'V2'"},
        {",0,1\n0,1,2\n1,2,3\n", .points = NUMBERED, .notice = "as the names of the columns"},
        {"0,1\na,b\nb,c\n", .points = ABC, .notice = "as the names of the columns"},
        {"gene_a,gene_b\na,b\nb,c\n", .points = ABC, .notice = "as the names of the columns"},
        {"left right\n1 2\n2 3\n", .points = NUMBERED, .notice = "took 'left' and 'right'"},
        {"from_town,to_town\na,b\nb,c\n", .points = ABC,
         .notice = "took 'from_town' and 'to_town'"},
        {"Roads,\nExported,May\nfrom,to\na,b\nb,c\n", .points = ABC, .notice = "skipped 2 lines"},
        {"Roads of the north\n1 2\n2 3\n", .points = NUMBERED, .notice = "skipped the heading"},
        {"\"1\" 5 6\n\"2\" 6 7\n\"3\" 7 9\n", .points = LONGER, .notice = "row names"},
        {"year,buyer,seller\n1999,a,b\n2001,b,c\n", .columns = "Buyer,seller", .points = ABC},
        {"1999,a,b\n2001,b,c\n", .columns = "2,3", .points = ABC},
        {"node1 node2\nnode2 node3\n", .points = "3 <node1> <node2> <node3>" PATH},
        {"u v\nv w\n", .points = "3 <u> <v> <w>" PATH},
        {"source,target\nsource,a\na,target\n", .points = "3 <source> <a> <target>" PATH},
        {"a,b\nb,c\n", .columns = "x,y", .error = "no header above this row has the columns"},
        {"a,b\nb,c\n", .columns = "1,1", .error = "the same column twice"},
        {"source,target\na,b\nsource,target\nb,c\n", .error = "f:3: the header is repeated"},
        {"source,from,target\na,b,c\n", .error = "f:1: ambiguous"},
        {"id,up,cost\n1,5,7\n2,5,3\n3,6,2\n", .error = "ambiguous: the column 'id'"},
        {"from,to\n1,2\n2,3\nTotal,5\n", .error = "looks like a total"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
}

static void every_row_is_accounted_for(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"a b 0,5\nb c 1,5\n", .points = ABC, .notice = "f:1: the further numbers"},
        {"1 2\n2 3 0.5\n", .points = NUMBERED, .notice = "f:2: the further numbers"},
        {"from,to,kind\na,b,road\nb,c\n", .points = ABC},
        {"a,b,road\nb,c,road\n", .points = ABC, .notice = "ignored 'road'"},
        {"1 2\n2 3 7\n", .columns = "1,2", .points = NUMBERED, .notice = "weights"},
        {"#c,a\na,b\nb,c\n", .points = ABC, .notice = "f:1: skipped '#c,a'"},
        {"buyer,seller\na,b\nb,c\n",
         .points = "5 <buyer> <seller> <a> <b> <c> | 1 | 0 | 3 | 2 4 | 3",
         .notice = "if it is a header"},
        {"3 2\n0 1\n1 2\n", .points = "4 <0> <1> <2> <3> | 1 | 0 2 | 1 3 | 2",
         .notice = "the counts of vertices and edges"},
        {"2 3\n1 2\n1 3\n", .points = "3 <1> <2> <3> | 1 2 | 0 2 | 0 1",
         .notice = "--format hmetis"},
        {"0,1\n1,2\n2,0\n", .points = "3 <0> <1> <2> | 1 2 | 0 2 | 0 1",
         .notice = "the numbers of the columns"},
        {"1 5 2\n2 5 3\n3 5 4\n", .points = "4 <1> <2> <3> <5> | 3 | 3 | 3 | 0 1 2",
         .notice = "may number the rows"},
        {"1 2\n3\n", .error = "f:2: expected the two ends of an edge, found only '3'"},
        {"a\nb\nc\n", .error = "f:1: expected the two ends"},
        {",2\n1,2\n2,3\n", .error = "f:1: expected the two ends"},
        {"0 1 4\n1 2\n2 4\n", .error = "f:1: expected an edge in a row of 2 columns"},
        {"a b\nb c\nNew York c\n", .error = "f:3: expected an edge"},
        {"from,to\na,b\nb,c\nDoe, J,c\n", .error = "a label with a comma needs quotes"},
        {"1999,a,b\n2001,b,c\n", .error = "ambiguous: column 3 may hold ends too"},
        {"e 1 2\ne 2 3\n", .error = "column 1 may name the rows"},
        {"1: 2 3\n2: 1 3\n3: 1 2\n", .error = "column 1 may name the rows"},
        {"0 2\n1 {}\n", .error = "f:2: '{}' is a dictionary"},
        {"source,target\n", .error = "holds no ranges"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_GRAPH, readings);
}

static void dimacs_and_pace(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"c a path\np edge 3 2\ne 1 2\ne 3 2\n", .points = NUMBERED, .words = "DIMACS"},
        {"p ds 4 2\n1 2\nc\n2 3\n", .format = MINSTAB_FORMAT_GRAPH,
         .points = "4 <1> <2> <3> <4>" PATH " |"},
        {"p sp 3 3\na 1 2 7\na 2 1 7\na 2 3 1\n", .format = MINSTAB_FORMAT_PACE, .points = NUMBERED,
         .notice = "f:2: weights"},
        {"p max 3 2\nn 1 s\na 1 2 1\na 2 3 1\n", .points = NUMBERED, .notice = "weights"},
        {"p col 3 4\ne 1 2\ne 2 3\n", .points = NUMBERED, .notice = "half of the edges"},
        {"p hs 4 2\n1 2\n3\n", .format = MINSTAB_FORMAT_SETS, .points = "4 | 0 1 | 2"},
        {"p hs 4 2\n1 2\n3\n", .format = MINSTAB_FORMAT_DIMACS, .points = "4 | 0 1 | 2"},
        {"p hs 4 1\n1 2\n", .format = MINSTAB_FORMAT_GRAPH, .error = "--format pace"},
        {"p ds 4 1\n1 2\n", .format = MINSTAB_FORMAT_SETS, .error = "--format dimacs"},
        {"p ds 3 3\n1 2\n2 3\n", .error = "ends after 2 of its 3 edges"},
        {"p hs 3 1\n1 2\n3\n1\n", .error = "f:3: more sets than the 1 announced"},
        {"p edge 3 1\ne 0 2\n", .error = "f:2: the vertex must be from 1 to 3"},
        {"p ds 3 1\n1 2 3\n", .error = "f:2: expected an edge"},
        {"1 2\n", .format = MINSTAB_FORMAT_DIMACS, .error = "f:1: expected a line such as 'p edge"},
    };
    CHECK_READINGS(readings);
}

static void metis_and_hmetis(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"% c\n4 2\n2\n1 4\n\n2\n\n", .points = "4 <1> <2> <3> <4> | 1 | 0 3 | | 1"},
        {"4 2\n2\n1 3\n2\n", .points = "4 <1> <2> <3> <4>" PATH " |"},
        {"3 2 1\n2 9\n1 9 3 8\n2 8\n", .points = NUMBERED, .notice = "f:1: weights"},
        {"3 2 010 2\n7 7 2\n7 7 1 3\n7 7 2\n", .points = NUMBERED, .notice = "weights"},
        {"3 2 111\n5 7 2 9\n5 7 1 9 3 8\n5 7 2 8\n", .points = NUMBERED, .notice = "weights"},
        {"3 2\n2\n1 3\n2\n", .format = MINSTAB_FORMAT_GRAPH, .points = NUMBERED, .words = "METIS"},
        {"3 2\n2\n1 3\n2\n", .format = MINSTAB_FORMAT_TEXT, .error = "expected x and y"},
        {"3 2\n2\n1 3\n1\n", .error = "f:1: the rows list some edge at only one of its ends"},
        {"3 3\n2\n1 3\n2\n", .error = "3 edges have 6 ends, but the rows list 4"},
        {"5 2\n2\n1 3\n2\n", .error = "ends after 3 of its 5 rows"},
        {"2 1\n2\n1\n1\n", .error = "f:4: more rows"},
        {"2 1\n1\n2\n", .error = "f:2: vertex 1 is its own neighbour"},
        {"2 1 1\n2\n1 5\n", .error = "f:2: expected a weight"},
        {"2 1 2\n2\n1\n", .error = "f:1: the code for weights"},
        {"% c\n2 4\n1 2\n3\n", .format = MINSTAB_FORMAT_HMETIS, .points = "4 | 0 1 | 2"},
        {"2 3 11\n9 1 2\n9 3\n5\n5\n5\n", .format = MINSTAB_FORMAT_HMETIS, .points = "3 | 0 1 | 2",
         .notice = "weights"},
        {"2 3 10\n1 2\n3\n5\n5\n", .format = MINSTAB_FORMAT_HMETIS, .error = "2 of its 3 weights"},
        {"1 3\n1 2\n3\n", .format = MINSTAB_FORMAT_HMETIS, .error = "f:3: more hyperedges"},
        {"1 3\n1 4\n", .format = MINSTAB_FORMAT_HMETIS,
         .error = "f:2: the vertex must be from 1 to 3"},
    };
    CHECK_READINGS_AS(MINSTAB_FORMAT_METIS, readings);
}

static void konect(void **state) {
    (void)state;
    static const Reading readings[] = {
        {"% bip unweighted\n% 2 2 1\n1 1\n2 1\n", .points = "3 <left 1> <right 1> <left 2>" PATH,
         .notice = "bipartite"},
        {"% sym positive\n1\t2 4 99\n2\t3\n", .format = MINSTAB_FORMAT_GRAPH, .points = NUMBERED,
         .notice = "weights", .words = "KONECT"},
        {"1 2\n", .format = MINSTAB_FORMAT_KONECT, .error = "a KONECT file begins with"},
    };
    CHECK_READINGS(readings);
}

static void graphs_from_arrays(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    minstab_points *graph = NULL;
    const char *labels[] = {"New York", "9", "é\n"};
    const int32_t edges[] = {0, 1, 1, 0, 2, 1, 2, 2, 0, 3};
    assert_ok(minstab_points_from_graph(context, labels, 3, edges, 4, &graph));
    assert_spelled(graph, "3 <New York> <9> <é\n>" PATH);
    minstab_points_free(graph);
    assert_int_equal(minstab_points_from_graph(context, labels, 3, edges, 5, &graph),
                     MINSTAB_ERROR_INPUT);
    assert_int_equal(minstab_points_from_graph(context, labels, 0, NULL, 0, &graph),
                     MINSTAB_ERROR_INPUT);
    static const char *const NO_TEXTS[] = {NULL,       "\xe9",         "\x80",
                                           "\xc0\x80", "\xed\xa0\x80", "\xff"};
    for (size_t i = 0; i < COUNT_OF(NO_TEXTS); i++)
        assert_int_equal(minstab_points_from_graph(context, NO_TEXTS + i, 1, NULL, 0, &graph),
                         MINSTAB_ERROR_ARGUMENT);
    assert_null(graph);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators_and_quotes),
        cmocka_unit_test(labels_keep_their_bytes),
        cmocka_unit_test(headers_and_row_names),
        cmocka_unit_test(every_row_is_accounted_for),
        cmocka_unit_test(dimacs_and_pace),
        cmocka_unit_test(metis_and_hmetis),
        cmocka_unit_test(konect),
        cmocka_unit_test(graphs_from_arrays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
