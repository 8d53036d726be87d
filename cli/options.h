/* The options of all the commands; each command says which of them it takes. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "session.h"

/* In the order of --help. */
typedef enum {
    OPTION_LINES,
    OPTION_NORMALS,
    OPTION_LINES_FILE,
    OPTION_MEASURE,
    OPTION_METHOD,
    OPTION_RELAXATION,
    OPTION_COUNT,
    OPTION_AT_MOST,
    OPTION_START,
    OPTION_CERTIFY,
    OPTION_ASSIGNMENT,
    OPTION_REMOVE,
    OPTION_POINTS,
    OPTION_TIME_LIMIT,
    OPTION_WORK_LIMIT,
    OPTION_CHECKPOINT,
    OPTION_THREADS,
    OPTION_SEED,
    OPTION_KERNELS,
    OPTION_PARAMETER,
    OPTION_FORMAT,
    OPTION_DIMENSION,
    OPTION_COLUMNS,
    OPTION_DECIMAL_MARK,
    OPTION_FIRST_ELEMENT,
    OPTION_JSON,
    OPTION_OUTPUT,
    OPTION_STATISTICS,
    OPTION_VERBOSE,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_TOTAL
} Option;

enum {
    FAMILY_OPTIONS = FLAG(OPTION_LINES) | FLAG(OPTION_NORMALS) | FLAG(OPTION_LINES_FILE),
    PROBLEM_OPTIONS = FAMILY_OPTIONS | FLAG(OPTION_MEASURE),
    READING_OPTIONS = FLAG(OPTION_FORMAT) | FLAG(OPTION_DIMENSION) | FLAG(OPTION_COLUMNS) |
                      FLAG(OPTION_DECIMAL_MARK) | FLAG(OPTION_FIRST_ELEMENT),
    MACHINE_OPTIONS = FLAG(OPTION_THREADS) | FLAG(OPTION_KERNELS),
    LIMIT_OPTIONS = FLAG(OPTION_TIME_LIMIT) | FLAG(OPTION_WORK_LIMIT),
    SOLVER_OPTIONS =
        FLAG(OPTION_SEED) | FLAG(OPTION_PARAMETER) | FLAG(OPTION_STATISTICS) | FLAG(OPTION_VERBOSE),
    RESULT_OPTIONS = FLAG(OPTION_JSON) | FLAG(OPTION_OUTPUT)
};

/* Fills in the session and its context. arguments[0] is the command's name. */
ExitStatus options_parse(Session *session, int count, char **arguments);
void options_print_help(const Command *command);

static inline bool option_given(const Session *session, Option option) {
    return (session->given & FLAG(option)) != 0;
}

#endif
