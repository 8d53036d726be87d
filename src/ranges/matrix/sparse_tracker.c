/* Tracks every range of a sparse set system. A move changes a load by the change in the degrees of
 * the members, less twice that in the edges within the range. Most moves keep most degrees. */
#include "ranges/matrix/sparse_embedding.h"
#include "ranges/matrix/sparse_parts.h"

enum {
    CHANGE_TICKS = 30,
    STEP_TICKS = 4,
    MEMBERSHIP_TICKS = 2,
    FOCUSED_RANGES = 16
};

/* The share of the prices that is spread over all ranges, to keep all edges short. */
static const double EVEN_SHARE = 0.1;

typedef struct {
    const Incidences *incidences;
    int32_t *shared;
    int32_t *degrees; /* scratch space by point, 0 between uses */
    /* By row, 0 between uses; the rows that a move has touched may repeat. */
    int8_t *steps;
    int32_t *touched, touched_count;
} SparseTracker;

static minstab_status open_tracker(Annealer *annealer, Budget *budget) {
    const RangeFamily *family = &annealer->problem->family;
    const Incidences *incidences = family->data;
    Arena *arena = &annealer->arena;
    SparseTracker *tracker = annealer->tracker = NEW(arena, SparseTracker, 1);
    TRY(arena_status(arena));
    *tracker = (SparseTracker){
        .incidences = incidences,
        .shared = NEW(arena, int32_t, incidences->most_rows + 1),
        .degrees = NEW(arena, int32_t, family->n),
        .steps = NEW(arena, int8_t, incidences->list.count),
        /* Each of a move's edges touches the rows of both ends, and those that they share. */
        .touched = NEW(arena, int32_t, (size_t)incidences->most_rows * 3 * 2 * MOST_MOVED),
    };
    TRY(penalty_open(arena, incidences->list.count, family->kernels, &annealer->penalty));
    annealer->penalty.count = incidences->list.count;
    annealer->tracks_all = true;
    annealer->plain_price /= sqrt(family->n); /* the edges pass no points */
    return sparse_embed(family, arena, budget, &annealer->embedding);
}

static void measure(Annealer *annealer) {
    const SparseTracker *tracker = annealer->tracker;
    const Incidences *incidences = tracker->incidences;
    int32_t *loads = annealer->penalty.load;
    memset(loads, 0, (size_t)annealer->penalty.count * sizeof *loads);
    for (int32_t slot = 0; slot < annealer->edge_count; slot++) {
        Edge edge = annealer->edges[slot];
        tracker->degrees[edge.a]++;
        tracker->degrees[edge.b]++;
        for (int32_t i = shared_rows(incidences, edge, tracker->shared, &annealer->ticks); i-- > 0;)
            loads[tracker->shared[i]] -= 2;
    }
    for (int32_t point = 0; point < annealer->n; point++) {
        for (SparseRow rows = sparse_row(&incidences->rows, point); rows.begin < rows.end;)
            loads[*rows.begin++] += tracker->degrees[point];
        tracker->degrees[point] = 0;
    }
    annealer->ticks += MEMBERSHIP_TICKS * (uint64_t)sparse_rows_size(&incidences->rows);
}

static void add_steps(SparseTracker *tracker, SparseRow rows, int step) {
    for (; rows.begin < rows.end; rows.begin++) {
        tracker->steps[*rows.begin] = (int8_t)(tracker->steps[*rows.begin] + step);
        tracker->touched[tracker->touched_count++] = *rows.begin;
    }
}

static void add_degree(SparseTracker *tracker, int32_t point) {
    if (tracker->degrees[point] != 0)
        add_steps(tracker, sparse_row(&tracker->incidences->rows, point), tracker->degrees[point]);
    tracker->degrees[point] = 0;
}

static void find_steps(SparseTracker *tracker, const Exchange *exchange, uint64_t *ticks) {
    tracker->touched_count = 0;
    for (int i = 0; i < exchange->count; i++) {
        Edge edge = exchange->edges[i];
        int sign = i % 2 == 0 ? 1 : -1;
        int32_t count = shared_rows(tracker->incidences, edge, tracker->shared, ticks);
        add_steps(tracker, (SparseRow){tracker->shared, tracker->shared + count}, -2 * sign);
        tracker->degrees[edge.a] += sign;
        tracker->degrees[edge.b] += sign;
    }
    for (int i = 0; i < exchange->count; i++) {
        add_degree(tracker, exchange->edges[i].a);
        add_degree(tracker, exchange->edges[i].b);
    }
    *ticks += CHANGE_TICKS + STEP_TICKS * (uint64_t)tracker->touched_count;
}

static int64_t change(Annealer *annealer, const Exchange *exchange, bool apply) {
    SparseTracker *tracker = annealer->tracker;
    const Penalty *penalty = &annealer->penalty;
    find_steps(tracker, exchange, &annealer->ticks);
    annealer->ticks += sparse_embedding_take_ticks(&annealer->embedding);
    int64_t rise = 0;
    for (int32_t i = 0; i < tracker->touched_count; i++) {
        int32_t row = tracker->touched[i];
        int64_t before = penalty->height[row], after = before + tracker->steps[row];
        tracker->steps[row] = 0;
        if (apply) {
            penalty->height[row] = (int16_t)after;
            rise += (after > penalty->soft) - (before > penalty->soft);
        } else {
            rise += penalty->weight[row] * (after * MAX(after, 0) - before * MAX(before, 0));
        }
    }
    return rise;
}

static void embed(Annealer *annealer) {
    const SparseRows *members = &((const SparseTracker *)annealer->tracker)->incidences->members;
    double length = 1; /* of all edges, if each range weighs its size */
    for (int32_t row = 0; row < members->count; row++)
        length += (double)sparse_row_size(members, row) * annealer->penalty.load[row];
    double even = EVEN_SHARE * annealer->edge_price * annealer->edge_count / length;
    sparse_embedding_reweigh(&annealer->embedding, annealer->penalty.price, (float)even);
    annealer->ticks += sparse_embedding_take_ticks(&annealer->embedding);
}

/* Marks a fair sample of the overloaded ranges at their members, a bit for each. */
static void mark_overloaded(Annealer *annealer, int32_t *marks) {
    const Penalty *penalty = &annealer->penalty;
    const Incidences *incidences = ((const SparseTracker *)annealer->tracker)->incidences;
    int32_t rows[FOCUSED_RANGES], seen = 0;
    for (int32_t row = 0; row < penalty->count; row++) {
        if (penalty->height[row] <= penalty->soft)
            continue;
        int32_t place = seen < FOCUSED_RANGES ? seen : random_below(&annealer->random, seen + 1);
        if (place < FOCUSED_RANGES)
            rows[place] = row;
        seen++;
    }
    for (int32_t i = 0; i < MIN(seen, FOCUSED_RANGES); i++)
        for (SparseRow members = sparse_row(&incidences->members, rows[i]);
             members.begin < members.end; members.begin++)
            marks[*members.begin] |= 1 << i;
}

static void focus(Annealer *annealer) {
    int32_t *marks = ((const SparseTracker *)annealer->tracker)->degrees;
    mark_overloaded(annealer, marks);
    annealer->focused_count = 0;
    for (int32_t slot = 0; slot < annealer->edge_count; slot++) {
        annealer->focused[annealer->focused_count] = slot;
        annealer->focused_count += marks[annealer->edges[slot].a] != marks[annealer->edges[slot].b];
    }
    memset(marks, 0, (size_t)annealer->n * sizeof *marks);
    annealer->ticks += STEP_TICKS * (uint64_t)annealer->edge_count;
}

const TrackerKind SPARSE_TRACKER = {
    .open = open_tracker, .measure = measure, .change = change, .embed = embed, .focus = focus};
