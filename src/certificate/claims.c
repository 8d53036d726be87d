#include "certificate/claims.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_UNKNOWN_NAMES = 20 /* keeps the list readable, whatever the file holds */
};

static const char *const CLAIM_NAMES[CLAIM_COUNT] = {
    "format",    "structure", "lines",          "measure",     "n",
    "edges",     "value",     "lower_bound",    "status",      "omitted",
    "command",   "triangles", "points_hash",    "worst_line",  "at_most",
    "answer",    "average",   "delaunay_value", "certificate", "order",
    "dimension", "normals",   "labels",         "family_hash", "value_at_least"};

/* These describe the run, and claim nothing about the points. */
static const char *const RUN_NAMES[] = {"version", "seconds", "method", "seed", "statistics"};

static bool key_is_among(const JsonReader *json, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (json_reader_key_is(json, names[i]))
            return true;
    return false;
}

static minstab_status read_member(Verification *work, JsonReader *json) {
    if (!key_is_among(json, CLAIM_NAMES, CLAIM_COUNT) &&
        !key_is_among(json, RUN_NAMES, COUNT_OF(RUN_NAMES)) &&
        work->unknown.count <= MOST_UNKNOWN_NAMES)
        TRY(PUSH(&work->arena, work->unknown, json->key));
    return keep_member(json, "the result", CLAIM_NAMES, CLAIM_COUNT, work->claims);
}

static minstab_status check_kind(const Verification *work) {
    const JsonReader *claims = work->claims, *command = &claims[CLAIM_COMMAND];
    if (!is_present(&claims[CLAIM_FORMAT]))
        return text_fail(&work->file, "the result lacks \"format\"");
    int64_t format = 0;
    TRY(json_reader_integer(&claims[CLAIM_FORMAT], 0, INT64_MAX, "\"format\"", &format));
    if (format < FIRST_RESULT_FORMAT || format > LAST_RESULT_FORMAT)
        return text_fail(&work->file,
                         "the result has format %" PRId64 ", but this version reads "
                         "only formats %d and %d",
                         format, FIRST_RESULT_FORMAT, LAST_RESULT_FORMAT);
    if (is_present(command) && !json_reader_string_is(command, "solve"))
        return text_fail(&work->file, "this is not a result of solve: its \"command\" is \"%s\"",
                         span_excerpt(command->value).text);
    for (int claim = 0; claim < CLAIM_OMITTED; claim++)
        if (!is_present(&claims[claim]))
            return text_fail(&work->file, "this is not a result of solve: it lacks \"%s\"",
                             CLAIM_NAMES[claim]);
    return MINSTAB_OK;
}

minstab_status read_claims(Verification *work) {
    if (!text_is_json(&work->file))
        return text_fail(&work->file, "this is not a result in JSON, as solve writes it");
    JsonReader json;
    TRY(json_reader_open(&work->file, &json));
    TRY(open_members(&json, "the result", CLAIM_COUNT, work->claims));
    while (json_reader_more(&json))
        TRY(read_member(work, &json));
    TRY(json.status);
    TRY(json_reader_finish(&json));
    return check_kind(work);
}

static void append_name(char *list, size_t size, const char *name) {
    size_t used = strlen(list);
    (void)snprintf(list + used, size - used, "%s%s", used > 0 ? ", " : "", name[0] ? name : "\"\"");
}

minstab_status list_unchecked_claims(Verification *work) {
    size_t size = (CLAIM_COUNT + work->unknown.count) * (sizeof(Excerpt) + strlen(", "));
    char *list = NEW(&work->result->arena, char, size);
    if (!list)
        return MINSTAB_ERROR_MEMORY;
    for (int claim = 0; claim < CLAIM_COUNT; claim++)
        if (work->unchecked[claim])
            append_name(list, size, CLAIM_NAMES[claim]);
    for (size_t i = 0; i < work->unknown.count; i++) {
        Excerpt name = span_excerpt(work->unknown.items[i]);
        append_name(list, size, i < MOST_UNKNOWN_NAMES ? name.text : "...");
    }
    work->result->unchecked = list;
    return MINSTAB_OK;
}
