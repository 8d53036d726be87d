#include "structures/triangulation/bounds/working_set.h"

#include "base/random.h"

static minstab_status meet_dart(WorkingSet *set, int32_t from, int32_t to, int32_t *dart) {
    *dart = working_dart(set, from, to);
    if (*dart >= 0)
        return MINSTAB_OK;
    *dart = 2 * (int32_t)set->edges.count;
    TRY(map_put(set->arena, &set->numbers, edge_key(from, to), *dart / 2));
    TRY(PUSH(set->arena, set->shares, 0));
    TRY(PUSH(set->arena, set->potentials, 0));
    TRY(PUSH(set->arena, set->slacks, 0));
    TRY(PUSH(set->arena, set->slacks, 0));
    return PUSH(set->arena, set->edges, (Edge){from, to});
}

minstab_status working_open(Arena *arena, const Problem *problem, int axis, WorkingSet *set) {
    *set = (WorkingSet){.problem = problem, .arena = arena};
    TRY(covers_new(arena, problem->plane, axis, &set->covers));
    set->prices = NEW(arena, double, covers_count(&set->covers));
    TRY(arena_status(arena));
    const IntArray *hull = &problem->hull;
    for (size_t i = 0; i < hull->count; i++)
        TRY(meet_dart(set, hull->items[i], hull->items[(i + 1) % hull->count], &(int32_t){0}));
    return MINSTAB_OK;
}

/* Two triangles may share a key, which only costs the set one of them. */
static uint64_t triangle_key(Triangle t) {
    return scramble(pair_key(t.a, t.b)) + scramble(pair_key(t.b, t.c)) +
           scramble(pair_key(t.c, t.a));
}

bool working_has(const WorkingSet *set, Triangle triangle) {
    return map_get(&set->known, triangle_key(triangle)) >= 0;
}

minstab_status working_add(WorkingSet *set, Triangle triangle, double value) {
    if (working_has(set, triangle))
        return MINSTAB_OK;
    TRY(map_put(set->arena, &set->known, triangle_key(triangle), 0));
    FaceColumn face = {.spots = {covered_spot(&set->covers, 0, triangle),
                                 covered_spot(&set->covers, 1, triangle)}};
    TRY(meet_dart(set, triangle.a, triangle.b, &face.darts[0]));
    TRY(meet_dart(set, triangle.b, triangle.c, &face.darts[1]));
    TRY(meet_dart(set, triangle.c, triangle.a, &face.darts[2]));
    for (int side = 0; side < 3; side++) {
        double *share = &set->shares.items[face.darts[side] / 2];
        *share = MIN(*share + value / 2, 1);
    }
    TRY(PUSH(set->arena, set->values, value));
    return PUSH(set->arena, set->faces, face);
}

static int32_t dart_start(const WorkingSet *set, int32_t dart) {
    return dart % 2 ? set->edges.items[dart / 2].b : set->edges.items[dart / 2].a;
}

static minstab_status remove_faces(WorkingSet *set, const bool *unwanted, bool *used) {
    size_t kept = 0;
    map_clear(&set->known);
    for (size_t i = 0; i < set->faces.count; i++) {
        if (unwanted[i])
            continue;
        const int32_t *darts = set->faces.items[i].darts;
        Triangle corners = {dart_start(set, darts[0]), dart_start(set, darts[1]),
                            dart_start(set, darts[2])};
        TRY(map_put(set->arena, &set->known, triangle_key(corners), 0));
        used[darts[0] / 2] = used[darts[1] / 2] = used[darts[2] / 2] = true;
        set->values.items[kept] = set->values.items[i];
        set->faces.items[kept++] = set->faces.items[i];
    }
    set->faces.count = set->values.count = kept;
    return MINSTAB_OK;
}

static minstab_status remove_edges(WorkingSet *set, const bool *used, int32_t *numbers) {
    size_t kept = 0;
    map_clear(&set->numbers);
    for (size_t i = 0; i < set->edges.count; i++) {
        if (!used[i] && i >= set->problem->hull.count)
            continue;
        Edge edge = set->edges.items[kept] = set->edges.items[i];
        set->shares.items[kept] = set->shares.items[i];
        set->potentials.items[kept] = set->potentials.items[i];
        set->slacks.items[2 * kept] = set->slacks.items[2 * i];
        set->slacks.items[2 * kept + 1] = set->slacks.items[2 * i + 1];
        numbers[i] = (int32_t)kept++;
        TRY(map_put(set->arena, &set->numbers, edge_key(edge.a, edge.b), numbers[i]));
    }
    set->edges.count = set->shares.count = set->potentials.count = kept;
    set->slacks.count = 2 * kept;
    return MINSTAB_OK;
}

static minstab_status remove_unwanted(Arena *scratch, WorkingSet *set, const bool *unwanted) {
    bool *used = NEW(scratch, bool, set->edges.count);
    int32_t *numbers = NEW(scratch, int32_t, set->edges.count);
    TRY(arena_status(scratch));
    TRY(remove_faces(set, unwanted, used));
    TRY(remove_edges(set, used, numbers));
    for (size_t i = 0; i < set->faces.count; i++)
        for (int side = 0; side < 3; side++) {
            int32_t *dart = &set->faces.items[i].darts[side];
            *dart = 2 * numbers[*dart / 2] + *dart % 2;
        }
    return MINSTAB_OK;
}

minstab_status working_remove(WorkingSet *set, const bool *unwanted) {
    Arena scratch = {0};
    minstab_status status = remove_unwanted(&scratch, set, unwanted);
    arena_free(&scratch);
    return status;
}

/* A hull edge that runs forwards has the outside right of its ends. */
void working_clear_outer_spots(const WorkingSet *set, int64_t *by_spot) {
    const int32_t *place = set->covers.orders[0].place;
    for (size_t i = 0; i < set->problem->hull.count; i++) {
        Edge edge = set->edges.items[i];
        bool right = place[edge.a] < place[edge.b];
        by_spot[2 * edge.a + right] = by_spot[2 * edge.b + right] = 0;
    }
}
