/* Linear forms in the edges: what the rows of a program measure, and what a branch splits. */
#ifndef PROGRAM_FORM_H
#define PROGRAM_FORM_H

#include "base/map.h"
#include "structures/problem.h"

typedef enum {
    FORM_LINE,   /* the load, less its constant */
    FORM_DEGREE, /* edges at a point */
    FORM_EDGE,   /* one edge */
    FORM_TOTAL,  /* all edges */
    FORM_CUT,    /* edges that leave a set */
    FORM_INSIDE, /* edges with both ends in a set */
    FORM_TOUCH   /* edges with an end in a set */
} FormKind;

enum {
    NO_PARITY = -1
};

typedef struct {
    FormKind kind;
    Line line;
    Edge edge;     /* for a degree, the point is edge.a */
    int8_t *sides; /* each point's side of a line that is no axis line; or 1 in the set, else 0 */
    bool crossing;
    int32_t constant; /* of a line's load */
    int32_t parity;   /* of its value in every structure, or NO_PARITY */
    uint64_t key;
    int32_t slot, uses;
    bool has_row;        /* it has its standing row, as opposed to one from a branch */
    int32_t proof_index; /* -1 until a proof lists it */
} Form;

/* Holds each distinct form once. */
typedef struct {
    Arena arena;
    const Problem *problem;
    ARRAY(Form *) slots;
    IntArray free_slots;
    Map slot_of_key;
    int8_t *sides;
} Forms;

minstab_status forms_open(Forms *forms, const Problem *problem);
void forms_close(Forms *forms);

/* Each gives the caller one use of the form, which lasts until form_release or forms_close. */
minstab_status form_of_line(Forms *forms, Line line, Form **form);
minstab_status form_of_set(Forms *forms, FormKind kind, const int32_t *points, size_t count,
                           Form **form);
/* For FORM_DEGREE, FORM_EDGE and FORM_TOTAL. */
minstab_status form_of_edge(Forms *forms, FormKind kind, Edge edge, Form **form);
void form_release(Forms *forms, Form *form);
/* Makes the forms ready for another proof. */
void forms_forget_proof(Forms *forms);

static inline Form *form_share(Form *form) {
    form->uses++;
    return form;
}

static inline int form_coefficient(const Plane *plane, const Form *form, Edge edge) {
    const int8_t *sides = form->sides;
    switch (form->kind) {
    case FORM_LINE:
        if (sides)
            return edge_coefficient(form->crossing, sides[edge.a], sides[edge.b]);
        return edge_coefficient(form->crossing, line_side(plane, form->line, edge.a),
                                line_side(plane, form->line, edge.b));
    case FORM_DEGREE:
        return edge.a == form->edge.a || edge.b == form->edge.a;
    case FORM_EDGE:
        return edge_key(edge.a, edge.b) == edge_key(form->edge.a, form->edge.b);
    case FORM_CUT:
        return sides[edge.a] ^ sides[edge.b];
    case FORM_INSIDE:
        return sides[edge.a] & sides[edge.b];
    case FORM_TOUCH:
        return sides[edge.a] | sides[edge.b];
    default:
        return 1;
    }
}

#endif
