/* Triangle's .node files: "count dimension attributes markers", then "number x y ..." rows. */
#include "io/formats.h"

enum {
    MAX_ATTRIBUTES = 10000
};

typedef struct {
    Span count;
    int64_t dimension;
    size_t width; /* the words of a full row */
} Header;

/* Attributes and markers may be left out, as in Triangle. */
static bool read_header(Text *text, Header *header) {
    Span line, words[4];
    int64_t values[4] = {0};
    size_t count = text_next_content(text, &line) ? span_words(line, words, COUNT_OF(words)) : 0;
    if (count < 2 || count > COUNT_OF(words))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!span_to_integer(words[i], &values[i]) || values[i] < 0)
            return false;
    if (values[1] < 2 || values[1] > 3 || values[2] > MAX_ATTRIBUTES || values[3] > 1)
        return false;
    *header = (Header){words[0], values[1], (size_t)(1 + values[1] + values[2] + values[3])};
    return true;
}

/* The rows are as wide as the header says, and numbered from 0 or 1. */
bool node_recognise(Text text) {
    Header header;
    if (!read_header(&text, &header))
        return false;
    int64_t numbers[2] = {0};
    size_t rows = 0;
    for (Span line, first; rows < COUNT_OF(numbers) && text_next_content(&text, &line); rows++)
        if (span_words(line, &first, 1) != header.width || !span_to_integer(first, &numbers[rows]))
            return false;
    return rows > 0 && (numbers[0] == 0 || numbers[0] == 1) &&
           (rows == 1 || numbers[1] == numbers[0] + 1);
}

minstab_status node_read(Text *text, Coordinates *coordinates) {
    static const char what[] = "the number of vertices";
    Header header;
    Announced announced;
    if (!read_header(text, &header))
        return text_fail(text, "a .node file begins with the number of vertices, the dimension 2, "
                               "and the numbers of attributes and of markers");
    if (header.dimension != 2)
        return text_fail(text, "a .node file with 3D coordinates; only points in the plane can be "
                               "read (for plain rows, use --columns)");
    TRY(announced_read(text, header.count, what, &announced));
    for (Span line; text_next_content(text, &line);) {
        Span words[3];
        int64_t number = 0;
        if (span_words(line, words, COUNT_OF(words)) != header.width ||
            !span_to_integer(words[0], &number))
            return text_fail(text, "expected %zu values, a vertex number first, found '%s'",
                             header.width, span_excerpt(line).text);
        TRY(coordinates_add_pair(coordinates, text, words + 1));
    }
    return announced_check(text, announced, what, coordinates_points(coordinates));
}
