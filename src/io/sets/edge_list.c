/* Edge lists, and those of the KONECT collection. Each vertex's neighbours are a range. */
#include "io/sets/near_labels.h"
#include "io/sets/vertices.h"
#include "io/table/doubts.h"
#include "io/table/edge_columns.h"

enum {
    STRAY_SHARE = 3 /* words are strays if numbers are more than this many times as common */
};

/* The ends of the edges that are of one kind, and the first of them. */
typedef struct {
    size_t count;
    Witness first;
} Tally;

typedef struct {
    Table table;
    RowSample *sample;
    Memberships *memberships;
    LabelTable labels;
    ARRAY(char) spelling; /* of a label that is not in the text as it stands */
    bool is_bipartite;    /* each column numbers vertices of its own */
    bool has_weights;
    size_t width; /* of the first edge's row, without its attributes */
    Span header;  /* as typed, or empty */
    bool first_ends_recur;
    int64_t largest; /* of the whole numbers below the first row */
    Tally words, missing, fractions[2];
} EdgeListReader;

/* The cells up to the last that could be a vertex, as neither a fraction nor a dictionary could. */
static size_t width_without_attributes(const Table *table) {
    const Row *row = &table->row;
    size_t count = row->count;
    while (count > MAX(table->columns[0], table->columns[1]) + 1) {
        Span cell = row->cells[count - 1];
        bool is_confirmed = table->wanted->chosen && is_value(cell);
        if (!span_is_empty(cell) && !is_fraction(cell) && !is_dictionary(cell) && !is_confirmed)
            break;
        count--;
    }
    return count;
}

/* A row of another width may be a list of neighbours, or have a separator within a label. */
static minstab_status check_width(EdgeListReader *reader) {
    const Table *table = &reader->table;
    const Row *row = &table->row;
    const char *hint = table->rows == 0 && table->header.line == 0 ? TITLE_HINT : "";
    TRY(table_check_column_limit(table));
    if (span_is_empty(row_cell(row, table->columns[0])) ||
        span_is_empty(row_cell(row, table->columns[1])))
        return text_fail(&table->text, "expected the two ends of an edge, found only '%s'%s",
                         span_excerpt(row->line).text, hint);
    if (row->count == table->dialect.width || row_filled(row) <= table->header.width ||
        width_without_attributes(table) == reader->width)
        return MINSTAB_OK;
    return text_fail(
        &table->text,
        "expected an edge in a row of %zu columns, found %zu: '%s'%s; an adjacency list "
        "must be saved as an edge list, and a label with a %s needs quotes",
        table->dialect.width, row->count, span_excerpt(row->line).text, hint,
        separator_name(row->separator));
}

static void count_end(Tally *tally, Span cell, size_t line) {
    if (tally->count++ == 0)
        tally->first = (Witness){cell, line};
}

static minstab_status classify_end(EdgeListReader *reader, size_t end, Span cell) {
    const Table *table = &reader->table;
    int64_t number = 0;
    if (begins_as_number(cell) && number_to_whole(cell, '.', &number)) {
        reader->largest = table->rows > 0 ? MAX(reader->largest, number) : 0;
    } else if (is_error_cell(cell) || is_dictionary(cell)) {
        return text_fail(&table->text, "'%s' is %s, and no vertex", span_excerpt(cell).text,
                         is_dictionary(cell) ? "a dictionary of attributes"
                                             : "a spreadsheet's error");
    } else if (is_fraction(cell)) {
        count_end(&reader->fractions[end], cell, table->text.line);
    } else if (!begins_as_number(cell) || !label_is_whole(cell)) {
        count_end(&reader->words, cell, table->text.line);
        if (is_missing(cell))
            count_end(&reader->missing, cell, table->text.line);
    }
    return MINSTAB_OK;
}

/* Puts the prefix before the cell, and undoes the doubling of quotes within quotes. */
static minstab_status respell(EdgeListReader *reader, const char *prefix, bool is_quoted,
                              Span *cell) {
    TRY(RESERVE(&reader->table.arena, reader->spelling, strlen(prefix) + span_length(*cell) + 1));
    char *to = stpcpy(reader->spelling.items, prefix);
    for (const char *at = cell->start; at < cell->end; at += 1 + (is_quoted && *at == '"'))
        *to++ = *at;
    *cell = (Span){reader->spelling.items, to};
    return MINSTAB_OK;
}

static minstab_status read_end(EdgeListReader *reader, size_t end, int32_t *vertex) {
    static const char *const SIDES[] = {"left ", "right "};
    const Table *table = &reader->table;
    Span label = table->row.cells[table->columns[end]];
    TRY(classify_end(reader, end, label));
    bool has_quotes = row_is_quoted(&table->row, table->columns[end]) && span_has_any(label, "\"");
    bool is_respelt = has_quotes || reader->is_bipartite;
    if (is_respelt)
        TRY(respell(reader, reader->is_bipartite ? SIDES[end] : "", has_quotes, &label));
    return vertices_find(reader->memberships, &reader->labels, &table->text, label, is_respelt,
                         vertex);
}

static void look_for_weights(EdgeListReader *reader) {
    const Table *table = &reader->table;
    for (size_t column = MIN(table->columns[0], table->columns[1]) + 1;
         column < table->row.count && !reader->has_weights; column++) {
        reader->has_weights = column != MAX(table->columns[0], table->columns[1]) &&
                              is_number(table->row.cells[column]);
        if (reader->has_weights)
            text_notice(&table->text, "the further numbers of a row are ignored, weights too");
    }
}

static minstab_status read_edge(EdgeListReader *reader) {
    const Table *table = &reader->table;
    TRY(check_width(reader));
    if (span_same_bytes(table->row.line, reader->header))
        return text_fail(&table->text,
                         "the header is repeated, as when files are joined; keep only the first");
    look_for_weights(reader);
    int32_t a = 0, b = 0;
    TRY(read_end(reader, 0, &a));
    TRY(read_end(reader, 1, &b));
    reader->first_ends_recur |= table->rows > 0 && MIN(a, b) < 2;
    return memberships_add_edge(reader->memberships, &table->text, a, b);
}

/* What else the first edge's row may be and what to do then, or NULL. */
static const char *other_reading(const EdgeListReader *reader, const Text *whole) {
    const Table *table = &reader->table;
    const Row *row = &reader->sample->rows[reader->sample->first];
    size_t others = table->rows - 1;
    int64_t vertices = 0, edges = 0;
    if (table->header.line > 0 || reader->is_bipartite || others < 2)
        return NULL;
    if (row_values(row) == 0)
        return !reader->first_ends_recur && reader->labels.spans.count < 2 * table->rows &&
                       !span_starts_with(row->cells[0], "(")
                   ? "a header or a title, put # first"
                   : NULL;
    if (hmetis_recognise(*whole))
        return "the counts of an hMETIS file, give --format hmetis";
    if (row_counts_columns(row, 0) && !row_splits_at_blanks(row))
        return "the numbers of the columns, put # first";
    bool has_counts =
        span_to_integer(row->cells[0], &vertices) && span_to_integer(row->cells[1], &edges) &&
        ((size_t)edges == others || (size_t)edges * 2 == others) && vertices >= reader->largest;
    return has_counts ? "the counts of vertices and edges, put # first" : NULL;
}

/* Tells of labels that parse like the others, and yet may be none. */
static minstab_status check_labels(const EdgeListReader *reader, const Text *whole) {
    const Table *table = &reader->table;
    const Tally *words = &reader->words, *missing = &reader->missing,
                *fractions = reader->fractions;
    size_t numbers = 2 * table->rows - words->count;
    Text place = text_at_line(&table->text, missing->first.line);
    if (missing->count > 0 && missing->count == words->count)
        return text_fail(&place, "'%s' is a missing value, and no vertex; leave out its row",
                         span_excerpt(missing->first.cell).text);
    if (missing->count > 0)
        text_notice(&place, "read '%s' as a label, though it may mark a missing value",
                    span_excerpt(missing->first.cell).text);
    place.line = words->first.line;
    if (words->count > 0 && numbers > STRAY_SHARE * words->count)
        text_notice(&place, "read '%s' as a label, though most are numbers",
                    span_excerpt(words->first.cell).text);
    else if (words->count > 0 && is_number(words->first.cell))
        text_notice(&place, "read '%s' as text, so the vertices are numbered as they appear",
                    span_excerpt(words->first.cell).text);
    const Witness *fraction = &fractions[fractions[1].count > 0].first;
    place.line = fraction->line;
    if (place.line > 0)
        text_notice(&place, "read '%s' as a label, though it may be a weight or a coordinate",
                    span_excerpt(fraction->cell).text);
    const char *reading = other_reading(reader, whole);
    place.line = reader->sample->lines[reader->sample->first];
    if (reading)
        text_notice(&place, "read '%s' as an edge; if it is %s",
                    span_excerpt(reader->sample->rows[reader->sample->first].line).text, reading);
    return MINSTAB_OK;
}

static minstab_status read_heading(EdgeListReader *reader) {
    Table *table = &reader->table;
    RowSample *sample = reader->sample;
    TRY(edge_columns_choose(table, sample));
    if (sample->first > 0 && table->header.line == sample->lines[sample->first - 1])
        reader->header = sample->rows[sample->first - 1].line;
    Table regular = *table;
    for (size_t i = sample->count; i-- > sample->first;)
        if (sample->rows[i].count == table->dialect.width)
            regular.row = sample->rows[i];
    reader->width = width_without_attributes(&regular);
    sample_skip_heading(table, sample);
    (void)snprintf(reader->memberships->details, DETAILS_SIZE, "%s-separated, columns %zu and %zu",
                   separator_name(table->dialect.separator), table->columns[0] + 1,
                   table->columns[1] + 1);
    return MINSTAB_OK;
}

static minstab_status read_edges(EdgeListReader *reader) {
    Table *table = &reader->table;
    Text whole = table->text;
    TRY(table_open(table));
    TRY(sample_take(table, &reader->sample));
    if (reader->sample->count == 0)
        return MINSTAB_OK;
    TRY(read_heading(reader));
    for (Text before = table->text; table_next_row(table); before = table->text, table->rows++) {
        TRY(read_edge(reader));
        table->before_last = before;
    }
    if (reader->words.count == 1) /* among words, "Total" is a label like any other */
        TRY(doubts_check_total(table));
    if (table->rows > 0)
        TRY(check_labels(reader, &whole));
    if (reader->words.count > 0)
        TRY(notice_near_labels(&table->arena, &reader->labels, &whole));
    return vertices_finish(reader->memberships, &reader->labels);
}

static minstab_status read_table(const Text *text, const Wanted *wanted, bool is_bipartite,
                                 Memberships *memberships) {
    EdgeListReader reader = {.table = {.text = *text, .wanted = wanted},
                             .memberships = memberships,
                             .is_bipartite = is_bipartite,
                             .header = span_of("")};
    minstab_status status = read_edges(&reader);
    arena_free(&reader.table.arena);
    return status;
}

minstab_status edge_list_read(Text *text, Memberships *memberships) {
    Wanted wanted = wanted_ends(text->context);
    return read_table(text, &wanted, false, memberships);
}

/* The first line is such as "% bip unweighted". */
static bool read_konect_line(Text *text, Span *kind) {
    Span line, words[2];
    if (!text_next_line(text, &line) || !span_starts_with(line, "%"))
        return false;
    line.start++;
    size_t count = span_words(line, words, COUNT_OF(words));
    if (count == 0 || count > 2)
        return false;
    *kind = words[0];
    return span_is_among(*kind, "sym asym bip");
}

bool konect_recognise(Text text) {
    Span kind;
    return read_konect_line(&text, &kind);
}

minstab_status konect_read(Text *text, Memberships *memberships) {
    Span kind;
    if (!read_konect_line(text, &kind))
        return text_fail(text, "a KONECT file begins with '%% sym', '%% asym' or '%% bip'");
    bool is_bipartite = span_is(kind, "bip");
    if (is_bipartite)
        text_notice(text, "the graph is bipartite, so each column has vertices of its own, such as "
                          "'left 1' and 'right 1'");
    Wanted wanted = wanted_ends(text->context);
    wanted.chosen = wanted.chosen ? wanted.chosen : "1,2";
    return read_table(text, &wanted, is_bipartite, memberships);
}
