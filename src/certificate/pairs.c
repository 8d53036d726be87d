#include "certificate/pairs.h"

enum {
    TICKS_PER_NODE = 200
};

/* Adds a point, or a child's points, to a node. */
static void absorb(Pairs *pairs, int32_t node, bool first, NodeSummary part) {
    NodeSummary *summary = &pairs->summaries[node];
    if (first)
        *summary = part;
    summary->least_end = MIN(summary->least_end, part.least_end);
    summary->least_bare_end = MIN(summary->least_bare_end, part.least_bare_end);
    summary->tail = chains_tail(&pairs->costs->chains, summary->tail, part.tail);
}

static void summarise(Pairs *pairs, int32_t node) {
    const StepCosts *costs = pairs->costs;
    if (node < first_leaf(pairs->tree)) {
        absorb(pairs, node, true, pairs->summaries[2 * (size_t)node]);
        absorb(pairs, node, false, pairs->summaries[2 * (size_t)node + 1]);
        return;
    }
    const PointNode *leaf = &pairs->tree->nodes[node];
    for (int32_t i = leaf->begin; i < leaf->end; i++) {
        int32_t point = pairs->tree->points[i];
        int128 end = costs->end[point], held = costs->ranges.held ? costs->ranges.held[point] : 0;
        NodeSummary part = {end, end - 2 * held, costs->chains.of_point[point], -1};
        absorb(pairs, node, i == leaf->begin, part);
    }
}

static RankSpan *spans_of(const Pairs *pairs, int32_t node) {
    return pairs->spans + pairs->costs->orders.count * (size_t)node;
}

static RankSpan span_in_order(const Pairs *pairs, int32_t node, size_t order) {
    if (node < first_leaf(pairs->tree)) {
        RankSpan a = spans_of(pairs, 2 * node)[order], b = spans_of(pairs, 2 * node + 1)[order];
        return (RankSpan){MIN(a.low, b.low), MAX(a.high, b.high)};
    }
    RankSpan span = {INT32_MAX, 0};
    for (int32_t i = pairs->tree->nodes[node].begin; i < pairs->tree->nodes[node].end; i++) {
        int32_t rank = pairs->costs->orders.items[order].rank[pairs->tree->points[i]];
        span = (RankSpan){MIN(span.low, rank), MAX(span.high, rank)};
    }
    return span;
}

minstab_status pairs_new(const StepCosts *costs, Budget *budget, Arena *arena, Pairs *pairs) {
    *pairs = (Pairs){.costs = costs, .budget = budget, .tree = &costs->cuts.tree};
    int32_t nodes = 2 * first_leaf(pairs->tree);
    pairs->summaries = NEW(arena, NodeSummary, nodes);
    pairs->spans = NEW(arena, RankSpan, costs->orders.count * (size_t)nodes);
    TRY(cut_view_new(arena, &costs->cuts, &pairs->view));
    for (int32_t node = nodes - 1; node >= 1; node--) {
        summarise(pairs, node);
        for (size_t order = 0; order < costs->orders.count; order++)
            spans_of(pairs, node)[order] = span_in_order(pairs, node, order);
    }
    return MINSTAB_OK;
}

void pairs_set_groups(Pairs *pairs, const int32_t *groups) {
    const SplitTree *tree = pairs->tree;
    NodeSummary *summaries = pairs->summaries;
    pairs->groups = groups;
    for (int32_t node = first_leaf(tree); node < 2 * first_leaf(tree); node++) {
        const PointNode *leaf = &tree->nodes[node];
        summaries[node].group = groups[tree->points[leaf->begin]];
        for (int32_t i = leaf->begin; i < leaf->end; i++)
            if (groups[tree->points[i]] != summaries[node].group)
                summaries[node].group = -1;
    }
    for (size_t node = (size_t)first_leaf(tree) - 1; node >= 1; node--) {
        int32_t group = summaries[2 * node].group;
        summaries[node].group = group == summaries[2 * node + 1].group ? group : -1;
    }
}

/* The least that the far end adds, less what it may share in sparse ranges. Those that it shares
 * hold the point, have a member in the node, and weigh no more than all of its own. A set system
 * has no plane, so a node is a run of numbers. */
static int128 least_far_end(const Pairs *pairs, int32_t point, int32_t node) {
    const WeightedRanges *ranges = &pairs->costs->ranges;
    const NodeSummary *summary = &pairs->summaries[node];
    if (!ranges->held)
        return summary->least_end;
    const PointNode *box = &pairs->tree->nodes[node];
    int128 shared = 0;
    for (SparseRow own = sparse_row(&ranges->of_point, point); own.begin < own.end; own.begin++) {
        SparseRow members = sparse_row(&ranges->members, *own.begin);
        const int32_t *next = sparse_row_seek(members, box->begin);
        if (next < members.end && *next < box->end)
            shared += ranges->weights[*own.begin];
    }
    return MAX(summary->least_end - 4 * shared, summary->least_bare_end - 2 * shared);
}

/* A node that is still to be searched. */
typedef struct {
    int32_t node;
    int128 cut;   /* the weight of the cuts that are settled at it or above, and part it from the
                     point */
    int128 twice; /* no edge into it costs less than half of this */
} OpenNode;

/* Each term of the formula in costs.h is taken at its lowest. Those that are not negative are left
 * out once the sum reaches `enough`, and then the node's `cut` is incomplete. */
static OpenNode bound_node(Pairs *pairs, int32_t point, int128 cut_above, int32_t node,
                           int128 enough) {
    const StepCosts *costs = pairs->costs;
    const NodeSummary *summary = &pairs->summaries[node];
    OpenNode open = {node, cut_above, enough};
    if (pairs->groups && summary->group == pairs->groups[point])
        return open;
    if (!costs->monotone) {
        open.cut += cuts_settled_at(&costs->cuts, &pairs->view, node, INFINITE_COST);
        open.twice = -INFINITE_COST;
        return open;
    }
    open.twice = cut_above + costs->end[point] + least_far_end(pairs, point, node);
    const Chains *chains = &costs->chains;
    if (open.twice < enough && summary->tail != 0) {
        int32_t shared = chains_tail(chains, chains->of_point[point], summary->tail);
        open.twice += 4 * chains->links.items[shared].total;
    }
    for (size_t i = 0; i < costs->orders.count && open.twice < enough; i++) {
        const WeightedOrder *order = &costs->orders.items[i];
        RankSpan span = spans_of(pairs, node)[i];
        int32_t rank = order->rank[point];
        if (rank < span.low || rank > span.high)
            open.twice +=
                order->position[MAX(rank, span.low)] - order->position[MIN(rank, span.high)];
    }
    if (open.twice < enough) {
        int128 settled = cuts_settled_at(&costs->cuts, &pairs->view, node, enough - open.twice);
        open.cut += settled;
        open.twice += settled;
    }
    return open;
}

static bool is_skipped(const Pairs *pairs, Edge edge) {
    if (pairs->groups)
        return pairs->groups[edge.a] == pairs->groups[edge.b];
    return pairs->unfiltered ? edge.b == edge.a : edge.b <= edge.a;
}

static minstab_status visit_leaf(Pairs *pairs, int32_t point, OpenNode leaf, EdgeVisitor *visit) {
    const StepCosts *costs = pairs->costs;
    const PointNode *own = &pairs->tree->nodes[leaf.node];
    for (int32_t i = own->begin; i < own->end; i++) {
        Edge edge = {point, pairs->tree->points[i]};
        if (is_skipped(pairs, edge))
            continue;
        int128 twice = twice_uncut_cost(costs, edge) + leaf.cut;
        int128 lacking = costs->monotone ? 2 * visit->below - twice : INFINITE_COST;
        twice += cuts_open_in(&costs->cuts, &pairs->view, leaf.node, edge.b, lacking);
        if (twice < 2 * visit->below && (pairs->unfiltered || !point_tree_hides(pairs->tree, edge)))
            TRY(visit->take(visit, edge, twice / 2));
    }
    return MINSTAB_OK;
}

/* By ranks in a plane, and else by numbers. */
static int64_t gap_to(const SplitTree *tree, int32_t point, int32_t node) {
    const PointNode *own = &tree->nodes[node];
    if (!tree->plane)
        return MAX(own->begin - point, point - own->end);
    int64_t gap = 0;
    for (int axis = 0; axis < 2; axis++) {
        int32_t rank = tree->plane->rank[axis][point];
        gap += MAX(0, MAX(own->box.low[axis] - rank, rank - own->box.high[axis]));
    }
    return gap;
}

/* The nearer child goes first, as it is the likelier to lower visit->below. */
static bool is_nearer(const Pairs *pairs, int32_t point, OpenNode a, OpenNode b) {
    if (a.cut != b.cut && pairs->costs->monotone)
        return a.cut < b.cut;
    return gap_to(pairs->tree, point, a.node) < gap_to(pairs->tree, point, b.node);
}

/* No cut that is settled above `top` parts it from the point. */
static minstab_status visit_below(Pairs *pairs, int32_t point, int32_t top, EdgeVisitor *visit) {
    OpenNode stack[POINT_TREE_STACK];
    stack[0] = bound_node(pairs, point, 0, top, 2 * visit->below);
    for (int size = 1; size > 0;) {
        OpenNode open = stack[--size];
        int128 enough = 2 * visit->below;
        if (open.twice >= enough)
            continue;
        TRY(budget_charge(pairs->budget, TICKS_PER_NODE));
        if (open.node >= first_leaf(pairs->tree)) {
            TRY(visit_leaf(pairs, point, open, visit));
            continue;
        }
        OpenNode first = bound_node(pairs, point, open.cut, 2 * open.node, enough);
        OpenNode second = bound_node(pairs, point, open.cut, 2 * open.node + 1, enough);
        bool swaps = is_nearer(pairs, point, second, first);
        stack[size++] = swaps ? first : second;
        stack[size++] = swaps ? second : first;
    }
    return MINSTAB_OK;
}

/* Works outwards from the point's own leaf, so visit->below is low when the far nodes are bounded.
 */
minstab_status pairs_visit(Pairs *pairs, int32_t point, EdgeVisitor *visit) {
    cut_view_set(&pairs->costs->cuts, point, &pairs->view);
    int32_t node = 1;
    while (node < first_leaf(pairs->tree))
        node = 2 * node + node_holds(pairs->tree, 2 * node + 1, point);
    TRY(visit_below(pairs, point, node, visit));
    for (; node > 1; node /= 2)
        TRY(visit_below(pairs, point, node ^ 1, visit));
    return MINSTAB_OK;
}
