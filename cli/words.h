/* The words and numbers of the command line, and the words of reports. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "session.h"

/* Each list is indexed by the library's enumeration, and ends with NULL. */
extern const char *const STRUCTURE_WORDS[],
    *const LINES_WORDS[], *const MEASURE_WORDS[], *const METHOD_WORDS[],
                                                      *const RELAXATION_WORDS[],
                                                          *const KERNELS_WORDS[],
                                                              *const FORMAT_WORDS[],
                                                                  *const DISTRIBUTION_WORDS[],
                                                                      *const ROLE_WORDS[];
/* For prose: "perfect matching", "axis-parallel lines". */
extern const char *const STRUCTURE_NAMES[], *const LINES_NAMES[];

/* Each takes the whole text or gives a usage error about `what`. */
ExitStatus parse_word(const Session *session, const char *what, const char *text,
                      const char *const *words, int *index);
ExitStatus parse_count(const Session *session, const char *what, const char *text, uint64_t most,
                       uint64_t *count);
/* A finite decimal number that is not negative. */
ExitStatus parse_real(const Session *session, const char *what, const char *text, double *real);

/* Sets the session's structure from its first operand. */
ExitStatus parse_structure(Session *session);

#endif
