#include "certificate/root.h"

#include "base/union_find.h"
#include "certificate/pairs.h"

typedef struct {
    Pairs pairs;
    int128 slack;
    int128 enough;    /* once the slack is this large, its exact value does not matter */
    int128 costliest; /* no edge has an excess below its cost less this */
} RootPass;

static minstab_status take_negative(EdgeVisitor *visit, Edge edge, int128 cost) {
    (void)edge;
    *(int128 *)visit->data -= cost;
    return MINSTAB_OK;
}

/* A forced hull edge counts with those that are free if its cost is negative, and here if not. */
static minstab_status sum_negative_costs(const Problem *problem, RootPass *root) {
    const IntArray *hull = &problem->hull;
    for (size_t i = 0; structure_rules(problem->structure->id).faces && i < hull->count; i++) {
        Edge edge = {hull->items[i], hull->items[(i + 1) % hull->count]};
        int128 cost = edge_cost(root->pairs.costs, edge);
        root->slack -= MAX(cost, 0);
    }
    EdgeVisitor visit = {0, take_negative, &root->slack};
    for (int32_t i = 0; i < problem->n && root->slack < root->enough; i++)
        TRY(pairs_visit(&root->pairs, root->pairs.tree->points[i], &visit));
    return MINSTAB_OK;
}

/* The cheapest edge that leaves a group of points. */
typedef struct {
    int128 cost;
    Edge edge;
} LeavingEdge;

typedef struct {
    int32_t *sets, *groups;
    LeavingEdge *leaving; /* by group */
    int128 *floors;       /* by point: no edge from it to another group costs less */
} BoruvkaForest;

static minstab_status take_leaving_edge(EdgeVisitor *visit, Edge edge, int128 cost) {
    *(LeavingEdge *)visit->data = (LeavingEdge){cost, edge};
    visit->below = cost;
    return MINSTAB_OK;
}

static minstab_status find_leaving_edges(Pairs *pairs, int32_t n, BoruvkaForest *forest) {
    for (int32_t point = 0; point < n; point++) {
        forest->groups[point] = sets_find(forest->sets, point);
        forest->leaving[point] = (LeavingEdge){INFINITE_COST, {point, point}};
    }
    pairs_set_groups(pairs, forest->groups);
    for (int32_t i = 0; i < n; i++) {
        int32_t point = pairs->tree->points[i];
        LeavingEdge *best = &forest->leaving[forest->groups[point]];
        if (forest->floors[point] >= best->cost)
            continue;
        TRY(pairs_visit(pairs, point, &(EdgeVisitor){best->cost, take_leaving_edge, best}));
        forest->floors[point] = best->cost;
    }
    pairs->groups = NULL;
    return MINSTAB_OK;
}

/* Boruvka's algorithm. Edges that close a cycle all cost the same, so any of them may be left out.
 * Each round joins some groups, since the edges with no point between their ends connect all. */
static minstab_status sum_cheapest_tree(int32_t n, Arena *scratch, RootPass *root) {
    BoruvkaForest forest = {NEW(scratch, int32_t, n), NEW(scratch, int32_t, n),
                            NEW(scratch, LeavingEdge, n), NEW(scratch, int128, n)};
    TRY(arena_status(scratch));
    sets_reset(forest.sets, n);
    for (int32_t point = 0; point < n; point++)
        forest.floors[point] = -INFINITE_COST;
    root->costliest = -INFINITE_COST;
    for (int32_t groups = n; groups > 1;) {
        TRY(find_leaving_edges(&root->pairs, n, &forest));
        for (const LeavingEdge *best = forest.leaving; best < forest.leaving + n; best++)
            if (sets_unite(forest.sets, best->edge.a, best->edge.b)) {
                root->slack -= best->cost;
                root->costliest = MAX(root->costliest, best->cost);
                groups--;
            }
    }
    return MINSTAB_OK;
}

static minstab_status take_column(EdgeVisitor *visit, Edge edge, int128 cost) {
    (void)cost;
    int32_t number = 0;
    return columns_add_edge(visit->data, edge, &number);
}

minstab_status check_root(const Checker *checker, const StepCosts *costs, Arena *scratch,
                          ProofColumns *columns, bool *refuted) {
    const Problem *problem = checker->problem;
    RootPass root = {.slack = costs->allowance, .enough = columns ? INFINITE_COST : 0};
    TRY(pairs_new(costs, checker->budget, scratch, &root.pairs));
    if (structure_rules(problem->structure->id).spanning_tree)
        TRY(sum_cheapest_tree(problem->n, scratch, &root));
    else
        TRY(sum_negative_costs(problem, &root));
    *refuted = root.slack < 0;
    EdgeVisitor visit = {root.costliest + root.slack + 1, take_column, columns};
    for (int32_t point = 0; columns && !*refuted && point < problem->n; point++)
        TRY(pairs_visit(&root.pairs, point, &visit));
    return MINSTAB_OK;
}
