/* The normals or the given lines of a context. */
#include <math.h>

#include "base/limits.h"
#include "io/table/table.h"

typedef struct {
    minstab_lines lines;
    const char *row; /* what messages call one */
    int32_t most, constants;
} HyperplaneKind;

static const HyperplaneKind NORMALS = {MINSTAB_LINES_NORMALS, "normal", MAX_NORMALS, 0};
static const HyperplaneKind EQUATIONS = {MINSTAB_LINES_GIVEN, "line", MAX_RANGES, 1};

static minstab_status check_count(minstab_context *context, const HyperplaneKind *kind,
                                  size_t count) {
    if (count == 0)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT, "a family needs a %s", kind->row);
    if (count > (size_t)kind->most)
        return context_fail(context, MINSTAB_ERROR_LIMIT, "%zu %ss are more than the limit of %d",
                            count, kind->row, kind->most);
    return MINSTAB_OK;
}

/* The context keeps what it had, unless this succeeds. */
static minstab_status adopt(minstab_context *context, const HyperplaneKind *kind,
                            const Vectors *rows) {
    for (int32_t row = 0; row < rows->count; row++)
        if (vectors_begin_with_zeros(rows, row, rows->width - kind->constants))
            return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                                "%s %d has no direction: its coefficients are all 0", kind->row,
                                row);
    Arena arena = {0};
    Vectors *copy = NEW(&arena, Vectors, 1);
    if (!copy || vectors_copy(&arena, rows, copy) != MINSTAB_OK) {
        arena_free(&arena);
        return MINSTAB_ERROR_MEMORY;
    }
    arena_free(&context->hyperplane_arena);
    context->hyperplane_arena = arena;
    context->hyperplanes = copy;
    context->lines = kind->lines;
    return MINSTAB_OK;
}

/* From `doubles`, or else from `strings`. */
static minstab_status adopt_values(minstab_context *context, Arena *scratch,
                                   const HyperplaneKind *kind, const double *doubles,
                                   const char *const *strings, size_t count, int dimension) {
    TRY(context_check_dimension(context, dimension));
    TRY(check_count(context, kind, count));
    Vectors rows = {(int32_t)count, dimension + kind->constants, .binary = (double *)doubles};
    if (!doubles)
        TRY(vectors_from_text(context, scratch, kind->row, strings, NULL, &rows));
    for (size_t i = 0; doubles && i < vectors_index(&rows, rows.count, 0); i++)
        if (!isfinite(doubles[i]))
            return context_fail(context, MINSTAB_ERROR_INPUT, "%s %zu: a value is not finite",
                                kind->row, i / (size_t)rows.width);
    return adopt(context, kind, &rows);
}

static minstab_status set_values(minstab_context *context, const HyperplaneKind *kind,
                                 const double *doubles, const char *const *strings, size_t count,
                                 int dimension) {
    TRY(reading_begin(context, doubles || strings));
    Arena scratch = {0};
    minstab_status status =
        adopt_values(context, &scratch, kind, doubles, strings, count, dimension);
    arena_free(&scratch);
    return context_leave(context, status);
}

minstab_status minstab_set_normals(minstab_context *context, const double *normals, size_t count,
                                   int dimension) {
    return set_values(context, &NORMALS, normals, NULL, count, dimension);
}

minstab_status minstab_set_given_lines(minstab_context *context, const double *rows, size_t count,
                                       int dimension) {
    return set_values(context, &EQUATIONS, rows, NULL, count, dimension);
}

minstab_status minstab_set_given_lines_from_strings(minstab_context *context,
                                                    const char *const *rows, size_t count,
                                                    int dimension) {
    return set_values(context, &EQUATIONS, NULL, rows, count, dimension);
}

/* Takes the piece before the separator off the text. False when the last has been taken. */
static bool next_piece(Span *rest, char separator, Span *piece) {
    if (!rest->start)
        return false;
    const char *end = span_find(*rest, separator);
    *piece = span_trimmed((Span){rest->start, end});
    rest->start = end < rest->end ? end + 1 : NULL;
    return true;
}

static minstab_status parse_normal(minstab_context *context, Arena *scratch, Span text,
                                   Vectors *normals) {
    int32_t width = 0;
    for (Span rest = text, value; width <= MAX_DIMENSION && next_piece(&rest, ',', &value);
         width++) {
        const char *cause = NULL;
        minstab_status status = decimal_append(scratch, &normals->decimals, value.start,
                                               span_length(value), '.', &cause);
        if (cause)
            return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                                "normal %d: '%s' %s; normals are written as in 1,0:0,1:1,1",
                                normals->count, span_excerpt(value).text, cause);
        TRY(status);
    }
    TRY(context_check_dimension(context, width));
    if (normals->count > 0 && width != normals->width)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                            "normal %d, '%s', must have %d values, as the first has",
                            normals->count, span_excerpt(text).text, normals->width);
    normals->width = width;
    normals->count++;
    return check_count(context, &NORMALS, (size_t)normals->count);
}

static minstab_status parse_normals(minstab_context *context, Arena *scratch, const char *text) {
    Vectors normals = {0};
    for (Span rest = span_of(text), normal; next_piece(&rest, ':', &normal);)
        TRY(parse_normal(context, scratch, normal, &normals));
    return adopt(context, &NORMALS, &normals);
}

minstab_status minstab_set_normals_from_text(minstab_context *context, const char *text) {
    TRY(reading_begin(context, text != NULL));
    Arena scratch = {0};
    minstab_status status = parse_normals(context, &scratch, text);
    arena_free(&scratch);
    return context_leave(context, status);
}

typedef struct {
    Arena arena;
    Vectors rows;
} EquationReader;

static minstab_status add_equation(void *data, const Table *table, const Span *cells) {
    EquationReader *reader = data;
    Vectors *rows = &reader->rows;
    if (rows->count == MAX_RANGES)
        return text_fail_as(&table->text, MINSTAB_ERROR_LIMIT, "more lines than the limit of %d",
                            MAX_RANGES);
    for (int32_t i = 0; i < rows->width; i++)
        TRY(number_add(&reader->arena, &rows->decimals, &table->text, cells[i], table->mark));
    if (vectors_begin_with_zeros(rows, rows->count++, rows->width - 1))
        return text_fail(&table->text, "this is no line: all its numbers but the last are 0");
    return MINSTAB_OK;
}

static minstab_status read_equations(minstab_context *context, EquationReader *reader, FILE *stream,
                                     const char *name) {
    char what[WANTED_TEXT_SIZE] = "a b c, for the line ax + by = c";
    if (context->dimension != 2)
        (void)snprintf(what, sizeof what, "%d coefficients and a constant", context->dimension);
    Wanted wanted = {.what = what,
                     .advice = "leave out the others, or give the right --dimension",
                     .count = (size_t)context->dimension + 1,
                     .mark = context->decimal_mark};
    if (context->dimension == 2)
        memcpy(wanted.namings[0], (const char *[]){"a", "b", "c"}, 3 * sizeof(const char *));
    Text text;
    reader->rows.width = context->dimension + 1;
    TRY(text_read(context, &reader->arena, stream, name, &text));
    text_simplify(&text, false);
    TRY(text_check_line_lengths(&text));
    TRY(table_read(&text, &wanted, add_equation, reader));
    if (reader->rows.count == 0)
        return text_fail(&text, "the file holds no lines");
    return adopt(context, &EQUATIONS, &reader->rows);
}

minstab_status minstab_read_given_lines(minstab_context *context, FILE *stream, const char *name) {
    TRY(reading_begin(context, stream != NULL));
    EquationReader reader = {0};
    minstab_status status = read_equations(context, &reader, stream, name);
    arena_free(&reader.arena);
    return context_leave(context, status);
}
