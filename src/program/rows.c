/* Adds, changes and deletes the rows of a program. */
#include "program/program.h"

enum {
    TICKS_PER_COEFFICIENT = 4
};

int64_t program_line_limit(const Program *program, const Form *line, int64_t k) {
    bool rounds = program->relaxation == MINSTAB_RELAXATION_BEST && line->parity != NO_PARITY;
    return (rounds ? parity_limit(k, line->parity) : k) - line->constant;
}

static double lp_limit(const Program *program, int64_t limit) {
    return MAX(-program_far(program), MIN((double)limit, program_far(program)));
}

void program_limit_row(Program *program, int32_t index, int64_t lower, int64_t upper) {
    Row *row = &program->rows.items[index];
    row->lower = lower;
    row->upper = upper;
    lp_set_row_bounds(program->lp, index, lp_limit(program, lower), lp_limit(program, upper));
}

void program_set_k(Program *program, int64_t k) {
    program->k = k;
    for (size_t i = 0; i < program->base.count; i++)
        program->base.items[i].limit = program_line_limit(program, program->base.items[i].form, k);
    for (size_t i = 0; i < program->rows.count; i++) {
        Row *row = &program->rows.items[i];
        if (row->kind == ROW_LOAD)
            program_limit_row(program, (int32_t)i, -NO_LIMIT,
                              program_line_limit(program, row->form, k));
    }
}

static minstab_status enter_helper_column(Lp *lp, const Row *row) {
    if (row->kind == ROW_LOAD)
        return lp_entry(lp, COLUMN_EXCESS, -1);
    if (row->kind == ROW_CUT || row->kind == ROW_BRANCH)
        return lp_entry(lp, COLUMN_BREACH, row->upper == NO_LIMIT ? 1 : -1);
    if (row->kind != ROW_PROBE && row->lower != 0)
        return lp_entry(lp, COLUMN_MISSING, (double)row->lower);
    return MINSTAB_OK;
}

static bool is_standing(RowKind kind) {
    return kind == ROW_LOAD || kind == ROW_CUT;
}

minstab_status program_add_row(Program *program, Row row) {
    if (is_standing(row.kind) && row.form->has_row) {
        form_release(&program->forms, row.form);
        return MINSTAB_OK;
    }
    if (is_standing(row.kind))
        row.form->has_row = true;
    TRY(enter_helper_column(program->lp, &row));
    /* The row of an edge's sides comes before any of its triangles. */
    size_t columns = row.form ? program->columns.count : 0;
    for (size_t i = 0; i < columns; i++) {
        double value = program_coefficient(program, row.form, program->columns.items[i].item);
        if (value != 0)
            TRY(lp_entry(program->lp, FIRST_COLUMN + (int32_t)i, value));
    }
    TRY(lp_add_row(program->lp, lp_limit(program, row.lower), lp_limit(program, row.upper)));
    row.tenure.serial = program->serials++;
    TRY(PUSH(&program->arena, program->rows, row));
    return budget_charge(program->budget, TICKS_PER_COEFFICIENT * columns);
}

minstab_status program_add_line(Program *program, Line line) {
    Form *form = NULL;
    TRY(form_of_line(&program->forms, line, &form));
    int64_t limit = program_line_limit(program, form, program->k);
    return program_add_row(
        program, (Row){.kind = ROW_LOAD, .form = form, .lower = -NO_LIMIT, .upper = limit});
}

minstab_status program_force(Program *program, int32_t edge) {
    TRY(case_force(&program->allowed, edge));
    if (program->problem->structure == MINSTAB_TRIANGULATION)
        return MINSTAB_OK;
    TRY(program_add_columns(program, &(IntArray){&edge, 1, 1}));
    Row row = {.kind = ROW_BRANCH, .lower = 1, .upper = NO_LIMIT, .implied = true};
    Edge ends = program->allowed.edges.items[edge].ends;
    TRY(form_of_edge(&program->forms, FORM_EDGE, ends, &row.form));
    return program_add_row(program, row);
}

static bool has_limits(const Row *row) {
    return row->lower != -NO_LIMIT || row->upper != NO_LIMIT;
}

/* The row stays until the next solve has made it slack, which keeps the basis whole. */
void program_end_branch(Program *program) {
    size_t last = program->rows.count - 1;
    while (program->rows.items[last].kind != ROW_BRANCH || !has_limits(&program->rows.items[last]))
        last--;
    program_limit_row(program, (int32_t)last, -NO_LIMIT, NO_LIMIT);
}

static minstab_status mark_edges_in_use(Program *program, bool **in_use) {
    const Case *allowed = &program->allowed;
    bool triangles = allowed->triangles.count > 0;
    *in_use = NEW(&program->arena, bool, triangles ? allowed->edges.count : 0);
    TRY(arena_status(&program->arena));
    for (size_t i = 0; triangles && i < program->columns.count; i++)
        for (int side = 0; side < 3; side++)
            (*in_use)[allowed->triangles.items[program->columns.items[i].item].sides[side] / 2] =
                true;
    return MINSTAB_OK;
}

static bool is_needless(const Row *row, const bool *in_use, int32_t most_idle) {
    if (row->kind == ROW_SIDES)
        return row->lower == 0 && !in_use[row->edge];
    return !has_limits(row) || (is_standing(row->kind) && row->tenure.idle > most_idle);
}

minstab_status program_purge_rows(Program *program, int32_t most_idle) {
    bool *in_use = NULL;
    TRY(mark_edges_in_use(program, &in_use));
    IntArray gone = {0};
    TRY(RESERVE(&program->arena, gone, program->rows.count));
    size_t kept = 0;
    for (size_t i = 0; i < program->rows.count; i++) {
        Row row = program->rows.items[i];
        bool goes = is_needless(&row, in_use, most_idle) && row.tenure.pins == 0 &&
                    lp_row_state(program->lp, (int32_t)i) == LP_BASIC;
        if (row.kind == ROW_SIDES)
            program->allowed.edges.items[row.edge].row = goes ? -1 : (int32_t)kept;
        if (!goes) {
            program->rows.items[kept++] = row;
            continue;
        }
        gone.items[gone.count++] = (int32_t)i;
        if (is_standing(row.kind))
            row.form->has_row = false;
        if (row.form)
            form_release(&program->forms, row.form);
    }
    program->rows.count = kept;
    lp_delete_rows(program->lp, gone.items, gone.count);
    arena_release(&program->arena, gone.items);
    arena_release(&program->arena, in_use);
    return MINSTAB_OK;
}
