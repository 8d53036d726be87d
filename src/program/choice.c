/* Strong branching over loads, degrees and edges. Past trials rank the candidates, and the first
 * few are tried by some dual simplex steps on each side. */
#include "program/choice.h"

#include <math.h>

#include "base/sort.h"

enum {
    MOST_TRIALS = 4,
    TRIAL_ITERATIONS = 30,
    LOAD_WINDOW = 2, /* only lines this close to their limit are candidates */
    LINES_PER_PIVOT = 2
};

static const double HOPE = 1.3;
static const double LEAST_FRACTION = 1e-4;
/* As a share of the gap. It keeps a product of gains telling when one side gains nothing. */
static const double LEAST_GAIN = 1e-3;

/* A form's merit in past trials, relative to the others at the same nodes. */
typedef struct Merit {
    double sum;
    int32_t trials;
} Merit;

typedef ARRAY(Split) SplitArray;

typedef struct {
    Program *program;
    const Basis *basis;
    Experience *experience;
    Arena arena;
    SplitArray splits;
} Chooser;

static double distance(const Split *split, int up) {
    double fraction = (split->value - (double)split->limit) / (double)split->step;
    return up ? 1 - fraction : fraction;
}

static minstab_status consider(Chooser *chooser, Form *form, double value) {
    Split split = {.form = form, .limit = (int64_t)floor(value), .step = 1, .value = value};
    if (form->parity != NO_PARITY) {
        split.limit = parity_limit(split.limit, form->parity);
        split.step = 2;
    }
    if (MIN(distance(&split, 0), distance(&split, 1)) >= LEAST_FRACTION)
        return PUSH(&chooser->arena, chooser->splits, split);
    form_release(&chooser->program->forms, form);
    return MINSTAB_OK;
}

static minstab_status consider_loads(Chooser *chooser) {
    Program *program = chooser->program;
    const Fraction *support = &program->support;
    bool matching = program->problem->structure == MINSTAB_MATCHING;
    HeavyQuery query = {.edges = support->edges.items,
                        .weights = support->weights.items,
                        .count = support->edges.count,
                        .above = (double)program->k - LOAD_WINDOW,
                        .parity_k = matching ? program->k : -1,
                        .per_pivot = LINES_PER_PIVOT};
    LoadedLineArray found = {0};
    TRY(family_heavy_lines(&program->problem->family, &query, program->budget, &chooser->arena,
                           &found));
    for (size_t i = 0; i < found.count; i++) {
        double room = (double)program->k - found.items[i].load;
        Form *form = NULL;
        if (room < LEAST_FRACTION || (!matching && fabs(room - round(room)) < LEAST_FRACTION))
            continue;
        TRY(form_of_line(&program->forms, found.items[i].line, &form));
        TRY(consider(chooser, form, (double)program_line_limit(program, form, program->k) - room));
    }
    return MINSTAB_OK;
}

static minstab_status consider_edges_and_degrees(Chooser *chooser) {
    Program *program = chooser->program;
    const Fraction *support = &program->support;
    double *degrees = NEW(&chooser->arena, double, program->problem->n);
    TRY(arena_status(&chooser->arena));
    Form *form = NULL;
    for (size_t i = 0; i < support->edges.count; i++) {
        Edge edge = support->edges.items[i];
        double weight = support->weights.items[i];
        degrees[edge.a] += weight;
        degrees[edge.b] += weight;
        if (weight > 1 - LEAST_FRACTION ||
            program->allowed.edges.items[case_find(&program->allowed, edge)].state != EDGE_FREE)
            continue;
        TRY(form_of_edge(&program->forms, FORM_EDGE, edge, &form));
        TRY(consider(chooser, form, weight));
    }
    if (program->problem->structure == MINSTAB_MATCHING)
        return MINSTAB_OK;
    for (int32_t point = 0; point < program->problem->n; point++) {
        TRY(form_of_edge(&program->forms, FORM_DEGREE, (Edge){point, point}, &form));
        TRY(consider(chooser, form, degrees[point]));
    }
    return MINSTAB_OK;
}

/* Greatest for a value halfway between the two sides. */
static double balance(const Split *split) {
    return sqrt(distance(split, 0) * distance(split, 1));
}

/* The first records, one for each kind of form, sum up all trials of that kind. */
static minstab_status learn(Experience *experience, const Form *form, double merit) {
    while (experience->records.count <= FORM_EDGE)
        TRY(PUSH(&experience->arena, experience->records, (Merit){1, 1}));
    int32_t index = map_get(&experience->record_of_key, form->key);
    if (index < 0) {
        index = (int32_t)experience->records.count;
        TRY(PUSH(&experience->arena, experience->records, (Merit){0, 0}));
        TRY(map_put(&experience->arena, &experience->record_of_key, form->key, index));
    }
    Merit *both[2] = {&experience->records.items[index], &experience->records.items[form->kind]};
    for (int i = 0; i < 2; i++) {
        both[i]->trials++;
        both[i]->sum += merit;
    }
    return MINSTAB_OK;
}

/* A form counts as one hopeful trial of its kind, plus its own. */
static double promise_of(const Experience *experience, const Split *split) {
    if (experience->records.count == 0)
        return balance(split);
    const Merit *kind = &experience->records.items[split->form->kind];
    Merit own = {HOPE * kind->sum / kind->trials, 1};
    int32_t index = map_get(&experience->record_of_key, split->form->key);
    if (index >= 0) {
        own.sum += experience->records.items[index].sum;
        own.trials += experience->records.items[index].trials;
    }
    return balance(split) * own.sum / own.trials;
}

static minstab_status try_side(Program *program, const Basis *basis, int32_t row,
                               const Split *split, int up, double *gain) {
    Lp *lp = program->lp;
    program_limit_row(program, row, up ? split->limit + split->step : -NO_LIMIT,
                      up ? NO_LIMIT : split->limit);
    LpOutcome outcome = LP_UNFINISHED;
    TRY(lp_solve(lp, false, TRIAL_ITERATIONS, program->budget, &outcome));
    double gap = MAX(-program->surplus, LEAST_SURPLUS);
    *gain = outcome == LP_INFEASIBLE
                ? 1
                : MIN(1, MAX(0, lp_objective(lp) - program->objective_value) / gap);
    program_limit_row(program, row, -NO_LIMIT, NO_LIMIT);
    basis_restore(program, basis);
    return MINSTAB_OK;
}

static minstab_status try_splits(Chooser *chooser, const Keyed *order, size_t count, Split *best) {
    Program *program = chooser->program;

    int32_t first_row = (int32_t)program->rows.count;
    for (size_t i = 0; i < count; i++) {
        Form *form = form_share(chooser->splits.items[order[i].item].form);
        TRY(program_add_row(
            program,
            (Row){.kind = ROW_PROBE, .form = form, .lower = -NO_LIMIT, .upper = NO_LIMIT}));
    }

    double *merits = NEW(&chooser->arena, double, count), total = 0;
    TRY(arena_status(&chooser->arena));
    size_t done = 0;
    for (; done < count && best->score < 1; done++) {
        const Split *split = &chooser->splits.items[order[done].item];
        double gain[2];
        for (int up = 0; up < 2; up++)
            TRY(try_side(program, chooser->basis, first_row + (int32_t)done, split, up, &gain[up]));
        double score = sqrt(MAX(gain[0], LEAST_GAIN) * MAX(gain[1], LEAST_GAIN));
        total += merits[done] = score / balance(split);
        if (score > best->score) {
            *best = *split;
            best->up_first = gain[1] <= gain[0];
            best->score = score;
        }
    }
    for (size_t i = 0; i < done; i++)
        TRY(learn(chooser->experience, chooser->splits.items[order[i].item].form,
                  merits[i] * (double)done / total));
    return MINSTAB_OK;
}

/* Only numerical trouble leaves a whole solution that is neither a structure nor refuted. */
static minstab_status split_any_edge(Program *program, Split *split) {
    const Case *allowed = &program->allowed;
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        const CaseEdge *edge = &allowed->edges.items[allowed->live_edges.items[i]];
        if (edge->state == EDGE_FREE) {
            *split = (Split){.step = 1, .up_first = true};
            return form_of_edge(&program->forms, FORM_EDGE, edge->ends, &split->form);
        }
    }
    return MINSTAB_OK;
}

static minstab_status choose(Chooser *chooser, Split *split) {
    Program *program = chooser->program;
    if (program_is_feasible(program)) {
        TRY(consider_loads(chooser));
        TRY(consider_edges_and_degrees(chooser));
    }
    const SplitArray *splits = &chooser->splits;
    if (splits->count == 0)
        return split_any_edge(program, split);
    Keyed *order = NEW(&chooser->arena, Keyed, splits->count);
    TRY(arena_status(&chooser->arena));
    for (size_t i = 0; i < splits->count; i++)
        order[i] =
            (Keyed){key_of_real(-promise_of(chooser->experience, &splits->items[i])), (int32_t)i};
    TRY(sort_keyed(order, splits->count));
    TRY(try_splits(chooser, order, MIN(splits->count, (size_t)MOST_TRIALS), split));
    form_share(split->form);
    for (size_t i = 0; i < splits->count; i++)
        form_release(&program->forms, splits->items[i].form);
    return MINSTAB_OK;
}

minstab_status choose_split(Program *program, const Basis *basis, Experience *experience,
                            Split *split) {
    *split = (Split){0};
    Chooser chooser = {.program = program, .basis = basis, .experience = experience};
    minstab_status status = choose(&chooser, split);
    arena_free(&chooser.arena);
    return status;
}
