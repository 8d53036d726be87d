/* The linear program of a case: the rows and columns that it has needed so far.
 *
 * It asks how far the loads must exceed k. Two more columns, at a high cost, keep it feasible
 * whatever is missing, so that there are always duals to price with. */
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "bounds/lp.h"
#include "bounds/root_bound.h"
#include "program/verdict.h"

enum {
    MOST_PROGRAM_POINTS = 5000,
    NO_LIMIT = INT32_MAX
};

/* These steer the work only; no bound rests on them. */
#define WHOLE_TOLERANCE 1e-6
#define LEAST_SURPLUS 1e-4

enum {
    COLUMN_EXCESS,  /* of the loads over their limits */
    COLUMN_MISSING, /* the share of a structure that the equations lack */
    COLUMN_BREACH,  /* of the other inequalities */
    FIRST_COLUMN    /* edges, or triangles */
};

typedef enum {
    ROW_EQUATION, /* on degrees or the total; a tree's degree has only the lower limit */
    ROW_SIDES,    /* an edge has as much on its left as on its right; a hull edge has 1 */
    ROW_LOAD,     /* at most k plus the excess */
    ROW_CUT,
    ROW_BRANCH,
    ROW_PROBE /* a trial branch, with no limits between trials */
} RowKind;

/* What decides how long a row or column stays. */
typedef struct {
    uint64_t serial; /* rises along the rows, and along the columns */
    int32_t idle;    /* solves since it last mattered */
    int32_t pins;    /* kept bases that need it */
} Tenure;

typedef struct {
    RowKind kind;
    Form *form;
    int32_t edge;         /* ROW_SIDES has this, and no form */
    int64_t lower, upper; /* -NO_LIMIT and NO_LIMIT if absent */
    bool implied;         /* see Weight */
    Tenure tenure;
} Row;

typedef struct {
    int32_t item; /* an edge or a triangle of the case */
    Tenure tenure;
} Column;

/* The costs of the first columns, and the range of the excess. */
typedef struct {
    double excess, penalty;
    double lowest_excess, highest_excess;
    double length; /* of an edge in unit coordinates; it has no part in any proof */
} Objective;

typedef struct {
    Arena arena;
    const Problem *problem;
    Budget *budget;
    minstab_relaxation relaxation;
    int64_t k;
    Forms forms;
    Case allowed;
    Lp *lp;
    ARRAY(Row) rows;
    ARRAY(Column) columns; /* from FIRST_COLUMN on */
    uint64_t serials;

    Objective objective;
    /* Weights on lines, whose loads the objective adds up. Unlike length they are multipliers of
     * a proof, so they break ties at no loss. */
    WeightArray base;
    Arena base_arena;
    Prices base_prices;

    /* Of the last solve. */
    bool solved; /* false after numerical trouble */
    Duals duals;
    Fraction support;
    double excess, breach, objective_value;
    double surplus; /* the objective less the base's limits: above 0, the duals may refute k */
} Program;

/* Close it even after a failure. */
minstab_status program_open(Program *program, const Problem *problem, minstab_relaxation relaxation,
                            int64_t k, Budget *budget);
void program_close(Program *program);

/* What the weights of all lines add up to. It makes an edge cost about k. */
static inline double program_unit(const Program *program) {
    return program->problem->n;
}

static inline bool program_is_feasible(const Program *program) {
    return program->solved && program->breach < WHOLE_TOLERANCE;
}

/* Beyond the value of any form. Every row and column stays within it: see lp.h. */
static inline double program_far(const Program *program) {
    return 8.0 * program->problem->n + 8;
}

/* ---- rows.c ---- */

void program_limit_row(Program *program, int32_t index, int64_t lower, int64_t upper);
/* The most that a line's form may be in a structure of value k. */
int64_t program_line_limit(const Program *program, const Form *line, int64_t k);
void program_set_k(Program *program, int64_t k);
/* Takes over the caller's use of the form. A load or cut that has its row gets no second one. */
minstab_status program_add_row(Program *program, Row row);
minstab_status program_add_line(Program *program, Line line);
/* Forces an edge of the case, by a branch row. A triangulation needs none: it has the edge as soon
 * as the edges that cross it are dropped. */
minstab_status program_force(Program *program, int32_t edge);
/* Takes the limits off the latest branch row that still has them. */
void program_end_branch(Program *program);
/* Deletes the rows that have not been tight for more than `most_idle` solves, and all probes. */
minstab_status program_purge_rows(Program *program, int32_t most_idle);

/* ---- columns.c ---- */

/* What a column adds to a form. An inner edge counts half for each triangle beside it. */
double program_coefficient(const Program *program, const Form *form, int32_t item);
/* Skips the edges or triangles that have a column, or are ruled out. */
minstab_status program_add_columns(Program *program, const IntArray *items);
/* Brings the columns' bounds in line with the case. */
void program_follow_case(Program *program);
void program_set_objective(Program *program, Objective objective);
/* Takes a use of each form, and sets the limits. It counts from the next objective on. */
minstab_status program_set_base(Program *program, const WeightArray *base);
minstab_status program_purge_columns(Program *program, int32_t most_idle);

/* ---- seed.c, pricing.c, cutting.c, optimise.c ---- */

/* The first rows and columns, from a structure and from advice, which may be empty. */
minstab_status program_seed(Program *program, const Edge *structure, const RootAdvice *advice);
/* Adds columns of negative reduced cost. */
minstab_status program_price(Program *program);
/* Each adds rows that the last solution violates. */
minstab_status program_separate_lines(Program *program);
minstab_status program_separate_sets(Program *program);

typedef enum {
    GOAL_OPTIMUM, /* over all rows and columns */
    GOAL_REFUTE,  /* or until the surplus is positive */
    GOAL_BRANCH   /* or until cuts make little headway */
} Goal;

/* `primal` if the objective has changed since the last solve, rather than the limits. */
minstab_status program_optimise(Program *program, Goal goal, bool primal);

#endif
