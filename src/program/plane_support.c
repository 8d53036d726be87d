/* From an optimal solution to one whose support is plane. Least length does nearly all of that, by
 * the paper's lemmas. It leaves clashes that cost no length, or less than the LP solver can see. */
#include "geometry/clashes.h"
#include "program/root.h"

enum {
    MOST_NEEDED_EDGES = 16
};

/* In the objective, whose unit is the side of the bounding box divided by n. */
static const double LENGTH_NOISE = 1e-5;

/* A clash among the support's edges, leaving out those that the optimum needs. */
static minstab_status next_clash(Program *program, Arena *arena, const Map *needed, int32_t *edge) {
    EdgeArray edges = {0};
    for (size_t i = 0; i < program->support.edges.count; i++) {
        Edge ends = program->support.edges.items[i];
        if (program->support.weights.items[i] >= LEAST_SUPPORT_WEIGHT &&
            map_get(needed, edge_key(ends.a, ends.b)) < 0)
            TRY(PUSH(arena, edges, ends));
    }
    if (edges.count == 0)
        return MINSTAB_OK;
    ClashArray clashes = {0};
    TRY(find_clashes(&program->problem->plane, edges.items, edges.count, 1, program->budget, arena,
                     &clashes));
    *edge =
        clashes.count > 0 ? case_find(&program->allowed, edges.items[clashes.items[0].edge]) : -1;
    arena_release(arena, edges.items);
    return MINSTAB_OK;
}

static minstab_status solve_again(Program *program) {
    program_follow_case(program);
    return program_optimise(program, GOAL_OPTIMUM, false);
}

static minstab_status drop_clashes(Program *program, Arena *arena) {
    Case *allowed = &program->allowed;
    Map needed = {0};
    double least = program->objective_value;
    while (needed.count < MOST_NEEDED_EDGES) {
        int32_t edge = -1;
        TRY(next_clash(program, arena, &needed, &edge));
        if (edge < 0)
            break;
        size_t mark = allowed->trail.count;
        TRY(case_drop(allowed, edge));
        TRY(solve_again(program));
        if (program_is_feasible(program) && program->objective_value < least + LENGTH_NOISE)
            continue;
        Edge ends = allowed->edges.items[edge].ends;
        TRY(map_put(arena, &needed, edge_key(ends.a, ends.b), edge));
        case_undo(allowed, mark);
        TRY(solve_again(program));
    }
    return MINSTAB_OK;
}

minstab_status root_make_plane(Program *program) {
    /* Those two have no such lemma. */
    if (program->problem->structure == MINSTAB_TRIANGULATION ||
        program->relaxation == MINSTAB_RELAXATION_DEGREE)
        return MINSTAB_OK;
    Arena arena = {0};
    minstab_status status = drop_clashes(program, &arena);
    arena_free(&arena);
    return status;
}
