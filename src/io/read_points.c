/* Recognises the format of a point file, and hands it to its reader. */
#include <errno.h>

#include "geometry/points.h"
#include "io/formats.h"

static minstab_format recognise(const Text *text) {
    if (tsplib_recognise(*text))
        return MINSTAB_FORMAT_TSPLIB;
    if (solomon_recognise(*text))
        return MINSTAB_FORMAT_SOLOMON;
    /* Rows of a table can look like these two, and whoever chooses columns means a table. */
    if (!text->context->columns && rbox_recognise(*text))
        return MINSTAB_FORMAT_RBOX;
    if (!text->context->columns && node_recognise(*text))
        return MINSTAB_FORMAT_NODE;
    return MINSTAB_FORMAT_TEXT;
}

static minstab_status read_format(Text *text, Coordinates *coordinates) {
    minstab_format format = text->context->format;
    if (format == MINSTAB_FORMAT_AUTO)
        format = recognise(text);
    TRY(text_check_line_lengths(text));
    if (format == MINSTAB_FORMAT_TEXT)
        return delimited_read(text, coordinates);
    if (text->context->columns)
        text_notice(text, "--columns is ignored: this format fixes the place of x and y");
    switch (format) {
    case MINSTAB_FORMAT_TSPLIB:
        return tsplib_read(text, coordinates);
    case MINSTAB_FORMAT_SOLOMON:
        return solomon_read(text, coordinates);
    case MINSTAB_FORMAT_NODE:
        return node_read(text, coordinates);
    default:
        return rbox_read(text, coordinates);
    }
}

static minstab_status begin(minstab_context *context, const void *source, minstab_points **points) {
    if (points)
        *points = NULL;
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context_enter(context);
    return source && points ? MINSTAB_OK
                            : context_fail(context, MINSTAB_ERROR_ARGUMENT, "an argument is NULL");
}

minstab_status minstab_points_read(minstab_context *context, FILE *stream, const char *name,
                                   minstab_points **points) {
    TRY(begin(context, stream, points));
    Arena arena = {0};
    Coordinates coordinates = {0};
    Text text;
    minstab_status status = text_read(context, &arena, stream, name, &text);
    if (status == MINSTAB_OK)
        status = read_format(&text, &coordinates);
    arena_free(&arena);
    if (status == MINSTAB_OK)
        status = points_from_decimals(context, &coordinates.arena, coordinates.list, points);
    arena_free(&coordinates.arena);
    return context_leave(context, status);
}

minstab_status minstab_points_read_file(minstab_context *context, const char *path,
                                        minstab_points **points) {
    TRY(begin(context, path, points));
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        Text file = {.context = context, .name = path};
        return context_leave(context, text_fail_system(&file, errno));
    }
    minstab_status status = minstab_points_read(context, stream, path, points);
    (void)fclose(stream);
    return status;
}
