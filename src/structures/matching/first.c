/* The first matching: greedy, or paired along a greedy tree if that is shorter. Along a curve,
 * greed strands points far apart. */
#include "structures/common/greedy.h"
#include "structures/matching/parts.h"

/* Of a point, while the tree loses its leaves. */
typedef struct {
    int32_t degree, neighbours; /* the XOR of them */
    int32_t single; /* the unmatched point among it and those that hung from it, or -1 */
} Peeled;

/* From the leaves up, each subtree passes on at most one unmatched point. */
static minstab_status pair_along_tree(Arena *arena, int32_t n, const Edge *tree, Edge *matching) {
    Peeled *points = NEW(arena, Peeled, n);
    TRY(arena_status(arena));
    for (int32_t point = 0; point < n; point++)
        points[point].single = point;
    for (const Edge *edge = tree; edge < tree + n - 1; edge++) {
        points[edge->a].degree++;
        points[edge->b].degree++;
        points[edge->a].neighbours ^= edge->b;
        points[edge->b].neighbours ^= edge->a;
    }
    for (int32_t start = 0; start < n; start++)
        for (int32_t leaf = start; points[leaf].degree == 1; leaf = points[leaf].neighbours) {
            Peeled *parent = &points[points[leaf].neighbours];
            int32_t rising = points[leaf].single;
            points[leaf].degree = 0;
            parent->degree--;
            parent->neighbours ^= leaf;
            if (rising >= 0 && parent->single >= 0)
                *matching++ = (Edge){rising, parent->single};
            if (rising >= 0)
                parent->single = parent->single >= 0 ? -1 : rising;
        }
    arena_release(arena, points);
    return MINSTAB_OK;
}

static double matching_length(const Greedy *greedy, const Edge *edges) {
    double sum = 0;
    for (int32_t i = 0; i < greedy->problem->edge_count; i++)
        sum += embedding_distance(&greedy->embedding, edges[i].a, edges[i].b);
    return sum;
}

static minstab_status choose_shorter(Greedy *greedy, Edge *edges) {
    int32_t n = greedy->problem->n;
    GreedyForest matching, tree;
    TRY(greedy_forest(greedy, 1, edges, &matching));
    TRY(greedy_forest(greedy, 0, NEW(&greedy->arena, Edge, n), &tree));
    TRY(greedy_pass(greedy, &matching, &tree));
    TRY(pair_along_tree(&greedy->arena, n, tree.edges, tree.edges));
    TRY(greedy_finish(greedy, &matching));
    bool beaten = matching_length(greedy, tree.edges) < matching_length(greedy, edges);
    return greedy_store(greedy, beaten ? tree.edges : edges, edges);
}

minstab_status matching_complete(const Problem *problem, const Edge *wanted, size_t count,
                                 Budget *budget, Edge *edges) {
    if (count > 0 || problem->edge_count == 0)
        return greedy_complete(problem, wanted, count, budget, edges);
    Greedy greedy = {.problem = problem, .budget = budget};
    minstab_status status = choose_shorter(&greedy, edges);
    arena_free(&greedy.arena);
    return status;
}
