/* Loads a stream as text, within the limits on its size and on the length of a line. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "io/encoding.h"
#include "io/source.h"
#include "io/text.h"

enum {
    FIRST_BLOCK_BYTES = 4096,
    BLOCK_BYTES = 1 << 22
};

static minstab_status refuse_size(const Text *text) {
    return text_fail_as(text, MINSTAB_ERROR_LIMIT, "the file is larger than the limit of %d bytes",
                        MAX_FILE_BYTES);
}

/* 0 if it is not known. */
static size_t file_size(FILE *stream) {
    struct stat facts;
    int descriptor = fileno(stream);
    return descriptor >= 0 && fstat(descriptor, &facts) == 0 ? (size_t)facts.st_size : 0;
}

/* Whether a full block lies within one line of a format whose lines are limited: one that opens
 * no bracket at its start. */
static bool is_in_endless_line(const Bytes *bytes, Span block) {
    Span opening = {bytes->items, bytes->items + MIN(bytes->count, FIRST_BLOCK_BYTES)};
    return span_length(block) == BLOCK_BYTES && !span_has_any(opening, "[{(<") &&
           !span_has_any(block, "\n\r");
}

static minstab_status refuse_long_line(const Text *text) {
    return text_fail_as(text, MINSTAB_ERROR_LIMIT, "a line is longer than the limit of %d bytes",
                        MAX_LINE_BYTES);
}

/* Leaves room for a NUL. Each block is looked at, so that an endless stream ends early. */
static minstab_status read_blocks(const Text *text, Arena *arena, Source *source, Bytes *bytes) {
    for (unsigned wanted = FIRST_BLOCK_BYTES;; wanted = MIN(2 * wanted, BLOCK_BYTES)) {
        TRY(RESERVE(arena, *bytes, bytes->count + wanted + 1));
        char *start = bytes->items + bytes->count;
        size_t count = 0;
        TRY(source_read(source, start, wanted, &count));
        Span block = {start, start + count};
        if (bytes->count == 0)
            TRY(encoding_check_opening(text, block));
        bytes->count += span_length(block);
        if (bytes->count > MAX_FILE_BYTES)
            return refuse_size(text);
        if (!context_reads_set_system(text->context) && is_in_endless_line(bytes, block))
            return refuse_long_line(text);
        if (span_length(block) < wanted)
            return MINSTAB_OK;
    }
}

static minstab_status read_bytes(const Text *text, Arena *arena, FILE *stream, Bytes *bytes) {
    if (file_size(stream) > MAX_FILE_BYTES)
        return refuse_size(text);
    Source source;
    minstab_status status = source_open(&source, stream);
    if (status == MINSTAB_OK)
        status = read_blocks(text, arena, &source, bytes);
    if (status == MINSTAB_ERROR_IO)
        status = text_fail_system(text, source.error);
    else if (source.damage)
        status = text_fail(text, "the gzip file is damaged: %s", source.damage);
    source_close(&source);
    return status;
}

minstab_status text_read(minstab_context *context, Arena *arena, FILE *stream, const char *name,
                         Text *text) {
    *text = (Text){context, name ? name : "input", span_of(""), 0};
    Bytes bytes = {0};
    TRY(read_bytes(text, arena, stream, &bytes));
    TRY(encoding_decode(text, arena, &bytes));
    bytes.items[bytes.count] = '\0';
    text->rest = (Span){bytes.items, bytes.items + bytes.count};
    return MINSTAB_OK;
}

/* A line past the limit covers one of the stretches of half that length, which a quick look at
 * each rules out. */
static bool may_have_long_line(Span rest) {
    const size_t stretch = MAX_LINE_BYTES / 2;
    for (; span_length(rest) >= stretch; rest.start += stretch)
        if (!memchr(rest.start, '\n', stretch))
            return true;
    return false;
}

minstab_status text_check_line_lengths(const Text *text) {
    if (!may_have_long_line(text->rest))
        return MINSTAB_OK;
    Text cursor = *text;
    for (Span line; text_next_line(&cursor, &line);)
        if (span_length(line) > MAX_LINE_BYTES)
            return refuse_long_line(&cursor);
    return MINSTAB_OK;
}
