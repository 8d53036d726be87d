/* What stands above and before the members in a table of sets: titles, a header and row names. */
#ifndef IO_TABLE_MEMBER_HEADING_H
#define IO_TABLE_MEMBER_HEADING_H

#include "io/table/sample.h"

/* Whether it is whole numbers with other separators between them, such as "2;5" or "[0, 3]". */
bool is_member_list(Span cell);

/* Sets the table's header and any chosen columns, and the first row of the sample, which has rows.
 */
minstab_status member_heading_find(Table *table, RowSample *sample);

#endif
