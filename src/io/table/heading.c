#include "io/table/heading.h"

#include <string.h>

#include "io/table/numbers.h"

static bool next_heading_row(Table *table, Text *cursor) {
    return row_next(cursor, &table->row) && cursor->line < table->dialect.first_line;
}

/* Whether the row's cells can be the names of the columns from `*shift` on. R leaves out the name
 * of a first column of labels. */
static bool is_aligned(const Table *table, size_t *shift) {
    const Dialect *dialect = &table->dialect;
    const Row *row = &table->row;
    *shift = row->count + 1 == dialect->width && !dialect->holds_values[0] &&
             row->count < dialect->extent;
    if (row->is_comment || dialect->separator == BY_BLANKS || dialect->separator == BY_PHRASES)
        return row->count + *shift == dialect->width ||
               (!row->is_comment && row->count >= dialect->extent && row->count < dialect->width);
    return true;
}

/* The last line that names the wanted columns is the header. A comment serves only if no other
 * line does. */
static NamesFound find_header(Table *table) {
    NamesFound best = NAMES_ABSENT;
    bool is_settled = false;
    for (Text cursor = table->text; next_heading_row(table, &cursor);) {
        const Row *row = &table->row;
        size_t columns[MAX_WANTED], shift = 0;
        if (!is_aligned(table, &shift) || (row->is_comment && is_settled) ||
            row_values(row) >= table->wanted->count)
            continue;
        NamesFound found = columns_by_name(table->wanted, row->cells, row->count, columns);
        /* A remark may well mention x and y without being a header. */
        if (found == NAMES_ABSENT || (found != NAMES_CERTAIN && row->is_comment))
            continue;
        best = found;
        is_settled = !row->is_comment;
        table->header_line = cursor.line;
        table->header_width = row->count + shift;
        for (size_t i = 0; i < table->wanted->count; i++)
            table->columns[i] = columns[i] + shift;
    }
    return best;
}

static minstab_status choose_value_columns(Table *table) {
    const Wanted *wanted = table->wanted;
    const Dialect *dialect = &table->dialect;
    Text place = text_at_line(&table->text, dialect->first_line);
    if (wanted->chosen)
        return text_fail(&place,
                         "no header above this row has the columns '%s'; --columns also takes "
                         "numbers, from 1",
                         span_excerpt(span_of(wanted->chosen)).text);
    if (dialect->value_columns > wanted->count)
        return text_fail(&place,
                         "ambiguous: %zu columns hold numbers, and no header says which are %s; %s",
                         dialect->value_columns, wanted->what, wanted->advice);
    for (size_t column = 0, found = 0; column < dialect->width; column++)
        if (dialect->holds_values[column])
            table->columns[found++] = column;
    return MINSTAB_OK;
}

static minstab_status choose_columns(Table *table) {
    const Wanted *wanted = table->wanted;
    if (columns_by_number(wanted, table->columns))
        return MINSTAB_OK;
    NamesFound found = find_header(table);
    if (found == NAMES_ABSENT)
        return choose_value_columns(table);
    Text place = text_at_line(&table->text, table->header_line);
    if (found == NAMES_REPEATED)
        return text_fail(&place, "ambiguous: the header has several columns that could be %s; %s",
                         wanted->what, wanted->advice);
    if (table->header_width < table->dialect.extent && !wanted->chosen)
        return text_fail(&place,
                         "ambiguous: the header names %zu columns, but line %zu has %zu (between "
                         "commas, a decimal comma needs quotes); %s",
                         table->header_width, table->dialect.first_line, table->dialect.width,
                         wanted->advice);
    if (found == NAMES_LIKELY)
        text_notice(&place, "took columns %zu and %zu as %s", table->columns[0] + 1,
                    table->columns[1] + 1, wanted->what);
    return MINSTAB_OK;
}

static bool begins_as_number(Span cell) {
    const char *at = cell.start;
    while (at < cell.end && strchr("+-.,(", *at))
        at++;
    return at < cell.end && is_decimal_digit(*at);
}

/* As "Date: 2024-05-01" does, or "Survey 2024" above an empty line, unless all rows have one. */
static bool stands_apart(const Row *row, Text after) {
    Span line;
    if (!is_letter(*row->line.start) || is_value(row->cells[0]))
        return false;
    if (span_ends_with(row->cells[0], ":"))
        return true;
    for (int i = 0; i < 3 && text_next_line(&after, &line); i++)
        if (span_is_empty(span_trimmed(line)) != (i == 0))
            return false;
    return true;
}

/* A damaged first row must give an error, and not pass for a title. */
static bool resembles_row(const Table *table, Text after) {
    const Row *row = &table->row;
    size_t numeric = 0, wanted_numeric = 0, filled = 0, values_in_a_row = 0;
    for (size_t column = 0; column < row->count; column++) {
        bool is_numeric = begins_as_number(row->cells[column]) || is_value(row->cells[column]);
        values_in_a_row = is_value(row->cells[column]) ? values_in_a_row + 1 : 0;
        if (values_in_a_row == table->wanted->count)
            return true;
        numeric += is_numeric;
        filled += !span_is_empty(row->cells[column]);
        for (size_t i = 0; i < table->wanted->count; i++)
            wanted_numeric += is_numeric && table->columns[i] == column;
    }
    if (numeric == filled || wanted_numeric == table->wanted->count)
        return true;
    return wanted_numeric > 0 && (table->header_line > 0 || (row->count == table->dialect.width &&
                                                             !stands_apart(row, after)));
}

static bool is_count(const Table *table) {
    int64_t count = 0;
    return table->announced.line == 0 && row_filled(&table->row) == 1 &&
           span_to_integer(table->row.cells[0], &count);
}

/* Leaves the text before the first line, below any header, that resembles a row. */
static minstab_status skip_titles(Table *table) {
    size_t skipped = 0;
    Text first = table->text;
    Span title = span_of("");
    for (Text cursor = table->text; next_heading_row(table, &cursor);) {
        if (table->row.is_comment)
            continue;
        if (cursor.line == table->header_line) {
            table->text = cursor;
            continue;
        }
        if (is_count(table)) {
            TRY(announced_read(&cursor, table->row.cells[0], "the count", &table->announced));
        } else if (cursor.line > table->header_line && resembles_row(table, cursor)) {
            break;
        } else if (skipped++ == 0) {
            first = cursor;
            title = table->row.line;
        }
        table->text = cursor;
    }
    if (skipped == 1)
        text_notice(&first, "skipped the heading '%s'", span_excerpt(title).text);
    if (skipped > 1)
        text_notice(&first, "skipped %zu lines of heading, from '%s' on", skipped,
                    span_excerpt(title).text);
    return MINSTAB_OK;
}

static bool is_bare_header(Table *table, Span line) {
    Span *names = table->row.cells;
    size_t count = 0;
    for (const char *at = line.start; at < line.end && count < MAX_COLUMNS; count++) {
        names[count] = (Span){at, at + strcspn(at, " \t,;|\"\n")};
        at = names[count].end + (names[count].end < line.end);
    }
    return columns_by_name(table->wanted, names, count, table->columns) == NAMES_CERTAIN;
}

/* No row has enough numbers. That is right only for a bare header, or a count of 0. Otherwise the
 * first line with a digit is the likeliest to be meant as a row. */
static minstab_status check_empty(Table *table) {
    Text culprit = text_at_line(&table->text, 0);
    Span found = span_of("");
    for (bool has_digit = false; !has_digit && row_next_content(&table->text, &table->row);) {
        Span line = table->row.line;
        if (is_count(table)) {
            TRY(announced_read(&table->text, table->row.cells[0], "the count", &table->announced));
        } else if (!is_bare_header(table, line)) {
            has_digit = strcspn(line.start, "0123456789\n") < span_length(line);
            if (culprit.line == 0 || has_digit) {
                culprit = table->text;
                found = line;
            }
        }
    }
    return culprit.line == 0 ? MINSTAB_OK
                             : text_fail(&culprit, "expected numbers for %s, found '%s'",
                                         table->wanted->what, span_excerpt(found).text);
}

minstab_status heading_read(Table *table) {
    if (table->dialect.width == 0)
        return check_empty(table);
    TRY(choose_columns(table));
    if (!columns_are_distinct(table->wanted, table->columns))
        return text_fail(&table->text, "--columns names the same column twice");
    return skip_titles(table);
}
