#include "program/branch.h"

#include <math.h>

#include "base/random.h"
#include "lines/axis.h"
#include "program/choice.h"
#include "program/record.h"
#include "program/root.h"
#include "structures/validate.h"

enum {
    /* The root lists its edges if at most so many are left. */
    LISTED_EDGES_PER_POINT = 100,
    SAMPLED_LINES = 128,
    MOST_IDLE_ROW = 4,
    MOST_IDLE_COLUMN = 30,
    NODES_PER_GUIDE = 64,
    /* With more edges in a structure, even the root takes minutes. */
    FAR_EDGES = 1200
};

/* What the random lines weigh together, beside an excess of 1. */
static const double SAMPLE_SHARE = 0.002;
/* The end is far while so little is explored, and branches close so little of the gap. */
static const double FAR_SHARE = 1e-3, FAR_SCORE = 0.01;
static const double PENALTY = 30, PENALTY_GROWTH = 30, MOST_PENALTY = 1e6;

/* A node whose children are being searched. */
typedef struct {
    Split split;
    Basis basis;
    size_t mark; /* the case's trail before a child */
    int32_t step;
    int children_begun;
    bool has_row;
} Node;

typedef struct {
    Arena arena;
    Board *board;
    Program program;
    Experience experience;
    Proof proof;
    ARRAY(Node) path;
    Objective objective;
    Edge *edges;
    uint64_t nodes;
    double explored; /* the share of the tree, if each branch halves it */
} Tree;

typedef enum {
    FATE_REFUTED,
    FATE_FOUND,
    FATE_OPEN
} Fate;

static Line random_line(const Problem *problem, Random *random, int index) {
    int32_t a = random_below(random, problem->n), b = random_below(random, problem->n);
    if (problem->family.axis || compare_points(&problem->plane, a, b) == 0)
        return axis_line(index % 2, a, problem->family.crossing && index / 2 % 2);
    return (Line){a, b, a, LINE_THROUGH, 0, (int8_t)problem->family.crossing};
}

/* A little weight on random lines makes short edges win ties, as length does at the root. */
static minstab_status set_node_objective(Tree *tree) {
    Program *program = &tree->program;
    double unit = program_unit(program);
    WeightArray base = {0};
    Random random = random_seeded(0);
    int count = MIN(SAMPLED_LINES, 4 * program->problem->n);
    for (int i = 0; i < count; i++) {
        Weight weight = {.weight = SAMPLE_SHARE * unit * (0.5 + random_unit(&random)) / count};
        TRY(form_of_line(&program->forms, random_line(program->problem, &random, i), &weight.form));
        TRY(PUSH(&tree->arena, base, weight));
    }
    tree->objective = root_objective(program);
    tree->objective.penalty = PENALTY * unit;
    tree->objective.length = 0;
    return program_set_base(program, &base);
}

static minstab_status offer_if_whole(Tree *tree, Fate *fate) {
    const Program *program = &tree->program;
    const Problem *problem = program->problem;
    size_t count = 0;
    for (size_t i = 0; i < program->support.edges.count && count < (size_t)problem->edge_count; i++)
        if (program->support.weights.items[i] > 0.5)
            tree->edges[count++] = program->support.edges.items[i];
    if (count < (size_t)problem->edge_count)
        return MINSTAB_OK;
    char fault[FAULT_SIZE];
    minstab_status status = validate_structure(problem, tree->edges, count, false, fault);
    if (status != MINSTAB_OK)
        return status == MINSTAB_ERROR_REJECTED ? MINSTAB_OK : status;
    Count counted;
    TRY(family_count(&problem->family, tree->edges, count, program->budget, &counted));
    board_offer(tree->board, tree->edges, counted.value);
    if (counted.value <= program->k)
        *fate = FATE_FOUND;
    return MINSTAB_OK;
}

static minstab_status narrow_root(Tree *tree, const Verdict *verdict) {
    Program *program = &tree->program;
    Case *allowed = &program->allowed;
    bool was_listed = allowed->listed;
    size_t most = LISTED_EDGES_PER_POINT * (size_t)program->problem->n;
    if (!was_listed)
        TRY(verdict_list(verdict, allowed, most, program->budget));
    TRY(verdict_narrow(verdict, allowed, program->budget));
    if (!was_listed)
        TRY(case_drop_hidden(allowed, program->budget));
    case_commit(allowed);
    return MINSTAB_OK;
}

static bool breaks_limits(const Program *program) {
    return program->breach > WHOLE_TOLERANCE || program->excess > WHOLE_TOLERANCE;
}

/* Makes the last duals a step of the proof, if they refute the case or `must` is set. */
static minstab_status apply_duals(Tree *tree, bool must, Fate *fate) {
    Program *program = &tree->program;
    Verdict verdict;
    minstab_status status =
        verdict_new(&verdict, &program->allowed, &program->duals, program->budget);
    *fate = status == MINSTAB_OK && verdict_refutes(&verdict) ? FATE_REFUTED : FATE_OPEN;
    if (status == MINSTAB_OK && tree->board->certify && (must || *fate == FATE_REFUTED))
        status = record_step(&tree->proof, &verdict, &program->allowed);
    if (status == MINSTAB_OK && must && *fate == FATE_OPEN)
        status = tree->nodes == 0 ? narrow_root(tree, &verdict)
                                  : verdict_narrow(&verdict, &program->allowed, program->budget);
    verdict_free(&verdict);
    return status;
}

/* If the solution buys its way past a limit, and the duals still do not refute, the price rises. */
static minstab_status solve_node(Tree *tree, Fate *fate) {
    Program *program = &tree->program;
    Objective objective = tree->objective;
    program_follow_case(program);
    for (bool again = false;; again = true) {
        if (tree->nodes == 1 || objective.penalty != program->objective.penalty)
            program_set_objective(program, objective);
        TRY(program_optimise(program, GOAL_BRANCH, again || tree->nodes == 1));
        bool last =
            !breaks_limits(program) || objective.penalty >= MOST_PENALTY * program_unit(program);
        TRY(apply_duals(tree, last, fate));
        if (*fate == FATE_REFUTED)
            return MINSTAB_OK;
        if (last)
            return offer_if_whole(tree, fate);
        objective.excess *= PENALTY_GROWTH;
        objective.penalty *= PENALTY_GROWTH;
    }
}

static minstab_status record_split(Proof *proof, const Split *split) {
    ProofStep *step = &proof->steps.items[proof->steps.count - 1];
    Form *form = split->form;
    step->kind = form->kind == FORM_EDGE ? STEP_EDGE : STEP_DEGREE;
    step->a = form->edge.a;
    step->b = form->edge.b;
    step->limit = split->limit + form->constant;
    if (form->kind != FORM_LINE)
        return MINSTAB_OK;
    TRY(record_line(proof, form));
    step->kind = STEP_LOAD;
    step->a = form->proof_index;
    return MINSTAB_OK;
}

static minstab_status open_node(Tree *tree) {
    Program *program = &tree->program;
    if (tree->nodes % NODES_PER_GUIDE == 1)
        TRY(board_set_guide(tree->board, &program->support));
    Node node = {.mark = program->allowed.trail.count,
                 .step = (int32_t)tree->proof.steps.count - 1};
    TRY(program_purge_columns(program, MOST_IDLE_COLUMN));
    TRY(program_purge_rows(program, MOST_IDLE_ROW));
    TRY(basis_keep(program, &node.basis));
    TRY(choose_split(program, &node.basis, &tree->experience, &node.split));
    if (!node.split.form)
        return MINSTAB_ERROR_LIMIT;
    tree->board->proof_is_far = tree->explored < FAR_SHARE && node.split.score < FAR_SCORE;
    if (tree->board->certify)
        TRY(record_split(&tree->proof, &node.split));
    return PUSH(&tree->arena, tree->path, node);
}

static minstab_status enter_child(Tree *tree, Node *node) {
    Program *program = &tree->program;
    const Split *split = &node->split;
    bool up = split->up_first == (node->children_begun++ == 0);
    if (node->children_begun == 2) {
        basis_restore(program, &node->basis);
        basis_release(program, &node->basis);
    }
    if (tree->board->certify)
        tree->proof.steps.items[node->step].children[up] = (int32_t)tree->proof.steps.count;
    node->has_row = true;
    if (split->form->kind == FORM_EDGE) {
        int32_t edge = case_find(&program->allowed, split->form->edge);
        node->has_row = up && program->problem->structure != MINSTAB_TRIANGULATION;
        if (!up)
            return case_drop(&program->allowed, edge);
        TRY(case_drop_crossing(&program->allowed, edge, program->budget));
        return program_force(program, edge);
    }
    return program_add_row(program, (Row){.kind = ROW_BRANCH,
                                          .form = form_share(split->form),
                                          .lower = up ? split->limit + split->step : -NO_LIMIT,
                                          .upper = up ? NO_LIMIT : split->limit});
}

/* Leaves a refuted case, and the nodes that it completes. */
static void backtrack(Tree *tree) {
    tree->explored += ldexp(1, -(int)tree->path.count);
    while (tree->path.count > 0) {
        Node *node = &tree->path.items[tree->path.count - 1];
        case_undo(&tree->program.allowed, node->mark);
        if (node->has_row)
            program_end_branch(&tree->program);
        if (node->children_begun < 2)
            return;
        form_release(&tree->program.forms, node->split.form);
        tree->path.count--;
    }
}

static minstab_status search_tree(Tree *tree) {
    Fate fate = FATE_OPEN;
    TRY(apply_duals(tree, true, &fate));
    if (fate == FATE_OPEN && tree->board->certify) {
        tree->proof.steps.items[0].kind = STEP_NARROW;
        tree->proof.steps.items[0].children[0] = 1;
    }
    TRY(set_node_objective(tree));
    while (fate == FATE_OPEN || tree->path.count > 0) {
        if (tree->path.count > 0)
            TRY(enter_child(tree, &tree->path.items[tree->path.count - 1]));
        tree->nodes++;
        TRY(solve_node(tree, &fate));
        if (fate == FATE_FOUND)
            return MINSTAB_OK;
        if (fate == FATE_OPEN)
            TRY(open_node(tree));
        else
            backtrack(tree);
    }
    tree->proof.bound = tree->program.k + 1;
    board_prove(tree->board, &tree->proof);
    return MINSTAB_OK;
}

/* Raises the bound by at least one, or finds a structure that settles the board. */
static minstab_status decide(Tree *tree, const RootAdvice *advice, Budget *budget) {
    Board *board = tree->board;
    Program *program = &tree->program;
    int64_t k = MAX(board_bound(board), board->at_most);
    TRY(program_open(program, board->problem, MINSTAB_RELAXATION_BEST, k, budget));
    tree->edges = NEW(&tree->arena, Edge, board->problem->edge_count);
    TRY(arena_status(&tree->arena));
    board_best(board, tree->edges);
    TRY(program_seed(program, tree->edges, advice));
    TRY(root_solve(program, board, GOAL_BRANCH));
    if (board_settled(board))
        return MINSTAB_OK;
    TRY(board_set_guide(board, &program->support));
    return search_tree(tree);
}

minstab_status branch_and_cut(Board *board, const RootAdvice *advice, Budget *budget) {
    minstab_status status = MINSTAB_OK;
    while (status == MINSTAB_OK && !board_settled(board)) {
        Tree tree = {.board = board};
        board->proof_is_far = board->problem->edge_count > FAR_EDGES;
        status = decide(&tree, advice, budget);
        program_close(&tree.program);
        arena_free(&tree.experience.arena);
        proof_free(&tree.proof);
        arena_free(&tree.arena);
    }
    board->proof_is_far = false;
    return status;
}
