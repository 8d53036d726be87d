/* What the harnesses share. A broken promise of the API aborts, as a crash does. */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include <stdbool.h>

#include "minstab.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(claim) harness_require(claim, #claim)
void harness_require(bool holds, const char *claim);

/* A last byte from 0x80 on is not text: this takes it off and returns its low bits, else 0. */
unsigned harness_options(const uint8_t *data, size_t *size);
/* With one thread, and with its notices checked like messages. */
minstab_context *harness_context(void);
FILE *harness_stream(const uint8_t *data, size_t size);

/* A success has a handle. A failure has none, and a message free of control characters. */
void harness_check_outcome(const minstab_context *context, minstab_status status,
                           const void *handle);
void harness_check_edges(const minstab_result *result, const minstab_points *points);

/* Reads a file once for each set of points in tests/fixtures, and checks the outcomes. */
typedef minstab_status (*ResultReader)(minstab_context *context, const minstab_points *points,
                                       FILE *stream, const char *name, minstab_result **result);
void harness_read_result(ResultReader read, const uint8_t *data, size_t size);

#endif
