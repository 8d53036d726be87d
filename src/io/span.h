/* Pieces of a text. Nothing here depends on the locale. */
#ifndef IO_SPAN_H
#define IO_SPAN_H

#include "base/basics.h"

typedef struct {
    const char *start, *end;
} Span;

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_decimal_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

static inline size_t span_length(Span span) {
    return (size_t)(span.end - span.start);
}

static inline bool span_is_empty(Span span) {
    return span.start == span.end;
}

static inline Span span_trimmed(Span span) {
    while (span.start < span.end && is_blank(*span.start))
        span.start++;
    while (span.start < span.end && is_blank(span.end[-1]))
        span.end--;
    return span;
}

Span span_of(const char *string);
/* The first `c`, or else the span's end. */
const char *span_find(Span span, char c);

/* Whether it has any of the `characters`. */
bool span_has_any(Span span, const char *characters);
bool span_same_bytes(Span a, Span b);

/* These ignore the case of ASCII letters. */
bool span_equal(Span a, Span b);
bool span_is(Span span, const char *word);
bool span_starts_with(Span span, const char *prefix);
bool span_ends_with(Span span, const char *suffix);
/* `words` has blanks between its words. */
bool span_is_among(Span span, const char *words);

/* Takes the first word off `rest`; false if only blanks remain. */
bool span_next_word(Span *rest, Span *word);
/* Stores the first `capacity` words, and counts them all. */
size_t span_words(Span span, Span *words, size_t capacity);
/* One or more digits, and nothing else. */
bool span_is_digits(Span span);
/* An optional sign and digits, within 64 bits. */
bool span_to_integer(Span span, int64_t *value);

/* The start of a span, fit for a message: no control characters, and whole UTF-8 characters. */
typedef struct {
    char text[64];
} Excerpt;

Excerpt span_excerpt(Span span);

#endif
