#include "bounds/lagrangian/proofs.h"

#include "lines/fullest.h"

static minstab_status add_leaf(Proof *proof, Multipliers **multipliers) {
    TRY(PUSH(&proof->arena, proof->steps, (ProofStep){.kind = STEP_LEAF}));
    *multipliers = &proof->steps.items[0].multipliers;
    return MINSTAB_OK;
}

static minstab_status add_line(Proof *proof, Multipliers *multipliers, Line line, int64_t weight) {
    TRY(PUSH(&proof->arena, multipliers->lines, (Term){(int32_t)proof->lines.count, weight}));
    return PUSH(&proof->arena, proof->lines, line);
}

static minstab_status explain_line(const Problem *problem, Line line, Proof *proof) {
    Multipliers *multipliers = NULL;
    TRY(add_leaf(proof, &multipliers));
    TRY(add_line(proof, multipliers, line, 2));
    for (int32_t point = 0; problem->structure == MINSTAB_MATCHING && point < problem->n; point++)
        if (line_side(&problem->plane, line, point) == 0)
            TRY(PUSH(&proof->arena, multipliers->points, (Term){point, 1}));
    return MINSTAB_OK;
}

/* With m points on the line: a matching has an edge for every two of them, and a tree rooted off
 * the line has one for each. Under crossing they may all be one piece. */
minstab_status prove_by_fullest_line(Board *board, Budget *budget) {
    const Problem *problem = board->problem;
    Line line = {0};
    int32_t points = 0;
    TRY(fullest_line(&problem->family, budget, &line, &points));
    Proof proof = {.bound = problem->family.crossing ? 1 : MIN(points, problem->n - 1)};
    if (problem->structure == MINSTAB_MATCHING)
        proof.bound = (points + 1) / 2;
    minstab_status status = board->certify ? explain_line(problem, line, &proof) : MINSTAB_OK;
    if (status == MINSTAB_OK)
        board_prove(board, &proof);
    proof_free(&proof);
    return status;
}

Totals totals_of(const Weighing *weighing) {
    Totals totals = {0};
    for (int32_t line = 0; line < weighing->count; line++) {
        int64_t weight = weighing->weights[line];
        totals.weight += weight;
        totals.constants += weight * weighing_constant(weighing, line);
        totals.excess[0] += weight * weighing_excess(weighing, line, 0);
        totals.excess[1] += weight * weighing_excess(weighing, line, 1);
    }
    return totals;
}

static int64_t twice_sum(const Totals *totals, int64_t twice_cost, int64_t k) {
    return twice_cost + 2 * (totals->constants + totals->excess[k & 1]);
}

double totals_mean(const Totals *totals, int64_t twice_cost, int64_t k) {
    return (double)twice_sum(totals, twice_cost, k) / (double)(2 * totals->weight);
}

int64_t totals_bound(const Totals *totals, int64_t twice_cost) {
    int64_t bound = 0;
    for (int parity = 0; parity < 2; parity++) {
        int64_t sum = twice_sum(totals, twice_cost, parity);
        if (sum > 0)
            bound = MAX(bound, parity_limit((sum - 1) / (2 * totals->weight), parity) + 1);
    }
    return bound;
}

/* The duals list a set before those inside it, and a proof after them. */
static minstab_status add_duals(const MatchingDuals *duals, int32_t n, Multipliers *multipliers,
                                Proof *proof) {
    Arena *arena = &proof->arena;
    int32_t last = duals->count - 1;
    for (int32_t item = last; item >= n; item--) {
        TRY(PUSH(arena, proof->sets, (ProofSet){0}));
        TRY(PUSH(arena, multipliers->sets, (Term){last - item, duals->value[item]}));
    }
    for (int32_t item = 0; item <= last; item++) {
        if (item < n && duals->value[item] != 0)
            TRY(PUSH(arena, multipliers->points, (Term){item, duals->value[item]}));
        if (duals->parent[item] < 0)
            continue;
        ProofSet *around = &proof->sets.items[last - duals->parent[item]];
        if (item < n)
            TRY(PUSH(arena, around->points, item));
        else
            TRY(PUSH(arena, around->subsets, last - item));
    }
    return MINSTAB_OK;
}

/* The duals cover twice the costs, so the weights are doubled. */
minstab_status proof_from_weights(const Weighing *weighing, const Oracle *oracle, Proof *proof) {
    Multipliers *multipliers = NULL;
    TRY(add_leaf(proof, &multipliers));
    for (int32_t line = 0; line < weighing->count; line++)
        if (weighing->weights[line] > 0)
            TRY(add_line(proof, multipliers, weighing->lines[line], 2 * weighing->weights[line]));
    return add_duals(&oracle->duals, weighing->problem->n, multipliers, proof);
}
