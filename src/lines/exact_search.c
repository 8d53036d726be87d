#include "lines/exact_search.h"

enum {
    COPY_TICKS = 60
};

minstab_status exact_search_new(const Drawing *drawing, const FilterSegments *segments,
                                Rotation *rotation, ExactSearch *search) {
    search->drawing = drawing;
    search->segments = segments;
    TRY(cell_search_new(drawing->sites, rotation, &search->cells));
    search->site_bits = NEW(&search->arena, uint64_t, drawing->sites / 64 + 1);
    return arena_status(&search->arena);
}

void exact_search_free(ExactSearch *search) {
    cell_search_free(&search->cells);
    arena_free(&search->part_arena);
    arena_free(&search->arena);
}

static minstab_status make_room(ExactSearch *search, int32_t count) {
    if (count <= search->room)
        return MINSTAB_OK;
    search->room = count + count / 2;
    int32_t sites = (int32_t)MIN(search->drawing->sites, 2 * (int64_t)search->room);
    arena_free(&search->part_arena);
    search->part.drawing = *search->drawing;
    search->part.pivots = NEW(&search->part_arena, int32_t, sites);
    return cell_reserve(&search->part_arena, sites, search->room, &search->part);
}

static void note_site(uint64_t *bits, int32_t site) {
    bits[site / 64] |= (uint64_t)1 << site % 64;
}

/* Copies the noted sites in their order, and forgets them. */
static void take_sites(ExactSearch *search, int32_t *renumbered) {
    const Drawing *from = search->drawing;
    Drawing *to = &search->part.drawing;
    int32_t count = 0;
    for (int32_t word = 0; word <= from->sites / 64; word++) {
        for (uint64_t *bits = &search->site_bits[word]; *bits != 0; *bits &= *bits - 1, count++) {
            int32_t site = 64 * word + __builtin_ctzll(*bits);
            renumbered[site] = count;
            to->point[count] = from->point[site];
            to->x[count] = from->x[site];
            to->y[count] = from->y[site];
            to->own[count] = from->own[site];
        }
    }
    to->sites = count;
}

static void take_segments(ExactSearch *search, const IntArray *numbers) {
    const Drawing *from = search->drawing;
    Drawing *to = &search->part.drawing;
    to->edge_count = 0;
    for (size_t i = 0; i < numbers->count; i++) {
        int32_t source = search->segments->source[numbers->items[i]];
        if (source >= 0)
            to->edges[to->edge_count++] = from->edges[source];
        else
            note_site(search->site_bits, -1 - source);
    }
    for (const SiteEdge *edge = to->edges; edge < to->edges + to->edge_count; edge++) {
        note_site(search->site_bits, edge->a);
        note_site(search->site_bits, edge->b);
    }
    int32_t *renumbered = search->cells.numbers;
    take_sites(search, renumbered);
    for (SiteEdge *edge = to->edges; edge < to->edges + to->edge_count; edge++)
        *edge = (SiteEdge){renumbered[edge->a], renumbered[edge->b], edge->weight};
    cell_find_peaks(&search->part);
}

static void find_pivots(const Trapezoid *trapezoid, const double origin[2], LineCell *part) {
    int32_t count = 0;
    for (int32_t site = 0; site < part->drawing.sites; site++) {
        part->pivots[count] = site;
        count += trapezoid_may_meet(trapezoid, part->drawing.x[site] - origin[0],
                                    part->drawing.y[site] - origin[1]);
    }
    part->pivot_count = count;
}

minstab_status exact_search_all(ExactSearch *search, KeyRange range, Budget *budget,
                                HeavyLine *best) {
    if (!search->whole.pivots)
        TRY(cell_of_drawing(&search->arena, search->drawing, &search->whole));
    return cell_search_run(&search->cells, &search->whole, range, budget, best);
}

minstab_status exact_search_part(ExactSearch *search, const Trapezoid *trapezoid,
                                 const IntArray *numbers, KeyRange range, Budget *budget,
                                 HeavyLine *best) {
    TRY(make_room(search, (int32_t)numbers->count));
    take_segments(search, numbers);
    find_pivots(trapezoid, search->segments->origin, &search->part);
    TRY(budget_charge(budget, COPY_TICKS * numbers->count + (uint64_t)search->drawing->sites / 64));
    if (search->part.pivot_count == 0)
        return MINSTAB_OK;
    /* The cells part their pivots only while they can halve the keys, so many pivots get more. */
    KeyRange keys = trapezoid_keys(trapezoid, range);
    int32_t more = search->part.pivot_count / 2;
    keys.first -= MIN(more, keys.first - range.first);
    keys.last += MIN(more, range.last - keys.last);
    return cell_search_run(&search->cells, &search->part, keys, budget, best);
}
