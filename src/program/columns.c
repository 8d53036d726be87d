/* Adds, changes and deletes the columns of a program. */
#include "lines/length.h"
#include "program/program.h"

enum {
    /* Up to so many, idle columns stay: they cost less than pricing them in again. */
    EDGES_KEPT_PER_POINT = 5,
    TRIANGLES_KEPT_PER_POINT = 30,
    TICKS_PER_COEFFICIENT = 4
};

static bool has_triangles(const Program *program) {
    return program->problem->structure == MINSTAB_TRIANGULATION;
}

double program_coefficient(const Program *program, const Form *form, int32_t item) {
    const Case *allowed = &program->allowed;
    const Plane *plane = &program->problem->plane;
    if (!has_triangles(program))
        return form_coefficient(plane, form, allowed->edges.items[item].ends);
    int halves = 0;
    for (int i = 0; i < 3; i++) {
        const CaseEdge *edge = &allowed->edges.items[allowed->triangles.items[item].sides[i] / 2];
        halves += (1 + edge->on_hull) * form_coefficient(plane, form, edge->ends);
    }
    return 0.5 * halves;
}

static double edge_cost(const Program *program, Edge edge) {
    const Prices *base = &program->base_prices;
    return (double)price_of(base, edge) / base->scale +
           program->objective.length * edge_length(&program->problem->plane, false, edge);
}

static double column_cost(const Program *program, int32_t item) {
    const Case *allowed = &program->allowed;
    if (!has_triangles(program))
        return edge_cost(program, allowed->edges.items[item].ends);
    double cost = 0;
    for (int i = 0; i < 3; i++) {
        int32_t side = allowed->triangles.items[item].sides[i];
        const CaseEdge *edge = &allowed->edges.items[side / 2];
        cost += (edge->on_hull ? 1 : 0.5) * edge_cost(program, edge->ends);
        cost += side % 2 == 0 ? edge->potential : -edge->potential;
    }
    return cost;
}

static double column_limit(const Program *program, int32_t item) {
    const Case *allowed = &program->allowed;
    if (has_triangles(program))
        return case_triangle_is_alive(allowed, item);
    EdgeState state = allowed->edges.items[item].state;
    /* The paper's program for trees lets an edge weigh more than 1. */
    if (state == EDGE_FREE && program->problem->structure == MINSTAB_TREE &&
        program->relaxation != MINSTAB_RELAXATION_BEST)
        return program->problem->n;
    return state != EDGE_DROPPED;
}

static int32_t *column_of(Program *program, int32_t item) {
    Case *allowed = &program->allowed;
    return has_triangles(program) ? &allowed->triangles.items[item].column
                                  : &allowed->edges.items[item].column;
}

static minstab_status enter_sides(Program *program, const CaseTriangle *triangle) {
    for (int i = 0; i < 3; i++) {
        int32_t index = triangle->sides[i] / 2;
        CaseEdge *edge = &program->allowed.edges.items[index];
        if (edge->row >= 0)
            continue;
        edge->row = (int32_t)program->rows.count;
        Row row = {
            .kind = ROW_SIDES, .edge = index, .lower = edge->on_hull, .upper = edge->on_hull};
        TRY(program_add_row(program, row));
    }
    return MINSTAB_OK;
}

static minstab_status enter_column(Program *program, int32_t item, const IntArray *form_rows) {
    for (int i = 0; has_triangles(program) && i < 3; i++) {
        int32_t side = program->allowed.triangles.items[item].sides[i];
        TRY(lp_entry(program->lp, program->allowed.edges.items[side / 2].row, side % 2 ? -1 : 1));
    }
    for (size_t i = 0; i < form_rows->count; i++) {
        int32_t row = form_rows->items[i];
        double value = program_coefficient(program, program->rows.items[row].form, item);
        if (value != 0)
            TRY(lp_entry(program->lp, row, value));
    }
    *column_of(program, item) = lp_column_count(program->lp);
    TRY(lp_add_column(program->lp, 0, column_limit(program, item), column_cost(program, item)));
    TRY(PUSH(&program->arena, program->columns, (Column){item, {.serial = program->serials++}}));
    return budget_charge(program->budget, TICKS_PER_COEFFICIENT * form_rows->count);
}

static bool wants_column(Program *program, int32_t item) {
    return *column_of(program, item) < 0 && column_limit(program, item) > 0;
}

minstab_status program_add_columns(Program *program, const IntArray *items) {
    for (size_t i = 0; has_triangles(program) && i < items->count; i++)
        if (wants_column(program, items->items[i]))
            TRY(enter_sides(program, &program->allowed.triangles.items[items->items[i]]));
    IntArray form_rows = {0};
    for (size_t i = 0; i < program->rows.count; i++)
        if (program->rows.items[i].form)
            TRY(PUSH(&program->arena, form_rows, (int32_t)i));
    for (size_t i = 0; i < items->count; i++)
        if (wants_column(program, items->items[i]))
            TRY(enter_column(program, items->items[i], &form_rows));
    arena_release(&program->arena, form_rows.items);
    return MINSTAB_OK;
}

void program_follow_case(Program *program) {
    for (size_t i = 0; i < program->columns.count; i++)
        lp_set_column_bounds(program->lp, FIRST_COLUMN + (int32_t)i, 0,
                             column_limit(program, program->columns.items[i].item));
}

void program_set_objective(Program *program, Objective objective) {
    Lp *lp = program->lp;
    program->objective = objective;
    lp_set_column_bounds(lp, COLUMN_EXCESS, objective.lowest_excess, objective.highest_excess);
    lp_set_cost(lp, COLUMN_EXCESS, objective.excess);
    lp_set_cost(lp, COLUMN_MISSING, objective.penalty * program->problem->n);
    lp_set_cost(lp, COLUMN_BREACH, objective.penalty);
    for (size_t i = 0; i < program->columns.count; i++)
        lp_set_cost(lp, FIRST_COLUMN + (int32_t)i,
                    column_cost(program, program->columns.items[i].item));
}

minstab_status program_set_base(Program *program, const WeightArray *base) {
    for (size_t i = 0; i < base->count; i++)
        form_share(base->items[i].form);
    for (size_t i = 0; i < program->base.count; i++)
        form_release(&program->forms, program->base.items[i].form);
    program->base.count = 0;
    for (size_t i = 0; i < base->count; i++)
        TRY(PUSH(&program->arena, program->base, base->items[i]));
    program_set_k(program, program->k);
    arena_free(&program->base_arena);
    return prices_new(&program->base_arena, &program->problem->plane, &program->base,
                      prices_scale(&program->base, 0), false, &program->base_prices);
}

minstab_status program_purge_columns(Program *program, int32_t most_idle) {
    size_t per_point = has_triangles(program) ? TRIANGLES_KEPT_PER_POINT : EDGES_KEPT_PER_POINT;
    if (program->columns.count <= per_point * (size_t)program->problem->n)
        most_idle = INT32_MAX;
    IntArray gone = {0};
    TRY(RESERVE(&program->arena, gone, program->columns.count));
    size_t kept = 0;
    for (size_t i = 0; i < program->columns.count; i++) {
        Column column = program->columns.items[i];
        int32_t index = FIRST_COLUMN + (int32_t)i;
        bool goes = (column.tenure.idle > most_idle || column_limit(program, column.item) == 0) &&
                    column.tenure.pins == 0 && lp_column_state(program->lp, index) != LP_BASIC;
        *column_of(program, column.item) = goes ? -1 : FIRST_COLUMN + (int32_t)kept;
        if (goes)
            gone.items[gone.count++] = index;
        else
            program->columns.items[kept++] = column;
    }
    program->columns.count = kept;
    lp_delete_columns(program->lp, gone.items, gone.count);
    arena_release(&program->arena, gone.items);
    return MINSTAB_OK;
}
