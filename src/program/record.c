#include "program/record.h"

minstab_status record_line(Proof *proof, Form *line) {
    if (line->proof_index >= 0)
        return MINSTAB_OK;
    line->proof_index = (int32_t)proof->lines.count;
    return PUSH(&proof->arena, proof->lines, line->line);
}

static minstab_status record_set(Proof *proof, Form *cut, int32_t n) {
    if (cut->proof_index >= 0)
        return MINSTAB_OK;
    ProofSet set = {0};
    for (int32_t point = 0; point < n; point++)
        if (cut->sides[point])
            TRY(PUSH(&proof->arena, set.points, point));
    cut->proof_index = (int32_t)proof->sets.count;
    return PUSH(&proof->arena, proof->sets, set);
}

/* A form with several rows gets their sum, which proves at least as much. */
static minstab_status add_term(Arena *arena, TermArray *terms, int32_t index, int64_t weight) {
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i].index == index) {
            terms->items[i].weight += weight;
            return MINSTAB_OK;
        }
    return PUSH(arena, *terms, (Term){index, weight});
}

static minstab_status record_weight(Proof *proof, Multipliers *multipliers, Form *form,
                                    int64_t weight, int32_t n) {
    switch (form->kind) {
    case FORM_LINE:
        TRY(record_line(proof, form));
        return add_term(&proof->arena, &multipliers->lines, form->proof_index, weight);
    case FORM_DEGREE:
        return add_term(&proof->arena, &multipliers->points, form->edge.a, -weight);
    case FORM_CUT:
        TRY(record_set(proof, form, n));
        return add_term(&proof->arena, &multipliers->sets, form->proof_index, -weight);
    default:
        return MINSTAB_ERROR_INTERNAL; /* every other row is implied */
    }
}

static minstab_status record_sides(Arena *arena, SideTermArray *terms, const Verdict *verdict,
                                   const Case *allowed) {
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        int32_t edge = allowed->live_edges.items[i];
        Edge ends = allowed->edges.items[edge].ends;
        const int64_t *costs = verdict->side_costs + 2 * (size_t)edge;
        if (costs[0] != 0)
            TRY(PUSH(arena, *terms, (SideTerm){ends.a, ends.b, costs[0]}));
        if (costs[1] != 0)
            TRY(PUSH(arena, *terms, (SideTerm){ends.b, ends.a, costs[1]}));
    }
    return MINSTAB_OK;
}

minstab_status record_step(Proof *proof, const Verdict *verdict, const Case *allowed) {
    ProofStep step = {.kind = STEP_LEAF};
    const WeightArray *weights = &verdict->duals->weights;
    for (size_t i = 0; i < weights->count; i++) {
        int64_t weight = scaled_weight(weights->items[i].weight, verdict->prices.scale);
        if (weight != 0 && !weights->items[i].implied)
            TRY(record_weight(proof, &step.multipliers, weights->items[i].form, weight,
                              allowed->problem->n));
    }
    if (verdict->side_costs)
        TRY(record_sides(&proof->arena, &step.multipliers.sides, verdict, allowed));
    return PUSH(&proof->arena, proof->steps, step);
}

static minstab_status recall_set(const Proof *proof, int32_t index, Forms *forms, Arena *arena,
                                 Form **form) {
    IntArray open = {0}, points = {0};
    TRY(PUSH(arena, open, index));
    while (open.count > 0) {
        const ProofSet *set = &proof->sets.items[open.items[--open.count]];
        for (size_t i = 0; i < set->subsets.count; i++)
            TRY(PUSH(arena, open, set->subsets.items[i]));
        for (size_t i = 0; i < set->points.count; i++)
            TRY(PUSH(arena, points, set->points.items[i]));
    }
    TRY(form_of_set(forms, FORM_CUT, points.items, points.count, form));
    arena_release(arena, open.items);
    arena_release(arena, points.items);
    return MINSTAB_OK;
}

static minstab_status recall_matching(const Proof *proof, double unit, Forms *forms, Arena *arena,
                                      Duals *duals) {
    const Multipliers *multipliers = &proof->steps.items[0].multipliers;
    Form *form = NULL;
    for (size_t i = 0; i < multipliers->points.count; i++) {
        Term term = multipliers->points.items[i];
        TRY(form_of_edge(forms, FORM_DEGREE, (Edge){term.index, term.index}, &form));
        TRY(PUSH(arena, duals->weights, (Weight){form, -(double)term.weight / unit, 1, false}));
    }
    for (size_t i = 0; i < multipliers->sets.count; i++) {
        Term term = multipliers->sets.items[i];
        TRY(recall_set(proof, term.index, forms, arena, &form));
        TRY(PUSH(arena, duals->weights, (Weight){form, -(double)term.weight / unit, 1, false}));
    }
    return MINSTAB_OK;
}

static minstab_status recall_sides(const SideTermArray *sides, double unit, const Case *allowed,
                                   Arena *arena, Duals *duals) {
    Prices prices;
    TRY(prices_new(arena, &allowed->problem->plane, &duals->weights,
                   prices_scale(&duals->weights, 0), false, &prices));
    for (size_t i = 0; i < sides->count; i++) {
        SideTerm term = sides->items[i];
        int32_t index = case_find(allowed, (Edge){term.a, term.b});
        if (index < 0)
            continue;
        const CaseEdge *edge = &allowed->edges.items[index];
        double share = edge->on_hull ? 1 : edge->ends.a == term.a ? 0.5 : -0.5;
        duals->potentials[index] += share * (double)term.weight / unit;
    }
    for (size_t i = 0; i < allowed->problem->hull.count && sides->count > 0; i++)
        duals->potentials[i] -=
            (double)price_of(&prices, allowed->edges.items[i].ends) / prices.scale;
    return MINSTAB_OK;
}

minstab_status recall_step(const Proof *proof, Forms *forms, const Case *allowed, Arena *arena,
                           Duals *duals) {
    minstab_structure structure = allowed->problem->structure;
    *duals = (Duals){0};
    if (structure == MINSTAB_TRIANGULATION)
        duals->potentials = NEW(arena, double, allowed->edges.count);
    TRY(arena_status(arena));
    if (proof->steps.count == 0)
        return MINSTAB_OK;
    const Multipliers *multipliers = &proof->steps.items[0].multipliers;
    double unit = 0;
    for (size_t i = 0; i < multipliers->lines.count; i++)
        unit += (double)MAX(0, multipliers->lines.items[i].weight);
    if (unit == 0)
        return MINSTAB_OK;
    for (size_t i = 0; i < multipliers->lines.count; i++) {
        Term term = multipliers->lines.items[i];
        Form *form = NULL;
        if (term.weight <= 0)
            continue;
        TRY(form_of_line(forms, proof->lines.items[term.index], &form));
        TRY(PUSH(arena, duals->weights, (Weight){form, (double)term.weight / unit, 0, false}));
    }
    if (structure == MINSTAB_MATCHING)
        return recall_matching(proof, unit, forms, arena, duals);
    if (structure == MINSTAB_TRIANGULATION)
        return recall_sides(&multipliers->sides, unit, allowed, arena, duals);
    return MINSTAB_OK;
}
