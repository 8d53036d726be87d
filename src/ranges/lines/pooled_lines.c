#include "ranges/lines/pooled_lines.h"

#include "base/sort.h"
#include "ranges/lines/outline.h"

enum {
    TILE_POINTS = 256, /* are located together, so that the equations stay in the first cache */
    OFFSET_BINS = 64,
    RANGE_TICKS = 8,
    POINT_TICKS = 8,
    BLOCK_TICKS = 4,
    SIDE_TICKS = 10,
    WIDE_SIDE_TICKS = 80
};

/* Running to the right. */
static Range canonical(const RangeFamily *family, Range line) {
    if (line.turn == 0)
        line.pivot = line.a;
    if (line.kind != LINE_THROUGH || compare_points(family->plane, line.a, line.b) < 0)
        return line;
    return (Range){line.b,
                   line.a,
                   line.turn ? line.pivot : line.b,
                   line.kind,
                   (int8_t)-line.turn,
                   (int8_t)-line.shift};
}

/* Moves the line across one of its points, where it is in general position. */
static Range shifted(const RangeFamily *family, Range line) {
    if (line.kind == LINE_THROUGH && line.turn == 0) {
        line.pivot = line.a;
        line.turn = (int8_t)(line.shift * compare_points(family->plane, line.b, line.a));
    }
    line.shift = (int8_t)-line.shift;
    return line;
}

/* Slabs of similar directions, each in order across the plane. */
static minstab_status sort_lines(Arena *scratch, const Offsets *points, PoolMember *members,
                                 size_t count) {
    Keyed *order = NEW(scratch, Keyed, 2 * count);
    float *offsets = NEW(scratch, float, count);
    const PoolMember *unsorted = arena_copy(scratch, members, count, sizeof *members);
    TRY(arena_status(scratch));

    for (size_t i = 0; i < count; i++) {
        RoundedLine line = line_equation(points, members[i].range);
        double scale = 1 / (fabs(line.normal[0]) + fabs(line.normal[1]) + 0x1p-900);
        order[i] = (Keyed){key_of_real(scale * line.normal[0]) >> 32, (int32_t)i};
        offsets[i] = (float)(-scale * line_height(&line, (Offset){{0, 0}}));
    }
    sort_keyed_with(order, order + count, count);
    for (size_t i = 0; i < count; i++)
        order[i].key = key_of_real(offsets[order[i].item]) >> 32;
    size_t slab = BLOCK_RANGES * (1 + (size_t)sqrt((double)count / BLOCK_RANGES / 2));
    for (size_t first = 0; first < count; first += slab)
        sort_keyed_with(order + first, order + count, MIN(slab, count - first));
    for (size_t i = 0; i < count; i++)
        members[i] = unsorted[order[i].item];
    return MINSTAB_OK;
}

static minstab_status arrange(const RangeFamily *family, PoolMember *members, size_t count) {
    Arena scratch = {0};
    minstab_status status = sort_lines(&scratch, family->data, members, count);
    arena_free(&scratch);
    return status;
}

/* One of the line's two points stays, and the other moves. */
static Range varied(const RangeFamily *family, Range line, int32_t reach, int32_t tries,
                    Random *random) {
    const Offsets *offsets = family->data;
    uint64_t bits = random_bits(random);
    bool through = line.kind == LINE_THROUGH;
    int32_t moving = through && bits & 1 ? line.b : line.a, kept = line.a + line.b - moving;
    tries = MIN(tries, family->n);
    int32_t low = MAX(0, moving - reach), high = MIN(family->n - tries, moving + reach);
    int32_t first = MIN(low, high) + random_below(random, MAX(0, high - low) + 1), best = moving;
    RoundedLine equation = line_equation(offsets, line);
    double least = INFINITY;
    for (int32_t point = first; point < first + tries; point++) {
        double distance = fabs(line_height(&equation, offsets->at[point]));
        bool is_better = (distance < least) & (point != moving) & (point != kept);
        best = is_better ? point : best;
        least = is_better ? distance : least;
    }
    if (!through)
        return (Range){best, best, best, line.kind, 0, line.shift};
    if (compare_points(family->plane, best, kept) == 0)
        return line;
    return (Range){best, kept, best, LINE_THROUGH, 0, line.shift};
}

static minstab_status prepare(Arena *arena, RangeTable *table) {
    RoundedLine *lines = NEW(arena, RoundedLine, table->count);
    table->prepared = lines;
    TRY(arena_status(arena));
    for (int32_t i = 0; i < table->count; i++)
        lines[i] = line_equation(table->family->data, table->ranges[i]);
    return MINSTAB_OK;
}

/* A slab of similar directions, and a place across the frame. */
static int32_t bin_of(const Equations *equations, int32_t line, int32_t slabs) {
    const Equations *block = &equations[line / BLOCK_RANGES];
    int32_t i = line % BLOCK_RANGES;
    float sign = copysignf(1, block->normal[1][i]), offset = sign * block->offset[i];
    float direction = (sign * block->normal[0][i] + 1) * 0.499F;
    offset = MAX(-1e3F, MIN(offset, 1e3F));
    float across = (offset / (fabsf(offset) + 2) + 1) * 0.499F;
    return (int32_t)(direction * (float)slabs) * OFFSET_BINS + (int32_t)(across * OFFSET_BINS);
}

/* A counting sort of the query's lines and their equations. */
static minstab_status arrange_lines(Arena *scratch, const SideQuery *query, Equations *equations) {
    int32_t count = query->count, slabs = 1 + (int32_t)sqrt(count / (double)BLOCK_RANGES);
    int32_t *bins = NEW(scratch, int32_t, count);
    int32_t *places = NEW(scratch, int32_t, slabs * OFFSET_BINS + 1);
    const int32_t *chosen = arena_copy(scratch, query->chosen, (size_t)count, sizeof *chosen);
    const Equations *old = arena_copy(scratch, equations, query->sides.blocks, sizeof *old);
    TRY(arena_status(scratch));
    for (int32_t line = 0; line < count; line++)
        bins[line] = bin_of(old, line, slabs);
    for (int32_t line = 0; line < count; line++)
        places[bins[line] + 1]++;
    for (int32_t bin = 0; bin < slabs * OFFSET_BINS; bin++)
        places[bin + 1] += places[bin];
    for (uint32_t line = 0; line < (uint32_t)count; line++) {
        uint32_t place = (uint32_t)places[bins[line]]++;
        const Equations *from = &old[line / BLOCK_RANGES];
        Equations *to = &equations[place / BLOCK_RANGES];
        query->chosen[place] = chosen[line];
        to->normal[0][place % BLOCK_RANGES] = from->normal[0][line % BLOCK_RANGES];
        to->normal[1][place % BLOCK_RANGES] = from->normal[1][line % BLOCK_RANGES];
        to->offset[place % BLOCK_RANGES] = from->offset[line % BLOCK_RANGES];
    }
    return MINSTAB_OK;
}

/* Tests the sides that floats have left open in one group. Returns the ticks. */
static uint64_t settle_group(const RangeTable *table, const SideQuery *query, int32_t place,
                             size_t group) {
    const Plane *plane = table->family->plane;
    uint64_t *words = sides_of(&query->sides, place), tests = 0;
    for (size_t block = group * GROUP_BLOCKS;
         block < MIN((group + 1) * GROUP_BLOCKS, query->sides.blocks); block++)
        for (uint32_t near = ~either_side(words[block]); near != 0; near &= near - 1, tests++) {
            size_t bit = (size_t)__builtin_ctz(near);
            int32_t line = (int32_t)(block * BLOCK_RANGES + bit), point = query_point(query, place);
            int side = 1;
            if (line < query->count) {
                Range range = table->ranges[query_range(query, line)];
                bool names_it = range.turn == 0 && (point == range.a || point == range.b);
                side = names_it ? range.shift : line_side(plane, range, point);
            }
            words[block] |= side_bit(side, bit);
            if (side == 0 && query->on_some)
                query->on_some[place] |= (uint64_t)1 << group % 64;
        }
    return tests * (plane->narrow ? SIDE_TICKS : WIDE_SIDE_TICKS);
}

static uint64_t settle_point(const RangeTable *table, const SideQuery *query, int32_t place,
                             uint64_t unsure) {
    uint64_t ticks = 0;
    for (; unsure != 0; unsure &= unsure - 1)
        for (size_t group = (size_t)__builtin_ctzll(unsure);
             group * GROUP_BLOCKS < query->sides.blocks; group += 64)
            ticks += settle_group(table, query, place, group);
    return ticks;
}

/* Floats decide the sides of the lines that pass far from a point, and exact tests the rest. */
static minstab_status locate_in_frame(Arena *scratch, const RangeTable *table,
                                      const SideQuery *query, Budget *budget) {
    const Offsets *offsets = table->family->data;
    LocalFrame frame = local_frame(offsets, query->points, query->point_count);
    Equations *equations = NEW(scratch, Equations, query->sides.blocks);
    TRY(arena_status(scratch));
    const Kernels *kernels = kernels_choose(table->family->kernels);
    frame_equations(kernels, &frame, table->prepared, query->chosen, query->count,
                    query->sides.blocks, equations);
    if (query->arranges)
        TRY(arrange_lines(scratch, query, equations));
    uint64_t ticks = RANGE_TICKS * (uint64_t)query->count * (1 + query->arranges);
    for (int32_t first = 0; first < query->point_count; first += TILE_POINTS, ticks = 0) {
        int32_t count = MIN(TILE_POINTS, query->point_count - first);
        PlacedPoint places[TILE_POINTS];
        uint64_t unsure[TILE_POINTS] = {0};
        for (int32_t i = 0; i < count; i++)
            places[i] =
                placed_point(frame_place(&frame, offsets->at[query_point(query, first + i)]), 0);
        SideMatrix rows = query->sides;
        rows.words = sides_of(&query->sides, first);
        kernels->locate(equations, places, count, &rows, unsure);
        if (query->on_some)
            memset(query->on_some + first, 0, (size_t)count * sizeof *query->on_some);
        for (int32_t i = 0; i < count; i++)
            ticks += settle_point(table, query, first + i, unsure[i]);
        TRY(budget_charge(budget,
                          ticks + (uint64_t)count * (POINT_TICKS + BLOCK_TICKS * rows.blocks)));
    }
    return MINSTAB_OK;
}

static minstab_status locate(const RangeTable *table, const SideQuery *query, Budget *budget) {
    Arena scratch = {0};
    minstab_status status =
        query->point_count > 0 ? locate_in_frame(&scratch, table, query, budget) : MINSTAB_OK;
    arena_free(&scratch);
    return status;
}

const PoolKind POOLED_LINES = {.canonical = canonical,
                               .shifted = shifted,
                               .varied = varied,
                               .arrange = arrange,
                               .prepare = prepare,
                               .locate = locate,
                               .outline = outline_parts,
                               .sift = outline_sift,
                               .outline_bytes = sizeof(Outline)};
