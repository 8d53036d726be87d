#include "support/reading.h"

#include <stdlib.h>
#include <string.h>

enum {
    SPELLING_SIZE = 4096
};

FILE *stream_of(const char *text, size_t size) {
    FILE *stream = tmpfile();
    assert_non_null(stream);
    assert_int_equal(fwrite(text, 1, size, stream), size);
    rewind(stream);
    return stream;
}

minstab_result *verified_result(minstab_context *context, const minstab_points *points,
                                const minstab_result *result) {
    FILE *stream = stream_of("", 0);
    minstab_result *checked = NULL;
    assert_ok(minstab_result_write_json(context, result, points, stream));
    rewind(stream);
    if (minstab_verify(context, points, stream, "result", &checked) != MINSTAB_OK)
        fail_msg("%s", minstab_error_message(context));
    assert_int_equal(fclose(stream), 0);
    return checked;
}

static void append(char text[SPELLING_SIZE], const char *more) {
    size_t used = strlen(text);
    (void)snprintf(text + used, SPELLING_SIZE - used, "%s", more);
}

static void append_member(char text[SPELLING_SIZE], const char *before, size_t number) {
    size_t used = strlen(text);
    (void)snprintf(text + used, SPELLING_SIZE - used, "%s%zu", before, number);
}

static void spell_set_system(const minstab_points *elements, char text[SPELLING_SIZE]) {
    append_member(text, "", minstab_points_count(elements));
    for (size_t i = 0; minstab_points_label(elements, i); i++) {
        append(text, " <");
        append(text, minstab_points_label(elements, i));
        append(text, ">");
    }
    for (size_t range = 0; range < minstab_points_range_count(elements); range++) {
        const int32_t *members = NULL;
        size_t count = minstab_points_range(elements, range, &members);
        append(text, " |");
        for (size_t i = 0; i < count; i++)
            append_member(text, " ", (size_t)members[i]);
    }
}

static void spell(const minstab_points *points, char text[SPELLING_SIZE]) {
    *text = '\0';
    size_t width = points ? (size_t)minstab_points_dimension(points) : 0;
    if (points && width == 0)
        spell_set_system(points, text);
    for (size_t i = 0; i < width * minstab_points_count(points); i++) {
        char number[MINSTAB_COORDINATE_TEXT_SIZE];
        minstab_points_coordinate_text(points, i / width, (int)(i % width), number, sizeof number);
        if (i > 0)
            append(text, i % width ? " " : ", ");
        append(text, number);
    }
}

void assert_spelled(const minstab_points *points, const char *expected) {
    char text[SPELLING_SIZE];
    spell(points, text);
    assert_string_equal(text, expected);
}

void assert_mentions(const char *message, const char *part) {
    if (!strstr(message, part))
        fail_msg("no \"%s\" in \"%s\"", part, message);
}

static void keep_notice(const char *text, void *notices) {
    append(notices, text);
    append(notices, "\n");
}

static bool reads_as_expected(const Reading *reading, minstab_format format) {
    char notices[SPELLING_SIZE] = "", spelling[SPELLING_SIZE];
    minstab_context *context = minstab_context_new();
    minstab_set_notice_callback(context, keep_notice, notices);
    assert_ok(minstab_set_format(context, reading->format ? reading->format : format));
    assert_ok(minstab_set_dimension(context, reading->dimension ? reading->dimension : 2));
    assert_ok(minstab_set_first_element(context, reading->first_element));
    assert_ok(minstab_set_columns(context, reading->columns));
    assert_ok(minstab_set_decimal_mark(context, reading->mark));
    FILE *stream = stream_of(reading->text, reading->size ? reading->size : strlen(reading->text));
    minstab_points *points = NULL;
    minstab_status status = minstab_points_read(context, stream, "f", &points);
    const char *message = minstab_error_message(context);
    spell(points, spelling);
    bool right = false;
    if (reading->error)
        right = status == (reading->status ? reading->status : MINSTAB_ERROR_INPUT) && !points &&
                strstr(message, reading->error);
    else
        right = status == MINSTAB_OK && strcmp(spelling, reading->points) == 0 &&
                (reading->notice ? strstr(notices, reading->notice) != NULL : *notices == '\0');
    right &= !reading->words || strstr(minstab_points_reading(points), reading->words);
    if (!right)
        print_error("--- the text\n%.300s\n--- gave \"%s\", error \"%s\", notices \"%s\"\n",
                    reading->text, spelling, message, notices);
    minstab_points_free(points);
    minstab_context_free(context);
    (void)fclose(stream);
    return right;
}

void check_readings_as(minstab_format format, const Reading *readings, size_t count) {
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++)
        wrong += !reads_as_expected(&readings[i], format);
    assert_int_equal(wrong, 0);
}

void check_readings(const Reading *readings, size_t count) {
    check_readings_as(MINSTAB_FORMAT_AUTO, readings, count);
}

void check_repeated(const char *before, const char *middle, size_t times, const char *after,
                    Reading reading) {
    char *text = NULL;
    FILE *stream = open_memstream(&text, &reading.size);
    (void)fputs(before, stream);
    for (size_t i = 0; i < times; i++)
        (void)fputs(middle, stream);
    (void)fputs(after, stream);
    assert_int_equal(fclose(stream), 0);
    reading.text = text;
    check_readings(&reading, 1);
    free(text);
}
