/* The public benchmark files under MINSTAB_DATA. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "support/reading.h"

/* The points that a file must have, found without the reader; 0 if it must be refused. */
typedef size_t (*Counter)(const char *path);

static void check_files(const char *pattern, size_t files, Counter expected) {
    char path[PATH_SIZE];
    glob_t found;
    (void)data_path(pattern, path);
    assert_int_equal(glob(path, 0, NULL, &found), 0);
    assert_int_equal(found.gl_pathc, files);
    minstab_context *context = minstab_context_new();
    for (size_t i = 0; i < found.gl_pathc; i++) {
        minstab_points *points = NULL;
        (void)minstab_points_read_file(context, found.gl_pathv[i], &points);
        size_t count = expected(found.gl_pathv[i]);
        if (count == 0)
            assert_mentions(minstab_error_message(context), "only a distance matrix");
        else
            assert_string_equal(minstab_error_message(context), "");
        assert_int_equal(minstab_points_count(points), count);
        minstab_points_free(points);
    }
    minstab_context_free(context);
    globfree(&found);
}

static size_t number_in_name(const char *path) {
    const char *name = strrchr(path, '/');
    return strtoul(name + strcspn(name, "0123456789"), NULL, 10);
}

static size_t tsplib_points(const char *path) {
    static const char without_coordinates[] =
        "/brazil58.tsp /brg180.tsp /fri26.tsp /gr17.tsp /gr21.tsp /gr24.tsp /gr48.tsp /hk48.tsp "
        "/si1032.tsp /si175.tsp /si535.tsp /swiss42.tsp";
    return strstr(without_coordinates, strrchr(path, '/')) ? 0 : number_in_name(path);
}

static size_t solomon_points(const char *path) {
    (void)path;
    return 101;
}

static size_t inner_arrays(const char *path) {
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    size_t count = 0;
    for (int c = getc(file); c != EOF; c = getc(file))
        count += c == '[';
    (void)fclose(file);
    return count - 1;
}

static void every_file_has_its_points(void **state) {
    (void)state;
    check_files("tsplib/*.tsp", 111, tsplib_points);
    check_files("solomon/*.txt", 4, solomon_points);
    check_files("published/*.txt", 2, number_in_name);
    check_files("delaunator/*.json", 8, inner_arrays);
}

int main(void) {
    char path[PATH_SIZE];
    if (!data_path("tsplib", path))
        return EXIT_SKIPPED;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_file_has_its_points)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
