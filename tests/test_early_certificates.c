/* A run may stop at any step, and the certificate that it then has must verify. */
#include "support/families.h"

#include "io/result.h"
#include "support/reading.h"

enum {
    MOST_ELEMENTS = 40,
    MOST_RANGES = 4,
    SYSTEMS = 150
};

static const uint64_t WORK_LIMITS[] = {30, 300, 1500, 6000};

static void check_early_stops(Sample *sample) {
    minstab_context *context = sample->fixture.context;
    assert_ok(minstab_set_certify(context, true));
    for (size_t i = 0; i < COUNT_OF(WORK_LIMITS); i++) {
        assert_ok(minstab_set_work_limit(context, WORK_LIMITS[i]));
        minstab_result *result = solve_sample(sample);
        minstab_result *checked = verified_result(context, sample->points, result);
        assert_true(minstab_result_is_certified(checked));
        assert_int_equal(checked->lower_bound, result->lower_bound);
        minstab_result_free(checked);
        minstab_result_free(result);
    }
}

static void check_family(FamilySample *made) {
    check_early_stops(&made->sample);
}

static void in_the_plane(void **state) {
    (void)state;
    for_samples(1, SAMPLE_ROUND, 6, 30, check_early_stops);
}

static void for_the_other_families(void **state) {
    (void)state;
    for_family_samples(2, 2 * FAMILY_ROUND, 6, 30, check_family);
}

static minstab_points *few_ranges(minstab_context *context, Random *random) {
    int32_t n = 6 + random_below(random, MOST_ELEMENTS - 5), members[MOST_RANGES * MOST_ELEMENTS];
    size_t count = 1 + (size_t)random_below(random, MOST_RANGES), starts[MOST_RANGES + 1] = {0};
    for (size_t range = 0, size = 0; range < count; starts[++range] = size)
        for (int32_t element = 0; element < n; element++)
            if (random_below(random, 3) == 0)
                members[size++] = element;
    minstab_points *elements = NULL;
    assert_ok(minstab_points_from_ranges(context, (size_t)n, starts, members, count, &elements));
    return elements;
}

/* Most edges then cost nothing, so pricing lowers the first duals to a negative sum. */
static void for_many_elements_in_few_ranges(void **state) {
    (void)state;
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_MATCHING,
                                                   MINSTAB_PATH};
    Random random = random_seeded(3);
    minstab_context *context = minstab_context_new();
    assert_ok(minstab_set_threads(context, 1));
    assert_ok(minstab_set_time_limit(context, 0));
    for (size_t i = 0; i < SYSTEMS; i += CASE_STEP) {
        Sample sample = {few_ranges(context, &random), STRUCTURES[i % COUNT_OF(STRUCTURES)],
                         .fixture.context = context};
        check_early_stops(&sample);
        minstab_points_free(sample.points);
    }
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_the_plane),
        cmocka_unit_test(for_the_other_families),
        cmocka_unit_test(for_many_elements_in_few_ranges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
