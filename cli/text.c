#include "text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    KEPT_BYTES = 22 /* of each end of a long name */
};

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Not a control code, a surrogate, or one of the noncharacters, which Cairo refuses. */
static bool is_printable(uint32_t code) {
    return code >= 0x20 && (code < 0x7F || code > 0x9F) && (code < 0xD800 || code > 0xDFFF) &&
           (code < 0xFDD0 || code > 0xFDEF) && (code & 0xFFFE) != 0xFFFE && code <= 0x10FFFF;
}

/* The length of the printable character at the start of the text, or 0. */
static size_t printable_length(const char *text) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = (unsigned char)text[0];
    if (code < 0x80)
        return is_printable(code);
    if (code < 0xC0 || code >= 0xF8)
        return 0;
    size_t length = 2 + (code >= 0xE0) + (code >= 0xF0);
    code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text[i]))
            return 0;
        code = code << 6 | ((unsigned char)text[i] & 0x3F);
    }
    return code >= smallest[length] && is_printable(code) ? length : 0;
}

void text_make_printable(char *text) {
    while (*text != '\0') {
        size_t length = printable_length(text);
        if (length == 0)
            *text++ = '?';
        text += length;
    }
}

void text_short_name(const char *path, char name[SHORT_NAME_SIZE]) {
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    size_t length = strlen(base);
    if (length <= 2 * (size_t)KEPT_BYTES + strlen("...")) {
        snprintf(name, SHORT_NAME_SIZE, "%s", base);
    } else {
        int head = KEPT_BYTES;
        while (head > 0 && is_continuation(base[head]))
            head--;
        const char *tail = base + length - KEPT_BYTES;
        while (is_continuation(*tail))
            tail++;
        snprintf(name, SHORT_NAME_SIZE, "%.*s...%s", head, base, tail);
    }
    text_make_printable(name);
}
