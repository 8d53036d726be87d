#include "io/table/member_heading.h"

#include <string.h>

static const char ROW_NAME_HEADS[] = "name label set range group row basket transaction tid";

bool is_member_list(Span cell) {
    if (span_length(cell) > 2 && strchr("([{", *cell.start) && strchr(")]}", cell.end[-1]))
        cell = (Span){cell.start + 1, cell.end - 1};
    bool has_digit = false;
    for (const char *at = cell.start; at < cell.end; at++) {
        if (!is_decimal_digit(*at) && !strchr(" \t,;", *at))
            return false;
        has_digit |= is_decimal_digit(*at);
    }
    return has_digit;
}

static bool is_word(Span cell) {
    return !span_is_empty(cell) && !is_value(cell) && !begins_as_number(cell);
}

static size_t count_words(const Row *row) {
    size_t words = 0;
    for (size_t i = 0; i < row->count; i++)
        words += is_word(row->cells[i]);
    return words;
}

static bool has_only_words(const Row *row) {
    for (size_t i = 0; i < row->count; i++)
        if (!span_is_empty(row->cells[i]) && !is_word(row->cells[i]))
            return false;
    return true;
}

/* Whether each row has a word before its numbers. */
static bool begin_with_words(const RowSample *sample) {
    for (size_t i = sample->first; i < sample->count; i++)
        if (!is_word(sample->rows[i].cells[0]) || is_word(row_cell(&sample->rows[i], 1)))
            return false;
    return true;
}

/* Whether the row above the sample's first is pandas' header for unnamed columns. It stands above
 * the index, or above columns that the gaps of short rows have turned into floats. */
static bool follows_column_numbers(const RowSample *sample) {
    const Row *row = &sample->rows[sample->first - 1], *next = row + 1;
    if (span_is_empty(row->cells[0]) && !span_is_empty(next->cells[0]))
        return span_is(row_cell(row, 1), "0") && row_counts_columns(row, 1);
    if (!row_counts_columns(row, 0) ||
        !(sample_has_width(sample, row->count) || sample_has_width(sample, row->count + 1)))
        return false;
    for (size_t i = sample->first; i < sample->count; i++)
        if (span_ends_with(sample->rows[i].cells[row->count - 1], ".0"))
            return true;
    return false;
}

/* Whether the row above the sample's first is a title or a header. A row with words among its
 * numbers may be damaged or named, unless it stands apart. */
static bool follows_heading(const RowSample *sample) {
    const Row *row = &sample->rows[sample->first - 1];
    if (has_only_words(row) || follows_column_numbers(sample))
        return true;
    if (!is_word(row->cells[0]))
        return false;
    bool precedes_gap = sample->precedes_gap[sample->first - 1];
    if (begin_with_words(sample))
        return precedes_gap && sample->first == 1 &&
               (count_words(row) > 1 || row_splits_at_blanks(row));
    return precedes_gap || has_only_words(row + 1) || count_words(row) > MAX(1, row_values(row)) ||
           span_ends_with(row->cells[0], ":");
}

static void skip_titles(RowSample *sample) {
    do
        sample->first++;
    while (sample->first < MIN(sample->count, MOST_HEADING_ROWS) && follows_heading(sample));
    sample->first--;
    /* Words all the way down are no heading, but elements that are not numbers. */
    if (has_only_words(&sample->rows[sample->first]))
        sample->first = 0;
}

static RowNames find_row_names(const RowSample *sample, const Row *header) {
    Profile first = sample_profile(sample, 0), second = sample_profile(sample, 1);
    bool is_quoted = first.quoted == first.cells && second.quoted == 0 && second.filled > 0;
    if (header && first.filled > 0 && row_filled(header) >= 2) {
        Span name = header->cells[0];
        if (span_is_empty(name) || (is_quoted && sample_has_width(sample, header->count + 1)))
            return ROW_NAMES_CERTAIN;
        bool is_named = names_identifier(name) || span_is_among(name, ROW_NAME_HEADS);
        if ((is_named && !row_splits_at_blanks(header)) ||
            (profile_is_serial(&first) && sample_has_width(sample, header->count + 1)))
            return ROW_NAMES_LIKELY;
    }
    return (first.cells > 1 && begin_with_words(sample)) || (is_quoted && profile_is_serial(&first))
               ? ROW_NAMES_LIKELY
               : ROW_NAMES_NONE;
}

static minstab_status choose_columns_of_members(Table *table, const Row *header,
                                                const Text *place) {
    const Wanted *wanted = table->wanted;
    if (columns_by_number(wanted, table->columns))
        return MINSTAB_OK;
    if (!header ||
        columns_by_name(wanted, header->cells, header->count, table->columns) != NAMES_CERTAIN)
        return refuse_chosen_columns(place, wanted);
    table->header.names_wanted = true;
    for (size_t i = 0; i < wanted->count; i++)
        table->columns[i] += table->header.width - header->count;
    return MINSTAB_OK;
}

minstab_status member_heading_find(Table *table, RowSample *sample) {
    skip_titles(sample);
    TRY(sample_refuse_matrix(table, sample));
    const Row *header = sample->first > 0 ? &sample->rows[sample->first - 1] : NULL;
    RowNames row_names = table->header.row_names = find_row_names(sample, header);
    if (header) {
        table->header.line = sample->lines[sample->first - 1];
        table->header.width =
            header->count + (row_names && sample_has_width(sample, header->count + 1));
    }
    Text place = text_at_line(&table->text, sample->lines[sample->first]);
    if (table->wanted->chosen)
        return choose_columns_of_members(table, header, &place);
    if (row_names != ROW_NAMES_NONE && sample_distinct(sample, 0) < sample->count - sample->first &&
        sample_profile(sample, 0).filled == sample->count - sample->first)
        return text_fail(&place,
                         "the first column names the rows, but its names repeat; a range must "
                         "have all its elements on one row, as numbers");
    if (row_names == ROW_NAMES_LIKELY)
        text_notice(&place, "took the first column as row names; --columns chooses otherwise");
    table->header.names_wanted = row_names == ROW_NAMES_CERTAIN;
    return MINSTAB_OK;
}
