/* The structure interface: all that the engines know of matchings, trees and the rest. The kinds
 * are in src/structures. Points have the problem's numbers. */
#ifndef MODEL_STRUCTURE_H
#define MODEL_STRUCTURE_H

#include "base/arena.h"
#include "base/budget.h"

typedef struct Problem Problem;
typedef struct Incumbent Incumbent;
typedef struct WarmStart WarmStart;
typedef struct Validation Validation;

/* Declared by the engines that use them. */
struct MoveKind;
struct OracleKind;
struct Formulation;

/* What a result lists beside the edges. */
typedef struct {
    TriangleArray triangles;
    IntArray order; /* all points, if the edges join just the consecutive ones */
} StructureParts;

/* A range of an order. */
typedef struct {
    bool gap;
    int32_t points; /* at its rank */
    int32_t after;  /* at later ranks */
} OrderPlace;

typedef struct {
    minstab_structure id;
    const char *name;
    int32_t most_degree; /* 0: any */
    bool acyclic;
    /* Each point is in just one edge. So the points must be even in number, the measures agree,
     * and the load of a range that avoids the points has the parity of those on one side. */
    bool has_parity;
    /* Its edges are part of a drawing throughout, so coincident points are omitted. */
    bool always_plane;
    /* Its first structure is a well-known one, so a result gives that one's value too. */
    bool reports_first;

    /* Sets the problem's edge_count and hull, or refuses the points through the context. */
    minstab_status (*open)(minstab_context *context, Arena *arena, Problem *problem);
    /* Checks distinct edges, of the right number, for all but planarity. May be NULL. */
    minstab_status (*validate)(Validation *validation);
    /* Takes each wanted edge in turn if it fits, and adds cheap ones until the structure is whole.
     * With no wanted edges this is the first structure. If stopped, it may leave `edges` unset. */
    minstab_status (*complete)(const Problem *problem, const Edge *wanted, size_t count,
                               Budget *budget, Edge *edges);
    /* A first structure along the cuts of a partition. It is quick, and no shape makes it very bad.
     * The family needs `heights`. */
    minstab_status (*start)(const Problem *problem, Budget *budget, Edge *edges);
    /* Makes it plane, raising the load of no range. If stopped, it is still whole and no worse.
     * NULL if it is always plane. */
    minstab_status (*uncross)(const Problem *problem, Edge *edges, Budget *budget);
    /* May be NULL. */
    minstab_status (*list_parts)(const Problem *problem, const Edge *edges, Arena *arena,
                                 StructureParts *parts);
    /* False if the neighbouring ranges of the order keep this one within the limit k. */
    bool (*needs_place)(const Problem *problem, int64_t k, OrderPlace place);

    /* Raises the incumbent's bound without an LP solver, at any size. Returns when that is settled,
     * or when it cannot raise the bound again; with `brief`, as soon as progress is slow. */
    minstab_status (*first_order_bound)(Incumbent *incumbent, bool brief, Budget *budget,
                                        WarmStart *warm_start);

    const struct MoveKind *moves;
    const struct OracleKind *oracle; /* for the Lagrangian bound, if it uses that */
    const struct Formulation *formulation;
} StructureKind;

#endif
