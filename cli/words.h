/* The words and numbers of the command line. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

#include "session.h"

/* Each list is indexed by the library's enumeration, and ends with NULL. */
extern const char *const MEASURE_WORDS[];
extern const char *const METHOD_WORDS[];
extern const char *const RELAXATION_WORDS[];
extern const char *const KERNELS_WORDS[];
extern const char *const DISTRIBUTION_WORDS[]; /* and then "lines" */
extern const char *const ROLE_WORDS[];

enum {
    CHOICES_SIZE = 160
};

/* "a, b or c". */
void list_choices(const char *const *words, char choices[CHOICES_SIZE]);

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
