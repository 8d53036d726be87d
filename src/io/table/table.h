/* The wanted numbers of each row of delimited text. No line is passed over without a notice,
 * except for comments, empty rows and a header with known names. */
#ifndef IO_TABLE_TABLE_H
#define IO_TABLE_TABLE_H

#include "io/formats.h"
#include "io/table/columns.h"
#include "io/table/dialect.h"

typedef struct {
    Text text; /* at the current row */
    const Wanted *wanted;
    Dialect dialect;
    Row row;
    size_t columns[MAX_WANTED];
    size_t header_line;  /* 0: no header names the columns */
    size_t header_width; /* 0 likewise */
    Announced announced;
    char mark;
    size_t rows; /* read so far */
} Table;

/* Takes the wanted cells of a row, without separators between thousands. They need not be
 * numbers. */
typedef minstab_status (*RowVisitor)(void *data, const Table *table, const Span *cells);

minstab_status table_read(const Text *text, const Wanted *wanted, RowVisitor visit, void *data);

#endif
