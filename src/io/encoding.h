/* From the bytes of a file to plain UTF-8. */
#ifndef IO_ENCODING_H
#define IO_ENCODING_H

#include "io/text.h"

typedef ARRAY(char) Bytes;

/* Refuses a file whose first bytes show that it is not text. */
minstab_status encoding_check_opening(const Text *text, Span opening);

/* Decodes UTF-8, UTF-16, UTF-32 or a Windows code page. Line ends become '\n', and byte-order marks
 * go. There is room for one more byte in `bytes`, before and after. */
minstab_status encoding_decode(const Text *text, Arena *arena, Bytes *bytes);
bool encoding_is_utf8(Span span);
/* The code point with which the UTF-8 begins, or -1 if it is invalid. The span is not empty. */
int32_t encoding_take_character(Span *rest);
/* What text_simplify makes of the character: one of ASCII, or none. NULL if it stays. */
const char *encoding_plain_twin(Span character);

#endif
