/* What the readers of set systems share. */
#include "io/sets/sets.h"

#include <inttypes.h>

#include "base/digits.h"
#include "base/limits.h"

minstab_status memberships_add(Memberships *memberships, const Text *text, int32_t range,
                               int32_t element) {
    if (memberships->pairs.count == MAX_MEMBERSHIPS)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT, "more memberships than the limit of %d",
                            MAX_MEMBERSHIPS);
    return PUSH(&memberships->arena, memberships->pairs, (Edge){range, element});
}

minstab_status memberships_add_edge(Memberships *memberships, const Text *text, int32_t a,
                                    int32_t b) {
    if (a == b)
        return MINSTAB_OK;
    TRY(memberships_add(memberships, text, a, b));
    return memberships_add(memberships, text, b, a);
}

minstab_status memberships_number_vertices(Memberships *memberships, int64_t count) {
    memberships->ranges = memberships->elements = (int32_t)count;
    memberships->labels_are_numbers = true;
    memberships->labels = NEW(&memberships->arena, Span, count);
    char *next = NEW(&memberships->arena, char, count *INTEGER_TEXT_SIZE);
    TRY(arena_status(&memberships->arena));
    for (int32_t vertex = 0; vertex < count; vertex++) {
        memberships->labels[vertex].start = next;
        memberships->labels[vertex].end = next = put_integer(next, vertex + 1);
    }
    return MINSTAB_OK;
}

/* A number is spelt as JSON spells it. Returns where the next label goes. */
static char *spell_label(Span label, bool is_number, char *to) {
    if (is_number) {
        bool negative = *label.start == '-';
        label.start += !is_decimal_digit(*label.start);
        while (span_length(label) > 1 && *label.start == '0')
            label.start++;
        if (negative && *label.start != '0')
            *to++ = '-';
    }
    memcpy(to, label.start, span_length(label));
    return to + span_length(label) + 1;
}

static minstab_status keep_labels(const Memberships *read, minstab_points *elements) {
    size_t size = 0;
    for (int32_t i = 0; i < read->elements; i++)
        size += span_length(read->labels[i]) + 1;
    char *next = NEW(&elements->arena, char, size);
    elements->labels = NEW(&elements->arena, const char *, read->elements);
    elements->labels_are_numbers = read->labels_are_numbers;
    TRY(arena_status(&elements->arena));
    for (int32_t i = 0; i < read->elements; i++) {
        elements->labels[i] = next;
        next = spell_label(read->labels[i], read->labels_are_numbers, next);
    }
    return MINSTAB_OK;
}

minstab_status memberships_to_elements(const Memberships *memberships, minstab_points **elements) {
    TRY(elements_from_pairs(memberships->elements, memberships->ranges, memberships->pairs,
                            elements));
    minstab_status status = memberships->labels ? keep_labels(memberships, *elements) : MINSTAB_OK;
    if (status != MINSTAB_OK) {
        minstab_points_free(*elements);
        *elements = NULL;
    }
    return status;
}

minstab_status read_count(const Text *text, Span word, const char *what, int64_t most,
                          int64_t *count) {
    if (!span_is_digits(word))
        return text_fail(text, "the number of %s must be whole, not '%s'", what,
                         span_excerpt(word).text);
    if (!span_to_integer(word, count) || *count > most)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT, "%s %s are more than the limit of %" PRId64,
                            span_excerpt(word).text, what, most);
    return MINSTAB_OK;
}

minstab_status read_place(const Text *text, Span word, const char *what, int64_t count,
                          int32_t *place) {
    int64_t number = 0;
    if (!span_to_integer(word, &number) || number < 1 || number > count)
        return text_fail(text, "the %s must be from 1 to %" PRId64 ", not '%s'", what, count,
                         span_excerpt(word).text);
    *place = (int32_t)number - 1;
    return MINSTAB_OK;
}

minstab_status check_count(const Text *text, const char *what, int64_t announced, int64_t found) {
    if (found > announced)
        return text_fail(text, "more %s than the %" PRId64 " announced", what, announced);
    if (found < announced)
        return text_fail(text, "the file ends after %" PRId64 " of its %" PRId64 " %s", found,
                         announced, what);
    return MINSTAB_OK;
}

void notice_weights(const Text *text) {
    text_notice(text, "weights are ignored");
}
