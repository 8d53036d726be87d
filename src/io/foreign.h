/* Formats that minstab does not read, though some of their rows would pass for a table's. */
#ifndef IO_FOREIGN_H
#define IO_FOREIGN_H

#include "io/text.h"

/* Both refuse such a text, with the name of its format and the way out. The first looks only at the
 * opening lines, and needs neither decoded text nor a NUL after it. */
minstab_status foreign_check_opening(const Text *text);
minstab_status foreign_check(const Text *text);

#endif
