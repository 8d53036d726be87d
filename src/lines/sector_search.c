/* Each trapezoid keeps the segments that its lines may touch. It is cut until one Radon transform
 * can bound its loads closely enough, and the windows about the heavy pixels are trapezoids again.
 * What is left goes to the exact search. The kept segments give the trapezoid's lines their loads,
 * and no other line a larger one, so that search need not keep within the trapezoid. */
#include "lines/sector_search.h"

#include <math.h>

enum {
    FEW_SEGMENTS = 24, /* the exact search settles this many sooner than a transform */
    MOST_DEPTH = 128,
    WIDENING_FACTOR = 4, /* partial segments for each spanning one, which it makes partial again */
    CUT_BLOCK = 1024, /* segments that a cut places at a time; they stay in the first-level cache */
    NODE_TICKS = 400,
    SAMPLE_TICKS = 20,
    PLACE_TICKS = 3,
    SEGMENTS_PER_MISS_TICK = 100000, /* more segments leave the caches */
    MOST_MISS_TICKS = 3,
    WORD_TICKS = 8,
    COVER_TICKS = 4,
    /* The exact search takes these, plus the factor times the partial segments to the power 1.5. */
    EXACT_TICKS = 20000,
    EXACT_SEGMENT_TICKS = 300,
    EXACT_FACTOR = 100,
    DULL_FACTOR = 4 /* so an ancestor with up to 2.5 times the segments runs out of time */
};

/* A transform's blur may take the gap from a typical load to the best, less some roots of that
 * load, which is how far loads scatter. But it stays between these shares of the gap. It takes the
 * least if the load is below half of the best, as then the corners may lie in a void. */
static const float SCATTER_ROOTS = 2.8F, LEAST_BLUR_SHARE = 0.45F, MOST_BLUR_SHARE = 0.65F;
/* The weight of the heaviest corner, beside the mean of all four, in a typical load. */
static const float CORNER_WEIGHT = 0.3F;
/* A window that keeps all segments of a transform gets this share less blur. */
static const float SHARPENING = 0.3F;

/* Room for the windows of one trapezoid, and for the segments of one window at a time. */
struct TrapezoidLevel {
    HeavyWindow windows[MOST_WINDOWS];
    int32_t corners[MOST_WINDOWS][4];
    ARRAY(SegmentBits) bits; /* for each window in turn */
    IntArray numbers;
    TrapezoidLevel *below;
};

typedef struct TrapezoidNode TrapezoidNode;

/* A trapezoid on the path from the sector down. A segment spans it if all of its lines may touch
 * the segment, and is partial if only some may. */
struct TrapezoidNode {
    const TrapezoidNode *parent; /* NULL for a sector, or a trapezoid that has been widened */
    const SegmentBits *bits;     /* of the parent's partial segments */
    TrapezoidLevel *level;
    Trapezoid trapezoid;
    const int32_t *numbers; /* of its partial segments */
    int32_t count;
    int64_t base; /* the number of segments that span it */
    float load;   /* a typical one */
    int depth;
    /* Below a transform, the next must be sharper, unless the best load has risen since. */
    float most_blur;
    int64_t most_blur_at;
    double share; /* of the sector */
};

minstab_status sector_search_new(const Drawing *drawing, const FilterSegments *segments,
                                 Rotation *rotation, SectorSearch *search) {
    search->segments = segments;
    TRY(exact_search_new(drawing, segments, rotation, &search->exact));
    if (segments->count == 0)
        return MINSTAB_OK;
    search->radon.kernels = drawing->kernels;
    search->top = NEW(&search->arena, TrapezoidLevel, 1);
    return dual_segments_new(&search->arena, MIN(segments->count, MOST_TRANSFORMED),
                             &search->duals);
}

void sector_search_free(SectorSearch *search) {
    exact_search_free(&search->exact);
    arena_free(&search->arena);
}

static minstab_status charge(SectorSearch *search, uint64_t ticks) {
    search->clock += ticks;
    search->ticks += ticks;
    return budget_charge(search->budget, ticks);
}

static bool in_time(const SectorSearch *search) {
    return search->clock < search->deadline && search->budget->spent < search->last_tick;
}

static int32_t words_of(const TrapezoidNode *node) {
    return (node->count + 63) / 64;
}

static int32_t *list_bits(uint64_t bits, const int32_t *numbers, int32_t *list) {
    for (; bits != 0; bits &= bits - 1)
        *list++ = numbers[__builtin_ctzll(bits)];
    return list;
}

/* Lists the node's partial and spanning segments. */
static minstab_status gather(SectorSearch *search, const TrapezoidNode *node, IntArray *all) {
    all->count = (size_t)(node->base + node->count);
    TRY(RESERVE(&search->arena, *all, all->count));
    memcpy(all->items, node->numbers, (size_t)node->count * sizeof *all->items);
    int32_t *list = all->items + node->count;
    uint64_t words = 0;
    for (const TrapezoidNode *part = node; part->base > 0; part = part->parent)
        for (int32_t word = 0; word < words_of(part->parent); word++, words++)
            list = list_bits(part->bits[word].spanning, part->parent->numbers + 64 * word, list);
    return budget_charge(search->budget, words + all->count);
}

static minstab_status search_exactly(SectorSearch *search, const TrapezoidNode *node) {
    if (node->depth == 0)
        return exact_search_all(&search->exact, search->sector, search->budget, search->best);
    TRY(gather(search, node, &node->level->numbers));
    return exact_search_part(&search->exact, &node->trapezoid, &node->level->numbers,
                             search->sector, search->budget, search->best);
}

static minstab_status place(SectorSearch *search, const TrapezoidNode *node, const int32_t *numbers,
                            int32_t count) {
    search->duals.count = count;
    place_segments(search->radon.kernels, &node->trapezoid, search->segments->items, numbers,
                   &search->duals);
    uint64_t misses =
        (uint64_t)MIN(MOST_MISS_TICKS, search->segments->count / SEGMENTS_PER_MISS_TICK);
    return charge(search, (PLACE_TICKS + misses) * (uint64_t)count);
}

static minstab_status plan(SectorSearch *search, const TrapezoidNode *node,
                           Refinement *refinement) {
    int32_t sample[MOST_SAMPLED], count = sample_size(node->count);
    double step = (double)node->count / count;
    for (int32_t i = 0; i < count; i++)
        sample[i] = node->numbers[(int32_t)((i + 0.5) * step)];
    TRY(place(search, node, sample, count));
    float gap = (float)search->best->load - node->load;
    float blur = gap < node->load ? gap - SCATTER_ROOTS * sqrtf(node->load) : 0;
    blur = MAX(1, clamped(blur, LEAST_BLUR_SHARE * gap, MOST_BLUR_SHARE * gap));
    if (node->most_blur_at == search->best->load)
        blur = MIN(blur, node->most_blur);
    *refinement = choose_refinement(&search->duals, node->count, blur,
                                    node->count > WIDENING_FACTOR * node->base && node->parent);
    return charge(search, SAMPLE_TICKS * (uint64_t)count);
}

static minstab_status search_node(SectorSearch *search, const TrapezoidNode *node);

static float typical_load(const int32_t corners[4]) {
    int32_t most = MAX(MAX(corners[0], corners[1]), MAX(corners[2], corners[3]));
    float mean =
        ((float)corners[0] + (float)corners[1] + (float)corners[2] + (float)corners[3]) / 4;
    return mean + CORNER_WEIGHT * ((float)most - mean);
}

/* Makes a node of one of the windows that have been classified. */
static minstab_status open_window(SectorSearch *search, const TrapezoidNode *node, int index,
                                  TrapezoidNode *part) {
    TrapezoidLevel *level = node->level;
    TRY(RESERVE(&search->arena, level->numbers, node->count));
    int32_t words = words_of(node), *list = level->numbers.items;
    *part =
        (TrapezoidNode){.parent = node,
                        .bits = level->bits.items + (size_t)index * (size_t)words,
                        .level = level->below,
                        .trapezoid = trapezoid_part(&node->trapezoid, level->windows[index].window),
                        .numbers = list,
                        .base = node->base,
                        .load = (float)node->base + typical_load(level->corners[index]),
                        .depth = node->depth + 1,
                        .most_blur = node->most_blur,
                        .most_blur_at = node->most_blur_at};
    for (int32_t word = 0; word < words; word++) {
        list = list_bits(part->bits[word].partial, node->numbers + 64 * word, list);
        if (part->bits[word].spanning != 0)
            part->base += __builtin_popcountll(part->bits[word].spanning);
    }
    part->count = (int32_t)(list - part->numbers);
    return charge(search, NODE_TICKS + WORD_TICKS * (uint64_t)words + (uint64_t)part->count);
}

/* Classifies the placed segments, which are the node's from `first` on, for each window. */
static minstab_status classify(SectorSearch *search, const TrapezoidNode *node, int32_t first,
                               int windows) {
    TrapezoidLevel *level = node->level;
    size_t words = (size_t)words_of(node);
    TRY(RESERVE(&search->arena, level->bits, (size_t)windows * words));
    if (first == 0)
        memset(level->corners, 0, (size_t)windows * sizeof *level->corners);
    for (int i = 0; i < windows; i++)
        classify_segments(search->radon.kernels, &search->duals, level->windows[i].window,
                          level->bits.items + (size_t)i * words + first / 64, level->corners[i]);
    return charge(search, (uint64_t)windows * (uint64_t)search->duals.count);
}

static minstab_status search_cut(SectorSearch *search, const TrapezoidNode *node,
                                 const SquareCut *cut) {
    for (int i = 0; i < cut->count; i++)
        node->level->windows[i].window = cut->parts[i];
    for (int32_t first = 0; first < node->count; first += CUT_BLOCK) {
        TRY(place(search, node, node->numbers + first, MIN(CUT_BLOCK, node->count - first)));
        TRY(classify(search, node, first, cut->count));
    }
    for (int i = 0; i < cut->count && in_time(search); i++) {
        TrapezoidNode part;
        TRY(open_window(search, node, i, &part));
        part.share = node->share / cut->count;
        TRY(search_node(search, &part));
    }
    return MINSTAB_OK;
}

/* The wider trapezoid gets only the node's segments, so its further lines are lighter than they
 * should be. That does no harm, as other trapezoids hold them. */
static minstab_status search_wider(SectorSearch *search, const TrapezoidNode *node, Window window) {
    TRY(gather(search, node, &node->level->numbers));
    TrapezoidNode wider = *node;
    wider.parent = NULL;
    wider.level = node->level->below;
    wider.trapezoid = trapezoid_part(&node->trapezoid, window);
    wider.numbers = node->level->numbers.items;
    wider.count = (int32_t)node->level->numbers.count;
    wider.base = 0;
    wider.depth++;
    TRY(charge(search, NODE_TICKS));
    return search_node(search, &wider);
}

/* The node's segments are placed, and its transform had this blur. */
static minstab_status search_windows(SectorSearch *search, const TrapezoidNode *node, int windows,
                                     float blur) {
    int64_t load = search->best->load;
    TRY(classify(search, node, 0, windows));
    for (int i = 0; i < windows && in_time(search); i++) {
        if (node->base + node->level->windows[i].peak <= search->best->load)
            continue;
        TrapezoidNode part;
        TRY(open_window(search, node, i, &part));
        part.most_blur = blur * (1 - SHARPENING * sqrtf((float)part.count / (float)node->count));
        part.most_blur_at = load;
        TRY(search_node(search, &part));
    }
    return MINSTAB_OK;
}

static minstab_status search_pixels(SectorSearch *search, const TrapezoidNode *node,
                                    const Refinement *refinement, bool *again) {
    Radon *radon = &search->radon;
    HeavyWindow *windows = node->level->windows;
    TRY(radon_reserve(&search->arena, refinement->grid, radon));
    TRY(place(search, node, node->numbers, node->count));
    int64_t load = search->best->load;
    int threshold = (int)MAX(-1, MIN(load - node->base, node->count - 1));
    TRY(charge(search, radon_transform(radon, &search->duals, refinement->grid, threshold)));
    if (radon->runs.count == 0)
        return MINSTAB_OK;
    int count = cover_runs(radon, refinement, node->count, windows);
    TRY(charge(search, COVER_TICKS * (uint64_t)count * radon->runs.count));
    /* Such a peak is most likely a heavier line, with which a new transform rules out more. */
    if ((float)(windows->peak - threshold) > 2 * refinement->blur + 2 && radon->runs.count > 4) {
        HeavyWindow first = windows[0];
        windows[0] = peak_pixel(radon, refinement->grid);
        TRY(search_windows(search, node, 1, refinement->blur));
        *again = search->best->load > load;
        if (*again)
            return MINSTAB_OK;
        windows[0] = first;
        TRY(place(search, node, node->numbers, node->count));
    }
    return search_windows(search, node, count, refinement->blur);
}

/* About what the exact search takes for the partial segments, and for all else. */
static uint64_t partial_ticks(const TrapezoidNode *node) {
    return (uint64_t)(EXACT_FACTOR * node->count * sqrt(node->count));
}

static uint64_t exact_ticks(const TrapezoidNode *node) {
    return EXACT_TICKS + EXACT_SEGMENT_TICKS * (uint64_t)(node->base + node->count) +
           partial_ticks(node);
}

/* Bounds cannot part lines that tie, so refining gets only as long as the exact search would. */
static minstab_status refine(SectorSearch *search, const TrapezoidNode *node, bool *done) {
    if (!node->level->below)
        node->level->below = NEW(&search->arena, TrapezoidLevel, 1);
    TRY(arena_status(&search->arena));
    uint64_t outer = search->deadline;
    search->deadline = MIN(outer, search->clock + exact_ticks(node));
    for (bool again = true; again && in_time(search);) {
        Refinement refinement;
        TRY(plan(search, node, &refinement));
        again = false;
        if (refinement.widens)
            TRY(search_wider(search, node, refinement.cut.parts[0]));
        else if (refinement.cut.count > 0)
            TRY(search_cut(search, node, &refinement.cut));
        else
            TRY(search_pixels(search, node, &refinement, &again));
    }
    *done = in_time(search);
    search->deadline = outer;
    return MINSTAB_OK;
}

static minstab_status search_node(SectorSearch *search, const TrapezoidNode *node) {
    double finish = search->done + node->share;
    bool done = node->base + node->count <= search->best->load;
    if (!done && node->count > FEW_SEGMENTS) {
        /* A cluster that doubles cannot resolve lies in many trapezoids. Using up the time of those
         * that are mostly this cluster leaves it to one exact search, further up. */
        if (node->depth == MOST_DEPTH || !trapezoid_is_sharp(&node->trapezoid))
            search->clock += DULL_FACTOR * partial_ticks(node);
        else
            TRY(refine(search, node, &done));
    }
    if (!done && in_time(search))
        TRY(search_exactly(search, node));
    search->done = finish;
    return MINSTAB_OK;
}

static minstab_status filter_sector(SectorSearch *search) {
    const FilterSegments *segments = search->segments;
    search->deadline = search->last_tick = UINT64_MAX;
    if (search->allowance > 0)
        search->last_tick = search->budget->spent + MAX(search->allowance, search->cell_ticks);
    TrapezoidNode root = {.level = search->top,
                          .trapezoid = trapezoid_of_keys(segments, search->sector),
                          .numbers = segments->all,
                          .count = segments->count,
                          .load = (float)search->best->load / 2,
                          .most_blur_at = -1,
                          .share = 1};
    minstab_status status = search_node(search, &root);
    search->done = 0;
    return status;
}

minstab_status sector_search_run(SectorSearch *search, KeyRange sector, Budget *budget,
                                 HeavyLine *best) {
    search->sector = sector;
    search->budget = budget;
    search->best = best;
    if (search->pause > 0) {
        search->pause--;
    } else if (search->segments->count > 0) {
        TRY(filter_sector(search));
        if (in_time(search)) {
            search->next_pause /= 2;
            return MINSTAB_OK;
        }
        search->pause = search->next_pause;
        search->next_pause = 4 * (search->pause + 1);
    }
    uint64_t before = budget->spent;
    TRY(exact_search_all(&search->exact, sector, budget, best));
    search->cell_ticks = budget->spent - before;
    return MINSTAB_OK;
}
