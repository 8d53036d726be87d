#include "words.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "kinds.h"
#include "messages.h"

const char *const MEASURE_WORDS[] = {"stabbing", "crossing", "average", NULL};
const char *const METHOD_WORDS[] = {"auto", "search", "exact", "rounding", "one-shot", NULL};
const char *const RELAXATION_WORDS[] = {"best", "degree", "cuts", NULL};
const char *const KERNELS_WORDS[] = {"best", "scalar", "avx2", "avx512", "neon", NULL};
const char *const DISTRIBUTION_WORDS[] = {"uniform", "grid", "clusters", "convex", "lines", NULL};
const char *const ROLE_WORDS[] = {"filler", "barrier", "variable", "literal", "reducer", NULL};

void list_choices(const char *const *words, char choices[CHOICES_SIZE]) {
    choices[0] = '\0';
    for (int i = 0; words[i]; i++) {
        const char *separator = words[i + 1] ? ", " : " or ";
        size_t used = strlen(choices);
        snprintf(choices + used, CHOICES_SIZE - used, "%s%s", i > 0 ? separator : "", words[i]);
    }
}

ExitStatus parse_word(const Session *session, const char *what, const char *text,
                      const char *const *words, int *index) {
    for (*index = 0; words[*index]; ++*index)
        if (strcmp(text, words[*index]) == 0)
            return EXIT_DONE;
    char choices[CHOICES_SIZE];
    list_choices(words, choices);
    return fail_usage(session->command, "%s must be %s, not '%s'", what, choices, text);
}

ExitStatus parse_count(const Session *session, const char *what, const char *text, uint64_t most,
                       uint64_t *count) {
    if (text[0] == '\0' || text[strspn(text, "0123456789")] != '\0')
        return fail_usage(session->command, "%s must be a whole number, 0 or more, not '%s'", what,
                          text);
    errno = 0;
    *count = strtoull(text, NULL, 10);
    if (errno != 0 || *count > most)
        return fail_usage(session->command, "%s must be at most %" PRIu64 ", not %s", what, most,
                          text);
    return EXIT_DONE;
}

ExitStatus parse_real(const Session *session, const char *what, const char *text, double *real) {
    char *end = NULL;
    errno = 0;
    *real = strtod(text, &end);
    /* strtod alone would take spaces, signs, hexadecimal, "inf" and "nan". */
    bool plain = strspn(text, "0123456789.") > 0 && text[strspn(text, "0123456789.eE+-")] == '\0';
    if (!plain || *end != '\0' || errno != 0)
        return fail_usage(session->command, "%s must be a number, 0 or more, not '%s'", what, text);
    return EXIT_DONE;
}

ExitStatus parse_structure(Session *session) {
    int index = 0;
    KindWords list = structure_words();
    TRY(parse_word(session, "the structure", session->operands[0], list.words, &index));
    session->structure = (minstab_structure)index;
    return EXIT_DONE;
}
