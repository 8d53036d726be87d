/* Trees change by adding a candidate edge and dropping another of the cycle that it closes. The
 * tree hangs from a root; short edges mostly close short cycles, so it is enough to climb. */
#include "search/candidates.h"
#include "search/first.h"
#include "search/moves.h"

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
} Node;

typedef struct {
    Node *nodes;
    /* The climbs from the two ends of the new edge. The edges above the first length[side] points
     * of each complete the cycle. */
    int32_t path[2][LONGEST_CLIMB + 1], length[2];
} Tree;

static minstab_status open_tree(Engine *engine, void **state) {
    Tree *tree = *state = NEW(&engine->arena, Tree, 1);
    if (tree)
        tree->nodes = NEW(&engine->arena, Node, engine->problem->n);
    return arena_status(&engine->arena);
}

/* Peels off leaves. Until then a node holds its degree, and the XOR of its neighbours and slots. */
static minstab_status load_tree(void *state, Engine *engine) {
    Node *nodes = ((Tree *)state)->nodes;
    int32_t n = engine->problem->n, root = 0;
    for (int32_t point = 0; point < n; point++)
        nodes[point] = (Node){0};
    for (int32_t slot = 0; slot < n - 1; slot++) {
        int32_t a = engine->edges[slot].a, b = engine->edges[slot].b;
        nodes[a] = (Node){nodes[a].parent ^ b, nodes[a].slot ^ slot, nodes[a].mark + 1};
        nodes[b] = (Node){nodes[b].parent ^ a, nodes[b].slot ^ slot, nodes[b].mark + 1};
    }
    for (int32_t start = 0; start < n; start++)
        for (int32_t leaf = start; nodes[leaf].mark == 1; leaf = root) {
            Node *above = &nodes[root = nodes[leaf].parent];
            *above = (Node){above->parent ^ leaf, above->slot ^ nodes[leaf].slot, above->mark - 1};
            nodes[leaf].mark = 0;
        }
    nodes[root].parent = root;
    return MINSTAB_OK;
}

/* False if the climbs do not meet within `most` steps each. A mark is believed only if the path
 * confirms it, so old marks need no clearing. */
static bool find_cycle(Tree *tree, Engine *engine, Edge edge, int32_t most) {
    int32_t at[2] = {edge.a, edge.b};
    for (int32_t step = 0; step < most; step++)
        for (int side = 0; side < 2; side++) {
            Node *node = &tree->nodes[at[side]];
            int32_t met = node->mark;
            bool marked = met < step + side && tree->path[!side][met] == at[side];
            tree->path[side][step] = at[side];
            if (marked) {
                tree->length[side] = step;
                tree->length[!side] = met;
                engine->ticks += CLIMB_TICKS * (uint64_t)step;
                return true;
            }
            if (step == 0 || tree->path[side][step - 1] != at[side])
                node->mark = step;
            at[side] = node->parent;
        }
    engine->ticks += CLIMB_TICKS * (uint64_t)most;
    return false;
}

/* The point below the edge at this place of the cycle, counted from the first end. */
static int32_t below_place(const Tree *tree, int32_t place) {
    int32_t back = tree->length[0] + tree->length[1] - 1 - place;
    return place < tree->length[0] ? tree->path[0][place] : tree->path[1][back];
}

/* Hangs the part that the dropped edge cuts off from the new edge. */
static void rehang(Tree *tree, int32_t place, int32_t slot) {
    int side = place >= tree->length[0];
    int32_t parent = tree->path[!side][0], last = below_place(tree, place);
    for (const int32_t *point = tree->path[side]; parent != last; parent = *point++) {
        Node *node = &tree->nodes[*point];
        int32_t freed = node->slot;
        node->parent = parent;
        node->slot = slot;
        slot = freed;
    }
}

static double price_at(const Tree *tree, const Engine *engine, int32_t place) {
    int32_t point = below_place(tree, place);
    return engine_price(engine, point, tree->nodes[point].parent);
}

/* The dearest of a few edges of the cycle. */
static int32_t dear_place(const Tree *tree, Engine *engine) {
    int32_t best = 0;
    double dearest = -INFINITY;
    for (int i = 0; i < CYCLE_SAMPLES; i++) {
        int32_t place = random_below(&engine->random, tree->length[0] + tree->length[1]);
        double price = price_at(tree, engine, place);
        best += (place - best) & -(int32_t)(price > dearest);
        dearest = MAX(dearest, price);
    }
    engine->ticks += (uint64_t)(SAMPLE_TICKS * CYCLE_SAMPLES);
    return best;
}

static bool try_place(Tree *tree, Engine *engine, Edge edge, int32_t place) {
    Move move;
    move.count = 1;
    move.slot[0] = tree->nodes[below_place(tree, place)].slot;
    move.added[0] = edge;
    engine->ticks += SAMPLE_TICKS;
    if (!engine_try(engine, &move))
        return false;
    rehang(tree, place, move.slot[0]);
    return true;
}

static void attempt_exchange(void *state, Engine *engine, int32_t slot) {
    Tree *tree = state;
    Edge edge = engine->edges[slot];
    edge.a = random_bits(&engine->random) & 1 ? edge.a : edge.b;
    edge.b = candidates_draw(engine, edge.a);
    engine->ticks += DRAW_TICKS;
    if (edge.a == edge.b || tree->nodes[edge.a].parent == edge.b ||
        tree->nodes[edge.b].parent == edge.a)
        return;
    bool far = random_unit(&engine->random) * sqrt(engine->problem->n) < LONG_CLIMBS;
    if (!find_cycle(tree, engine, edge, far ? LONGEST_CLIMB : (int32_t)SHORT_CLIMB))
        return;
    /* An edge that shares an end with the new one changes the fewest loads. */
    int32_t last = tree->length[0] + tree->length[1] - 1;
    if (try_place(tree, engine, edge, 0) || try_place(tree, engine, edge, last) || last < 2)
        return;
    int32_t place = dear_place(tree, engine);
    if (place != 0 && place != last)
        try_place(tree, engine, edge, place);
}

const MoveKind TREE_MOVES = {open_tree, load_tree, attempt_exchange, first_with_edges, true};
