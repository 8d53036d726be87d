#include "certificate/point_tree.h"

#include "base/sort.h"

minstab_status point_tree_new(Arena *arena, const Plane *plane, int32_t n, bool is_split,
                              SplitTree *tree) {
    int depth = 0;
    while (is_split && (int64_t)LEAF_POINTS << depth < n)
        depth++;
    *tree = (SplitTree){.plane = plane,
                        .depth = depth,
                        .points = NEW(arena, int32_t, n),
                        .place = NEW(arena, int32_t, n),
                        .nodes = NEW(arena, PointNode, (size_t)2 << depth)};
    TRY(arena_status(arena));
    tree->nodes[1].end = n;
    if (plane)
        return plane_sorted(plane, tree->points);
    for (int32_t point = 0; point < n; point++)
        tree->points[point] = point;
    return MINSTAB_OK;
}

/* One half of Andrew's monotone chain, without its last point; `step` is 1 or -1. */
static void add_chain(SplitTree *tree, const int32_t *first, int32_t count, ptrdiff_t step) {
    int32_t *chain = tree->corners.items + tree->corners.count;
    size_t length = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t point = first[i * step];
        while (length >= 2 &&
               orientation(tree->plane, chain[length - 2], chain[length - 1], point) <= 0)
            length--;
        chain[length++] = point;
    }
    tree->corners.count += MAX(1, length - 1);
}

static NodeBox box_of(const Plane *plane, const int32_t *points, size_t count) {
    NodeBox box = {{INT32_MAX, INT32_MAX}, {0, 0}};
    for (int axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < count; i++) {
            box.low[axis] = MIN(box.low[axis], plane->rank[axis][points[i]]);
            box.high[axis] = MAX(box.high[axis], plane->rank[axis][points[i]]);
        }
    }
    return box;
}

minstab_status point_tree_open(Arena *arena, SplitTree *tree, int32_t node) {
    PointNode *own = &tree->nodes[node];
    for (int32_t i = own->begin; node >= first_leaf(tree) && i < own->end; i++)
        tree->place[tree->points[i]] = i;
    if (!tree->plane)
        return MINSTAB_OK;
    int32_t count = own->end - own->begin;
    own->first_corner = tree->corners.count;
    TRY(RESERVE(arena, tree->corners, tree->corners.count + 2 * (size_t)count));
    add_chain(tree, tree->points + own->begin, count, 1);
    add_chain(tree, tree->points + own->end - 1, count, -1);
    own->end_corner = tree->corners.count;
    own->box = box_of(tree->plane, tree->corners.items + own->first_corner,
                      own->end_corner - own->first_corner);
    return MINSTAB_OK;
}

/* Each half keeps its order, which the hulls rely on. */
static minstab_status part_points(Arena *scratch, int32_t *points, int32_t count,
                                  const double *heights) {
    Keyed *keyed = NEW(scratch, Keyed, 2 * (size_t)count);
    bool *is_upper = NEW(scratch, bool, count);
    const int32_t *unparted = arena_copy(scratch, points, (size_t)count, sizeof *points);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < count; i++)
        keyed[i] = (Keyed){key_of_real(heights[i]) >> 24, i};
    sort_keyed_with(keyed, keyed + count, (size_t)count);
    for (int32_t i = count / 2; i < count; i++)
        is_upper[keyed[i].item] = true;
    for (int32_t i = 0, next[2] = {0, count / 2}; i < count; i++)
        points[next[is_upper[i]]++] = unparted[i];
    return MINSTAB_OK;
}

minstab_status point_tree_split(SplitTree *tree, int32_t node, const double *heights) {
    int32_t begin = tree->nodes[node].begin, end = tree->nodes[node].end;
    PointNode *children = tree->nodes + 2 * (size_t)node;
    children[0] = (PointNode){.begin = begin, .end = begin + (end - begin) / 2};
    children[1] = (PointNode){.begin = children[0].end, .end = end};
    if (!heights)
        return MINSTAB_OK;
    Arena scratch = {0};
    minstab_status status = part_points(&scratch, tree->points + begin, end - begin, heights);
    arena_free(&scratch);
    return status;
}

/* A closed, counter-clockwise triangle, or a segment, and a box that holds the points of interest.
 */
typedef struct {
    int32_t corners[3];
    int count;
    NodeBox box;
} ConvexShape;

/* Are all these points strictly to the right of one side of the shape? */
static bool are_outside(const Plane *plane, const ConvexShape *shape, const int32_t *points,
                        size_t count) {
    for (int side = 0; side < shape->count; side++) {
        int32_t from = shape->corners[side], to = shape->corners[(side + 1) % shape->count];
        size_t right = 0;
        while (right < count && orientation(plane, from, to, points[right]) < 0)
            right++;
        if (right == count)
            return true;
    }
    return false;
}

static bool boxes_meet(const NodeBox *a, const NodeBox *b) {
    return a->low[0] <= b->high[0] && b->low[0] <= a->high[0] && a->low[1] <= b->high[1] &&
           b->low[1] <= a->high[1];
}

static bool may_meet(const SplitTree *tree, const ConvexShape *shape, int32_t node) {
    const PointNode *own = &tree->nodes[node];
    return boxes_meet(&own->box, &shape->box) &&
           (node_holds(tree, node, shape->corners[0]) ||
            !are_outside(tree->plane, shape, tree->corners.items + own->first_corner,
                         own->end_corner - own->first_corner));
}

/* Is some point, other than a corner, in both the shape and its box? */
static bool holds_point(const SplitTree *tree, const ConvexShape *shape) {
    int32_t stack[POINT_TREE_STACK] = {1};
    for (int size = 1; size > 0;) {
        int32_t node = stack[--size];
        if (!may_meet(tree, shape, node))
            continue;
        if (node < first_leaf(tree)) {
            /* A point in the way is mostly found soonest beside a corner. */
            int32_t nearer = 2 * node + node_holds(tree, 2 * node + 1, shape->corners[0]);
            stack[size++] = nearer ^ 1;
            stack[size++] = nearer;
            continue;
        }
        for (int32_t i = tree->nodes[node].begin; i < tree->nodes[node].end; i++) {
            int32_t point = tree->points[i];
            NodeBox own = box_of(tree->plane, &point, 1);
            if (point != shape->corners[0] && point != shape->corners[1] &&
                point != shape->corners[2] && boxes_meet(&own, &shape->box) &&
                !are_outside(tree->plane, shape, &point, 1))
                return true;
        }
    }
    return false;
}

/* A point of the line is between the ends if it has, on each axis, their common rank or one
 * strictly between theirs. */
bool point_tree_hides(const SplitTree *tree, Edge edge) {
    if (!tree->plane || compare_points(tree->plane, edge.a, edge.b) == 0)
        return false;
    ConvexShape segment = {.corners = {edge.a, edge.b, edge.a}, .count = 2};
    NodeBox ends = box_of(tree->plane, segment.corners, 2);
    for (int axis = 0; axis < 2; axis++) {
        int differ = ends.low[axis] != ends.high[axis];
        segment.box.low[axis] = ends.low[axis] + differ;
        segment.box.high[axis] = ends.high[axis] - differ;
    }
    return holds_point(tree, &segment);
}

bool point_tree_is_empty(const SplitTree *tree, Triangle triangle) {
    ConvexShape shape = {.corners = {triangle.a, triangle.b, triangle.c}, .count = 3};
    shape.box = box_of(tree->plane, shape.corners, 3);
    return !holds_point(tree, &shape);
}
