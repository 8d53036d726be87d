/* Trees change by adding a candidate edge and dropping another of the cycle that it closes. The
 * tree hangs from a root; short edges mostly close short cycles, so it is enough to climb. A block
 * holds a forest, and each of its trees keeps its points, so the whole stays a tree. */
#include "search/moves.h"
#include "search/candidates.h"
#include "structures/tree/parts.h"

enum {
    LONGEST_CLIMB = 2048,
    DRAW_TICKS = 25,
    CLIMB_TICKS = 4,
    SAMPLE_TICKS = 8
};

static const double SHORT_CLIMB = 32;
static const double LONG_CLIMBS = 15; /* their share is this over the root of n */
static const double CYCLE_SAMPLES = 4;

typedef struct {
    int32_t parent, slot; /* the root is its own parent */
    int32_t mark;         /* the step at which a climb has passed */
} HungPoint;

typedef struct {
    HungPoint *nodes;
    /* The climbs from the two ends of the new edge. The edges above the first length[side] points
     * of each complete the cycle. */
    int32_t path[2][LONGEST_CLIMB + 1], length[2];
} HungTree;

static minstab_status open_tree(Annealer *annealer, void **state) {
    HungTree *tree = *state = NEW(&annealer->arena, HungTree, 1);
    if (tree)
        tree->nodes = NEW(&annealer->arena, HungPoint, annealer->n);
    return arena_status(&annealer->arena);
}

/* Peels off leaves. Until then a node holds its degree, and the XOR of its neighbours and slots. */
static minstab_status load_tree(void *state, Annealer *annealer) {
    HungPoint *nodes = ((HungTree *)state)->nodes;
    int32_t n = annealer->n, root = 0;
    for (int32_t point = 0; point < n; point++)
        nodes[point] = (HungPoint){0};
    for (int32_t slot = 0; slot < annealer->edge_count; slot++) {
        int32_t a = annealer->edges[slot].a, b = annealer->edges[slot].b;
        nodes[a] = (HungPoint){nodes[a].parent ^ b, nodes[a].slot ^ slot, nodes[a].mark + 1};
        nodes[b] = (HungPoint){nodes[b].parent ^ a, nodes[b].slot ^ slot, nodes[b].mark + 1};
    }
    for (int32_t start = 0; start < n; start++)
        for (int32_t leaf = start; nodes[leaf].mark == 1; leaf = root) {
            HungPoint *above = &nodes[root = nodes[leaf].parent];
            *above =
                (HungPoint){above->parent ^ leaf, above->slot ^ nodes[leaf].slot, above->mark - 1};
            nodes[leaf].mark = 0;
            above->parent = above->mark == 0 ? root : above->parent;
        }
    return MINSTAB_OK;
}

/* False if the climbs do not meet within `most` steps each. A mark is believed only if the path
 * confirms it, so old marks need no clearing. */
static bool find_cycle(HungTree *tree, Annealer *annealer, Edge edge, int32_t most) {
    int32_t at[2] = {edge.a, edge.b};
    int32_t step = 0;
    for (bool is_climbing = true; is_climbing && step < most; step++) {
        is_climbing = false;
        for (int side = 0; side < 2; side++) {
            HungPoint *node = &tree->nodes[at[side]];
            int32_t met = node->mark;
            bool marked = met < step + side && tree->path[!side][met] == at[side];
            tree->path[side][step] = at[side];
            if (marked) {
                tree->length[side] = step;
                tree->length[!side] = met;
                annealer->ticks += CLIMB_TICKS * (uint64_t)step;
                return true;
            }
            if (step == 0 || tree->path[side][step - 1] != at[side])
                node->mark = step;
            is_climbing |= at[side] != node->parent;
            at[side] = node->parent;
        }
    }
    annealer->ticks += CLIMB_TICKS * (uint64_t)step;
    return false;
}

/* The point below the edge at this place of the cycle, counted from the first end. */
static int32_t below_place(const HungTree *tree, int32_t place) {
    int32_t back = tree->length[0] + tree->length[1] - 1 - place;
    return place < tree->length[0] ? tree->path[0][place] : tree->path[1][back];
}

/* Hangs the part that the dropped edge cuts off from the new edge. */
static void rehang(HungTree *tree, int32_t place, int32_t slot) {
    int side = place >= tree->length[0];
    int32_t parent = tree->path[!side][0], last = below_place(tree, place);
    for (const int32_t *point = tree->path[side]; parent != last; parent = *point++) {
        HungPoint *node = &tree->nodes[*point];
        int32_t freed = node->slot;
        node->parent = parent;
        node->slot = slot;
        slot = freed;
    }
}

static double price_at(const HungTree *tree, const Annealer *annealer, int32_t place) {
    int32_t point = below_place(tree, place);
    return annealer_price(annealer, point, tree->nodes[point].parent);
}

/* The dearest of a few edges of the cycle. */
static int32_t dear_place(const HungTree *tree, Annealer *annealer) {
    int32_t best = 0;
    double dearest = -INFINITY;
    for (int i = 0; i < CYCLE_SAMPLES; i++) {
        int32_t place = random_below(&annealer->random, tree->length[0] + tree->length[1]);
        double price = price_at(tree, annealer, place);
        best += (place - best) & -(int32_t)(price > dearest);
        dearest = MAX(dearest, price);
    }
    annealer->ticks += (uint64_t)(SAMPLE_TICKS * CYCLE_SAMPLES);
    return best;
}

static bool try_place(HungTree *tree, Annealer *annealer, Edge edge, int32_t place) {
    Move move;
    move.count = 1;
    move.slot[0] = tree->nodes[below_place(tree, place)].slot;
    move.added[0] = edge;
    annealer->ticks += SAMPLE_TICKS;
    if (!annealer_try(annealer, &move))
        return false;
    rehang(tree, place, move.slot[0]);
    return true;
}

static void attempt_exchange(void *state, Annealer *annealer, int32_t slot) {
    HungTree *tree = state;
    Edge edge = annealer->edges[slot];
    edge.a = random_bits(&annealer->random) & 1 ? edge.a : edge.b;
    edge.b = candidates_draw(annealer, edge.a);
    annealer->ticks += DRAW_TICKS;
    if (edge.a == edge.b || tree->nodes[edge.a].parent == edge.b ||
        tree->nodes[edge.b].parent == edge.a)
        return;
    bool far = random_unit(&annealer->random) * sqrt(annealer->n) < LONG_CLIMBS;
    if (!find_cycle(tree, annealer, edge, far ? LONGEST_CLIMB : (int32_t)SHORT_CLIMB))
        return;
    /* An edge that shares an end with the new one changes the fewest loads. */
    int32_t last = tree->length[0] + tree->length[1] - 1;
    if (try_place(tree, annealer, edge, 0) || try_place(tree, annealer, edge, last) || last < 2)
        return;
    int32_t place = dear_place(tree, annealer);
    if (place != 0 && place != last)
        try_place(tree, annealer, edge, place);
}

const MoveKind TREE_MOVES = {
    .open = open_tree, .load = load_tree, .attempt = attempt_exchange, .needs_candidates = true};
