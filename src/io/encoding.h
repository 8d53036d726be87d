/* From the bytes of a file to plain UTF-8. */
#ifndef IO_ENCODING_H
#define IO_ENCODING_H

#include "io/text.h"

typedef ARRAY(char) Bytes;

/* Refuses a file whose first bytes show that it is not text. */
minstab_status encoding_check_opening(const Text *text, Span opening);

/* Decodes UTF-8, UTF-16, UTF-32 or a Windows code page. Line ends become '\n', typographic spaces
 * and minus signs their ASCII twins, and invisible marks go. There is room for one more byte in
 * `bytes`, before and after. */
minstab_status encoding_decode(const Text *text, Arena *arena, Bytes *bytes);

#endif
