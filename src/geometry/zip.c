#include "geometry/zip.h"

#include "geometry/circle.h"

enum {
    NO_DART = -1
};

typedef struct {
    Mesh *mesh;
    const Halving *halving;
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
static int32_t build_small(Builder *builder, const int32_t *part, int32_t count) {
    int32_t points[3] = {0};
    for (int32_t i = 0; i < count; i++) {
        int32_t rank = 0;
        for (int32_t j = 0; j < count; j++)
            rank += compare_points(builder->mesh->plane, part[j], part[i]) < 0;
        points[rank] = part[i];
    }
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
    while (builder->halving->is_delaunay) {
        int32_t after = left ? mesh->darts[dart].next : mesh->darts[dart].previous;
        if (!in_circle(mesh->plane, mesh_to(mesh, base), mesh_from(mesh, base), mesh_to(mesh, dart),
                       mesh_to(mesh, after)))
            break;
        delete_edge(builder, dart);
        dart = after;
    }
    return dart;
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

/* NOLINTNEXTLINE(misc-no-recursion): the depth is about log2(n). */
static int32_t build(Builder *builder, ZipPart part) {
    const Halving *halving = builder->halving;
    if (part.end - part.begin <= 3)
        return build_small(builder, halving->points + part.begin, part.end - part.begin);
    ZipCut cut = halving->halve(halving, part);
    int32_t left = build(builder, (ZipPart){2 * part.number, part.begin, cut.middle});
    int32_t right = build(builder, (ZipPart){2 * part.number + 1, cut.middle, part.end});
    int32_t tangent = add_tangent(builder, outer_dart_from(builder->mesh, left, cut.last),
                                  outer_dart_from(builder->mesh, right, cut.first));
    zip_upwards(builder, tangent);
    return tangent;
}

/* A plane graph never has more edges than a triangulation, so no deleted edge stays unused. */
void mesh_zip(Mesh *mesh, const Halving *halving) {
    Builder builder = {mesh, halving, NO_DART};
    build(&builder, (ZipPart){1, 0, mesh->plane->n});
    mesh_finish(mesh);
}
