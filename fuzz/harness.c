#include "harness.h"

#include <glob.h>
#include <stdlib.h>

enum {
    OPTIONS_FLAG = 0x80,
    MAX_POINT_SETS = 32
};

void harness_require(bool holds, const char *claim) {
    if (!holds) {
        (void)fprintf(stderr, "not true: %s\n", claim);
        abort();
    }
}

unsigned harness_options(const uint8_t *data, size_t *size) {
    return *size > 0 && data[*size - 1] >= OPTIONS_FLAG ? data[--*size] - OPTIONS_FLAG : 0;
}

static void check_message(const char *text, void *user) {
    (void)user;
    REQUIRE(*text != '\0');
    for (; *text != '\0'; text++)
        REQUIRE((unsigned char)*text >= ' ' && *text != 0x7f);
}

minstab_context *harness_context(void) {
    minstab_context *context = minstab_context_new();
    REQUIRE(minstab_set_threads(context, 1) == MINSTAB_OK);
    minstab_set_notice_callback(context, check_message, NULL);
    return context;
}

FILE *harness_stream(const uint8_t *data, size_t size) {
    FILE *stream = size > 0 ? fmemopen((void *)data, size, "r") : fopen("/dev/null", "r");
    REQUIRE(stream != NULL);
    return stream;
}

/* Ends with NULL. */
static minstab_points *const *point_sets(void) {
    static minstab_points *sets[MAX_POINT_SETS + 1];
    if (sets[0])
        return sets;
    glob_t found;
    REQUIRE(glob(FIXTURES "/*.txt", 0, NULL, &found) == 0 && found.gl_pathc <= MAX_POINT_SETS);
    minstab_context *context = harness_context();
    for (size_t i = 0; i < found.gl_pathc; i++)
        REQUIRE(minstab_points_read_file(context, found.gl_pathv[i], &sets[i]) == MINSTAB_OK);
    minstab_context_free(context);
    globfree(&found);
    return sets;
}

void harness_check_outcome(const minstab_context *context, minstab_status status,
                           const void *handle) {
    REQUIRE((status == MINSTAB_OK) == (handle != NULL));
    REQUIRE(status != MINSTAB_ERROR_INTERNAL && status != MINSTAB_ERROR_MEMORY);
    if (status != MINSTAB_OK)
        check_message(minstab_error_message(context), NULL);
}

void harness_check_edges(const minstab_result *result, const minstab_points *points) {
    for (size_t i = 0; result && i < 2 * minstab_result_edge_count(result); i++)
        REQUIRE((size_t)minstab_result_edges(result)[i] < minstab_points_count(points));
}

void harness_read_result(ResultReader read, const uint8_t *data, size_t size) {
    minstab_context *context = harness_context();
    for (minstab_points *const *points = point_sets(); *points; points++) {
        FILE *stream = harness_stream(data, size);
        minstab_result *result = NULL;
        minstab_status status = read(context, *points, stream, "result", &result);
        harness_check_outcome(context, status, result);
        harness_check_edges(result, *points);
        minstab_result_free(result);
        (void)fclose(stream);
    }
    minstab_context_free(context);
}
