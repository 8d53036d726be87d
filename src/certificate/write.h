/* Writes the parts of a result that docs/certificates.md specifies. */
#ifndef CERTIFICATE_WRITE_H
#define CERTIFICATE_WRITE_H

#include "io/result.h"

enum {
    HASH_SIZE = 65 /* 64 hexadecimal digits and a zero */
};

/* SHA-256 of the rows "x y\n" of all the points, each coordinate in its canonical text. */
void points_hash(const minstab_points *points, char hex[HASH_SIZE]);

/* The JSON value of the result's "certificate", on one line. */
minstab_status certificate_write(const minstab_result *result, FILE *stream);

#endif
