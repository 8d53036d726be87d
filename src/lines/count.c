#include "lines/count.h"

#include "lines/axis_count.h"
#include "lines/loads.h"
#include "lines/rotation.h"

enum {
    SETUP_TICKS = 40, /* for each point and edge */
    PAIR_TICKS = 2    /* for each pivot, and each point and edge */
};

static minstab_status prepare(Arena *arena, const Family *family, const HeavyQuery *query,
                              Budget *budget, Drawing *drawing, Rotation *rotation) {
    TRY(budget_charge(budget, SETUP_TICKS * ((uint64_t)family->plane->n + query->count)));
    TRY(drawing_new(arena, family, query, drawing));
    return rotation_new(arena, drawing->sites, query->per_pivot, rotation);
}

static minstab_status count_all(Arena *arena, const Family *family, const HeavyQuery *query,
                                Budget *budget, Count *result) {
    Drawing drawing;
    Rotation rotation;
    TRY(prepare(arena, family, query, budget, &drawing, &rotation));
    for (int32_t pivot = 0; pivot < drawing.sites; pivot++) {
        TRY(budget_charge(budget, rotation_turn(&rotation, &drawing, pivot, result->value)));
        if (rotation.found_count > 0)
            *result = (Count){rotation.found[0].load, rotation.found[0].line};
    }
    return MINSTAB_OK;
}

minstab_status family_count(const Family *family, const Edge *edges, size_t count, Budget *budget,
                            Count *result) {
    if (family->axis)
        return axis_count(family, edges, count, budget, result);
    Arena arena = {0};
    HeavyQuery query = {.edges = edges, .count = count, .parity_k = -1, .per_pivot = 1};
    *result = count_of_nothing();
    minstab_status status = count_all(&arena, family, &query, budget, result);
    arena_free(&arena);
    return status;
}

uint64_t family_count_ticks(const Family *family, size_t edge_count) {
    if (family->axis)
        return axis_count_ticks(family->plane, edge_count);
    uint64_t n = (uint64_t)family->plane->n;
    return (SETUP_TICKS + PAIR_TICKS * n) * (n + edge_count);
}

static minstab_status list_heavy(Arena *scratch, const Family *family, const HeavyQuery *query,
                                 Budget *budget, Arena *arena, LoadedLineArray *found) {
    Drawing drawing;
    Rotation rotation;
    TRY(prepare(scratch, family, query, budget, &drawing, &rotation));
    int64_t threshold = query_threshold(query);
    for (int32_t i = 0; i < (query->pivots ? query->pivot_count : drawing.sites); i++) {
        int32_t pivot = query->pivots ? drawing.site[query->pivots[i]] : i;
        TRY(budget_charge(budget, rotation_turn(&rotation, &drawing, pivot, threshold)));
        for (int j = 0; j < rotation.found_count; j++) {
            double load = (double)rotation.found[j].load / (double)drawing.unit;
            TRY(PUSH(arena, *found, (LoadedLine){rotation.found[j].line, load}));
        }
    }
    return MINSTAB_OK;
}

minstab_status family_heavy_lines(const Family *family, const HeavyQuery *query, Budget *budget,
                                  Arena *arena, LoadedLineArray *found) {
    if (family->axis)
        return axis_heavy_lines(family, query, budget, arena, found);
    Arena scratch = {0};
    minstab_status status = list_heavy(&scratch, family, query, budget, arena, found);
    arena_free(&scratch);
    return status;
}
