#include "io/foreign.h"

#include <string.h>

enum {
    OPENING_BYTES = 4096,
    FEWEST_OBJ_VERTICES = 3
};

static const char MESH_WAY_OUT[] = "save the points alone as rows of coordinates, or as OFF";
static const char GRAPH_WAY_OUT[] = "save the graph as an edge list, and give --format graph";

/* The first two lines of a format, where * stands for any text. */
typedef struct {
    const char *first, *second, *name, *way_out;
} ForeignFormat;

static const ForeignFormat OPENINGS[] = {
    {"ply", "format *", "a PLY mesh", MESH_WAY_OUT},
    {"ply", "comment *", "a PLY mesh", MESH_WAY_OUT},
    {"# .PCD*", "*", "a PCD point cloud", MESH_WAY_OUT},
    {"VERSION *", "FIELDS *", "a PCD point cloud", MESH_WAY_OUT},
    {"FIELDS *", "SIZE *", "a PCD point cloud", MESH_WAY_OUT},
    {"# vtk DataFile*", "*", "a VTK file", MESH_WAY_OUT},
    {"solid*", "facet normal*", "an STL mesh", MESH_WAY_OUT},
    {"$MeshFormat", "*", "a Gmsh mesh", MESH_WAY_OUT},
    {"graph [*", "*", "a GML graph", GRAPH_WAY_OUT},
    {"graph", "[", "a GML graph", GRAPH_WAY_OUT},
    {"Creator *", "graph", "a GML graph", GRAPH_WAY_OUT},
    {"Creator *", "graph [*", "a GML graph", GRAPH_WAY_OUT},
    {"Creator \"*", "Version*", "a GML graph", GRAPH_WAY_OUT},
    {"\\*Vertices*", "*", "a Pajek network", GRAPH_WAY_OUT},
    {"\\*Network*", "*", "a Pajek network", GRAPH_WAY_OUT},
    {"graph*{*", "*", "a Graphviz DOT file", GRAPH_WAY_OUT},
    {"digraph*", "{*", "a Graphviz DOT file", GRAPH_WAY_OUT},
    {"digraph*{*", "*", "a Graphviz DOT file", GRAPH_WAY_OUT},
    {"strict *graph*{*", "*", "a Graphviz DOT file", GRAPH_WAY_OUT},
    {"LEDA.GRAPH", "*", "a LEDA graph", GRAPH_WAY_OUT},
    {">>*6<<*", "*", "a graph in graph6 or sparse6 form", GRAPH_WAY_OUT},
    {"nodedef>*", "*", "a GDF graph", GRAPH_WAY_OUT},
    {"dl n*=*", "*", "a UCINET DL network", GRAPH_WAY_OUT},
    {"(tlp *", "*", "a Tulip graph", GRAPH_WAY_OUT},
    {"p cnf *", "*", "a DIMACS formula", "minstab reduce takes those"},
};

/* The root element, in the place of `first`. */
static const ForeignFormat XML_ROOTS[] = {
    {"*<graphml*", NULL, "a GraphML graph", GRAPH_WAY_OUT},
    {"*<gexf*", NULL, "a GEXF graph", GRAPH_WAY_OUT},
    {"*<VTKFile*", NULL, "a VTK file", MESH_WAY_OUT},
};

/* Ignores the case of letters. A backslash makes the next character plain. */
static bool matches(Span span, const char *pattern) {
    const char *retry_pattern = NULL, *retry_at = NULL; /* after the last star */
    while (!span_is_empty(span)) {
        const char *plain = pattern + (*pattern == '\\');
        if (*pattern == '*') {
            retry_pattern = ++pattern;
            retry_at = span.start;
        } else if (*plain != '\0' && lower_case(*plain) == lower_case(*span.start)) {
            pattern = plain + 1;
            span.start++;
        } else if (retry_pattern) {
            pattern = retry_pattern;
            span.start = ++retry_at;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static Span next_filled_line(Text *text, bool skips_comments) {
    for (Span line; text_next_line(text, &line);) {
        line.end -= span_ends_with(line, "\r");
        line = span_trimmed(line);
        bool is_comment = matches(line, "#*") || matches(line, "%*") || matches(line, "/*") ||
                          matches(line, "c") || matches(line, "c *");
        if (!span_is_empty(line) && !(skips_comments && is_comment))
            return line;
    }
    return span_of("");
}

static minstab_status refuse(const Text *text, const char *name, const char *way_out) {
    return text_fail(text, "this is %s, which minstab does not read; %s", name, way_out);
}

minstab_status foreign_check_opening(const Text *text) {
    Text start = *text;
    start.rest.end = start.rest.start + MIN(span_length(start.rest), OPENING_BYTES);
    for (size_t i = 0; i < COUNT_OF(OPENINGS); i++) {
        const ForeignFormat *opening = &OPENINGS[i];
        Text cursor = start;
        if (!matches(next_filled_line(&cursor, *opening->first != '#'), opening->first))
            continue;
        Text place = cursor;
        if (matches(next_filled_line(&cursor, true), opening->second))
            return refuse(&place, opening->name, opening->way_out);
    }
    text_skip_space(&start);
    for (size_t i = 0; i < COUNT_OF(XML_ROOTS) && span_starts_with(start.rest, "<"); i++)
        if (matches(start.rest, XML_ROOTS[i].first))
            return refuse(text, XML_ROOTS[i].name, XML_ROOTS[i].way_out);
    return MINSTAB_OK;
}

/* The first line of a Wavefront OBJ file that is no vertex, or 0. Rows that are all vertices are a
 * table like any other. */
static size_t obj_other_line(Text text) {
    size_t vertices = 0, other_line = 0;
    for (Span line, words[4]; text_next_content(&text, &line);) {
        size_t count = span_words(line, words, COUNT_OF(words));
        if (span_is(words[0], "v") && count >= COUNT_OF(words))
            vertices++;
        else if (!span_is_among(words[0], "vn vt vp f l p o g s mtllib usemtl"))
            return 0;
        else if (other_line == 0)
            other_line = text.line;
    }
    return vertices >= FEWEST_OBJ_VERTICES ? other_line : 0;
}

minstab_status foreign_check(const Text *text) {
    TRY(foreign_check_opening(text));
    Text place = text_at_line(text, obj_other_line(*text));
    if (place.line == 0)
        return MINSTAB_OK;
    return refuse(&place, "an OBJ mesh with more than vertices",
                  "keep only the rows that begin with 'v '");
}
