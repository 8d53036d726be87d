#include "io/span.h"

#include <string.h>

static const char ELLIPSIS[] = "...";

Span span_of(const char *string) {
    return (Span){string, string + strlen(string)};
}

const char *span_find(Span span, char c) {
    const char *found = span_is_empty(span) ? NULL : memchr(span.start, c, span_length(span));
    return found ? found : span.end;
}

bool span_has_any(Span span, const char *characters) {
    for (; *characters; characters++)
        if (span_find(span, *characters) < span.end)
            return true;
    return false;
}

bool span_same_bytes(Span a, Span b) {
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

bool span_equal(Span a, Span b) {
    if (span_length(a) != span_length(b))
        return false;
    for (size_t i = 0; i < span_length(a); i++)
        if (lower_case(a.start[i]) != lower_case(b.start[i]))
            return false;
    return true;
}

bool span_is(Span span, const char *word) {
    return span_equal(span, span_of(word));
}

bool span_starts_with(Span span, const char *prefix) {
    size_t length = strlen(prefix);
    return span_length(span) >= length && span_is((Span){span.start, span.start + length}, prefix);
}

bool span_ends_with(Span span, const char *suffix) {
    size_t length = strlen(suffix);
    return span_length(span) >= length && span_is((Span){span.end - length, span.end}, suffix);
}

bool span_is_among(Span span, const char *words) {
    for (Span rest = span_of(words), word; span_next_word(&rest, &word);)
        if (span_equal(span, word))
            return true;
    return false;
}

bool span_next_word(Span *rest, Span *word) {
    const char *at = rest->start;
    while (at < rest->end && is_blank(*at))
        at++;
    word->start = at;
    while (at < rest->end && !is_blank(*at))
        at++;
    word->end = rest->start = at;
    return !span_is_empty(*word);
}

size_t span_words(Span span, Span *words, size_t capacity) {
    size_t count = 0;
    for (Span word; span_next_word(&span, &word); count++)
        if (count < capacity)
            words[count] = word;
    return count;
}

bool span_is_digits(Span span) {
    for (const char *at = span.start; at < span.end; at++)
        if (!is_decimal_digit(*at))
            return false;
    return !span_is_empty(span);
}

bool span_to_integer(Span span, int64_t *value) {
    bool negative = span_starts_with(span, "-");
    span.start += negative || span_starts_with(span, "+");
    *value = 0;
    for (const char *at = span.start; at < span.end; at++)
        if (!is_decimal_digit(*at) || __builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, negative ? '0' - *at : *at - '0', value))
            return false;
    return !span_is_empty(span);
}

Excerpt span_excerpt(Span span) {
    Excerpt excerpt = {""};
    const unsigned char *bytes = (const unsigned char *)span.start;
    size_t length = MIN(span_length(span), sizeof excerpt.text - sizeof ELLIPSIS), used = 0;
    while (length > 0 && length < span_length(span) && (bytes[length] & 0xc0) == 0x80)
        length--;
    for (size_t i = 0; i < length; i++) {
        bool wide_control = bytes[i] == 0xc2 && i + 1 < length && bytes[i + 1] < 0xa0;
        bool control = wide_control || bytes[i] < ' ' || bytes[i] == 0x7f;
        excerpt.text[used++] = (char)(bytes[i] == '\t' ? ' ' : control ? '?' : bytes[i]);
        i += wide_control;
    }
    if (length < span_length(span))
        memcpy(excerpt.text + used, ELLIPSIS, sizeof ELLIPSIS);
    return excerpt;
}
