/* The rows and columns that a program starts with. */
#include "base/sort.h"
#include "geometry/neighbours.h"
#include "program/program.h"
#include "program/record.h"

enum {
    NEIGHBOURS = 6,
    TRIANGLES_PER_POINT = 24,
    POINTS_PER_LINE = 2,
    LEAST_LINES = 40
};

static const double LEAST_ADVISED_WEIGHT = 0.02;

static minstab_status add_standing_rows(Program *program) {
    const Problem *problem = program->problem;
    bool tree = problem->structure == MINSTAB_TREE;
    if (problem->structure == MINSTAB_TRIANGULATION)
        return MINSTAB_OK;
    for (int32_t point = 0; point < problem->n && problem->n > 1; point++) {
        Row row = {.kind = ROW_EQUATION, .lower = 1, .upper = tree ? NO_LIMIT : 1, .implied = tree};
        TRY(form_of_edge(&program->forms, FORM_DEGREE, (Edge){point, point}, &row.form));
        TRY(program_add_row(program, row));
    }
    if (!tree)
        return MINSTAB_OK;
    Row total = {
        .kind = ROW_EQUATION, .lower = problem->n - 1, .upper = problem->n - 1, .implied = true};
    TRY(form_of_edge(&program->forms, FORM_TOTAL, (Edge){0, 0}, &total.form));
    return program_add_row(program, total);
}

static minstab_status want_edge(Program *program, Arena *arena, Edge edge, IntArray *items) {
    int32_t index = 0;
    TRY(case_meet(&program->allowed, edge, &index));
    return PUSH(arena, *items, index);
}

/* For axis lines, near means with few points between. */
static minstab_status want_neighbours(Program *program, Arena *arena, IntArray *items) {
    const Plane *plane = &program->problem->plane;
    bool axis = program->problem->family.axis;
    int count = MIN(NEIGHBOURS, plane->n - 1);
    if (count < 1)
        return MINSTAB_OK;
    int32_t *near = NEW(arena, int32_t, (size_t)plane->n * (size_t)count);
    double *at[2] = {NEW(arena, double, plane->n), NEW(arena, double, plane->n)};
    TRY(arena_status(arena));
    for (int i = 0; i < 2; i++)
        for (int32_t point = 0; point < plane->n; point++)
            at[i][point] =
                axis ? (double)plane->rank[i][point] / plane->ranks[i] : plane->unit[i][point];
    TRY(nearest_neighbours(at[0], at[1], plane->n, axis ? METRIC_MANHATTAN : METRIC_EUCLIDEAN,
                           count, program->budget, near));
    for (int32_t i = 0; i < plane->n * count; i++)
        TRY(want_edge(program, arena, (Edge){i / count, near[i]}, items));
    return MINSTAB_OK;
}

static minstab_status want_edges(Program *program, Arena *arena, const Edge *structure,
                                 const Fraction *advised, IntArray *items) {
    for (int32_t i = 0; i < program->problem->edge_count; i++)
        TRY(want_edge(program, arena, structure[i], items));
    for (size_t i = 0; i < advised->edges.count; i++)
        if (advised->weights.items[i] >= LEAST_ADVISED_WEIGHT)
            TRY(want_edge(program, arena, advised->edges.items[i], items));
    return want_neighbours(program, arena, items);
}

/* An empty triangle of a triangulation's edges is one of its faces. */
static minstab_status want_faces(Program *program, Arena *arena, const Edge *structure,
                                 const Fraction *advised, IntArray *items) {
    const Case *allowed = &program->allowed;
    bool *chosen = NEW(arena, bool, allowed->edges.count);
    TRY(arena_status(arena));
    for (int32_t i = 0; i < program->problem->edge_count; i++)
        chosen[case_find(allowed, structure[i])] = true;
    for (size_t i = 0; i < advised->edges.count; i++) {
        int32_t edge = case_find(allowed, advised->edges.items[i]);
        if (edge >= 0 && advised->weights.items[i] >= LEAST_ADVISED_WEIGHT)
            chosen[edge] = true;
    }
    for (size_t i = 0; i < allowed->triangles.count; i++) {
        const int32_t *sides = allowed->triangles.items[i].sides;
        if (chosen[sides[0] / 2] && chosen[sides[1] / 2] && chosen[sides[2] / 2])
            TRY(PUSH(arena, *items, (int32_t)i));
    }
    return MINSTAB_OK;
}

static minstab_status want_cheap_triangles(Program *program, Arena *arena, const Verdict *verdict,
                                           IntArray *items) {
    const Case *allowed = &program->allowed;
    size_t count = allowed->triangles.count;
    Keyed *order = NEW(arena, Keyed, count);
    TRY(arena_status(arena));
    for (size_t i = 0; i < count; i++) {
        int64_t cost = verdict_triangle_cost(verdict, &allowed->triangles.items[i]);
        order[i] = (Keyed){key_of_signed(cost), (int32_t)i};
    }
    TRY(sort_keyed(order, count));
    for (size_t i = 0; i < MIN(count, TRIANGLES_PER_POINT * (size_t)program->problem->n); i++)
        TRY(PUSH(arena, *items, order[i].item));
    return MINSTAB_OK;
}

/* Advised potentials price the edges that have no row yet. */
static minstab_status take_potentials(Program *program, Arena *arena, const Duals *advised,
                                      IntArray *items) {
    Case *allowed = &program->allowed;
    for (size_t i = 0; i < allowed->edges.count; i++)
        allowed->edges.items[i].potential = program_unit(program) * advised->potentials[i];
    Verdict verdict;
    minstab_status status = verdict_new(&verdict, allowed, advised, program->budget);
    if (status == MINSTAB_OK)
        status = want_cheap_triangles(program, arena, &verdict, items);
    verdict_free(&verdict);
    return status;
}

static minstab_status add_advised_rows(Program *program, Arena *arena, const WeightArray *weights) {
    Keyed *order = NEW(arena, Keyed, weights->count);
    TRY(arena_status(arena));
    for (size_t i = 0; i < weights->count; i++)
        order[i] = (Keyed){key_of_real(-weights->items[i].weight), (int32_t)i};
    TRY(sort_keyed(order, weights->count));
    size_t lines = LEAST_LINES + (size_t)program->problem->n / POINTS_PER_LINE;
    for (size_t i = 0; i < weights->count; i++) {
        Form *form = weights->items[order[i].item].form;
        Row cut = {.kind = ROW_CUT, .form = form, .lower = 1, .upper = NO_LIMIT};
        if (form->kind == FORM_LINE && i < lines)
            TRY(program_add_line(program, form->line));
        if (form->kind == FORM_CUT && program->relaxation != MINSTAB_RELAXATION_DEGREE) {
            form_share(form);
            TRY(program_add_row(program, cut));
        }
        form_release(&program->forms, form);
    }
    return MINSTAB_OK;
}

static minstab_status seed(Program *program, Arena *arena, const Edge *structure,
                           const RootAdvice *advice) {
    Duals advised;
    TRY(recall_step(&advice->multipliers, &program->forms, &program->allowed, arena, &advised));
    IntArray items = {0};
    if (program->problem->structure != MINSTAB_TRIANGULATION) {
        TRY(want_edges(program, arena, structure, &advice->fraction, &items));
    } else {
        TRY(want_faces(program, arena, structure, &advice->fraction, &items));
        if (advised.weights.count > 0)
            TRY(take_potentials(program, arena, &advised, &items));
    }
    TRY(add_standing_rows(program));
    TRY(program_add_columns(program, &items));
    return add_advised_rows(program, arena, &advised.weights);
}

minstab_status program_seed(Program *program, const Edge *structure, const RootAdvice *advice) {
    Arena arena = {0};
    minstab_status status = seed(program, &arena, structure, advice);
    arena_free(&arena);
    return status;
}
