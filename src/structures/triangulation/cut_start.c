/* A triangulation along the cuts of a partition tree. A line meets few of the parts on each level,
 * and few edges of each zip between two, so its load is O(sqrt n) whatever the shape. */
#include "crossing/balanced.h"
#include "geometry/slowdown.h"
#include "geometry/zip.h"
#include "structures/triangulation/triangulation.h"

enum {
    LEAF_POINTS = 8,
    TICKS_PER_POINT = 300
};

/* The partition's cuts are rounded, so each is made again, exactly. */
static int compare_across(const RangeFamily *family, Range cut, int32_t a, int32_t b) {
    int sign = 0;
    if (cut.kind == LINE_THROUGH) {
        sign = cross_sign(family->plane, cut.a, cut.b, b, a);
    } else {
        int32_t order = cut.kind == LINE_NORMAL ? cut.b : cut.kind;
        const int32_t *rank = order < family->orders.count ? family->orders.items[order].rank
                                                           : family->plane->rank[order];
        sign = (rank[a] > rank[b]) - (rank[a] < rank[b]);
    }
    return sign != 0 ? sign : compare_points(family->plane, a, b);
}

/* Quickselect: no point before the middle is then above one from there on. */
static void select_middle(const RangeFamily *family, Range cut, int32_t *points, ZipPart part,
                          int32_t middle) {
    Random random = random_seeded((uint64_t)part.number);
    while (part.begin < middle && middle < part.end) {
        int32_t pivot = points[part.begin + random_below(&random, part.end - part.begin)];
        int32_t low = part.begin;
        for (int32_t i = part.begin; i < part.end; i++) {
            int32_t point = points[i];
            points[i] = points[low];
            points[low] = point;
            low += compare_across(family, cut, point, pivot) < 0;
        }
        *(low <= middle ? &part.begin : &part.end) = low;
    }
}

static ZipCut find_borders(const RangeFamily *family, Range cut, const int32_t *points,
                           ZipPart part, int32_t middle) {
    ZipCut found = {middle, points[part.begin], points[middle]};
    for (int32_t i = part.begin + 1; i < middle; i++)
        found.last =
            compare_across(family, cut, points[i], found.last) > 0 ? points[i] : found.last;
    for (int32_t i = middle + 1; i < part.end; i++)
        found.first =
            compare_across(family, cut, points[i], found.first) < 0 ? points[i] : found.first;
    return found;
}

static ZipCut halve(const Halving *halving, ZipPart part) {
    const Partition *partition = halving->data;
    const RangeFamily *family = partition->family;
    Range cut = {.kind = LINE_VERTICAL};
    int32_t middle = part.begin + (part.end - part.begin) / 2;
    if (part.number < partition->blocks) {
        cut = partition->cuts[part.number];
        middle =
            MAX(part.begin + 2,
                MIN(partition_first_place(partition, 2 * (int32_t)part.number + 1), part.end - 2));
    }
    ZipCut found = find_borders(family, cut, halving->points, part, middle);
    if (compare_across(family, cut, found.last, found.first) < 0)
        return found;
    select_middle(family, cut, halving->points, part, middle);
    return find_borders(family, cut, halving->points, part, middle);
}

static minstab_status zip_parts(Arena *scratch, const Problem *problem, Budget *budget,
                                Partition *partition, Edge *edges) {
    Mesh mesh;
    TRY(mesh_new(scratch, problem->plane, &mesh));
    TRY(partition_balanced(&problem->family, LEAF_POINTS, budget, partition));
    mesh_zip(&mesh, &(Halving){partition->items, halve, partition, false});
    mesh_edges(&mesh, edges);
    budget->spent += TICKS_PER_POINT * plane_slowdown(problem->plane) * (uint64_t)problem->n;
    return MINSTAB_OK;
}

minstab_status triangulation_along_cuts(const Problem *problem, Budget *budget, Edge *edges) {
    Arena scratch = {0};
    Partition partition = {0};
    minstab_status status = zip_parts(&scratch, problem, budget, &partition, edges);
    arena_free(&partition.arena);
    arena_free(&scratch);
    return status;
}
