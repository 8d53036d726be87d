#include "certificate/line_cuts.h"

#include <string.h>

#include "base/bits.h"
#include "certificate/split_choice.h"

enum {
    FEW_POINTS = 1024, /* a tree would take longer than their sides of every line */
    TICKS_PER_SIDE = 6,
    TICKS_PER_POINT = 100
};

/* 2 GiB. */
static const size_t MAX_CUT_WORDS = (size_t)1 << 28;

/* A line whose cuts are open, and the number of the first of those. */
typedef struct {
    LineTerm *term;
    size_t cut;
} OpenLine;

/* The state of a node on the way down: the lines that are open there, and the cuts that have been
 * settled as 1, in the numbering that its children use. */
typedef struct {
    OpenLine *lines;
    size_t count;
    uint64_t *ones;
} CutLevel;

typedef struct {
    const Checker *checker;
    Arena *arena, scratch;
    LineCuts *cuts;
    int end_sign;
    int128 *end;
    CutLevel *levels; /* the first is above the root */
    double *heights;
    uint64_t *spare; /* what the block at hand has left for its nodes */
    size_t words;    /* that have been allocated */
} CutBuilder;

static size_t cuts_of_line(Line line) {
    return line.shift == 0 ? 2 : 1;
}

static minstab_status new_words(CutBuilder *builder, size_t count, uint64_t **words) {
    builder->words += count;
    if (builder->words > MAX_CUT_WORDS)
        return refuse_proof(builder->checker,
                            "a step weighs %zu lines, too many to check for %d points",
                            builder->levels->count, builder->checker->problem->n);
    *words = NEW(builder->arena, uint64_t, count);
    return arena_status(builder->arena);
}

static uint64_t *take_words(CutBuilder *builder, size_t count) {
    builder->spare += count;
    return builder->spare - count;
}

/* Numbers the cuts of the level's lines afresh. */
static minstab_status number_cuts(Arena *arena, const CutLevel *level, CutNumbering *numbering) {
    *numbering = (CutNumbering){.weights = NEW(arena, int64_t, 2 * level->count)};
    TRY(arena_status(arena));
    for (OpenLine *line = level->lines; line < level->lines + level->count; line++) {
        line->cut = numbering->count;
        numbering->count += cuts_of_line(line->term->line);
        numbering->weights[line->cut] += line->term->term.weight;
        numbering->weights[numbering->count - 1] += line->term->term.weight;
    }
    numbering->words = bits_words(numbering->count);
    return MINSTAB_OK;
}

/* Sets the bits of the line's cuts that are 1 on this side of it. */
static void set_side(OpenLine line, int side, uint64_t *bits) {
    if (side > 0)
        bits_set(bits, line.cut);
    if (side < 0 && line.term->line.shift == 0)
        bits_set(bits, line.cut + 1);
}

/* The side of the points if all have the same, and else 0. There is at least one. */
static int common_side(const CheckedFamily *family, Line line, const int32_t *points, size_t count,
                       uint64_t *tests) {
    int side = checked_side(family, line, points[0]);
    size_t same = 1;
    while (same < count && side != 0 && checked_side(family, line, points[same]) == side)
        same++;
    *tests += same;
    return same == count ? side : 0;
}

/* A side of a line is convex, so in a plane the corners of the node's hull speak for all of its
 * points. Elsewhere all must be tested, which pays only once: at a block. */
static minstab_status settle_lines(CutBuilder *builder, int32_t node, int depth, size_t words) {
    const SplitTree *tree = &builder->cuts->tree;
    const PointNode *own = &tree->nodes[node];
    const int32_t *points = tree->points + own->begin;
    size_t count = depth == builder->cuts->block_depth ? (size_t)(own->end - own->begin) : 0;
    if (tree->plane) {
        points = tree->corners.items + own->first_corner;
        count = own->end_corner - own->first_corner;
    }
    NodeCuts *settled = &builder->cuts->nodes[node];
    const CutLevel *above = &builder->levels[depth];
    CutLevel *level = &builder->levels[depth + 1];
    level->count = 0;
    for (const OpenLine *line = above->lines; line < above->lines + above->count; line++) {
        uint64_t tests = 0;
        int side =
            count == 0 || tree->depth == 0
                ? 0
                : common_side(builder->checker->family, line->term->line, points, count, &tests);
        if (side == 0)
            level->lines[level->count++] = *line;
        set_side(*line, side, settled->ones);
        for (size_t i = 0; side != 0 && i < cuts_of_line(line->term->line); i++)
            if (!bits_get(settled->ones, line->cut + i))
                bits_set(settled->zeros, line->cut + i);
        line->term->beyond += side > 0 ? own->end - own->begin : 0;
        TRY(budget_charge(builder->checker->budget, TICKS_PER_SIDE * tests));
    }
    for (size_t word = 0; word < words; word++)
        level->ones[word] = above->ones[word] | settled->ones[word];
    return MINSTAB_OK;
}

static minstab_status open_block(CutBuilder *builder, int32_t node, CutBlock *block) {
    LineCuts *cuts = builder->cuts;
    CutLevel *level = &builder->levels[cuts->block_depth + 1];
    block->numbers = NEW(builder->arena, size_t, 2 * level->count);
    TRY(new_words(builder, cuts->all.words, &block->ones));
    memcpy(block->ones, level->ones, cuts->all.words * sizeof *block->ones);
    memset(level->ones, 0, cuts->all.words * sizeof *level->ones);
    for (size_t i = 0, count = 0; i < level->count; i++)
        for (size_t k = 0; k < cuts_of_line(level->lines[i].term->line); k++)
            block->numbers[count++] = level->lines[i].cut + k;
    TRY(number_cuts(builder->arena, level, &block->open));
    /* Under 2 nodes for each leaf have ones and zeros, and each leaf has its open cuts. */
    size_t points = (size_t)(cuts->tree.nodes[node].end - cuts->tree.nodes[node].begin);
    size_t leaves = (size_t)1 << (cuts->tree.depth - cuts->block_depth);
    builder->words += 4 * level->count;
    TRY(new_words(builder, (points + 5 * leaves) * block->open.words, &builder->spare));
    block->bits = take_words(builder, points * block->open.words);
    return MINSTAB_OK;
}

static int32_t node_of_block(const LineCuts *cuts, const CutBlock *block) {
    return ((int32_t)1 << cuts->block_depth) + (int32_t)(block - cuts->blocks);
}

static uint64_t *bits_of(const LineCuts *cuts, const CutBlock *block, int32_t point) {
    int32_t place = cuts->tree.place[point] - cuts->tree.nodes[node_of_block(cuts, block)].begin;
    return block->bits + (size_t)place * block->open.words;
}

static minstab_status fill_leaf(CutBuilder *builder, int32_t leaf, const CutBlock *block) {
    LineCuts *cuts = builder->cuts;
    const CutLevel *level = &builder->levels[cuts->tree.depth + 1];
    uint64_t *open = cuts->nodes[leaf].open = take_words(builder, block->open.words);
    for (const OpenLine *line = level->lines; line < level->lines + level->count; line++) {
        set_side(*line, 1, open);
        set_side(*line, -1, open);
    }
    for (int32_t i = cuts->tree.nodes[leaf].begin; i < cuts->tree.nodes[leaf].end; i++) {
        int32_t point = cuts->tree.points[i];
        uint64_t *bits = bits_of(cuts, block, point);
        cuts->block_of[point] = (int32_t)(block - cuts->blocks);
        memcpy(bits, level->ones, block->open.words * sizeof *bits);
        for (const OpenLine *line = level->lines; line < level->lines + level->count; line++) {
            int side = checked_side(builder->checker->family, line->term->line, point);
            set_side(*line, side, bits);
            line->term->beyond += side > 0;
            line->term->on += side == 0;
            if (side == 0)
                builder->end[point] += (int128)builder->end_sign * line->term->term.weight;
        }
        TRY(budget_charge(builder->checker->budget, TICKS_PER_SIDE * (level->count + 1)));
    }
    return MINSTAB_OK;
}

static minstab_status split_node(CutBuilder *builder, int32_t node, const CutLevel *level) {
    SplitTree *tree = &builder->cuts->tree;
    if (!tree->plane)
        return point_tree_split(tree, node, NULL);
    Line lines[SPLIT_LINES];
    size_t count = MIN(SPLIT_LINES, level->count);
    for (size_t i = 0; i < count; i++)
        lines[i] = level->lines[i * level->count / count].term->line;
    choose_split(builder->checker->family, tree, node, lines, (int)count, builder->heights);
    TRY(point_tree_split(tree, node, builder->heights));
    return budget_charge(builder->checker->budget,
                         TICKS_PER_POINT *
                             (uint64_t)(tree->nodes[node].end - tree->nodes[node].begin));
}

/* `block` is the one above the node, if there is one. */
static minstab_status build_node(CutBuilder *builder, int32_t node, int depth, CutBlock *block) {
    LineCuts *cuts = builder->cuts;
    size_t words = block ? block->open.words : cuts->all.words;
    if (!block)
        TRY(new_words(builder, 2 * words, &builder->spare));
    cuts->nodes[node].ones = take_words(builder, words);
    cuts->nodes[node].zeros = take_words(builder, words);
    TRY(point_tree_open(builder->arena, &cuts->tree, node));
    TRY(settle_lines(builder, node, depth, words));
    if (!block && (depth == cuts->block_depth || depth == cuts->tree.depth)) {
        block = &cuts->blocks[node - ((int32_t)1 << depth)];
        TRY(open_block(builder, node, block));
    }
    if (depth == cuts->tree.depth)
        return fill_leaf(builder, node, block);
    TRY(split_node(builder, node, &builder->levels[depth + 1]));
    TRY(build_node(builder, 2 * node, depth + 1, block));
    return build_node(builder, 2 * node + 1, depth + 1, block);
}

static minstab_status build(CutBuilder *builder, const LineTermArray *terms) {
    LineCuts *cuts = builder->cuts;
    Arena *scratch = &builder->scratch;
    builder->heights = NEW(scratch, double, builder->checker->problem->n);
    builder->levels = NEW(scratch, CutLevel, cuts->tree.depth + 2);
    TRY(arena_status(scratch));
    for (int i = 0; i < cuts->tree.depth + 2; i++)
        builder->levels[i] = (CutLevel){NEW(scratch, OpenLine, terms->count), terms->count,
                                        NEW(scratch, uint64_t, bits_words(2 * terms->count))};
    TRY(arena_status(scratch));
    for (size_t i = 0; i < terms->count; i++)
        builder->levels->lines[i].term = &terms->items[i];
    TRY(number_cuts(builder->arena, builder->levels, &cuts->all));
    TRY(new_words(builder, 2 * cuts->all.words, &cuts->room));
    return build_node(builder, 1, 0, NULL);
}

minstab_status line_cuts_new(const Checker *checker, const LineTermArray *terms, bool is_searched,
                             int end_sign, int128 *end, Arena *arena, LineCuts *cuts) {
    int32_t n = checker->problem->n;
    *cuts = (LineCuts){.block_of = NEW(arena, int32_t, n)};
    TRY(point_tree_new(arena, checker->problem->plane, n, is_searched || n > FEW_POINTS,
                       &cuts->tree));
    /* The bits of the blocks' ancestors then take about a tenth as much room as those below. */
    cuts->block_depth = 3 * cuts->tree.depth / 5;
    cuts->blocks = NEW(arena, CutBlock, (size_t)1 << cuts->block_depth);
    cuts->nodes = NEW(arena, NodeCuts, 2 * (size_t)first_leaf(&cuts->tree));
    TRY(arena_status(arena));
    CutBuilder builder = {.checker = checker, .arena = arena, .cuts = cuts, .end_sign = end_sign};
    builder.end = end;
    minstab_status status = build(&builder, terms);
    arena_free(&builder.scratch);
    return status;
}

/* The weight of the cuts whose bits are set in word number `word`. */
static inline int128 weight_of(const CutNumbering *numbering, size_t word, uint64_t bits) {
    int128 sum = 0;
    for (; bits != 0; bits &= bits - 1)
        sum += numbering->weights[64 * word + (size_t)__builtin_ctzll(bits)];
    return sum;
}

/* The point's bits for all cuts. */
static void spread_bits(const LineCuts *cuts, int32_t point, uint64_t *all) {
    const CutBlock *block = &cuts->blocks[cuts->block_of[point]];
    const uint64_t *own = bits_of(cuts, block, point);
    memcpy(all, block->ones, cuts->all.words * sizeof *all);
    for (size_t word = 0; word < block->open.words; word++)
        for (uint64_t bits = own[word]; bits != 0; bits &= bits - 1)
            bits_set(all, block->numbers[64 * word + (size_t)__builtin_ctzll(bits)]);
}

int128 cuts_between(const LineCuts *cuts, Edge edge) {
    const CutBlock *block = &cuts->blocks[cuts->block_of[edge.a]];
    const CutNumbering *numbering = &cuts->all;
    uint64_t *a = cuts->room, *b = a + cuts->all.words;
    if (cuts->block_of[edge.a] == cuts->block_of[edge.b]) {
        numbering = &block->open;
        a = bits_of(cuts, block, edge.a);
        b = bits_of(cuts, block, edge.b);
    } else {
        spread_bits(cuts, edge.a, a);
        spread_bits(cuts, edge.b, b);
    }
    int128 sum = 0;
    for (size_t word = 0; word < numbering->words; word++)
        sum += weight_of(numbering, word, a[word] ^ b[word]);
    return sum;
}

minstab_status cut_view_new(Arena *arena, const LineCuts *cuts, CutView *view) {
    *view = (CutView){NEW(arena, uint64_t, cuts->all.words), NEW(arena, uint64_t, cuts->all.words),
                      NULL};
    return arena_status(arena);
}

void cut_view_set(const LineCuts *cuts, int32_t point, CutView *view) {
    spread_bits(cuts, point, view->all);
    view->block = &cuts->blocks[cuts->block_of[point]];
    memcpy(view->local, bits_of(cuts, view->block, point),
           view->block->open.words * sizeof *view->local);
}

static void turn_to_block(CutView *view, const CutBlock *block) {
    if (view->block == block)
        return;
    view->block = block;
    for (size_t word = 0; word < block->open.words; word++) {
        uint64_t bits = 0;
        for (size_t cut = MIN(block->open.count, 64 * word + 64); cut-- > 64 * word;)
            bits = bits << 1 | bits_get(view->all, block->numbers[cut]);
        view->local[word] = bits;
    }
}

int128 cuts_settled_at(const LineCuts *cuts, CutView *view, int32_t node, int128 enough) {
    const CutNumbering *numbering = &cuts->all;
    const uint64_t *bits = view->all;
    if (node >= (int32_t)2 << cuts->block_depth) {
        int32_t first = cuts->tree.points[cuts->tree.nodes[node].begin];
        turn_to_block(view, &cuts->blocks[cuts->block_of[first]]);
        numbering = &view->block->open;
        bits = view->local;
    }
    const uint64_t *ones = cuts->nodes[node].ones, *zeros = cuts->nodes[node].zeros;
    int128 sum = 0;
    for (size_t word = 0; word < numbering->words; word++) {
        uint64_t parting = (bits[word] & zeros[word]) | (~bits[word] & ones[word]);
        if (parting != 0 && (sum += weight_of(numbering, word, parting)) >= enough)
            break;
    }
    return sum;
}

int128 cuts_open_in(const LineCuts *cuts, CutView *view, int32_t leaf, int32_t point,
                    int128 enough) {
    const CutBlock *block = &cuts->blocks[cuts->block_of[point]];
    turn_to_block(view, block);
    const uint64_t *bits = bits_of(cuts, block, point), *open = cuts->nodes[leaf].open;
    int128 sum = 0;
    for (size_t word = 0; word < block->open.words && sum < enough; word++)
        sum += weight_of(&block->open, word, (view->local[word] ^ bits[word]) & open[word]);
    return sum;
}
