/* Halves the points across their longer side, as Dwyer does, which leaves few edges to delete. */
#include "geometry/delaunay.h"

#include "base/sort.h"
#include "geometry/zip.h"

typedef struct {
    const Plane *plane;
    int32_t *sorted[2]; /* each part's points, in the order of each axis */
    int32_t *place[2];  /* of each point in the whole order of each axis */
    int32_t *spare;
} SortedParts;

static double extent(const SortedParts *parts, int axis, ZipPart part) {
    const double *unit = parts->plane->unit[axis];
    return unit[parts->sorted[axis][part.end - 1]] - unit[parts->sorted[axis][part.begin]];
}

/* Splits the other axis's order as that of the longer one is split. */
static ZipCut halve(const Halving *halving, ZipPart part) {
    const SortedParts *parts = halving->data;
    int axis = extent(parts, 1, part) > extent(parts, 0, part);
    int32_t middle = part.begin + (part.end - part.begin) / 2, low = part.begin, high = 0;
    ZipCut cut = {middle, parts->sorted[axis][middle - 1], parts->sorted[axis][middle]};
    const int32_t *place = parts->place[axis];
    int32_t *points = parts->sorted[!axis], border = place[cut.first];
    for (int32_t i = part.begin; i < part.end; i++) {
        int32_t point = points[i];
        points[low] = parts->spare[high] = point;
        low += place[point] < border;
        high += place[point] >= border;
    }
    memcpy(points + middle, parts->spare, (size_t)high * sizeof *points);
    return cut;
}

static minstab_status sort_and_build(Arena *scratch, Mesh *mesh) {
    const Plane *plane = mesh->plane;
    SortedParts parts = {.plane = plane, .spare = NEW(scratch, int32_t, plane->n)};
    Keyed *keyed = NEW(scratch, Keyed, 2 * (size_t)plane->n);
    for (int axis = 0; axis < 2; axis++) {
        parts.sorted[axis] = NEW(scratch, int32_t, plane->n);
        parts.place[axis] = NEW(scratch, int32_t, plane->n);
        TRY(arena_status(scratch));
        const int32_t *major = plane->rank[axis], *minor = plane->rank[!axis];
        for (int32_t point = 0; point < plane->n; point++)
            keyed[point] =
                (Keyed){(uint64_t)major[point] * plane->ranks[!axis] + minor[point], point};
        sort_keyed_with(keyed, keyed + plane->n, (size_t)plane->n);
        for (int32_t i = 0; i < plane->n; i++) {
            parts.sorted[axis][i] = keyed[i].item;
            parts.place[axis][keyed[i].item] = i;
        }
    }
    arena_release(scratch, keyed);
    mesh_zip(mesh, &(Halving){parts.sorted[0], halve, &parts, true});
    return MINSTAB_OK;
}

minstab_status delaunay(Mesh *mesh) {
    Arena scratch = {0};
    minstab_status status = sort_and_build(&scratch, mesh);
    arena_free(&scratch);
    return status;
}
