/* What stands above the rows of a table: titles, a count and a header. */
#ifndef IO_TABLE_HEADING_H
#define IO_TABLE_HEADING_H

#include "io/table/table.h"

/* Given the dialect, chooses the columns and moves the table's text to its first row. */
minstab_status heading_read(Table *table);
/* Tells of skipped lines, if there are any. */
void heading_notice(const Text *place, size_t lines, Span first);

#endif
