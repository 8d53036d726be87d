/* The user's text, made safe for a terminal, a font and a page. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stddef.h>

enum {
    SHORT_NAME_SIZE = 200
};

/* Replaces with '?' each byte that is not part of a printable UTF-8 character. */
void text_make_printable(char *text);
/* The path's last part, printable, and cut in the middle if it would not fit in a caption. */
void text_short_name(const char *path, char name[SHORT_NAME_SIZE]);

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
