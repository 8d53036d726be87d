#include "../input.h"
#include "../messages.h"
#include "../options.h"
#include "../output/checkpoint.h"
#include "../output/outputs.h"
#include "../progress.h"
#include "../report.h"
#include "commands.h"

static ExitStatus read_start(Session *session) {
    minstab_result *start = NULL;
    TRY(input_read_edges(session, session->start_path, &start));
    static const int32_t no_edges[2]; /* NULL would mean no start, and hide an empty file */
    size_t count = minstab_result_edge_count(start);
    minstab_status status = minstab_set_start(
        session->context, count > 0 ? minstab_result_edges(start) : no_edges, count);
    minstab_result_free(start);
    return check(session, status);
}

static ExitStatus run_solve(Session *session) {
    const char *path = session->operands[1];
    TRY(input_check_pair(session, path, session->start_path));
    TRY(outputs_check(session, path, NULL)); /* the new result may replace the start */
    if (option_given(session, OPTION_CHECKPOINT))
        TRY(checkpoint_attach(session));
    TRY(input_read_points(session, path));
    TRY(outputs_check_points(session));
    if (session->start_path)
        TRY(read_start(session));
    bool certify = option_given(session, OPTION_CERTIFY);
    TRY(check(session, minstab_set_certify(session->context, certify)));
    bool kept = option_given(session, OPTION_JSON) || outputs_include(session, FORMAT_JSON);
    if (certify && !kept && session->measure != MINSTAB_AVERAGE) /* which the library refuses */
        notice(session, "the certificate is only kept with --json or -o FILE.json");

    TRY(progress_begin(session, outputs_estimate_seconds(session)));
    TRY(check(session, minstab_solve(session->context, session->points, session->structure,
                                     &session->result)));
    if (option_given(session, OPTION_WORK_LIMIT) && progress_out_of_time(session))
        notice(session, "the time limit was reached, so another run may give other edges; "
                        "--time-limit 0 leaves the work limit alone in charge");
    return outputs_deliver(session, report_solve);
}

const Command SOLVE_COMMAND = {
    .kind = COMMAND_SOLVE,
    .name = "solve",
    .summary = "find the best structure, with a proven lower bound",
    .usage = "Usage: minstab solve STRUCTURE POINTS [OPTIONS]\n",
    .description =
        "Finds the structure on the points whose worst line hits it least often. Stops\n"
        "when that is proven, at the time limit (default 10 s) or at Ctrl-C, and gives the\n"
        "best structure so far with a proven lower bound. POINTS is a file, or '-' for\n"
        "standard input; its format is recognised from its content.\n\n"
        "Measures: stabbing (default) counts the edges that a line touches. crossing counts\n"
        "the connected pieces in which it meets them. average minimises what a random line\n"
        "hits, which comes to the least total length; it is not for paths.\n\n"
        "A path is an order of the points: -o FILE.txt lists them in it.\n",
    .fewest_operands = 2,
    .most_operands = 2,
    .takes_structure = true,
    .rescues_result = true,
    .options = PROBLEM_OPTIONS | READING_OPTIONS | MACHINE_OPTIONS | LIMIT_OPTIONS |
               RESULT_OPTIONS | FLAG(OPTION_METHOD) | FLAG(OPTION_AT_MOST) | FLAG(OPTION_START) |
               FLAG(OPTION_CERTIFY) | FLAG(OPTION_CHECKPOINT) | FLAG(OPTION_COUNT) | SOLVER_OPTIONS,
    .formats = RESULT_FORMATS | MESH_FORMATS | FLAG(FORMAT_NODE) | FLAG(FORMAT_TXT),
    .run = run_solve,
};
