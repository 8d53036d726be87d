#include "io/sets/near_labels.h"

#include "base/random.h"
#include "io/encoding.h"

/* Unicode's blocks. */
enum {
    FIRST_ACCENTED = 0xc0,
    LAST_ACCENTED = 0x24f,
    FIRST_COMBINING = 0x300,
    LAST_COMBINING = 0x36f,
    FIRST_FULL_WIDTH = 0xff01,
    LAST_FULL_WIDTH = 0xff5e
};

/* A hash of how the label looks. All Latin letters with an accent look alike to it. */
static uint64_t look_of(Span label) {
    label.end -= span_ends_with(label, ".");
    uint64_t hash = 0, before = 0; /* the hash without the last character */
    while (!span_is_empty(label)) {
        const char *twin = (unsigned char)*label.start < 0x80 ? NULL : encoding_plain_twin(label);
        int32_t code = encoding_take_character(&label);
        if (twin && *twin == '\0')
            continue;
        if (twin)
            code = (unsigned char)*twin;
        if (code >= FIRST_FULL_WIDTH && code <= LAST_FULL_WIDTH)
            code += '!' - FIRST_FULL_WIDTH;
        bool combines = code >= FIRST_COMBINING && code <= LAST_COMBINING;
        if (combines || (code >= FIRST_ACCENTED && code <= LAST_ACCENTED))
            code = FIRST_ACCENTED;
        before = combines ? before : hash;
        hash = scramble(before + (uint64_t)(code < 0x80 ? lower_case((char)code) : code));
    }
    return hash;
}

minstab_status notice_near_labels(Arena *arena, const LabelTable *labels, const Text *text) {
    Map by_look = {0};
    for (size_t i = 0; i < labels->spans.count; i++) {
        uint64_t look = look_of(labels->spans.items[i]);
        int32_t earlier = map_get(&by_look, look);
        if (earlier >= 0) {
            text_notice(text, "'%s' and '%s' look alike, but are two vertices, as are any others",
                        span_excerpt(labels->spans.items[earlier]).text,
                        span_excerpt(labels->spans.items[i]).text);
            break;
        }
        TRY(map_put(arena, &by_look, look, (int32_t)i));
    }
    return MINSTAB_OK;
}
