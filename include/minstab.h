/* minstab: matchings, trees, paths and triangulations that any one line hits least often.
 *
 * A context holds the options and the last error message, and serves one call at a time. Points
 * and results never change once made, so threads may share them. Points are numbered from 0.
 * A function that fails leaves its output handle NULL. A function that returns a status refuses
 * NULL with MINSTAB_ERROR_ARGUMENT, and every _free accepts it; a getter needs a valid handle. */
#ifndef MINSTAB_H
#define MINSTAB_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define MINSTAB_API __attribute__((visibility("default")))
#else
#define MINSTAB_API
#endif

typedef struct minstab_context minstab_context;
typedef struct minstab_points minstab_points;
typedef struct minstab_result minstab_result;
typedef struct minstab_progress minstab_progress;

typedef enum {
    MINSTAB_OK = 0,
    MINSTAB_ERROR_ARGUMENT = 1,     /* a bad argument, or options that exclude each other */
    MINSTAB_ERROR_INPUT = 2,        /* malformed or ambiguous input */
    MINSTAB_ERROR_LIMIT = 3,        /* past a documented limit */
    MINSTAB_ERROR_MEMORY = 4,       /* an allocation failed */
    MINSTAB_ERROR_IO = 5,           /* a stream could not be read or written */
    MINSTAB_ERROR_NO_STRUCTURE = 6, /* the points have no such structure */
    MINSTAB_ERROR_REJECTED = 7,     /* minstab_verify found a claim false or unproven */
    MINSTAB_ERROR_STOPPED = 8,      /* cancelled before there was any result */
    MINSTAB_ERROR_INTERNAL = 9
} minstab_status;

typedef enum {
    MINSTAB_MATCHING = 0,
    MINSTAB_TREE = 1,
    MINSTAB_TRIANGULATION = 2,
    MINSTAB_PATH = 3 /* a spanning path with free ends */
} minstab_structure;

typedef enum {
    MINSTAB_LINES_ALL = 0,
    MINSTAB_LINES_AXIS = 1,    /* in any dimension */
    MINSTAB_LINES_NORMALS = 2, /* see minstab_set_normals */
    MINSTAB_LINES_GIVEN = 3,   /* see minstab_set_given_lines */
    MINSTAB_LINES_RANGES = 4   /* those of a set system */
} minstab_lines;

typedef enum {
    MINSTAB_STABBING = 0,
    MINSTAB_CROSSING = 1,
    MINSTAB_AVERAGE = 2
} minstab_measure;

typedef enum {
    MINSTAB_METHOD_AUTO = 0,
    MINSTAB_METHOD_SEARCH = 1,
    MINSTAB_METHOD_EXACT = 2,
    MINSTAB_METHOD_ROUNDING = 3,
    MINSTAB_METHOD_ONE_SHOT = 4
} minstab_method;

typedef enum {
    MINSTAB_RELAXATION_BEST = 0,
    MINSTAB_RELAXATION_DEGREE = 1,
    MINSTAB_RELAXATION_CUTS = 2
} minstab_relaxation;

typedef enum {
    MINSTAB_COUNT_EXACT = 0,
    MINSTAB_COUNT_ESTIMATE = 1
} minstab_count;

typedef enum {
    MINSTAB_KERNELS_BEST = 0,
    MINSTAB_KERNELS_SCALAR = 1,
    MINSTAB_KERNELS_AVX2 = 2,
    MINSTAB_KERNELS_AVX512 = 3,
    MINSTAB_KERNELS_NEON = 4
} minstab_kernels;

typedef enum {
    MINSTAB_FORMAT_AUTO = 0,
    MINSTAB_FORMAT_TEXT = 1,
    MINSTAB_FORMAT_TSPLIB = 2,
    MINSTAB_FORMAT_SOLOMON = 3,
    MINSTAB_FORMAT_NODE = 4,
    MINSTAB_FORMAT_RBOX = 5,
    MINSTAB_FORMAT_JSON = 6,
    MINSTAB_FORMAT_GEOJSON = 7,
    MINSTAB_FORMAT_WKT = 8,
    MINSTAB_FORMAT_LIST = 9, /* a Python or Mathematica list */
    MINSTAB_FORMAT_IPE = 10,
    MINSTAB_FORMAT_OFF = 11,
    /* Set systems. */
    MINSTAB_FORMAT_SETS = 12,  /* a range on each row */
    MINSTAB_FORMAT_MTX = 13,   /* Matrix Market */
    MINSTAB_FORMAT_GRAPH = 14, /* an edge list; each vertex's neighbours are a range */
    MINSTAB_FORMAT_DIMACS = 15,
    MINSTAB_FORMAT_PACE = 16, /* a dialect of DIMACS; either name reads both */
    MINSTAB_FORMAT_METIS = 17,
    MINSTAB_FORMAT_HMETIS = 18,
    MINSTAB_FORMAT_KONECT = 19
} minstab_format;

typedef enum {
    MINSTAB_UNIFORM = 0,
    MINSTAB_GRID = 1,
    MINSTAB_CLUSTERS = 2,
    MINSTAB_CONVEX = 3
} minstab_distribution;

typedef enum {
    MINSTAB_MODEL_LP = 0,
    MINSTAB_MODEL_MPS = 1
} minstab_model_format;

typedef enum {
    MINSTAB_ANSWER_UNKNOWN = -1,
    MINSTAB_ANSWER_NO = 0,
    MINSTAB_ANSWER_YES = 1
} minstab_answer;

/* How minstab_verify counted the value. */
typedef enum {
    MINSTAB_RECOUNT_NONE = 0, /* the result did not come from minstab_verify, or has no count */
    MINSTAB_RECOUNT_PLAIN =
        1, /* by the checker's own count, which shares no code with the solver */
    MINSTAB_RECOUNT_PRUNED =
        2 /* by the solver's counter, as the input is too large for the other */
} minstab_recount;

/* The part that a point plays in a hardness construction. */
typedef enum {
    MINSTAB_ROLE_FILLER = 0,
    MINSTAB_ROLE_BARRIER = 1,
    MINSTAB_ROLE_VARIABLE = 2,
    MINSTAB_ROLE_LITERAL = 3,
    MINSTAB_ROLE_REDUCER = 4
} minstab_role;

typedef enum {
    MINSTAB_LINE_VERTICAL = 0,   /* through point a; larger x is side 1 */
    MINSTAB_LINE_HORIZONTAL = 1, /* through point a; larger y is side 1 */
    MINSTAB_LINE_THROUGH = 2,    /* from point a to point b; left is side 1 */
    MINSTAB_LINE_NONE = 3,
    MINSTAB_LINE_NORMAL = 4, /* through point a, with the normal or axis number b towards side 1 */
    MINSTAB_LINE_LISTED = 5  /* given line or range number b; a . x > c, or a member, is side 1 */
} minstab_line_kind;

/* A base line, named by points, and then moved by an infinitesimal. With `turn` 1 or -1, the points
 * of the base line that come after `pivot` (by x, then y) get the side `turn`, and those before it
 * the other side. Any other point of the base line gets the side `shift`. */
typedef struct {
    minstab_line_kind kind;
    int32_t a, b, pivot;
    int turn, shift;
} minstab_line;

MINSTAB_API const char *minstab_version(void);
MINSTAB_API const char *minstab_status_text(minstab_status status);

/* ---- Context and options ---- */

/* Returns NULL if memory is short. */
MINSTAB_API minstab_context *minstab_context_new(void);
MINSTAB_API void minstab_context_free(minstab_context *context);
/* Why the last failed call failed; for input, with file, line and cause. */
MINSTAB_API const char *minstab_error_message(const minstab_context *context);

/* All lines, or axis lines. A set system has its own ranges, and leaves this at all lines. */
MINSTAB_API minstab_status minstab_set_lines(minstab_context *context, minstab_lines lines);
/* The family of all hyperplanes that are perpendicular to one of `count` vectors, which are copied.
 * The text has decimal numbers, as in "1,0:0,1:1,1". */
MINSTAB_API minstab_status minstab_set_normals(minstab_context *context, const double *normals,
                                               size_t count, int dimension);
MINSTAB_API minstab_status minstab_set_normals_from_text(minstab_context *context,
                                                         const char *text);
/* The family of just these hyperplanes. Each has dimension + 1 values, a and c, for a . x = c. A
 * stream has a row for each, in the dimension of minstab_set_dimension. */
MINSTAB_API minstab_status minstab_set_given_lines(minstab_context *context, const double *rows,
                                                   size_t count, int dimension);
MINSTAB_API minstab_status minstab_set_given_lines_from_strings(minstab_context *context,
                                                                const char *const *rows,
                                                                size_t count, int dimension);
MINSTAB_API minstab_status minstab_read_given_lines(minstab_context *context, FILE *stream,
                                                    const char *name);
MINSTAB_API minstab_status minstab_set_measure(minstab_context *context, minstab_measure measure);
MINSTAB_API minstab_status minstab_set_method(minstab_context *context, minstab_method method);
MINSTAB_API minstab_status minstab_set_relaxation(minstab_context *context,
                                                  minstab_relaxation relaxation);
/* With MINSTAB_COUNT_ESTIMATE, minstab_solve skips an exact count that would be slow; see
 * minstab_result_is_counted. */
MINSTAB_API minstab_status minstab_set_count(minstab_context *context, minstab_count count);
/* Seconds for each call; 0 means no limit. The default is 10. */
MINSTAB_API minstab_status minstab_set_time_limit(minstab_context *context, double seconds);
/* A limit that does not depend on the clock, in units of about one search move; 0 means none. */
MINSTAB_API minstab_status minstab_set_work_limit(minstab_context *context, uint64_t work);
/* 0 means all cores, the default. */
MINSTAB_API minstab_status minstab_set_threads(minstab_context *context, int threads);
MINSTAB_API minstab_status minstab_set_seed(minstab_context *context, uint64_t seed);
/* Only decide whether a structure of value at most k exists; a negative k optimises again. */
MINSTAB_API minstab_status minstab_set_at_most(minstab_context *context, int64_t k);
/* Start from these edges (2 * count point numbers, copied); NULL forgets them. */
MINSTAB_API minstab_status minstab_set_start(minstab_context *context, const int32_t *edges,
                                             size_t count);
MINSTAB_API minstab_status minstab_set_certify(minstab_context *context, int certify);
/* Fails if the processor lacks the instructions. Results do not depend on the choice. */
MINSTAB_API minstab_status minstab_set_kernels(minstab_context *context, minstab_kernels kernels);

/* Makes minstab_solve and minstab_bound keep their counters in the result. */
MINSTAB_API minstab_status minstab_set_statistics(minstab_context *context, int statistics);
/* Tuning parameters, for experiments. Their names, ranges and effects may change in any release.
 * minstab_parameter gives the name of the one at `index`, or NULL past the last, and fills in those
 * of its other arguments that are not NULL. */
MINSTAB_API minstab_status minstab_set_parameter(minstab_context *context, const char *name,
                                                 double value);
MINSTAB_API const char *minstab_parameter(size_t index, double *preset, double *least, double *most,
                                          const char **reason);

/* Options for reading points. The dimension is 2 unless set; minstab_points_generate heeds it too.
 * `columns` is as many names, or numbers from 1, such as "lon,lat". `mark` is '.' or ','. NULL and
 * 0 leave the choice to the content. For an edge list, `columns` names the two ends. Once the
 * format is MINSTAB_FORMAT_SETS, it names the columns of members, up to 128. */
MINSTAB_API minstab_status minstab_set_dimension(minstab_context *context, int dimension);
MINSTAB_API minstab_status minstab_set_format(minstab_context *context, minstab_format format);
MINSTAB_API minstab_status minstab_set_columns(minstab_context *context, const char *columns);
MINSTAB_API minstab_status minstab_set_decimal_mark(minstab_context *context, char mark);
/* The number that rows of MINSTAB_FORMAT_SETS give to element 0: 0, the default, or 1. */
MINSTAB_API minstab_status minstab_set_first_element(minstab_context *context, int first);

/* These callbacks run on the thread that called the library. */
typedef void (*minstab_progress_callback)(const minstab_progress *progress, void *user);
typedef void (*minstab_notice_callback)(const char *text, void *user);
MINSTAB_API void minstab_set_progress_callback(minstab_context *context,
                                               minstab_progress_callback callback, void *user);
MINSTAB_API void minstab_set_notice_callback(minstab_context *context,
                                             minstab_notice_callback callback, void *user);
/* Gets a line of text for each new value or bound, with its time and the method that found it. */
typedef void (*minstab_log_callback)(const char *line, void *user);
MINSTAB_API void minstab_set_log_callback(minstab_context *context, minstab_log_callback callback,
                                          void *user);
MINSTAB_API double minstab_progress_seconds(const minstab_progress *progress);
/* The best value so far, or -1 while there is none. */
MINSTAB_API int64_t minstab_progress_value(const minstab_progress *progress);
MINSTAB_API int64_t minstab_progress_lower_bound(const minstab_progress *progress);
/* How much of a long exact count is done, from 0 to 1; negative when none is running. */
MINSTAB_API double minstab_progress_counted(const minstab_progress *progress);

/* While minstab_solve runs, calls back every `seconds` with the best result so far, if that is
 * better than the last one given. It is complete, with an exact value, and lives until the callback
 * returns. The callback runs on the thread that called the library; NULL turns it off. */
typedef void (*minstab_checkpoint_callback)(const minstab_result *result, void *user);
MINSTAB_API minstab_status minstab_set_checkpoint(minstab_context *context, double seconds,
                                                  minstab_checkpoint_callback callback, void *user);

/* Ends the running call, or else the next one, with the best result so far. Safe in a signal
 * handler, in a callback and from any thread. */
MINSTAB_API void minstab_cancel(minstab_context *context);

/* ---- Points ---- */

/* `xy` holds x0, y0, x1, y1, ... A double means its exact binary value, a string the decimal
 * number that it spells. */
MINSTAB_API minstab_status minstab_points_from_doubles(minstab_context *context, const double *xy,
                                                       size_t count, minstab_points **points);
MINSTAB_API minstab_status minstab_points_from_integers(minstab_context *context, const int64_t *xy,
                                                        size_t count, minstab_points **points);
MINSTAB_API minstab_status minstab_points_from_strings(minstab_context *context,
                                                       const char *const *xy, size_t count,
                                                       minstab_points **points);
/* Likewise for `count` rows of `dimension` values. */
MINSTAB_API minstab_status minstab_points_from_double_rows(minstab_context *context,
                                                           const double *rows, size_t count,
                                                           int dimension, minstab_points **points);
MINSTAB_API minstab_status minstab_points_from_integer_rows(minstab_context *context,
                                                            const int64_t *rows, size_t count,
                                                            int dimension, minstab_points **points);
MINSTAB_API minstab_status minstab_points_from_string_rows(minstab_context *context,
                                                           const char *const *rows, size_t count,
                                                           int dimension, minstab_points **points);
/* A set system of `count` elements, which stand in for points. Range r has the members from
 * members[starts[r]] to before members[starts[r + 1]], in any order; repeats count once. */
MINSTAB_API minstab_status minstab_points_from_ranges(minstab_context *context, size_t count,
                                                      const size_t *starts, const int32_t *members,
                                                      size_t range_count, minstab_points **points);
/* The set system of a graph: each vertex's neighbours, without itself, are a range. The `count`
 * vertices have the `labels`, in UTF-8, and `edges` holds 2 * edge_count of their numbers. */
MINSTAB_API minstab_status minstab_points_from_graph(minstab_context *context,
                                                     const char *const *labels, size_t count,
                                                     const int32_t *edges, size_t edge_count,
                                                     minstab_points **points);
/* `name` is what messages call the stream. */
MINSTAB_API minstab_status minstab_points_read(minstab_context *context, FILE *stream,
                                               const char *name, minstab_points **points);
MINSTAB_API minstab_status minstab_points_read_file(minstab_context *context, const char *path,
                                                    minstab_points **points);
/* Makes `count` points from the context's seed, then removes the share `removed` of them. */
MINSTAB_API minstab_status minstab_points_generate(minstab_context *context,
                                                   minstab_distribution distribution, size_t count,
                                                   double removed, minstab_points **points);
/* Writes `count` random hyperplanes that cut the points, as minstab_read_given_lines reads them. */
MINSTAB_API minstab_status minstab_generate_lines(minstab_context *context,
                                                  const minstab_points *points, size_t count,
                                                  FILE *stream);
MINSTAB_API void minstab_points_free(minstab_points *points);

MINSTAB_API size_t minstab_points_count(const minstab_points *points);
/* 0 for a set system. */
MINSTAB_API int minstab_points_dimension(const minstab_points *points);
/* Of a set system. The second gives the size of a range, and its members, rising. */
MINSTAB_API size_t minstab_points_range_count(const minstab_points *points);
MINSTAB_API size_t minstab_points_range(const minstab_points *points, size_t range,
                                        const int32_t **members);
/* The label of a graph's vertex; NULL for any other point. */
MINSTAB_API const char *minstab_points_label(const minstab_points *points, size_t point);
/* For points that were read: the format and the columns, in words, such as
 * `comma-separated text, columns "lon" and "lat"`. Otherwise "". */
MINSTAB_API const char *minstab_points_reading(const minstab_points *points);
/* The nearest double to a coordinate; axis 0 is x, and 1 is y. */
MINSTAB_API double minstab_points_coordinate(const minstab_points *points, size_t point, int axis);
/* The coordinate after the bounding box is moved to the origin and scaled, alike on both axes,
 * into the unit square. Finite for any input, so fit for drawing. It is for the axes 0 and 1. */
MINSTAB_API double minstab_points_unit_coordinate(const minstab_points *points, size_t point,
                                                  int axis);
/* The number of distinct coordinates on the axis that are smaller than the point's, exactly. */
MINSTAB_API int32_t minstab_points_rank(const minstab_points *points, size_t point, int axis);
/* Writes the exact coordinate as a JSON number, and returns its length, as snprintf does. */
#define MINSTAB_COORDINATE_TEXT_SIZE 1100
MINSTAB_API size_t minstab_points_coordinate_text(const minstab_points *points, size_t point,
                                                  int axis, char *text, size_t size);

/* ---- Work ---- */

MINSTAB_API minstab_status minstab_solve(minstab_context *context, const minstab_points *points,
                                         minstab_structure structure, minstab_result **result);
/* Solves the relaxation. The result's edges are the support, with weights. */
MINSTAB_API minstab_status minstab_bound(minstab_context *context, const minstab_points *points,
                                         minstab_structure structure, minstab_result **result);
/* Counts any segments, given as 2 * count point numbers. */
MINSTAB_API minstab_status minstab_eval(minstab_context *context, const minstab_points *points,
                                        const int32_t *edges, size_t count,
                                        minstab_result **result);
/* Checks a result file against the points. MINSTAB_OK means that the structure and its value are
 * right, and so is the bound if minstab_result_is_certified says so. */
MINSTAB_API minstab_status minstab_verify(minstab_context *context, const minstab_points *points,
                                          FILE *stream, const char *name, minstab_result **result);
/* Writes a complete integer program; one past the size limit is refused before any output. */
MINSTAB_API minstab_status minstab_export(minstab_context *context, const minstab_points *points,
                                          minstab_structure structure, minstab_model_format format,
                                          FILE *stream);
/* Turns a DIMACS formula into points, for the context's measure and axis lines. `assignment` may
 * be NULL; with it, the result holds a structure that meets the target. */
MINSTAB_API minstab_status minstab_reduce(minstab_context *context, minstab_structure structure,
                                          FILE *formula, const char *formula_name, FILE *assignment,
                                          const char *assignment_name, minstab_points **points,
                                          minstab_result **result);
/* Likewise for the context's lines: axis lines or, except for a triangulation, all. */
MINSTAB_API minstab_status minstab_reduce_for_lines(minstab_context *context,
                                                    minstab_structure structure, FILE *formula,
                                                    const char *formula_name, FILE *assignment,
                                                    const char *assignment_name,
                                                    minstab_points **points,
                                                    minstab_result **result);

/* ---- Results ---- */

/* Reads the edges of a result file, or rows of two point numbers, into a result. */
MINSTAB_API minstab_status minstab_edges_read(minstab_context *context,
                                              const minstab_points *points, FILE *stream,
                                              const char *name, minstab_result **edges);
/* Reads rows of x1 y1 x2 y2. Row i becomes the edge between points 2i and 2i + 1. */
MINSTAB_API minstab_status minstab_segments_read(minstab_context *context, FILE *stream,
                                                 const char *name, minstab_points **points,
                                                 minstab_result **edges);
MINSTAB_API minstab_status minstab_result_write_json(minstab_context *context,
                                                     const minstab_result *result,
                                                     const minstab_points *points, FILE *stream);
MINSTAB_API void minstab_result_free(minstab_result *result);

MINSTAB_API minstab_structure minstab_result_structure(const minstab_result *result);
MINSTAB_API minstab_lines minstab_result_lines(const minstab_result *result);
MINSTAB_API minstab_measure minstab_result_measure(const minstab_result *result);
/* A result that is not counted has the value -1. Its value_at_least is the exact load of the
 * heaviest line that was seen, which is also its worst line. For any other result the two agree. */
MINSTAB_API int minstab_result_is_counted(const minstab_result *result);
MINSTAB_API int64_t minstab_result_value(const minstab_result *result);
MINSTAB_API int64_t minstab_result_value_at_least(const minstab_result *result);
MINSTAB_API int64_t minstab_result_lower_bound(const minstab_result *result);
MINSTAB_API int minstab_result_is_optimal(const minstab_result *result);
MINSTAB_API int minstab_result_is_certified(const minstab_result *result);
MINSTAB_API minstab_answer minstab_result_answer(const minstab_result *result);
MINSTAB_API double minstab_result_seconds(const minstab_result *result);

/* Arrays belong to the result: two point numbers for each edge, three for each triangle. */
MINSTAB_API size_t minstab_result_edge_count(const minstab_result *result);
MINSTAB_API const int32_t *minstab_result_edges(const minstab_result *result);
MINSTAB_API size_t minstab_result_triangle_count(const minstab_result *result);
MINSTAB_API const int32_t *minstab_result_triangles(const minstab_result *result);
/* The points along a path, from one end to the other; any other result has none. */
MINSTAB_API size_t minstab_result_order_count(const minstab_result *result);
MINSTAB_API const int32_t *minstab_result_order(const minstab_result *result);
MINSTAB_API size_t minstab_result_omitted_count(const minstab_result *result);
MINSTAB_API const int32_t *minstab_result_omitted(const minstab_result *result);

/* A line on which the value is reached; of kind MINSTAB_LINE_NONE if the result has none. */
MINSTAB_API void minstab_result_worst_line(const minstab_result *result, minstab_line *line);
/* The side (-1, 0 or 1) of the worst line on which a point lies, exactly. */
MINSTAB_API int minstab_result_worst_side(const minstab_result *result,
                                          const minstab_points *points, size_t point);

/* The result's normals, or its given lines with the constant last: the nearest doubles. */
MINSTAB_API size_t minstab_result_hyperplane_count(const minstab_result *result);
MINSTAB_API double minstab_result_hyperplane(const minstab_result *result, size_t row, int column);

/* From minstab_bound: a weight for each edge, the relaxation's optimum, and whether that optimum
 * was reached before a limit. */
MINSTAB_API const double *minstab_result_weights(const minstab_result *result);
MINSTAB_API double minstab_result_relaxation_value(const minstab_result *result);
MINSTAB_API int minstab_result_relaxation_solved(const minstab_result *result);
/* Under MINSTAB_AVERAGE these stand in for value and lower bound. */
MINSTAB_API double minstab_result_length(const minstab_result *result);
MINSTAB_API double minstab_result_length_bound(const minstab_result *result);
MINSTAB_API double minstab_result_average(const minstab_result *result);
/* The lightest weight that iterated rounding fixed, or -1. */
MINSTAB_API double minstab_result_lightest_fixed(const minstab_result *result);
/* The value of the Delaunay triangulation, or -1. */
MINSTAB_API int64_t minstab_result_delaunay_value(const minstab_result *result);
/* With minstab_set_statistics: the name of the counter at `index`, or NULL past the last, and its
 * value. Names that end in "_seconds" are the times of phases, summed over the threads. */
MINSTAB_API const char *minstab_result_statistic_name(const minstab_result *result, size_t index);
MINSTAB_API double minstab_result_statistic(const minstab_result *result, size_t index);
/* From minstab_verify: the count that it used, and the fields of the file that make a claim which
 * it did not check, with ", " between their names; "" if there are none. */
MINSTAB_API minstab_recount minstab_result_recount(const minstab_result *result);
MINSTAB_API const char *minstab_result_unchecked(const minstab_result *result);
/* From minstab_reduce. */
MINSTAB_API int64_t minstab_result_target(const minstab_result *result);
MINSTAB_API minstab_role minstab_result_role(const minstab_result *result, size_t point);

#ifdef __cplusplus
}
#endif

#endif
