/* Guibas and Stolfi's divide and conquer, with Dwyer's cuts across the longer side. */
#include "geometry/delaunay.h"

#include "base/sort.h"
#include "geometry/circle.h"

enum {
    NO_DART = -1
};

typedef struct {
    Mesh *mesh;
    int32_t *sorted[2]; /* each part's points, in the order of each axis */
    int32_t *place[2];  /* of each point in the whole order of each axis */
    int32_t *spare;
    int32_t unused; /* a list of deleted edges, by their even darts */
} Builder;

static int32_t new_edge(Builder *builder, int32_t a, int32_t b) {
    Dart *darts = builder->mesh->darts;
    int32_t dart = builder->unused;
    if (dart == NO_DART)
        dart = 2 * builder->mesh->edge_count++;
    else
        builder->unused = darts[dart].next;
    darts[dart] = (Dart){a, dart, dart};
    darts[dart + 1] = (Dart){b, dart + 1, dart + 1};
    return dart;
}

static void delete_edge(Builder *builder, int32_t dart) {
    mesh_unlink(builder->mesh, dart);
    mesh_unlink(builder->mesh, dart ^ 1);
    builder->mesh->darts[dart & ~1].next = builder->unused;
    builder->unused = dart & ~1;
}

/* A dart from the end of `first` to the start of `second`, across the face on their left. */
static int32_t bridge(Builder *builder, int32_t first, int32_t second) {
    Mesh *mesh = builder->mesh;
    int32_t dart = new_edge(builder, 0, 0);
    mesh_link(mesh, dart, mesh_onward(mesh, first));
    mesh_link(mesh, dart ^ 1, second);
    return dart;
}

static int side_of(const Mesh *mesh, int32_t dart, int32_t point) {
    return orientation(mesh->plane, mesh_from(mesh, dart), mesh_to(mesh, dart), point);
}

/* A triangulated part is known by a dart that has the outside on its left. */
static int32_t build_small(Builder *builder, const int32_t *points, int32_t count) {
    int32_t first = new_edge(builder, points[0], points[1]);
    if (count == 2)
        return first;
    int32_t second = new_edge(builder, points[1], points[2]);
    mesh_link(builder->mesh, second, first ^ 1);
    int side = side_of(builder->mesh, first, points[2]);
    if (side != 0)
        bridge(builder, second, first);
    return side > 0 ? first ^ 1 : first;
}

static int32_t outer_dart_from(const Mesh *mesh, int32_t dart, int32_t point) {
    while (mesh_from(mesh, dart) != point)
        dart = mesh_onward(mesh, dart);
    return dart;
}

/* Joins the parts by their lower tangent, from right to left. The darts leave their points that
 * are nearest to the cut. */
static int32_t add_tangent(Builder *builder, int32_t left, int32_t right) {
    const Mesh *mesh = builder->mesh;
    right = mesh->darts[right].next;
    for (;;) {
        if (side_of(mesh, left, mesh_from(mesh, right)) > 0)
            left = mesh_onward(mesh, left);
        else if (side_of(mesh, right, mesh_from(mesh, left)) < 0)
            right = mesh->darts[right ^ 1].next;
        else
            return bridge(builder, right ^ 1, left);
    }
}

/* The next candidate at one end of the base, after deleting the edges that fail the circle test;
 * NO_DART if there is none above the base. */
static int32_t candidate(Builder *builder, int32_t base, bool left) {
    const Mesh *mesh = builder->mesh;
    int32_t dart = left ? mesh->darts[base ^ 1].next : mesh->darts[base].previous;
    if (side_of(mesh, base, mesh_to(mesh, dart)) >= 0)
        return NO_DART;
    for (;;) {
        int32_t after = left ? mesh->darts[dart].next : mesh->darts[dart].previous;
        if (!in_circle(mesh->plane, mesh_to(mesh, base), mesh_from(mesh, base), mesh_to(mesh, dart),
                       mesh_to(mesh, after)))
            return dart;
        delete_edge(builder, dart);
        dart = after;
    }
}

static void zip_upwards(Builder *builder, int32_t base) {
    const Mesh *mesh = builder->mesh;
    for (;;) {
        int32_t left = candidate(builder, base, true), right = candidate(builder, base, false);
        if (left == NO_DART && right == NO_DART)
            return;
        bool take_right =
            left == NO_DART ||
            (right != NO_DART && in_circle(mesh->plane, mesh_to(mesh, left), mesh_to(mesh, base),
                                           mesh_from(mesh, base), mesh_to(mesh, right)));
        base = take_right ? bridge(builder, right, base ^ 1) : bridge(builder, base ^ 1, left ^ 1);
    }
}

static double extent(const Builder *builder, int axis, int32_t begin, int32_t end) {
    const double *unit = builder->mesh->plane->unit[axis];
    return unit[builder->sorted[axis][end - 1]] - unit[builder->sorted[axis][begin]];
}

/* Splits the other axis's order as `axis` is split at `middle`. */
static void split(Builder *builder, int axis, int32_t begin, int32_t middle, int32_t end) {
    const int32_t *place = builder->place[axis];
    int32_t *points = builder->sorted[!axis], cut = place[builder->sorted[axis][middle]];
    int32_t low = begin, high = 0;
    for (int32_t i = begin; i < end; i++) {
        int32_t point = points[i];
        points[low] = builder->spare[high] = point;
        low += place[point] < cut;
        high += place[point] >= cut;
    }
    memcpy(points + middle, builder->spare, (size_t)high * sizeof *points);
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is log2(n). */
static int32_t build(Builder *builder, int32_t begin, int32_t end) {
    if (end - begin <= 3)
        return build_small(builder, builder->sorted[0] + begin, end - begin);
    int axis = extent(builder, 1, begin, end) > extent(builder, 0, begin, end);
    int32_t middle = begin + (end - begin) / 2;
    int32_t last = builder->sorted[axis][middle - 1], first = builder->sorted[axis][middle];
    split(builder, axis, begin, middle, end);
    int32_t left = outer_dart_from(builder->mesh, build(builder, begin, middle), last);
    int32_t right = outer_dart_from(builder->mesh, build(builder, middle, end), first);
    int32_t tangent = add_tangent(builder, left, right);
    zip_upwards(builder, tangent);
    return tangent;
}

static minstab_status sort_and_build(Arena *scratch, Mesh *mesh) {
    const Plane *plane = mesh->plane;
    Builder builder = {.mesh = mesh, .spare = NEW(scratch, int32_t, plane->n), .unused = NO_DART};
    Keyed *keyed = NEW(scratch, Keyed, 2 * (size_t)plane->n);
    for (int axis = 0; axis < 2; axis++) {
        builder.sorted[axis] = NEW(scratch, int32_t, plane->n);
        builder.place[axis] = NEW(scratch, int32_t, plane->n);
        TRY(arena_status(scratch));
        const int32_t *major = plane->rank[axis], *minor = plane->rank[!axis];
        for (int32_t point = 0; point < plane->n; point++)
            keyed[point] =
                (Keyed){(uint64_t)major[point] * plane->ranks[!axis] + minor[point], point};
        sort_keyed_with(keyed, keyed + plane->n, (size_t)plane->n);
        for (int32_t i = 0; i < plane->n; i++) {
            builder.sorted[axis][i] = keyed[i].item;
            builder.place[axis][keyed[i].item] = i;
        }
    }
    arena_release(scratch, keyed);
    /* A plane graph never has more edges than a triangulation, so no deleted edge stays unused. */
    build(&builder, 0, plane->n);
    mesh_finish(mesh);
    return MINSTAB_OK;
}

minstab_status delaunay(Mesh *mesh) {
    Arena scratch = {0};
    minstab_status status = sort_and_build(&scratch, mesh);
    arena_free(&scratch);
    return status;
}
