/* The search on blocks, and the plan's choices, forced on small inputs. */
#include <math.h>
#include <string.h>

#include "io/result.h"
#include "model/validate.h"
#include "support/families.h"
#include "support/reading.h"
#include "support/sweeping.h"

enum {
    LOG_SIZE = 4096,
    BRIEF_WORK = 30000
};

static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH,
                                               MINSTAB_TRIANGULATION};

/* The choices go round with the number of points. */
static minstab_result *solve_on_tiny_blocks(Sample *sample) {
    minstab_context *context = sample->fixture.context;
    int32_t n = sample->fixture.problem->n;
    force_sweeps(context, 4 + n % 11, BRIEF_WORK);
    assert_ok(minstab_set_parameter(context, "plan_cut_start", n / 2 % 2));
    assert_ok(minstab_set_parameter(context, "plan_quick_count", n / 4 % 2));
    assert_ok(minstab_set_parameter(context, "annealing_rounds", n % 3));
    return solve_sample(sample);
}

static void check_on_lines(Sample *sample) {
    minstab_result *result = solve_on_tiny_blocks(sample);
    brute_check_result(sample->fixture.problem, result);
    minstab_result_free(result);
}

static void check_on_ranges(FamilySample *family) {
    minstab_result *result = solve_on_tiny_blocks(&family->sample);
    brute_check_result_on(family->sample.fixture.problem, &family->ranges, result);
    minstab_result_free(result);
}

static void every_plan_gives_a_structure_of_its_value(void **state) {
    (void)state;
    for_samples(1, SAMPLE_ROUND, 1, 8, check_on_lines);
    for_samples(2, 2 * SAMPLE_ROUND / CASE_STEP, 9, 50, check_on_lines);
    for_family_samples(3, 3 * FAMILY_ROUND / CASE_STEP, 3, 40, check_on_ranges);
}

static void check_cut_start(Sample *sample) {
    const Problem *problem = sample->fixture.problem;
    Edge *edges = NEW(&sample->fixture.arena, Edge, problem->edge_count);
    char fault[FAULT_SIZE];
    assert_ok(problem->structure->start(problem, &(Budget){0}, edges));
    assert_ok(validate_structure(problem, edges, (size_t)problem->edge_count,
                                 problem->structure->always_plane, fault));
}

static void starts_along_cuts_are_structures(void **state) {
    (void)state;
    for_samples(4, 8 * SAMPLE_ROUND / CASE_STEP, 3, 300, check_cut_start);
}

static int64_t value_of_start(const Problem *problem, Arena *arena, bool along_cuts) {
    Edge *edges = NEW(arena, Edge, problem->edge_count);
    Count count;
    assert_ok(along_cuts ? problem->structure->start(problem, &(Budget){0}, edges)
                         : problem->structure->complete(problem, NULL, 0, &(Budget){0}, edges));
    assert_ok(problem_count(problem, edges, &(Budget){0}, &count));
    return count.value;
}

/* Delaunay's has a ladder between the two roads, which one line meets whole. */
static void a_triangulation_along_cuts_follows_roads(void **state) {
    (void)state;
    enum {
        POINTS = 4000
    };
    static double at[POINTS][2];
    Random random = random_seeded(5);
    for (int i = 0; i < POINTS; i++) {
        at[i][0] = random_below(&random, 1000000000);
        at[i][1] = random_below(&random, 10000) + i % 2 * 1e8;
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_doubles(context, at[0], POINTS, &points));
    Fixture fixture =
        fixture_open(points, MINSTAB_TRIANGULATION, MINSTAB_LINES_ALL, MINSTAB_STABBING);
    int64_t along_cuts = value_of_start(fixture.problem, &fixture.arena, true);
    assert_true(along_cuts < 8 * sqrt(POINTS));
    fixture_close(&fixture);
    minstab_points_free(points);
    minstab_context_free(context);
}

static void the_cuts_leave_no_slivers_along_the_rim(void **state) {
    (void)state;
    Sample sample = sample_open(SAMPLE_GENERAL, 40000, MINSTAB_PATH, MINSTAB_LINES_AXIS);
    assert_in_range(value_of_start(sample.fixture.problem, &sample.fixture.arena, true), 1, 260);
    sample_close(&sample);
}

static void sweeps_improve_on_the_greedy_start(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(STRUCTURES); i++) {
        Sample sample =
            sample_open(SAMPLE_GENERAL, 1200, STRUCTURES[i / 2], (minstab_lines)(i % 2));
        int64_t first = value_of_start(sample.fixture.problem, &sample.fixture.arena, false);
        force_sweeps(sample.fixture.context, 200, 3000000);
        minstab_result *result = solve_sample(&sample);
        assert_int_equal(recounted_value(&sample, result), minstab_result_value(result));
        assert_in_range(minstab_result_value(result), 1, first - MIN(first / 8, 6));
        minstab_result_free(result);
        sample_close(&sample);
    }
}

static void a_work_limit_repeats_with_any_kernels(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(STRUCTURES); i++) {
        Sample sample = sample_open(SAMPLE_GRID, 600, STRUCTURES[i / 2], (minstab_lines)(i % 2));
        force_sweeps(sample.fixture.context, 100, 400000);
        minstab_result *first = solve_sample(&sample);
        assert_ok(minstab_set_kernels(sample.fixture.context, MINSTAB_KERNELS_SCALAR));
        minstab_result *second = solve_sample(&sample);
        assert_memory_equal(minstab_result_edges(first), minstab_result_edges(second),
                            minstab_result_edge_count(first) * sizeof(Edge));
        minstab_result_free(first);
        minstab_result_free(second);
        sample_close(&sample);
    }
}

static void append_line(const char *line, void *log) {
    size_t used = strlen(log);
    (void)snprintf((char *)log + used, LOG_SIZE - used, "%s\n", line);
}

static void an_estimate_is_the_load_of_a_line_and_the_log_says_so(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(STRUCTURES); i++) {
        Sample sample = sample_open(SAMPLE_GENERAL, 500, STRUCTURES[i], MINSTAB_LINES_ALL);
        minstab_context *context = sample.fixture.context;
        char log[LOG_SIZE] = "";
        force_sweeps(context, 64, 300000);
        assert_ok(minstab_set_parameter(context, "plan_quick_count", 0));
        assert_ok(minstab_set_parameter(context, "plan_cut_start", 1));
        assert_ok(minstab_set_count(context, MINSTAB_COUNT_ESTIMATE));
        minstab_set_log_callback(context, append_line, log);
        minstab_result *result = solve_sample(&sample);
        assert_mentions(log, "along the cuts of a partition");
        assert_mentions(log, "sweeps over blocks");
        assert_mentions(log, "estimated");
        assert_false(minstab_result_is_counted(result));
        int64_t value = recounted_value(&sample, result);
        assert_in_range(minstab_result_value_at_least(result), value * 2 / 3, value);
        minstab_result *checked = verified_result(context, sample.points, result);
        assert_int_equal(minstab_result_value(checked), value);
        minstab_result_free(checked);
        minstab_result_free(result);
        sample_close(&sample);
    }
}

static void a_good_start_is_carried_on(void **state) {
    (void)state;
    Sample sample = sample_open(SAMPLE_GENERAL, 1500, MINSTAB_TREE, MINSTAB_LINES_ALL);
    minstab_context *context = sample.fixture.context;
    force_sweeps(context, 200, 3000000);
    assert_ok(minstab_set_parameter(context, "plan_quick_count", 0));
    minstab_result *start = solve_sample(&sample);
    assert_ok(
        minstab_set_start(context, minstab_result_edges(start), minstab_result_edge_count(start)));
    assert_ok(minstab_set_work_limit(context, 1000));
    minstab_result *result = solve_sample(&sample);
    assert_in_range(minstab_result_value(result), 1, minstab_result_value(start));
    minstab_result_free(start);
    minstab_result_free(result);
    sample_close(&sample);
}

/* A line along a column is heavy whatever the structure, which the cheapest bound sees. */
static void a_full_column_gives_its_bound_at_once(void **state) {
    (void)state;
    enum {
        POINTS = 5 * 8200
    };
    static double at[POINTS][2];
    Random random = random_seeded(6);
    for (int i = 0; i < POINTS; i++) {
        at[i][0] = i % 5 * 1e9;
        at[i][1] = 100 * i + random_below(&random, 100);
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    minstab_result *result = NULL;
    assert_ok(minstab_points_from_doubles(context, at[0], POINTS, &points));
    assert_ok(minstab_set_threads(context, 1));
    assert_ok(minstab_set_time_limit(context, 0));
    assert_ok(minstab_set_work_limit(context, 1000000));
    assert_ok(minstab_solve(context, points, MINSTAB_MATCHING, &result));
    assert_int_equal(minstab_result_lower_bound(result), 4100);
    minstab_result_free(result);
    minstab_points_free(points);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_plan_gives_a_structure_of_its_value),
        cmocka_unit_test(starts_along_cuts_are_structures),
        cmocka_unit_test(a_triangulation_along_cuts_follows_roads),
        cmocka_unit_test(the_cuts_leave_no_slivers_along_the_rim),
        cmocka_unit_test(sweeps_improve_on_the_greedy_start),
        cmocka_unit_test(a_work_limit_repeats_with_any_kernels),
        cmocka_unit_test(an_estimate_is_the_load_of_a_line_and_the_log_says_so),
        cmocka_unit_test(a_good_start_is_carried_on),
        cmocka_unit_test(a_full_column_gives_its_bound_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
