/* An input file as UTF-8 in memory, with a cursor, and messages that name the file and line. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "base/context.h"
#include "io/span.h"

enum {
    MAX_FILE_BYTES = 2000000000,
    MAX_LINE_BYTES = 1000000 /* in the formats that are made of lines */
};

/* A copy is an independent cursor, so looking ahead is copying. */
typedef struct {
    minstab_context *context;
    const char *name;
    Span rest;   /* not yet read; lines end in '\n' alone, and a NUL follows the last */
    size_t line; /* of what was read last, from 1; messages give no line while it is 0 */
} Text;

/* Reads, unpacks and decodes the whole stream. `name` may be NULL. */
minstab_status text_read(minstab_context *context, Arena *arena, FILE *stream, const char *name,
                         Text *text);
/* Turns typographic spaces, dashes and apostrophes into their ASCII twins, and drops invisible
 * marks. It rewrites the bytes, so no copy of the cursor may be used afterwards. */
void text_simplify(Text *text, bool keeps_labels);
/* Whether it begins, after white space, as a JSON array or object does. */
bool text_is_json(const Text *text);
/* Refuses a text with a line past MAX_LINE_BYTES. */
minstab_status text_check_line_lengths(const Text *text);

/* For formats without lines: moves over blanks and line ends, and counts those. */
void text_skip_space(Text *text);
/* The next line, without its end; false when there is none. */
bool text_next_line(Text *text, Span *line);
/* The next line that holds more than blanks and a comment from '#' on, without these. */
bool text_next_content(Text *text, Span *line);

/* Both put "name:line: " first. text_fail returns MINSTAB_ERROR_INPUT, text_fail_as `status`. */
minstab_status text_fail_as(const Text *text, minstab_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define text_fail(text, ...) text_fail_as(text, MINSTAB_ERROR_INPUT, __VA_ARGS__)
void text_notice(const Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds to the message of the last failure. */
void text_add_hint(const Text *text, const char *hint);
/* Reports the errno value `error` as MINSTAB_ERROR_IO, or as a lack of memory. */
minstab_status text_fail_system(const Text *text, int error);

/* The text, for a message about another line. */
static inline Text text_at_line(const Text *text, size_t line) {
    return (Text){text->context, text->name, text->rest, line};
}

#endif
