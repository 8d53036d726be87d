#include "structures/path/tour.h"

#include <math.h>
#include <string.h>

enum {
    EXCHANGE_TICKS = 60,
    POINT_TICKS = 1,
    SEGMENT_TICKS = 2
};

minstab_status path_order(int32_t n, const Edge *edges, int32_t *order) {
    Arena arena = {0};
    /* The XOR of each point's neighbours. Until the walk, `order` holds the degrees. */
    int32_t *both = NEW(&arena, int32_t, n);
    TRY(arena_status(&arena));
    memset(order, 0, (size_t)n * sizeof *order);
    for (int32_t i = 0; i < n - 1; i++) {
        both[edges[i].a] ^= edges[i].b;
        both[edges[i].b] ^= edges[i].a;
        order[edges[i].a]++;
        order[edges[i].b]++;
    }
    int32_t end = 0;
    while (order[end] == 2)
        end++;
    order[0] = end;
    for (int32_t i = 1; i < n; i++)
        order[i] = both[order[i - 1]] ^ (i > 1 ? order[i - 2] : 0);
    arena_free(&arena);
    return MINSTAB_OK;
}

minstab_status tour_new(Arena *arena, int32_t n, Tour *tour) {
    int32_t most = 2 * (int32_t)sqrt(n), room = most + MOST_EXCHANGED;
    *tour = (Tour){
        .depot = n,
        .points = NEW(arena, TourPoint, n + 1),
        .array = NEW(arena, int32_t, n + 1),
        .spare = NEW(arena, int32_t, MAX(n + 1, room)),
        .segments = NEW(arena, TourSegment, room),
        .list = NEW(arena, int32_t, room),
        .most_segments = most,
    };
    return arena_status(arena);
}

/* Takes the order in `spare` as the array. A few segments from the start keep the splits short. */
static void lay_out(Tour *tour) {
    int32_t total = tour->depot + 1, size = total / (tour->most_segments / 4 + 1) + 1;
    memcpy(tour->array, tour->spare, (size_t)total * sizeof *tour->array);
    tour->segment_count = 0;
    for (int32_t first = 0; first < total; first += size) {
        int32_t number = tour->segment_count++, end = MIN(total, first + size);
        tour->list[number] = number;
        tour->segments[number] = (TourSegment){first, end - first, first, 1};
        for (int32_t index = first; index < end; index++) {
            tour->points[tour->array[index]].index = index;
            tour->points[tour->array[index]].segment = number;
        }
    }
    tour->ticks += (uint64_t)total * 2 * POINT_TICKS;
}

static void gather(Tour *tour) {
    int32_t *to = tour->spare;
    for (int32_t rank = 0; rank < tour->segment_count; rank++) {
        TourSegment segment = tour->segments[tour->list[rank]];
        for (int32_t i = 0; i < segment.size; i++)
            *to++ = tour->array[segment.index + i * segment.step];
    }
    lay_out(tour);
}

/* Replaces a neighbour; -1 stands for none. */
static void relink(Tour *tour, int32_t point, int32_t from, int32_t to, int32_t slot) {
    TourPoint *at = &tour->points[point];
    int side = at->neighbour[0] != from;
    at->neighbour[side] = to;
    at->slot[side] = slot;
}

static void add_link(Tour *tour, Edge edge, int32_t slot) {
    relink(tour, edge.a, -1, edge.b, slot);
    relink(tour, edge.b, -1, edge.a, slot);
}

static void link_edges(Tour *tour, const Edge *edges, int32_t count) {
    for (int32_t point = 0; point <= tour->depot; point++)
        tour->points[point] = (TourPoint){.neighbour = {-1, -1}};
    for (int32_t slot = 0; slot < count; slot++)
        add_link(tour, edges[slot], slot);
}

static void follow_links(Tour *tour) {
    int32_t n = tour->depot;
    tour->spare[0] = n;
    tour->spare[1] = tour->points[n].neighbour[0];
    for (int32_t i = 2; i <= n; i++)
        tour->spare[i] = tour_beyond(tour, tour->spare[i - 2], tour->spare[i - 1]);
    lay_out(tour);
}

void tour_load(Tour *tour, const Edge *edges) {
    int32_t n = tour->depot;
    link_edges(tour, edges, n - 1);
    for (int32_t point = 0; point < n; point++)
        if (tour->points[point].neighbour[1] < 0)
            add_link(tour, (Edge){point, n}, NO_SLOT);
    follow_links(tour);
}

void tour_load_strands(Tour *tour, const Edge *edges, int32_t count, const int32_t *ends) {
    int32_t n = tour->depot, end_count = 2 * (n - count);
    link_edges(tour, edges, count);
    for (int32_t i = 0; i <= end_count; i += 2)
        add_link(tour, (Edge){i > 0 ? ends[i - 1] : n, i < end_count ? ends[i] : n}, FIXED_SLOT);
    follow_links(tour);
}

int32_t tour_strand_ends(const Tour *tour, int32_t *ends) {
    int32_t count = 0;
    for (int32_t before = tour->depot, point = tour->points[before].neighbour[0];
         point != tour->depot;) {
        const int32_t *slot = tour->points[point].slot;
        if (slot[0] == FIXED_SLOT || slot[1] == FIXED_SLOT)
            ends[count++] = point;
        int32_t next = tour_beyond(tour, before, point);
        before = point;
        point = next;
    }
    return count;
}

/* The removed edges cut the tour into pieces. Piece i lies between the cuts i and i + 1, and the
 * piece with the depot stays where it is. */
typedef struct {
    int32_t cut[MOST_EXCHANGED]; /* the position after each, rising */
    int piece[MOST_EXCHANGED];   /* the new order */
    bool reversed[MOST_EXCHANGED];
} Reordering;

static bool plan_reordering(const Tour *tour, const TourExchange *exchange, Reordering *plan) {
    int count = exchange->count;
    /* The ends along the tour, as indices into the exchange, and the inverse of that. */
    int along[2 * MOST_EXCHANGED] = {0}, place[2 * MOST_EXCHANGED] = {0};
    for (int i = 0; i < count; i++) {
        int before = 2 * i + !tour_leads_to(tour, exchange->end[2 * i], exchange->end[2 * i + 1]);
        int32_t cut = tour_position(tour, exchange->end[before]) + 1;
        int at = 2 * i;
        for (; at > 0 && plan->cut[at / 2 - 1] > cut; at -= 2) {
            plan->cut[at / 2] = plan->cut[at / 2 - 1];
            along[at] = along[at - 2];
            along[at + 1] = along[at - 1];
        }
        plan->cut[at / 2] = cut;
        along[at] = before;
        along[at + 1] = before ^ 1;
    }
    int last = 2 * count - 1;
    for (int at = 0; at <= last; at++)
        place[along[at]] = at;
    for (int at = 0, pieces = 0;; pieces++) {
        int end = along[at];
        at = place[end == last ? 0 : end == 0 ? last : end % 2 == 1 ? end + 1 : end - 1];
        if (at == last)
            return pieces == count - 1;
        plan->piece[pieces] = (at - 1) / 2;
        plan->reversed[pieces] = at % 2 == 0;
        at += at % 2 == 0 ? -1 : 1;
    }
}

bool tour_allows(const Tour *tour, const TourExchange *exchange) {
    Reordering plan;
    return plan_reordering(tour, exchange, &plan);
}

int tour_changes(const Tour *tour, const TourExchange *exchange, int32_t *slots, Edge *added) {
    int freed = 0, count = 0;
    for (int i = 0; i < exchange->count; i++) {
        const int32_t *ends = exchange->end + (ptrdiff_t)2 * i;
        const TourPoint *at = &tour->points[ends[0]];
        int32_t slot = at->slot[at->neighbour[0] != ends[1]];
        Edge edge = exchange_added(exchange, i);
        if (slot != NO_SLOT)
            slots[freed++] = slot;
        if (edge.a != tour->depot && edge.b != tour->depot)
            added[count++] = edge;
    }
    return count;
}

static void exchange_links(Tour *tour, const TourExchange *exchange) {
    int32_t slots[MOST_EXCHANGED] = {0};
    Edge added[MOST_EXCHANGED] = {{0}};
    int count = tour_changes(tour, exchange, slots, added);
    for (int end = 0; end < 2 * exchange->count; end++)
        relink(tour, exchange->end[end], exchange->end[end ^ 1], -1, NO_SLOT);
    for (int i = 0; i < count; i++)
        add_link(tour, added[i], slots[i]);
    for (int i = 0; i < exchange->count; i++) {
        Edge edge = exchange_added(exchange, i);
        if (edge.a == tour->depot || edge.b == tour->depot)
            add_link(tour, edge, NO_SLOT);
    }
}

/* The number of segments that start before the position. */
static int32_t rank_of(const Tour *tour, int32_t position) {
    int32_t low = 0, high = tour->segment_count;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        bool before = tour->segments[tour->list[middle]].position < position;
        low = before ? middle + 1 : low;
        high = before ? high : middle;
    }
    return low;
}

/* Makes a segment end just before the position, and returns the rank of the next. The smaller part
 * gets the new number. */
static int32_t split(Tour *tour, int32_t position) {
    int32_t rank = rank_of(tour, position), old = tour->list[rank - 1];
    TourSegment head = tour->segments[old];
    int32_t size = position - head.position;
    if (size == head.size)
        return rank;
    TourSegment tail = {position, head.size - size, head.index + size * head.step, head.step};
    head.size = size;
    int32_t added = tour->segment_count++, *list = tour->list + rank;
    memmove(list + 1, list, (size_t)(added - rank) * sizeof *list);
    list[-1] = head.size < tail.size ? added : old;
    list[0] = head.size < tail.size ? old : added;
    tour->segments[list[-1]] = head;
    tour->segments[list[0]] = tail;
    TourSegment moved = tour->segments[added];
    for (int32_t i = 0; i < moved.size; i++)
        tour->points[tour->array[moved.index + i * moved.step]].segment = added;
    tour->ticks += (uint64_t)moved.size * POINT_TICKS;
    return rank;
}

static void reorder(Tour *tour, const Reordering *plan, int cuts) {
    int32_t ranks[MOST_EXCHANGED] = {0}, count = 0, position = plan->cut[0];
    for (int i = 0; i < cuts; i++)
        ranks[i] = split(tour, plan->cut[i]);
    for (int i = 0; i < cuts - 1; i++) {
        int32_t first = ranks[plan->piece[i]], last = ranks[plan->piece[i] + 1] - 1;
        for (int32_t j = 0; j <= last - first; j++) {
            int32_t number = tour->list[plan->reversed[i] ? last - j : first + j];
            TourSegment *segment = &tour->segments[number];
            if (plan->reversed[i]) {
                segment->index += (segment->size - 1) * segment->step;
                segment->step = -segment->step;
            }
            segment->position = position;
            position += segment->size;
            tour->spare[count++] = number;
        }
    }
    memcpy(tour->list + ranks[0], tour->spare, (size_t)count * sizeof *tour->list);
    tour->ticks += EXCHANGE_TICKS * (uint64_t)cuts + SEGMENT_TICKS * (uint64_t)count;
}

void tour_apply(Tour *tour, const TourExchange *exchange) {
    Reordering plan = {0};
    (void)plan_reordering(tour, exchange, &plan);
    reorder(tour, &plan, exchange->count);
    exchange_links(tour, exchange);
    if (tour->segment_count > tour->most_segments)
        gather(tour);
}
