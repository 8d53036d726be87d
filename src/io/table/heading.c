#include "io/table/heading.h"

#include <string.h>

#include "io/table/choice.h"
#include "io/table/header.h"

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
    if (table->has_point_cells && row_values(row) >= table->wanted->count)
        return true;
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
    return wanted_numeric > 0 &&
           (table->header.names_wanted ||
            (row->count == table->dialect.width && !stands_apart(row, after)));
}

static bool is_count(const Table *table) {
    int64_t count = 0;
    return table->announced.line == 0 && row_filled(&table->row) == 1 &&
           span_to_integer(table->row.cells[0], &count);
}

void heading_notice(const Text *place, size_t lines, Span first) {
    if (lines == 1)
        text_notice(place, "skipped the heading '%s'", span_excerpt(first).text);
    if (lines > 1)
        text_notice(place, "skipped %zu lines of heading, from '%s' on", lines,
                    span_excerpt(first).text);
}

/* Leaves the text before the first line, below any header, that resembles a row. */
static minstab_status skip_titles(Table *table) {
    size_t skipped = 0, named_line = table->header.names_wanted ? table->header.line : 0;
    Text first = table->text;
    Span title = span_of("");
    for (Text cursor = table->text; header_next_candidate(table, &cursor);) {
        if (table->row.is_comment)
            continue;
        bool is_header = cursor.line == table->header.line;
        if (is_header && table->header.names_wanted) {
            table->text = cursor;
            continue;
        }
        if (is_count(table)) {
            TRY(announced_read(&cursor, table->row.cells[0], "the count", &table->announced));
        } else if (!is_header && cursor.line > named_line && resembles_row(table, cursor)) {
            break;
        } else if (skipped++ == 0) {
            first = cursor;
            title = table->row.line;
        }
        table->text = cursor;
    }
    heading_notice(&first, skipped, title);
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
    return skip_titles(table);
}
