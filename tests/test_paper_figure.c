/* The paper's example of a fractional matching with no edge heavier than 1/3. */
#include <math.h>

#include "support/samples.h"

/* Its caption says 4/3, but the vertical line through (4, 7) touches five of the twelve edges. */
static void the_optimum_is_five_thirds_on_twelve_equal_edges(void **state) {
    (void)state;
    Sample sample = {.points = points_of_text("0 5 2 9 4 7 6 11 5 0 7 4 9 2 11 6"),
                     .structure = MINSTAB_MATCHING};
    sample.fixture =
        fixture_open(sample.points, sample.structure, MINSTAB_LINES_AXIS, MINSTAB_STABBING);
    minstab_result *result = bound_sample(&sample, MINSTAB_RELAXATION_CUTS);
    assert_true(fabs(minstab_result_relaxation_value(result) - 5.0 / 3) < 1e-6);
    assert_int_equal(minstab_result_edge_count(result), 12);
    for (size_t i = 0; i < 12; i++)
        assert_true(fabs(minstab_result_weights(result)[i] - 1.0 / 3) < 1e-4);
    minstab_result_free(result);
    fixture_close(&sample.fixture);
    minstab_points_free(sample.points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimum_is_five_thirds_on_twelve_equal_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
