#include "ranges/matrix/incidence.h"

#include "model/locality.h"

enum {
    LOPSIDED = 8, /* from this ratio of the lengths on, binary searches beat a merge */
    SEEK_TICKS = 12,
    STEP_TICKS = 2
};

/* `keyed` has room for twice the items. */
static void sort_row(int32_t *items, int32_t count, Keyed *keyed) {
    for (int32_t i = 0; i < count; i++)
        keyed[i] = (Keyed){(uint64_t)items[i], items[i]};
    sort_keyed_with(keyed, keyed + count, (size_t)count);
    for (int32_t i = 0; i < count; i++)
        items[i] = keyed[i].item;
}

/* The members of each listed range among the points in use, in their numbers. */
static minstab_status renumber(Arena *scratch, const RangeFamily *family, SparseRows *ranges) {
    const SparseRows *all = &family->input.points->ranges;
    int32_t *after = NEW(scratch, int32_t, family->input.points->plane.n); /* its number plus 1 */
    Keyed *keyed = NEW(scratch, Keyed, 2 * (size_t)family->n);
    *ranges = (SparseRows){all->count, NEW(scratch, int32_t, all->count + 1),
                           NEW(scratch, int32_t, sparse_rows_size(all))};
    TRY(arena_status(scratch));
    for (int32_t point = 0; point < family->n; point++)
        after[family->input.file_number[point]] = point + 1;
    for (int32_t range = 0, size = 0; range < all->count; range++) {
        for (SparseRow row = sparse_row(all, range); row.begin < row.end; row.begin++) {
            ranges->items[size] = after[*row.begin] - 1;
            size += after[*row.begin] > 0;
        }
        ranges->first[range + 1] = size;
    }
    for (int32_t range = 0; range < all->count; range++)
        sort_row(ranges->items + ranges->first[range], sparse_row_size(ranges, range), keyed);
    return MINSTAB_OK;
}

static minstab_status take_smaller_sides(Arena *scratch, int32_t n, SparseRows *ranges) {
    SparseRows smaller = {ranges->count, NEW(scratch, int32_t, ranges->count + 1),
                          NEW(scratch, int32_t, sparse_rows_size(ranges))};
    TRY(arena_status(scratch));
    for (int32_t range = 0, size = 0; range < ranges->count; range++) {
        SparseRow row = sparse_row(ranges, range);
        bool is_large = 2 * sparse_row_size(ranges, range) > n;
        for (int32_t point = 0; is_large && point < n; point++)
            if (row.begin < row.end && *row.begin == point)
                row.begin++;
            else
                smaller.items[size++] = point;
        while (row.begin < row.end)
            smaller.items[size++] = *row.begin++;
        smaller.first[range + 1] = size;
    }
    arena_release(scratch, ranges->items);
    *ranges = smaller;
    return MINSTAB_OK;
}

/* Each range that differs from the one before it gets a row. */
static minstab_status choose_rows(Arena *arena, const SparseRows *ranges, Incidences *own) {
    RangeList *list = &own->list;
    SparseRows *members = &own->members;
    *members = (SparseRows){0, NEW(arena, int32_t, ranges->count + 1),
                            NEW(arena, int32_t, sparse_rows_size(ranges))};
    TRY(arena_status(arena));
    TRY(sort_rows(ranges, true, list->listed));
    for (int32_t i = 0; i < ranges->count; i++) {
        int32_t range = list->listed[i], row = members->count,
                size = sparse_row_size(ranges, range);
        if (row == 0 || sparse_rows_compare(ranges, list->listed[row - 1], range) != 0) {
            memcpy(members->items + members->first[row], sparse_row(ranges, range).begin,
                   (size_t)size * sizeof *members->items);
            members->first[row + 1] = members->first[row] + size;
            members->count++;
            list->odd[row] = size % 2;
            list->listed[row] = range;
        }
        list->row_of[range] = members->count - 1;
    }
    list->count = members->count;
    return MINSTAB_OK;
}

static minstab_status build(Arena *scratch, Arena *arena, const RangeFamily *family,
                            Incidences *own) {
    int32_t n = family->n;
    SparseRows ranges;
    TRY(renumber(scratch, family, &ranges));
    TRY(take_smaller_sides(scratch, n, &ranges));
    TRY(range_list_new(arena, ranges.count, &own->list));
    TRY(choose_rows(arena, &ranges, own));
    TRY(sparse_rows_transpose(arena, &own->members, NULL, own->members.count, n, &own->rows));
    own->twin = NEW(arena, int32_t, n);
    TRY(arena_status(arena));
    for (int32_t point = 0; point < n; point++) {
        bool repeats = point > 0 && sparse_rows_compare(&own->rows, point - 1, point) == 0;
        own->twin[point] = repeats ? own->twin[point - 1] : point;
        own->most_rows = MAX(own->most_rows, sparse_row_size(&own->rows, point));
    }
    return MINSTAB_OK;
}

minstab_status incidences_new(Arena *arena, const RangeFamily *family, Incidences *incidences) {
    Arena scratch = {0};
    *incidences = (Incidences){0};
    minstab_status status = build(&scratch, arena, family, incidences);
    arena_free(&scratch);
    return status;
}

int32_t shared_rows(const Incidences *incidences, Edge edge, int32_t *shared, uint64_t *ticks) {
    const SparseRows *rows = &incidences->rows;
    if (sparse_row_size(rows, edge.a) > sparse_row_size(rows, edge.b))
        edge = (Edge){edge.b, edge.a};
    int32_t fewer = sparse_row_size(rows, edge.a), more = sparse_row_size(rows, edge.b), count = 0;
    SparseRow a = sparse_row(rows, edge.a), b = sparse_row(rows, edge.b);
    if (more / LOPSIDED > fewer) {
        for (; a.begin < a.end; a.begin++) {
            shared[count] = *a.begin;
            count += sparse_row_has(b, *a.begin);
        }
        *ticks += SEEK_TICKS * (uint64_t)(fewer + 1);
        return count;
    }
    while (a.begin < a.end && b.begin < b.end) {
        int32_t first = shared[count] = *a.begin, second = *b.begin;
        count += first == second;
        a.begin += first <= second;
        b.begin += second <= first;
    }
    *ticks += SEEK_TICKS + STEP_TICKS * (uint64_t)(fewer + more);
    return count;
}
