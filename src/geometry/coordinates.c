/* A point's coordinates, as doubles and as exact text. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geometry/points.h"

enum {
    DOUBLE_DIGITS = 767, /* the most that a double's exact decimal value has */
    MOST_PADDING = 21    /* zeros, before an exponent is written instead */
};

/* digits * 10^exponent, with no zero at either end. */
typedef struct {
    char digits[MINSTAB_COORDINATE_TEXT_SIZE];
    int length, exponent;
    bool negative;
} Spelling;

static void spell_binary(double value, Spelling *spelling) {
    char text[MINSTAB_COORDINATE_TEXT_SIZE];
    int binary_exponent = 0;
    (void)frexp(value, &binary_exponent);
    int precision = MIN(DOUBLE_DIGITS, 54 + abs(binary_exponent));
    (void)snprintf(text, sizeof text, "%.*e", precision, fabs(value));
    const char *at = text;
    for (; *at != 'e'; at++) /* skips the decimal mark, whatever the locale makes it */
        if (*at >= '0' && *at <= '9')
            spelling->digits[spelling->length++] = *at;
    while (spelling->length > 0 && spelling->digits[spelling->length - 1] == '0')
        spelling->length--;
    spelling->exponent = (int)strtol(at + 1, NULL, 10) + 1 - spelling->length;
    spelling->negative = value < 0;
}

static void spell(const minstab_points *points, size_t point, int axis, Spelling *spelling) {
    spelling->length = 0;
    if (points->binary) {
        spell_binary(points->binary[2 * point + axis], spelling);
        return;
    }
    Decimal number = points->decimals.numbers.items[2 * point + axis];
    if (number.length > 0)
        memcpy(spelling->digits, points->decimals.pool.items + number.first, number.length);
    spelling->length = number.length;
    spelling->exponent = number.exponent;
    spelling->negative = number.negative;
}

static size_t write_with_exponent(const Spelling *spelling, char *text, size_t size) {
    if (spelling->length == 0)
        return (size_t)snprintf(text, size, "0");
    return (size_t)snprintf(text, size, "%s%.*se%d", spelling->negative ? "-" : "",
                            spelling->length, spelling->digits, spelling->exponent);
}

size_t points_canonical_text(const minstab_points *points, int32_t point, int axis,
                             char text[MINSTAB_COORDINATE_TEXT_SIZE]) {
    Spelling spelling;
    spell(points, (size_t)point, axis, &spelling);
    return write_with_exponent(&spelling, text, MINSTAB_COORDINATE_TEXT_SIZE);
}

static bool exists(const minstab_points *points, size_t point, int axis) {
    return point < minstab_points_count(points) && (axis == 0 || axis == 1);
}

size_t minstab_points_coordinate_text(const minstab_points *points, size_t point, int axis,
                                      char *text, size_t size) {
    static const char zeros[MOST_PADDING + 1] = "000000000000000000000";
    if (!exists(points, point, axis))
        return (size_t)snprintf(text, size, "%s", "");
    Spelling spelling;
    spell(points, point, axis, &spelling);
    const char *sign = spelling.negative ? "-" : "", *digits = spelling.digits;
    int length = spelling.length;
    if (length == 0 || spelling.exponent > MOST_PADDING ||
        length + spelling.exponent < -MOST_PADDING)
        return write_with_exponent(&spelling, text, size);
    int whole = length + spelling.exponent;
    if (whole >= length)
        return (size_t)snprintf(text, size, "%s%.*s%.*s", sign, length, digits, whole - length,
                                zeros);
    if (whole > 0)
        return (size_t)snprintf(text, size, "%s%.*s.%.*s", sign, whole, digits, length - whole,
                                digits + whole);
    return (size_t)snprintf(text, size, "%s0.%.*s%.*s", sign, -whole, zeros, length, digits);
}

double minstab_points_coordinate(const minstab_points *points, size_t point, int axis) {
    if (!exists(points, point, axis))
        return NAN;
    if (points->binary)
        return points->binary[2 * point + axis];
    char text[MINSTAB_COORDINATE_TEXT_SIZE];
    points_canonical_text(points, (int32_t)point, axis, text);
    return strtod(text, NULL); /* the text has no decimal mark for a locale to misread */
}

double minstab_points_unit_coordinate(const minstab_points *points, size_t point, int axis) {
    if (!exists(points, point, axis))
        return NAN;
    return points->unit_extent > 0 ? points->plane.unit[axis][point] / points->unit_extent : 0;
}
