/* Reads points from a string, and compares what comes of it with what should. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "support/support.h"

typedef struct {
    const char *text;
    /* The points as "x y, x y", or else a part of the error message, which names the file "f". A
     * set system is its number of elements, any labels and its ranges: "3 <a> <b> <c> | 1 | 0 |".
     */
    const char *points, *error;
    const char *notice; /* a part of one; NULL if there must be none */
    const char *words;  /* a part of minstab_points_reading, or NULL */
    const char *columns;
    size_t size;           /* of a text with NUL bytes */
    minstab_status status; /* of the error, unless that is MINSTAB_ERROR_INPUT */
    minstab_format format;
    int dimension, first_element; /* dimension 0: the default */
    char mark;
} Reading;

void check_readings(const Reading *readings, size_t count);
#define CHECK_READINGS(readings) check_readings(readings, COUNT_OF(readings))
/* For those that name no format of their own. */
void check_readings_as(minstab_format format, const Reading *readings, size_t count);
#define CHECK_READINGS_AS(format, readings) check_readings_as(format, readings, COUNT_OF(readings))
/* Checks `before`, then `times` the `middle`, then `after`. */
void check_repeated(const char *before, const char *middle, size_t times, const char *after,
                    Reading reading);

FILE *stream_of(const char *text, size_t size);
/* What minstab_verify makes of the result's file, which it must accept. */
minstab_result *verified_result(minstab_context *context, const minstab_points *points,
                                const minstab_result *result);
void assert_spelled(const minstab_points *points, const char *expected);
void assert_mentions(const char *message, const char *part);

#endif
