#include "io/table/edge_header.h"

#include <string.h>

static Span without_digits(Span name) {
    while (!span_is_empty(name) && is_decimal_digit(name.end[-1]))
        name.end--;
    return name;
}

static bool is_alike(Span name, Span cell) {
    return span_equal(without_digits(name), without_digits(cell));
}

static bool has_stem(Span name, Span cell) {
    name.end--;
    cell.end = cell.start + MIN(span_length(cell), span_length(name));
    return span_equal(name, cell);
}

/* A name is a label if the rows below have its like, as "node7" is of "node1". A header that is
 * repeated whole is left for the reader to refuse. */
static bool recurs(const RowSample *sample, size_t index, Span name, bool (*alike)(Span, Span)) {
    for (size_t i = index + 1; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        if (span_equal(row->line, sample->rows[index].line))
            continue;
        for (size_t column = 0; column < row->count; column++)
            if (alike(name, row->cells[column]))
                return true;
    }
    return false;
}

static bool has_numbers_below(const RowSample *sample, size_t index, size_t column) {
    size_t numbers = 0, others = 0;
    for (size_t i = index + 1; i < sample->count && others == 0; i++) {
        Span cell = row_cell(&sample->rows[i], column);
        numbers += is_value(cell);
        others += !is_value(cell) && !span_is_empty(cell) &&
                  !span_equal(sample->rows[i].line, sample->rows[index].line);
    }
    return others == 0 && numbers > index;
}

static bool stands_above_numbers(const RowSample *sample, size_t index) {
    const Row *row = &sample->rows[index];
    if (row_values(row) > 0 || recurs(sample, index, row->cells[0], span_equal))
        return false;
    for (size_t column = 0; column < row->count; column++)
        if (!span_is_empty(row->cells[column]) && has_numbers_below(sample, index, column))
            return true;
    return false;
}

/* Such as V1 and V2, or gene_a and gene_b. */
static bool has_twin_names(const RowSample *sample, size_t index) {
    Span a = sample->rows[index].cells[0], b = sample->rows[index].cells[1];
    if (span_length(a) < 2 || span_length(a) != span_length(b) || !is_letter(*a.start) ||
        !has_stem(a, b) || b.end[-1] != a.end[-1] + 1)
        return false;
    bool is_suffix = strchr("01A", a.end[-1]) || (a.end[-1] == 'a' && !is_letter(a.end[-2]));
    return is_suffix && !recurs(sample, index, a, has_stem);
}

static bool has_header_shape(const Table *table, const RowSample *sample, size_t index) {
    const Row *row = &sample->rows[index];
    if (row_filled(row) < 2 || index + 1 == sample->count)
        return false;
    const Row *next = row + 1;
    if (span_is_empty(row->cells[0]) && !span_is_empty(next->cells[0])) /* above row names */
        return row_filled(row) > 2 && row_is_names(row);
    if (row->count + 1 == table->dialect.width && row_is_quoted(row, 0) && row_is_quoted(next, 0))
        return index == 0; /* R's write.table */
    if (row_counts_columns(row, 0))
        return index == 0 && !is_value(next->cells[0]) &&
               !recurs(sample, 0, row->cells[0], span_equal) &&
               !recurs(sample, 0, row->cells[1], span_equal);
    bool fits = row->count == table->dialect.width || row->count + 1 == table->dialect.width;
    return fits &&
           (stands_above_numbers(sample, index) || (index == 0 && has_twin_names(sample, 0)));
}

/* Customary names are believed on the first row that could be an edge, though a flow network may
 * have a vertex "source". Elsewhere they must not be labels too. */
static bool names_are_believed(const Table *table, const RowSample *sample, size_t index,
                               NamesFound found) {
    const Row *row = &sample->rows[index];
    if (table->wanted->chosen || has_header_shape(table, sample, index))
        return true;
    Span a = row->cells[table->columns[0]], b = row->cells[table->columns[1]];
    if (span_length(a) < 2 || row_values(row) > 0)
        return false;
    bool is_first = index == sample->first;
    if (is_first && found != NAMES_LIKELY && span_is_among(a, "source from"))
        return true;
    return (is_first || found != NAMES_LIKELY) && !recurs(sample, index, a, is_alike) &&
           !recurs(sample, index, b, is_alike);
}

static void take_names(Table *table, const Row *row, size_t line) {
    table->header = (Header){.line = line, .width = row->count, .names_wanted = true};
    for (size_t end = 0; end < 2; end++)
        table->names[end] = row->cells[table->columns[end]];
}

static NamesFound find_in_rows(Table *table, RowSample *sample) {
    for (size_t i = sample->first; i < MIN(sample->count, MOST_HEADING_ROWS); i++) {
        const Row *row = &sample->rows[i];
        NamesFound found = columns_by_name(table->wanted, row->cells, row->count, table->columns);
        bool is_sentence = row_splits_at_blanks(row) && row->count > table->dialect.width;
        if (found == NAMES_ABSENT || is_sentence || !names_are_believed(table, sample, i, found))
            continue;
        take_names(table, row, sample->lines[i]);
        sample->first = i + 1;
        return found;
    }
    return NAMES_ABSENT;
}

/* A remark may well mention a source and a target, so the comment must be as wide as the rows, and
 * a word before the first end must name an id. */
static NamesFound find_in_comments(Table *table, size_t first_line) {
    const Row *row = &table->row;
    for (Text cursor = table->text; row_next(&cursor, &table->row) && cursor.line < first_line;) {
        if (!row->is_comment || row->count != table->dialect.width ||
            columns_by_name(table->wanted, row->cells, row->count, table->columns) != NAMES_CERTAIN)
            continue;
        if (table->wanted->chosen || !row_splits_at_blanks(row) ||
            names_identifier(row->cells[0]) || table->columns[0] + table->columns[1] == 1) {
            take_names(table, row, cursor.line);
            return NAMES_CERTAIN;
        }
    }
    return NAMES_ABSENT;
}

/* A damaged first row must give an error, and not pass for a title. */
static bool is_title(const Table *table, const RowSample *sample, size_t index) {
    const Row *row = &sample->rows[index];
    if (row_filled(row) < 2)
        return row->count == 1 || !is_value(row->cells[0]);
    if (row->count == table->dialect.width || is_value(row->cells[0]) ||
        has_header_shape(table, sample, index))
        return false;
    return sample->precedes_gap[index] || is_value(sample->rows[sample->count - 1].cells[0]);
}

NamesFound edge_header_find(Table *table, RowSample *sample) {
    size_t most = MIN(sample->count - 1, MOST_HEADING_ROWS), numbers[2];
    while (sample->first < most && row_filled(&sample->rows[sample->first]) < 2 &&
           is_title(table, sample, sample->first))
        sample->first++;
    if (sample->first == most && row_filled(&sample->rows[most]) < 2) /* no edge is in sight */
        sample->first = most = 0;
    bool are_named = !columns_by_number(table->wanted, numbers);
    NamesFound found = are_named ? find_in_rows(table, sample) : NAMES_ABSENT;
    if (found != NAMES_ABSENT)
        return found;
    for (size_t i = sample->first; i < most; i++)
        if (has_header_shape(table, sample, i)) {
            table->header = (Header){.line = sample->lines[i], .width = sample->rows[i].count};
            sample->first = i + 1;
            return NAMES_ABSENT;
        }
    while (sample->first < most && is_title(table, sample, sample->first))
        sample->first++;
    return are_named ? find_in_comments(table, sample->lines[sample->first]) : NAMES_ABSENT;
}
