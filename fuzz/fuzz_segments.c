#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char marks[] = {0, '.', ','};
    minstab_context *context = harness_context();
    char mark = marks[harness_options(data, &size) % sizeof marks];
    REQUIRE(minstab_set_decimal_mark(context, mark) == MINSTAB_OK);
    FILE *stream = harness_stream(data, size);
    minstab_points *points = NULL;
    minstab_result *edges = NULL;
    minstab_status status = minstab_segments_read(context, stream, "segments", &points, &edges);
    harness_check_outcome(context, status, points);
    harness_check_outcome(context, status, edges);
    harness_check_edges(edges, points);
    REQUIRE(!edges || 2 * minstab_result_edge_count(edges) == minstab_points_count(points));
    minstab_result_free(edges);
    minstab_points_free(points);
    (void)fclose(stream);
    minstab_context_free(context);
    return 0;
}
