#include "io/labels.h"

#include <string.h>

#include "base/random.h"

enum {
    SHORT_BYTES = 7
};

/* A short label is its own key, which spares two trips to memory. The key of any other is a hash
 * from this on, with room to step past collisions. */
static const uint64_t FIRST_HASH = (uint64_t)1 << 63;

static uint64_t key_of(Span label) {
    uint64_t hash = 0, word = 0;
    bool is_short = span_length(label) <= SHORT_BYTES;
    for (; span_length(label) > SHORT_BYTES; label.start += sizeof word) {
        memcpy(&word, label.start, sizeof word);
        hash = scramble(hash + word);
    }
    for (word = 1; label.start < label.end; label.start++)
        word = word << 8 | (unsigned char)*label.start;
    return is_short ? word : FIRST_HASH | scramble(hash + word) >> 2;
}

/* Labels of one hash take the keys that follow it. Leaves `key` at the label's, or at a free one.
 */
static int32_t probe(const LabelTable *labels, Span label, uint64_t *key) {
    *key = key_of(label);
    for (int32_t number = 0;
         labels->spans.count > 0 && (number = map_get(&labels->by_hash, *key)) >= 0; ++*key)
        if (*key < FIRST_HASH || span_same_bytes(labels->spans.items[number], label))
            return number;
    return -1;
}

int32_t labels_find(const LabelTable *labels, Span label) {
    return probe(labels, label, &(uint64_t){0});
}

minstab_status labels_add(Arena *arena, LabelTable *labels, Span label, bool copies) {
    uint64_t key = 0;
    if (probe(labels, label, &key) >= 0)
        return MINSTAB_OK;
    const char *start =
        copies ? arena_copy(arena, label.start, span_length(label), 1) : label.start;
    if (!start)
        return MINSTAB_ERROR_MEMORY;
    TRY(PUSH(arena, labels->spans, (Span){start, start + span_length(label)}));
    return map_put(arena, &labels->by_hash, key, (int32_t)labels->spans.count - 1);
}
