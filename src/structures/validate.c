#include "structures/validate.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/sort.h"
#include "base/union_find.h"
#include "geometry/clashes.h"

typedef struct {
    Arena arena;
    const Problem *problem;
    const Edge *edges;
    size_t count;
    char *fault;
} Validation;

__attribute__((format(printf, 2, 3))) static minstab_status reject(const Validation *work,
                                                                   const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(work->fault, FAULT_SIZE, format, arguments);
    va_end(arguments);
    return MINSTAB_ERROR_REJECTED;
}

static Edge in_file(const Validation *work, size_t edge) {
    const int32_t *number = work->problem->file_number;
    return (Edge){number[work->edges[edge].a], number[work->edges[edge].b]};
}

static minstab_status check_simple(Validation *work) {
    Keyed *sorted = NEW(&work->arena, Keyed, work->count);
    TRY(arena_status(&work->arena));
    for (size_t i = 0; i < work->count; i++) {
        if (work->edges[i].a == work->edges[i].b)
            return reject(work, "an edge joins point %d to itself", in_file(work, i).a);
        sorted[i] = (Keyed){edge_key(work->edges[i].a, work->edges[i].b), (int32_t)i};
    }
    TRY(sort_keyed(sorted, work->count));
    for (size_t i = 1; i < work->count; i++) {
        Edge edge = in_file(work, (size_t)sorted[i].item);
        if (sorted[i].key == sorted[i - 1].key)
            return reject(work, "the edge %d-%d is given twice", edge.a, edge.b);
    }
    arena_release(&work->arena, sorted);
    return MINSTAB_OK;
}

/* With the right number of edges, this makes a perfect matching or a spanning tree. */
static minstab_status check_forest(Validation *work) {
    int32_t *sets = NEW(&work->arena, int32_t, work->problem->n);
    TRY(arena_status(&work->arena));
    sets_reset(sets, work->problem->n);
    for (size_t i = 0; i < work->count; i++) {
        Edge edge = work->edges[i];
        if (work->problem->structure == MINSTAB_MATCHING &&
            (sets[edge.a] != -1 || sets[edge.b] != -1))
            return reject(work, "point %d is in two edges of the matching",
                          work->problem->file_number[sets[edge.a] != -1 ? edge.a : edge.b]);
        if (!sets_unite(sets, edge.a, edge.b))
            return reject(work, "the edge %d-%d closes a cycle", in_file(work, i).a,
                          in_file(work, i).b);
    }
    return MINSTAB_OK;
}

static minstab_status check_plane(Validation *work) {
    ClashArray clashes = {0};
    TRY(find_clashes(&work->problem->plane, work->edges, work->count, 1, &(Budget){0}, &work->arena,
                     &clashes));
    if (clashes.count == 0)
        return MINSTAB_OK;
    Clash clash = clashes.items[0];
    Edge edge = in_file(work, (size_t)clash.edge);
    if (clash.other < 0)
        return reject(work, "the edge %d-%d runs over point %d", edge.a, edge.b,
                      work->problem->file_number[clash.point]);
    Edge other = in_file(work, (size_t)clash.other);
    return reject(work, "the edges %d-%d and %d-%d cross", edge.a, edge.b, other.a, other.b);
}

/* A plane graph with as many edges as a triangulation is one. */
static minstab_status check_all(Validation *work, bool plane) {
    static const char *const NAMES[] = {[MINSTAB_MATCHING] = "perfect matching",
                                        [MINSTAB_TREE] = "spanning tree",
                                        [MINSTAB_TRIANGULATION] = "triangulation"};
    const Problem *problem = work->problem;
    if (work->count != (size_t)problem->edge_count)
        return reject(work, "the number of edges is %zu, but a %s of these points has %d",
                      work->count, NAMES[problem->structure], problem->edge_count);
    TRY(check_simple(work));
    if (problem->structure == MINSTAB_TRIANGULATION)
        return check_plane(work);
    TRY(check_forest(work));
    return plane ? check_plane(work) : MINSTAB_OK;
}

minstab_status validate_structure(const Problem *problem, const Edge *edges, size_t count,
                                  bool plane, char fault[FAULT_SIZE]) {
    Validation work = {.problem = problem, .edges = edges, .count = count, .fault = fault};
    fault[0] = '\0';
    minstab_status status = check_all(&work, plane);
    arena_free(&work.arena);
    return status;
}
