/* Edges between given points: from a result file, a JSON array of pairs, or rows. */
#include <inttypes.h>

#include "base/limits.h"
#include "io/json_reader.h"
#include "io/result.h"
#include "io/table/table.h"

static const Wanted ENDS = {
    .what = "the two ends of an edge",
    .advice = "name them i and j in a header, or leave out the others",
    .count = 2,
    .namings = {{"i", "j"}, {"source from", "target to"}, {"u", "v"}},
};

typedef struct {
    minstab_result *result;
    Arena arena;
} EdgeReader;

static minstab_status read_end(EdgeReader *reader, const Text *text, Span cell, char mark,
                               int32_t *point) {
    int64_t number = 0;
    if (number_to_whole(cell, mark, &number) && number >= 0 && number < reader->result->n) {
        *point = (int32_t)number;
        return MINSTAB_OK;
    }
    return text_fail(text,
                     "'%s' is not a point number: there are %" PRId32 " points, numbered from 0",
                     span_excerpt(cell).text, reader->result->n);
}

static minstab_status add_edge(EdgeReader *reader, const Text *text, const Span ends[2],
                               char mark) {
    Edge edge = {0};
    TRY(read_end(reader, text, ends[0], mark, &edge.a));
    TRY(read_end(reader, text, ends[1], mark, &edge.b));
    return PUSH(&reader->result->arena, reader->result->edges, edge);
}

static minstab_status add_row(void *reader, const Table *table, const Span *cells) {
    return add_edge(reader, &table->text, cells, table->mark);
}

static minstab_status read_pairs(EdgeReader *reader, JsonReader *json) {
    TRY(json_reader_expect(json, TOKEN_ARRAY, "the edges"));
    while (json_reader_more(json)) {
        TRY(json_reader_expect(json, TOKEN_ARRAY, "an edge"));
        Span ends[2];
        size_t count = 0;
        for (; json_reader_more(json); count++) {
            TRY(json_reader_expect(json, TOKEN_NUMBER, "the end of an edge"));
            ends[count % 2] = json->value;
        }
        TRY(json->status);
        if (count != 2)
            return text_fail(&json->text, "an edge must have two point numbers, not %zu", count);
        TRY(add_edge(reader, &json->text, ends, '.'));
    }
    return json->status;
}

static minstab_status check_point_count(const EdgeReader *reader, const JsonReader *json) {
    int64_t n = 0;
    TRY(json_reader_integer(json, 0, MAX_POINTS, "n", &n));
    if (n == reader->result->n)
        return MINSTAB_OK;
    return text_fail(&json->text, "the result is for %" PRId64 " points, not for these %" PRId32, n,
                     reader->result->n);
}

static minstab_status read_result(EdgeReader *reader, JsonReader *json) {
    bool has_edges = false;
    while (json_reader_more(json)) {
        if (json_reader_key_is(json, "n")) {
            TRY(check_point_count(reader, json));
        } else if (json_reader_key_is(json, "edges")) {
            if (has_edges)
                return text_fail(&json->text, "a second \"edges\"");
            has_edges = true;
            TRY(read_pairs(reader, json));
        } else {
            TRY(json_reader_skip(json));
        }
    }
    TRY(json->status);
    return has_edges ? MINSTAB_OK : text_fail(&json->text, "the result has no \"edges\"");
}

static minstab_status read_edges(EdgeReader *reader, minstab_context *context, FILE *stream,
                                 const char *name) {
    Text text;
    TRY(text_read(context, &reader->arena, stream, name, &text));
    text_simplify(&text, false);
    if (!text_is_json(&text)) {
        TRY(text_check_line_lengths(&text));
        return table_read(&text, &ENDS, add_row, reader);
    }
    JsonReader json;
    TRY(json_reader_open(&text, &json));
    TRY(json.token == TOKEN_OBJECT ? read_result(reader, &json) : read_pairs(reader, &json));
    return json_reader_finish(&json);
}

minstab_status minstab_edges_read(minstab_context *context, const minstab_points *points,
                                  FILE *stream, const char *name, minstab_result **edges) {
    if (edges)
        *edges = NULL;
    TRY(reading_begin(context, points && stream && edges));
    EdgeReader reader = {
        .result = result_new(context, RESULT_EDGES, (int32_t)minstab_points_count(points))};
    minstab_status status =
        reader.result ? read_edges(&reader, context, stream, name) : MINSTAB_ERROR_MEMORY;
    arena_free(&reader.arena);
    if (status == MINSTAB_OK && points_are_elements(points))
        reader.result->lines = MINSTAB_LINES_RANGES;
    if (status == MINSTAB_OK)
        *edges = reader.result;
    else
        minstab_result_free(reader.result);
    return context_leave(context, status);
}
