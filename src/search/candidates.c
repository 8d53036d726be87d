#include "search/candidates.h"

#include "crossing/near_sketches.h"

static const double FEW_CANDIDATES = 8;
static const double PLACED_BLOCK_CANDIDATES = 6; /* a k-d tree finds so many far more quickly */
static const double GUIDE_PLACE = 0.1; /* how far down its list an added candidate stands */
static const double MANY_POINTS =
    50000; /* these, and blocks, get few candidates, to start sooner */

minstab_status candidates_choose(Annealer *annealer, Budget *budget) {
    int32_t n = annealer->n;
    if (!annealer->candidates) {
        double wanted = fmin(annealer->problem->parameters.candidates, n - 1);
        if (annealer->block && !annealer->embedding.sketches)
            wanted = fmin(wanted, PLACED_BLOCK_CANDIDATES);
        annealer->candidate_count =
            (int)(n > MANY_POINTS || annealer->block ? fmin(wanted, FEW_CANDIDATES) : wanted);
        annealer->candidates =
            NEW(&annealer->arena, int32_t, (size_t)n * (size_t)annealer->candidate_count);
    }
    TRY(arena_status(&annealer->arena));
    const Embedding *embedding = &annealer->embedding;
    if (annealer->block && embedding->sketches)
        return near_sketches(embedding->kernels, embedding->sketches, NULL, n,
                             annealer->candidate_count, budget, annealer->candidates);
    return embedding_neighbours(embedding, NULL, n, annealer->candidate_count, budget,
                                annealer->candidates);
}

static void add_partner(Annealer *annealer, int32_t point, int32_t partner) {
    int count = annealer->candidate_count, place = 0;
    int32_t *list = annealer->candidates + (size_t)point * (size_t)count;
    while (place < count - 1 && list[place] != partner)
        place++;
    for (; place > count * GUIDE_PLACE; place--)
        list[place] = list[place - 1];
    list[place] = partner;
}

void candidates_add(Annealer *annealer, const Edge *edges, size_t count) {
    for (size_t i = count; i-- > 0;) {
        add_partner(annealer, edges[i].a, edges[i].b);
        add_partner(annealer, edges[i].b, edges[i].a);
    }
    annealer->ticks += 2 * count * (uint64_t)annealer->candidate_count;
}
