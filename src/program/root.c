#include "program/root.h"

#include <math.h>

#include "program/record.h"

/* What an edge of typical length, 1 / sqrt(n), costs while an excess of 1 costs n. */
static const double TIE_BREAK = 0.02;
static const double PENALTY = 100, PENALTY_GROWTH = 100, MOST_PENALTY = 1e6;
/* The LP solver's tolerance, with room. */
static const double EXCESS_NOISE = 1e-9, VALUE_NOISE = 1e-6;

Objective root_objective(const Program *program) {
    double unit = program_unit(program);
    return (Objective){.excess = unit,
                       .penalty = PENALTY * unit,
                       .lowest_excess = -(double)program->k,
                       .highest_excess = program_far(program) / 2,
                       .length = TIE_BREAK * sqrt(program->problem->n)};
}

minstab_status root_optimise_for(Program *program, Objective objective, Goal goal, bool primal) {
    for (;; primal = true) {
        program_set_objective(program, objective);
        TRY(program_optimise(program, goal, primal));
        if (program->breach < WHOLE_TOLERANCE ||
            objective.penalty >= MOST_PENALTY * program_unit(program))
            return MINSTAB_OK;
        objective.penalty *= PENALTY_GROWTH;
    }
}

minstab_status root_optimise(Program *program, Goal goal) {
    Objective objective = root_objective(program);
    TRY(root_optimise_for(program, objective, goal, false));
    objective = program->objective;
    objective.length = 0;
    return root_optimise_for(program, objective, goal, true);
}

static int128 slack_for(const Program *program, const Verdict *verdict, int64_t k) {
    int128 slack = verdict->slack;
    const WeightArray *weights = &verdict->duals->weights;
    for (const Weight *weight = weights->items; weight < weights->items + weights->count; weight++)
        if (weight->form->kind == FORM_LINE)
            slack += (int128)scaled_weight(weight->weight, verdict->prices.scale) *
                     (program_line_limit(program, weight->form, k) - weight->limit);
    return slack;
}

/* Raises the board's bound as far as the last duals prove, but not above `most`. */
static minstab_status root_prove(Program *program, Board *board, int64_t most) {
    Verdict verdict;
    Proof proof = {.bound = board_bound(board)};
    minstab_status status =
        verdict_new(&verdict, &program->allowed, &program->duals, program->budget);
    most = MIN(most, program->problem->edge_count + program->problem->n);
    while (status == MINSTAB_OK && proof.bound < most &&
           slack_for(program, &verdict, proof.bound) < 0)
        proof.bound++;
    if (status == MINSTAB_OK && board->certify)
        status = record_step(&proof, &verdict, &program->allowed);
    if (status == MINSTAB_OK)
        board_prove(board, &proof);
    forms_forget_proof(&program->forms);
    proof_free(&proof);
    verdict_free(&verdict);
    return status;
}

minstab_status root_solve(Program *program, Board *board, Goal goal) {
    bool best = program->relaxation == MINSTAB_RELAXATION_BEST;
    for (;;) {
        TRY(root_optimise(program, best ? goal : GOAL_OPTIMUM));
        /* A tree's duals can prove more than the paper's programs, which must report their own. */
        double own = ceil((double)program->k + program->excess - VALUE_NOISE);
        TRY(root_prove(program, board, best ? NO_LIMIT : (int64_t)own));
        if (!best || board_bound(board) <= program->k || board_settled(board))
            return MINSTAB_OK;
        program_set_k(program, board_bound(board));
    }
}

minstab_status root_shorten(Program *program) {
    if (program->problem->structure == MINSTAB_TRIANGULATION)
        return MINSTAB_OK;
    Objective objective = root_objective(program);
    objective.lowest_excess = objective.highest_excess = program->excess + EXCESS_NOISE;
    objective.length = program_unit(program);
    objective.penalty = MOST_PENALTY / PENALTY_GROWTH * program_unit(program);
    return root_optimise_for(program, objective, GOAL_OPTIMUM, true);
}
