/* Finds the rows that the program lacks: overloaded lines, and violated sets. */
#include <string.h>

#include "base/sort.h"
#include "lines/axis.h"
#include "program/program.h"
#include "program/separation.h"

enum {
    LINES_PER_PIVOT = 2,
    /* New rows of each kind in one round: so many, plus one for each so many points. */
    LEAST_NEW_ROWS = 30,
    POINTS_PER_NEW_ROW = 4,
    /* Axis lines this close to a heavier new one are nearly the same row, and wait. */
    NEARBY_PLACES = 4
};

static size_t row_quota(const Program *program) {
    return program->rows.count + LEAST_NEW_ROWS + (size_t)program->problem->n / POINTS_PER_NEW_ROW;
}

static bool claim_place(const Plane *plane, Line line, bool *taken) {
    bool *nearby = taken + 1 + axis_place_of_line(plane, line);
    if (nearby[NEARBY_PLACES])
        return false;
    memset(nearby, true, 2 * NEARBY_PLACES + 1);
    return true;
}

static minstab_status add_heavy_lines(Program *program, Arena *arena) {
    const Problem *problem = program->problem;
    bool parity =
        problem->structure == MINSTAB_MATCHING && program->relaxation == MINSTAB_RELAXATION_BEST;
    HeavyQuery query = {.edges = program->support.edges.items,
                        .weights = program->support.weights.items,
                        .count = program->support.edges.count,
                        .above = (double)program->k + program->excess + LEAST_VIOLATION,
                        .parity_k = parity ? program->k : -1,
                        .per_pivot = LINES_PER_PIVOT};
    LoadedLineArray found = {0};
    TRY(family_heavy_lines(&problem->family, &query, program->budget, arena, &found));
    Keyed *order = NULL;
    TRY(lines_by_load(arena, &found, &order));
    bool *taken = NEW(arena, bool, axis_place_count(&problem->plane) + 2 * NEARBY_PLACES + 2);
    TRY(arena_status(arena));
    size_t quota = row_quota(program);
    for (size_t i = 0; i < found.count && program->rows.count < quota; i++) {
        Line line = found.items[order[i].item].line;
        if (!problem->family.axis || claim_place(&problem->plane, line, taken))
            TRY(program_add_line(program, line));
    }
    return MINSTAB_OK;
}

minstab_status program_separate_lines(Program *program) {
    Arena arena = {0};
    minstab_status status = add_heavy_lines(program, &arena);
    arena_free(&arena);
    return status;
}

typedef struct {
    Program *program;
    size_t quota;
    int32_t *rest; /* room for all points */
    bool *inside;
} SetRows;

static size_t list_rest(SetRows *sets, const int32_t *points, size_t count) {
    int32_t n = sets->program->problem->n;
    memset(sets->inside, false, (size_t)n);
    for (size_t i = 0; i < count; i++)
        sets->inside[points[i]] = true;
    size_t rest = 0;
    for (int32_t point = 0; point < n; point++)
        if (!sets->inside[point])
            sets->rest[rest++] = point;
    return rest;
}

/* Each row is stated for the smaller side. In a tree, a set holds at most |S| - 1 edges exactly
 * when the rest R touches at least |R|. */
static minstab_status add_set(void *data, const int32_t *points, size_t count) {
    SetRows *sets = data;
    Program *program = sets->program;
    if (program->rows.count >= sets->quota)
        return MINSTAB_OK;
    bool tree = program->problem->structure == MINSTAB_TREE;
    bool subtour = tree && program->relaxation == MINSTAB_RELAXATION_BEST;
    bool large = 2 * count > (size_t)program->problem->n;
    if (large) {
        count = list_rest(sets, points, count);
        points = sets->rest;
    }
    Row row = {.kind = ROW_CUT, .lower = 1, .upper = NO_LIMIT, .implied = tree};
    FormKind kind = !subtour ? FORM_CUT : large ? FORM_TOUCH : FORM_INSIDE;
    if (kind == FORM_TOUCH)
        row.lower = (int64_t)count;
    if (kind == FORM_INSIDE) {
        row.lower = -NO_LIMIT;
        row.upper = (int64_t)count - 1;
    }
    if (kind == FORM_CUT && (count == 0 || (!tree && count % 2 == 0)))
        return MINSTAB_ERROR_INTERNAL; /* such a row would be false */
    TRY(form_of_set(&program->forms, kind, points, count, &row.form));
    return program_add_row(program, row);
}

static minstab_status add_violated_sets(Program *program, Arena *arena) {
    int32_t n = program->problem->n;
    SetRows sets = {program, row_quota(program), NEW(arena, int32_t, n), NEW(arena, bool, n)};
    TRY(arena_status(arena));
    Separation separation = {n, &program->support, program->budget, add_set, &sets};
    if (program->problem->structure == MINSTAB_MATCHING)
        return separate_odd_cuts(arena, &separation);
    if (program->relaxation == MINSTAB_RELAXATION_BEST)
        return separate_subtours(arena, &separation);
    return separate_cuts(arena, &separation);
}

minstab_status program_separate_sets(Program *program) {
    if (program->problem->structure == MINSTAB_TRIANGULATION ||
        program->relaxation == MINSTAB_RELAXATION_DEGREE)
        return MINSTAB_OK;
    Arena arena = {0};
    minstab_status status = add_violated_sets(program, &arena);
    arena_free(&arena);
    return status;
}
