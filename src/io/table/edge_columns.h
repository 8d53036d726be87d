/* Decides which columns of an edge list hold the ends. */
#ifndef IO_TABLE_EDGE_COLUMNS_H
#define IO_TABLE_EDGE_COLUMNS_H

#include "io/table/sample.h"

/* By the user's choice, else by the header's names, else the first two beside any row names. Sets
 * the table's width, header, columns and names, and the first row of the sample, which has rows. */
minstab_status edge_columns_choose(Table *table, RowSample *sample);

#endif
