/* Triangulations under crossing: a K by K grid with holes, and the target 2K - 1. A hole is spanned
 * by a level edge (it is "on") or by an upright one. A marked line has one more point, halfway
 * along its first edge. A marked row needs one of its holes on. The hole of a marked column cannot
 * be on together with the hole of a column next to it. */
#include "instances/constructions.h"

enum {
    FIRST_LINE = 2, /* that may hold a hole: the marks lie before it */
    ROW_PITCH = 2,  /* a whole line lies between two rows of holes */
    SCALE = 2       /* so that the marks have integer coordinates */
};

/* Each column has one hole at most. */
typedef struct {
    int32_t row; /* its y; 0: no hole */
    bool on, marked;
    minstab_role role;
} Column;

typedef struct {
    Sketch *sketch;
    Column *columns;
    int32_t next_column, next_row;
    int32_t free_row; /* an unmarked row for holes that only fill a place; 0: none */
    int32_t size;
    int32_t *points;   /* by y, then x; NO_POINT at a hole */
    int32_t *marks[2]; /* of each column, and of each row; NO_POINT if it has none */
} Grid;

static int32_t new_row(Grid *grid) {
    grid->next_row += ROW_PITCH;
    return grid->next_row - ROW_PITCH;
}

static Column occurrence_hole(const Literal *literal, int32_t i) {
    int32_t row = FIRST_LINE + ROW_PITCH * literal->occurrences[i].clause;
    return (Column){.row = row, .on = literal->truth, .role = MINSTAB_ROLE_LITERAL};
}

/* If a side is on, the middle is not. */
static void add_conflict(Grid *grid, Column left, Column middle, Column right) {
    middle.marked = true;
    grid->columns[grid->next_column++] = left;
    grid->columns[grid->next_column++] = middle;
    grid->columns[grid->next_column++] = right;
}

/* Returns a hole, not yet placed, that is on if one of the literal's first `count` occurrences is.
 * Each step shares a new row between a conflict's middle and the next such hole. */
static Column merge_occurrences(Grid *grid, const Literal *literal, int32_t count) {
    Column merged = occurrence_hole(literal, 0);
    for (int32_t i = 1; i < count; i++) {
        Column link = {.row = new_row(grid), .on = !literal->truth, .role = MINSTAB_ROLE_VARIABLE};
        add_conflict(grid, merged, link, occurrence_hole(literal, i));
        merged = link;
        merged.on = literal->truth;
    }
    return merged;
}

/* `often` has at least as many occurrences as `seldom`. */
static void add_variable(Grid *grid, const Literal *often, const Literal *seldom) {
    if (seldom->count == 0) {
        for (int32_t i = 0; i < often->count; i++)
            grid->columns[grid->next_column++] = occurrence_hole(often, i);
    } else if (often->count == 1) {
        grid->free_row = grid->free_row ? grid->free_row : new_row(grid);
        Column idle = {.row = grid->free_row, .role = MINSTAB_ROLE_VARIABLE};
        add_conflict(grid, occurrence_hole(often, 0), occurrence_hole(seldom, 0), idle);
    } else {
        Column left = merge_occurrences(grid, often, often->count - 1);
        Column middle = merge_occurrences(grid, seldom, seldom->count);
        add_conflict(grid, left, middle, occurrence_hole(often, often->count - 1));
    }
    grid->next_column++; /* two holes of one clause must not be neighbours */
}

static minstab_status place_holes(const Plan *plan, Grid *grid) {
    /* An occurrence takes three columns at most, and each variable one more. */
    int32_t most = FIRST_LINE + plan->variables + 3 * MAX_CLAUSE_LENGTH * plan->clauses;
    grid->columns = NEW(grid->sketch->arena, Column, most);
    TRY(arena_status(grid->sketch->arena));
    grid->next_column = FIRST_LINE;
    grid->next_row = FIRST_LINE + ROW_PITCH * plan->clauses;
    for (int32_t i = 0; i < 2 * plan->variables; i += 2) {
        bool swap = plan->literals[i].count < plan->literals[i + 1].count;
        add_variable(grid, &plan->literals[i + swap], &plan->literals[i + !swap]);
    }
    grid->size = MAX(grid->next_column, grid->next_row);
    return MINSTAB_OK;
}

static bool is_hole(const Grid *grid, int32_t x, int32_t y) {
    return x >= 0 && y > 0 && grid->columns[MIN(x, grid->next_column - 1)].row == y;
}

static int32_t point_at(const Grid *grid, int32_t x, int32_t y) {
    return grid->points[y * grid->size + x];
}

/* The four neighbours of a hole show its role. */
static minstab_role role_at(const Grid *grid, int32_t x, int32_t y) {
    for (int32_t step = -1; step <= 1; step += 2) {
        if (is_hole(grid, x + step, y))
            return grid->columns[x + step].role;
        if (is_hole(grid, x, y + step))
            return grid->columns[x].role;
    }
    return MINSTAB_ROLE_FILLER;
}

static int32_t draw_mark(const Grid *grid, bool marked, int32_t x, int32_t y) {
    return marked ? sketch_point(grid->sketch, x, y, MINSTAB_ROLE_REDUCER) : NO_POINT;
}

static void draw_points(Grid *grid) {
    for (int32_t y = 0; y < grid->size; y++)
        for (int32_t x = 0; x < grid->size; x++)
            grid->points[y * grid->size + x] =
                is_hole(grid, x, y)
                    ? NO_POINT
                    : sketch_point(grid->sketch, SCALE * x, SCALE * y, role_at(grid, x, y));
    for (int32_t i = 0; i < grid->size; i++) {
        bool holds_holes = i >= FIRST_LINE && i < grid->next_row && i % ROW_PITCH == 0;
        grid->marks[0][i] =
            draw_mark(grid, i < grid->next_column && grid->columns[i].marked, SCALE * i, 1);
        grid->marks[1][i] = draw_mark(grid, holds_holes && i != grid->free_row, 1, SCALE * i);
    }
}

/* Triangulates a convex polygon from its first corner. Each triangle draws the edges that it has
 * to its left when they run to a higher number, which leaves out some of the frame. */
static void draw_fan(Sketch *sketch, const int32_t *corners, int count) {
    for (int i = 2; i < count; i++) {
        int32_t ends[] = {corners[0], corners[i - 1], corners[i], corners[0]};
        sketch_triangle(sketch, (Triangle){ends[0], ends[1], ends[2]});
        for (int side = 0; side < 3; side++)
            if (ends[side] < ends[side + 1])
                sketch_edge(sketch, ends[side], ends[side + 1]);
    }
}

/* A cell has at most one hole at a corner or mark on a side. The fan starts at the mark. */
static void draw_cell(const Grid *grid, int32_t x, int32_t y) {
    enum {
        PLACES = 8
    };
    int32_t ring[PLACES] = {point_at(grid, x, y),         x == 0 ? grid->marks[1][y] : NO_POINT,
                            point_at(grid, x + 1, y),     y == 0 ? grid->marks[0][x + 1] : NO_POINT,
                            point_at(grid, x + 1, y + 1), x == 0 ? grid->marks[1][y + 1] : NO_POINT,
                            point_at(grid, x, y + 1),     y == 0 ? grid->marks[0][x] : NO_POINT};
    int first = 0, count = 0;
    for (int i = 1; i < PLACES; i += 2)
        if (ring[i] != NO_POINT)
            first = i;
    int32_t corners[PLACES];
    for (int i = 0; i < PLACES; i++)
        if (ring[(first + i) % PLACES] != NO_POINT)
            corners[count++] = ring[(first + i) % PLACES];
    draw_fan(grid->sketch, corners, count);
}

static void draw_hole(const Grid *grid, int32_t x) {
    int32_t y = grid->columns[x].row;
    int32_t tips[] = {point_at(grid, x, y - 1), point_at(grid, x + 1, y), point_at(grid, x, y + 1),
                      point_at(grid, x - 1, y), point_at(grid, x, y - 1)};
    draw_fan(grid->sketch, tips + grid->columns[x].on, 4);
}

static void draw_triangles(const Grid *grid) {
    int32_t last = grid->size - 1;
    for (int32_t y = 0; y < last; y++)
        for (int32_t x = 0; x < last; x++)
            draw_cell(grid, x, y);
    for (int32_t x = 0; x < grid->next_column; x++)
        if (grid->columns[x].row)
            draw_hole(grid, x);
    for (int32_t i = 0; i < last; i++) {
        sketch_edge(grid->sketch, point_at(grid, i, last), point_at(grid, i + 1, last));
        sketch_edge(grid->sketch, point_at(grid, 0, i), point_at(grid, 0, i + 1));
    }
}

minstab_status construct_triangulation(const Plan *plan, Sketch *sketch) {
    Grid grid = {.sketch = sketch};
    TRY(place_holes(plan, &grid));
    TRY(sketch_expect(sketch, (int64_t)grid.size * (grid.size - 1)));
    sketch->target = 2 * grid.size - 1;
    grid.points = NEW(sketch->arena, int32_t, grid.size * grid.size);
    grid.marks[0] = NEW(sketch->arena, int32_t, grid.size);
    grid.marks[1] = NEW(sketch->arena, int32_t, grid.size);
    TRY(arena_status(sketch->arena));
    draw_points(&grid);
    draw_triangles(&grid);
    return sketch->status;
}
