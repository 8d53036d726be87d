/* Walks the tree of steps, depth first. */
#include <inttypes.h>

#include "certificate/faces.h"
#include "certificate/judge.h"
#include "certificate/root.h"

/* A step whose cases are being checked, and what to restore after each. */
typedef struct {
    const ProofStep *step;
    size_t entered;
    ColumnsMark mark;
    Limits limits;
} Frame;

typedef struct {
    Checker checker;
    Columns columns;
    Judge judge;
    ARRAY(Frame) path;
} Walk;

minstab_status set_root_limits(Checker *checker) {
    static const int64_t LEAST_DEGREES[] = {
        [MINSTAB_MATCHING] = 1, [MINSTAB_TREE] = 1, [MINSTAB_TRIANGULATION] = 3};
    const Problem *problem = checker->problem;
    checker->loads = NEW(&checker->arena, Limits, checker->proof->lines.count);
    checker->degrees = NEW(&checker->arena, Limits, problem->n);
    TRY(arena_status(&checker->arena));
    for (size_t line = 0; line < checker->proof->lines.count; line++)
        checker->loads[line] = (Limits){0, checker->proof->bound - 1};
    int64_t most = problem->structure == MINSTAB_MATCHING ? 1 : problem->n - 1;
    for (int32_t point = 0; point < problem->n; point++)
        checker->degrees[point] = (Limits){MIN(LEAST_DEGREES[problem->structure], most), most};
    for (size_t i = 0; i < problem->hull.count; i++)
        checker->degrees[problem->hull.items[i]].lower = 2;
    return MINSTAB_OK;
}

/* Only a proof that needs them has its columns listed. */
static minstab_status apply_first(Walk *walk, const ProofStep *step, const Costs *costs,
                                  Arena *scratch, bool *refuted) {
    if (step->kind == STEP_LEAF && step->multipliers.sides.count == 0)
        return judge_root(&walk->checker, costs, scratch, NULL, refuted);
    if (walk->checker.problem->structure == MINSTAB_TRIANGULATION)
        TRY(columns_add_triangles(&walk->columns));
    else
        TRY(judge_root(&walk->checker, costs, scratch, &walk->columns, refuted));
    if (*refuted)
        return MINSTAB_OK;
    TRY(judge_new(&walk->columns, &walk->judge));
    return judge_step(&walk->judge, costs, &step->multipliers.sides, refuted);
}

static minstab_status apply(Walk *walk, const ProofStep *step, Arena *scratch, bool *refuted) {
    const Checker *checker = &walk->checker;
    const Proof *proof = checker->proof;
    if (step->kind == STEP_ROW) {
        *refuted = row_forces(checker->problem, proof->lines.items[step->a]) >= proof->bound;
        return MINSTAB_OK;
    }
    Costs costs;
    TRY(costs_new(checker, &step->multipliers, scratch, &costs));
    if (step->kind == STEP_PERIMETERS)
        return judge_perimeters(checker, &step->multipliers, &costs, scratch, refuted);
    if (step == proof->steps.items)
        return apply_first(walk, step, &costs, scratch, refuted);
    return judge_step(&walk->judge, &costs, &step->multipliers.sides, refuted);
}

/* The limits that a step branches on, or NULL. */
static Limits *limits_of(const Checker *checker, const ProofStep *step) {
    if (step->kind == STEP_LOAD)
        return &checker->loads[step->a];
    return step->kind == STEP_DEGREE ? &checker->degrees[step->a] : NULL;
}

static minstab_status check_step(Walk *walk, int32_t number) {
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
                            ": the multipliers of step %d, a leaf, do not refute its case",
                            checker->proof->bound, number);
    const Limits *limits = limits_of(checker, step);
    Frame frame = {step, 0, columns_mark(&walk->columns), limits ? *limits : (Limits){0}};
    return PUSH(&checker->arena, walk->path, frame);
}

/* Takes back what was done below the last step of the path, and goes on to its next case. */
static minstab_status advance(Walk *walk) {
    Frame *frame = &walk->path.items[walk->path.count - 1];
    const ProofStep *step = frame->step;
    Limits *limits = limits_of(&walk->checker, step);
    columns_restore(&walk->columns, frame->mark);
    if (limits)
        *limits = frame->limits;
    if (frame->entered == child_count(step)) {
        walk->path.count--;
        return MINSTAB_OK;
    }
    bool second = frame->entered++ == 1, empty = false;
    if (limits && second)
        limits->lower = MAX(limits->lower, step->limit + 1);
    else if (limits)
        limits->upper = MIN(limits->upper, step->limit);
    else if (step->kind == STEP_EDGE)
        TRY(columns_decide(&walk->columns, (Edge){step->a, step->b}, second, &empty));
    return empty ? MINSTAB_OK : check_step(walk, step->children[second]);
}

static minstab_status walk_steps(Walk *walk) {
    TRY(set_root_limits(&walk->checker));
    TRY(check_step(walk, 0));
    while (walk->path.count > 0)
        TRY(advance(walk));
    return MINSTAB_OK;
}

minstab_status check_proof(const Text *file, const Problem *problem, const Proof *proof,
                           Budget *budget) {
    if (proof->bound == 0)
        return MINSTAB_OK;
    Walk walk = {.checker = {.file = file, .budget = budget, .problem = problem, .proof = proof}};
    walk.columns.checker = &walk.checker;
    minstab_status status = walk_steps(&walk);
    arena_free(&walk.checker.arena);
    return status;
}
