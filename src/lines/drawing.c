#include "lines/drawing.h"

#include <string.h>

#include "lines/loads.h"

minstab_status drawing_reserve(Arena *arena, int32_t sites, size_t strokes, Drawing *drawing) {
    if (strokes > INT32_MAX / 2)
        return MINSTAB_ERROR_LIMIT;
    drawing->point = NEW(arena, int32_t, sites);
    drawing->x = NEW(arena, double, sites);
    drawing->y = NEW(arena, double, sites);
    drawing->own = NEW(arena, int64_t, sites);
    drawing->odd = NEW(arena, bool, sites);
    drawing->gainers = NEW(arena, int32_t, sites);
    drawing->first = NEW(arena, int32_t, sites + 1);
    drawing->strokes = NEW(arena, Stroke, strokes);
    drawing->spokes = NEW(arena, Spoke, 2 * strokes);
    return arena_status(arena);
}

void drawing_link(Drawing *drawing) {
    int32_t *first = drawing->first;
    memset(first, 0, ((size_t)drawing->sites + 1) * sizeof *first);
    for (int32_t i = 0; i < drawing->stroke_count; i++) {
        first[drawing->strokes[i].a]++;
        first[drawing->strokes[i].b]++;
    }
    drawing->gainer_count = 0;
    for (int32_t site = 0; site < drawing->sites; site++) {
        first[site + 1] += first[site];
        if (drawing->own[site] > 0)
            drawing->gainers[drawing->gainer_count++] = site;
    }
    for (int32_t i = 0; i < drawing->stroke_count; i++) {
        Stroke stroke = drawing->strokes[i];
        drawing->spokes[--first[stroke.a]] = (Spoke){stroke.b, i};
        drawing->spokes[--first[stroke.b]] = (Spoke){stroke.a, i};
    }
}

static minstab_status place_sites(Drawing *drawing) {
    const Plane *plane = drawing->plane;
    TRY(plane_sorted(plane, drawing->point));
    int32_t site = -1;
    for (int32_t i = 0; i < plane->n; i++) {
        int32_t point = drawing->point[i];
        if (site < 0 || compare_points(plane, point, drawing->point[site]) != 0) {
            drawing->point[++site] = point;
            drawing->x[site] = plane->unit[0][point];
            drawing->y[site] = plane->unit[1][point];
        }
        drawing->site[point] = site;
        drawing->odd[site] ^= true;
        drawing->own[site] += drawing->crossing ? drawing->unit : 0;
    }
    drawing->sites = site + 1;
    return MINSTAB_OK;
}

static void add_edge(Drawing *drawing, Edge edge, int64_t weight) {
    Edge ends = edge_sorted(drawing->site[edge.a], drawing->site[edge.b]);
    if (drawing->crossing) {
        drawing->own[ends.a] -= weight;
        drawing->own[ends.b] -= weight;
    }
    if (ends.a == ends.b)
        drawing->own[ends.a] += weight;
    else if (weight > 0)
        drawing->strokes[drawing->stroke_count++] = (Stroke){ends.a, ends.b, weight};
}

minstab_status drawing_new(Arena *arena, const Family *family, const HeavyQuery *query,
                           Budget *budget, Drawing *drawing) {
    TRY(budget_charge(budget, DRAWING_TICKS * ((uint64_t)family->plane->n + query->count)));
    *drawing = (Drawing){.plane = family->plane,
                         .kernels = family->kernels,
                         .crossing = family->crossing,
                         .unit = query_unit(query),
                         .parity_k = query->parity_k,
                         .site = NEW(arena, int32_t, family->plane->n)};
    TRY(drawing_reserve(arena, family->plane->n, query->count, drawing));
    TRY(place_sites(drawing));
    for (size_t i = 0; i < query->count; i++)
        add_edge(drawing, query->edges[i], query_weight(query, i));
    drawing_link(drawing);
    return MINSTAB_OK;
}
