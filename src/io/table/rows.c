#include "io/table/rows.h"

#include <string.h>

#include "io/table/numbers.h"
#include "io/table/point_cells.h"

/* A row being split. A quoted cell may run on to later lines, as far as `limit`. */
typedef struct {
    Span rest; /* of the current line */
    const char *limit;
    char separator;
    CellKind kind;
    bool by_blanks;
    bool has_brackets;
    size_t lines_crossed;
} Splitter;

static bool is_separator(const Splitter *splitter, char c) {
    return splitter->by_blanks ? is_blank(c) : c == splitter->separator;
}

static const char *skip_padding(const Splitter *splitter, const char *at, const char *end) {
    while (at < end && is_blank(*at) && *at != (splitter->by_blanks ? 0 : splitter->separator))
        at++;
    return at;
}

/* Within a cell, a quote is doubled. */
static const char *closing_quote(Span span) {
    for (;;) {
        const char *quote = span_find(span, '"');
        if (quote + 1 >= span.end || quote[1] != '"')
            return quote;
        span.start = quote + 2;
    }
}

/* False if the quote is not closed where a cell can end: it is then an ordinary character. */
static bool take_quoted(Splitter *splitter, Span *cell) {
    Span inside = {splitter->rest.start + 1, splitter->limit};
    inside.end = closing_quote(inside);
    if (inside.end == splitter->limit)
        return false;
    Span after = {inside.end + 1, splitter->rest.end};
    if (after.start > after.end)
        after.end = span_find((Span){after.start, splitter->limit}, '\n');
    if (!splitter->by_blanks)
        after.start = skip_padding(splitter, after.start, after.end);
    if (!span_is_empty(after) && !is_separator(splitter, *after.start))
        return false;
    for (const char *at = inside.start; at < inside.end; at++)
        splitter->lines_crossed += *at == '\n';
    splitter->rest = after;
    *cell = span_trimmed(inside);
    if (splitter->kind == CELLS_LABELS && !span_is_empty(*cell) && !is_number(*cell))
        *cell = inside;
    return true;
}

/* The end of the brackets with which the span begins, or NULL. */
static const char *group_end(Splitter *splitter) {
    Span span = splitter->rest;
    if (span_is_empty(span) || !strchr("([{", *span.start))
        return NULL;
    for (ptrdiff_t depth = 0; span.start < span.end; span.start++) {
        char c = *span.start;
        depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
        if (depth == 0)
            return span.start + 1;
    }
    splitter->has_brackets = false; /* this keeps the splitting linear */
    return NULL;
}

/* A point needs no quotes, though separators are within it. Nor do the tuples and dictionaries
 * that Python prints among labels. */
static bool take_bracketed(Splitter *splitter, Span *cell) {
    Span after = {splitter->kind == CELLS_NUMBERS ? point_cell_end(splitter->rest)
                                                  : group_end(splitter),
                  splitter->rest.end};
    if (!after.start)
        return false;
    *cell = (Span){splitter->rest.start, after.start};
    splitter->has_brackets = false; /* if the cell goes on; this keeps the splitting linear */
    if (!splitter->by_blanks)
        after.start = skip_padding(splitter, after.start, after.end);
    if (!span_is_empty(after) && !is_separator(splitter, *after.start))
        return false;
    splitter->rest = after;
    splitter->has_brackets = true;
    return true;
}

static Span first_word(const char *at) {
    return (Span){at, at + strcspn(at, " \t,;|\n")};
}

/* Among coordinates, and within a word, % is a unit. */
static bool may_be_sign(const Splitter *splitter, const char *at) {
    if (*at != '%')
        return *at == '#' || *at == '/';
    return splitter->kind != CELLS_NUMBERS && (at == splitter->rest.start || is_blank(at[-1]));
}

/* A remark follows a number; "Gate #3" and "#ff0000" are cells. */
static bool begins_remark(const Splitter *splitter, const Row *row, const char *at) {
    if (*at == '/' && at[1] != '/')
        return false;
    Span before = span_trimmed((Span){splitter->rest.start, at});
    if (splitter->kind != CELLS_NUMBERS && is_error_cell(first_word(at)))
        return false;
    if (splitter->kind == CELLS_MEMBERS)
        return span_is_empty(before) ? splitter->by_blanks || is_blank(at[1])
                                     : begins_as_number(before);
    bool needs_cell = splitter->kind == CELLS_LABELS && row->count < 2;
    if (span_is_empty(before) && splitter->by_blanks && row->count > 0)
        return is_blank(at[1]) || (is_number(row->cells[row->count - 1]) && !needs_cell);
    return is_number(before);
}

static Span take_plain(Splitter *splitter, const Row *row) {
    const char *start = splitter->rest.start, *at = start;
    bool sign_seen = false; /* only the first can follow a number */
    for (; at < splitter->rest.end && !is_separator(splitter, *at); at++) {
        if (sign_seen || !may_be_sign(splitter, at))
            continue;
        sign_seen = true;
        if (begins_remark(splitter, row, at)) {
            splitter->rest.end = at;
            break;
        }
    }
    splitter->rest.start = at;
    return span_trimmed((Span){start, at});
}

static void split(Splitter *splitter, Row *row) {
    Span *rest = &splitter->rest;
    for (row->count = 0; row->count <= row_limit(row); rest->start++) {
        rest->start = skip_padding(splitter, rest->start, rest->end);
        Span cell;
        bool quoted = !span_is_empty(*rest) && *rest->start == '"' && take_quoted(splitter, &cell);
        if (!quoted && !(splitter->has_brackets && take_bracketed(splitter, &cell)))
            cell = take_plain(splitter, row);
        if (quoted || !splitter->by_blanks || !span_is_empty(cell))
            row->cells[row->count++] = cell;
        if (span_is_empty(*rest))
            return;
    }
}

static void join_phrases(Row *row) {
    for (Span *cell = row->cells; cell < row->cells + row->count; cell++)
        cell->end -= span_ends_with(*cell, ",") || span_ends_with(*cell, ";");
    if (row->count > MAX_COLUMNS || row_values(row) == 0)
        return;
    size_t count = 0;
    bool in_phrase = false;
    for (size_t i = 0; i < row->count; i++) {
        bool word = !is_value(row->cells[i]) && !is_point_cell(row->cells[i]);
        if (word && in_phrase)
            row->cells[count - 1].end = row->cells[i].end;
        else
            row->cells[count++] = row->cells[i];
        in_phrase = word;
    }
    row->count = count;
}

/* The length of the sign that makes a line a comment, or 0. */
static size_t comment_sign(Span line) {
    if (*line.start == '#')
        return is_error_cell(first_word(line.start)) ? 0 : strspn(line.start, "#");
    if (*line.start == '%')
        return 1;
    if (*line.start == '/' && line.start[1] == '/')
        return 2;
    return *line.start == '`' && span_starts_with(line, "```") ? span_length(line) : 0;
}

/* The inside of "(1, 2)" or "[1, 2],", or else `whole`. */
static Span without_brackets(Span line, Span whole) {
    int closing = *line.start == '(' ? ')' : *line.start == '[' ? ']' : 0;
    if (closing == 0)
        return whole;
    line.end -= span_ends_with(line, ",");
    return span_find(line, (char)closing) == line.end - 1 ? (Span){line.start + 1, line.end - 1}
                                                          : whole;
}

static void read_row(Text *text, Span line, Row *row) {
    size_t sign = comment_sign(row->line);
    row->is_comment = sign > 0;
    Splitter splitter = {
        .rest = row->is_comment ? (Span){row->line.start + sign, line.end}
                                : without_brackets(row->line, line),
        .separator = row->separator,
        .kind = row->kind,
        .by_blanks = row_splits_at_blanks(row),
    };
    splitter.has_brackets = span_has_any(line, "([{");
    bool may_run_on = splitter.rest.start == line.start && !splitter.by_blanks;
    splitter.limit = may_run_on ? text->rest.end : splitter.rest.end;
    split(&splitter, row);
    row->spans_lines = splitter.lines_crossed > 0;
    for (size_t i = 0; i < splitter.lines_crossed; i++)
        (void)text_next_line(text, &line);
    if (row->separator == BY_PHRASES)
        join_phrases(row);
}

/* What may end a cell, or begin a quote, a comment or a bracket. */
static const bool IS_SYNTAX[256] = {
    ['\0'] = true, ['\n'] = true, ['\t'] = true, [' '] = true, [','] = true,
    [';'] = true,  ['"'] = true,  ['#'] = true,  ['/'] = true, ['%'] = true,
    ['`'] = true,  ['('] = true,  ['['] = true,  ['{'] = true};

/* A short cut for the usual row of bare numbers and words; false for any other. The NUL after the
 * text stops each scan. */
static bool take_simple_row(Text *text, Row *row) {
    const char *at = text->rest.start;
    char separator = row->separator;
    if (separator != BY_BLANKS && separator != '\t' && separator != ',' && separator != ';')
        return false;
    for (row->count = 0;; at++) {
        while (*at == ' ')
            at++;
        const char *start = at;
        while (!IS_SYNTAX[(unsigned char)*at])
            at = skip_digits(at + 1, text->rest.end);
        if (at == start || row->count == row_limit(row))
            return false;
        row->cells[row->count++] = (Span){start, at};
        if (*at != separator && (*at != '\t' || separator != BY_BLANKS))
            break;
    }
    if (*at != '\n')
        return false;
    row->line = (Span){row->cells[0].start, at};
    row->is_comment = row->spans_lines = false;
    text->rest.start = at + 1;
    text->line++;
    return true;
}

bool row_next(Text *text, Row *row) {
    if (take_simple_row(text, row))
        return true;
    for (Span line; text_next_line(text, &line);) {
        row->line = span_trimmed(line);
        if (span_is_empty(row->line))
            continue;
        read_row(text, line, row);
        if (row->count > row_limit(row) || row_filled(row) > 0)
            return true;
    }
    return false;
}

bool row_next_content(Text *text, Row *row) {
    while (row_next(text, row))
        if (!row->is_comment)
            return true;
    return false;
}

size_t row_values(const Row *row) {
    size_t values = 0;
    for (size_t i = 0; i < row->count; i++)
        values += is_value(row->cells[i]) ? 1 : 2 * (size_t)is_point_cell(row->cells[i]);
    return values;
}

size_t row_leading_values(const Row *row) {
    size_t count = 0;
    while (count < row->count && is_value(row->cells[count]))
        count++;
    return count;
}

bool row_counts_columns(const Row *row, size_t first) {
    size_t count = row_filled(row);
    for (size_t i = first; i < count; i++) {
        int64_t number = 0;
        if (!span_is_digits(row->cells[i]) || !span_to_integer(row->cells[i], &number) ||
            (size_t)number != i - first)
            return false;
    }
    return count >= 2;
}

bool row_is_names(const Row *row) {
    return row_values(row) == 0 || (span_is_empty(row->cells[0]) && row_counts_columns(row, 1));
}

bool row_is_quoted(const Row *row, size_t column) {
    const char *start = row->cells[column].start;
    return start > row->line.start && start[-1] == '"';
}

size_t row_filled(const Row *row) {
    size_t count = row->count;
    while (count > 0 && span_is_empty(row->cells[count - 1]))
        count--;
    return count;
}

size_t row_extent(const Row *row) {
    size_t count = row->count;
    while (count > 0 && !is_value(row->cells[count - 1]) && !is_point_cell(row->cells[count - 1]))
        count--;
    return count;
}
