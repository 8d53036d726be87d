/* Every format of points, under every option. What is read must survive a round trip. */
#include <stdlib.h>
#include <string.h>

#include "base/basics.h"
#include "harness.h"

static void set_options(minstab_context *context, unsigned options) {
    static const char *const columns[] = {NULL, "1,2", "3,1", "x,lat", "2,2"};
    const unsigned formats = MINSTAB_FORMAT_OFF + 1, rest = options / formats;
    REQUIRE(minstab_set_format(context, (minstab_format)(options % formats)) == MINSTAB_OK);
    REQUIRE(minstab_set_columns(context, columns[rest % COUNT_OF(columns)]) == MINSTAB_OK);
    REQUIRE(minstab_set_decimal_mark(context, "\0,."[rest / COUNT_OF(columns)]) == MINSTAB_OK);
}

static char *written(const minstab_points *points, size_t *size) {
    char *text = NULL, number[MINSTAB_COORDINATE_TEXT_SIZE];
    FILE *stream = open_memstream(&text, size);
    (void)fprintf(stream, "%zu\n", minstab_points_count(points));
    for (size_t i = 0; i < 2 * minstab_points_count(points); i++) {
        minstab_points_coordinate_text(points, i / 2, (int)(i % 2), number, sizeof number);
        (void)fprintf(stream, "%s%c", number, " \n"[i % 2]);
    }
    REQUIRE(fclose(stream) == 0);
    return text;
}

static minstab_points *read_points(const uint8_t *data, size_t size, unsigned options) {
    minstab_context *context = harness_context();
    set_options(context, options);
    FILE *stream = harness_stream(data, size);
    minstab_points *points = NULL;
    minstab_status status = minstab_points_read(context, stream, "points", &points);
    harness_check_outcome(context, status, points);
    (void)fclose(stream);
    minstab_context_free(context);
    return points;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    unsigned options = harness_options(data, &size);
    minstab_points *points = read_points(data, size, options);
    if (!points)
        return 0;
    REQUIRE(*minstab_points_reading(points) != '\0');
    if (minstab_points_dimension(points) == 0) { /* a set system with a signature */
        minstab_points_free(points);
        return 0;
    }
    char *text = written(points, &size);
    minstab_points *twin = read_points((const uint8_t *)text, size, 0);
    REQUIRE(twin != NULL);
    char *twin_text = written(twin, &size);
    REQUIRE(strcmp(text, twin_text) == 0);
    free(twin_text);
    free(text);
    minstab_points_free(twin);
    minstab_points_free(points);
    return 0;
}
