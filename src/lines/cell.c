/* A stroke that no line of the cell is parallel to has a lower and an upper end. A line touches it
 * if the lower end is not above the line, unless the upper end is below. So it falls apart into two
 * rays, and the rays of a site that is below all of the lines go into the base. */
#include "lines/cell.h"

enum {
    CUT_TICKS = 100,
    STROKE_TICKS = 5,
    KEPT_TICKS = 6
};

/* In Cutting.numbers, for the sites that are left out. */
enum {
    BELOW = -1,
    ABOVE = -2
};

minstab_status cell_reserve(Arena *arena, int32_t sites, int32_t strokes, Cell *cell) {
    cell->drawing.rays = NEW(arena, Rays, sites);
    cell->peak = NEW(arena, int64_t, sites);
    cell->pivots = NEW(arena, int32_t, sites);
    return drawing_reserve(arena, sites, (size_t)strokes, &cell->drawing);
}

static void find_peaks(Cell *cell) {
    const Rays *rays = cell->drawing.rays;
    const int64_t *own = cell->drawing.own;
    int64_t *peak = cell->peak;
    for (int32_t site = 0, sites = cell->drawing.sites; site < sites; site++) {
        int64_t on_or_below = rays[site].rising + MAX(own[site], -rays[site].falling);
        peak[site] = on_or_below & ~(on_or_below >> 63);
    }
}

minstab_status cell_of_drawing(Arena *arena, const Drawing *drawing, Cell *cell) {
    *cell = (Cell){.drawing = *drawing,
                   .peak = NEW(arena, int64_t, drawing->sites),
                   .pivots = NEW(arena, int32_t, drawing->sites),
                   .pivot_count = drawing->sites};
    cell->drawing.rays = NEW(arena, Rays, drawing->sites);
    TRY(arena_status(arena));
    for (int32_t site = 0; site < drawing->sites; site++)
        cell->pivots[site] = site;
    find_peaks(cell);
    return MINSTAB_OK;
}

static Reach reach_of_pivots(const Reach *reach, const Cell *part) {
    int first = INT16_MAX, last = 0;
    for (int32_t i = 0; i < part->pivot_count; i++) {
        first = MIN(first, reach[part->pivots[i]].first);
        last = MAX(last, reach[part->pivots[i]].last);
    }
    return (Reach){(int16_t)first, (int16_t)last};
}

/* Leaves 0 in `numbers` for the sites that some line may pass through. */
static void find_sides(const Cutting *cutting, Reach window) {
    const Reach *reach = cutting->reach;
    int32_t *numbers = cutting->numbers;
    for (int32_t site = 0, sites = cutting->whole->drawing.sites; site < sites; site++)
        numbers[site] =
            BELOW * (reach[site].last < window.first) + ABOVE * (reach[site].first > window.last);
}

/* Copies the strokes with an undecided end: those to keep, and from the back of the array those
 * that fall apart, with the lower end first. Returns where these begin. */
static int32_t sort_out_strokes(const Cutting *cutting, Cell *part) {
    const Drawing *from = &cutting->whole->drawing;
    const int32_t *sides = cutting->numbers;
    Stroke *strokes = part->drawing.strokes;
    int32_t kept = 0, parted = from->stroke_count;
    for (int32_t i = 0; i < from->stroke_count; i++) {
        Stroke stroke = from->strokes[i];
        int32_t product = sides[stroke.a] * sides[stroke.b];
        part->base += stroke.weight & -(int64_t)(product == BELOW * ABOVE);
        if (product != 0)
            continue;
        Offsets rise = offsets_of(cutting->slant, from->x[stroke.b] - from->x[stroke.a],
                                  from->y[stroke.b] - from->y[stroke.a]);
        int32_t swap = (stroke.a ^ stroke.b) & -(int32_t)(rise.high < 0);
        if ((rise.low > 0) | (rise.high < 0))
            strokes[--parted] = (Stroke){stroke.a ^ swap, stroke.b ^ swap, stroke.weight};
        else
            strokes[kept++] = stroke;
    }
    part->drawing.stroke_count = kept;
    return parted;
}

/* Keeps the undecided sites and the ends of the kept strokes, in their order. */
static void take_sites(const Cutting *cutting, Cell *part) {
    const Drawing *from = &cutting->whole->drawing;
    Drawing *to = &part->drawing;
    int32_t *numbers = cutting->numbers, *old = to->point, count = 0;
    for (int32_t i = 0; i < to->stroke_count; i++)
        numbers[to->strokes[i].a] = numbers[to->strokes[i].b] = 0;
    const Rays *rays = from->rays;
    int64_t base = part->base;
    for (int32_t site = 0, sites = from->sites; site < sites; site++) {
        base += (rays[site].rising - rays[site].falling) & -(int64_t)(numbers[site] == BELOW);
        old[count] = site;
        count += numbers[site] == 0;
    }
    for (int32_t site = 0; site < count; site++) {
        int32_t was = old[site];
        numbers[was] = site;
        to->point[site] = from->point[was];
        to->x[site] = from->x[was];
        to->y[site] = from->y[was];
        to->own[site] = from->own[was];
        to->rays[site] = rays[was];
    }
    to->sites = count;
    part->base = base;
}

static void add_rays(const int32_t *numbers, Stroke stroke, Cell *part) {
    int32_t lower = numbers[stroke.a], upper = numbers[stroke.b];
    if (lower >= 0)
        part->drawing.rays[lower].rising += stroke.weight;
    if (upper >= 0)
        part->drawing.rays[upper].falling += stroke.weight;
    part->base += stroke.weight * ((lower == BELOW) - (upper == BELOW));
}

uint64_t cell_cut(const Cutting *cutting, Cell *part) {
    const Drawing *from = &cutting->whole->drawing;
    const int32_t *numbers = cutting->numbers;
    Stroke *strokes = part->drawing.strokes;
    part->base = cutting->whole->base;
    find_sides(cutting, reach_of_pivots(cutting->reach, part));
    int32_t parted = sort_out_strokes(cutting, part);
    take_sites(cutting, part);
    for (int32_t i = parted; i < from->stroke_count; i++)
        add_rays(numbers, strokes[i], part);
    for (int32_t i = 0; i < part->drawing.stroke_count; i++)
        strokes[i] = (Stroke){numbers[strokes[i].a], numbers[strokes[i].b], strokes[i].weight};
    for (int32_t i = 0, pivots = part->pivot_count; i < pivots; i++)
        part->pivots[i] = numbers[part->pivots[i]];
    find_peaks(part);
    return CUT_TICKS + (uint64_t)from->sites + STROKE_TICKS * (uint64_t)from->stroke_count +
           KEPT_TICKS * (uint64_t)part->drawing.sites;
}
