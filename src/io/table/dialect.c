#include "io/table/dialect.h"

#include <string.h>

enum {
    ROW_SCORE = 2,   /* for each regular row */
    HEADER_SCORE = 3 /* for as many names above them; outweighs a title that looks like a row */
};

/* The earlier wins a tie: "1,5;2,5" and "1,5 2,5" have decimal commas. */
static const char SEPARATORS[] = {'\t', ';', '|', BY_BLANKS, ',', BY_PHRASES};

typedef struct {
    size_t line, width, values;
    bool is_names;
} Sample;

typedef struct {
    char separator;
    size_t score, width, first_line;
    bool only_values;
} Trial;

static Trial try_separator(Text text, size_t needed, char separator, Row *row) {
    Sample samples[SAMPLED_ROWS];
    size_t count = 0;
    row->separator = separator;
    while (count < SAMPLED_ROWS && row_next_content(&text, row))
        samples[count++] = (Sample){text.line, row->count, row_is_names(row) ? 0 : row_values(row),
                                    row_is_names(row)};

    Trial best = {.separator = separator};
    for (size_t first = 0; first < count; first++) {
        size_t width = samples[first].width;
        if (samples[first].values < needed || width == best.width)
            continue;
        Trial trial = {separator, 0, width, samples[first].line, true};
        if (first > 0 && samples[first - 1].width == width && samples[first - 1].is_names)
            trial.score = HEADER_SCORE;
        for (size_t i = first; i < count; i++) {
            trial.score += samples[i].width == width && samples[i].values >= needed ? ROW_SCORE : 0;
            trial.only_values &= samples[i].values == width;
        }
        if (trial.score > best.score)
            best = trial;
    }
    return best;
}

static Trial best_separator(const Text *text, size_t needed, Row *row) {
    Trial best = {.separator = BY_BLANKS};
    for (size_t i = 0; i < COUNT_OF(SEPARATORS); i++) {
        Trial trial = try_separator(*text, needed, SEPARATORS[i], row);
        /* Among bare numbers, tabs and spaces may be mixed further down. */
        bool as_good = trial.separator == BY_BLANKS && best.separator == '\t' &&
                       trial.score == best.score && trial.width == best.width && trial.only_values;
        if (trial.score > best.score || as_good)
            best = trial;
    }
    return best;
}

/* A wrong separator tears brackets and quotes apart. */
static bool is_torn(Span cell) {
    ptrdiff_t depth = 0, quotes = 0;
    for (const char *at = cell.start; at < cell.end; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        quotes += *at == '"';
    }
    return depth != 0 || quotes % 2 != 0;
}

/* As "1 2 0" is, which a decimal comma in the weight cuts off the row "1 2 0,5". */
static bool has_several_numbers(Span cell) {
    Span rest = cell, word;
    size_t words = 0;
    while (span_next_word(&rest, &word) && is_number(word))
        words++;
    return span_is_empty(word) && words > 1 && !is_number(cell);
}

static bool splits_well(const Row *row) {
    for (size_t i = 0; i < MIN(row->count, 2); i++) {
        Span cell = row->cells[i];
        if (row_is_quoted(row, i))
            continue;
        bool hides_separator =
            row->separator == BY_BLANKS && span_has_any(cell, ",;") && !strchr("([{", *cell.start);
        if (is_torn(cell) || hides_separator ||
            (row->kind == CELLS_LABELS && has_several_numbers(cell)))
            return false;
    }
    return row->count >= 2;
}

typedef struct {
    char separator;
    size_t good_rows, cells;
    size_t words, further_words; /* cells that are no numbers; those past the second of a row */
} LabelTrial;

static LabelTrial try_between_labels(Text text, char separator, Row *row) {
    LabelTrial trial = {.separator = separator};
    row->separator = separator;
    for (int sampled = 0; sampled < SAMPLED_ROWS && row_next_content(&text, row); sampled++) {
        trial.good_rows += splits_well(row);
        trial.cells += row->count;
        for (size_t i = 0; i < row->count; i++) {
            bool is_word = !is_number(row->cells[i]);
            trial.words += is_word;
            trial.further_words += is_word && i >= 2;
        }
    }
    return trial;
}

/* Labels may hold blanks, so blanks win a tie only for a reason. */
static bool blanks_win_tie(const LabelTrial *blanks, const LabelTrial *other) {
    switch (other->separator) {
    case '\t': /* among bare numbers, tabs and spaces may be mixed further down */
        return other->words == 0 && blanks->cells == other->cells;
    case ',': /* "a b 0,5" has a decimal comma */
        return blanks->further_words == 0;
    case '|': /* "gi|1 gi|2" has two labels */
        return blanks->cells < other->cells;
    default:
        return false;
    }
}

static char separator_between_labels(const Text *text, Row *row) {
    LabelTrial best = {.separator = BY_BLANKS}, blanks = try_between_labels(*text, BY_BLANKS, row);
    for (const char *separator = "\t;,|"; *separator; separator++) {
        LabelTrial trial = try_between_labels(*text, *separator, row);
        if (trial.good_rows > best.good_rows)
            best = trial;
    }
    bool wins = blanks.good_rows > best.good_rows ||
                (blanks.good_rows == best.good_rows && row->kind == CELLS_LABELS &&
                 blanks_win_tie(&blanks, &best));
    return (char)(wins ? BY_BLANKS : best.separator);
}

/* Excel's way to name the separator; 0 if there is no such line. */
static char take_declared_separator(Text *text) {
    static const char prefix[] = "sep=";
    Text after = *text;
    Span line;
    if (!text_next_line(&after, &line) || span_length(line) != sizeof prefix ||
        !span_starts_with(line, prefix) || is_letter(line.end[-1]))
        return 0;
    *text = after;
    return line.end[-1];
}

static void profile_columns(Text text, size_t needed, Row *row, Dialect *dialect) {
    for (int sampled = 0; sampled < SAMPLED_ROWS && row_next_content(&text, row); sampled++) {
        if (text.line < dialect->first_line || row->count != dialect->width ||
            row_values(row) < needed)
            continue;
        if (text.line == dialect->first_line)
            dialect->leading_values = row_leading_values(row);
        for (size_t i = 0; i < row->count; i++)
            profile_note(&dialect->profiles[i], row->cells[i], row_is_quoted(row, i), text.line);
    }
    for (size_t i = 0; i < dialect->width; i++)
        if (dialect->profiles[i].values > 0 || dialect->profiles[i].points > 0)
            dialect->extent = i + 1;
}

minstab_status dialect_find(Arena *arena, Text *text, size_t needed, Row *row, Dialect *dialect) {
    char declared = take_declared_separator(text);
    if (row->kind != CELLS_NUMBERS) {
        row->separator = (char)(declared ? declared : separator_between_labels(text, row));
        *dialect = (Dialect){.separator = row->separator};
        return MINSTAB_OK;
    }
    Trial best =
        declared ? try_separator(*text, needed, declared, row) : best_separator(text, needed, row);
    *dialect = (Dialect){best.separator, best.width, best.first_line, 0, 0, NULL};
    dialect->profiles = NEW(arena, Profile, best.width);
    if (!dialect->profiles)
        return MINSTAB_ERROR_MEMORY;
    row->separator = best.separator;
    profile_columns(*text, needed, row, dialect);
    return MINSTAB_OK;
}

const char *separator_name(char separator) {
    return separator == ','                                    ? "comma"
           : separator == ';'                                  ? "semicolon"
           : separator == '\t'                                 ? "tab"
           : separator == BY_BLANKS || separator == BY_PHRASES ? "space"
                                                               : "delimiter";
}
