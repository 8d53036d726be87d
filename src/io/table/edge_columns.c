#include "io/table/edge_columns.h"

#include "io/table/edge_header.h"

/* The kinds of interaction that Cytoscape's manual lists for its SIF files. */
static const char SIF_KINDS[] = "pp pd pr rc cr gl pm mp interacts";

/* The later row wins a tie, as titles come first. */
static size_t commonest_width(const RowSample *sample) {
    size_t width = 2, most = 0;
    for (size_t i = 0; i < sample->count; i++) {
        size_t count = 0;
        for (size_t j = 0; j <= i; j++)
            count += sample->rows[j].count == sample->rows[i].count;
        if (count >= most && row_filled(&sample->rows[i]) >= 2) {
            most = count;
            width = sample->rows[i].count;
        }
    }
    return width;
}

static Text first_row_place(const Table *table, const RowSample *sample) {
    return text_at_line(&table->text, sample->lines[sample->first]);
}

static bool holds_text(const Profile *profile) {
    return profile->values == 0 && profile->filled > 0;
}

static bool holds_fractions(const RowSample *sample, size_t column) {
    for (size_t i = sample->first; i < sample->count; i++)
        if (is_fraction(row_cell(&sample->rows[i], column)))
            return true;
    return false;
}

static bool counts_rows(const Profile *profile) {
    return profile_is_serial(profile) && (profile->first == 0 || profile->first == 1);
}

/* Under a header that is one cell short, the rows begin with a name or end with a weight. */
static RowNames row_names_under_short_header(const Table *table, const RowSample *sample) {
    Profile first = sample_profile(sample, 0), last = sample_profile(sample, table->header.width);
    if (table->header.width + 1 != table->dialect.width || last.filled == 0)
        return ROW_NAMES_NONE;
    bool is_unique = sample_distinct(sample, 0) == first.cells;
    if (is_unique && first.quoted == first.cells &&
        row_is_quoted(&sample->rows[sample->first - 1], 0))
        return ROW_NAMES_CERTAIN;
    bool would_read_weights = table->header.width == 2 && holds_fractions(sample, 2);
    return counts_rows(&first) && !would_read_weights ? ROW_NAMES_LIKELY : ROW_NAMES_NONE;
}

/* The first column from `column` on that is not empty, as a spreadsheet's margin is. */
static size_t filled_column(const Table *table, const RowSample *sample, size_t column) {
    for (size_t next = column; next < table->dialect.width; next++)
        if (sample_profile(sample, next).filled > 0)
            return next;
    return column;
}

/* A first column that counts the rows may as well hold the ends of a path or a tree. */
static minstab_status pass_row_numbers(Table *table, const RowSample *sample, size_t *column) {
    Profile first = sample_profile(sample, *column), second = sample_profile(sample, *column + 1),
            third = sample_profile(sample, *column + 2);
    if (third.filled == 0)
        return MINSTAB_OK;
    bool has_header = table->header.line > 0;
    Span name = has_header ? row_cell(&sample->rows[sample->first - 1], *column) : span_of("");
    Text place = first_row_place(table, sample);
    if (has_header && (span_is_empty(name) || span_starts_with(name, "Unnamed: 0"))) {
        table->header.row_names = ROW_NAMES_CERTAIN;
    } else if (!counts_rows(&first) || holds_fractions(sample, *column + 2) ||
               is_dictionary(row_cell(&sample->rows[sample->first], *column + 2))) {
        return MINSTAB_OK;
    } else if ((first.quoted == first.cells && second.quoted == 0) ||
               (holds_text(&second) && holds_text(&third))) {
        table->header.row_names = ROW_NAMES_LIKELY;
    } else if (names_identifier(name)) {
        return text_fail(&place, "ambiguous: the column '%s' may hold ends, or number the rows; %s",
                         span_excerpt(name).text, table->wanted->advice);
    } else {
        text_notice(&place, "took column %zu as ends, though it may number the rows; %s",
                    *column + 1, table->wanted->advice);
    }
    *column += table->header.row_names != ROW_NAMES_NONE;
    return MINSTAB_OK;
}

static bool shares_labels(const RowSample *sample, size_t column, size_t other) {
    for (size_t i = sample->first; i < sample->count; i++) {
        Span cell = row_cell(&sample->rows[i], column);
        if (!span_is_empty(cell) && sample_has(sample, other, cell))
            return true;
    }
    return false;
}

/* Text after the two ends is an attribute only if it is plainly no end itself. */
static minstab_status check_third_column(const Table *table, const RowSample *sample) {
    const size_t *ends = table->columns, column = ends[1] + 1;
    const Row *row = &sample->rows[sample->first];
    Profile first = sample_profile(sample, ends[0]), second = sample_profile(sample, ends[1]),
            third = sample_profile(sample, column);
    Span cell = row_cell(row, column);
    if (column >= table->dialect.width || third.filled == 0 || is_dictionary(cell))
        return MINSTAB_OK;
    Text place = first_row_place(table, sample);
    size_t middles = sample_distinct(sample, ends[1]), thirds = sample_distinct(sample, column);
    if (span_is_among(row_cell(row, ends[1]), SIF_KINDS) ||
        (middles == 1 && thirds > 1 && holds_text(&second) &&
         holds_text(&first) == holds_text(&third)))
        return text_fail(&place,
                         "the middle column looks like the kind of an edge, as in Cytoscape's SIF; "
                         "if each row has one target, give --columns %zu,%zu",
                         ends[0] + 1, column + 1);
    if (holds_text(&first) && second.wholes == second.cells && third.wholes == third.cells &&
        shares_labels(sample, column, ends[1]))
        return text_fail(&place, "ambiguous: column %zu may name the rows, or their kind; %s",
                         ends[0] + 1, table->wanted->advice);
    if (!holds_text(&third) || is_date_or_time(cell))
        return MINSTAB_OK;
    bool may_be_words = row_splits_at_blanks(row) && thirds == third.cells;
    if (may_be_words || thirds > middles || shares_labels(sample, column, ends[0]) ||
        shares_labels(sample, column, ends[1]))
        return text_fail(&place, "ambiguous: column %zu may hold ends too; %s%s", column + 1,
                         table->wanted->advice,
                         row_splits_at_blanks(row) ? ", or quote labels that have spaces" : "");
    text_notice(&place, "took columns %zu and %zu as the ends, and ignored '%s' and its like",
                ends[0] + 1, ends[1] + 1, span_excerpt(cell).text);
    return MINSTAB_OK;
}

static void notice_names(const Table *table) {
    Text place = text_at_line(&table->text, table->header.line);
    text_notice(&place, "took '%s' and '%s' as the names of the columns of ends",
                span_excerpt(table->names[0]).text, span_excerpt(table->names[1]).text);
}

static minstab_status choose_by_content(Table *table, const RowSample *sample) {
    size_t column = filled_column(table, sample, table->header.row_names != ROW_NAMES_NONE);
    if (table->header.row_names == ROW_NAMES_NONE)
        TRY(pass_row_numbers(table, sample, &column));
    table->columns[0] = column;
    table->columns[1] = filled_column(table, sample, column + 1);
    TRY(check_third_column(table, sample));
    if (table->header.line == 0)
        return MINSTAB_OK;
    const Row *header = &sample->rows[sample->first - 1];
    for (size_t end = 0; end < 2; end++)
        table->names[end] =
            row_cell(header, table->columns[end] + header->count - table->header.width);
    table->header.names_wanted = true;
    notice_names(table);
    return MINSTAB_OK;
}

static minstab_status accept_naming(Table *table, NamesFound found) {
    Text place = text_at_line(&table->text, table->header.line);
    if (found == NAMES_REPEATED)
        return text_fail(&place, "ambiguous: the header has several columns that could be ends; %s",
                         table->wanted->advice);
    if (found == NAMES_LIKELY ||
        (!table->wanted->chosen && !span_is_among(table->names[0], "source from fromnodeid")))
        notice_names(table);
    for (size_t end = 0; end < 2; end++)
        table->columns[end] += table->header.row_names != ROW_NAMES_NONE;
    return MINSTAB_OK;
}

minstab_status edge_columns_choose(Table *table, RowSample *sample) {
    const Wanted *wanted = table->wanted;
    Header *header = &table->header;
    table->dialect.width = commonest_width(sample);
    NamesFound found = edge_header_find(table, sample);
    if (sample->first == sample->count)
        return MINSTAB_OK;
    if (found == NAMES_ABSENT)
        TRY(sample_refuse_matrix(table, sample));
    if (sample->first > 0 && header->line == sample->lines[sample->first - 1])
        header->row_names = row_names_under_short_header(table, sample);
    header->width += header->row_names != ROW_NAMES_NONE;
    Text place = first_row_place(table, sample);
    if (found != NAMES_ABSENT)
        TRY(accept_naming(table, found));
    else if (!wanted->chosen)
        TRY(choose_by_content(table, sample));
    else if (!columns_by_number(wanted, table->columns))
        return refuse_chosen_columns(&place, wanted);
    if (header->row_names == ROW_NAMES_LIKELY)
        text_notice(&place, "took the first column as row names; --columns chooses otherwise");
    if (!columns_are_distinct(wanted, table->columns))
        return text_fail(&table->text, "--columns names the same column twice");
    return MINSTAB_OK;
}
