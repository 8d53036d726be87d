/* The pool of a first-order bound, for a family with too many ranges to weigh them all. It starts
 * with balanced ranges. Between rounds its owner collects offers, and refills it with those. */
#ifndef CROSSING_EVOLVING_POOL_H
#define CROSSING_EVOLVING_POOL_H

#include "crossing/pool.h"
#include "model/fractional.h"
#include "model/problem.h"

/* Starts as {0}, and must not move. Close it even after a failure. */
typedef struct {
    Arena arena;
    PoolBlocks blocks;
    RangePool pool;
    int32_t size; /* that the next pool is to have, at most the pool's capacity */
    bool shifts;  /* its ranges avoid the points */
    Random random;
} EvolvingPool;

typedef struct {
    int32_t size, capacity; /* both are cut to the room */
    bool shifts;
    double dense_sides; /* the points are one block if that has at most so many sides */
} EvolvingRequest;

/* The most ranges that memory and a certificate allow. */
int32_t evolving_pool_room(const Problem *problem);

/* Appends `size` balanced ranges to the offers, with equal weights that sum to 1. */
minstab_status evolving_pool_open(EvolvingPool *own, const Problem *problem,
                                  EvolvingRequest request, Budget *budget, Arena *arena,
                                  PoolMemberArray *offers);
void evolving_pool_close(EvolvingPool *own);

/* Appends ranges that the fraction loads above `above`, from generations of variants of the
 * members. It takes about so many ticks, but at least one generation. Listed ranges are all
 * looked at instead. */
minstab_status evolving_pool_find_heavy(EvolvingPool *own, const Fractional *fraction, double above,
                                        uint64_t ticks, Budget *budget, Arena *arena,
                                        LoadedLineArray *found);

/* Offers the heaviest `most` of those, each with this weight. */
minstab_status offer_heaviest(const LoadedLineArray *found, size_t most, double weight,
                              Arena *arena, PoolMemberArray *offers);

/* Raises the size by the factor, and makes as many offers with equal weights. A part are heavy
 * ranges as above. In the rest a member gets places in proportion to its weight: the first for
 * itself, and the others for variants. Without `weights`, those grow exponentially with the
 * members' loads. */
minstab_status evolving_pool_offer_larger(EvolvingPool *own, double factor, const double *weights,
                                          const Fractional *fraction, double above, Budget *budget,
                                          Arena *arena, PoolMemberArray *offers);

/* As pool_refill, for at most `size` members. */
minstab_status evolving_pool_refill(EvolvingPool *own, PoolMemberArray *offers, Budget *budget);

#endif
