/* minstab_verify: reads a result file, and checks its claims in the order of docs/certificates.md.
 */
#include <inttypes.h>

#include "certificate/claims.h"
#include "certificate/read_proof.h"
#include "certificate/write.h"

enum {
    KNOWN_FORMAT = 1
};

static const double SECONDS_BETWEEN_REPORTS = 0.1;

static const char *const CLAIM_NAMES[CLAIM_COUNT] = {
    "format",     "structure",   "lines",  "measure", "n",          "edges",
    "value",      "lower_bound", "status", "omitted", "triangles",  "points_hash",
    "worst_line", "at_most",     "answer", "average", "certificate"};

static minstab_status read_claims(Verification *work) {
    if (!text_is_json(&work->file))
        return text_fail(&work->file, "this is not a result in JSON, as solve writes it");
    JsonReader json, *claims = work->claims;
    TRY(json_reader_open(&work->file, &json));
    TRY(read_members(&json, "the result", CLAIM_NAMES, CLAIM_COUNT, 1, claims));
    TRY(json_reader_finish(&json));
    int64_t format = 0;
    TRY(json_reader_integer(&claims[CLAIM_FORMAT], 0, INT64_MAX, "\"format\"", &format));
    if (format != KNOWN_FORMAT)
        return text_fail(&work->file,
                         "the result has format %" PRId64 ", but this version reads "
                         "only format %d",
                         format, KNOWN_FORMAT);
    for (int claim = 0; claim < CLAIM_OMITTED; claim++)
        if (!is_present(&claims[claim]))
            return text_fail(&work->file, "this is not a result of solve: it lacks \"%s\"",
                             CLAIM_NAMES[claim]);
    return MINSTAB_OK;
}

static minstab_status check_points(Verification *work) {
    int64_t n = 0;
    TRY(json_reader_integer(&work->claims[CLAIM_N], 0, INT64_MAX, "\"n\"", &n));
    if (n != work->points->plane.n)
        return reject_claim(work, "the result is for other points: %" PRId64 " of them, not %d", n,
                            work->points->plane.n);
    if (!is_present(&work->claims[CLAIM_HASH]))
        return MINSTAB_OK;
    char hash[HASH_SIZE];
    points_hash(work->points, hash);
    if (!json_reader_string_is(&work->claims[CLAIM_HASH], hash))
        return reject_claim(work, "the result is for other points: the hash of these is %s", hash);
    return MINSTAB_OK;
}

/* The file names the problem, whatever the context's options say. */
static minstab_status open_problem(Verification *work) {
    static const char *const STRUCTURES[] = {"matching", "tree", "triangulation"};
    static const char *const FAMILIES[] = {"all", "axis"};
    static const char *const MEASURES[] = {"stabbing", "crossing", "average"};
    const JsonReader *claims = work->claims;
    int structure = 0, lines = 0, measure = 0;
    TRY(read_word(&claims[CLAIM_STRUCTURE], "\"structure\"", STRUCTURES, COUNT_OF(STRUCTURES),
                  &structure));
    TRY(read_word(&claims[CLAIM_LINES], "\"lines\"", FAMILIES, COUNT_OF(FAMILIES), &lines));
    TRY(read_word(&claims[CLAIM_MEASURE], "\"measure\"", MEASURES, COUNT_OF(MEASURES), &measure));
    minstab_context *context = work->file.context;
    minstab_lines own_lines = context->lines;
    minstab_measure own_measure = context->measure;
    minstab_result *result = work->result;
    result->structure = (minstab_structure)structure;
    result->lines = context->lines = (minstab_lines)lines;
    result->measure = context->measure = (minstab_measure)measure;
    work->numbering.file_points = work->points->plane.n;
    minstab_status status = problem_new(context, &work->arena, work->points, result->structure,
                                        &work->numbering.problem);
    context->lines = own_lines;
    context->measure = own_measure;
    return status;
}

static minstab_status check_certificate(Verification *work) {
    minstab_result *result = work->result;
    JsonReader *json = &work->claims[CLAIM_CERTIFICATE];
    if (!is_present(json) || json->token == TOKEN_NULL)
        return MINSTAB_OK;
    if (result->measure == MINSTAB_AVERAGE)
        return reject_claim(work, "there are no certificates for the average measure");
    TRY(read_proof(json, work->numbering, &result->proof));
    if (result->proof.bound < result->lower_bound)
        return reject_claim(work,
                            "the lower bound is %" PRId64 ", but the certificate is for the "
                            "bound %" PRId64,
                            result->lower_bound, result->proof.bound);
    TRY(check_proof(&work->file, work->numbering.problem, &result->proof, &work->budget));
    proof_free(&result->proof);
    result->certified = true;
    return MINSTAB_OK;
}

static minstab_status verify(minstab_context *context, Verification *work, FILE *stream,
                             const char *name) {
    TRY(text_read(context, &work->arena, stream, name, &work->file));
    TRY(read_claims(work));
    TRY(check_points(work));
    work->result = result_new(context, RESULT_SOLVE, work->points->plane.n);
    if (!work->result)
        return MINSTAB_ERROR_MEMORY;
    work->result->at_most = -1;
    TRY(open_problem(work));
    TRY(check_structure_claims(work));
    TRY(check_value_claims(work));
    return check_certificate(work);
}

/* A check has no limits, but can be cancelled, and shows how far a long count is. */
typedef struct {
    minstab_context *context;
    double start, next_report;
} Patience;

static bool goes_on(Budget *budget) {
    Patience *patience = budget->owner;
    minstab_context *context = patience->context;
    double seconds = clock_seconds() - patience->start;
    if (context->on_progress && seconds >= patience->next_report) {
        patience->next_report = seconds + SECONDS_BETWEEN_REPORTS;
        bool counting = budget->counted > 0 && budget->counted < 1;
        context->on_progress(&(minstab_progress){seconds, counting ? budget->counted : -1, -1, 0},
                             context->progress_user);
    }
    return !atomic_load(&context->cancelled);
}

minstab_status minstab_verify(minstab_context *context, const minstab_points *points, FILE *stream,
                              const char *name, minstab_result **result) {
    if (result)
        *result = NULL;
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context_enter(context);
    if (!points || !stream || !result)
        return context_fail(context, MINSTAB_ERROR_ARGUMENT, "an argument is NULL");
    Patience patience = {context, clock_seconds(), 0};
    Verification work = {
        .points = points,
        .budget = {.check = goes_on, .owner = &patience, .threads = context->threads},
    };
    minstab_status status = verify(context, &work, stream, name);
    arena_free(&work.arena);
    atomic_store(&context->cancelled, false);
    if (status == MINSTAB_OK) {
        work.result->seconds = clock_seconds() - patience.start;
        *result = work.result;
    } else {
        minstab_result_free(work.result);
    }
    return context_leave(context, status);
}
