#include "io/formats.h"

#include <inttypes.h>

#include "base/limits.h"

minstab_status coordinates_add(Coordinates *coordinates, const Text *text, Span number, char mark) {
    if (coordinates_points(coordinates) == MAX_POINTS)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT, "more points than the limit of %d",
                            MAX_POINTS);
    const char *cause = NULL;
    minstab_status status = decimal_append(&coordinates->arena, &coordinates->list, number.start,
                                           span_length(number), mark, &cause);
    return cause ? text_fail_as(text, status, "'%s' %s", span_excerpt(number).text, cause) : status;
}

minstab_status coordinates_add_pair(Coordinates *coordinates, const Text *text, const Span xy[2]) {
    char mark = text->context->decimal_mark == ',' ? ',' : '.';
    for (int axis = 0; axis < 2; axis++) {
        if (mark == '.' && span_find(xy[axis], ',') < xy[axis].end)
            return text_fail(text, "'%s' is not a number; for decimal commas, use --decimal-mark ,",
                             span_excerpt(xy[axis]).text);
        TRY(coordinates_add(coordinates, text, xy[axis], mark));
    }
    return MINSTAB_OK;
}

minstab_status announced_read(const Text *text, Span number, const char *what,
                              Announced *announced) {
    announced->line = text->line;
    if (!span_to_integer(number, &announced->count) || announced->count < 0)
        return text_fail(text, "%s must be a whole number from 0 to %d, not '%s'", what, MAX_POINTS,
                         span_excerpt(number).text);
    if (announced->count > MAX_POINTS)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT,
                            "%s is %" PRId64 ", more than the limit of %d points", what,
                            announced->count, MAX_POINTS);
    return MINSTAB_OK;
}

minstab_status announced_check(const Text *text, Announced announced, const char *what,
                               size_t found) {
    if (announced.line == 0 || (size_t)announced.count == found)
        return MINSTAB_OK;
    Text place = text_at_line(text, announced.line);
    return text_fail(&place, "%s is %" PRId64 ", but the file has %zu", what, announced.count,
                     found);
}
