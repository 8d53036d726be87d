/* The exported programs, solved by Cbc, against brute force. Skipped without cbc on PATH. */
#include "support/support.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "structures/validate.h"
#include "support/brute.h"

extern char **environ;

enum {
    MOST_EDGES = 32,
    LINE_SIZE = 256
};

static const char *const MODEL_FILES[] = {"model.lp", "model.mps"};
static const char *const SOLUTION_FILE = "solution.txt";

static bool run_cbc(const char *const *arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = posix_spawnp(&child, "cbc", &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return status == 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* Cbc lists "index name value cost" for the columns that are not 0. */
static double read_solution(const Problem *problem, Edge *edges, size_t *count) {
    static const char OPENING[] = "Optimal - objective value";
    FILE *file = fopen(SOLUTION_FILE, "r");
    char line[LINE_SIZE];
    assert_non_null(file);
    assert_non_null(fgets(line, sizeof line, file));
    assert_memory_equal(line, OPENING, strlen(OPENING));
    double objective = strtod(line + strlen(OPENING), NULL);
    while (fgets(line, sizeof line, file)) {
        char *at = strstr(line, "x_");
        if (!at)
            continue;
        long a = strtol(at + 2, &at, 10), b = strtol(at + 1, &at, 10);
        if (strtod(at, NULL) > 0.5 && *count < MOST_EDGES)
            edges[(*count)++] = (Edge){problem->number[a], problem->number[b]};
    }
    assert_int_equal(fclose(file), 0);
    assert_int_equal(remove(SOLUTION_FILE), 0);
    return objective;
}

static void check_model(const Fixture *fixture, const minstab_points *points,
                        minstab_model_format format) {
    const Problem *problem = fixture->problem;
    FILE *file = fopen(MODEL_FILES[format], "w");
    assert_ok(minstab_export(fixture->context, points, problem->structure, format, file));
    assert_int_equal(fclose(file), 0);
    assert_true(
        run_cbc((const char *const[]){"cbc", MODEL_FILES[format], "cuts", "off", "heuristics",
                                      "off", "solve", "solution", SOLUTION_FILE, NULL}));
    assert_int_equal(remove(MODEL_FILES[format]), 0);

    Edge edges[MOST_EDGES];
    size_t count = 0;
    double objective = read_solution(problem, edges, &count);
    minstab_measure measure = fixture->context->measure;
    char fault[FAULT_SIZE];
    assert_ok(validate_structure(problem, edges, count, measure == MINSTAB_CROSSING, fault));
    if (measure == MINSTAB_AVERAGE) {
        double shortest = brute_shortest(problem) * points->unit_length;
        assert_true(fabs(objective - shortest) <= 1e-6 * shortest);
    } else {
        assert_int_equal(llround(objective), brute_optimum(problem));
        assert_int_equal(llround(objective), brute_value(problem, edges, count));
    }
}

/* Goes through the eighteen problems, with the formats by turns. */
static void check_models(Random *random, SampleKind kind, int32_t n) {
    minstab_points *points = sample_points(random, kind, n);
    for (int i = 0; i < 18; i++) {
        minstab_measure measure = (minstab_measure)(i / 6);
        Fixture fixture =
            fixture_open(points, (minstab_structure)(i % 3), (minstab_lines)(i / 3 % 2), measure);
        /* Solvers take a cost of 10^24 for infinite. */
        if (fixture.problem && !(kind == SAMPLE_HUGE && measure == MINSTAB_AVERAGE))
            check_model(&fixture, points, (minstab_model_format)((i + kind + n) % 2));
        fixture_close(&fixture);
    }
    minstab_points_free(points);
}

static void cbc_finds_the_optima(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int kind = 0; kind < SAMPLE_KINDS; kind++)
        check_models(&random, (SampleKind)kind, kind == SAMPLE_GRID ? 7 : 6);
}

static void the_smallest_models_are_readable(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (int32_t n = 1; n <= 3; n++)
        check_models(&random, SAMPLE_REPEATS, n);
}

/* Returns the status, and the text that the caller frees. */
static minstab_status export_text(minstab_context *context, int32_t n, char **text) {
    Random random = random_seeded(3);
    minstab_points *points = sample_points(&random, SAMPLE_GENERAL, n);
    size_t size = 0;
    FILE *stream = open_memstream(text, &size);
    minstab_status status =
        minstab_export(context, points, MINSTAB_MATCHING, MINSTAB_MODEL_LP, stream);
    assert_int_equal(fclose(stream), 0);
    minstab_points_free(points);
    return status;
}

static size_t occurrences(const char *text, const char *word) {
    size_t count = 0;
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word))
        count++;
    return count;
}

static void the_axis_matching_has_only_the_papers_rows(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    assert_ok(minstab_set_lines(context, MINSTAB_LINES_AXIS));
    char *text = NULL;
    assert_ok(export_text(context, 20, &text));
    assert_int_equal(occurrences(text, " degree_"), 20);
    assert_in_range(occurrences(text, " line_"), 36, 40);
    assert_int_equal(occurrences(text, ":"), 1 + 20 + occurrences(text, " line_"));
    assert_int_equal(occurrences(strstr(text, "Binaries"), " x_"), 20 * 19 / 2);
    free(text);
    minstab_context_free(context);
}

static void a_large_model_is_refused_before_any_output(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    const int32_t sizes[] = {400, 2002};
    const char *const causes[] = {"50000000 nonzero", "2002 points"};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char *text = NULL;
        assert_int_equal(export_text(context, sizes[i], &text), MINSTAB_ERROR_LIMIT);
        assert_string_equal(text, "");
        assert_non_null(strstr(minstab_error_message(context), causes[i]));
        free(text);
    }
    minstab_context_free(context);
}

int main(void) {
    if (!run_cbc((const char *const[]){"cbc", "quit", NULL}))
        return EXIT_SKIPPED;
    char folder[] = "/tmp/minstab-export-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cbc_finds_the_optima),
        cmocka_unit_test(the_smallest_models_are_readable),
        cmocka_unit_test(the_axis_matching_has_only_the_papers_rows),
        cmocka_unit_test(a_large_model_is_refused_before_any_output),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return failures + (rmdir(folder) != 0);
}
