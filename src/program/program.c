#include "program/program.h"

minstab_status program_open(Program *program, const Problem *problem, minstab_relaxation relaxation,
                            int64_t k, Budget *budget) {
    *program = (Program){.problem = problem, .budget = budget, .relaxation = relaxation, .k = k};
    TRY(forms_open(&program->forms, problem));
    TRY(case_open(&program->allowed, problem, budget));
    if (problem->structure == MINSTAB_TRIANGULATION)
        program->duals.potentials = NEW(&program->arena, double, program->allowed.edges.count);
    TRY(arena_status(&program->arena));
    TRY(lp_new(&program->lp));
    for (int column = 0; column < FIRST_COLUMN; column++)
        TRY(lp_add_column(program->lp, 0, program_far(program), 0));
    return program_set_base(program, &(WeightArray){0});
}

void program_close(Program *program) {
    lp_free(program->lp);
    case_close(&program->allowed);
    forms_close(&program->forms);
    arena_free(&program->base_arena);
    arena_free(&program->arena);
}
