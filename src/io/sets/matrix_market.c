/* The Matrix Market exchange format (Boisvert, Pozo and Remington, 1996), sparse or dense. */
#include <math.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/sort.h"
#include "io/formats.h"
#include "io/sets/sets.h"

enum {
    BANNER_WORDS = 5,
    MOST_ENTRY_WORDS = 4,
    VALUE_TEXT_SIZE = MAX_DIGITS + sizeof "-0e-2000"
};

/* The value behind a membership. */
typedef struct {
    const char *text;
    bool is_mirror_image;
} EntryValue;

typedef struct {
    Text *text;
    Memberships *memberships;
    bool is_array;    /* all values, column after column, without their places */
    bool is_mirrored; /* only a triangle is given */
    bool is_skew, is_hermitian;
    size_t parts; /* numbers in a value */
    int64_t entries;
    int32_t row, column;
    DecimalList numbers;
    ARRAY(EntryValue) values; /* by pair, if places can repeat with values */
    bool may_cancel;
} MatrixReader;

/* Several collections write the banner with one %. */
static bool is_banner(Span span) {
    return span_starts_with(span, "%%MatrixMarket") || span_starts_with(span, "%MatrixMarket");
}

bool matrix_market_recognise(Text text) {
    text_skip_space(&text);
    return is_banner(text.rest);
}

static minstab_status read_banner(MatrixReader *reader) {
    Text *text = reader->text;
    Span line = span_of(""), words[BANNER_WORDS];
    while (span_is_empty(span_trimmed(line)) && text_next_line(text, &line))
        continue;
    if (span_words(line, words, BANNER_WORDS) != BANNER_WORDS || !is_banner(words[0]) ||
        !span_is(words[1], "matrix") || !span_is_among(words[2], "coordinate array") ||
        !span_is_among(words[3], "pattern integer unsigned-integer real double complex") ||
        !span_is_among(words[4], "general symmetric skew-symmetric hermitian") ||
        (span_is(words[2], "array") && span_is(words[3], "pattern")))
        return text_fail(text,
                         "expected a banner such as '%%%%MatrixMarket matrix coordinate "
                         "pattern general', found '%s'",
                         span_excerpt(line).text);
    reader->is_array = span_is(words[2], "array");
    reader->parts = span_is(words[3], "pattern") ? 0 : span_is(words[3], "complex") ? 2 : 1;
    reader->is_mirrored = !span_is(words[4], "general");
    reader->is_skew = span_is(words[4], "skew-symmetric");
    reader->is_hermitian = span_is(words[4], "hermitian");
    reader->may_cancel = reader->is_skew || reader->is_hermitian;
    return MINSTAB_OK;
}

static bool next_entry(Text *text, Span *line) {
    while (text_next_content(text, line))
        if (*line->start != '%')
            return true;
    return false;
}

static minstab_status read_sizes(MatrixReader *reader) {
    Text *text = reader->text;
    Span line, words[3];
    if (!next_entry(text, &line) || span_words(line, words, 3) != (reader->is_array ? 2 : 3))
        return text_fail(text, "expected the numbers of rows%s",
                         reader->is_array ? " and columns" : ", columns and entries");
    int64_t rows = 0, columns = 0;
    TRY(read_count(text, words[0], "rows", MAX_RANGES, &rows));
    TRY(read_count(text, words[1], "columns", MAX_POINTS, &columns));
    if (reader->is_mirrored && rows != columns)
        return text_fail(text, "a matrix with a symmetry must be square");
    reader->memberships->ranges = (int32_t)rows;
    reader->memberships->elements = (int32_t)columns;
    reader->row = reader->is_skew;
    reader->entries =
        reader->is_mirrored ? rows * (rows + 1) / 2 - reader->row * rows : rows * columns;
    return reader->is_array
               ? MINSTAB_OK
               : read_count(text, words[2], "entries", MAX_MEMBERSHIPS, &reader->entries);
}

static bool is_not_finite(Span word) {
    word.start += *word.start == '-' || *word.start == '+';
    return is_letter(*word.start) && span_is_among(word, "inf infinity nan");
}

/* Leaves the number alone in the reader's list. */
static minstab_status read_number(MatrixReader *reader, Span word) {
    reader->numbers.numbers.count = reader->numbers.pool.count = 0;
    return number_add(&reader->memberships->arena, &reader->numbers, reader->text, word, '.');
}

static minstab_status read_value(MatrixReader *reader, const Span *words, bool *is_member) {
    *is_member = reader->parts == 0;
    for (size_t i = 0; i < reader->parts; i++) {
        if (!is_not_finite(words[i]))
            TRY(read_number(reader, words[i]));
        *is_member |= is_not_finite(words[i]) || reader->numbers.pool.count > 0;
        reader->may_cancel |= *words[i].start == '-';
    }
    return MINSTAB_OK;
}

static minstab_status add_member(MatrixReader *reader, int32_t row, int32_t column,
                                 EntryValue value) {
    TRY(memberships_add(reader->memberships, reader->text, row, column));
    return value.text ? PUSH(&reader->memberships->arena, reader->values, value) : MINSTAB_OK;
}

static minstab_status read_entry(MatrixReader *reader, Span line) {
    const Text *text = reader->text;
    const Memberships *memberships = reader->memberships;
    Span words[MOST_ENTRY_WORDS];
    size_t places = reader->is_array ? 0 : 2;
    if (span_words(line, words, MOST_ENTRY_WORDS) != places + reader->parts)
        return text_fail(text, "expected an entry of %zu numbers, found '%s'",
                         places + reader->parts, span_excerpt(line).text);
    if (!reader->is_array) {
        TRY(read_place(text, words[0], "row", memberships->ranges, &reader->row));
        TRY(read_place(text, words[1], "column", memberships->elements, &reader->column));
    }
    bool is_member = false;
    TRY(read_value(reader, words + places, &is_member));
    const char *value = places > 0 && reader->parts > 0 ? words[places].start : NULL;
    if (is_member)
        TRY(add_member(reader, reader->row, reader->column, (EntryValue){value, false}));
    if (is_member && reader->is_mirrored && reader->row != reader->column)
        TRY(add_member(reader, reader->column, reader->row, (EntryValue){value, true}));
    if (++reader->row == memberships->ranges) {
        reader->column++;
        reader->row = reader->is_mirrored ? reader->column + reader->is_skew : 0;
    }
    return MINSTAB_OK;
}

/* Adds the nearest doubles. Their text has no decimal mark, which would depend on the locale. */
static minstab_status add_value(MatrixReader *reader, EntryValue value, double sums[2]) {
    Span rest = {value.text, value.text + strcspn(value.text, "#\n")}, word;
    for (size_t part = 0; part < reader->parts && span_next_word(&rest, &word); part++) {
        if (is_not_finite(word)) {
            sums[part] = INFINITY; /* no sum with it is 0 */
            continue;
        }
        TRY(read_number(reader, word));
        Decimal number = reader->numbers.numbers.items[0];
        char text[VALUE_TEXT_SIZE];
        (void)snprintf(text, sizeof text, "0%.*se%d", number.length,
                       number.length > 0 ? reader->numbers.pool.items : "", number.exponent);
        bool is_negated =
            value.is_mirror_image && (reader->is_skew || (reader->is_hermitian && part == 1));
        sums[part] += number.negative == is_negated ? strtod(text, NULL) : -strtod(text, NULL);
    }
    return MINSTAB_OK;
}

/* The values at one place add up, as they do in SciPy, and so may cancel. */
static minstab_status drop_cancelled(MatrixReader *reader) {
    EdgeArray *pairs = &reader->memberships->pairs;
    size_t count = pairs->count;
    Keyed *order = NEW(&reader->memberships->arena, Keyed, count);
    TRY(arena_status(&reader->memberships->arena));
    for (size_t i = 0; i < count; i++)
        order[i] = (Keyed){pair_key(pairs->items[i].a, pairs->items[i].b), (int32_t)i};
    TRY(sort_keyed(order, count));
    pairs->count = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && order[end].key == order[first].key)
            end++;
        double sums[2] = {end == first + 1, 0};
        for (size_t i = first; i < end && end > first + 1; i++)
            TRY(add_value(reader, reader->values.items[order[i].item], sums));
        if (sums[0] != 0 || sums[1] != 0)
            pairs->items[pairs->count++] =
                (Edge){(int32_t)(order[first].key >> 32), (int32_t)order[first].key};
    }
    return MINSTAB_OK;
}

minstab_status matrix_market_read(Text *text, Memberships *memberships) {
    MatrixReader reader = {.text = text, .memberships = memberships};
    TRY(read_banner(&reader));
    TRY(read_sizes(&reader));
    int64_t found = 0;
    for (Span line; next_entry(text, &line) && ++found <= reader.entries;)
        TRY(read_entry(&reader, line));
    TRY(check_count(text, "entries", reader.entries, found));
    return reader.may_cancel && reader.values.count > 0 ? drop_cancelled(&reader) : MINSTAB_OK;
}
