#include "geometry/triangle_index.h"

#include "base/sort.h"

enum {
    NUMBERING_TICKS = 160,
    EDGE_TICKS = 150,
    FILING_TICKS = 90
};

static minstab_status meet_dart(Arena *arena, TriangleIndex *index, EdgeArray *met, Edge ends,
                                int32_t *dart) {
    int32_t edge = map_get(&index->numbers, edge_key(ends.a, ends.b));
    if (edge < 0) {
        edge = (int32_t)met->count;
        TRY(PUSH(arena, *met, edge_sorted(ends.a, ends.b)));
        TRY(map_put(arena, &index->numbers, edge_key(ends.a, ends.b), edge));
    }
    *dart = 2 * edge + (ends.a > ends.b);
    return MINSTAB_OK;
}

static uint64_t length_key(const Plane *plane, Edge edge) {
    double sum = 0;
    for (int axis = 0; axis < 2; axis++) {
        double step = plane->rank[axis][edge.a] - plane->rank[axis][edge.b];
        sum += step * step / ((double)plane->ranks[axis] * plane->ranks[axis]);
    }
    return key_of_real(sum) >> 32;
}

/* Fills in the edges, and the place of each met edge among them. */
static minstab_status sort_edges(Arena *scratch, Arena *arena, const Plane *plane,
                                 const EdgeArray *met, int32_t *place, TriangleIndex *index) {
    Keyed *order = NEW(scratch, Keyed, met->count);
    index->edges = NEW(arena, Edge, met->count);
    if (!order || !place || !index->edges)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < met->count; i++)
        order[i] = (Keyed){length_key(plane, met->items[i]), (int32_t)i};
    TRY(sort_keyed(order, met->count));
    index->edge_count = (int32_t)met->count;
    for (int32_t i = 0; i < index->edge_count; i++) {
        Edge edge = index->edges[i] = met->items[order[i].item];
        place[order[i].item] = i;
        TRY(map_put(arena, &index->numbers, edge_key(edge.a, edge.b), i));
    }
    return MINSTAB_OK;
}

/* Own wings fill a dart's range from the front, the others from the back. */
static minstab_status file_wings(Arena *scratch, Arena *arena, const Face *faces, Budget *budget,
                                 TriangleIndex *index) {
    size_t darts = 2 * (size_t)index->edge_count;
    int32_t *first = index->first = NEW(arena, int32_t, darts + 1);
    int32_t *front = index->own_end = NEW(arena, int32_t, darts);
    int32_t *back = NEW(scratch, int32_t, darts);
    index->wings = NEW(arena, Wing, 3 * index->triangle_count);
    if (!first || !front || !back || !index->wings)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < index->triangle_count; i++)
        for (int side = 0; side < 3; side++)
            back[faces[i].darts[side]]++;
    for (size_t dart = 0; dart < darts; dart++) {
        front[dart] = first[dart];
        first[dart + 1] = back[dart] += first[dart];
    }
    for (size_t i = 0; i < index->triangle_count; i++) {
        const int32_t *at = faces[i].darts;
        index->wings[front[at[0]]++] = (Wing){at[1], at[2]};
        index->wings[--back[at[1]]] = (Wing){at[2], at[0]};
        index->wings[--back[at[2]]] = (Wing){at[0], at[1]};
        TRY(budget_charge(budget, FILING_TICKS));
    }
    return MINSTAB_OK;
}

static minstab_status build(Arena *scratch, Arena *arena, const Plane *plane,
                            const TriangleArray *triangles, Budget *budget, TriangleIndex *index) {
    Face *faces = NEW(scratch, Face, triangles->count);
    TRY(arena_status(scratch));
    EdgeArray met = {0};
    for (size_t i = 0; i < triangles->count; i++) {
        Triangle t = triangles->items[i];
        const Edge sides[3] = {{t.a, t.b}, {t.b, t.c}, {t.c, t.a}};
        for (int side = 0; side < 3; side++)
            TRY(meet_dart(arena, index, &met, sides[side], &faces[i].darts[side]));
        TRY(budget_charge(budget, NUMBERING_TICKS));
    }
    int32_t *place = NEW(scratch, int32_t, met.count);
    TRY(sort_edges(scratch, arena, plane, &met, place, index));
    arena_release(arena, met.items);
    TRY(budget_charge(budget, EDGE_TICKS * met.count));
    for (size_t i = 0; i < triangles->count; i++) {
        int32_t *at = faces[i].darts;
        for (int side = 0; side < 3; side++)
            at[side] = 2 * place[at[side] / 2] + at[side] % 2;
        faces[i] = face_of(at[0], at[1], at[2]);
    }
    return file_wings(scratch, arena, faces, budget, index);
}

minstab_status triangle_index_new(Arena *arena, const Plane *plane, const TriangleArray *triangles,
                                  Budget *budget, TriangleIndex *index) {
    *index = (TriangleIndex){.triangle_count = triangles->count};
    Arena scratch = {0};
    minstab_status status = build(&scratch, arena, plane, triangles, budget, index);
    arena_free(&scratch);
    return status;
}
