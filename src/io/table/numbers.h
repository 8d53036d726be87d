/* Numbers as people and spreadsheets write them: 1,5 and 1,234.5 and 1 234,5. */
#ifndef IO_TABLE_NUMBERS_H
#define IO_TABLE_NUMBERS_H

#include "io/text.h"

typedef enum {
    SHAPE_NONE,
    SHAPE_PLAIN,
    SHAPE_GROUPED /* with separators between the thousands */
} Shape;

/* What a cell is if `mark` is the decimal mark. */
Shape number_shape(Span cell, char mark);
/* Whether it is a number with either mark. */
bool is_number(Span cell);
/* Such as NA or null. */
bool is_missing(Span cell);
/* What a spreadsheet shows for a failed formula, such as #DIV/0!. */
bool is_error_cell(Span cell);
/* Whether it is a number, or a word that stands for one, such as NaN or #N/A. */
bool is_value(Span cell);
/* Whether it is a whole number within 64 bits, however it is spelt: 3, 3.0 or 3.000e+00. */
bool number_to_whole(Span cell, char mark, int64_t *whole);
/* A number that is whole with neither mark. */
bool is_fraction(Span cell);
/* Such as {'weight': 2}, which NetworkX writes after an edge. */
bool is_dictionary(Span cell);
/* Whether a digit follows any signs and brackets. */
bool begins_as_number(Span cell);
/* Such as 2024-05-01, 1.5.2024 or 12:30. */
bool is_date_or_time(Span cell);
/* Whether it is a quantity, though not a plain number: 10/7, 1.5m, N52.1, 12°30', "1 2". */
bool is_measurement(Span cell);
/* Copies a grouped number without its separators; `room` is as long as the cell. */
Span number_ungrouped(Span cell, char mark, char *room);

typedef struct {
    Span cell;
    size_t line; /* 0: there is none */
} Witness;

/* What the cells of a table show about its decimal mark. Index 0 is the point, 1 the comma.
 * Starts as {0}. */
typedef struct {
    Witness proves[2];   /* a cell that is a number only with this mark, such as 1,5 */
    Witness suggests[2]; /* one such as 1,234, which the other mark would make a thousand */
    bool groups[2];      /* a cell such as 1.234,5 shows the other mark between thousands */
} MarkEvidence;

void mark_note(MarkEvidence *evidence, Span cell, size_t line);
/* Fails if the cells contradict each other, or leave the mark open. */
minstab_status mark_decide(const Text *text, const MarkEvidence *evidence, char *mark);

#endif
