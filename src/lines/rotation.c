/* A line turns about the pivot, from pointing down to pointing up. It enters each stroke at one
 * end and leaves it at the other. The directions are cut into buckets; the weight of the strokes
 * that reach into a bucket bounds the load there, and only the buckets whose bound is above the
 * threshold are sorted. The first and the last bucket take the directions outside the range. */
#include "lines/rotation.h"

#include "lines/loads.h"

enum {
    MOST_BUCKET_BITS = 16,
    TURN_TICKS = 40,
    VISIT_TICKS = 10,
    SPOKE_TICKS = 3,
    PREDICATE_TICKS = 4,
    WIDE_PREDICATE_TICKS = 40
};

typedef struct {
    Rotation *rotation;
    const Drawing *drawing;
    const int32_t *keys;
    int32_t pivot, buckets;
    int64_t base, threshold;
    int64_t spoke_weight; /* of the pivot's strokes, which the buckets leave out */
    int64_t pivot_bound;  /* the most that the pivot and parity add to a load */
    uint64_t ticks;
} Turn;

/* What the strokes of some sites in one direction do there. */
typedef struct Passage {
    int64_t entering, leaving;
    int64_t along, over_pivot; /* on the line: on one side of the pivot, or on both */
    int64_t own;
    int32_t end; /* of the sites in `order` */
    bool odd;
} Passage;

static int bucket_bits(int32_t sites) {
    return MIN(MOST_BUCKET_BITS, 32 - __builtin_clz((unsigned)sites | 1));
}

minstab_status rotation_new(Arena *arena, int32_t sites, int most, Rotation *rotation) {
    int32_t buckets = (1 << bucket_bits(sites)) + 2;
    most = MAX(1, MIN(most, sites));
    *rotation = (Rotation){.keys = NEW(arena, int32_t, sites),
                           .buckets = NEW(arena, int32_t, sites),
                           .next = NEW(arena, int32_t, sites),
                           .heads = NEW(arena, int32_t, buckets),
                           .order = NEW(arena, int32_t, sites),
                           .spare_order = NEW(arena, int32_t, sites),
                           .leader = NEW(arena, int32_t, sites),
                           .passages = NEW(arena, Passage, sites),
                           .bounds = NEW(arena, int64_t, buckets + 1),
                           .odd_before = NEW(arena, bool, buckets + 1),
                           .keyed = NEW(arena, Keyed, sites),
                           .spare_keyed = NEW(arena, Keyed, sites),
                           .found = NEW(arena, Sighting, most),
                           .most = most};
    return arena_status(arena);
}

static void choose_buckets(Turn *turn, KeyRange range) {
    int32_t sites = turn->drawing->sites, *restrict buckets = turn->rotation->buckets;
    int32_t span = range.last - range.first;
    int shift = MAX(0, 32 - __builtin_clz((unsigned)span | 1) - bucket_bits(sites));
    int32_t after = (span >> shift) + 2;
    for (int32_t site = 0; site < sites; site++) {
        int32_t step = turn->keys[site] - range.first;
        buckets[site] = step < 0 ? 0 : step > span ? after : (step >> shift) + 1;
    }
    turn->buckets = after + 1;
}

/* Returns the weight that the stroke has on the first line, if it is to be added everywhere. */
static inline int64_t mark_stroke(int64_t *steps, const int32_t *bucket_of, int32_t pivot,
                                  Stroke stroke) {
    int32_t a = bucket_of[stroke.a], b = bucket_of[stroke.b];
    int32_t wraps = (stroke.a - pivot) >> 31 & (pivot - stroke.b) >> 31;
    int32_t swap = (a ^ b) & ((b - a) >> 31 ^ wraps);
    steps[a ^ swap] += stroke.weight;
    steps[(b ^ swap) + 1] -= stroke.weight;
    return stroke.weight & wraps;
}

/* Likewise for the rays. Those of the pivot count as its strokes, less the falling weight. */
static int64_t mark_rays(Turn *turn, int64_t *steps) {
    const Rays *rays = turn->drawing->rays;
    const int32_t *bucket_of = turn->rotation->buckets;
    int64_t load = -rays[turn->pivot].falling;
    turn->spoke_weight += rays[turn->pivot].rising + rays[turn->pivot].falling;
    for (int32_t site = 0; site < turn->pivot; site++) {
        load += rays[site].rising - rays[site].falling;
        steps[bucket_of[site]] += rays[site].falling;
        steps[bucket_of[site] + 1] -= rays[site].rising;
    }
    for (int32_t site = turn->pivot + 1; site < turn->drawing->sites; site++) {
        steps[bucket_of[site]] += rays[site].rising;
        steps[bucket_of[site] + 1] -= rays[site].falling;
    }
    turn->ticks += (uint64_t)turn->drawing->sites;
    return load;
}

/* Returns the first bucket with the highest bound. */
static int32_t bound_buckets(Turn *turn) {
    const Drawing *drawing = turn->drawing;
    const int32_t *bucket_of = turn->rotation->buckets;
    int64_t *bounds = turn->rotation->bounds, load = 0, highest = INT64_MIN;
    int32_t pivot = turn->pivot, buckets = turn->buckets, top = 1;
    memset(bounds, 0, ((size_t)buckets + 1) * sizeof *bounds);
    const Stroke *end = drawing->strokes + drawing->stroke_count;
    for (const Stroke *stroke = drawing->strokes; stroke < end; stroke++)
        load += mark_stroke(bounds, bucket_of, pivot, *stroke);
    for (int32_t i = drawing->first[pivot]; i < drawing->first[pivot + 1]; i++) {
        Stroke stroke = drawing->strokes[drawing->spokes[i].stroke];
        turn->spoke_weight += stroke.weight;
        stroke.weight = -stroke.weight;
        mark_stroke(bounds, bucket_of, pivot, stroke);
    }
    for (int32_t i = 0; i < drawing->gainer_count; i++) {
        int32_t site = drawing->gainers[i];
        if (site != pivot)
            mark_stroke(bounds, bucket_of, pivot, (Stroke){site, site, drawing->own[site]});
    }
    if (drawing->rays)
        load += mark_rays(turn, bounds);
    load += turn->base + bounds[0];
    for (int32_t bucket = 1; bucket < buckets - 1; bucket++) {
        bounds[bucket] = load += bounds[bucket];
        highest = MAX(highest, load);
    }
    while (bounds[top] != highest)
        top++;
    turn->ticks += 3 * ((uint64_t)drawing->stroke_count + (uint64_t)buckets / 2) / 2;
    return top;
}

static void fill_buckets(Turn *turn) {
    Rotation *rotation = turn->rotation;
    const Drawing *drawing = turn->drawing;
    memset(rotation->heads, -1, (size_t)turn->buckets * sizeof *rotation->heads);
    int32_t *heads = rotation->heads, *next = rotation->next, pivot = turn->pivot;
    for (int32_t site = drawing->sites - 1; site >= 0; site--) {
        if (site == pivot)
            continue;
        int32_t bucket = rotation->buckets[site];
        next[site] = heads[bucket];
        heads[bucket] = site;
    }
    turn->ticks += (uint64_t)drawing->sites;
    if (drawing->parity_k < 0)
        return;
    bool *odd = rotation->odd_before;
    memset(odd, 0, ((size_t)turn->buckets + 1) * sizeof *odd);
    for (int32_t site = 0; site < drawing->sites; site++)
        odd[rotation->buckets[site] + 1] ^= drawing->odd[site] && site != pivot;
    bool left = false;
    for (int32_t site = pivot + 1; site < drawing->sites; site++)
        left ^= drawing->odd[site];
    for (int32_t bucket = 0; bucket < turn->buckets; bucket++)
        odd[bucket] = left ^= odd[bucket];
    turn->ticks += (uint64_t)drawing->sites;
}

/* 1 for a site that is left of the first line, else -1. */
static int first_side(const Turn *turn, int32_t site) {
    return site > turn->pivot ? 1 : -1;
}

/* Negative if the line passes a before b. */
static int compare_exactly(const void *data, int32_t a, int32_t b) {
    const Turn *turn = data;
    const int32_t *point = turn->drawing->point;
    return -orientation(turn->drawing->plane, point[turn->pivot], point[a], point[b]) *
           first_side(turn, a) * first_side(turn, b);
}

/* The same, if one of the two is in the sorted bucket. */
static int compare_directions(const Turn *turn, int32_t a, int32_t b) {
    if (turn->keys[a] != turn->keys[b])
        return turn->keys[a] - turn->keys[b];
    return turn->rotation->leader[a] - turn->rotation->leader[b];
}

/* Returns false if the sites are out of order. */
static bool find_leaders(Turn *turn, int32_t begin, int32_t end) {
    const int32_t *order = turn->rotation->order;
    int32_t *leader = turn->rotation->leader;
    for (int32_t i = begin + 1; i < end; i++) {
        int step = compare_exactly(turn, order[i - 1], order[i]);
        if (step > 0)
            return false;
        leader[order[i]] = step == 0 ? leader[order[i - 1]] : i;
    }
    return true;
}

/* Sites with one key nearly always lie on one line. */
static void sort_equal_keys(Turn *turn, int32_t begin, int32_t end) {
    Rotation *rotation = turn->rotation;
    uint64_t ticks = (uint64_t)(end - begin - 1) *
                     (turn->drawing->plane->narrow ? PREDICATE_TICKS : WIDE_PREDICATE_TICKS);
    turn->ticks += ticks;
    rotation->leader[rotation->order[begin]] = begin;
    if (find_leaders(turn, begin, end))
        return;
    sort_items_with(rotation->order + begin, rotation->spare_order, (size_t)(end - begin),
                    compare_exactly, turn);
    turn->ticks += ticks * (uint64_t)bucket_bits(end - begin);
    rotation->leader[rotation->order[begin]] = begin;
    find_leaders(turn, begin, end);
}

static int32_t sort_bucket(Turn *turn, int32_t bucket) {
    Rotation *rotation = turn->rotation;
    int32_t count = 0;
    for (int32_t site = rotation->heads[bucket]; site >= 0; site = rotation->next[site])
        rotation->keyed[count++] = (Keyed){(uint64_t)turn->keys[site], site};
    if (count > 1)
        sort_keyed_with(rotation->keyed, rotation->spare_keyed, (size_t)count);
    for (int32_t begin = 0, end = 0; begin < count; begin = end) {
        for (; end < count && rotation->keyed[end].key == rotation->keyed[begin].key; end++)
            rotation->order[end] = rotation->keyed[end].item;
        sort_equal_keys(turn, begin, end);
    }
    return count;
}

static void pass_site(Turn *turn, int32_t site, Passage *passage) {
    const Drawing *drawing = turn->drawing;
    passage->own += drawing->own[site];
    passage->odd ^= drawing->odd[site];
    if (drawing->rays) {
        Rays rays = drawing->rays[site];
        passage->entering += site > turn->pivot ? rays.rising : rays.falling;
        passage->leaving += site > turn->pivot ? rays.falling : rays.rising;
    }
    for (int32_t i = drawing->first[site]; i < drawing->first[site + 1]; i++) {
        int32_t other = drawing->spokes[i].site;
        if (other == turn->pivot)
            continue;
        int64_t weight = drawing->strokes[drawing->spokes[i].stroke].weight;
        int sides = first_side(turn, site) * first_side(turn, other);
        int order = compare_directions(turn, site, other) * sides;
        passage->entering += weight & -(int64_t)(order < 0);
        passage->leaving += weight & -(int64_t)(order > 0);
        if (order == 0 && site < other)
            *(sides > 0 ? &passage->along : &passage->over_pivot) += weight;
    }
    turn->ticks +=
        VISIT_TICKS + SPOKE_TICKS * (uint64_t)(drawing->first[site + 1] - drawing->first[site]);
}

static void keep_sighting(Turn *turn, Sighting sighting) {
    Rotation *rotation = turn->rotation;
    int place = MIN(rotation->found_count, rotation->most - 1);
    rotation->found_count = place + 1;
    for (; place > 0 && rotation->found[place - 1].load < sighting.load; place--)
        rotation->found[place] = rotation->found[place - 1];
    rotation->found[place] = sighting;
    if (rotation->found_count == rotation->most)
        turn->threshold = rotation->found[rotation->most - 1].load;
}

/* The weight of the pivot's strokes that lead to the left, just after the line has passed `site`.
 */
static int64_t spokes_to_left(Turn *turn, int32_t site) {
    const Drawing *drawing = turn->drawing;
    int64_t weight = drawing->rays ? drawing->rays[turn->pivot].rising : 0;
    for (int32_t i = drawing->first[turn->pivot]; i < drawing->first[turn->pivot + 1]; i++) {
        Spoke spoke = drawing->spokes[i];
        if ((compare_directions(turn, spoke.site, site) > 0) == (spoke.site > turn->pivot))
            weight += drawing->strokes[spoke.stroke].weight;
        turn->ticks += SPOKE_TICKS;
    }
    return weight;
}

/* Tries the line turned just past `site`, which crosses strokes of weight `crossed`: through the
 * pivot, and with the pivot on either side. */
static void try_turned_lines(Turn *turn, int32_t site, int64_t crossed, bool odd_left,
                             Sighting *best) {
    const Drawing *drawing = turn->drawing;
    int64_t left = spokes_to_left(turn, site), k = drawing->parity_k;
    int64_t loads[] = {left + drawing->unit * parity_excess(k, odd_left),
                       turn->spoke_weight + drawing->own[turn->pivot],
                       turn->spoke_weight - left +
                           drawing->unit * parity_excess(k, odd_left ^ drawing->odd[turn->pivot])};
    for (int shift = -1; shift <= 1; shift++) {
        if (crossed + loads[shift + 1] <= best->load)
            continue;
        best->load = crossed + loads[shift + 1];
        best->line.pivot = drawing->point[turn->pivot];
        best->line.turn = -1;
        best->line.shift = (int8_t)shift;
    }
}

/* `site` is the first of its direction. */
static void try_direction(Turn *turn, int32_t site, int64_t touched, int64_t crossed_after,
                          bool odd_left) {
    const Drawing *drawing = turn->drawing;
    int32_t a = drawing->point[MIN(site, turn->pivot)], b = drawing->point[MAX(site, turn->pivot)];
    Sighting best = {{a, b, a, LINE_THROUGH, 0, 0},
                     touched + turn->spoke_weight + drawing->own[turn->pivot]};
    /* A line is recounted once: when the pivot is its first site. */
    if (drawing->recount && best.load > turn->threshold)
        best.load =
            site < turn->pivot ? 0 : drawing->recount->load(drawing->recount->data, best.line);
    if (drawing_has_open_lines(drawing) &&
        crossed_after + turn->pivot_bound > MAX(best.load, turn->threshold))
        try_turned_lines(turn, site, crossed_after, odd_left, &best);
    if (best.load > turn->threshold)
        keep_sighting(turn, best);
}

/* The bound, less all that enters in the bucket, is the weight crossed at its start. */
static void search_bucket(Turn *turn, int32_t bucket) {
    const Drawing *drawing = turn->drawing;
    const int32_t *order = turn->rotation->order;
    int32_t count = sort_bucket(turn, bucket);
    int64_t crossed = turn->rotation->bounds[bucket];
    Passage *passages = turn->rotation->passages;
    for (int32_t begin = 0; begin < count; begin = passages[begin].end) {
        Passage passage = {.end = begin};
        for (; passage.end < count && turn->rotation->leader[order[passage.end]] == begin;
             passage.end++) {
            pass_site(turn, order[passage.end], &passage);
            crossed -= MAX(0, drawing->own[order[passage.end]]);
        }
        crossed -= passage.entering + passage.along + passage.over_pivot;
        passages[begin] = passage;
    }
    bool odd_left = turn->rotation->odd_before[bucket];
    for (int32_t begin = 0; begin < count; begin = passages[begin].end) {
        const Passage *passage = &passages[begin];
        int64_t touched = crossed + passage->entering + passage->along + passage->own;
        crossed += passage->entering - passage->leaving;
        odd_left ^= passage->odd;
        try_direction(turn, order[begin], touched, crossed, odd_left);
    }
}

uint64_t rotation_turn(Rotation *rotation, const Drawing *drawing, Fan fan) {
    int32_t pivot = fan.pivot;
    int64_t threshold = fan.threshold;
    Turn turn = {.rotation = rotation,
                 .drawing = drawing,
                 .keys = rotation->keys,
                 .pivot = pivot,
                 .base = fan.base,
                 .threshold = threshold,
                 .ticks = TURN_TICKS + angles_about(drawing, pivot, rotation->keys)};
    choose_buckets(&turn, fan.range);
    rotation->found_count = 0;
    if (drawing->plane->ranks[0] == 1 && drawing->plane->ranks[1] == 1 &&
        drawing->own[0] > threshold) {
        int32_t point = drawing->point[0];
        keep_sighting(&turn,
                      (Sighting){{point, point, point, LINE_VERTICAL, 0, 0}, drawing->own[0]});
    }
    int32_t top = bound_buckets(&turn);
    turn.pivot_bound = turn.spoke_weight + drawing->own[pivot];
    if (drawing_has_open_lines(drawing))
        turn.pivot_bound =
            MAX(turn.pivot_bound, turn.spoke_weight + (drawing->parity_k < 0 ? 0 : drawing->unit));
    if (rotation->bounds[top] + turn.pivot_bound <= threshold)
        return turn.ticks;
    fill_buckets(&turn);
    /* The most promising bucket goes first, to raise the threshold for the rest. */
    search_bucket(&turn, top);
    for (int32_t bucket = 1; bucket < turn.buckets - 1; bucket++)
        if (rotation->bounds[bucket] + turn.pivot_bound > turn.threshold && bucket != top &&
            rotation->heads[bucket] >= 0)
            search_bucket(&turn, bucket);
    return turn.ticks + (uint64_t)turn.buckets / 2;
}

uint64_t rotation_improve(Rotation *rotation, const Drawing *drawing, Fan fan, Sighting *best) {
    fan.threshold = best->load;
    uint64_t ticks = rotation_turn(rotation, drawing, fan);
    if (rotation->found_count > 0)
        *best = rotation->found[0];
    return ticks;
}
