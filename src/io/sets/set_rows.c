/* A range on each row, as the numbers of its elements. */
#include "base/limits.h"
#include "io/sets/sets.h"
#include "io/table/doubts.h"
#include "io/table/member_heading.h"

enum {
    FEWEST_PATTERN_ROWS = 3, /* among fewer rows, a pattern is mere chance */
    MOST_HEADER_NUMBERS = 3
};

typedef struct {
    Table table;
    RowSample *sample;
    Memberships *memberships;
    bool has_zero;
    int64_t largest;     /* of the numbers below the first row */
    IntArray last_range; /* by element: one more than the last range that has it */
    bool has_repeats;
} SetReader;

static minstab_status notice_repeat(SetReader *reader, int32_t element, Span cell) {
    IntArray *last = &reader->last_range;
    TRY(RESERVE(&reader->table.arena, *last, (size_t)element + 1));
    while (last->count <= (size_t)element)
        last->items[last->count++] = 0;
    if (last->items[element] > reader->memberships->ranges && !reader->has_repeats) {
        text_notice(&reader->table.text,
                    "the row has element %s twice; it counts once, here and elsewhere",
                    span_excerpt(cell).text);
        reader->has_repeats = true;
    }
    last->items[element] = reader->memberships->ranges + 1;
    return MINSTAB_OK;
}

static const char *hint_for_word(const Table *table, Span cell) {
    if (!is_letter(*cell.start) || is_value(cell) || table->rows > 0)
        return "";
    return table->header.line > 0 ? "; --columns chooses the columns of members" : TITLE_HINT;
}

static minstab_status add_member(SetReader *reader, Span cell) {
    const Table *table = &reader->table;
    Memberships *memberships = reader->memberships;
    int64_t number = 0, first = table->text.context->first_element;
    bool is_whole = number_to_whole(cell, table->mark, &number);
    if (is_whole ? number >= MAX_POINTS + first : span_is_digits(cell))
        return text_fail_as(&table->text, MINSTAB_ERROR_LIMIT,
                            "element %s is past the limit of %d elements", span_excerpt(cell).text,
                            MAX_POINTS);
    if (!is_whole || number < first)
        return text_fail(&table->text,
                         "'%s' is not an element's number, which is whole and %d or more%s",
                         span_excerpt(cell).text, (int)first, hint_for_word(table, cell));
    int32_t element = (int32_t)(number - first);
    reader->has_zero |= number == 0;
    reader->largest = table->rows > 0 ? MAX(reader->largest, number) : 0;
    memberships->elements = MAX(memberships->elements, element + 1);
    TRY(notice_repeat(reader, element, cell));
    return memberships_add(memberships, &table->text, memberships->ranges, element);
}

/* Brackets hold a whole range, so they must be the row's only cell of members. */
static minstab_status add_cell(SetReader *reader, Span cell, bool is_alone) {
    Table *table = &reader->table;
    if (span_is_digits(cell))
        return add_member(reader, cell);
    bool is_one_number = number_shape(cell, table->mark) != SHAPE_NONE &&
                         (!row_splits_at_blanks(&table->row) || table->wanted->mark);
    if (is_one_number || !is_member_list(cell) || (!is_alone && strchr("([{", *cell.start))) {
        TRY(table_ungroup(table, &cell));
        return add_member(reader, cell);
    }
    for (const char *at = cell.start; at < cell.end;) {
        Span digits = {at, skip_digits(at, cell.end)};
        if (!span_is_empty(digits))
            TRY(add_member(reader, digits));
        at = digits.end + span_is_empty(digits);
    }
    return MINSTAB_OK;
}

static Span member_cell(const Table *table, size_t index) {
    return row_cell(&table->row, table->wanted->chosen ? table->columns[index] : index);
}

/* A row ends in gaps if it was padded to the width of a table: empty cells, or R's NA. */
static minstab_status read_range(SetReader *reader) {
    const Table *table = &reader->table;
    TRY(table_check_column_limit(table));
    if (reader->memberships->ranges == MAX_RANGES)
        return text_fail_as(&table->text, MINSTAB_ERROR_LIMIT, "more ranges than the limit of %d",
                            MAX_RANGES);
    size_t first = !table->wanted->chosen && table->header.row_names != ROW_NAMES_NONE;
    size_t end = table->wanted->chosen ? table->wanted->count : table->row.count;
    while (end > first &&
           (span_is_empty(member_cell(table, end - 1)) || is_missing(member_cell(table, end - 1))))
        end--;
    for (size_t i = first; i < end; i++)
        if (!span_is_empty(member_cell(table, i)))
            TRY(add_cell(reader, member_cell(table, i), end == first + 1));
    reader->memberships->ranges++;
    return MINSTAB_OK;
}

/* What else the first range's row may be and what to do then, or NULL. */
static const char *other_reading(const SetReader *reader, const Text *whole) {
    const RowSample *sample = reader->sample;
    const Row *row = &sample->rows[sample->first];
    int64_t others = reader->memberships->ranges - 1, numbers[2] = {0, 0};
    size_t count = row_filled(row);
    if (others > 1 && hmetis_recognise(*whole))
        return "the counts of an hMETIS file, give --format hmetis";
    if (metis_recognise(*whole))
        return "the counts of a METIS file, give --format metis";
    if (row_counts_columns(row, 0) && sample->first == 0 && others > 0 &&
        !row_splits_at_blanks(row) && sample_has_width(sample, count))
        return "the numbers of the columns, put # first";
    for (size_t i = 0; i < MIN(count, 2); i++)
        (void)span_to_integer(row->cells[i], &numbers[i]);
    bool counts = count == 1 ? numbers[0] == others
                             : (numbers[0] == others && numbers[1] >= reader->largest) ||
                                   (numbers[1] == others && numbers[0] >= reader->largest);
    return counts && others > 1 && count <= MOST_HEADER_NUMBERS
               ? "the count of the other rows, put # first"
               : NULL;
}

/* What else the first cell of each row may be, or NULL. */
static const char *other_first_column(const RowSample *sample) {
    bool counts_members = true, rises = true;
    for (size_t i = sample->first; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        int64_t first = 0, second = 0;
        if (!span_to_integer(row->cells[0], &first))
            return NULL;
        counts_members &= (size_t)first + 1 == row_filled(row);
        rises &= !number_to_whole(row_cell(row, 1), '.', &second) || second > first;
    }
    Profile column = sample_profile(sample, 0);
    if (counts_members && column.cells >= FEWEST_PATTERN_ROWS)
        return "the size of its range";
    return profile_is_serial(&column) && column.first <= 1 && !rises ? "the number of its row"
                                                                     : NULL;
}

static void tell_doubts(const SetReader *reader, const Text *whole) {
    const Table *table = &reader->table;
    const RowSample *sample = reader->sample;
    Text place = text_at_line(whole, sample->lines[sample->first]);
    bool reads_first = !table->wanted->chosen && table->header.row_names == ROW_NAMES_NONE;
    const char *row = reads_first ? other_reading(reader, whole) : NULL;
    const char *column = reads_first ? other_first_column(sample) : NULL;
    if (row)
        text_notice(&place, "read '%s' as a range; if it is %s",
                    span_excerpt(sample->rows[sample->first].line).text, row);
    if (column)
        text_notice(&place, "read the first cell of each row as an element, though it may be %s",
                    column);
    if (!reader->has_zero && whole->context->first_element == 0 &&
        reader->memberships->elements > 0)
        text_notice(whole,
                    "element 0 never appears, but is counted; if the file numbers the elements "
                    "from 1, give --first-element 1");
}

static minstab_status read_ranges(SetReader *reader, const Text *whole) {
    Table *table = &reader->table;
    TRY(table_open(table));
    TRY(sample_take(table, &reader->sample));
    if (reader->sample->count == 0)
        return MINSTAB_OK;
    TRY(member_heading_find(table, reader->sample));
    sample_skip_heading(table, reader->sample);
    table->mark = table->wanted->mark ? table->wanted->mark : '.';
    if (!row_splits_at_blanks(&table->row))
        TRY(table_find_mark(table));
    for (Text before = table->text; table_next_row(table); before = table->text, table->rows++) {
        TRY(read_range(reader));
        table->before_last = before;
    }
    TRY(doubts_check_total(table));
    tell_doubts(reader, whole);
    (void)snprintf(reader->memberships->details, DETAILS_SIZE, "%s-separated",
                   separator_name(table->dialect.separator));
    return MINSTAB_OK;
}

minstab_status sets_read(Text *text, Memberships *memberships) {
    Wanted wanted = wanted_members(text->context);
    SetReader reader = {.table = {.text = *text, .wanted = &wanted}, .memberships = memberships};
    minstab_status status = read_ranges(&reader, text);
    arena_free(&reader.table.arena);
    return status;
}
