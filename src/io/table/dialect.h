/* Finds the separator and the width of a table from its first rows. */
#ifndef IO_TABLE_DIALECT_H
#define IO_TABLE_DIALECT_H

#include "io/table/profile.h"
#include "io/table/rows.h"

enum {
    SAMPLED_ROWS = 200
};

/* A regular row has the commonest width among the rows with enough values. */
typedef struct {
    char separator;
    size_t width;          /* 0: no row has enough values */
    size_t first_line;     /* of the first regular row */
    size_t extent;         /* the columns up to the last that holds a value */
    size_t leading_values; /* of the first regular row, before any other cell */
    Profile *profiles;     /* of each column, from the regular rows */
} Dialect;

/* Rows need `needed` values. Takes a line "sep=;" off the text. `row` is scratch space, and is
 * left set to the separator. Unless its cells are numbers, only the separator is found. */
minstab_status dialect_find(Arena *arena, Text *text, size_t needed, Row *row, Dialect *dialect);

/* Such as "comma". */
const char *separator_name(char separator);

#endif
