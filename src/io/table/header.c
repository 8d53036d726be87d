#include "io/table/header.h"

/* Words that make a line a sentence. */
static const char PROSE[] = "the of and are is as for with by then each per follow follows columns "
                            "coordinates coords points positions pairs values format";
/* Names that claim a first column of text for themselves. */
static const char LABELS[] = "name label date city town place site station";
/* What tables commonly have before x and y. */
static const char ATTRIBUTES[] =
    "t time step frame year date z h height elevation w weight mass value type class label name "
    "group cluster k n r size demand";

bool header_next_candidate(Table *table, Text *cursor) {
    return row_next(cursor, &table->row) && cursor->line < table->dialect.first_line;
}

/* Between blanks, any sentence of the right length lines up with the columns. */
static bool is_aligned(const Table *table) {
    const Dialect *dialect = &table->dialect;
    const Row *row = &table->row;
    if (!row->is_comment && !row_splits_at_blanks(&table->row))
        return true;
    if (row->count == dialect->width)
        return true;
    if (row->count + 1 == dialect->width && dialect->profiles[0].values == 0)
        return true;
    return !row->is_comment && row->count < dialect->width &&
           (row->count + 1 == dialect->width || row->count >= dialect->extent);
}

/* "# coordinates x y" over three columns does not say that x is the second. */
static bool is_prose(const Table *table, const size_t *columns) {
    const Row *row = &table->row;
    if (!row_splits_at_blanks(&table->row))
        return false;
    for (size_t i = 0; i < row->count; i++) {
        Span word = row->cells[i];
        if (!row_is_quoted(row, i) && (span_is_among(word, PROSE) || span_ends_with(word, ":")))
            return true;
        const Profile *below = &table->dialect.profiles[i];
        if (row->is_comment && !table->wanted->chosen && i < MIN(columns[0], columns[1]) &&
            below->values > 0 && !profile_is_serial(below) && !names_identifier(word) &&
            !span_is_among(word, ATTRIBUTES))
            return true;
    }
    return false;
}

static bool fall_on_numbers(const Table *table, const size_t *columns, size_t shift) {
    for (size_t i = 0; i < table->wanted->count; i++) {
        if (columns[i] + shift >= table->dialect.width)
            return false;
        const Profile *profile = &table->dialect.profiles[columns[i] + shift];
        if (profile->values == 0 && profile->points == 0 &&
            (!profile_is_malformed(profile) || is_date_or_time(profile->example.cell)))
            return false;
    }
    return true;
}

/* What the first column alone suggests. */
static RowNames first_column_as_names(const Profile *first) {
    if (first->values == 0 || profile_is_serial(first))
        return ROW_NAMES_CERTAIN;
    return first->wholes == first->cells && !first->repeats ? ROW_NAMES_LIKELY : ROW_NAMES_NONE;
}

/* R quotes its row names, though they are numbers. */
static bool has_quoted_numbers(const Profile *profile) {
    return profile->quoted == profile->cells && profile->values > 0;
}

/* The row's names are not known, so it may as well be a title. */
static RowNames row_names_under_any(const Table *table) {
    const Dialect *dialect = &table->dialect;
    const Profile *first = dialect->profiles, *last = first + dialect->width - 1;
    if (table->row.count + 1 != dialect->width || dialect->width <= table->wanted->count)
        return ROW_NAMES_NONE;
    if (has_quoted_numbers(first) && !has_quoted_numbers(last) && last->filled > 0)
        return ROW_NAMES_CERTAIN;
    RowNames found = first_column_as_names(first);
    if (last->filled == 0 ||
        (found == ROW_NAMES_LIKELY && (row_splits_at_blanks(&table->row) || last->values == 0)))
        return ROW_NAMES_NONE;
    return found;
}

/* Rows that are one cell longer than the header begin with a row name, as R writes them; unless
 * the first cells cannot be names, or the extra cell is plainly the last. `columns` are the wanted
 * names' places in the header. */
static RowNames row_names_under_naming(const Table *table, const size_t *columns) {
    const Dialect *dialect = &table->dialect;
    size_t names = row_filled(&table->row);
    if (names >= dialect->width)
        return ROW_NAMES_NONE;
    const Profile *first = dialect->profiles, *last = first + names;
    bool may_shift = fall_on_numbers(table, columns, 1), is_serial = profile_is_serial(first);
    if (table->row.count == dialect->width) /* a spreadsheet pads the header with an empty name */
        return may_shift && is_serial && last->values > 0 ? ROW_NAMES_LIKELY : ROW_NAMES_NONE;
    if (table->row.count + 1 != dialect->width)
        return ROW_NAMES_NONE;
    if (has_quoted_numbers(first) && (may_shift || last->filled > 0))
        return ROW_NAMES_CERTAIN;
    if (may_shift && !fall_on_numbers(table, columns, 0))
        return ROW_NAMES_CERTAIN;
    bool is_labelled = first->values == 0 && span_is_among(table->row.cells[0], LABELS);
    if (!may_shift || last->filled == 0 || first->filled == 0 || (is_labelled && last->values == 0))
        return ROW_NAMES_NONE;
    /* Both readings give numbers, so only an x that would count the rows settles it. */
    bool reads_serial = is_serial && MIN(columns[0], columns[1]) == 0;
    return reads_serial ? ROW_NAMES_CERTAIN : MIN(first_column_as_names(first), ROW_NAMES_LIKELY);
}

static void set_header(Table *table, Text before, size_t line, RowNames row_names) {
    table->header =
        (Header){before, line, table->row.count + (row_names != ROW_NAMES_NONE), row_names, false};
}

/* The last line that names the wanted columns is the header. A comment serves only if no other
 * line does. */
NamesFound header_find_naming(Table *table) {
    NamesFound best = NAMES_ABSENT;
    bool is_settled = false;
    for (Text cursor = table->text, before = cursor; header_next_candidate(table, &cursor);
         before = cursor) {
        const Row *row = &table->row;
        size_t columns[MAX_WANTED];
        if (!is_aligned(table) || (row->is_comment && is_settled) ||
            row_values(row) >= table->wanted->count)
            continue;
        NamesFound found = columns_by_name(table->wanted, row->cells, row->count, columns);
        /* A remark may well mention x and y without being a header. */
        if (found == NAMES_ABSENT || (found != NAMES_CERTAIN && row->is_comment) ||
            is_prose(table, columns))
            continue;
        best = found;
        is_settled = !row->is_comment;
        set_header(table, before, cursor.line, row_names_under_naming(table, columns));
        table->header.names_wanted = true;
        for (size_t i = 0; i < table->wanted->count; i++)
            table->columns[i] = columns[i] + (table->header.row_names != ROW_NAMES_NONE);
    }
    return best;
}

/* A damaged first row must not pass for a header. */
static bool can_be_names(const Table *table, RowNames row_names) {
    const Row *row = &table->row;
    if (row_names != ROW_NAMES_NONE && row_counts_columns(row, 0))
        return true;
    if (row_values(row) > 0)
        return row_is_names(row) && table->dialect.profiles[0].filled > 0;
    for (size_t i = 0; i < row->count; i++)
        if (begins_as_number(row->cells[i]))
            return false;
    return true;
}

void header_find_any(Table *table) {
    const Row *row = &table->row;
    for (Text cursor = table->text, before = cursor; header_next_candidate(table, &cursor);
         before = cursor) {
        if (row->is_comment)
            continue;
        RowNames row_names = row_names_under_any(table);
        bool fits = row->count == table->dialect.width || row_names != ROW_NAMES_NONE;
        if (fits && can_be_names(table, row_names))
            set_header(table, before, cursor.line, row_names);
    }
}

Span header_name(Table *table, size_t column) {
    Text cursor = table->header.before;
    size_t shift = table->header.row_names != ROW_NAMES_NONE;
    bool is_named = table->header.line > 0 && column >= shift && column < table->header.width &&
                    row_next(&cursor, &table->row);
    return is_named ? table->row.cells[column - shift] : span_of("");
}
