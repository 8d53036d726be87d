/* Some heaviest line passes through a site, or beside one. A cell's shadow rules out most pivots.
 * The others are grouped by their offsets, each group gets the part of the drawing that its lines
 * can touch, and the directions are halved. Floating point only ever rules lines out, with room for
 * its errors: the last few pivots are turned about exactly. */
#include "lines/cells.h"

enum {
    FEW_PIVOTS = 3,  /* turning about so many is cheaper than another level */
    PART_WIDTH = 12, /* in reaches of a pivot: neighbouring parts overlap by about two */
    MOST_PARTS = 4,  /* each costs a pass over the whole cell */
    PART_TICKS = 100,
    LINK_TICKS = 3,
    PAIR_TICKS = 4 /* of a rotation, for each site and stroke */
};

/* Where a site lies for all lines of a part. */
enum {
    UNDECIDED = 0,
    BELOW = 1,
    ABOVE = 2
};

minstab_status cell_search_new(const Drawing *drawing, Rotation *rotation, CellSearch *search) {
    search->rotation = rotation;
    search->numbers = NEW(&search->arena, int32_t, drawing->sites);
    search->sides = NEW(&search->arena, uint8_t, drawing->sites);
    search->whole = (Cell){.drawing = *drawing,
                           .linked = true,
                           .pivots = NEW(&search->arena, int32_t, drawing->sites),
                           .pivot_count = drawing->sites};
    TRY(arena_status(&search->arena));
    for (int32_t site = 0; site < drawing->sites; site++)
        search->whole.pivots[site] = site;
    return MINSTAB_OK;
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
    level->part.pivots = NEW(&level->arena, int32_t, sites);
    TRY(drawing_reserve(&level->arena, sites, (size_t)strokes, &level->part.drawing));
    level->site_room = sites;
    level->stroke_room = strokes;
    return MINSTAB_OK;
}

/* Takes the live pivots whose reach begins in `starts`, and returns what they reach together. */
static Reach take_pivots(const Shadow *shadow, int first_start, int width, Cell *part) {
    int32_t count = 0;
    for (int32_t i = 0; i < shadow->live_count; i++) {
        part->pivots[count] = shadow->live[i];
        count += (unsigned)(shadow->reach[shadow->live[i]].first - first_start) < (unsigned)width;
    }
    part->pivot_count = count;
    Reach all = {MOST_SLOTS, 0};
    for (int32_t i = 0; i < count; i++) {
        Reach reach = shadow->reach[part->pivots[i]];
        all = (Reach){(int16_t)MIN(all.first, reach.first), (int16_t)MAX(all.last, reach.last)};
    }
    return all;
}

/* Keeps the strokes with an undecided end, and sets numbers[site] to 1 for the sites to keep. */
static void take_strokes(CellSearch *search, const Cell *cell, const Reach *reach, Reach window,
                         Cell *part) {
    const Drawing *from = &cell->drawing;
    uint8_t *restrict sides = search->sides;
    int32_t *restrict kept = search->numbers, count = 0;
    for (int32_t site = 0, sites = from->sites; site < sites; site++) {
        sides[site] = (uint8_t)(BELOW * (reach[site].last < window.first) +
                                ABOVE * (reach[site].first > window.last));
        kept[site] = sides[site] == UNDECIDED;
    }
    Stroke *strokes = part->drawing.strokes;
    int64_t base = cell->base;
    const Stroke *end = from->strokes + from->stroke_count;
    for (const Stroke *stroke = from->strokes; stroke < end; stroke++) {
        int product = sides[stroke->a] * sides[stroke->b];
        base += stroke->weight & -(int64_t)(product == BELOW * ABOVE);
        strokes[count] = *stroke;
        count += product == UNDECIDED;
    }
    for (int32_t i = 0; i < count; i++)
        kept[strokes[i].a] = kept[strokes[i].b] = 1;
    part->base = base;
    part->drawing.stroke_count = count;
}

static void take_sites(CellSearch *search, const Drawing *from, Cell *part) {
    Drawing *to = &part->drawing;
    int32_t *numbers = search->numbers, *old = to->point, count = 0, gainers = 0;
    for (int32_t site = 0, sites = from->sites; site < sites; site++) {
        old[count] = site;
        count += numbers[site];
    }
    for (int32_t site = 0; site < count; site++) {
        int32_t was = old[site];
        numbers[was] = site;
        to->point[site] = from->point[was];
        to->x[site] = from->x[was];
        to->y[site] = from->y[was];
        to->own[site] = from->own[was];
        to->gainers[gainers] = site;
        gainers += from->own[was] > 0;
    }
    to->sites = count;
    to->gainer_count = gainers;
    for (Stroke *stroke = to->strokes, *end = stroke + to->stroke_count; stroke < end; stroke++) {
        stroke->a = numbers[stroke->a];
        stroke->b = numbers[stroke->b];
    }
    for (int32_t i = 0, pivots = part->pivot_count; i < pivots; i++)
        part->pivots[i] = numbers[part->pivots[i]];
    part->linked = false;
}

static bool in_time(const CellSearch *search) {
    return search->budget->spent < search->deadline;
}

static minstab_status turn_about_pivots(CellSearch *search, Cell *cell, KeyRange range) {
    if (!cell->linked)
        drawing_link(&cell->drawing);
    cell->linked = true;
    uint64_t ticks = LINK_TICKS * (uint64_t)cell->drawing.stroke_count;
    for (int32_t i = 0; i < cell->pivot_count && in_time(search); i++, ticks = 0) {
        Fan fan = {.pivot = cell->pivots[i], .range = range, .base = cell->base};
        ticks += rotation_improve(search->rotation, &cell->drawing, fan, search->best);
        TRY(budget_charge(search->budget, ticks));
    }
    return MINSTAB_OK;
}

static uint64_t size_of(const Cell *cell) {
    return (uint64_t)cell->drawing.sites + (uint64_t)cell->drawing.stroke_count;
}

static minstab_status search_cell(CellSearch *search, const Cell *cell, KeyRange range, int depth);

/* Halving may never part the pivots, so it gets only as long as turning about them would take. */
// NOLINTNEXTLINE(misc-no-recursion): at most CELL_LEVELS deep
static minstab_status search_part(CellSearch *search, Cell *part, KeyRange range, int depth) {
    if (part->pivot_count > FEW_PIVOTS && range.first < range.last) {
        uint64_t outer = search->deadline;
        uint64_t allowed = (PART_TICKS + PAIR_TICKS * size_of(part)) * (uint64_t)part->pivot_count;
        search->deadline = MIN(outer, search->budget->spent + allowed);
        int32_t middle = range.first + (range.last - range.first) / 2;
        TRY(search_cell(search, part, (KeyRange){range.first, middle}, depth + 1));
        if (in_time(search))
            TRY(search_cell(search, part, (KeyRange){middle + 1, range.last}, depth + 1));
        bool done = in_time(search);
        search->deadline = outer;
        if (done)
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
    TRY(budget_charge(search->budget, shadow_cast(cell, range, search->best->load, shadow)));
    if (shadow->live_count == 0)
        return MINSTAB_OK;
    int span = shadow->all.last - shadow->all.first + 1;
    int parts = MIN(MOST_PARTS, span / (PART_WIDTH * shadow->widest) + 1), width = span / parts + 1;
    for (int start = shadow->all.first; start <= shadow->all.last && in_time(search);
         start += width) {
        Reach window = take_pivots(shadow, start, width, part);
        if (part->pivot_count == 0)
            continue;
        take_strokes(search, cell, shadow->reach, window, part);
        take_sites(search, &cell->drawing, part);
        TRY(budget_charge(search->budget, PART_TICKS + size_of(cell) + 2 * size_of(part)));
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
