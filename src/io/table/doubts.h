/* Rows that parse like the others, and yet may not be data: counts, totals and faces. */
#ifndef IO_TABLE_DOUBTS_H
#define IO_TABLE_DOUBTS_H

#include "io/table/table.h"

/* Both are for a table that was read to its end. The cursor is before its first row. */
minstab_status doubts_check(Table *table, Text first);
minstab_status doubts_check_total(Table *table);

#endif
