/* What the threads of one run share: the best structure, the best bound, and advice. */
#ifndef MODEL_INCUMBENT_H
#define MODEL_INCUMBENT_H

#include <pthread.h>
#include <stdatomic.h>

#include "model/fractional.h"
#include "model/problem.h"
#include "model/proof.h"

#define NO_VALUE INT32_MAX
#define UNKNOWN_VALUE (NO_VALUE - 1) /* of a proposal whose loads have not been looked at */

/* A new value or bound. */
typedef struct {
    double time;      /* by clock_seconds */
    const char *kind; /* "value", "estimate" or "bound" */
    int64_t number;
    const char *source;
} Improvement;

struct Incumbent {
    const Problem *problem;
    bool logs;       /* improvements are kept until they are taken */
    int64_t at_most; /* negative: optimise */
    bool certify;    /* a bound counts only with its proof */

    /* The rest is reached through the functions below while threads run. */
    pthread_mutex_t lock;
    Arena arena;
    atomic_int_least64_t value, bound;
    Edge *edges;
    /* A structure that has not been counted, and the heaviest range that was seen of it. */
    Edge *proposal;
    atomic_int_least64_t proposed_load;
    Range proposed_range;
    int64_t least_proposed; /* so that the log has only the records */
    Proof proof;
    Fractional guide;
    atomic_uint version, guide_version;
    Arena log_arena;
    ARRAY(Improvement) log;
    size_t log_taken;
};

minstab_status incumbent_open(Incumbent *incumbent, const Problem *problem, int64_t at_most,
                              bool certify);
void incumbent_close(Incumbent *incumbent);
/* Frees the structure and the guide, once no thread needs them. The proof stays. */
void incumbent_shed(Incumbent *incumbent);

static inline int64_t incumbent_value(const Incumbent *incumbent) {
    return atomic_load_explicit(&incumbent->value, memory_order_relaxed);
}

static inline int64_t incumbent_bound(const Incumbent *incumbent) {
    return atomic_load_explicit(&incumbent->bound, memory_order_relaxed);
}

/* The value that the run may end with, if its proposal is as good as it looks. */
static inline int64_t incumbent_outlook(const Incumbent *incumbent) {
    int64_t proposed = atomic_load_explicit(&incumbent->proposed_load, memory_order_relaxed);
    return MIN(proposed, incumbent_value(incumbent));
}

/* Rises whenever the structure is replaced; 0 while there is none. */
static inline unsigned incumbent_version(const Incumbent *incumbent) {
    return atomic_load(&incumbent->version);
}

/* Is there nothing left to find or to prove? */
bool incumbent_settled(const Incumbent *incumbent);

/* Keeps the structure if it beats the best. `value` is its largest load over the whole family.
 * It need not be plane if it can be uncrossed. `source` is a constant that names the method. */
void incumbent_offer(Incumbent *incumbent, const Edge *edges, int64_t value, const char *source);
/* Copies the best structure, and returns its value. */
int64_t incumbent_best(Incumbent *incumbent, Edge *edges);

/* Replaces the proposal, where an exact count is too slow to repeat. */
void incumbent_propose(Incumbent *incumbent, const Edge *edges, Count heaviest, const char *source);
/* Copies the proposal if it may beat the best structure, and else that. Returns the heaviest range
 * that was seen of the proposal; the kind LINE_NONE if there is none. */
Range incumbent_latest(Incumbent *incumbent, Edge *edges);

/* Raises the bound to proof->bound if that is higher. Takes over the proof either way, and leaves
 * it empty. Without incumbent->certify the proof needs no steps. */
void incumbent_prove(Incumbent *incumbent, Proof *proof, const char *source);
/* Takes the earliest improvement from the log; false if there is none. */
bool incumbent_take_improvement(Incumbent *incumbent, Improvement *improvement);
/* Moves the best proof off the incumbent, whose bound stays. incumbent_prove puts it back. */
Proof incumbent_take_proof(Incumbent *incumbent);

/* Publishes a good fractional structure for the search to learn from. */
minstab_status incumbent_set_guide(Incumbent *incumbent, const Fractional *guide);
/* Copies the guide if its version differs from *version, which starts at 0, and updates that. */
minstab_status incumbent_get_guide(Incumbent *incumbent, unsigned *version, Arena *arena,
                                   Fractional *guide);

#endif
