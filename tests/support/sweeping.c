#include "support/sweeping.h"

void force_sweeps(minstab_context *context, int32_t block_points, uint64_t work) {
    assert_ok(minstab_set_method(context, MINSTAB_METHOD_SEARCH));
    assert_ok(minstab_set_parameter(context, "plan_blocks", 1));
    assert_ok(minstab_set_parameter(context, "block_points", block_points));
    assert_ok(minstab_set_work_limit(context, work));
}

Sample sample_open(SampleKind kind, int32_t n, minstab_structure structure, minstab_lines lines) {
    Random random = random_seeded((uint64_t)n);
    minstab_points *points = sample_points(&random, kind, n);
    return (Sample){points, structure, fixture_open(points, structure, lines, MINSTAB_STABBING)};
}

void sample_close(Sample *sample) {
    fixture_close(&sample->fixture);
    minstab_points_free(sample->points);
}

int64_t recounted_value(const Sample *sample, const minstab_result *result) {
    const Problem *problem = sample->fixture.problem;
    assert_int_equal(minstab_result_edge_count(result), problem->edge_count);
    minstab_result *counted = NULL;
    assert_ok(minstab_eval(sample->fixture.context, sample->points, minstab_result_edges(result),
                           minstab_result_edge_count(result), &counted));
    int64_t value = minstab_result_value(counted);
    minstab_result_free(counted);
    return value;
}
