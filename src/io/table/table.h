/* The wanted cells of each row of delimited text. No line is passed over without a notice,
 * except for comments, empty rows and a header with known names. */
#ifndef IO_TABLE_TABLE_H
#define IO_TABLE_TABLE_H

#include "io/formats.h"
#include "io/table/columns.h"
#include "io/table/dialect.h"

typedef enum {
    ROW_NAMES_NONE,
    ROW_NAMES_LIKELY, /* the user should be told */
    ROW_NAMES_CERTAIN
} RowNames;

typedef struct {
    Text before;
    size_t line;  /* 0: there is none */
    size_t width; /* with the column of row names, for which it has no cell */
    RowNames row_names;
    bool names_wanted; /* its names chose the columns; otherwise it may be a title */
} Header;

/* A column that was passed over because it numbers the rows, which it must then do to the end. */
typedef struct {
    bool is_present;
    size_t column;
    int64_t first;
} Numbering;

/* Each of these notices is given once. */
typedef struct {
    bool grouping, comment, spanning, short_row;
} Noticed;

/* Starts with only `text` and `wanted`. */
typedef struct {
    Arena arena;
    Text text;        /* at the current row */
    Text before_last; /* the last row that was read */
    const Wanted *wanted;
    Dialect dialect;
    Row row;
    size_t columns[MAX_WANTED];
    Span names[MAX_WANTED]; /* of those columns; empty without a header */
    bool has_point_cells;   /* x and y are one column */
    Header header;
    Numbering numbering;
    Announced announced;
    char mark;
    size_t rows; /* read so far */
    Noticed noticed;
    ARRAY(char) ungrouped; /* numbers of the current row, without separators between thousands */
} Table;

/* The steps of table_read, for tables of labels and members, which have headings of their own. */

/* Finds the dialect. The caller frees the table's arena, even if this fails. */
minstab_status table_open(Table *table);
minstab_status table_find_mark(Table *table);
/* Moves to the next row that is no comment, and tells of comments that look like rows. */
bool table_next_row(Table *table);
minstab_status table_check_column_limit(const Table *table);
/* Takes any separators between thousands out of the cell, which lasts until the next call. */
minstab_status table_ungroup(Table *table, Span *cell);

/* What to add to the error for a first row. */
extern const char TITLE_HINT[];

/* Takes the wanted cells of a row, without separators between thousands. They need not be
 * numbers. */
typedef minstab_status (*RowVisitor)(void *data, const Table *table, const Span *cells);

/* After the first row, may read as many more as it likes in the visitor's place. It moves the
 * table's cursors and count. */
typedef minstab_status (*TableShortcut)(void *data, Table *table);

minstab_status table_read_with(const Text *text, const Wanted *wanted, RowVisitor visit,
                               TableShortcut shortcut, void *data);
minstab_status table_read(const Text *text, const Wanted *wanted, RowVisitor visit, void *data);

#endif
