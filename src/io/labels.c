#include "io/labels.h"

#include <string.h>

#include "base/random.h"

static uint64_t hash_of(Span label) {
    uint64_t hash = span_length(label), word = 0;
    for (; span_length(label) >= sizeof word; label.start += sizeof word) {
        memcpy(&word, label.start, sizeof word);
        hash = scramble(hash + word);
    }
    for (word = 0; label.start < label.end; label.start++)
        word = word << 8 | (unsigned char)*label.start;
    return scramble(hash) + word;
}

/* Labels of one hash take the keys that follow it. Leaves `key` at the label's, or at a free one.
 */
static int32_t probe(const LabelTable *labels, Span label, uint64_t *key) {
    *key = hash_of(label);
    for (int32_t number = 0;
         labels->spans.count > 0 && (number = map_get(&labels->by_hash, *key)) >= 0; ++*key)
        if (span_same_bytes(labels->spans.items[number], label))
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
