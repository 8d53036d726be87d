#include "io/table/numbers.h"

#include <string.h>

enum {
    POINT,
    COMMA,
    GROUP_DIGITS = 3
};

static const char MARKS[] = ".,";

static size_t take_digits(Span *rest) {
    const char *start = rest->start;
    while (!span_is_empty(*rest) && is_decimal_digit(*rest->start))
        rest->start++;
    return (size_t)(rest->start - start);
}

static bool take(Span *rest, char c) {
    bool found = !span_is_empty(*rest) && lower_case(*rest->start) == c;
    rest->start += found;
    return found;
}

static void take_sign(Span *rest) {
    if (!take(rest, '-'))
        (void)take(rest, '+');
}

static bool separates_groups(char c, char mark) {
    return c != mark && (c == '.' || c == ',' || c == ' ' || c == '\'');
}

Shape number_shape(Span cell, char mark) {
    take_sign(&cell);
    const char *first = cell.start;
    size_t digits = take_digits(&cell);
    Shape shape = SHAPE_PLAIN;
    if (digits > 0 && digits <= GROUP_DIGITS && *first != '0' && !span_is_empty(cell) &&
        separates_groups(*cell.start, mark)) {
        shape = SHAPE_GROUPED;
        for (char separator = *cell.start; take(&cell, separator);)
            if (take_digits(&cell) != GROUP_DIGITS)
                return SHAPE_NONE;
    }
    if (take(&cell, mark)) {
        size_t decimals = take_digits(&cell);
        if (decimals == 0 && mark == ',') /* "1," is a number and a separator */
            return SHAPE_NONE;
        digits += decimals;
    }
    if (shape == SHAPE_PLAIN && take(&cell, 'e')) {
        take_sign(&cell);
        if (take_digits(&cell) == 0)
            return SHAPE_NONE;
    }
    return digits > 0 && span_is_empty(cell) ? shape : SHAPE_NONE;
}

bool is_number(Span cell) {
    return number_shape(cell, '.') != SHAPE_NONE || number_shape(cell, ',') != SHAPE_NONE;
}

bool is_missing(Span cell) {
    return !span_is_empty(cell) && lower_case(*cell.start) == 'n' &&
           span_is_among(cell, "NaN NA N/A null None");
}

bool is_error_cell(Span cell) {
    return !span_is_empty(cell) && *cell.start == '#' &&
           span_is_among(cell, "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC!");
}

bool is_value(Span cell) {
    if (is_number(cell))
        return true;
    take_sign(&cell);
    return span_is_among(cell, "Inf Infinity") || is_missing(cell) || is_error_cell(cell);
}

bool number_to_whole(Span cell, char mark, int64_t *whole) {
    if (span_to_integer(cell, whole))
        return true;
    if (number_shape(cell, mark) != SHAPE_PLAIN)
        return false;
    int sign = *cell.start == '-' ? -1 : 1;
    take_sign(&cell);
    Span digits = {cell.start, MIN(span_find(cell, 'e'), span_find(cell, 'E'))};
    int64_t exponent = 0;
    if (digits.end < cell.end && !span_to_integer((Span){digits.end + 1, cell.end}, &exponent))
        return false;
    int128 whole_digits = (int128)exponent + (span_find(digits, mark) - digits.start), value = 0;
    for (const char *at = digits.start; at < digits.end && value <= INT64_MAX; at++) {
        if (*at != mark && whole_digits-- > 0)
            value = 10 * value + (*at - '0');
        else if (*at != mark && *at != '0')
            return false;
    }
    for (; whole_digits > 0 && value > 0 && value <= INT64_MAX; whole_digits--)
        value *= 10;
    *whole = sign * (int64_t)MIN(value, INT64_MAX);
    return value <= INT64_MAX;
}

bool is_fraction(Span cell) {
    int64_t whole = 0;
    return begins_as_number(cell) && span_has_any(cell, ".,") && is_number(cell) &&
           !number_to_whole(cell, '.', &whole) && !number_to_whole(cell, ',', &whole) &&
           number_shape(cell, '.') != SHAPE_GROUPED;
}

bool is_dictionary(Span cell) {
    return span_length(cell) >= 2 && *cell.start == '{' && strchr("}'\"", cell.start[1]);
}

bool begins_as_number(Span cell) {
    const char *at = cell.start;
    while (at < cell.end && !is_decimal_digit(*at) && !is_letter(*at) && strchr("+-.,([{", *at))
        at++;
    return at < cell.end && is_decimal_digit(*at);
}

bool is_date_or_time(Span cell) {
    if (take_digits(&cell) == 0 || span_is_empty(cell))
        return false;
    char separator = *cell.start++;
    if (take_digits(&cell) == 0 || !strchr(":-/.", separator))
        return false;
    return separator == ':' || separator == '-' ||
           (take(&cell, separator) && take_digits(&cell) > 0);
}

bool is_measurement(Span cell) {
    if (!span_is_empty(cell) && strchr("NSEW$", *cell.start))
        cell.start++;
    if (!begins_as_number(cell) || is_date_or_time(cell))
        return false;
    while (!is_decimal_digit(*cell.start))
        cell.start++;
    (void)take_digits(&cell);
    if (span_starts_with(cell, "°"))
        return true;
    return span_length(cell) > 1 && strchr("./,; ", *cell.start) &&
           begins_as_number(span_trimmed((Span){cell.start + 1, cell.end}));
}

Span number_ungrouped(Span cell, char mark, char *room) {
    char *to = room;
    for (const char *at = cell.start; at < cell.end; at++)
        if (!separates_groups(*at, mark))
            *to++ = *at;
    return (Span){room, to};
}

static void remember(Witness *witness, Span cell, size_t line) {
    if (witness->line == 0)
        *witness = (Witness){cell, line};
}

void mark_note(MarkEvidence *evidence, Span cell, size_t line) {
    const Shape shapes[2] = {number_shape(cell, '.'), number_shape(cell, ',')};
    for (int mark = POINT; mark <= COMMA; mark++) {
        if (shapes[mark] != SHAPE_NONE && shapes[!mark] == SHAPE_NONE) {
            remember(&evidence->proves[mark], cell, line);
            evidence->groups[mark] |= span_find(cell, MARKS[!mark]) < cell.end;
        } else if (shapes[mark] == SHAPE_PLAIN && shapes[!mark] == SHAPE_GROUPED) {
            remember(&evidence->suggests[mark], cell, line);
        }
    }
}

minstab_status mark_decide(const Text *text, const MarkEvidence *evidence, char *mark) {
    const Witness *proves = evidence->proves;
    if (proves[POINT].line > 0 && proves[COMMA].line > 0) {
        int later = proves[COMMA].line >= proves[POINT].line ? COMMA : POINT;
        Text place = text_at_line(text, proves[later].line);
        return text_fail(&place, "'%s' and '%s' on line %zu have different decimal marks",
                         span_excerpt(proves[later].cell).text,
                         span_excerpt(proves[!later].cell).text, proves[!later].line);
    }
    int chosen = proves[COMMA].line > 0 ? COMMA : POINT;
    Witness doubt = evidence->suggests[!chosen];
    *mark = MARKS[chosen];
    if (doubt.line == 0 || evidence->groups[chosen])
        return MINSTAB_OK;
    Text place = text_at_line(text, doubt.line);
    return text_fail(&place,
                     "'%s' is ambiguous: the %s may be a decimal mark (--decimal-mark %c) or stand "
                     "between thousands (--decimal-mark %c)",
                     span_excerpt(doubt.cell).text, chosen == POINT ? "comma" : "point",
                     MARKS[!chosen], MARKS[chosen]);
}
