#include "lines/count.h"

#include "lines/all_count.h"
#include "lines/count_cost.h"
#include "lines/loads.h"
#include "lines/rotation.h"

minstab_status family_count(const Family *family, const Edge *edges, size_t count, Budget *budget,
                            Count *result) {
    HeavyQuery query = query_of_edges(edges, count);
    return all_count(family, &query, NULL, budget, result);
}

uint64_t family_count_ticks(const Family *family, size_t edge_count) {
    return all_count_ticks(family->plane, edge_count);
}

typedef struct {
    Arena scratch;
    Drawing drawing;
    Rotation rotation;
    Arena *arena;
    LoadedLineArray *found;
} LineListing;

static minstab_status add_line(LineListing *listing, HeavyLine heavy) {
    double load = (double)heavy.load / (double)listing->drawing.unit;
    return PUSH(listing->arena, *listing->found, (LoadedLine){heavy.line, load});
}

static minstab_status list_by_pivots(LineListing *listing, const HeavyQuery *query,
                                     Budget *budget) {
    const Drawing *drawing = &listing->drawing;
    Rotation *rotation = &listing->rotation;
    TRY(rotation_new(&listing->scratch, drawing->sites, query->per_pivot, rotation));
    Pencil pencil = {
        .range = all_keys(), .threshold = query_threshold(query), .spread = query->spread};
    for (int32_t i = 0; i < (query->pivots ? query->pivot_count : drawing->sites); i++) {
        pencil.pivot = query->pivots ? drawing->site[query->pivots[i]] : i;
        TRY(budget_charge(budget, rotation_turn(rotation, drawing, pencil)));
        for (int j = 0; j < rotation->found_count; j++)
            TRY(add_line(listing, rotation->found[j]));
    }
    return MINSTAB_OK;
}

static minstab_status list_by_sectors(const Family *family, const HeavyQuery *query, Budget *budget,
                                      Arena *arena, LoadedLineArray *found) {
    SectorPeaks peaks = {.above = query_threshold(query)};
    Count top;
    TRY(all_peaks(family, query, &peaks, budget, &top));
    if (top.value > peaks.above && top.worst.kind != LINE_NONE)
        TRY(PUSH(arena, *found, (LoadedLine){top.worst, (double)top.value}));
    for (const Count *peak = peaks.heaviest; peak < peaks.heaviest + MOST_SECTORS; peak++)
        if (peak->value > 0)
            TRY(PUSH(arena, *found, (LoadedLine){peak->worst, (double)peak->value}));
    return MINSTAB_OK;
}

minstab_status family_heavy_lines(const Family *family, const HeavyQuery *query, Budget *budget,
                                  Arena *arena, LoadedLineArray *found) {
    if (query->by_sectors)
        return list_by_sectors(family, query, budget, arena, found);
    LineListing listing = {.arena = arena, .found = found};
    minstab_status status = drawing_new(&listing.scratch, family, query, budget, &listing.drawing);
    if (status == MINSTAB_OK)
        status = list_by_pivots(&listing, query, budget);
    arena_free(&listing.scratch);
    return status;
}

minstab_status lines_by_load(Arena *arena, const LoadedLineArray *lines, Keyed **order) {
    *order = NEW(arena, Keyed, lines->count);
    if (!*order)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < lines->count; i++)
        (*order)[i] = (Keyed){key_of_real(-lines->items[i].load), (int32_t)i};
    return sort_keyed(*order, lines->count);
}
