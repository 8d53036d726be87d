/* Points and segments as rows of a table. */
#include "io/table/bulk.h"
#include "io/table/point_cells.h"
#include "io/table/table.h"

static void describe(Coordinates *coordinates, const Table *table) {
    size_t count = table->has_point_cells ? 1 : table->wanted->count;
    coordinates_describe(coordinates, "%s-separated text",
                         separator_name(table->dialect.separator));
    coordinates_describe(coordinates, count == 1 ? ", points in column " : ", columns ");
    for (size_t i = 0; i < count; i++) {
        const char *joint = i == 0 ? "" : i + 1 < count ? ", " : " and ";
        if (table->header.names_wanted && !span_is_empty(table->names[i]))
            coordinates_describe(coordinates, "%s\"%s\"", joint,
                                 span_excerpt(table->names[i]).text);
        else
            coordinates_describe(coordinates, "%s%zu", joint, table->columns[i] + 1);
    }
    if (table->mark == ',')
        coordinates_describe(coordinates, ", decimal comma");
}

static minstab_status add_row(void *coordinates, const Table *table, const Span *cells) {
    if (table->rows == 0)
        describe(coordinates, table);
    if (table->has_point_cells)
        return point_cell_add(coordinates, &table->text, cells[0]);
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

minstab_status delimited_read(Text *text, Coordinates *coordinates) {
    Wanted wanted = wanted_coordinates(text->context);
    TRY(table_read_with(text, &wanted, add_row, bulk_read, coordinates));
    if (coordinates_points(coordinates) > 0)
        return MINSTAB_OK;
    coordinates_describe(coordinates, "text");
    return announces_nothing(*text) ? MINSTAB_OK : text_fail(text, "the file holds no points");
}

minstab_status delimited_read_segments(Text *text, Coordinates *coordinates) {
    Wanted wanted = {
        .what = "x1 y1 x2 y2",
        .advice = "name them in a header, or leave out the others",
        .count = 4,
        .namings = {{"x1", "y1", "x2", "y2"},
                    {"x0", "y0", "x1", "y1"},
                    {"lon1", "lat1", "lon2", "lat2"}},
        .mark = text->context->decimal_mark,
    };
    if (coordinates->dimension != 2)
        wanted = (Wanted){"the coordinates of two ends", "give the right --dimension",
                          2 * (size_t)coordinates->dimension, .mark = wanted.mark};
    if (text_is_json(text))
        return text_fail(text, "expected rows of x1 y1 x2 y2, found JSON; a result file needs its "
                               "points file before it");
    if (text->context->columns)
        text_notice(text, "--columns is ignored: segments are rows of x1 y1 x2 y2");
    TRY(text_check_line_lengths(text));
    return table_read(text, &wanted, add_row, coordinates);
}
