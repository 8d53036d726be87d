/* GeoJSON (RFC 7946): every Point and MultiPoint, in the order of the file. */
#include "io/formats.h"
#include "io/json_reader.h"

typedef struct {
    Coordinates *coordinates;
    bool has_altitudes;
} Reader;

typedef minstab_status (*ValueReader)(Reader *reader, JsonReader *json);

static minstab_status read_position(Reader *reader, JsonReader *json) {
    TRY(json_reader_expect(json, TOKEN_ARRAY, "a position"));
    size_t count = 0;
    for (; json_reader_more(json); count++) {
        TRY(json_reader_expect(json, TOKEN_NUMBER, "a coordinate"));
        if (count < 2)
            TRY(coordinates_add(reader->coordinates, &json->text, json->value, '.'));
    }
    TRY(json->status);
    if (count < 2)
        return text_fail(&json->text, "a position needs two numbers, but this has %zu", count);
    if (count > 2 && !reader->has_altitudes)
        text_notice(&json->text, "altitudes are ignored");
    reader->has_altitudes |= count > 2;
    return MINSTAB_OK;
}

static minstab_status read_each(Reader *reader, JsonReader *json, const char *what,
                                ValueReader read) {
    TRY(json_reader_expect(json, TOKEN_ARRAY, what));
    while (json_reader_more(json))
        TRY(read(reader, json));
    return json->status;
}

static minstab_status read_object(Reader *reader, JsonReader *json);

typedef struct {
    const char *name, *member;
    bool is_list;
    ValueReader read;
} Kind;

static const Kind KINDS[] = {
    {"Point", "coordinates", false, read_position},
    {"Feature", "geometry", false, read_object},
    {"MultiPoint", "coordinates", true, read_position},
    {"FeatureCollection", "features", true, read_object},
    {"GeometryCollection", "geometries", true, read_object},
};

/* Moves within an object to its "type"; false if it has none. */
static bool find_type(JsonReader *json) {
    while (json_reader_more(json) && !json_reader_key_is(json, "type"))
        (void)json_reader_skip(json);
    return json->token == TOKEN_STRING;
}

static minstab_status read_as(Reader *reader, JsonReader *json, const Kind *kind) {
    bool found = false;
    while (json_reader_more(json)) {
        if (!json_reader_key_is(json, kind->member)) {
            TRY(json_reader_skip(json));
            continue;
        }
        if (found)
            return text_fail(&json->text, "a second \"%s\"", kind->member);
        found = true;
        TRY(kind->is_list ? read_each(reader, json, kind->member, kind->read)
                          : kind->read(reader, json));
    }
    TRY(json->status);
    return found ? MINSTAB_OK
                 : text_fail(&json->text, "a %s has no \"%s\"", kind->name, kind->member);
}

static minstab_status read_object(Reader *reader, JsonReader *json) {
    TRY(json_reader_expect(json, TOKEN_OBJECT, "a geometry or a feature"));
    JsonReader type = *json;
    if (!find_type(&type)) {
        TRY(type.status);
        return text_fail(&json->text, "a GeoJSON object needs a \"type\"");
    }
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (json_reader_string_is(&type, KINDS[i].name))
            return read_as(reader, json, &KINDS[i]);
    return text_fail(&type.text, "a GeoJSON '%s'; only Point and MultiPoint can be read",
                     span_excerpt(type.value).text);
}

/* By the members of the first object: plain points may have a "type" too. */
bool geojson_recognise(Text text) {
    JsonReader json;
    if (json_reader_open(&text, &json) == MINSTAB_OK && json.token == TOKEN_ARRAY)
        (void)json_reader_next(&json);
    if (json.token != TOKEN_OBJECT)
        return false;
    bool has_type = false, has_content = false;
    while (!(has_type && has_content) && json_reader_more(&json)) {
        if (json_reader_key_is(&json, "points"))
            return false;
        has_type |= json_reader_key_is(&json, "type");
        for (size_t i = 0; i < COUNT_OF(KINDS); i++)
            has_content |= json_reader_key_is(&json, KINDS[i].member);
        if (!(has_type && has_content))
            (void)json_reader_skip(&json);
    }
    return has_type && has_content;
}

minstab_status geojson_read(Text *text, Coordinates *coordinates) {
    Reader reader = {.coordinates = coordinates};
    JsonReader json;
    TRY(json_reader_open(text, &json));
    do
        TRY(json.token == TOKEN_ARRAY ? read_each(&reader, &json, "the features", read_object)
                                      : read_object(&reader, &json));
    while (json_reader_restart(&json));
    return json.status;
}
