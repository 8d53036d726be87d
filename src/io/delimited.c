/* Points as rows of a table. */
#include "io/formats.h"

minstab_status delimited_read(Text *text, Coordinates *coordinates) {
    for (Span line; text_next_content(text, &line);) {
        Span xy[2];
        if (span_words(line, xy, COUNT_OF(xy)) != COUNT_OF(xy))
            return text_fail(text, "expected x and y, found '%s'", span_excerpt(line).text);
        TRY(coordinates_add_pair(coordinates, text, xy));
    }
    return MINSTAB_OK;
}
