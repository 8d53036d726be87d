#include "model/locality.h"

#include "geometry/curve.h"
#include "geometry/kd_tree.h"

/* The start of the comparison, as one number. A row that has ended sorts last. */
static uint64_t leading_key(const SparseRows *rows, int32_t row, bool longest_first) {
    const int32_t *items = sparse_row(rows, row).begin, size = sparse_row_size(rows, row);
    int32_t first = size > 0 ? items[0] : INT32_MAX;
    return longest_first ? pair_key(INT32_MAX - size, first)
                         : pair_key(first, size > 1 ? items[1] : INT32_MAX);
}

/* A radix sort settles most of the order without a visit to the rows for each comparison. */
static minstab_status sort_by_keys(Arena *scratch, const SparseRows *rows, bool longest_first,
                                   int32_t *order) {
    size_t count = (size_t)rows->count;
    Keyed *keyed = NEW(scratch, Keyed, count);
    int32_t *spare = NEW(scratch, int32_t, count);
    TRY(arena_status(scratch));
    for (int32_t row = 0; row < rows->count; row++)
        keyed[row] = (Keyed){leading_key(rows, row, longest_first), row};
    TRY(sort_keyed(keyed, count));
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && keyed[end].key == keyed[first].key; end++)
            order[end] = keyed[end].item;
        sort_items_with(order + first, spare, end - first, sparse_rows_compare, rows);
    }
    return MINSTAB_OK;
}

minstab_status sort_rows(const SparseRows *rows, bool longest_first, int32_t *order) {
    Arena scratch = {0};
    minstab_status status = sort_by_keys(&scratch, rows, longest_first, order);
    arena_free(&scratch);
    return status;
}

/* By membership in the largest range, then in the next, and so on. Equal elements are neighbours,
 * and the range of rank r falls into at most 2^r runs. */
static minstab_status sort_elements(Arena *scratch, const SparseRows *ranges, int32_t n,
                                    Keyed *sorted) {
    int32_t *by_size = NULL, *order = NEW(scratch, int32_t, n);
    SparseRows memberships;
    TRY(sparse_rows_by_size(scratch, ranges, &by_size));
    TRY(sparse_rows_transpose(scratch, ranges, by_size, ranges->count, n, &memberships));
    TRY(sort_rows(&memberships, false, order));
    for (int32_t i = 0; i < n; i++)
        sorted[i].item = order[i];
    return MINSTAB_OK;
}

/* Along the leaves of a k-d tree on the ranks. */
static minstab_status sort_in_space(Arena *scratch, const minstab_points *points, Keyed *sorted) {
    size_t n = (size_t)points->plane.n, dimension = (size_t)points->dimension;
    double *at = NEW(scratch, double, dimension *n);
    TRY(arena_status(scratch));
    for (size_t axis = 0; axis < dimension; axis++)
        for (size_t point = 0; point < n; point++)
            at[point * dimension + axis] =
                points->axis_rank[axis * n + point] / (double)points->axis_ranks[axis];
    KdTree tree;
    TRY(kd_tree_new_in(scratch, at, dimension, points->dimension, (int32_t)n, &(Budget){0}, &tree));
    for (size_t i = 0; i < n; i++)
        sorted[i].item = tree.entries[i].point;
    return MINSTAB_OK;
}

minstab_status sort_by_locality(Arena *arena, const minstab_points *points, int threads,
                                Keyed **sorted) {
    if (points_are_planar(points))
        return sort_along_curve(arena, &points->plane, threads, sorted);
    *sorted = NEW(arena, Keyed, points->plane.n);
    TRY(arena_status(arena));
    Arena scratch = {0};
    minstab_status status = points_are_elements(points)
                                ? sort_elements(&scratch, &points->ranges, points->plane.n, *sorted)
                                : sort_in_space(&scratch, points, *sorted);
    arena_free(&scratch);
    return status;
}
