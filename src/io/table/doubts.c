#include "io/table/doubts.h"

enum {
    FEW_ROWS = 4, /* among so few, a first row that counts the others is mere chance */
    FACE_CORNERS = 3
};

static const char TOTALS[] = "total totals total: subtotal sum summe gesamt mean average";
/* Formats such as OBJ, DIMACS and SteinLib begin each row with its kind. */
static const char VERTEX_TAGS[] = "v dd", OTHER_TAGS[] = "f l e a vn vt";

static bool is_total(const Row *row) {
    for (size_t i = 0; i < row->count; i++)
        if (span_is_among(row->cells[i], TOTALS) || span_is(row->cells[i], "grand total"))
            return true;
    return false;
}

minstab_status doubts_check_total(Table *table) {
    Text last = table->before_last;
    if (table->rows < 2 || !row_next_content(&last, &table->row) || !is_total(&table->row))
        return MINSTAB_OK;
    if (table->wanted->chosen) {
        text_notice(&last, "the last row was read, though it looks like a total");
        return MINSTAB_OK;
    }
    return text_fail(&last,
                     "ambiguous: the last row, '%s', looks like a total; put # before it, or "
                     "confirm it with --columns",
                     span_excerpt(table->row.line).text);
}

/* A row of whole numbers that are not negative. */
typedef struct {
    bool is_whole;
    size_t count;
    int64_t first, second, largest;
} Wholes;

static Wholes next_wholes(Table *table, Text *cursor) {
    Wholes wholes = {.is_whole = row_next_content(cursor, &table->row)};
    wholes.count = row_filled(&table->row);
    for (size_t i = 0; wholes.is_whole && i < wholes.count; i++) {
        int64_t number = 0;
        wholes.is_whole = span_to_integer(table->row.cells[i], &number) && number >= 0;
        wholes.first = i == 0 ? number : wholes.first;
        wholes.second = i == 1 ? number : wholes.second;
        wholes.largest = MAX(wholes.largest, number);
    }
    return wholes;
}

/* The number of corners, and then as many vertex numbers. */
static bool is_face(Wholes row, size_t rows) {
    return row.is_whole && row.first >= FACE_CORNERS && (size_t)row.first + 1 == row.count &&
           (size_t)row.largest <= rows;
}

static bool is_triangle(Wholes row, size_t vertices) {
    return row.is_whole && row.count == FACE_CORNERS && row.first != row.second &&
           (size_t)row.largest <= vertices;
}

/* A closed mesh has about twice as many faces as vertices, so a few whole rows are mere points. */
static bool ends_in_triangles(Table *table, Text first, Text last) {
    if (!is_triangle(next_wholes(table, &last), table->rows) || next_wholes(table, &first).is_whole)
        return false;
    size_t vertices = 1;
    for (size_t row = 1; row < table->rows; row++)
        if (!is_triangle(next_wholes(table, &first), vertices))
            vertices = row + 1;
    return vertices >= FACE_CORNERS && table->rows - vertices >= MAX(2, vertices / 4);
}

static bool ends_in_faces(Table *table, Text first, Text last) {
    return is_face(next_wholes(table, &last), table->rows) &&
           !is_face(next_wholes(table, &first), table->rows);
}

static minstab_status check_faces(Table *table, Text first, Text last) {
    const Profile *leading = &table->dialect.profiles[0];
    if (table->header.names_wanted || profile_is_serial(leading) ||
        !(ends_in_faces(table, first, last) || ends_in_triangles(table, first, last)))
        return MINSTAB_OK;
    (void)row_next_content(&last, &table->row);
    return text_fail(
        &last,
        "ambiguous: the last row, '%s', looks like a face of a mesh; remove the faces, "
        "or name the columns in a header",
        span_excerpt(table->row.line).text);
}

static minstab_status check_tags(Table *table, Text cursor) {
    size_t vertices = 0, other_line = 0;
    while (row_next_content(&cursor, &table->row)) {
        if (span_is_among(table->row.cells[0], VERTEX_TAGS))
            vertices++;
        else if (!span_is_among(table->row.cells[0], OTHER_TAGS))
            return MINSTAB_OK;
        else if (other_line == 0)
            other_line = cursor.line;
    }
    if (vertices < FACE_CORNERS || other_line == 0 || table->header.names_wanted)
        return MINSTAB_OK;
    cursor.line = other_line;
    return text_fail(&cursor, "this row is a face, an edge or the like, and no vertex; keep only "
                              "the vertices");
}

/* What else the first row may be, or NULL. */
static const char *other_reading(Table *table, Text cursor, Text last) {
    Wholes first = next_wholes(table, &cursor);
    if (!first.is_whole || table->announced.line > 0 || table->header.names_wanted)
        return NULL;
    bool is_numbered = row_counts_columns(&table->row, 0);
    bool differs = !next_wholes(table, &cursor).is_whole;
    if (is_numbered && table->header.line == 0 &&
        (differs || table->dialect.separator != BY_BLANKS))
        return "the numbers of the columns";
    int64_t others = (int64_t)table->rows - 1;
    if (table->rows <= FEW_ROWS && !differs)
        return NULL;
    if ((first.first == others && first.second == 2) ||
        (first.first == 2 && first.second == others))
        return "a count and a dimension";
    if (first.first == others && (differs || first.count > 2))
        return "a count";
    Wholes edge = next_wholes(table, &last);
    if (first.first >= FACE_CORNERS && first.second > 0 && first.second == others - first.first &&
        edge.is_whole && edge.largest <= first.first)
        return "the counts of vertices and of edges or faces";
    return NULL;
}

static void notice_first_row(Table *table, Text first, Text last) {
    const char *reading = other_reading(table, first, last);
    if (reading && row_next_content(&first, &table->row))
        text_notice(&first, "read '%s' as a point; if it is %s, keep only the rows of points",
                    span_excerpt(table->row.line).text, reading);
}

/* "1 10,20" */
static void notice_numbered_pairs(const Table *table) {
    Text place = text_at_line(&table->text, table->dialect.first_line);
    if (table->mark == ',' && !table->wanted->mark && table->dialect.width == 2 &&
        profile_is_serial(&table->dialect.profiles[0]))
        text_notice(&place, "ambiguous: read as two columns with a decimal comma, but each row may "
                            "be its number and a pair; --decimal-mark , confirms the first");
}

minstab_status doubts_check(Table *table, Text first) {
    if (table->rows < 2)
        return MINSTAB_OK;
    TRY(doubts_check_total(table));
    Text last = table->before_last;
    if (table->wanted->may_be_mesh) {
        TRY(check_faces(table, first, last));
        TRY(check_tags(table, first));
    }
    if (!table->wanted->are_points)
        return MINSTAB_OK;
    notice_first_row(table, first, last);
    notice_numbered_pairs(table);
    return MINSTAB_OK;
}
