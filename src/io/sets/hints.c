#include "io/sets/hints.h"

#include "io/sets/sets.h"
#include "io/table/columns.h"
#include "io/table/numbers.h"

enum {
    HEADING_LINES = 20,
    MOST_NAMES = 16,
    OPENING_LINES = 100,
    /* Random points all lie on one side of the diagonal once in 2^7 sets of this size. With this
     * many points for each place on the diagonal, they miss it once in e^8 sets. */
    CHANCE_ROWS = 8
};

static const char EDGE_LIST_HINT[] = "if this is an edge list, give --format graph";
static const char OR_LIBRARY_HINT[] =
    "this is a set covering problem of the OR-Library, whose counts and costs are no ranges; save "
    "each range on a row of its own, and give --format sets --first-element 1";

/* Moves along the numbers of a text, over the ends of lines. `line` is the rest of the current one.
 */
static bool next_count(Text *text, Span *line, int64_t least, int64_t most, int64_t *count) {
    Span word;
    while (!span_next_word(line, &word))
        if (!text_next_line(text, line))
            return false;
    return span_to_integer(word, count) && *count >= least && *count <= most;
}

static bool skip_counts(Text *text, Span *line, int64_t count, int64_t most) {
    while (count-- > 0)
        if (!next_count(text, line, 1, most, &(int64_t){0}))
            return false;
    return span_is_empty(span_trimmed(*line));
}

/* Beasley's files have the numbers of rows and columns. Then come all costs, and each row as its
 * size alone on a line and its columns. Or else each column has a line: cost, size and rows. */
static bool is_or_library(Text text, bool by_columns) {
    Span line = span_of("");
    int64_t rows = 0, columns = 0, size = 0;
    if (!next_count(&text, &line, 2, INT32_MAX, &rows) ||
        !next_count(&text, &line, 2, INT32_MAX, &columns) || !skip_counts(&text, &line, 0, 0) ||
        !skip_counts(&text, &line, by_columns ? 0 : columns, INT32_MAX))
        return false;
    for (int64_t i = 0; i < (by_columns ? columns : rows); i++) {
        int64_t most = by_columns ? rows : columns;
        if ((by_columns && !next_count(&text, &line, 1, INT32_MAX, &size)) ||
            !next_count(&text, &line, 1, most, &size) ||
            span_is_empty(span_trimmed(line)) == by_columns ||
            !skip_counts(&text, &line, size, most))
            return false;
    }
    text_skip_space(&text);
    return span_is_empty(text.rest);
}

static bool or_library_recognise(Text text) {
    return is_or_library(text, false) || is_or_library(text, true);
}

/* LGL has "# vertex" above the rows of its neighbours, so a vertex shows in both places. */
static bool lgl_recognise(Text text) {
    Text start = text;
    Span line, words[2];
    for (int i = 0; i < OPENING_LINES && text_next_line(&text, &line); i++) {
        bool is_vertex = span_starts_with(line, "# ");
        size_t count = span_words(line, words, COUNT_OF(words));
        if (count > 2 || (i == 0 && !is_vertex))
            return false;
        Span first, earlier;
        for (Text cursor = start; is_vertex && count == 2 && cursor.line < text.line &&
                                  text_next_line(&cursor, &earlier);)
            if (span_next_word(&earlier, &first) && span_same_bytes(first, words[1]))
                return true;
    }
    return false;
}

/* TGF lists the vertices by number, and then the edges below a line "#". */
static bool tgf_recognise(Text text) {
    int64_t vertices = 0, number = 0;
    Span line = span_of(""), word;
    for (; text_next_line(&text, &line) && span_next_word(&line, &word); vertices++) {
        if (span_is(word, "#"))
            return vertices > 1 && span_is_empty(line);
        if (!span_to_integer(word, &number) || number != vertices + 1 ||
            is_number(span_trimmed(line)))
            return false;
    }
    return false;
}

/* A row such as "[0, 3]" is a range, but a list of lists is a whole file. */
static bool is_nested_list(Text text) {
    text_skip_space(&text);
    bool is_object = span_starts_with(text.rest, "{");
    if (!is_object && !span_starts_with(text.rest, "["))
        return false;
    text.rest.start++;
    text_skip_space(&text);
    return !span_is_empty(text.rest) && strchr(is_object ? "\"'" : "[({", *text.rest.start);
}

minstab_status refuse_lookalikes(const Text *text) {
    bool has_sets = text->context->format == MINSTAB_FORMAT_SETS;
    const char *name = is_nested_list(*text)                   ? "JSON or a Python list"
                       : span_starts_with(text->rest, "<?xml") ? "XML"
                       : !has_sets && lgl_recognise(*text)     ? "an LGL graph"
                       : !has_sets && tgf_recognise(*text)     ? "a TGF graph"
                                                               : NULL;
    if (name)
        return text_fail(
            text, "this is %s, which is not read as a set system; save each %s on a row of its own",
            name, has_sets ? "range" : "edge");
    return has_sets && or_library_recognise(*text) ? text_fail(text, "%s", OR_LIBRARY_HINT)
                                                   : MINSTAB_OK;
}

/* Splits at every separator, since the table's own may not have been found. */
static size_t rough_cells(Span line, Span cells[MOST_NAMES]) {
    size_t count = 0;
    for (const char *at = line.start; at < line.end && count < MOST_NAMES;) {
        Span cell = {at, MIN(at + strcspn(at, " \t,;|\"#%\n"), line.end)};
        if (!span_is_empty(cell))
            cells[count++] = cell;
        at = cell.end + (cell.end < line.end);
    }
    return count;
}

static bool heading_names_edges(Text text) {
    Wanted ends = wanted_ends(text.context), coordinates = wanted_coordinates(text.context);
    ends.chosen = NULL;
    ends.namings[2][0] = NULL; /* the later ones, such as u and v, also name coordinates */
    Span line, cells[MOST_NAMES];
    size_t columns[MAX_WANTED];
    bool names_edges = false;
    for (int i = 0; i < HEADING_LINES && text_next_line(&text, &line); i++) {
        size_t count = rough_cells(line, cells);
        if (count > 0 && is_number(cells[0]))
            break;
        if (columns_by_name(&coordinates, cells, count, columns) != NAMES_ABSENT)
            return false;
        names_edges |= (count > 2 && span_is(cells[0], "Nodes:") && span_is(cells[2], "Edges:")) ||
                       (columns_by_name(&ends, cells, count, columns) == NAMES_CERTAIN &&
                        MAX(columns[0], columns[1]) - MIN(columns[0], columns[1]) == 1);
    }
    return names_edges;
}

/* Edges join different vertices, whose numbers leave few gaps, and often list the smaller first. */
static bool rows_look_like_edges(Text text) {
    size_t rows = 0, rising = 0;
    int64_t largest = 0, a = 0, b = 0;
    for (Span line, cells[MOST_NAMES]; text_next_content(&text, &line); rows++) {
        size_t count = rough_cells(line, cells);
        if (count < 2 || !span_to_integer(cells[0], &a) || !span_to_integer(cells[1], &b))
            return false;
        if (count > 2 && span_starts_with(cells[2], "{"))
            return true; /* NetworkX's attributes */
        largest = MAX(largest, MAX(a, b));
        if (a == b || MIN(a, b) < 0 || (size_t)largest > span_length(text.rest) + rows + 2)
            return false;
        rising += a < b;
    }
    bool is_ordered =
        (rising == 0 || rising == rows) && rows >= CHANCE_ROWS && (size_t)largest <= rows + 1;
    return is_ordered || (rows > 0 && rows >= CHANCE_ROWS * (size_t)largest);
}

static bool rows_begin_with_two_words(Text text) {
    size_t rows = 0;
    for (Span line, cells[MOST_NAMES]; rows < OPENING_LINES && text_next_content(&text, &line);
         rows++) {
        size_t count = rough_cells(line, cells), numbers = 0;
        for (size_t i = 0; i < count; i++)
            numbers += begins_as_number(cells[i]);
        if (count < 2 || begins_as_number(cells[0]) || begins_as_number(cells[1]) || numbers > 1)
            return false;
    }
    return rows > 1;
}

/* For the formats whose first row counts the others; else NULL. */
static const char *counted_format_hint(const Text *text) {
    if (metis_recognise(*text))
        return "this looks like a METIS graph, for --format metis";
    return hmetis_recognise(*text) ? "this looks like an hMETIS hypergraph, for --format hmetis"
                                   : NULL;
}

bool hint_at_set_system(const Text *text) {
    minstab_format chosen = text->context->format;
    if (chosen != MINSTAB_FORMAT_AUTO && chosen != MINSTAB_FORMAT_GRAPH &&
        chosen != MINSTAB_FORMAT_SETS)
        return false;
    const char *hint = or_library_recognise(*text) ? OR_LIBRARY_HINT : counted_format_hint(text);
    if (!hint && chosen == MINSTAB_FORMAT_AUTO &&
        (heading_names_edges(*text) || rows_begin_with_two_words(*text) ||
         rows_look_like_edges(*text)))
        hint = EDGE_LIST_HINT;
    if (hint)
        text_add_hint(text, hint);
    return hint != NULL;
}

void hint_if_edges_were_read(const Text *text, size_t points) {
    const char *hint = points >= CHANCE_ROWS ? counted_format_hint(text) : NULL;
    if (hint || heading_names_edges(*text) || rows_look_like_edges(*text))
        text_notice(text, "read the rows as points; %s", hint ? hint : EDGE_LIST_HINT);
}
