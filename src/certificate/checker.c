/* Walks the tree of steps, depth first. */
#include "certificate/checker.h"

#include <inttypes.h>

#include "certificate/faces.h"
#include "certificate/root.h"
#include "certificate/step_bound.h"

/* A step whose subproblems are being checked, and what to restore after each. */
typedef struct {
    const ProofStep *step;
    size_t entered;
    ColumnsMark mark;
    ProofLimits limits;
} OpenStep;

typedef struct {
    Checker checker;
    ProofColumns columns;
    StepBound bound;
    ARRAY(OpenStep) path;
} ProofWalk;

/* Only a proof that needs them has its columns listed. */
static minstab_status apply_first(ProofWalk *walk, const ProofStep *step, const StepCosts *costs,
                                  Arena *scratch, bool *refuted) {
    if (step->kind == STEP_LEAF && step->multipliers.sides.count == 0)
        return check_root(&walk->checker, costs, scratch, NULL, refuted);
    if (structure_rules(walk->checker.problem->structure->id).faces)
        TRY(columns_add_triangles(&walk->columns));
    else
        TRY(check_root(&walk->checker, costs, scratch, &walk->columns, refuted));
    if (*refuted)
        return MINSTAB_OK;
    TRY(step_bound_new(&walk->columns, &walk->bound));
    return step_bound_apply(&walk->bound, costs, &step->multipliers.sides, refuted);
}

/* Rows depend only on the order across the line, so any order may pose as that of x. */
static minstab_status check_row(const Checker *checker, Line line, bool *refuted) {
    if (line.kind == LINE_LISTED)
        return reject_proof(checker, "a given line has no rows beside it");
    Problem problem = *checker->problem;
    Plane plane = *problem.plane;
    if (order_of_range(line) != NO_ORDER) {
        plane.rank[0] = (int32_t *)checker->family->orders.items[order_of_range(line)].rank;
        line.kind = LINE_VERTICAL;
        problem.plane = &plane;
    }
    *refuted = row_forces(&problem, line) >= checker->proof->bound;
    return MINSTAB_OK;
}

static minstab_status apply(ProofWalk *walk, const ProofStep *step, Arena *scratch, bool *refuted) {
    const Checker *checker = &walk->checker;
    const Proof *proof = checker->proof;
    if (step->kind == STEP_ROW)
        return check_row(checker, proof->lines.items[step->a], refuted);
    StepCosts costs;
    TRY(costs_new(checker, &step->multipliers, step == proof->steps.items, scratch, &costs));
    if (step->kind == STEP_PERIMETERS)
        return check_perimeters(checker, &step->multipliers, &costs, scratch, refuted);
    if (step == proof->steps.items)
        return apply_first(walk, step, &costs, scratch, refuted);
    return step_bound_apply(&walk->bound, &costs, &step->multipliers.sides, refuted);
}

/* The limits that a step branches on, or NULL. */
static ProofLimits *limits_of(const Checker *checker, const ProofStep *step) {
    if (step->kind == STEP_LOAD)
        return &checker->loads[step->a];
    return step->kind == STEP_DEGREE ? &checker->degrees[step->a] : NULL;
}

static minstab_status check_step(ProofWalk *walk, int32_t number) {
    Checker *checker = &walk->checker;
    const ProofStep *step = &checker->proof->steps.items[number];
    Arena scratch = {0};
    bool refuted = false;
    minstab_status status = apply(walk, step, &scratch, &refuted);
    arena_free(&scratch);
    if (status != MINSTAB_OK || refuted)
        return status;
    if (argues_from_faces(step))
        return reject_proof(checker, "the certificate does not prove the bound %" PRId64 ": %s",
                            checker->proof->bound,
                            step->kind == STEP_ROW ? "its row forces less"
                                                   : "its perimeters are too short");
    if (step->kind == STEP_LEAF)
        return reject_proof(checker,
                            "the certificate does not prove the bound %" PRId64
                            ": the multipliers of step %d, a leaf, do not refute its subproblem",
                            checker->proof->bound, number);
    const ProofLimits *limits = limits_of(checker, step);
    OpenStep open = {step, 0, columns_mark(&walk->columns), limits ? *limits : (ProofLimits){0}};
    return PUSH(&checker->arena, walk->path, open);
}

/* Takes back what was done below the last step of the path, and goes on to its next subproblem. */
static minstab_status advance(ProofWalk *walk) {
    OpenStep *open = &walk->path.items[walk->path.count - 1];
    const ProofStep *step = open->step;
    ProofLimits *limits = limits_of(&walk->checker, step);
    columns_restore(&walk->columns, open->mark);
    if (limits)
        *limits = open->limits;
    if (open->entered == child_count(step)) {
        walk->path.count--;
        return MINSTAB_OK;
    }
    bool second = open->entered++ == 1, empty = false;
    if (limits && second)
        limits->lower = MAX(limits->lower, step->limit + 1);
    else if (limits)
        limits->upper = MIN(limits->upper, step->limit);
    else if (step->kind == STEP_EDGE)
        TRY(columns_decide(&walk->columns, (Edge){step->a, step->b}, second, &empty));
    return empty ? MINSTAB_OK : check_step(walk, step->children[second]);
}

static minstab_status walk_steps(ProofWalk *walk) {
    TRY(set_root_limits(&walk->checker));
    TRY(check_step(walk, 0));
    while (walk->path.count > 0)
        TRY(advance(walk));
    return MINSTAB_OK;
}

minstab_status check_file_proof(const Text *file, const CheckedFamily *family, const Proof *proof,
                                Budget *budget) {
    if (proof->bound == 0)
        return MINSTAB_OK;
    ProofWalk walk = {.checker = {.file = file,
                                  .budget = budget,
                                  .problem = family->problem,
                                  .family = family,
                                  .proof = proof}};
    walk.columns.checker = &walk.checker;
    minstab_status status = walk_steps(&walk);
    arena_free(&walk.checker.arena);
    return status;
}

minstab_status check_proof(const Text *file, const Problem *problem, const Proof *proof,
                           Budget *budget) {
    Arena arena = {0};
    CheckedFamily family;
    minstab_status status = checked_family_new(&arena, problem, &family);
    family.orders.items = problem->family.orders.items;
    family.orders.count = (size_t)problem->family.orders.count;
    if (status == MINSTAB_OK)
        status = check_file_proof(file, &family, proof, budget);
    arena_free(&arena);
    return status;
}
