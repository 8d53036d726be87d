#include "io/sets/vertices.h"

#include <inttypes.h>

#include "base/limits.h"
#include "base/sort.h"
#include "io/encoding.h"
#include "io/formats.h"
#include "io/table/numbers.h"

enum {
    WHOLE_TEXT_SIZE = sizeof "-9223372036854775807"
};

minstab_status vertices_find(Memberships *memberships, LabelTable *labels, const Text *text,
                             Span label, bool is_passing, int32_t *vertex) {
    *vertex = labels_find(labels, label);
    if (*vertex >= 0)
        return MINSTAB_OK;
    if (labels->spans.count == MAX_POINTS)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT, "more vertices than the limit of %d",
                            MAX_POINTS);
    *vertex = (int32_t)labels->spans.count;
    return labels_add(&memberships->arena, labels, label, is_passing);
}

static bool is_plain_whole(Span label) {
    label.start += span_length(label) > 1 && (*label.start == '-' || *label.start == '+');
    return span_is_digits(label);
}

/* "1,000" may be one or a thousand, so it stays text. */
static bool spells_whole(Span label, int64_t *value) {
    return number_to_whole(label, '.', value) ||
           (number_shape(label, '.') == SHAPE_NONE && number_to_whole(label, ',', value));
}

bool label_is_whole(Span label) {
    return is_plain_whole(label) || spells_whole(label, &(int64_t){0});
}

static minstab_status spell_plainly(Memberships *memberships) {
    char *next = NEW(&memberships->arena, char, (size_t)memberships->elements *WHOLE_TEXT_SIZE);
    TRY(arena_status(&memberships->arena));
    for (Span *label = memberships->labels; label < memberships->labels + memberships->elements;
         label++) {
        int64_t value = 0;
        if (is_plain_whole(*label) || !spells_whole(*label, &value))
            continue;
        label->start = next;
        label->end = next += snprintf(next, WHOLE_TEXT_SIZE, "%" PRId64, value);
    }
    return MINSTAB_OK;
}

/* The digits of a whole number, without zeros at the front. Returns its sign. */
static int split_whole(Span *label) {
    int sign = *label->start == '-' ? -1 : 1;
    label->start += !is_decimal_digit(*label->start);
    while (label->start < label->end && *label->start == '0')
        label->start++;
    return span_is_empty(*label) ? 0 : sign;
}

static int compare_wholes(const void *labels, int32_t first, int32_t second) {
    Span a = ((const Span *)labels)[first], b = ((const Span *)labels)[second];
    int sign = split_whole(&a), other = split_whole(&b);
    if (sign != other)
        return sign - other;
    if (span_length(a) != span_length(b))
        return span_length(a) < span_length(b) ? -sign : sign;
    int order = memcmp(a.start, b.start, span_length(a));
    return sign * ((order > 0) - (order < 0));
}

static minstab_status renumber(Memberships *memberships) {
    Arena *arena = &memberships->arena;
    int32_t count = memberships->elements;
    const Span *labels = memberships->labels;
    int32_t *order = NEW(arena, int32_t, count), *number = NEW(arena, int32_t, count);
    memberships->labels = NEW(arena, Span, count);
    TRY(arena_status(arena));
    for (int32_t vertex = 0; vertex < count; vertex++)
        order[vertex] = vertex;
    TRY(sort_items(order, (size_t)count, compare_wholes, labels));
    memberships->elements = 0;
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || compare_wholes(labels, order[i - 1], order[i]) != 0)
            memberships->labels[memberships->elements++] = labels[order[i]];
        number[order[i]] = memberships->elements - 1;
    }
    EdgeArray *pairs = &memberships->pairs;
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        Edge pair = pairs->items[kept] =
            (Edge){number[pairs->items[i].a], number[pairs->items[i].b]};
        kept += pair.a != pair.b;
    }
    pairs->count = kept;
    return MINSTAB_OK;
}

minstab_status vertices_finish(Memberships *memberships, const LabelTable *labels) {
    memberships->labels = labels->spans.items;
    memberships->ranges = memberships->elements = (int32_t)labels->spans.count;
    for (size_t i = 0; i < labels->spans.count; i++)
        if (!label_is_whole(labels->spans.items[i]))
            return MINSTAB_OK;
    memberships->labels_are_numbers = true;
    TRY(spell_plainly(memberships));
    TRY(renumber(memberships));
    memberships->ranges = memberships->elements;
    return MINSTAB_OK;
}

/* Whether JSON spells the number just so. */
static bool is_canonical_whole(Span label) {
    return span_is(label, "0") || (is_plain_whole(label) && !span_starts_with(label, "+") &&
                                   !span_starts_with(label, "0") && !span_starts_with(label, "-0"));
}

static minstab_status take_labels(minstab_context *context, Memberships *graph,
                                  const char *const *labels, size_t count) {
    if (count == 0 || count > MAX_POINTS)
        return context_fail(context, count == 0 ? MINSTAB_ERROR_INPUT : MINSTAB_ERROR_LIMIT,
                            "a graph must have from 1 to %d vertices", MAX_POINTS);
    graph->ranges = graph->elements = (int32_t)count;
    graph->labels_are_numbers = true;
    graph->labels = NEW(&graph->arena, Span, count);
    TRY(arena_status(&graph->arena));
    for (size_t vertex = 0; vertex < count; vertex++) {
        if (!labels[vertex] || !encoding_is_utf8(span_of(labels[vertex])))
            return context_fail(context, MINSTAB_ERROR_ARGUMENT,
                                "the label of vertex %zu is no text in UTF-8", vertex);
        graph->labels[vertex] = span_of(labels[vertex]);
        graph->labels_are_numbers &= is_canonical_whole(graph->labels[vertex]);
    }
    return MINSTAB_OK;
}

static minstab_status take_edges(minstab_context *context, Memberships *graph, const int32_t *ends,
                                 size_t count) {
    if (count > MAX_MEMBERSHIPS / 2)
        return context_fail(context, MINSTAB_ERROR_LIMIT, "more edges than the limit of %d",
                            MAX_MEMBERSHIPS / 2);
    Text place = {.context = context, .name = "the graph"};
    for (size_t i = 0; i < count; i++, ends += 2) {
        if (MIN(ends[0], ends[1]) < 0 || MAX(ends[0], ends[1]) >= graph->elements)
            return text_fail(&place, "edge %zu has an end that is not from 0 to %d", i,
                             graph->elements - 1);
        TRY(memberships_add_edge(graph, &place, ends[0], ends[1]));
    }
    return MINSTAB_OK;
}

minstab_status minstab_points_from_graph(minstab_context *context, const char *const *labels,
                                         size_t count, const int32_t *edges, size_t edge_count,
                                         minstab_points **points) {
    if (points)
        *points = NULL;
    TRY(reading_begin(context, points && labels && (edges || edge_count == 0)));
    Memberships graph = {0};
    minstab_status status = take_labels(context, &graph, labels, count);
    if (status == MINSTAB_OK)
        status = take_edges(context, &graph, edges, edge_count);
    if (status == MINSTAB_OK)
        status = memberships_to_elements(&graph, points);
    arena_free(&graph.arena);
    return context_leave(context, status);
}
