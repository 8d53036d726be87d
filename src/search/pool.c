#include "search/pool.h"

#include "base/map.h"
#include "base/sort.h"
#include "search/frame.h"

enum {
    GROUP_LINES = GROUP_BLOCKS * BLOCK_LINES,
    MEMBER_TICKS = 120,
    BLOCK_TICKS = 2,
    SIDE_TICKS = 10,
    WIDE_SIDE_TICKS = 80
};

static const double LINES_PER_POINT = 24;
static const double FEWEST_LINES = 2048;
static const double MOST_LINES = 32768;
static const double MOST_SIDE_BYTES = 200e6;
static const double FRUGAL_SIDE_BYTES = 25e6;

/* Normals have Manhattan length 1. Near a line, the error of a distance in floats is then below a
 * share of the point's offset, plus a constant. */
static const float MARGIN_SHARE = 0x1p-20F, LEAST_MARGIN = 0x1p-28F;
/* That holds if the points of the line lie this far apart, for their offsets. */
static const double LEAST_BASE = 0x1p-20;
/* Larger offsets are not left to floats. */
static const double MOST_OFFSET = 0x1p100;

typedef struct {
    Line line;
    float extra, price;
    float normal[2], offset;
} Member;

typedef ARRAY(Member) MemberArray;

minstab_status pool_open(Engine *engine) {
    const Problem *problem = engine->problem;
    double n = problem->n;
    double lines = fmin(fmax(LINES_PER_POINT * n, FEWEST_LINES), MOST_LINES);
    double bytes = engine->frugal ? FRUGAL_SIDE_BYTES : MOST_SIDE_BYTES;
    lines = fmin(lines, fmin(4 * bytes / n, 4 * n * n));
    int32_t blocks = MAX(1, (int32_t)lines / GROUP_LINES) * GROUP_BLOCKS;
    int32_t capacity = blocks * BLOCK_LINES;
    Arena *arena = &engine->arena;
    Pool *pool = engine->tracker = NEW(arena, Pool, 1);
    TRY(penalty_open(arena, capacity, problem->family.kernels, &engine->penalty));
    *pool = (Pool){.capacity = capacity,
                   .lines = NEW(arena, Line, capacity),
                   .equations = NEW(arena, Equations, blocks),
                   .sides = {.words = NEW(arena, uint64_t, (size_t)blocks * (size_t)problem->n),
                             .crossing = problem->family.crossing},
                   .points = NEW(arena, int32_t, capacity),
                   .usual = NEW(arena, double, problem->n),
                   .at = arena_allocate(arena, (size_t)problem->n, sizeof *pool->at)};
    TRY(arena_status(arena));
    Frame frame = frame_plain(&problem->plane);
    for (int32_t point = 0; point < problem->n; point++)
        for (int axis = 0; axis < 2; axis++)
            pool->at[point][axis] = frame_offset(frame, &problem->plane, axis, point);
    return MINSTAB_OK;
}

static double size_of(const double at[2]) {
    return fabs(at[0]) + fabs(at[1]);
}

/* A normal of zero leaves every side to the exact test. */
static Member member_of(const Pool *pool, Line line, float extra, float price) {
    const double *a = pool->at[line.a], *b = line.kind == LINE_THROUGH ? pool->at[line.b] : a;
    double normal[2] = {line.kind == LINE_VERTICAL, line.kind == LINE_HORIZONTAL};
    if (line.kind == LINE_THROUGH) {
        normal[0] = a[1] - b[1];
        normal[1] = b[0] - a[0];
    }
    const double *near = size_of(a) < size_of(b) ? a : b;
    double least = LEAST_BASE * (size_of(a) + size_of(b)) * fmax(1, size_of(near));
    double scale = size_of(normal) > fmax(least, 1 / MOST_OFFSET) ? 1 / size_of(normal) : 0;
    return (Member){line,
                    extra,
                    price,
                    {(float)(scale * normal[0]), (float)(scale * normal[1])},
                    (float)(scale * (normal[0] * near[0] + normal[1] * near[1]))};
}

static uint64_t line_key(Line line) {
    int32_t style = 9 * line.kind + 3 * line.turn + line.shift;
    return scramble(pair_key(line.a, line.b)) ^ pair_key(line.turn ? line.pivot : 0, style + 4);
}

static minstab_status gather(Arena *scratch, const Engine *engine, const LoadedLineArray *found,
                             MemberArray *members) {
    const Pool *pool = engine->tracker;
    const Penalty *penalty = &engine->penalty;
    Map known = {0};
    for (int32_t i = 0; i < penalty->count; i++) {
        TRY(map_put(scratch, &known, line_key(pool->lines[i]), i));
        TRY(PUSH(scratch, *members,
                 member_of(pool, pool->lines[i], penalty->extra[i], penalty->price[i])));
    }
    for (size_t i = 0; i < found->count; i++) {
        Line line = found->items[i].line;
        if (map_get(&known, line_key(line)) >= 0)
            continue;
        double height = found->items[i].load - (double)(penalty->limit - penalty->soft);
        TRY(map_put(scratch, &known, line_key(line), 0));
        TRY(PUSH(scratch, *members,
                 member_of(pool, line, 0, (float)(2 * LEAST_WEIGHT * fmax(height, 0.25)))));
    }
    return MINSTAB_OK;
}

static uint64_t key_of_float(float value) {
    return key_of_real(value) >> 32;
}

/* Slabs of similar directions, each in order across the plane. A short edge then meets lines of few
 * blocks. */
static void arrange(const Member *members, Keyed *order, Keyed *spare, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const float *normal = members[order[i].item].normal;
        order[i].key = key_of_float(normal[1] < 0 ? -normal[0] : normal[0]);
    }
    sort_keyed_with(order, spare, count);
    for (size_t i = 0; i < count; i++) {
        const Member *member = &members[order[i].item];
        order[i].key = key_of_float(member->normal[1] < 0 ? -member->offset : member->offset);
    }
    size_t slab = BLOCK_LINES * (1 + (size_t)sqrt((double)count / BLOCK_LINES / 2));
    for (size_t first = 0; first < count; first += slab)
        sort_keyed_with(order + first, spare, MIN(slab, count - first));
}

static void install(Engine *engine, const Member *members, const Keyed *order, int32_t count) {
    Pool *pool = engine->tracker;
    engine->penalty.count = count;
    pool->sides.blocks = (size_t)(count + GROUP_LINES - 1) / GROUP_LINES * GROUP_BLOCKS;
    for (size_t i = 0; i < pool->sides.blocks * BLOCK_LINES; i++) {
        /* Every point is left of the lines that fill the last group. */
        Member member = i < (size_t)count ? members[order[i].item] : (Member){.offset = -1};
        Equations *equations = &pool->equations[i / BLOCK_LINES];
        equations->normal[0][i % BLOCK_LINES] = member.normal[0];
        equations->normal[1][i % BLOCK_LINES] = member.normal[1];
        equations->offset[i % BLOCK_LINES] = member.offset;
        pool->lines[i] = member.line;
        pool->points[i] = 0;
        engine->penalty.extra[i] = member.extra;
        engine->penalty.price[i] = member.price;
    }
}

/* Returns the ticks. */
static uint64_t locate_point(const Engine *engine, int32_t point) {
    Pool *pool = engine->tracker;
    const Plane *plane = &engine->problem->plane;
    size_t blocks = pool->sides.blocks;
    uint64_t *words = pool->sides.words + (size_t)point * blocks, ticks = BLOCK_TICKS * blocks;
    bool far = size_of(pool->at[point]) > MOST_OFFSET;
    float at[2] = {far ? 0 : (float)pool->at[point][0], far ? 0 : (float)pool->at[point][1]};
    float margin = far ? INFINITY : MARGIN_SHARE * (fabsf(at[0]) + fabsf(at[1])) + LEAST_MARGIN;
    engine->penalty.kernels->locate(pool->equations, blocks, at, margin, words);
    for (size_t block = 0; block < blocks; block++)
        for (uint32_t near = ~either_side(words[block]); near != 0; near &= near - 1) {
            int bit = __builtin_ctz(near);
            int32_t line = (int32_t)block * BLOCK_LINES + bit;
            int side =
                line < engine->penalty.count ? line_side(plane, pool->lines[line], point) : 1;
            words[block] |= (uint64_t)(side != 0) << (side > 0 ? bit : BLOCK_LINES + bit);
            pool->points[line] += side == 0;
            ticks += plane->narrow ? SIDE_TICKS : WIDE_SIDE_TICKS;
        }
    return ticks;
}

static minstab_status choose_lines(Arena *scratch, Engine *engine, const LoadedLineArray *found) {
    const Pool *pool = engine->tracker;
    MemberArray members = {0};
    TRY(gather(scratch, engine, found, &members));
    Keyed *order = NEW(scratch, Keyed, members.count), *spare = NEW(scratch, Keyed, members.count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < members.count; i++)
        order[i] = (Keyed){key_of_float(-members.items[i].price), (int32_t)i};
    sort_keyed_with(order, spare, members.count);
    size_t count = MIN(members.count, (size_t)pool->capacity);
    arrange(members.items, order, spare, count);
    install(engine, members.items, order, (int32_t)count);
    engine->ticks += MEMBER_TICKS * members.count;
    return MINSTAB_OK;
}

minstab_status pool_refill(Engine *engine, const LoadedLineArray *found, Budget *budget) {
    Arena scratch = {0};
    minstab_status status = choose_lines(&scratch, engine, found);
    arena_free(&scratch);
    for (int32_t point = 0; status == MINSTAB_OK && point < engine->problem->n; point++)
        status = budget_charge(budget, locate_point(engine, point));
    return status;
}
