/* The graphs of METIS and the hypergraphs of hMETIS, as their manuals define them. A first row has
 * two counts and a code for the weights. Numbers are from 1, and an empty line is a row. */
#include <inttypes.h>

#include "base/limits.h"
#include "base/random.h"
#include "io/sets/sets.h"
#include "io/table/numbers.h"

enum {
    HEADER_WORDS = 4,
    /* The decimal digits of the code. */
    EDGE_WEIGHTS = 1,
    VERTEX_WEIGHTS = 10,
    VERTEX_SIZES = 100
};

typedef struct {
    Text *text;
    Memberships *memberships; /* NULL: the text is only checked */
    bool is_graph;
    int64_t vertices, edges, code;
    int64_t leading_weights; /* before the members of a row */
    int64_t members;
    uint64_t asymmetry; /* a sum of hashes, in which the two directions of an edge cancel */
} MetisReader;

static bool next_row(Text *text, Span *line) {
    while (text_next_line(text, line)) {
        *line = span_trimmed(*line);
        if (span_is_empty(*line) || (*line->start != '%' && *line->start != '#'))
            return true;
    }
    return false;
}

static bool next_filled_row(Text *text, Span *line) {
    while (next_row(text, line))
        if (!span_is_empty(*line))
            return true;
    return false;
}

static bool code_has(const MetisReader *reader, int digit) {
    return reader->code / digit % 10 != 0;
}

static minstab_status read_code(MetisReader *reader, Span word) {
    if (span_is_digits(word) && span_to_integer(word, &reader->code) &&
        !span_has_any(word, "23456789") &&
        reader->code <= (reader->is_graph ? VERTEX_SIZES : 0) + VERTEX_WEIGHTS + EDGE_WEIGHTS)
        return MINSTAB_OK;
    return text_fail(reader->text, "the code for weights must be up to %d digits 0 or 1, not '%s'",
                     reader->is_graph ? 3 : 2, span_excerpt(word).text);
}

static minstab_status read_header(MetisReader *reader) {
    Text *text = reader->text;
    bool is_graph = reader->is_graph;
    Span line, words[HEADER_WORDS];
    size_t count = next_filled_row(text, &line) ? span_words(line, words, HEADER_WORDS) : 0;
    if (count < 2 || count > HEADER_WORDS - (size_t)!is_graph)
        return text_fail(text, "expected the numbers of %s, and perhaps a code for weights",
                         is_graph ? "vertices and edges" : "hyperedges and vertices");
    TRY(read_count(text, words[!is_graph], "vertices", MAX_POINTS, &reader->vertices));
    TRY(read_count(text, words[is_graph], is_graph ? "edges" : "hyperedges",
                   is_graph ? MAX_MEMBERSHIPS / 2 : MAX_RANGES, &reader->edges));
    if (count > 2)
        TRY(read_code(reader, words[2]));
    int64_t constraints = 1;
    if (count > 3)
        TRY(read_count(text, words[3], "weights of a vertex", MAX_POINTS, &constraints));
    reader->leading_weights = is_graph ? code_has(reader, VERTEX_SIZES) +
                                             code_has(reader, VERTEX_WEIGHTS) * MAX(constraints, 1)
                                       : code_has(reader, EDGE_WEIGHTS);
    if (reader->code != 0)
        notice_weights(text);
    return MINSTAB_OK;
}

static minstab_status skip_weight(const Text *text, Span *line) {
    Span word;
    if (span_next_word(line, &word) && is_number(word))
        return MINSTAB_OK;
    return text_fail(text, "expected a weight, as the first row announces, found '%s'",
                     span_excerpt(word).text);
}

static minstab_status read_row(MetisReader *reader, Span line, int32_t range) {
    const Text *text = reader->text;
    for (int64_t i = 0; i < reader->leading_weights; i++)
        TRY(skip_weight(text, &line));
    for (Span word; span_next_word(&line, &word); reader->members++) {
        int32_t vertex = 0;
        TRY(read_place(text, word, "vertex", reader->vertices, &vertex));
        if (reader->is_graph && vertex == range)
            return text_fail(text, "vertex %d is its own neighbour", vertex + 1);
        if (reader->is_graph && code_has(reader, EDGE_WEIGHTS))
            TRY(skip_weight(text, &line));
        reader->asymmetry += scramble(pair_key(range, vertex)) - scramble(pair_key(vertex, range));
        if (reader->memberships)
            TRY(memberships_add(reader->memberships, text, range, vertex));
    }
    return MINSTAB_OK;
}

static minstab_status check_end(MetisReader *reader, const char *what, int64_t announced,
                                int64_t found) {
    Span line;
    return check_count(reader->text, what, announced, found + next_filled_row(reader->text, &line));
}

static minstab_status read_graph(MetisReader *reader) {
    Text *text = reader->text;
    TRY(read_header(reader));
    Text header = *text;
    int32_t rows = 0;
    for (Span line; rows < reader->vertices && next_row(text, &line); rows++)
        TRY(read_row(reader, line, rows));
    /* The last line needs no end, so nothing shows of it if its vertex has no neighbours. */
    rows += rows + 1 == reader->vertices && reader->leading_weights == 0 &&
            reader->members == 2 * reader->edges;
    TRY(check_end(reader, "rows of vertices", reader->vertices, rows));
    if (reader->members != 2 * reader->edges)
        return text_fail(&header,
                         "%" PRId64 " edges have %" PRId64 " ends, but the rows list %" PRId64,
                         reader->edges, 2 * reader->edges, reader->members);
    if (reader->asymmetry != 0)
        return text_fail(&header, "the rows list some edge at only one of its ends");
    return MINSTAB_OK;
}

static minstab_status read_hypergraph(MetisReader *reader) {
    Text *text = reader->text;
    TRY(read_header(reader));
    int32_t rows = 0;
    for (Span line; rows < reader->edges && next_row(text, &line); rows++)
        TRY(read_row(reader, line, rows));
    if (rows < reader->edges || !code_has(reader, VERTEX_WEIGHTS))
        return check_end(reader, "hyperedges", reader->edges, rows);
    rows = 0;
    for (Span line; rows < reader->vertices && next_filled_row(text, &line); rows++)
        if (!is_number(line))
            return text_fail(text, "expected the weight of a vertex, found '%s'",
                             span_excerpt(line).text);
    return check_end(reader, "weights of vertices", reader->vertices, rows);
}

static bool recognise(Text text, bool is_graph) {
    minstab_context silent = {0}; /* takes the messages of the look ahead */
    text.context = &silent;
    MetisReader reader = {.text = &text, .is_graph = is_graph};
    return (is_graph ? read_graph : read_hypergraph)(&reader) == MINSTAB_OK && reader.members > 0;
}

bool metis_recognise(Text text) {
    return recognise(text, true);
}

bool hmetis_recognise(Text text) {
    return recognise(text, false);
}

minstab_status metis_read(Text *text, Memberships *memberships) {
    MetisReader reader = {.text = text, .memberships = memberships, .is_graph = true};
    TRY(read_graph(&reader));
    return memberships_number_vertices(memberships, reader.vertices);
}

minstab_status hmetis_read(Text *text, Memberships *memberships) {
    MetisReader reader = {.text = text, .memberships = memberships};
    TRY(read_hypergraph(&reader));
    memberships->elements = (int32_t)reader.vertices;
    memberships->ranges = (int32_t)reader.edges;
    return MINSTAB_OK;
}
