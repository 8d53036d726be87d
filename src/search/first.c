#include "search/first.h"

#include "search/search.h"

enum {
    SAMPLE_POINTS = 256,
    CLEAR_GAIN = 2 /* a smaller one may be chance */
};

static minstab_status judge_frame(const Problem *sample, Frame frame, Count *count) {
    Edge edges[SAMPLE_POINTS];
    Budget budget = {0};
    TRY(greedy_build(sample, frame, NULL, 0, &budget, edges));
    return family_count(&sample->family, edges, (size_t)sample->edge_count, &budget, count);
}

/* Far clusters on one line look like a strip, yet each is best left as it is. Hence the trial. */
static minstab_status try_frame(Arena *arena, const Problem *problem, Frame other, Frame *frame) {
    int32_t chosen[SAMPLE_POINTS], n = MIN(problem->n, SAMPLE_POINTS);
    for (int32_t i = 0; i < n; i++)
        chosen[i] = (int32_t)((int64_t)i * problem->n / n);
    Problem sample = {.structure = MINSTAB_TREE,
                      .family = {.plane = &sample.plane, .kernels = problem->family.kernels},
                      .n = n,
                      .edge_count = n - 1};
    TRY(plane_select(arena, &problem->plane, chosen, n, &sample.plane));
    Count plain, changed;
    TRY(judge_frame(&sample, *frame, &plain));
    TRY(judge_frame(&sample, other, &changed));
    if (changed.value + CLEAR_GAIN <= plain.value)
        *frame = other;
    return MINSTAB_OK;
}

minstab_status first_frame(const Problem *problem, Frame *frame) {
    Frame isotropic = *frame = frame_plain(&problem->plane);
    if (problem->family.axis || !frame_isotropic(&problem->plane, &isotropic))
        return MINSTAB_OK;
    Arena arena = {0};
    minstab_status status = try_frame(&arena, problem, isotropic, frame);
    arena_free(&arena);
    return status;
}

minstab_status first_with_edges(const Problem *problem, const Edge *wanted, size_t count,
                                Budget *budget, Edge *edges) {
    if (problem->edge_count <= 0)
        return MINSTAB_OK;
    Frame frame;
    TRY(first_frame(problem, &frame));
    return greedy_build(problem, frame, wanted, count, budget, edges);
}

minstab_status search_first_structure(const Problem *problem, Edge *edges) {
    return first_with_edges(problem, NULL, 0, &(Budget){0}, edges);
}
