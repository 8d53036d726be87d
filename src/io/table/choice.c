#include "io/table/choice.h"

#include "io/table/header.h"

static Text first_row_place(const Table *table) {
    return text_at_line(&table->text, table->dialect.first_line);
}

static minstab_status accept_naming(const Table *table, NamesFound found) {
    const Wanted *wanted = table->wanted;
    Text place = text_at_line(&table->text, table->header.line);
    if (found == NAMES_REPEATED)
        return text_fail(&place, "ambiguous: the header has several columns that could be %s; %s",
                         wanted->what, wanted->advice);
    if (table->header.width < table->dialect.extent) {
        if (!wanted->chosen)
            return text_fail(&place,
                             "ambiguous: the header names %zu columns, but line %zu has %zu "
                             "(between commas, a decimal comma needs quotes); %s",
                             table->header.width, table->dialect.first_line, table->dialect.width,
                             wanted->advice);
        found = NAMES_LIKELY;
    }
    if (found == NAMES_LIKELY)
        text_notice(&place, "took columns %zu %s %zu as %s", table->columns[0] + 1,
                    wanted->count == 2 ? "and" : "to", table->columns[wanted->count - 1] + 1,
                    wanted->what);
    return MINSTAB_OK;
}

/* The columns that could be the wanted ones, by what they hold. */
typedef struct {
    size_t numbers, points, identifiers; /* how many there are; identifiers are numbers too */
    size_t number_columns[MAX_WANTED + 1], point_column;
    const Profile *malformed; /* of a column that fails to parse, or NULL */
    Span position; /* the name of a column that should hold coordinates, and holds none */
} Candidates;

/* Of R, or pandas' index with its empty name. */
static bool holds_row_names(const Table *table, size_t column, Span name) {
    const Profile *profile = &table->dialect.profiles[column];
    return table->header.line > 0 && column == 0 && span_is_empty(name) &&
           (table->header.row_names || profile->wholes == profile->cells || profile->values == 0);
}

static void classify(const Table *table, size_t column, Span name, Candidates *found) {
    const Profile *profile = &table->dialect.profiles[column];
    bool are_points = table->wanted->are_points;
    if (profile->points > 0 && are_points) {
        found->points++;
        found->point_column = column;
    } else if (profile->values > 0) {
        if (found->numbers < COUNT_OF(found->number_columns))
            found->number_columns[found->numbers] = column;
        found->numbers++;
        found->identifiers +=
            are_points && profile->wholes == profile->cells && names_identifier(name);
    } else if (are_points && names_position(name) && table->dialect.width > table->wanted->count) {
        found->position = name;
    } else if (profile_is_malformed(profile) && !names_identifier(name) &&
               (!found->malformed || is_measurement(profile->example.cell))) {
        found->malformed = profile;
    }
}

static Candidates find_candidates(Table *table) {
    Candidates found = {.position = span_of("")};
    size_t shift = table->header.row_names != ROW_NAMES_NONE;
    (void)header_name(table, shift); /* leaves the names in the row */
    for (size_t column = 0; column < table->dialect.width; column++) {
        bool is_named = table->header.line > 0 && column >= shift;
        Span name = is_named ? table->row.cells[column - shift] : span_of("");
        if (!holds_row_names(table, column, name))
            classify(table, column, name, &found);
    }
    return found;
}

/* WKT is the position, whatever is beside it. A bare pair may be a size or a speed. */
static minstab_status take_point_column(Table *table, const Candidates *found) {
    const Profile *profiles = table->dialect.profiles;
    bool is_numbered = found->numbers > 0 && profile_is_serial(&profiles[found->number_columns[0]]);
    size_t rivals = found->numbers - MAX(found->identifiers, (size_t)is_numbered);
    bool has_rivals =
        rivals >= 2 || (found->malformed && !is_date_or_time(found->malformed->example.cell));
    Text place = first_row_place(table);
    if (found->points > 1 || (has_rivals && profiles[found->point_column].geometries == 0))
        return text_fail(&place,
                         "ambiguous: column %zu holds points, but so may others; choose with "
                         "--columns, such as --columns %zu,%zu for that one",
                         found->point_column + 1, found->point_column + 1, found->point_column + 1);
    table->columns[0] = table->columns[1] = found->point_column;
    return MINSTAB_OK;
}

/* Rows numbered from 0 or 1, in a column beside those that are wanted. Under names that are not
 * known, those may as well be attributes. */
static void drop_row_numbers(Table *table, Candidates *found) {
    if (!table->wanted->are_points || table->header.line > 0 ||
        found->numbers != table->wanted->count + 1)
        return;
    size_t column = found->number_columns[0];
    const Profile *profile = &table->dialect.profiles[column];
    if (!profile_is_serial(profile) || profile->first < 0 || profile->first > 1)
        return;
    table->numbering = (Numbering){true, column, profile->first};
    found->numbers--;
    for (size_t i = 0; i < found->numbers; i++)
        found->number_columns[i] = found->number_columns[i + 1];
}

/* A column that fails to parse must not let an id or an attribute take its place. Dates and
 * labels such as 12a are no cause for an error, unless an id would be read. */
static minstab_status check_malformed(const Table *table, const Candidates *found) {
    if (!found->malformed)
        return MINSTAB_OK;
    Witness example = found->malformed->example;
    Text place = text_at_line(&table->text, example.line);
    size_t column = (size_t)(found->malformed - table->dialect.profiles);
    bool would_read_id = table->numbering.is_present;
    for (size_t i = 0; i < MIN(found->numbers, table->wanted->count); i++)
        would_read_id |= profile_is_serial(&table->dialect.profiles[found->number_columns[i]]);
    would_read_id &= table->wanted->are_points && !is_date_or_time(example.cell);
    if (would_read_id || is_measurement(example.cell) || found->numbers < table->wanted->count)
        return text_fail(&place, "'%s' %s; if column %zu is a label, %s",
                         span_excerpt(example.cell).text,
                         decimal_malformed_cause(example.cell.start, span_length(example.cell)),
                         column + 1, table->wanted->advice);
    if (!is_date_or_time(example.cell))
        text_notice(&place, "took column %zu, with '%s', as labels", column + 1,
                    span_excerpt(example.cell).text);
    return MINSTAB_OK;
}

static void notice_serial(const Table *table) {
    Text place = first_row_place(table);
    if (table->numbering.is_present) {
        text_notice(&place, "took column %zu as row numbers; --columns chooses otherwise",
                    table->numbering.column + 1);
        return;
    }
    size_t filled = 0;
    for (size_t column = 0; column < table->dialect.width; column++)
        filled += table->dialect.profiles[column].filled > 0;
    if (table->wanted->are_points && filled > table->wanted->count &&
        profile_is_serial(&table->dialect.profiles[table->columns[0]]))
        text_notice(&place, "took column %zu as x, though it may number the rows",
                    table->columns[0] + 1);
}

static minstab_status choose_by_content(Table *table) {
    const Wanted *wanted = table->wanted;
    Text place = first_row_place(table);
    if (wanted->chosen)
        return refuse_chosen_columns(&place, wanted);
    header_find_any(table);
    Candidates found = find_candidates(table);
    if (found.points > 0)
        return take_point_column(table, &found);
    drop_row_numbers(table, &found);
    if (found.numbers > wanted->count)
        return text_fail(&place,
                         "ambiguous: %zu columns hold numbers, and no header says which are %s; %s",
                         found.numbers, wanted->what, wanted->advice);
    TRY(check_malformed(table, &found));
    if (!span_is_empty(found.position))
        return text_fail(&place, "the column '%s' holds neither numbers nor points in WKT; %s",
                         span_excerpt(found.position).text, wanted->advice);
    if (found.numbers - found.identifiers < wanted->count)
        return text_fail(&place,
                         "beside ids and row names, too few columns hold numbers for %s; %s",
                         wanted->what, wanted->advice);
    for (size_t i = 0; i < wanted->count; i++)
        table->columns[i] = found.number_columns[i];
    notice_serial(table);
    return MINSTAB_OK;
}

static void accept_numbers(Table *table) {
    header_find_any(table);
    Text place = text_at_line(&table->text, table->header.line);
    if (table->header.row_names && MIN(table->columns[0], table->columns[1]) == 0)
        text_notice(&place, "column 1 was read, though it holds row names");
}

minstab_status choose_columns(Table *table) {
    const Wanted *wanted = table->wanted;
    if (columns_by_number(wanted, table->columns)) {
        accept_numbers(table);
    } else {
        NamesFound found = header_find_naming(table);
        TRY(found == NAMES_ABSENT ? choose_by_content(table) : accept_naming(table, found));
    }
    Text place = text_at_line(&table->text, table->header.line);
    if (table->header.row_names == ROW_NAMES_LIKELY)
        text_notice(&place, "the rows are one cell longer than the header, so took their first "
                            "cells as row names");
    size_t first = table->columns[0];
    table->has_point_cells = wanted->are_points && first == table->columns[1] &&
                             first < table->dialect.width &&
                             table->dialect.profiles[first].points > 0;
    if (!table->has_point_cells && !columns_are_distinct(wanted, table->columns))
        return text_fail(&table->text, "--columns names the same column twice");
    for (size_t i = 0; i < wanted->count; i++)
        table->names[i] = header_name(table, table->columns[i]);
    return MINSTAB_OK;
}
