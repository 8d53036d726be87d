/* Points and segments as rows of a table. */
#include "io/table/table.h"

enum {
    FEW_POINTS = 4 /* among so few, a first point that equals the count is mere chance */
};

static minstab_status add_row(void *coordinates, const Table *table, const Span *cells) {
    for (size_t i = 0; i < table->wanted->count; i++)
        TRY(coordinates_add(coordinates, &table->text, cells[i], table->mark));
    return MINSTAB_OK;
}

/* A failed export leaves an empty file, so the empty set must be announced: a line "0". */
static bool announces_nothing(Text text) {
    Span line;
    while (text_next_content(&text, &line))
        if (span_is(line, "0"))
            return true;
    return false;
}

/* Some programs write the count and the dimension first, and nothing tells that from a point. */
static void notice_count_and_dimension(Text text, size_t points) {
    Span line, words[2];
    int64_t count = 0;
    if (points > FEW_POINTS && text_next_content(&text, &line) &&
        span_words(line, words, COUNT_OF(words)) == COUNT_OF(words) && span_is(words[1], "2") &&
        span_to_integer(words[0], &count) && (size_t)count == points - 1)
        text_notice(&text, "read '%s' as a point; if it is a count and a dimension, put # first",
                    span_excerpt(line).text);
}

minstab_status delimited_read(Text *text, Coordinates *coordinates) {
    Wanted wanted = wanted_coordinates(text->context);
    TRY(table_read(text, &wanted, add_row, coordinates));
    if (coordinates_points(coordinates) == 0 && !announces_nothing(*text))
        return text_fail(text, "the file holds no points");
    notice_count_and_dimension(*text, coordinates_points(coordinates));
    return MINSTAB_OK;
}

minstab_status delimited_read_segments(Text *text, Coordinates *coordinates) {
    const Wanted wanted = {
        .what = "x1 y1 x2 y2",
        .advice = "name them in a header, or leave out the others",
        .count = 4,
        .namings = {{"x1", "y1", "x2", "y2"},
                    {"x0", "y0", "x1", "y1"},
                    {"lon1", "lat1", "lon2", "lat2"}},
        .mark = text->context->decimal_mark,
    };
    if (text_is_json(text))
        return text_fail(text, "expected rows of x1 y1 x2 y2, found JSON; a result file needs its "
                               "points file before it");
    if (text->context->columns)
        text_notice(text, "--columns is ignored: segments are rows of x1 y1 x2 y2");
    TRY(text_check_line_lengths(text));
    return table_read(text, &wanted, add_row, coordinates);
}
