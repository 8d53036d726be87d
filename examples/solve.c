/* Finds the spanning tree that any axis-parallel line touches least often, for the points in the
 * file that is named, or else for eight of its own.
 *
 *     cc solve.c $(pkg-config --cflags --libs minstab) -o solve
 */
#include <inttypes.h>
#include <minstab.h>
#include <stdio.h>

static const double XY[] = {0, 0, 4, 1, 1, 3, 6, 4, 3, 5, 7, 2, 2, 7, 5, 6};

static void print_result(const minstab_result *result) {
    printf("value %" PRId64 ", lower bound %" PRId64 ", %s\n", minstab_result_value(result),
           minstab_result_lower_bound(result),
           minstab_result_is_optimal(result) ? "optimal" : "feasible");
    const int32_t *ends = minstab_result_edges(result);
    for (size_t i = 0; i < minstab_result_edge_count(result); i++)
        printf("%" PRId32 " %" PRId32 "\n", ends[2 * i], ends[2 * i + 1]);
}

int main(int argc, char **argv) {
    minstab_context *context = minstab_context_new();
    if (!context)
        return 1;
    minstab_set_lines(context, MINSTAB_LINES_AXIS);

    minstab_points *points = NULL;
    minstab_result *result = NULL;
    minstab_status status =
        argc > 1 ? minstab_points_read_file(context, argv[1], &points)
                 : minstab_points_from_doubles(context, XY, sizeof XY / sizeof *XY / 2, &points);
    if (status == MINSTAB_OK)
        status = minstab_solve(context, points, MINSTAB_TREE, &result);
    if (status == MINSTAB_OK)
        print_result(result);
    else
        (void)fprintf(stderr, "%s\n", minstab_error_message(context));

    minstab_result_free(result);
    minstab_points_free(points);
    minstab_context_free(context);
    return status == MINSTAB_OK ? 0 : 1;
}
