/* Set systems, points of other dimensions, normals and lines files. What is read must give a
 * structure that verifies. */
#include <stdlib.h>
#include <string.h>

#include "base/basics.h"
#include "harness.h"

enum {
    MOST_SOLVED = 40, /* points, or ranges */
    WORK_LIMIT = 2000,
    /* A number of more digits may announce millions of elements, which is merely slow. Only in
     * KONECT's files is no number a count. */
    MOST_DIGITS = 5
};

typedef enum {
    /* The formats of set systems come first, in their order. */
    READ_SPACE = MINSTAB_FORMAT_KONECT - MINSTAB_FORMAT_SETS + 1,
    READ_LINES,
    READ_NORMALS,
    READERS
} FamilyReader;

static void solve_and_verify(minstab_context *context, const minstab_points *points,
                             minstab_structure structure) {
    REQUIRE(minstab_set_work_limit(context, WORK_LIMIT) == MINSTAB_OK);
    REQUIRE(minstab_set_method(context, MINSTAB_METHOD_SEARCH) == MINSTAB_OK);
    REQUIRE(minstab_set_certify(context, true) == MINSTAB_OK);
    minstab_result *result = NULL, *checked = NULL;
    minstab_status status = minstab_solve(context, points, structure, &result);
    harness_check_outcome(context, status, result);
    if (!result)
        return;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(minstab_result_write_json(context, result, points, stream) == MINSTAB_OK);
    REQUIRE(fclose(stream) == 0);
    stream = harness_stream((const uint8_t *)text, size);
    REQUIRE(minstab_verify(context, points, stream, "result", &checked) == MINSTAB_OK);
    (void)fclose(stream);
    free(text);
    minstab_result_free(checked);
    minstab_result_free(result);
}

static bool has_long_number(const uint8_t *data, size_t size) {
    size_t digits = 0;
    for (size_t i = 0; i < size && digits <= MOST_DIGITS; i++)
        digits = data[i] >= '0' && data[i] <= '9' ? digits + 1 : 0;
    return digits > MOST_DIGITS;
}

static minstab_points *read_input(minstab_context *context, FamilyReader reader, FILE *stream,
                                  unsigned options) {
    static const char *const COLUMNS[] = {NULL, "1,2", "3,1", "source,b"};
    minstab_points *points = NULL;
    if (reader == READ_SPACE) {
        REQUIRE(minstab_set_dimension(context, options % 2 ? 1 : 3) == MINSTAB_OK);
        REQUIRE(minstab_set_lines(context, MINSTAB_LINES_AXIS) == MINSTAB_OK);
    } else {
        REQUIRE(minstab_set_format(context, (minstab_format)(MINSTAB_FORMAT_SETS + reader)) ==
                MINSTAB_OK);
        REQUIRE(minstab_set_first_element(context, (int)(options % 2)) == MINSTAB_OK);
        REQUIRE(minstab_set_columns(context, COLUMNS[options / 2 % COUNT_OF(COLUMNS)]) ==
                MINSTAB_OK);
    }
    minstab_status status = minstab_points_read(context, stream, "input", &points);
    harness_check_outcome(context, status, points);
    return points;
}

/* Gives points for the family, if that was read. */
static minstab_points *read_family(minstab_context *context, FamilyReader reader, FILE *stream,
                                   const uint8_t *data, size_t size) {
    static const char *const XY[] = {"0",   "0", "1", "1",  "2",   "2",
                                     "0.1", "3", "4", "-1", "1e9", "1"};
    char *text = strndup((const char *)data, size);
    minstab_status status = reader == READ_LINES
                                ? minstab_read_given_lines(context, stream, "lines")
                                : minstab_set_normals_from_text(context, text);
    free(text);
    minstab_points *points = NULL;
    if (status == MINSTAB_OK)
        REQUIRE(minstab_points_from_strings(context, XY, COUNT_OF(XY) / 2, &points) == MINSTAB_OK);
    harness_check_outcome(context, status, points);
    return points;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    unsigned options = harness_options(data, &size);
    bool may_be_slow = has_long_number(data, size);
    for (FamilyReader reader = 0; size > 0 && reader < READERS; reader++) {
        if (may_be_slow && reader < READ_SPACE &&
            MINSTAB_FORMAT_SETS + reader != MINSTAB_FORMAT_KONECT)
            continue;
        minstab_context *context = harness_context();
        FILE *stream = harness_stream(data, size);
        minstab_points *points = reader < READ_LINES
                                     ? read_input(context, reader, stream, options / 8)
                                     : read_family(context, reader, stream, data, size);
        REQUIRE(minstab_set_measure(context, (minstab_measure)(options / 4 % 2)) == MINSTAB_OK);
        if (points &&
            MAX(minstab_points_count(points), minstab_points_range_count(points)) <= MOST_SOLVED)
            solve_and_verify(context, points, (minstab_structure)(options % 4));
        minstab_points_free(points);
        (void)fclose(stream);
        minstab_context_free(context);
    }
    return 0;
}
