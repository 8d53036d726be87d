#include "model/incumbent.h"

#include <string.h>

#include "base/assertion.h"

minstab_status incumbent_open(Incumbent *incumbent, const Problem *problem, int64_t at_most,
                              bool certify) {
    *incumbent = (Incumbent){.problem = problem,
                             .at_most = at_most,
                             .certify = certify,
                             .least_proposed = UNKNOWN_VALUE};
    atomic_init(&incumbent->value, NO_VALUE);
    atomic_init(&incumbent->proposed_load, NO_VALUE);
    atomic_init(&incumbent->bound, 0);
    atomic_init(&incumbent->version, 0);
    atomic_init(&incumbent->guide_version, 0);
    incumbent->edges = NEW(&incumbent->arena, Edge, problem->edge_count);
    incumbent->proposal = NEW(&incumbent->arena, Edge, problem->edge_count);
    if (!incumbent->arena.failed && pthread_mutex_init(&incumbent->lock, NULL) == 0)
        return MINSTAB_OK;
    arena_free(&incumbent->arena);
    return MINSTAB_ERROR_MEMORY;
}

void incumbent_close(Incumbent *incumbent) {
    pthread_mutex_destroy(&incumbent->lock);
    proof_free(&incumbent->proof);
    arena_free(&incumbent->log_arena);
    arena_free(&incumbent->arena);
}

void incumbent_shed(Incumbent *incumbent) {
    arena_free(&incumbent->arena);
    incumbent->edges = incumbent->proposal = NULL;
    incumbent->guide = (Fractional){0};
}

bool incumbent_settled(const Incumbent *incumbent) {
    if (incumbent->at_most >= 0 && incumbent_bound(incumbent) > incumbent->at_most)
        return true;
    return incumbent_value(incumbent) <= MAX(incumbent_bound(incumbent), incumbent->at_most);
}

/* Under the lock. If memory is short, the log has a gap. */
static void log_improvement(Incumbent *incumbent, const char *kind, int64_t number,
                            const char *source) {
    if (incumbent->logs)
        (void)PUSH(&incumbent->log_arena, incumbent->log,
                   (Improvement){clock_seconds(), kind, number, source});
}

bool incumbent_take_improvement(Incumbent *incumbent, Improvement *improvement) {
    pthread_mutex_lock(&incumbent->lock);
    bool any = incumbent->log_taken < incumbent->log.count;
    if (any)
        *improvement = incumbent->log.items[incumbent->log_taken++];
    else
        incumbent->log.count = incumbent->log_taken = 0;
    pthread_mutex_unlock(&incumbent->lock);
    return any;
}

void incumbent_offer(Incumbent *incumbent, const Edge *edges, int64_t value, const char *source) {
    pthread_mutex_lock(&incumbent->lock);
    ASSERT(value >= incumbent_bound(incumbent));
    if (value < incumbent_value(incumbent)) {
        log_improvement(incumbent, "value", value, source);
        memcpy(incumbent->edges, edges, (size_t)incumbent->problem->edge_count * sizeof *edges);
        atomic_store(&incumbent->value, value);
        atomic_fetch_add(&incumbent->version, 1);
    }
    pthread_mutex_unlock(&incumbent->lock);
}

int64_t incumbent_best(Incumbent *incumbent, Edge *edges) {
    pthread_mutex_lock(&incumbent->lock);
    memcpy(edges, incumbent->edges, (size_t)incumbent->problem->edge_count * sizeof *edges);
    int64_t value = incumbent_value(incumbent);
    pthread_mutex_unlock(&incumbent->lock);
    return value;
}

void incumbent_propose(Incumbent *incumbent, const Edge *edges, Count heaviest,
                       const char *source) {
    pthread_mutex_lock(&incumbent->lock);
    if (heaviest.value < MIN(incumbent_outlook(incumbent), incumbent->least_proposed)) {
        log_improvement(incumbent, "estimate", heaviest.value, source);
        incumbent->least_proposed = heaviest.value;
    }
    memcpy(incumbent->proposal, edges, (size_t)incumbent->problem->edge_count * sizeof *edges);
    atomic_store(&incumbent->proposed_load, heaviest.value);
    incumbent->proposed_range = heaviest.worst;
    atomic_fetch_add(&incumbent->version, 1);
    pthread_mutex_unlock(&incumbent->lock);
}

Range incumbent_latest(Incumbent *incumbent, Edge *edges) {
    pthread_mutex_lock(&incumbent->lock);
    bool is_proposal = incumbent_outlook(incumbent) < incumbent_value(incumbent);
    memcpy(edges, is_proposal ? incumbent->proposal : incumbent->edges,
           (size_t)incumbent->problem->edge_count * sizeof *edges);
    Range heaviest = is_proposal ? incumbent->proposed_range : (Range){.kind = LINE_NONE};
    pthread_mutex_unlock(&incumbent->lock);
    return heaviest;
}

void incumbent_prove(Incumbent *incumbent, Proof *proof, const char *source) {
    pthread_mutex_lock(&incumbent->lock);
    ASSERT(proof->bound <= incumbent_value(incumbent));
    if (proof->bound > incumbent_bound(incumbent))
        log_improvement(incumbent, "bound", proof->bound, source);
    if (proof->bound > incumbent->proof.bound) {
        Proof weaker = incumbent->proof;
        incumbent->proof = *proof;
        *proof = weaker;
        atomic_store(&incumbent->bound, MAX(incumbent_bound(incumbent), incumbent->proof.bound));
    }
    pthread_mutex_unlock(&incumbent->lock);
    proof_free(proof);
}

Proof incumbent_take_proof(Incumbent *incumbent) {
    pthread_mutex_lock(&incumbent->lock);
    Proof proof = incumbent->proof;
    incumbent->proof = (Proof){0};
    pthread_mutex_unlock(&incumbent->lock);
    return proof;
}

minstab_status incumbent_set_guide(Incumbent *incumbent, const Fractional *guide) {
    pthread_mutex_lock(&incumbent->lock);
    minstab_status status = fractional_copy(&incumbent->arena, guide, &incumbent->guide);
    atomic_fetch_add(&incumbent->guide_version, 1);
    pthread_mutex_unlock(&incumbent->lock);
    return status;
}

minstab_status incumbent_get_guide(Incumbent *incumbent, unsigned *version, Arena *arena,
                                   Fractional *guide) {
    if (atomic_load(&incumbent->guide_version) == *version)
        return MINSTAB_OK;
    pthread_mutex_lock(&incumbent->lock);
    minstab_status status = fractional_copy(arena, &incumbent->guide, guide);
    *version = atomic_load(&incumbent->guide_version);
    pthread_mutex_unlock(&incumbent->lock);
    return status;
}
