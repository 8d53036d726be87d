/* Recognises the format of a point file, and hands it to its reader. */
#include <errno.h>
#include <string.h>

#include "geometry/points.h"
#include "io/foreign.h"
#include "io/formats.h"
#include "io/json_reader.h"
#include "io/result.h"
#include "io/sets/hints.h"
#include "io/sets/read_sets.h"

static bool json_recognise(Text text) {
    return text_is_json(&text);
}

/* "[[1, 2]" begins both JSON and a Python list; read_format tries JSON first. */
static bool non_json_list_recognise(Text text) {
    JsonReader json;
    if (!list_recognise(text))
        return false;
    return json_reader_open(&text, &json) != MINSTAB_OK || !json_reader_more(&json) ||
           json_reader_skip(&json) != MINSTAB_OK;
}

typedef struct {
    minstab_format format;
    const char *name;
    bool (*recognise)(Text text);
    minstab_status (*read)(Text *text, Coordinates *coordinates);
    bool has_lines, takes_columns;
} PointFormat;

/* In the order in which they are tried. The last takes any text, and names itself. */
static const PointFormat FORMATS[] = {
    {MINSTAB_FORMAT_GEOJSON, "GeoJSON", geojson_recognise, geojson_read, false, false},
    {MINSTAB_FORMAT_LIST, "Python or Mathematica list", non_json_list_recognise, list_read, false,
     true},
    {MINSTAB_FORMAT_JSON, "JSON", json_recognise, json_points_read, false, true},
    {MINSTAB_FORMAT_IPE, "Ipe drawing, marks", ipe_recognise, ipe_read, false, false},
    {MINSTAB_FORMAT_WKT, "WKT", wkt_recognise, wkt_read, false, false},
    {MINSTAB_FORMAT_OFF, "OFF mesh, vertices", off_recognise, off_read, true, true},
    {MINSTAB_FORMAT_TSPLIB, "TSPLIB", tsplib_recognise, tsplib_read, true, false},
    {MINSTAB_FORMAT_SOLOMON, "Solomon", solomon_recognise, solomon_read, true, false},
    {MINSTAB_FORMAT_RBOX, "rbox", rbox_recognise, rbox_read, true, false},
    {MINSTAB_FORMAT_NODE, "Triangle .node", node_recognise, node_read, true, true},
    {MINSTAB_FORMAT_TEXT, "", NULL, delimited_read, true, true},
};

static const PointFormat *choose_format(const Text *text, minstab_format chosen) {
    const PointFormat *format = FORMATS;
    while (format->recognise &&
           !(chosen == MINSTAB_FORMAT_AUTO ? format->recognise(*text) : format->format == chosen))
        format++;
    context_enter(text->context); /* forgets any error that the look ahead met */
    return format;
}

static minstab_status read_as(const PointFormat *format, const Text *text,
                              Coordinates *coordinates) {
    coordinates_describe(coordinates, "%s", format->name);
    if (format->has_lines)
        TRY(text_check_line_lengths(text));
    if (text->context->columns && !format->takes_columns)
        text_notice(text, "--columns is ignored: this format fixes the place of x and y");
    Text cursor = *text;
    minstab_status status = format->read(&cursor, coordinates);
    bool is_guess = format->has_lines && text->context->format == MINSTAB_FORMAT_AUTO;
    if (status == MINSTAB_OK && is_guess && format->format == MINSTAB_FORMAT_TEXT &&
        coordinates->dimension == 2 && !text->context->columns)
        hint_if_edges_were_read(text, coordinates_points(coordinates));
    if (status != MINSTAB_ERROR_INPUT || !format->has_lines ||
        (is_guess && hint_at_set_system(text)))
        return status;
    cursor = text_at_line(text, second_point_set(text));
    return cursor.line > 0 ? refuse_several_sets(&cursor) : status;
}

/* Whether a text that began as JSON goes on in a way that only Python allows. */
static bool turns_into_list(const Text *text) {
    minstab_context silent = {.dimension = 2}; /* takes the message of the look ahead */
    Text copy = {&silent, text->name, text->rest, text->line};
    JsonReader json;
    return list_recognise(copy) && json_reader_open(&copy, &json) == MINSTAB_OK &&
           json_reader_skip(&json) != MINSTAB_OK && !span_is_empty(json.text.rest);
}

/* Only formats that have rows of numbers know other dimensions than 2. */
static minstab_status read_in_space(const Text *text, Coordinates *coordinates) {
    minstab_format chosen = text->context->format;
    PointFormat format = *choose_format(text, chosen);
    if (chosen == MINSTAB_FORMAT_AUTO && format.format == MINSTAB_FORMAT_NODE)
        format = *choose_format(text, MINSTAB_FORMAT_TEXT); /* a row of small whole numbers */
    if (format.format == MINSTAB_FORMAT_JSON)
        format.read = json_rows_read;
    else if (format.format != MINSTAB_FORMAT_TEXT && format.format != MINSTAB_FORMAT_RBOX &&
             (format.format != MINSTAB_FORMAT_OFF || coordinates->dimension != 3))
        return text_fail(text,
                         "this format (%s) cannot be read in dimension %d; text, JSON and rbox can",
                         format.name, coordinates->dimension);
    format.takes_columns = format.format == MINSTAB_FORMAT_TEXT;
    return read_as(&format, text, coordinates);
}

static minstab_status read_format(Text *text, Coordinates *coordinates) {
    TRY(context_check_columns(text->context, text->context->columns));
    if (text->context->first_element != 0)
        text_notice(text, "--first-element is ignored: it is for --format sets");
    if (text->context->format == MINSTAB_FORMAT_AUTO)
        TRY(foreign_check(text));
    if (coordinates->dimension != 2)
        return read_in_space(text, coordinates);
    minstab_format chosen = text->context->format;
    const PointFormat *format = choose_format(text, chosen);
    minstab_status status = read_as(format, text, coordinates);
    if (status != MINSTAB_ERROR_INPUT || chosen != MINSTAB_FORMAT_AUTO ||
        format->format != MINSTAB_FORMAT_JSON || !turns_into_list(text))
        return status;
    arena_free(&coordinates->arena);
    *coordinates = (Coordinates){.dimension = coordinates->dimension};
    return read_as(choose_format(text, MINSTAB_FORMAT_LIST), text, coordinates);
}

static minstab_status read_stream(minstab_context *context, FILE *stream, const char *name,
                                  minstab_status (*read)(Text *, Coordinates *),
                                  minstab_points **points) {
    Arena arena = {0};
    Coordinates coordinates = {.dimension = context->dimension};
    Text text;
    minstab_status status = text_read(context, &arena, stream, name, &text);
    bool has_sets = status == MINSTAB_OK && is_set_system(&text);
    if (status == MINSTAB_OK && !has_sets)
        text_simplify(&text, false);
    if (has_sets && read != read_format)
        status =
            text_fail(&text, "a set system has no segments: give it, and then a file of edges");
    if (status == MINSTAB_OK)
        status = has_sets ? set_system_read(&text, points) : read(&text, &coordinates);
    arena_free(&arena);
    Vectors rows = {(int32_t)coordinates_points(&coordinates), coordinates.dimension, NULL,
                    coordinates.list};
    if (status == MINSTAB_OK && !has_sets)
        status = points_from_vectors(context, &coordinates.arena, rows, points);
    if (status == MINSTAB_OK && !has_sets)
        memcpy((*points)->reading, coordinates.reading, READING_SIZE);
    arena_free(&coordinates.arena);
    return context_leave(context, status);
}

minstab_status minstab_points_read(minstab_context *context, FILE *stream, const char *name,
                                   minstab_points **points) {
    if (points)
        *points = NULL;
    TRY(reading_begin(context, stream && points));
    return read_stream(context, stream, name, read_format, points);
}

minstab_status minstab_points_read_file(minstab_context *context, const char *path,
                                        minstab_points **points) {
    if (points)
        *points = NULL;
    TRY(reading_begin(context, path && points));
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        Text file = {.context = context, .name = path};
        return context_leave(context, text_fail_system(&file, errno));
    }
    minstab_status status = read_stream(context, stream, path, read_format, points);
    (void)fclose(stream);
    return status;
}

minstab_status minstab_segments_read(minstab_context *context, FILE *stream, const char *name,
                                     minstab_points **points, minstab_result **edges) {
    if (points)
        *points = NULL;
    if (edges)
        *edges = NULL;
    TRY(reading_begin(context, stream && points && edges));
    TRY(read_stream(context, stream, name, delimited_read_segments, points));
    int32_t n = (int32_t)minstab_points_count(*points);
    minstab_result *result = result_new(context, RESULT_EDGES, n);
    if (!result || RESERVE(&result->arena, result->edges, (size_t)n / 2) != MINSTAB_OK) {
        minstab_result_free(result);
        minstab_points_free(*points);
        *points = NULL;
        return context_leave(context, MINSTAB_ERROR_MEMORY);
    }
    for (int32_t point = 0; point < n; point += 2)
        result->edges.items[result->edges.count++] = (Edge){point, point + 1};
    *edges = result;
    return MINSTAB_OK;
}
