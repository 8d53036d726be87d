/* A file that is replaced whole or not at all: it is written under another name, then renamed.
 * A symbolic link stays, and its target is replaced. A device or a pipe is written in place.
 * The functions return 0 or an errno value. One file is open at a time. */
#ifndef CLI_OUTPUT_SAFE_FILE_H
#define CLI_OUTPUT_SAFE_FILE_H

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char target[PATH_MAX];
    char temporary[PATH_MAX]; /* empty if the target is written in place */
} SafeFile;

/* Could the path be written? Changes nothing. */
int safe_file_probe(const char *path);

/* After a success, call just one of safe_file_commit and safe_file_discard. */
int safe_file_open(SafeFile *file, const char *path);
int safe_file_commit(SafeFile *file);
void safe_file_discard(SafeFile *file);

#endif
