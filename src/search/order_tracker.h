/* The tracker for ranges that stand in a row. */
#ifndef SEARCH_ORDER_TRACKER_H
#define SEARCH_ORDER_TRACKER_H

#include "crossing/order_row.h"
#include "search/annealer.h"

/* Makes the annealer track this row of its own points, and opens its penalty and embedding. */
minstab_status order_tracker_open(Annealer *annealer, const OrderRow *row);

#endif
