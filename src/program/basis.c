#include "program/basis.h"

minstab_status basis_keep(Program *program, Basis *basis) {
    *basis = (Basis){0};
    for (int32_t i = 0; i < FIRST_COLUMN; i++)
        basis->first_columns[i] = lp_column_state(program->lp, i);
    for (size_t i = 0; i < program->rows.count; i++) {
        Tenure *tenure = &program->rows.items[i].tenure;
        LpState state = lp_row_state(program->lp, (int32_t)i);
        if (state == LP_BASIC)
            continue;
        TRY(PUSH(&program->arena, basis->rows, (BasisEntry){tenure->serial, state}));
        tenure->pins++;
    }
    for (size_t i = 0; i < program->columns.count; i++) {
        Tenure *tenure = &program->columns.items[i].tenure;
        LpState state = lp_column_state(program->lp, FIRST_COLUMN + (int32_t)i);
        if (state == LP_AT_LOWER)
            continue;
        TRY(PUSH(&program->arena, basis->columns, (BasisEntry){tenure->serial, state}));
        tenure->pins++;
    }
    return MINSTAB_OK;
}

void basis_restore(Program *program, const Basis *basis) {
    for (int32_t i = 0; i < FIRST_COLUMN; i++)
        lp_set_column_state(program->lp, i, basis->first_columns[i]);
    for (size_t i = 0, next = 0; i < program->rows.count; i++) {
        bool listed = next < basis->rows.count &&
                      basis->rows.items[next].serial == program->rows.items[i].tenure.serial;
        lp_set_row_state(program->lp, (int32_t)i,
                         listed ? basis->rows.items[next++].state : LP_BASIC);
    }
    for (size_t i = 0, next = 0; i < program->columns.count; i++) {
        bool listed = next < basis->columns.count &&
                      basis->columns.items[next].serial == program->columns.items[i].tenure.serial;
        lp_set_column_state(program->lp, FIRST_COLUMN + (int32_t)i,
                            listed ? basis->columns.items[next++].state : LP_AT_LOWER);
    }
}

void basis_release(Program *program, Basis *basis) {
    for (size_t i = 0, next = 0; next < basis->rows.count; i++)
        if (basis->rows.items[next].serial == program->rows.items[i].tenure.serial) {
            program->rows.items[i].tenure.pins--;
            next++;
        }
    for (size_t i = 0, next = 0; next < basis->columns.count; i++)
        if (basis->columns.items[next].serial == program->columns.items[i].tenure.serial) {
            program->columns.items[i].tenure.pins--;
            next++;
        }
    arena_release(&program->arena, basis->rows.items);
    arena_release(&program->arena, basis->columns.items);
    *basis = (Basis){0};
}
