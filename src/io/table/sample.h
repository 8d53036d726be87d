/* The first rows of a table of labels or members, kept whole so that they can be compared. */
#ifndef IO_TABLE_SAMPLE_H
#define IO_TABLE_SAMPLE_H

#include "io/table/table.h"

enum {
    MOST_HEADING_ROWS = 20
};

/* Without comments. A row has at most its first MAX_COLUMNS + 1 cells. */
typedef struct {
    Row rows[SAMPLED_ROWS];
    size_t lines[SAMPLED_ROWS];
    bool precedes_gap[SAMPLED_ROWS]; /* an empty line follows it, but not the next row */
    size_t count;
    size_t first; /* the first row of data; those before it are the heading */
} RowSample;

/* Of an open table, in its arena. */
minstab_status sample_take(Table *table, RowSample **sample);

/* What the rows of data show about a column. */
Profile sample_profile(const RowSample *sample, size_t column);
/* How many different cells they have in it. */
size_t sample_distinct(const RowSample *sample, size_t column);
/* Whether they have the cell in it. */
bool sample_has(const RowSample *sample, size_t column, Span cell);

/* Whether they all have this many cells. */
bool sample_has_width(const RowSample *sample, size_t width);

/* Refuses a table of 0 and 1, or another square matrix with 0 on its diagonal. */
minstab_status sample_refuse_matrix(const Table *table, const RowSample *sample);

/* Moves the table's text past the heading, and tells of its lines but for a header that
 * `names_wanted`. */
void sample_skip_heading(Table *table, const RowSample *sample);

#endif
