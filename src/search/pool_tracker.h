/* What the trackers share whose state begins with a SideMatrix: see TrackerKind. */
#ifndef SEARCH_POOL_TRACKER_H
#define SEARCH_POOL_TRACKER_H

#include "search/annealer.h"

int64_t sides_change(Annealer *annealer, const Exchange *exchange, bool apply);
void sides_focus(Annealer *annealer);

#endif
