/* Picks the wanted columns by their names or numbers. */
#ifndef IO_TABLE_COLUMNS_H
#define IO_TABLE_COLUMNS_H

#include "base/limits.h"
#include "io/table/rows.h"

enum {
    MAX_WANTED = 2 * MAX_DIMENSION, /* the ends of a segment */
    MAX_NAMED = 4,
    WANTED_TEXT_SIZE = 48,
    MAX_NAMINGS = 4
};

/* What each row must supply. */
typedef struct {
    const char *what;   /* such as "x and y" */
    const char *advice; /* how to settle which columns those are */
    size_t count;
    /* Sets of customary names, best first. Each column has its names with blanks between. */
    const char *namings[MAX_NAMINGS][MAX_NAMED];
    const char *chosen; /* the user's names or numbers, with commas between, or NULL */
    char mark;          /* the user's decimal mark, or 0 */
    bool are_points;    /* so a cell may hold both columns, and an id is neither */
    bool may_be_mesh;   /* so rows of faces may follow */
    CellKind kind;
} Wanted;

/* The coordinates, with the context's dimension, columns and decimal mark. */
Wanted wanted_coordinates(const minstab_context *context);

/* The labels at the two ends of a graph's edge, with the context's columns. */
Wanted wanted_ends(const minstab_context *context);
/* The members of a range: in the context's columns, or else in all, and the count is 0. */
Wanted wanted_members(const minstab_context *context);

typedef enum {
    NAMES_ABSENT,
    NAMES_REPEATED, /* more than one column fits */
    NAMES_LIKELY,   /* as in "pos_x", or x and y beside lon and lat: the user should be told */
    NAMES_CERTAIN
} NamesFound;

/* Columns count from 0. */
NamesFound columns_by_name(const Wanted *wanted, const Span *names, size_t count, size_t *columns);
/* Whether a column of this name tells the rows apart, as "id" does. */
bool names_identifier(Span name);
/* Whether it holds a coordinate or a geometry. */
bool names_position(Span name);
/* Whether the user chose every column by its number. */
bool columns_by_number(const Wanted *wanted, size_t *columns);
bool columns_are_distinct(const Wanted *wanted, const size_t *columns);
/* For chosen names that no header has. */
minstab_status refuse_chosen_columns(const Text *first_row, const Wanted *wanted);

#endif
