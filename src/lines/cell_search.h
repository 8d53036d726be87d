/* The heaviest line in a range of directions, by branch and bound over cells of lines. */
#ifndef LINES_CELL_SEARCH_H
#define LINES_CELL_SEARCH_H

#include "lines/rotation.h"
#include "lines/shadow.h"

enum {
    CELL_LEVELS = KEY_BITS + 1 /* each halves the directions */
};

/* Room for the shadow of a cell, and for one of its parts at a time. */
typedef struct {
    Arena arena;
    int32_t site_room, stroke_room;
    Shadow shadow;
    Cell part;
} CellLevel;

/* Serves one thread. */
typedef struct {
    Arena arena;
    Cell whole;
    CellLevel levels[CELL_LEVELS];
    int32_t *numbers; /* by site, while a part is cut out */
    Rotation *rotation;
    Budget *budget;
    /* The ticks of refining alone: a long row of sites costs a rotation as much in any cell. Past
     * the deadline, the open cells are left unfinished. */
    uint64_t clock, deadline;
    uint64_t turning; /* the ticks of its rotations */
    Sighting *best;
} CellSearch;

/* The drawing has no parity, and the rotation keeps one line. `search` starts as {0}, and needs
 * cell_search_free even if this fails. */
minstab_status cell_search_new(const Drawing *drawing, Rotation *rotation, CellSearch *search);
void cell_search_free(CellSearch *search);

/* Sector `index` of `count`, which is even. The sectors cover all directions. */
KeyRange cell_sector(int32_t index, int32_t count);

/* Replaces `best` with the heaviest line of the sector, if that is heavier. The budget's check may
 * raise it meanwhile. */
minstab_status cell_search_run(CellSearch *search, KeyRange sector, Budget *budget, Sighting *best);

#endif
