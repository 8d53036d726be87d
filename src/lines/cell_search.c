/* Some heaviest line passes through a site, or beside one. A cell's shadow rules out most pivots.
 * The others are grouped by their offsets, each group gets the part of the drawing that its lines
 * can touch, and the directions are halved. Floating point only ever rules lines out, with room for
 * its errors: the last few pivots are turned about exactly. */
#include "lines/cell_search.h"

enum {
    FEW_PIVOTS = 4,  /* turning about so many is cheaper than another level */
    PART_WIDTH = 16, /* in reaches of a pivot: neighbouring parts overlap by about two */
    MOST_PARTS = 4,  /* each costs a pass over the whole cell */
    PIVOT_TICKS = 100,
    LINK_TICKS = 3,
    PAIR_TICKS = 4 /* of a rotation, for each site and stroke */
};

minstab_status cell_search_new(const Drawing *drawing, Rotation *rotation, CellSearch *search) {
    search->rotation = rotation;
    search->numbers = NEW(&search->arena, int32_t, drawing->sites);
    return cell_of_drawing(&search->arena, drawing, &search->whole);
}

void cell_search_free(CellSearch *search) {
    for (int depth = 0; depth < CELL_LEVELS; depth++)
        arena_free(&search->levels[depth].arena);
    arena_free(&search->arena);
}

KeyRange cell_sector(int32_t index, int32_t count) {
    int64_t keys = all_keys().last;
    return (KeyRange){(int32_t)(keys * index / count),
                      (int32_t)(keys * (index + 1) / count - (index + 1 < count))};
}

static minstab_status make_room(CellLevel *level, const Drawing *drawing) {
    if (drawing->sites <= level->site_room && drawing->stroke_count <= level->stroke_room)
        return MINSTAB_OK;
    int32_t sites = MAX(level->site_room, drawing->sites + drawing->sites / 4);
    int32_t strokes = MAX(level->stroke_room, drawing->stroke_count + drawing->stroke_count / 4);
    arena_free(&level->arena);
    *level = (CellLevel){.part.drawing = *drawing};
    level->shadow.reach = NEW(&level->arena, Reach, sites);
    level->shadow.live = NEW(&level->arena, int32_t, sites);
    TRY(cell_reserve(&level->arena, sites, strokes, &level->part));
    level->site_room = sites;
    level->stroke_room = strokes;
    return MINSTAB_OK;
}

/* Takes the live pivots whose reach begins in `width` slots. */
static void take_pivots(const Shadow *shadow, int first_start, int width, Cell *part) {
    int32_t count = 0;
    for (int32_t i = 0; i < shadow->live_count; i++) {
        part->pivots[count] = shadow->live[i];
        count += (unsigned)(shadow->reach[shadow->live[i]].first - first_start) < (unsigned)width;
    }
    part->pivot_count = count;
}

static uint64_t size_of(const Cell *cell) {
    return (uint64_t)cell->drawing.sites + (uint64_t)cell->drawing.stroke_count;
}

static minstab_status charge(CellSearch *search, uint64_t ticks) {
    search->clock += ticks;
    return budget_charge(search->budget, ticks);
}

static bool in_time(const CellSearch *search) {
    return search->clock < search->deadline;
}

static minstab_status turn_about_pivots(CellSearch *search, Cell *cell, KeyRange range) {
    drawing_link(&cell->drawing);
    uint64_t ticks = LINK_TICKS * size_of(cell);
    for (int32_t i = 0; i < cell->pivot_count; i++, ticks = 0) {
        Fan fan = {.pivot = cell->pivots[i], .range = range, .base = cell->base};
        ticks += rotation_improve(search->rotation, &cell->drawing, fan, search->best);
        search->turning += ticks;
        TRY(budget_charge(search->budget, ticks));
    }
    return MINSTAB_OK;
}

static minstab_status search_cell(CellSearch *search, const Cell *cell, KeyRange range, int depth);

/* Halving may never part the pivots, so it gets only as long as turning about them would take. */
// NOLINTNEXTLINE(misc-no-recursion): at most CELL_LEVELS deep
static minstab_status search_part(CellSearch *search, Cell *part, KeyRange range, int depth) {
    if (part->pivot_count > FEW_PIVOTS && range.first < range.last) {
        uint64_t outer = search->deadline;
        uint64_t allowed = (PIVOT_TICKS + PAIR_TICKS * size_of(part)) * (uint64_t)part->pivot_count;
        search->deadline = MIN(outer, search->clock + allowed);
        int32_t middle = range.first + (range.last - range.first) / 2;
        TRY(search_cell(search, part, (KeyRange){range.first, middle}, depth + 1));
        if (in_time(search))
            TRY(search_cell(search, part, (KeyRange){middle + 1, range.last}, depth + 1));
        bool done = in_time(search);
        search->deadline = outer;
        if (done || !in_time(search))
            return MINSTAB_OK;
    }
    return turn_about_pivots(search, part, range);
}

// NOLINTNEXTLINE(misc-no-recursion)
static minstab_status search_cell(CellSearch *search, const Cell *cell, KeyRange range, int depth) {
    CellLevel *level = &search->levels[depth];
    Shadow *shadow = &level->shadow;
    Cell *part = &level->part;
    TRY(make_room(level, &cell->drawing));
    Cutting cutting = {cell, shadow->reach, slant_of(range), search->numbers};
    TRY(charge(search, shadow_cast(cell, cutting.slant, search->best->load, shadow)));
    if (shadow->live_count == 0)
        return MINSTAB_OK;
    int span = shadow->all.last - shadow->all.first + 1;
    int parts = MIN(MOST_PARTS, span / (PART_WIDTH * shadow->widest) + 1), width = span / parts + 1;
    for (int start = shadow->all.first; start <= shadow->all.last && in_time(search);
         start += width) {
        take_pivots(shadow, start, width, part);
        if (part->pivot_count == 0)
            continue;
        TRY(charge(search, (uint64_t)shadow->live_count + cell_cut(&cutting, part)));
        TRY(search_part(search, part, range, depth));
    }
    return MINSTAB_OK;
}

minstab_status cell_search_run(CellSearch *search, KeyRange sector, Budget *budget,
                               Sighting *best) {
    search->budget = budget;
    search->best = best;
    search->deadline = UINT64_MAX;
    return search_cell(search, &search->whole, sector, 0);
}
