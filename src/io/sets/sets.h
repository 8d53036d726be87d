/* The readers of set systems, one for each format. */
#ifndef IO_SETS_SETS_H
#define IO_SETS_SETS_H

#include "geometry/points.h"
#include "io/text.h"

enum {
    DETAILS_SIZE = 80
};

/* What has been read so far. Starts as {0}. */
typedef struct {
    Arena arena;
    EdgeArray pairs; /* a range, and one of its members; they may repeat */
    int32_t ranges, elements;
    Span *labels; /* by element, for a graph; else NULL */
    bool labels_are_numbers;
    char details[DETAILS_SIZE]; /* of a table: its separator and columns, in words */
} Memberships;

/* These refuse too many, at the text's line. An edge makes each end a member of the other's range,
 * unless it is a loop. */
minstab_status memberships_add(Memberships *memberships, const Text *text, int32_t range,
                               int32_t element);
minstab_status memberships_add_edge(Memberships *memberships, const Text *text, int32_t a,
                                    int32_t b);
/* Makes them a graph's, whose vertices have the labels 1 to `count`. */
minstab_status memberships_number_vertices(Memberships *memberships, int64_t count);
minstab_status memberships_to_elements(const Memberships *memberships, minstab_points **elements);

/* The number of `what` that a header announces. */
minstab_status read_count(const Text *text, Span word, const char *what, int64_t most,
                          int64_t *count);
/* One of `count` things that the file numbers from 1. `place` counts from 0. */
minstab_status read_place(const Text *text, Span word, const char *what, int64_t count,
                          int32_t *place);
/* Refuses a file that has `found` rows of `what`, and announces another number. */
minstab_status check_count(const Text *text, const char *what, int64_t announced, int64_t found);
void notice_weights(const Text *text);

/* Each _recognise takes the whole text, and allocates nothing. */
minstab_status sets_read(Text *text, Memberships *memberships);

bool matrix_market_recognise(Text text);
minstab_status matrix_market_read(Text *text, Memberships *memberships);

minstab_status edge_list_read(Text *text, Memberships *memberships);
bool konect_recognise(Text text);
minstab_status konect_read(Text *text, Memberships *memberships);

/* Of a graph, and of PACE's hitting sets. */
bool dimacs_recognise_graph(Text text);
bool dimacs_recognise_sets(Text text);
minstab_status dimacs_read(Text *text, Memberships *memberships);

/* These two formats have no signature, so the whole text must agree with its first row. */
bool metis_recognise(Text text);
minstab_status metis_read(Text *text, Memberships *memberships);
bool hmetis_recognise(Text text);
minstab_status hmetis_read(Text *text, Memberships *memberships);

#endif
