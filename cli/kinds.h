/* All that the command knows about each structure, family of lines and format of input. */
#ifndef CLI_KINDS_H
#define CLI_KINDS_H

#include <stdbool.h>

#include "minstab.h"

typedef struct {
    const char *word; /* on the command line */
    const char *name; /* in prose */
    double edges_per_point;
    bool has_triangles;
    bool has_order;
    minstab_measure reduction_measure; /* the default of reduce */
} StructureTraits;

typedef struct {
    const char *word;   /* for --lines; NULL if it has an option of its own */
    const char *name;   /* in prose */
    const char *member; /* one of its lines, in prose */
    const char *metric; /* the length to which the average is proportional; NULL: none */
    bool has_profiles;  /* a picture can show the load of every line */
} FamilyTraits;

enum {
    MOST_KINDS = 31
};

/* Indexed by the library's enumeration, and ended by NULL. */
typedef struct {
    const char *words[MOST_KINDS + 1];
} KindWords;

StructureTraits structure_traits(minstab_structure structure);
FamilyTraits family_traits(minstab_lines lines);
/* Of a result's family, which in another dimension than 2 is one of hyperplanes. */
FamilyTraits family_traits_in(const minstab_result *result, const minstab_points *points);
KindWords structure_words(void);
KindWords family_words(void);
KindWords format_words(void);

#endif
