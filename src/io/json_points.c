/* Points in JSON: pairs or objects, in an array, under "points", or one on each line. */
#include "io/formats.h"
#include "io/json_reader.h"
#include "io/table/columns.h"

typedef struct {
    Coordinates *coordinates;
    Wanted wanted;
    Arena arena;
    ARRAY(Span) names;
    Span keys[2]; /* of x and y, from the first object; NULL until then */
} Reader;

/* Writers that care for exactness put numbers in strings. */
static minstab_status take_coordinate(const JsonReader *json, Span *number) {
    if (json->token != TOKEN_STRING)
        TRY(json_reader_expect(json, TOKEN_NUMBER, "a coordinate"));
    *number = json->value;
    return MINSTAB_OK;
}

static minstab_status add_point(Reader *reader, const JsonReader *json, const Span xy[2]) {
    TRY(coordinates_add(reader->coordinates, &json->text, xy[0], '.'));
    return coordinates_add(reader->coordinates, &json->text, xy[1], '.');
}

static minstab_status read_pair(Reader *reader, JsonReader *json) {
    size_t columns[MAX_WANTED] = {0, 1}, count = 0;
    if (reader->wanted.chosen && (!columns_by_number(&reader->wanted, columns) ||
                                  !columns_are_distinct(&reader->wanted, columns)))
        return text_fail(&json->text, "for arrays, --columns takes two different numbers from 1");
    Span xy[2];
    for (; json_reader_more(json); count++) {
        if (count == columns[0] || count == columns[1])
            TRY(take_coordinate(json, &xy[count == columns[1]]));
        TRY(json_reader_skip(json));
    }
    TRY(json->status);
    if (count <= MAX(columns[0], columns[1]))
        return text_fail(&json->text, "a point needs %zu values, but this has %zu",
                         MAX(columns[0], columns[1]) + 1, count);
    if (count > 2 && !reader->wanted.chosen)
        return text_fail(&json->text,
                         "ambiguous: a point has %zu values; choose x and y with --columns, such "
                         "as --columns 1,2",
                         count);
    return add_point(reader, json, xy);
}

/* The keys of the object that opens here serve as a header. */
static minstab_status choose_keys(Reader *reader, JsonReader json) {
    Text place = json.text;
    while (json_reader_more(&json)) {
        TRY(PUSH(&reader->arena, reader->names, json.key));
        TRY(json_reader_skip(&json));
    }
    TRY(json.status);
    size_t columns[MAX_WANTED];
    NamesFound found =
        columns_by_name(&reader->wanted, reader->names.items, reader->names.count, columns);
    if (reader->names.count < 2 || found == NAMES_ABSENT ||
        !columns_are_distinct(&reader->wanted, columns))
        return text_fail(&place, "the object has no %s; --columns names the two keys to read",
                         reader->wanted.chosen ? "two keys as chosen"
                         : json.depth == 0     ? "\"points\", nor x and y"
                                               : "x and y, nor lon and lat");
    if (found == NAMES_REPEATED)
        return text_fail(&place, "ambiguous: several keys could be x and y; name two with "
                                 "--columns");
    for (int axis = 0; axis < 2; axis++)
        reader->keys[axis] = reader->names.items[columns[axis]];
    if (found == NAMES_LIKELY)
        text_notice(&place, "took '%s' and '%s' as x and y", span_excerpt(reader->keys[0]).text,
                    span_excerpt(reader->keys[1]).text);
    return MINSTAB_OK;
}

static minstab_status read_object(Reader *reader, JsonReader *json) {
    if (!reader->keys[0].start)
        TRY(choose_keys(reader, *json));
    Span xy[2] = {{NULL, NULL}, {NULL, NULL}};
    while (json_reader_more(json)) {
        for (int axis = 0; axis < 2; axis++) {
            if (!span_equal(json->key, reader->keys[axis]))
                continue;
            if (xy[axis].start)
                return text_fail(&json->text, "a second '%s'", span_excerpt(json->key).text);
            TRY(take_coordinate(json, &xy[axis]));
        }
        TRY(json_reader_skip(json));
    }
    TRY(json->status);
    for (int axis = 0; axis < 2; axis++)
        if (!xy[axis].start)
            return text_fail(&json->text, "a point has no '%s'",
                             span_excerpt(reader->keys[axis]).text);
    return add_point(reader, json, xy);
}

static minstab_status read_point(Reader *reader, JsonReader *json) {
    if (json->token == TOKEN_OBJECT)
        return read_object(reader, json);
    if (json->token == TOKEN_ARRAY)
        return read_pair(reader, json);
    return text_fail(&json->text, "a point must be a pair [x, y] or an object, not '%s'",
                     span_excerpt(json->value).text);
}

static minstab_status read_array(Reader *reader, JsonReader *json) {
    TRY(json_reader_expect(json, TOKEN_ARRAY, "the points"));
    while (json_reader_more(json))
        TRY(read_point(reader, json));
    return json->status;
}

/* JSON Lines: the file is a sequence of points. */
static minstab_status read_sequence(Reader *reader, JsonReader *json) {
    do
        TRY(read_point(reader, json));
    while (json_reader_restart(json));
    return json->status;
}

/* Whether the outermost array holds points, and is not itself one. */
static bool is_list(JsonReader json) {
    return !json_reader_more(&json) || json.token == TOKEN_ARRAY || json.token == TOKEN_OBJECT ||
           json_reader_finish(&json) == MINSTAB_OK;
}

static minstab_status read_document(Reader *reader, const Text *text) {
    JsonReader json, points;
    TRY(json_reader_open(text, &json));
    if (json.token == TOKEN_OBJECT) {
        JsonReader object = json;
        TRY(json_reader_member(&object, "points", &points));
        if (points.token == TOKEN_END)
            return read_sequence(reader, &json);
        TRY(read_array(reader, &points));
        return json_reader_finish(&object);
    }
    if (json.token == TOKEN_ARRAY && !is_list(json)) {
        context_enter(text->context); /* forgets what the look ahead met */
        return read_sequence(reader, &json);
    }
    TRY(read_array(reader, &json));
    return json_reader_finish(&json);
}

minstab_status json_points_read(Text *text, Coordinates *coordinates) {
    Reader reader = {.coordinates = coordinates, .wanted = wanted_coordinates(text->context)};
    minstab_status status = read_document(&reader, text);
    arena_free(&reader.arena);
    return status;
}
