#include "io/table/columns.h"

#include <string.h>

enum {
    LONG_WORD_LETTERS = 7
};

static Wanted wanted_in_space(const minstab_context *context) {
    Wanted wanted = {.what = "the coordinates",
                     .advice = "give the right --dimension, or choose so many with --columns",
                     .count = (size_t)context->dimension,
                     .chosen = context->columns,
                     .mark = context->decimal_mark,
                     .may_be_mesh = context->dimension == 3};
    if (context->dimension == 3)
        memcpy(wanted.namings[0], (const char *[]){"x", "y", "z"}, 3 * sizeof(const char *));
    return wanted;
}

Wanted wanted_coordinates(const minstab_context *context) {
    if (context->dimension != 2)
        return wanted_in_space(context);
    return (Wanted){
        .what = "x and y",
        .advice = "choose two with --columns, by name or number, such as --columns 2,3",
        .count = 2,
        .namings = {{"x xcoord xpos posx coordx", "y ycoord ypos posy coordy"},
                    {"easting east", "northing north"},
                    {"lon lng long longitude decimallongitude", "lat latitude decimallatitude"}},
        .chosen = context->columns,
        .mark = context->decimal_mark,
        .are_points = true,
        .may_be_mesh = true,
    };
}

Wanted wanted_ends(const minstab_context *context) {
    return (Wanted){
        .what = "the two ends of an edge",
        .advice = "choose the two ends with --columns, by name or number",
        .count = 2,
        .namings = {{"source src from fromnodeid", "target dst dest destination to tonodeid"},
                    {"node1 node_1 id1 id_1 vertex1 vertex_1 protein1 gene1",
                     "node2 node_2 id2 id_2 vertex2 vertex_2 protein2 gene2"},
                    {"start tail origin sender parent",
                     "end head destination receiver recipient child"},
                    {"u i", "v j"}},
        .chosen = context->columns,
        .kind = CELLS_LABELS,
    };
}

Wanted wanted_members(const minstab_context *context) {
    Wanted wanted = {.what = "the members",
                     .count = context->columns != NULL,
                     .chosen = context->columns,
                     .mark = context->decimal_mark,
                     .kind = CELLS_MEMBERS};
    for (const char *at = context->columns; at && *at; at++)
        wanted.count += *at == ',';
    return wanted;
}

typedef bool (*NameTest)(Span name, const char *words);

/* A unit may follow: "x (m)". */
static bool is_named(Span name, const char *words) {
    name.end = MIN(span_find(name, '('), span_find(name, '['));
    return span_is_among(span_trimmed(name), words);
}

static bool is_word_byte(char c) {
    return is_letter(c) || (unsigned char)c >= 0x80;
}

static bool is_capital(char c) {
    return c != lower_case(c);
}

/* In "startLat" and "GPSLatitude", the L does. */
static bool begins_hump(const char *at, const char *end) {
    return is_capital(*at) &&
           (!is_capital(at[-1]) || (at + 1 < end && is_letter(at[1]) && !is_capital(at[1])));
}

static bool has_word(Span name, const char *words, bool splits_humps) {
    for (const char *at = name.start; at < name.end;) {
        Span word = {at, at};
        while (word.end < name.end && is_word_byte(*word.end) &&
               !(splits_humps && word.end > at && begins_hump(word.end, name.end)))
            word.end++;
        if (span_is_among(word, words))
            return true;
        at = word.end + span_is_empty(word);
    }
    return false;
}

static bool mentions(Span name, const char *words) {
    return has_word(name, words, false);
}

/* Without capitals, only a long word is safely found at the end of another: "gpslatitude". */
static bool mentions_joined(Span name, const char *words) {
    for (Span rest = span_of(words), word; span_next_word(&rest, &word);)
        if (span_length(word) >= LONG_WORD_LETTERS && span_length(name) > span_length(word) &&
            span_equal((Span){name.end - span_length(word), name.end}, word))
            return true;
    return has_word(name, words, true);
}

bool names_identifier(Span name) {
    return span_is_among(name, "id fid gid oid objectid index idx no no. nr nr.") ||
           span_ends_with(name, "_id") || span_starts_with(name, "Unnamed: 0");
}

bool names_position(Span name) {
    return is_named(name, "x y lon lng longitude lat latitude easting northing coordinates coords "
                          "geometry geom the_geom wkb_geometry wkt wkb");
}

static NamesFound find_naming(const Wanted *wanted, const char *const *naming, NameTest test,
                              const Span *names, size_t count, size_t *columns) {
    bool repeated = false;
    for (size_t i = 0; i < wanted->count; i++) {
        size_t fits = 0;
        for (size_t column = 0; column < count; column++)
            if (test(names[column], naming[i]) && fits++ == 0)
                columns[i] = column;
        if (fits == 0)
            return NAMES_ABSENT;
        repeated |= fits > 1;
    }
    if (!columns_are_distinct(wanted, columns))
        return NAMES_ABSENT;
    return repeated ? NAMES_REPEATED : NAMES_CERTAIN;
}

static NamesFound find_customary(const Wanted *wanted, NameTest test, const Span *names,
                                 size_t count, size_t *columns) {
    NamesFound found = NAMES_ABSENT;
    for (size_t i = 0; i < MAX_NAMINGS && wanted->namings[i][0]; i++) {
        size_t rivals[MAX_WANTED];
        if (found == NAMES_ABSENT)
            found = find_naming(wanted, wanted->namings[i], test, names, count, columns);
        else if (find_naming(wanted, wanted->namings[i], test, names, count, rivals))
            return MIN(found, NAMES_LIKELY);
    }
    return found;
}

static Span take_choice(Span *rest) {
    Span choice = {rest->start, span_find(*rest, ',')};
    rest->start = choice.end + (choice.end < rest->end);
    return span_trimmed(choice);
}

static bool is_column_number(Span choice, size_t *column) {
    int64_t number = 0;
    if (!span_to_integer(choice, &number) || number < 1)
        return false;
    *column = (size_t)number - 1;
    return true;
}

static NamesFound find_chosen(const Wanted *wanted, const Span *names, size_t count,
                              size_t *columns) {
    Span rest = span_of(wanted->chosen);
    bool repeated = false;
    for (size_t i = 0; i < wanted->count; i++) {
        Span choice = take_choice(&rest);
        size_t fits = 0;
        if (is_column_number(choice, &columns[i]))
            fits = columns[i] < count;
        else
            for (size_t column = 0; column < count; column++)
                if (span_equal(names[column], choice) && fits++ == 0)
                    columns[i] = column;
        if (fits == 0)
            return NAMES_ABSENT;
        repeated |= fits > 1;
    }
    return repeated ? NAMES_REPEATED : NAMES_CERTAIN;
}

NamesFound columns_by_name(const Wanted *wanted, const Span *names, size_t count, size_t *columns) {
    if (wanted->chosen)
        return find_chosen(wanted, names, count, columns);
    NamesFound found = find_customary(wanted, is_named, names, count, columns);
    if (found != NAMES_ABSENT)
        return found;
    found = find_customary(wanted, mentions, names, count, columns);
    if (found == NAMES_ABSENT)
        found = find_customary(wanted, mentions_joined, names, count, columns);
    return MIN(found, NAMES_LIKELY);
}

bool columns_by_number(const Wanted *wanted, size_t *columns) {
    Span rest = span_of(wanted->chosen ? wanted->chosen : "");
    for (size_t i = 0; i < wanted->count; i++)
        if (!is_column_number(take_choice(&rest), &columns[i]))
            return false;
    return true;
}

bool columns_are_distinct(const Wanted *wanted, const size_t *columns) {
    for (size_t i = 0; i < wanted->count; i++)
        for (size_t j = 0; j < i; j++)
            if (columns[i] == columns[j])
                return false;
    return true;
}

minstab_status refuse_chosen_columns(const Text *first_row, const Wanted *wanted) {
    return text_fail(first_row,
                     "no header above this row has the columns '%s'; --columns also takes "
                     "numbers, from 1",
                     span_excerpt(span_of(wanted->chosen)).text);
}
