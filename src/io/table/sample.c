#include "io/table/sample.h"

#include "io/table/heading.h"

enum {
    FEWEST_MATRIX_COLUMNS = 3 /* two columns of 0 and 1 are a graph, or sets of two elements */
};

minstab_status sample_take(Table *table, RowSample **sample) {
    RowSample *taken = *sample = NEW(&table->arena, RowSample, 1);
    TRY(arena_status(&table->arena));
    Row row = table->row;
    row.further_cells = 0;
    for (Text cursor = table->text;
         taken->count < SAMPLED_ROWS && row_next_content(&cursor, &row);) {
        size_t i = taken->count++;
        taken->rows[i] = row;
        taken->rows[i].cells = arena_copy(&table->arena, row.cells, row.count, sizeof(Span));
        TRY(arena_status(&table->arena));
        taken->lines[i] = cursor.line;
        Text after = cursor;
        Span line;
        taken->precedes_gap[i] = text_next_line(&after, &line) && span_is_empty(span_trimmed(line));
        if (i > 0 && taken->precedes_gap[i])
            taken->precedes_gap[i - 1] = false;
    }
    return MINSTAB_OK;
}

Profile sample_profile(const RowSample *sample, size_t column) {
    Profile profile = {0};
    for (size_t i = sample->first; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        profile_note(&profile, row_cell(row, column),
                     column < row->count && row_is_quoted(row, column), sample->lines[i]);
    }
    return profile;
}

static size_t first_row_with(const RowSample *sample, size_t column, Span cell) {
    size_t i = sample->first;
    while (i < sample->count && !span_same_bytes(row_cell(&sample->rows[i], column), cell))
        i++;
    return i;
}

size_t sample_distinct(const RowSample *sample, size_t column) {
    size_t count = 0;
    for (size_t i = sample->first; i < sample->count; i++)
        count += first_row_with(sample, column, row_cell(&sample->rows[i], column)) == i;
    return count;
}

bool sample_has(const RowSample *sample, size_t column, Span cell) {
    return first_row_with(sample, column, cell) < sample->count;
}

bool sample_has_width(const RowSample *sample, size_t width) {
    for (size_t i = sample->first; i < sample->count; i++)
        if (sample->rows[i].count != width)
            return false;
    return true;
}

static bool is_bit(Span cell, bool only_zero) {
    int64_t number = 0;
    if (number_to_whole(cell, '.', &number))
        return number == 0 || (number == 1 && !only_zero);
    return span_is(cell, "false") || (span_is(cell, "true") && !only_zero);
}

/* From the row `top` down, and from the column `left` on. */
static bool is_matrix(const RowSample *sample, size_t top, size_t left) {
    if (sample->count < top + 2)
        return false;
    size_t width = row_filled(&sample->rows[top]), height = sample->count - top;
    bool has_bits = width >= left + FEWEST_MATRIX_COLUMNS;
    bool is_adjacency =
        has_bits && width > FEWEST_MATRIX_COLUMNS &&
        (sample->count < SAMPLED_ROWS ? width - left == height : width - left >= height);
    for (size_t i = 0; i < height && (has_bits || is_adjacency); i++) {
        const Row *row = &sample->rows[top + i];
        if (row_filled(row) != width)
            return false;
        is_adjacency = is_adjacency && is_bit(row->cells[left + i], true);
        for (size_t column = left; column < width && has_bits; column++)
            has_bits = is_bit(row->cells[column], false);
    }
    return has_bits || (is_adjacency && sample->rows[top].kind == CELLS_LABELS);
}

minstab_status sample_refuse_matrix(const Table *table, const RowSample *sample) {
    /* A first row and a first column may hold names that were not recognised. */
    for (size_t top = sample->first; top <= sample->first + 1; top++) {
        if (table->wanted->chosen || !(is_matrix(sample, top, 0) || is_matrix(sample, top, 1)))
            continue;
        Text place = text_at_line(&table->text, sample->lines[top]);
        return text_fail(&place, "this is a 0/1 table or an adjacency matrix, whose cells are no "
                                 "elements; save it as Matrix Market (mmwrite in SciPy, writeMM in "
                                 "R), or hand minstab a boolean array in Python");
    }
    return MINSTAB_OK;
}

void sample_skip_heading(Table *table, const RowSample *sample) {
    if (sample->first == 0)
        return;
    size_t last_line = sample->lines[sample->first - 1];
    Text place = text_at_line(&table->text, sample->lines[0]);
    bool is_known = table->header.names_wanted && table->header.line == last_line;
    heading_notice(&place, sample->first - is_known, sample->rows[0].line);
    for (Span line; table->text.line < last_line;)
        (void)text_next_line(&table->text, &line);
}
