/* Tells the user of a better --format, for files that have no signature. */
#ifndef IO_SETS_HINTS_H
#define IO_SETS_HINTS_H

#include "io/text.h"

/* Refuses what has the rows of an edge list or of sets, but another meaning. */
minstab_status refuse_lookalikes(const Text *text);
/* After a failure to read the text: adds to the message if the text is a set system in another
 * format than the context's, and says whether it is. */
bool hint_at_set_system(const Text *text);
/* After the text was read as points in the plane. */
void hint_if_edges_were_read(const Text *text, size_t points);

#endif
