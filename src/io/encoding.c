#include "io/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "io/foreign.h"

enum {
    SNIFFED_BYTES = 256,
    MAX_GROWTH = 3, /* a byte of any of the encodings makes at most this many in UTF-8 */
    DOS_END_OF_FILE = 0x1a,
    RECORD_SEPARATOR = 0x1e, /* before each text of a JSON sequence (RFC 7464) */
    /* A tenth of random bytes are control characters, and text has next to none. */
    BYTES_PER_CONTROL = 32
};

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

static const Signature BYTE_ORDER_MARKS[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"},
    {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},
    {"\xfe\xff", 2, "UTF-16BE"},
};

#define TABLE_WAY_OUT "; save the table as CSV, or load it in Python and hand it to minstab there"

static const Signature BINARY_FILES[] = {
    {"\x1f\x8b", 2, "is compressed twice; unpack it first"},
    {"BZh91AY", 7, "is compressed with bzip2; unpack it first"},
    {"%PDF-", 5, "is a PDF document, not a text file"},
    {"\xfd\x37zXZ", 5, "is compressed with xz; unpack it first"},
    {"\x28\xb5\x2f\xfd", 4, "is compressed with zstd; unpack it first"},
    {"PK\3\4", 4,
     "is a workbook or a zip archive, as NumPy's .npz is; save the sheet as CSV, or unpack it"},
    {"\xd0\xcf\x11\xe0", 4, "is a workbook; save the sheet as CSV"},
    {"\x93NUMPY", 6,
     "is a NumPy array; save it with numpy.savetxt, or load it in Python and hand it to minstab "
     "there"},
    {"PAR1\x15", 5, "is in the Parquet format" TABLE_WAY_OUT},
    {"ARROW1\0", 7, "is in the Feather or Arrow format" TABLE_WAY_OUT},
    {"\x89HDF\r\n", 6, "is in the HDF5 format" TABLE_WAY_OUT},
    {"MATLAB 5.0 MAT", 14, "is a MATLAB data file" TABLE_WAY_OUT},
    {"\x80\x04\x95", 3, "is a Python pickle" TABLE_WAY_OUT},
    {"\x80\x05\x95", 3, "is a Python pickle" TABLE_WAY_OUT},
    {"X\n\0\0\0", 5, "is an R data file; save the table with write.csv"},
};

static const char UTF8_MARK[] = "\xef\xbb\xbf", MINUS_SIGN[] = "\xe2\x88\x92";

static const Signature CONTROLS[] = {
    {"\r\n", 2, "\n"}, {"\r", 1, "\n"}, {"\f", 1, " "}, {"\x1e", 1, " "}};

static const Signature TYPOGRAPHY[] = {
    {"\xc2\xa0", 2, " "},                               /* no-break space */
    {"\xe2\x80\x87", 3, " "},                           /* figure space */
    {"\xe2\x80\x89", 3, " "},                           /* thin space */
    {"\xe2\x80\xaf", 3, " "},                           /* narrow no-break space */
    {"\xe3\x80\x80", 3, " "},                           /* ideographic space */
    {MINUS_SIGN, 3, "-"},     {"\xe2\x80\x93", 3, "-"}, /* en dash */
    {"\xe2\x80\x99", 3, "'"},                           /* apostrophe */
    {UTF8_MARK, 3, ""},       {"\xe2\x80\x8b", 3, ""},  /* zero-width space */
    {"\xe2\x80\x8e", 3, ""},                            /* left-to-right mark */
    {"\xe2\x80\x8f", 3, ""},                            /* right-to-left mark */
};

static const Signature *find_signature(Span span, const Signature *signatures, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (span_length(span) >= signatures[i].length && *span.start == *signatures[i].bytes &&
            memcmp(span.start, signatures[i].bytes, signatures[i].length) == 0)
            return &signatures[i];
    return NULL;
}

static Span span_of_bytes(const Bytes *bytes) {
    return (Span){bytes->items, bytes->items + bytes->count};
}

/* NULL for an encoding with ASCII in single bytes. Without a mark, UTF-16 shows by its zeros. */
static const char *wide_encoding(Span opening) {
    const Signature *mark = find_signature(opening, BYTE_ORDER_MARKS, COUNT_OF(BYTE_ORDER_MARKS));
    if (mark)
        return mark->meaning;
    size_t zeros[2] = {0, 0}, length = MIN(span_length(opening), SNIFFED_BYTES);
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += opening.start[i] == '\0';
    if (4 * MAX(zeros[0], zeros[1]) <= length || 16 * MIN(zeros[0], zeros[1]) > length)
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* The text, at the line where `before` ends. */
static Text located_after(const Text *text, Span before) {
    size_t line = 1;
    for (const char *at = before.start; at < before.end; at++)
        line += *at == '\n';
    return text_at_line(text, line);
}

static minstab_status check_no_nul(const Text *text, Span span) {
    const char *nul = span_find(span, '\0');
    if (nul == span.end)
        return MINSTAB_OK;
    Text place = located_after(text, (Span){span.start, nul});
    return text_fail(&place, "a NUL byte: this is not a text file");
}

static bool is_binary(Span opening) {
    size_t controls = 0;
    for (const char *at = opening.start; at < opening.end; at++)
        controls += (unsigned char)*at < ' ' && !strchr("\t\n\v\f\r\x1a\x1b\x1e", *at);
    return controls * BYTES_PER_CONTROL > span_length(opening);
}

minstab_status encoding_check_opening(const Text *text, Span opening) {
    const Signature *binary = find_signature(opening, BINARY_FILES, COUNT_OF(BINARY_FILES));
    if (binary)
        return text_fail(text, "the file %s", binary->meaning);
    if (wide_encoding(opening))
        return MINSTAB_OK;
    Text start = {text->context, text->name, opening, 0};
    if (is_binary(opening) || span_find(opening, '\0') < opening.end)
        TRY(foreign_check_opening(&start)); /* a mesh may have a heading of text above its bytes */
    return is_binary(opening) ? text_fail(text, "binary data: this is not a text file")
                              : check_no_nul(text, opening);
}

/* On MINSTAB_ERROR_INPUT, `bytes` is as it was. */
static minstab_status convert(const Text *text, Arena *arena, const char *encoding, Bytes *bytes) {
    Bytes converted = {0};
    TRY(RESERVE(arena, converted, MAX_GROWTH * bytes->count + 1));
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno == ENOMEM
                   ? MINSTAB_ERROR_MEMORY
                   : text_fail(text, "this system cannot decode %s; save as UTF-8", encoding);
    char *from = bytes->items, *to = converted.items;
    size_t unread = bytes->count, room = converted.capacity - 1;
    bool valid = iconv(converter, &from, &unread, &to, &room) != (size_t)-1;
    (void)iconv_close(converter);
    converted.count = (size_t)(to - converted.items);
    if (!valid) {
        Text place = located_after(text, span_of_bytes(&converted));
        arena_release(arena, converted.items);
        return text_fail(&place, "the text is not valid %s", encoding);
    }
    arena_release(arena, bytes->items);
    *bytes = converted;
    return MINSTAB_OK;
}

/* A code page can change only names and remarks: digits and separators are ASCII in all. */
static minstab_status convert_narrow(const Text *text, Arena *arena, Bytes *bytes) {
    static const char *const encodings[] = {"UTF-8", "WINDOWS-1252", "ISO-8859-1"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        context_enter(text->context); /* forgets why the encoding before did not fit */
        minstab_status status = convert(text, arena, encodings[i], bytes);
        if (status == MINSTAB_OK && i > 0)
            text_notice(text, "not UTF-8, so read as %s; numbers are not affected", encodings[i]);
        if (status != MINSTAB_ERROR_INPUT)
            return status;
    }
    return MINSTAB_ERROR_INPUT;
}

static bool is_ascii(Span span) {
    uint64_t seen = 0, word = 0;
    for (; span_length(span) >= sizeof word; span.start += sizeof word) {
        memcpy(&word, span.start, sizeof word);
        seen |= word;
    }
    for (; span.start < span.end; span.start++)
        seen |= (unsigned char)*span.start;
    return (seen & 0x8080808080808080) == 0;
}

/* A byte-order mark may begin any line, as files are joined. */
static void unify_line_ends(Bytes *bytes) {
    char *to = bytes->items;
    for (Span rest = span_of_bytes(bytes); !span_is_empty(rest);) {
        char byte = *rest.start;
        const Signature *found = byte == '\r' || byte == '\f' || byte == RECORD_SEPARATOR
                                     ? find_signature(rest, CONTROLS, COUNT_OF(CONTROLS))
                                     : NULL;
        if (byte == *UTF8_MARK && (to == bytes->items || to[-1] == '\n') &&
            span_starts_with(rest, UTF8_MARK)) {
            rest.start += strlen(UTF8_MARK);
            continue;
        }
        *to++ = *(found ? found->meaning : rest.start);
        rest.start += found ? found->length : 1;
    }
    bytes->count = (size_t)(to - bytes->items);
}

minstab_status encoding_decode(const Text *text, Arena *arena, Bytes *bytes) {
    const char *wide = wide_encoding(span_of_bytes(bytes));
    bool ascii = !wide && is_ascii(span_of_bytes(bytes));
    if (!ascii)
        TRY(wide ? convert(text, arena, wide, bytes) : convert_narrow(text, arena, bytes));
    Span all = span_of_bytes(bytes);
    if (!ascii || span_find(all, '\r') < all.end || span_find(all, '\f') < all.end ||
        span_starts_with(all, "\x1e"))
        unify_line_ends(bytes);
    if (bytes->count > 0 && bytes->items[bytes->count - 1] == DOS_END_OF_FILE)
        bytes->count--;
    return check_no_nul(text, span_of_bytes(bytes));
}

static bool bounds_cell(char c) {
    return strchr("\n\t ,;|", c) != NULL; /* the NUL after the text too */
}

/* Only padding about a cell, and the sign of a number, are no part of a label. */
static bool is_in_label(const Signature *sign, char before, char after) {
    if (sign->bytes == MINUS_SIGN)
        return !bounds_cell(before) || !is_decimal_digit(after);
    bool is_padding = *sign->meaning == ' ' || *sign->meaning == '\0';
    return !is_padding || !(bounds_cell(before) || bounds_cell(after));
}

void text_simplify(Text *text, bool keeps_labels) {
    if (is_ascii(text->rest))
        return;
    char *to = (char *)text->rest.start, before = '\n'; /* text_read allocated the bytes */
    for (Span rest = text->rest; !span_is_empty(rest);) {
        const Signature *found = (unsigned char)*rest.start >= 0xc2
                                     ? find_signature(rest, TYPOGRAPHY, COUNT_OF(TYPOGRAPHY))
                                     : NULL;
        if (!found || (keeps_labels && is_in_label(found, before, rest.start[found->length]))) {
            before = *to++ = *rest.start++;
            continue;
        }
        if (*found->meaning != '\0')
            before = *to++ = *found->meaning;
        rest.start += found->length;
    }
    *to = '\0';
    text->rest.end = to;
}

int32_t encoding_take_character(Span *rest) {
    static const int32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000}; /* by the number of bytes */
    int32_t code = (unsigned char)*rest->start++;
    int length = __builtin_clz(~((uint32_t)code << 24));
    if (length == 1 || length > 4)
        return -1;
    code &= 0x7f >> length;
    for (int i = 1; i < length; i++) {
        if (span_is_empty(*rest) || (*rest->start & 0xc0) != 0x80)
            return -1;
        code = code << 6 | (*rest->start++ & 0x3f);
    }
    return code < LEAST[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? -1
                                                                                         : code;
}

bool encoding_is_utf8(Span span) {
    while (!span_is_empty(span))
        if (encoding_take_character(&span) < 0)
            return false;
    return true;
}

const char *encoding_plain_twin(Span character) {
    const Signature *found = find_signature(character, TYPOGRAPHY, COUNT_OF(TYPOGRAPHY));
    return found ? found->meaning : NULL;
}
