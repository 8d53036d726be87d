#include "options.h"

#include <getopt.h>
#include <limits.h>
#include <string.h>

#include "kinds.h"
#include "messages.h"
#include "words.h"

#define HELP_INDENT "                         " /* up to the column of the help texts */

_Static_assert(OPTION_TOTAL <= CHAR_BIT * sizeof(unsigned), "each option needs a bit for its flag");

static const double DEFAULT_TIME_LIMIT = 10;
static const unsigned COMMON_OPTIONS =
    FLAG(OPTION_QUIET) | FLAG(OPTION_HELP) | FLAG(OPTION_VERSION);

enum {
    OPERAND_CODE = 1,      /* getopt's code for an operand */
    FIRST_LONG_CODE = 256, /* beyond the letters */
    SYNOPSIS_SIZE = 40
};

typedef struct {
    const char *name;
    char letter;
    const char *argument;     /* NULL: takes none */
    const char *const *words; /* NULL: the argument is not one of a fixed list */
    const char *help;
} OptionEntry;

static const char *const COUNT_WORDS[] = {"exact", "estimate", NULL};

static const OptionEntry OPTIONS[OPTION_TOTAL] = {
    {"--lines", 0, "FAMILY", NULL, "all (default), or axis: vertical and horizontal"},
    {"--normals", 0, "VECTORS", NULL, "the lines perpendicular to these, as in 1,0:0,1:1,1"},
    {"--lines-file", 0, "FILE", NULL, "just these lines: rows a b c, for ax + by = c"},
    {"--measure", 0, "MEASURE", MEASURE_WORDS, "stabbing, crossing or average"},
    {"--method", 0, "METHOD", METHOD_WORDS, "auto (default), search, exact, rounding or one-shot"},
    {"--relaxation", 0, "NAME", RELAXATION_WORDS, "degree, cuts or best (default)"},
    {"--count", 0, "KIND", COUNT_WORDS, "exact (default), or estimate: skip a slow exact count"},
    {"--at-most", 0, "K", NULL, "only decide whether a value of at most K is possible"},
    {"--start", 0, "RESULT", NULL, "carry on from the edges of an earlier result"},
    {"--certify", 0, NULL, NULL, "put a proof of the lower bound into the JSON result"},
    {"--assignment", 0, "FILE", NULL, "a SAT solver's output: build the structure from it"},
    {"--remove", 0, "SHARE", NULL, "then remove this share of the points, such as 0.2"},
    {"--points", 0, "POINTS", NULL, "the points that the lines must cut"},
    {"--time-limit", 0, "SECONDS", NULL, "stop after this time, reading included; 0: never"},
    {"--work-limit", 0, "N", NULL, "stop after about N search moves, whatever the clock"},
    {"--checkpoint", 0, "SECONDS", NULL, "this often, save a better result to -o FILE.json"},
    {"--threads", 0, "N", NULL, "use N threads (default: all cores)"},
    {"--seed", 0, "N", NULL, "seed of the random choices (default 0)"},
    {"--kernels", 0, "NAME", KERNELS_WORDS, "best (default), scalar, avx2, avx512 or neon"},
    {"--parameter", 0, "NAME=VALUE", NULL, "set a tuning parameter; an unknown name lists them"},
    {"--format", 0, "FORMAT", NULL,
     "auto (default), text, tsplib, solomon, node, rbox,\n" HELP_INDENT
     "json, geojson, wkt, list, ipe or off; or, for a\n" HELP_INDENT
     "set system, sets, mtx, graph, dimacs, pace, metis,\n" HELP_INDENT "hmetis or konect"},
    {"--dimension", 0, "D", NULL, "points have D coordinates, and lines are hyperplanes"},
    {"--columns", 0, "X,Y", NULL, "the columns to read, by name or by number from 1"},
    {"--decimal-mark", 0, "MARK", NULL, "'.' or ',', where the file does not make it plain"},
    {"--first-element", 0, "0|1", NULL, "the rows of --format sets number the elements from this"},
    {"--json", 0, NULL, NULL, "print the result as one line of JSON"},
    {"--output", 'o', "FILE", NULL, "write FILE, by its extension; may be repeated"},
    {"--statistics", 0, NULL, NULL, "add the solver's counters and the time of each phase"},
    {"--verbose", 0, NULL, NULL, "log each new value and bound on standard error"},
    {"--quiet", 'q', NULL, NULL, "no notices and no progress"},
    {"--help", 'h', NULL, NULL, "print this help"},
    {"--version", 0, NULL, NULL, "print the version"},
};

static bool takes(const Command *command, Option option) {
    return ((command->options | COMMON_OPTIONS) & FLAG(option)) != 0;
}

void options_print_help(const Command *command) {
    for (Option option = 0; option < OPTION_TOTAL; option++) {
        const OptionEntry *entry = &OPTIONS[option];
        if (!takes(command, option))
            continue;
        const char letter[] = {'-', entry->letter, ',', ' ', '\0'};
        char synopsis[SYNOPSIS_SIZE];
        snprintf(synopsis, sizeof synopsis, "%s%s %s", entry->letter ? letter : "", entry->name,
                 entry->argument ? entry->argument : "");
        printf("  %-23s%s\n", synopsis, entry->help);
    }
}

static ExitStatus apply_word(Session *session, Option option, const char *text) {
    int word = 0;
    TRY(parse_word(session, OPTIONS[option].name, text, OPTIONS[option].words, &word));
    minstab_context *context = session->context;
    switch (option) {
    case OPTION_MEASURE:
        session->measure = (minstab_measure)word;
        return check(session, minstab_set_measure(context, session->measure));
    case OPTION_METHOD:
        return check(session, minstab_set_method(context, (minstab_method)word));
    case OPTION_RELAXATION:
        session->relaxation = (minstab_relaxation)word;
        return check(session, minstab_set_relaxation(context, session->relaxation));
    case OPTION_COUNT:
        return check(session, minstab_set_count(context, (minstab_count)word));
    default:
        return check(session, minstab_set_kernels(context, (minstab_kernels)word));
    }
}

static ExitStatus apply_lines(Session *session, const char *text) {
    int word = 0;
    KindWords list = family_words();
    TRY(parse_word(session, OPTIONS[OPTION_LINES].name, text, list.words, &word));
    session->lines = (minstab_lines)word;
    return check(session, minstab_set_lines(session->context, session->lines));
}

static ExitStatus apply_format(Session *session, const char *text) {
    int word = 0;
    KindWords list = format_words();
    TRY(parse_word(session, OPTIONS[OPTION_FORMAT].name, text, list.words, &word));
    return check(session, minstab_set_format(session->context, (minstab_format)word));
}

static ExitStatus apply_decimal_mark(Session *session, const char *text) {
    bool comma = strcmp(text, ",") == 0 || strcmp(text, "comma") == 0;
    if (!comma && strcmp(text, ".") != 0 && strcmp(text, "point") != 0)
        return fail_usage(session->command, "--decimal-mark must be '.' or ',', not '%s'", text);
    return check(session, minstab_set_decimal_mark(session->context, comma ? ',' : '.'));
}

static ExitStatus apply_parameter(Session *session, const char *text) {
    size_t length = strcspn(text, "=");
    const char *name = NULL, *reason = NULL;
    for (size_t i = 0; (name = minstab_parameter(i, NULL, NULL, NULL, NULL)) != NULL; i++)
        if (text[length] == '=' && strlen(name) == length && strncmp(name, text, length) == 0) {
            double value = 0;
            TRY(parse_real(session, name, text + length + 1, &value));
            return check(session, minstab_set_parameter(session->context, name, value));
        }
    double preset = 0, least = 0, most = 0;
    for (size_t i = 0; (name = minstab_parameter(i, &preset, &least, &most, &reason)) != NULL; i++)
        fprintf(stderr, "%s=%g (%g to %g)\n    %s\n", name, preset, least, most, reason);
    return fail_usage(session->command, "--parameter takes one of the above, not '%s'", text);
}

static ExitStatus apply_argument(Session *session, Option option, const char *text) {
    const char *name = OPTIONS[option].name;
    uint64_t count = 0;
    switch (option) {
    case OPTION_LINES:
        return apply_lines(session, text);
    case OPTION_FORMAT:
        return apply_format(session, text);
    case OPTION_FIRST_ELEMENT:
        TRY(parse_count(session, name, text, 1, &count));
        return check(session, minstab_set_first_element(session->context, (int)count));
    case OPTION_PARAMETER:
        return apply_parameter(session, text);
    case OPTION_AT_MOST:
        TRY(parse_count(session, name, text, INT64_MAX, &count));
        session->at_most = (int64_t)count;
        return check(session, minstab_set_at_most(session->context, session->at_most));
    case OPTION_WORK_LIMIT:
        TRY(parse_count(session, name, text, UINT64_MAX, &count));
        return check(session, minstab_set_work_limit(session->context, count));
    case OPTION_THREADS:
        TRY(parse_count(session, name, text, INT_MAX, &count));
        return check(session, minstab_set_threads(session->context, (int)count));
    case OPTION_SEED:
        TRY(parse_count(session, name, text, UINT64_MAX, &count));
        return check(session, minstab_set_seed(session->context, count));
    case OPTION_TIME_LIMIT:
        return parse_real(session, name, text, &session->time_limit);
    case OPTION_CHECKPOINT:
        return parse_real(session, name, text, &session->checkpoint_seconds);
    case OPTION_REMOVE:
        return parse_real(session, name, text, &session->removed);
    case OPTION_DIMENSION:
        TRY(parse_count(session, name, text, INT_MAX, &count));
        return check(session, minstab_set_dimension(session->context, (int)count));
    case OPTION_NORMALS:
        return check(session, minstab_set_normals_from_text(session->context, text));
    case OPTION_LINES_FILE:
        session->lines_path = text;
        return EXIT_DONE;
    case OPTION_POINTS:
        session->points_path = text;
        return EXIT_DONE;
    case OPTION_COLUMNS:
        session->columns = text;
        return EXIT_DONE;
    case OPTION_DECIMAL_MARK:
        return apply_decimal_mark(session, text);
    case OPTION_START:
        session->start_path = text;
        return EXIT_DONE;
    case OPTION_ASSIGNMENT:
        session->assignment_path = text;
        return EXIT_DONE;
    case OPTION_OUTPUT:
        session->outputs[session->output_count++] = text;
        return EXIT_DONE;
    default:
        return apply_word(session, option, text);
    }
}

static int code_of(Option option) {
    return OPTIONS[option].letter ? OPTIONS[option].letter : FIRST_LONG_CODE + (int)option;
}

/* OPTION_TOTAL if there is none. */
static Option option_of(int code) {
    Option option = 0;
    while (option < OPTION_TOTAL && code_of(option) != code)
        option++;
    return option;
}

/* `word` is the argument at which getopt_long stopped with `code`. */
static ExitStatus refuse_option(const Session *session, int code, const char *word) {
    Option option = option_of(optopt);
    if (option != OPTION_TOTAL)
        return fail_usage(session->command, "%s %s", OPTIONS[option].name,
                          code == ':' ? "needs a value" : "takes no value");
    if (optopt != 0)
        return fail_usage(session->command, "unknown option '-%c'", optopt);
    return fail_usage(session->command, "unknown option '%s'", word);
}

static ExitStatus apply(Session *session, Option option, const char *text) {
    if (!takes(session->command, option))
        return fail_usage(session->command, "%s does not take %s", session->command->name,
                          OPTIONS[option].name);
    if ((FLAG(option) & FAMILY_OPTIONS) && (session->given & FAMILY_OPTIONS & ~FLAG(option)))
        return fail_usage(session->command, "give only one of --lines, --normals and --lines-file");
    session->given |= FLAG(option);
    return OPTIONS[option].argument ? apply_argument(session, option, text) : EXIT_DONE;
}

static ExitStatus check_operands(const Session *session) {
    const Command *command = session->command;
    if (option_given(session, OPTION_HELP) || option_given(session, OPTION_VERSION))
        return EXIT_DONE;
    if (session->operand_count > command->most_operands)
        return fail_usage(command, "unexpected argument '%s'",
                          session->operands[command->most_operands]);
    if (session->operand_count < command->fewest_operands) {
        fputs(command->usage, stderr);
        return fail_usage(command, "an argument is missing");
    }
    return EXIT_DONE;
}

ExitStatus options_parse(Session *session, int count, char **arguments) {
    struct option table[OPTION_TOTAL + 1] = {{0}};
    for (Option option = 0; option < OPTION_TOTAL; option++)
        table[option] = (struct option){OPTIONS[option].name + strlen("--"),
                                        OPTIONS[option].argument ? required_argument : no_argument,
                                        NULL, code_of(option)};
    session->time_limit = DEFAULT_TIME_LIMIT;
    /* The '-' lets options follow operands even under POSIXLY_CORRECT; ':' silences getopt. */
    for (int code = 0; (code = getopt_long(count, arguments, "-:o:qh", table, NULL)) != -1;) {
        if (code == OPERAND_CODE)
            session->operands[session->operand_count++] = optarg;
        else if (option_of(code) == OPTION_TOTAL)
            return refuse_option(session, code, arguments[optind - 1]);
        else
            TRY(apply(session, option_of(code), optarg));
    }
    while (optind < count) /* those after "--" */
        session->operands[session->operand_count++] = arguments[optind++];
    TRY(check(session, minstab_set_columns(session->context, session->columns)));
    session->quiet = option_given(session, OPTION_QUIET);
    TRY(check(session,
              minstab_set_statistics(session->context, option_given(session, OPTION_STATISTICS))));
    return check_operands(session);
}
