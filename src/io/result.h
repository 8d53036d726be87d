/* What minstab_result holds. Points have their file numbers. */
#ifndef IO_RESULT_H
#define IO_RESULT_H

#include "base/statistics.h"
#include "model/family.h"
#include "model/proof.h"

/* The second is for the families that a reader of the first cannot know. */
enum {
    FIRST_RESULT_FORMAT = 1,
    LAST_RESULT_FORMAT = 2
};

typedef enum {
    RESULT_EDGES, /* only edges, as read from a file */
    RESULT_SOLVE,
    RESULT_BOUND,
    RESULT_EVAL,
    RESULT_REDUCE
} ResultKind;

struct minstab_result {
    Arena arena; /* holds the result itself and its arrays */
    ResultKind kind;
    minstab_structure structure;
    minstab_lines lines;
    Vectors hyperplanes; /* the normals of its orders, or the given lines; maybe none */
    minstab_measure measure;
    minstab_method method;
    minstab_relaxation relaxation;
    uint64_t seed;
    double seconds;

    int32_t n; /* points in the file */
    IntArray omitted;
    EdgeArray edges;
    TriangleArray triangles;
    IntArray order; /* the points along a path */
    int64_t value, lower_bound;
    Line worst;
    int8_t *worst_sides; /* by point, unless its own points name the worst line; else NULL */
    bool optimal;
    bool uncounted; /* `value` is only the load of `worst`, the heaviest line that was seen */

    int64_t at_most; /* negative: not asked */
    minstab_answer answer;
    double lightest_fixed;  /* negative: none */
    int64_t delaunay_value; /* negative: none */
    long double length, length_bound, average;

    RealArray weights;
    double relaxation_value;
    bool relaxation_solved;

    /* From minstab_solve: `proof` proves the bound, and proof_numbers[p] is the file number of its
     * point p. From minstab_verify: the file's certificate was checked, and is not kept. */
    bool certified;
    Proof proof;
    int32_t *proof_numbers;

    /* From minstab_verify. */
    minstab_recount recount;
    const char *unchecked; /* NULL: none */

    bool has_statistics;
    double statistics[STATISTIC_COUNT];

    int64_t target;
    uint8_t *roles; /* a minstab_role for each point, or NULL */
};

/* An empty result with the context's options, or NULL if memory is short. */
minstab_result *result_new(const minstab_context *context, ResultKind kind, int32_t n);

/* Once, when the worst line is known: keeps what the result must know of its family. */
minstab_status result_take_family(minstab_result *result, const RangeFamily *family);
/* The engines call the first two orders vertical and horizontal. This gives their true names. */
Range result_range(const minstab_result *result, Range range);

/* Gives notice of a length that minstab_result_length cannot return. */
void result_notice_length(minstab_context *context, const minstab_result *result);

#endif
