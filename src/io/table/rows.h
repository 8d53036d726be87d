/* Splits delimited text into rows and cells. */
#ifndef IO_TABLE_ROWS_H
#define IO_TABLE_ROWS_H

#include "io/text.h"

enum {
    MAX_COLUMNS = 20000,
    /* Two separators that do not stand for themselves. */
    BY_BLANKS = ' ', /* any run of spaces and tabs */
    BY_PHRASES = 'p' /* likewise, but a comma may come first, and a label may have several words */
};

typedef enum {
    CELLS_NUMBERS, /* in a few columns, beside any others */
    CELLS_LABELS,  /* any text, such as the ends of an edge */
    CELLS_MEMBERS  /* any count of whole numbers */
} CellKind;

typedef struct {
    char separator;
    CellKind kind;
    size_t further_cells; /* that it may have beyond MAX_COLUMNS */
    Span *cells;          /* trimmed and unquoted; has room for the most that the text can hold */
    size_t count;         /* row_limit + 1 means too many */
    Span line;            /* its first, trimmed */
    bool is_comment;      /* the cells are then those after the comment's sign */
    bool spans_lines;
} Row;

static inline size_t row_limit(const Row *row) {
    return MAX_COLUMNS + row->further_cells;
}

static inline bool row_splits_at_blanks(const Row *row) {
    return row->separator == BY_BLANKS || row->separator == BY_PHRASES;
}

/* The cell, or an empty one past the row's end. */
static inline Span row_cell(const Row *row, size_t column) {
    return column < row->count ? row->cells[column] : (Span){row->line.end, row->line.end};
}

/* The next row or comment with anything in its cells; false when there is none. */
bool row_next(Text *text, Row *row);
/* Likewise, but passes over comments. */
bool row_next_content(Text *text, Row *row);

/* How many cells are values; one that holds a point counts as two. */
size_t row_values(const Row *row);
size_t row_leading_values(const Row *row);
/* Whether it has no values, or is pandas' header for unnamed columns: ",0,1". */
bool row_is_names(const Row *row);
/* Whether it is 0, 1, 2 and so on from the cell `first`, as pandas names its columns. */
bool row_counts_columns(const Row *row, size_t first);
bool row_is_quoted(const Row *row, size_t column);
/* The number of cells up to the last that is not empty, and up to the last value. */
size_t row_filled(const Row *row);
size_t row_extent(const Row *row);

#endif
