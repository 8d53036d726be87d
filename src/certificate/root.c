#include "certificate/root.h"

#include "base/union_find.h"
#include "certificate/pairs.h"

typedef struct {
    Pairs pairs;
    int128 slack;
    int128 enough;  /* once the slack is this large, its exact value does not matter */
    int128 dearest; /* no edge has an excess below its cost less this */
} Root;

static minstab_status take_negative(Visit *visit, Edge edge, int128 cost) {
    (void)edge;
    *(int128 *)visit->data -= cost;
    return MINSTAB_OK;
}

/* A forced hull edge counts with those that are free if its cost is negative, and here if not. */
static minstab_status sum_negative_costs(const Problem *problem, Root *root) {
    const IntArray *hull = &problem->hull;
    for (size_t i = 0; i < hull->count; i++) {
        Edge edge = {hull->items[i], hull->items[(i + 1) % hull->count]};
        int128 cost = edge_cost(root->pairs.costs, edge);
        root->slack -= MAX(cost, 0);
    }
    Visit visit = {0, take_negative, &root->slack};
    for (int32_t point = 0; point < problem->n && root->slack < root->enough; point++)
        TRY(pairs_visit(&root->pairs, point, &visit));
    return MINSTAB_OK;
}

/* The cheapest edge that leaves a group of points. */
typedef struct {
    int128 cost;
    Edge edge;
} Exit;

typedef struct {
    int32_t *sets, *groups;
    Exit *exits;    /* by group */
    int128 *floors; /* by point: no edge from it to another group costs less */
} Forest;

static minstab_status take_exit(Visit *visit, Edge edge, int128 cost) {
    *(Exit *)visit->data = (Exit){cost, edge};
    visit->below = cost;
    return MINSTAB_OK;
}

static minstab_status find_exits(Pairs *pairs, int32_t n, Forest *forest) {
    for (int32_t point = 0; point < n; point++) {
        forest->groups[point] = sets_find(forest->sets, point);
        forest->exits[point] = (Exit){BEYOND, {point, point}};
    }
    pairs_set_groups(pairs, forest->groups);
    for (int32_t point = 0; point < n; point++) {
        Exit *best = &forest->exits[forest->groups[point]];
        if (forest->floors[point] >= best->cost)
            continue;
        TRY(pairs_visit(pairs, point, &(Visit){best->cost, take_exit, best}));
        forest->floors[point] = best->cost;
    }
    pairs->groups = NULL;
    return MINSTAB_OK;
}

/* Boruvka's algorithm. Exits that close a cycle all cost the same, so any of them may be left out.
 * Each round joins some groups, since the edges with no point between their ends connect all. */
static minstab_status sum_cheapest_tree(int32_t n, Arena *scratch, Root *root) {
    Forest forest = {NEW(scratch, int32_t, n), NEW(scratch, int32_t, n), NEW(scratch, Exit, n),
                     NEW(scratch, int128, n)};
    TRY(arena_status(scratch));
    sets_reset(forest.sets, n);
    for (int32_t point = 0; point < n; point++)
        forest.floors[point] = -BEYOND;
    root->dearest = -BEYOND;
    for (int32_t groups = n; groups > 1;) {
        TRY(find_exits(&root->pairs, n, &forest));
        for (const Exit *best = forest.exits; best < forest.exits + n; best++)
            if (sets_unite(forest.sets, best->edge.a, best->edge.b)) {
                root->slack -= best->cost;
                root->dearest = MAX(root->dearest, best->cost);
                groups--;
            }
    }
    return MINSTAB_OK;
}

static minstab_status take_column(Visit *visit, Edge edge, int128 cost) {
    (void)cost;
    int32_t number = 0;
    return columns_add_edge(visit->data, edge, &number);
}

minstab_status judge_root(const Checker *checker, const Costs *costs, Arena *scratch,
                          Columns *columns, bool *refuted) {
    const Problem *problem = checker->problem;
    Root root = {.slack = costs->allowance, .enough = columns ? BEYOND : 0};
    TRY(pairs_new(costs, checker->budget, scratch, &root.pairs));
    if (problem->structure == MINSTAB_TREE)
        TRY(sum_cheapest_tree(problem->n, scratch, &root));
    else
        TRY(sum_negative_costs(problem, &root));
    *refuted = root.slack < 0;
    Visit visit = {root.dearest + root.slack + 1, take_column, columns};
    for (int32_t point = 0; columns && !*refuted && point < problem->n; point++)
        TRY(pairs_visit(&root.pairs, point, &visit));
    return MINSTAB_OK;
}
