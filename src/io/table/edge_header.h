/* Finds where the rows of an edge list begin. Labels are words as names are, so a header shows by
 * customary names, by its shape, or by standing above numbers. */
#ifndef IO_TABLE_EDGE_HEADER_H
#define IO_TABLE_EDGE_HEADER_H

#include "io/table/sample.h"

/* Given the table's width, sets the sample's first row and the table's header. If that names the
 * ends, also sets the table's columns and names, without regard to row names. */
NamesFound edge_header_find(Table *table, RowSample *sample);

#endif
