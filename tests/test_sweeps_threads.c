/* Many threads on small blocks, so that neighbouring blocks change at the same time. */
#include "support/sweeping.h"

static void blocks_side_by_side_keep_the_structure_whole(void **state) {
    (void)state;
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH,
                                                   MINSTAB_TRIANGULATION};
    for (size_t i = 0; i < 2 * COUNT_OF(STRUCTURES); i++) {
        Sample sample =
            sample_open(SAMPLE_GENERAL, 1000, STRUCTURES[i / 2], (minstab_lines)(i % 2));
        minstab_context *context = sample.fixture.context;
        force_sweeps(context, 40, 400000);
        assert_ok(minstab_set_threads(context, 8));
        assert_ok(minstab_set_parameter(context, "plan_cut_start", 1));
        assert_ok(minstab_set_parameter(context, "annealing_rounds", 3));
        minstab_result *result = solve_sample(&sample);
        assert_int_equal(recounted_value(&sample, result), minstab_result_value(result));
        minstab_result_free(result);
        sample_close(&sample);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_side_by_side_keep_the_structure_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
