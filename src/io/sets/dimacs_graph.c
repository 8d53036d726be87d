/* The graphs of the DIMACS challenges, and the graphs and hitting sets of the PACE challenges:
 * comments after "c", a line "p KIND VERTICES ROWS", and then the rows. Numbers are from 1. */
#include "base/limits.h"
#include "io/sets/sets.h"
#include "io/table/numbers.h"

static const char GRAPH_KINDS[] = "edge edges col sp max min asn mat ds tw td tdp vc cep tww";
static const char SET_KIND[] = "hs";

enum {
    PROBLEM_WORDS = 4,
    MOST_ROW_WORDS = 8
};

typedef struct {
    Text *text;
    Memberships *memberships;
    int64_t rows, announced_rows;
    bool has_weights;
} DimacsReader;

static bool next_statement(Text *text, Span *line) {
    while (text_next_content(text, line))
        if (lower_case(*line->start) != 'c' && *line->start != '%')
            return true;
    return false;
}

static bool read_problem(Text *text, const char *kinds, Span words[PROBLEM_WORDS]) {
    Span line;
    return next_statement(text, &line) && span_words(line, words, PROBLEM_WORDS) == PROBLEM_WORDS &&
           span_is(words[0], "p") && span_is_among(words[1], kinds);
}

static bool recognise(Text text, const char *kinds) {
    Span words[PROBLEM_WORDS];
    return read_problem(&text, kinds, words) && span_is_digits(words[2]) &&
           span_is_digits(words[3]);
}

bool dimacs_recognise_graph(Text text) {
    return recognise(text, GRAPH_KINDS);
}

bool dimacs_recognise_sets(Text text) {
    return recognise(text, SET_KIND);
}

/* DIMACS begins an edge with "e" or "a", and a vertex's weight with "n". PACE gives the ends alone.
 */
static minstab_status read_edge(DimacsReader *reader, Span line) {
    Span words[MOST_ROW_WORDS];
    size_t count = span_words(line, words, MOST_ROW_WORDS);
    size_t first = span_is_among(words[0], "e a");
    bool is_vertex = span_is_among(words[0], "n v") && count > 1;
    bool fits = first > 0 ? count > 2 && count <= MOST_ROW_WORDS : count == 2;
    for (size_t i = 3; i < count && fits; i++)
        fits = is_number(words[i]);
    if (!fits && !is_vertex)
        return text_fail(reader->text, "expected an edge such as 'e 1 2' or '1 2', found '%s'",
                         span_excerpt(line).text);
    if ((is_vertex || count > 3) && !reader->has_weights) {
        notice_weights(reader->text);
        reader->has_weights = true;
    }
    int32_t a = 0, b = 0, vertices = reader->memberships->elements;
    TRY(read_place(reader->text, words[is_vertex ? 1 : first], "vertex", vertices, &a));
    if (is_vertex)
        return MINSTAB_OK;
    TRY(read_place(reader->text, words[first + 1], "vertex", vertices, &b));
    reader->rows++;
    return memberships_add_edge(reader->memberships, reader->text, a, b);
}

static minstab_status read_set(DimacsReader *reader, Span line) {
    for (Span word; span_next_word(&line, &word);) {
        int32_t element = 0;
        TRY(read_place(reader->text, word, "element", reader->memberships->elements, &element));
        TRY(memberships_add(reader->memberships, reader->text, (int32_t)reader->rows, element));
    }
    reader->rows++;
    return MINSTAB_OK;
}

minstab_status dimacs_read(Text *text, Memberships *memberships) {
    bool has_sets = dimacs_recognise_sets(*text);
    Span words[PROBLEM_WORDS];
    if (!read_problem(text, has_sets ? SET_KIND : GRAPH_KINDS, words))
        return text_fail(text,
                         "expected a line such as 'p edge 10 15', whose kind is %s or one of: %s",
                         SET_KIND, GRAPH_KINDS);
    DimacsReader reader = {.text = text, .memberships = memberships};
    const char *what = has_sets ? "sets" : "edges";
    int64_t vertices = 0;
    TRY(read_count(text, words[2], has_sets ? "elements" : "vertices", MAX_POINTS, &vertices));
    TRY(read_count(text, words[3], what, has_sets ? MAX_RANGES : MAX_MEMBERSHIPS / 2,
                   &reader.announced_rows));
    memberships->elements = (int32_t)vertices;
    memberships->ranges = (int32_t)reader.announced_rows;
    for (Span line; reader.rows <= reader.announced_rows && next_statement(text, &line);)
        TRY((has_sets ? read_set : read_edge)(&reader, line));
    /* Some of the colouring benchmarks count each edge at both its ends. */
    if (span_is_among(words[1], "edge edges col") && reader.rows > 0 &&
        2 * reader.rows == reader.announced_rows)
        text_notice(text, "the file has just half of the edges that it announces");
    else
        TRY(check_count(text, what, reader.announced_rows, reader.rows));
    return has_sets ? MINSTAB_OK : memberships_number_vertices(memberships, vertices);
}
