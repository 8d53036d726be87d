/* Ipe drawings: the marks that the page shows, where the matrices of their view, their groups and
 * their own put them. */
#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "io/ipe_layers.h"
#include "io/ipe_matrix.h"

enum {
    MAX_XML_DEPTH = 128,
    OBJECT_DEPTH = 3,     /* of an object that is in no group */
    PIECE_BYTES = 1 << 20 /* Expat copies what it is given */
};

typedef struct {
    XML_Parser parser;
    Text text; /* at the current element */
    Coordinates *coordinates;
    minstab_status status;
    Arena arena;
    int depth;
    bool in_page;
    /* In a figure that minstab wrote, and Ipe has not saved since, the marks' matrix only fits
     * the points to the page. */
    bool is_own_figure;
    size_t earlier_points; /* on the pages before this */
    IpeLayers layers;
    bool has_hidden_marks, has_view_matrices, has_rigid_groups; /* each is told once */
    IpeMatrix matrices[1 + MAX_XML_DEPTH]; /* the view's, and then those of the open elements */
    size_t matrix_count;
    char *matrix_texts[MAX_XML_DEPTH]; /* of each open element, or NULL */
} IpeReader;

static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return NULL;
}

static minstab_status split_numbers(const IpeReader *reader, const char *name, const char *value,
                                    Span *numbers, size_t count) {
    if (span_words(span_of(value), numbers, count) == count)
        return MINSTAB_OK;
    return text_fail(&reader->text, "%s must be %zu numbers, not '%s'", name, count,
                     span_excerpt(span_of(value)).text);
}

static void tell_once(const IpeReader *reader, bool *told, const char *text) {
    if (!*told)
        text_notice(&reader->text, "%s", text);
    *told = true;
}

/* A mark's own "transformations" concern its shape, but a group's also the places within it. */
static minstab_status push_matrix(IpeReader *reader, const char **attributes, bool is_group) {
    const char *value = attribute(attributes, "matrix");
    const char *kind = is_group ? attribute(attributes, "transformations") : NULL;
    bool only_translates = kind && strcmp(kind, "translations") == 0;
    if (kind && strcmp(kind, "rigid") == 0)
        tell_once(
            reader, &reader->has_rigid_groups,
            "a group that allows only rigid motions was scaled and sheared like any other, as "
            "its rotation has no exact coordinates");
    if (!value && !only_translates)
        return MINSTAB_OK;
    value = value ? value : "1 0 0 1 0 0";
    char *copy = arena_copy(&reader->arena, value, strlen(value) + 1, 1);
    if (!copy)
        return MINSTAB_ERROR_MEMORY;
    reader->matrix_texts[reader->depth - 1] = copy;
    IpeMatrix *matrix = &reader->matrices[1 + reader->matrix_count++];
    matrix->only_translates = only_translates;
    return split_numbers(reader, "matrix", copy, matrix->entries, COUNT_OF(matrix->entries));
}

static minstab_status add_mark(IpeReader *reader, const char **attributes) {
    IpeLayer layer = ipe_layers_current(&reader->layers);
    if (!layer.is_shown) {
        tell_once(reader, &reader->has_hidden_marks,
                  "skipped a mark in a layer that no view shows, and any others; they get no point "
                  "number");
        return MINSTAB_OK;
    }
    if (reader->earlier_points > 0)
        return refuse_several_sets(&reader->text);
    const char *position = attribute(attributes, "pos");
    Span xy[2];
    TRY(split_numbers(reader, "pos", position ? position : "0 0", xy, COUNT_OF(xy)));
    IpeMatrix *view = reader->matrices;
    if (layer.matrix) {
        TRY(split_numbers(reader, "matrix", layer.matrix, view->entries, COUNT_OF(view->entries)));
        tell_once(reader, &reader->has_view_matrices,
                  "moved the marks of a layer as the first view that shows them does");
    }
    size_t count = reader->is_own_figure ? 0 : reader->matrix_count + (layer.matrix != NULL);
    return ipe_add_image(reader->coordinates, &reader->text, view + !layer.matrix, count, xy);
}

/* An object of the page without a layer is in that of the object before it. */
static minstab_status follow_layers(IpeReader *reader, const char *name, const char **attributes) {
    const char *layer = attribute(attributes, "layer");
    if (strcmp(name, "layer") == 0)
        return ipe_layers_declare(&reader->layers, attribute(attributes, "name"));
    if (strcmp(name, "view") == 0)
        ipe_layers_show(&reader->layers, attribute(attributes, "layers"));
    if (strcmp(name, "transform") == 0)
        return ipe_layers_transform(&reader->layers, layer, attribute(attributes, "matrix"));
    if (layer && reader->depth == OBJECT_DEPTH)
        ipe_layers_enter(&reader->layers, layer);
    return MINSTAB_OK;
}

/* The symbols of a style sheet may hold marks too, but are outside the pages. */
static minstab_status open_element(IpeReader *reader, const char *name, const char **attributes) {
    if (reader->depth == MAX_XML_DEPTH)
        return text_fail_as(&reader->text, MINSTAB_ERROR_LIMIT,
                            "the XML is nested deeper than the limit of %d", MAX_XML_DEPTH);
    reader->depth++;
    if (reader->depth == 1 && !span_is_among(span_of(name), "ipe ipeselection"))
        return text_fail(&reader->text, "an XML file of the kind '%s'; only Ipe's can be read",
                         span_excerpt(span_of(name)).text);
    const char *creator = reader->depth == 1 ? attribute(attributes, "creator") : NULL;
    reader->is_own_figure |= creator && span_starts_with(span_of(creator), "minstab ");
    if (reader->depth == 2 && strcmp(name, "page") == 0) {
        reader->earlier_points = coordinates_points(reader->coordinates);
        ipe_layers_clear(&reader->layers);
    }
    if (strcmp(name, "ipeselection") == 0 || strcmp(name, "page") == 0)
        reader->in_page = true;
    if (reader->in_page)
        TRY(follow_layers(reader, name, attributes));
    const char *symbol = strcmp(name, "use") == 0 ? attribute(attributes, "name") : NULL;
    bool is_mark =
        strcmp(name, "mark") == 0 || (symbol && span_starts_with(span_of(symbol), "mark/"));
    if (!reader->in_page || !(is_mark || strcmp(name, "group") == 0))
        return MINSTAB_OK;
    TRY(push_matrix(reader, attributes, !is_mark));
    return is_mark ? add_mark(reader, attributes) : MINSTAB_OK;
}

static void record(IpeReader *reader, minstab_status status) {
    reader->status = status;
    if (status != MINSTAB_OK)
        (void)XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes) {
    IpeReader *reader = data;
    reader->text.line = XML_GetCurrentLineNumber(reader->parser);
    if (reader->status == MINSTAB_OK)
        record(reader, open_element(reader, name, attributes));
}

static void on_end(void *data, const char *name) {
    IpeReader *reader = data;
    if (reader->status != MINSTAB_OK)
        return;
    char **matrix = &reader->matrix_texts[--reader->depth];
    reader->matrix_count -= *matrix != NULL;
    arena_release(&reader->arena, *matrix);
    *matrix = NULL;
    reader->in_page &= strcmp(name, "page") != 0;
}

/* Ipe writes none, and entities could make a small file pass every limit. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_declarations) {
    (void)name, (void)system, (void)public;
    IpeReader *reader = data;
    reader->text.line = XML_GetCurrentLineNumber(reader->parser);
    if (has_declarations)
        record(reader,
               text_fail(&reader->text,
                         "the XML has declarations of its own; save the drawing in Ipe first"));
}

static minstab_status parse(IpeReader *reader) {
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(reader->parser, on_doctype);
    Span rest = reader->text.rest;
    for (bool is_last = false; !is_last; rest.start += MIN(span_length(rest), PIECE_BYTES)) {
        is_last = span_length(rest) <= PIECE_BYTES;
        if (XML_Parse(reader->parser, rest.start, (int)MIN(span_length(rest), PIECE_BYTES),
                      is_last) == XML_STATUS_OK)
            continue;
        TRY(reader->status);
        enum XML_Error error = XML_GetErrorCode(reader->parser);
        reader->text.line = XML_GetCurrentLineNumber(reader->parser);
        return error == XML_ERROR_NO_MEMORY
                   ? MINSTAB_ERROR_MEMORY
                   : text_fail(&reader->text, "invalid XML: %s", XML_ErrorString(error));
    }
    return MINSTAB_OK;
}

/* Not a header such as "<x> <y>". */
bool ipe_recognise(Text text) {
    text_skip_space(&text);
    static const char *const openings[] = {"<?xml", "<!", "<ipe", "<svg", "<html", "<kml", "<gpx"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (span_starts_with(text.rest, openings[i]))
            return true;
    return false;
}

minstab_status ipe_read(Text *text, Coordinates *coordinates) {
    static const XML_Memory_Handling_Suite memory = {malloc, realloc, free};
    IpeReader reader = {.parser = XML_ParserCreate_MM("UTF-8", &memory, NULL),
                        .text = *text,
                        .coordinates = coordinates};
    if (!reader.parser)
        return MINSTAB_ERROR_MEMORY;
    minstab_status status = parse(&reader);
    XML_ParserFree(reader.parser);
    ipe_layers_clear(&reader.layers);
    arena_free(&reader.arena);
    if (status == MINSTAB_OK && coordinates_points(coordinates) == 0)
        return text_fail(text, "the drawing has no marks");
    return status;
}
