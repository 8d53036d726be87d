#include "support/support.h"

#include <stdlib.h>
#include <string.h>

enum {
    POINTS = 60
};

typedef struct {
    long value, bound;
    double time;
} LogState;

/* Values fall, bounds rise, and time passes. */
static void read_log(const char *line, void *user) {
    LogState *log = user;
    char *rest = NULL;
    double time = strtod(line, &rest);
    assert_true(time >= log->time);
    log->time = time;
    if (strncmp(rest, " s  plan", 8) == 0)
        return;
    bool is_bound = strncmp(rest, " s  bound", 9) == 0;
    assert_true(is_bound || strncmp(rest, " s  value", 9) == 0);
    long number = strtol(rest + 9, &rest, 10);
    assert_true(strlen(rest) > 2);
    assert_true(is_bound ? number > log->bound : number < log->value);
    *(is_bound ? &log->bound : &log->value) = number;
}

static double statistic(const minstab_result *result, const char *wanted) {
    const char *name = NULL;
    for (size_t i = 0; (name = minstab_result_statistic_name(result, i)) != NULL; i++)
        if (strcmp(name, wanted) == 0)
            return minstab_result_statistic(result, i);
    return -1;
}

static minstab_result *solve_sample(minstab_context *context) {
    Random random = random_seeded(3);
    minstab_points *points = sample_points(&random, SAMPLE_GENERAL, POINTS);
    minstab_result *result = NULL;
    assert_ok(minstab_set_threads(context, 1));
    assert_ok(minstab_set_time_limit(context, 0));
    assert_ok(minstab_set_work_limit(context, 5000000));
    assert_ok(minstab_solve(context, points, MINSTAB_MATCHING, &result));
    minstab_points_free(points);
    return result;
}

static void watching_changes_no_result(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    minstab_result *plain = solve_sample(context);
    assert_null(minstab_result_statistic_name(plain, 0));
    LogState log = {.value = POINTS};
    assert_ok(minstab_set_statistics(context, 1));
    minstab_set_log_callback(context, read_log, &log);
    minstab_result *watched = solve_sample(context);
    assert_memory_equal(minstab_result_edges(plain), minstab_result_edges(watched),
                        POINTS * sizeof(int32_t));
    assert_int_equal(log.value, minstab_result_value(watched));
    assert_int_equal(log.bound, minstab_result_lower_bound(watched));
    assert_true(statistic(watched, "moves") > 0);
    assert_true(statistic(watched, "attempts") > statistic(watched, "moves"));
    assert_true(statistic(watched, "ascent_steps") > 0);
    assert_true(statistic(watched, "nodes") >= 0 && statistic(watched, "lp_iterations") >= 0);
    assert_true(statistic(watched, "search_seconds") > 0);
    assert_true(statistic(watched, "search_seconds") +
                    statistic(watched, "first_order_bound_seconds") <=
                minstab_result_seconds(watched));
    minstab_result_free(plain);
    minstab_result_free(watched);
    minstab_context_free(context);
}

/* The result of a run is checked inside it, so a false one would be an error. */
static void no_parameter_at_its_limits_breaks_a_run(void **state) {
    (void)state;
    Random random = random_seeded(4);
    minstab_points *points = sample_points(&random, SAMPLE_GENERAL, 30);
    const char *name = NULL;
    double preset = 0, limits[2];
    for (size_t i = 0; (name = minstab_parameter(i, &preset, &limits[0], &limits[1], NULL)); i++) {
        assert_true(limits[0] <= preset && preset <= limits[1]);
        Fixture fixture = fixture_open(points, i % 3, MINSTAB_LINES_ALL, MINSTAB_STABBING);
        minstab_context *context = fixture.context;
        assert_int_equal(minstab_set_parameter(context, name, limits[1] + 1),
                         MINSTAB_ERROR_ARGUMENT);
        assert_ok(minstab_set_work_limit(context, 200000));
        for (int end = 0; end < 2; end++) {
            minstab_result *result = NULL;
            assert_ok(minstab_set_parameter(context, name, limits[end]));
            assert_ok(minstab_solve(context, points, i % 3, &result));
            minstab_result_free(result);
        }
        assert_int_equal(minstab_set_parameter(context, "none", 1), MINSTAB_ERROR_ARGUMENT);
        fixture_close(&fixture);
    }
    minstab_points_free(points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(watching_changes_no_result),
        cmocka_unit_test(no_parameter_at_its_limits_breaks_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
