/* Qhull's input, as rbox writes it: the dimension and a remark, the count, then the points. */
#include "base/limits.h"
#include "io/formats.h"
#include "io/table/columns.h"

typedef struct {
    int64_t dimension;
    size_t dimension_line;
    bool has_remark;
    Span count;
} RboxHeader;

static bool read_header(Text *text, RboxHeader *header) {
    Span line, words[2];
    if (!text_next_content(text, &line))
        return false;
    size_t count = span_words(line, words, COUNT_OF(words));
    bool remark = count > 1 && (is_letter(*words[1].start) || span_ends_with(words[1], "rbox"));
    if (!span_to_integer(words[0], &header->dimension) || (count > 1 && !remark))
        return false;
    header->dimension_line = text->line;
    header->has_remark = remark;
    int64_t points = 0;
    return text_next_content(text, &header->count) && span_to_integer(header->count, &points);
}

bool rbox_recognise(Text text) {
    RboxHeader header;
    Span line;
    /* In one dimension, every row is a lone number, as the two lines of the header are. */
    if (text.context->dimension == 1)
        return read_header(&text, &header) && header.has_remark && !text.context->columns &&
               (header.dimension == 1 || !text_next_content(&text, &line) ||
                span_words(line, NULL, 0) > 1);
    /* Whoever chooses columns means a table, or has more dimensions. */
    return read_header(&text, &header) && header.dimension >= 2 && !text.context->columns &&
           (!text_next_content(&text, &line) || header.dimension == 2 ||
            span_words(line, NULL, 0) == (size_t)header.dimension);
}

minstab_status rbox_read(Text *text, Coordinates *coordinates) {
    static const char what[] = "the number of points";
    RboxHeader header;
    Announced announced;
    if (!read_header(text, &header))
        return text_fail(text, "rbox output begins with a line for the dimension, and one for %s",
                         what);
    if (header.dimension != coordinates->dimension) {
        Text place = text_at_line(text, header.dimension_line);
        return text_fail(&place, "%lldD coordinates, but the dimension is %d; see --dimension",
                         (long long)header.dimension, coordinates->dimension);
    }
    TRY(announced_read(text, header.count, what, &announced));
    for (Span line; text_next_content(text, &line);) {
        Span values[MAX_DIMENSION];
        if (span_words(line, values, MAX_DIMENSION) != (size_t)header.dimension)
            return text_fail(text, "expected %s, found '%s'",
                             wanted_coordinates(text->context).what, span_excerpt(line).text);
        TRY(coordinates_add_point(coordinates, text, values));
    }
    return announced_check(text, announced, what, coordinates_points(coordinates));
}
