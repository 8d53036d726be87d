#include "ranges/matrix/listed.h"

#include "lines/loads.h"

minstab_status range_list_new(Arena *arena, int32_t count, RangeList *list) {
    *list = (RangeList){.count = count,
                        .listed = NEW(arena, int32_t, count),
                        .row_of = NEW(arena, int32_t, count),
                        .on_range = NEW(arena, int32_t, count),
                        .odd = NEW(arena, bool, count)};
    return arena_status(arena);
}

static minstab_status find_loads(Arena *scratch, const RangeFamily *family, const HeavyQuery *query,
                                 Budget *budget, int64_t **loads) {
    const RangeList *list = family->data;
    *loads = NEW(scratch, int64_t, list->count);
    TRY(arena_status(scratch));
    for (int32_t row = 0; row < list->count; row++) {
        int64_t constant = family->crossing ? list->on_range[row] : 0;
        if (list->on_range[row] == 0)
            constant = parity_excess(query->parity_k, list->odd[row]);
        (*loads)[row] = constant * query_unit(query);
    }
    TRY(budget_charge(budget, (uint64_t)list->count));
    if (list->add_counts && !query->weights)
        return list->add_counts(family, query, budget, *loads);
    return list->add_loads(family, query, budget, *loads);
}

minstab_status listed_count(const RangeFamily *family, const Edge *edges, size_t count,
                            Budget *budget, Count *result) {
    const RangeList *list = family->data;
    HeavyQuery query = query_of_edges(edges, count);
    Arena scratch = {0};
    int64_t *loads = NULL;
    minstab_status status = find_loads(&scratch, family, &query, budget, &loads);
    *result = count_of_nothing();
    for (int32_t row = 0; status == MINSTAB_OK && row < list->count; row++)
        if (loads[row] > result->value)
            *result = (Count){loads[row], range_of_row(list, row)};
    arena_free(&scratch);
    return status;
}

minstab_status listed_heavy_ranges(const RangeFamily *family, const HeavyQuery *query,
                                   Budget *budget, Arena *arena, LoadedLineArray *found) {
    const RangeList *list = family->data;
    Arena scratch = {0};
    int64_t *loads = NULL, threshold = query_threshold(query);
    minstab_status status = find_loads(&scratch, family, query, budget, &loads);
    for (int32_t row = 0; status == MINSTAB_OK && row < list->count; row++) {
        double load = (double)loads[row] / (double)query_unit(query);
        if (loads[row] > threshold)
            status = PUSH(arena, *found, (LoadedLine){range_of_row(list, row), load});
    }
    arena_free(&scratch);
    return status;
}

minstab_status listed_fullest(const RangeFamily *family, Budget *budget, Range *range,
                              int32_t *points) {
    (void)budget;
    const RangeList *list = family->data;
    int32_t fullest = 0;
    for (int32_t row = 0; row < list->count; row++)
        fullest = list->on_range[row] > list->on_range[fullest] ? row : fullest;
    *range = range_of_row(list, fullest);
    *points = list->on_range[fullest];
    return MINSTAB_OK;
}

Range listed_sample(const RangeFamily *family, Random *random, bool avoid) {
    (void)avoid;
    const RangeList *list = family->data;
    return range_of_row(list, random_below(random, list->count));
}
