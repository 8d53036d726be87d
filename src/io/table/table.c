#include "io/table/table.h"

#include "io/table/doubts.h"
#include "io/table/heading.h"

const char TITLE_HINT[] = " (if the line is a title, put # first)";

static size_t last_column(const Table *table) {
    size_t last = 0;
    for (size_t i = 0; i < table->wanted->count; i++)
        last = MAX(last, table->columns[i]);
    return last;
}

static bool may_be_title(const Table *table) {
    return table->rows == 0 && !table->header.names_wanted;
}

/* Under a header, a row may leave out cells at its end. */
static bool is_cut_short(const Table *table) {
    return table->header.names_wanted && table->row.count < table->header.width &&
           last_column(table) + 1 == table->wanted->count;
}

/* A row of another width is no point, whatever columns were chosen: it may be a count or a face.
 * It will do only if it differs from the others in its labels alone. */
static bool width_fits(const Table *table) {
    const Row *row = &table->row;
    if (row->count == table->dialect.width ||
        (table->header.names_wanted && row->count == table->header.width))
        return true;
    size_t leading = row_leading_values(row);
    return row_extent(row) == table->dialect.extent ||
           (table->wanted->chosen && leading > last_column(table) &&
            leading == table->dialect.leading_values);
}

minstab_status table_check_column_limit(const Table *table) {
    if (table->row.count <= row_limit(&table->row))
        return MINSTAB_OK;
    return text_fail_as(&table->text, MINSTAB_ERROR_LIMIT, "more columns than the limit of %zu",
                        row_limit(&table->row));
}

static minstab_status check_width(Table *table) {
    const Row *row = &table->row;
    TRY(table_check_column_limit(table));
    if (row->count <= last_column(table) && row->count >= table->dialect.width)
        return text_fail(&table->text, "there is no column %zu: the row has %zu",
                         last_column(table) + 1, row->count);
    if (row->count > last_column(table) && width_fits(table))
        return MINSTAB_OK;
    if (row->count <= last_column(table) || !is_cut_short(table))
        return text_fail(&table->text, "expected %s in a row of %zu columns, found %zu: '%s'%s",
                         table->wanted->what, table->dialect.width, row->count,
                         span_excerpt(row->line).text, may_be_title(table) ? TITLE_HINT : "");
    if (!table->noticed.short_row)
        text_notice(&table->text, "read '%s' and any such rows, though shorter than the header",
                    span_excerpt(row->line).text);
    table->noticed.short_row = true;
    return MINSTAB_OK;
}

minstab_status table_find_mark(Table *table) {
    Span rest = table->text.rest;
    const Row *row = &table->row;
    table->mark = table->wanted->mark ? table->wanted->mark : '.';
    if (table->wanted->mark || table->has_point_cells || span_find(rest, ',') == rest.end ||
        (table->dialect.separator == ',' && span_find(rest, '"') == rest.end))
        return MINSTAB_OK;
    MarkEvidence evidence = {0};
    size_t count = table->wanted->count; /* 0: all columns are wanted */
    for (Text cursor = table->text; row_next_content(&cursor, &table->row);)
        for (size_t i = 0; i < (count > 0 ? count : row->count); i++)
            mark_note(&evidence, row_cell(row, count > 0 ? table->columns[i] : i), cursor.line);
    return mark_decide(&table->text, &evidence, &table->mark);
}

/* The room must be reserved. */
static void ungroup(Table *table, Span *cell) {
    Span typed = *cell;
    *cell = number_ungrouped(typed, table->mark, table->ungrouped.items + table->ungrouped.count);
    table->ungrouped.count += span_length(*cell);
    if (!table->noticed.grouping)
        text_notice(&table->text, "read '%s' as %s, and other thousands alike",
                    span_excerpt(typed).text, span_excerpt(*cell).text);
    table->noticed.grouping = true;
}

minstab_status table_ungroup(Table *table, Span *cell) {
    if (number_shape(*cell, table->mark) != SHAPE_GROUPED)
        return MINSTAB_OK;
    table->ungrouped.count = 0;
    TRY(RESERVE(&table->arena, table->ungrouped, span_length(*cell)));
    ungroup(table, cell);
    return MINSTAB_OK;
}

static minstab_status clean_cell(Table *table, size_t column, Span *cell) {
    Shape shape = number_shape(*cell, table->mark);
    if (shape == SHAPE_GROUPED)
        ungroup(table, cell);
    if (shape != SHAPE_NONE)
        return MINSTAB_OK;
    if (span_is_empty(*cell))
        return text_fail(&table->text, "column %zu is empty", column + 1);
    if (is_number(*cell))
        return text_fail(&table->text, "'%s' is a number only with --decimal-mark %c",
                         span_excerpt(*cell).text, table->mark == '.' ? ',' : '.');
    if (may_be_title(table) && !is_value(*cell))
        return text_fail(&table->text, "'%s' is not a number%s", span_excerpt(*cell).text,
                         TITLE_HINT);
    return MINSTAB_OK;
}

/* A label such as "#12" makes a row a comment. A remark has a blank after its sign. */
static bool comment_resembles_row(const Table *table) {
    const Row *row = &table->row;
    if (table->text.line == table->header.line)
        return false;
    bool is_row = !is_blank(row->line.start[1]);
    switch (row->kind) {
    case CELLS_NUMBERS:
        is_row &= row->count == table->dialect.width;
        for (size_t i = 0; i < table->wanted->count && is_row; i++)
            is_row = table->columns[i] > 0 && is_number(row_cell(row, table->columns[i]));
        return is_row;
    case CELLS_LABELS:
        return (is_row || (table->rows > 0 && !row_splits_at_blanks(row))) &&
               row->count == table->dialect.width && row_filled(row) >= 2 &&
               !span_ends_with(row->cells[0], ":");
    case CELLS_MEMBERS:
        for (size_t i = 1; i < row_filled(row) && is_row; i++)
            is_row = is_value(row->cells[i]);
        return is_row && row_values(row) > 0;
    }
    return false;
}

bool table_next_row(Table *table) {
    const Row *row = &table->row;
    Noticed *noticed = &table->noticed;
    while (row_next(&table->text, &table->row)) {
        if (row->spans_lines && !noticed->spanning)
            text_notice(&table->text, "a quoted cell that ends here runs over several lines");
        noticed->spanning |= row->spans_lines;
        if (!row->is_comment)
            return true;
        if (noticed->comment || !comment_resembles_row(table))
            continue;
        text_notice(&table->text, "skipped '%s' and any such rows as comments; quotes keep a label",
                    span_excerpt(row->line).text);
        noticed->comment = true;
    }
    return false;
}

static minstab_status check_numbering(const Table *table) {
    const Numbering *numbering = &table->numbering;
    int64_t number = 0;
    if (!numbering->is_present || (span_to_integer(table->row.cells[numbering->column], &number) &&
                                   number == numbering->first + (int64_t)table->rows))
        return MINSTAB_OK;
    return text_fail(&table->text, "ambiguous: column %zu numbers the rows only up to here; %s",
                     numbering->column + 1, table->wanted->advice);
}

static minstab_status clean_cells(Table *table, Span *cells) {
    size_t room = 0;
    for (size_t i = 0; i < table->wanted->count; i++) {
        cells[i] = table->row.cells[table->columns[i]];
        room += span_length(cells[i]);
    }
    if (table->has_point_cells)
        return MINSTAB_OK;
    table->ungrouped.count = 0;
    TRY(RESERVE(&table->arena, table->ungrouped, room));
    for (size_t i = 0; i < table->wanted->count; i++)
        TRY(clean_cell(table, table->columns[i], &cells[i]));
    return MINSTAB_OK;
}

static minstab_status read_row(Table *table, RowVisitor visit, void *data) {
    TRY(check_width(table));
    TRY(check_numbering(table));
    Span cells[MAX_WANTED];
    TRY(clean_cells(table, cells));
    TRY(visit(data, table, cells));
    table->rows++;
    return MINSTAB_OK;
}

static size_t longest_line(Text text) {
    size_t longest = 0;
    for (Span line; text_next_line(&text, &line);)
        longest = MAX(longest, span_length(line));
    return longest;
}

minstab_status table_open(Table *table) {
    Row *row = &table->row;
    row->kind = table->wanted->kind;
    size_t further_cells = row->kind == CELLS_MEMBERS
                               ? MIN(longest_line(table->text), MAX_MEMBERSHIPS - MAX_COLUMNS)
                               : 0;
    row->cells = NEW(&table->arena, Span,
                     MIN(span_length(table->text.rest), MAX_COLUMNS + further_cells) + 1);
    TRY(arena_status(&table->arena));
    TRY(dialect_find(&table->arena, &table->text, table->wanted->count, row, &table->dialect));
    row->further_cells = further_cells; /* the start of a long row shows its dialect */
    return MINSTAB_OK;
}

static minstab_status read_rows(Table *table, RowVisitor visit, TableShortcut shortcut,
                                void *data) {
    TRY(table_open(table));
    TRY(heading_read(table));
    TRY(table_find_mark(table));
    Text first = table->text;
    for (Text before = first; table_next_row(table); before = table->text) {
        TRY(read_row(table, visit, data));
        table->before_last = before;
        if (shortcut && table->rows == 1)
            TRY(shortcut(data, table));
    }
    TRY(doubts_check(table, first));
    return announced_check(&table->text, table->announced, "the count of rows", table->rows);
}

minstab_status table_read_with(const Text *text, const Wanted *wanted, RowVisitor visit,
                               TableShortcut shortcut, void *data) {
    Table table = {.text = *text, .wanted = wanted};
    minstab_status status = read_rows(&table, visit, shortcut, data);
    arena_free(&table.arena);
    return status;
}

minstab_status table_read(const Text *text, const Wanted *wanted, RowVisitor visit, void *data) {
    return table_read_with(text, wanted, visit, NULL, data);
}
