#include "io/sets/read_sets.h"

#include "io/foreign.h"
#include "io/sets/hints.h"
#include "io/sets/sets.h"

#define UNDER(format) (1U << MINSTAB_FORMAT_##format)

typedef struct {
    minstab_format format;
    const char *word, *name;
    minstab_status (*read)(Text *text, Memberships *memberships);
    bool (*recognise)(Text text);
    /* The formats under which it is read, if it is recognised. Under the other of `sets` and
     * `graph` it is refused, if its signature leaves no doubt. */
    unsigned read_under;
    bool has_signature, is_table;
} SetFormat;

static const SetFormat FORMATS[] = {
    {MINSTAB_FORMAT_MTX, "mtx", "Matrix Market", matrix_market_read, matrix_market_recognise,
     UNDER(AUTO), .has_signature = true},
    {MINSTAB_FORMAT_DIMACS, "dimacs", "DIMACS or PACE graph", dimacs_read, dimacs_recognise_graph,
     UNDER(AUTO) | UNDER(GRAPH) | UNDER(PACE), .has_signature = true},
    {MINSTAB_FORMAT_PACE, "pace", "PACE hitting set", dimacs_read, dimacs_recognise_sets,
     UNDER(AUTO) | UNDER(SETS) | UNDER(DIMACS), .has_signature = true},
    {MINSTAB_FORMAT_KONECT, "konect", "KONECT edge list", konect_read, konect_recognise,
     UNDER(AUTO) | UNDER(GRAPH), .has_signature = true, .is_table = true},
    {MINSTAB_FORMAT_METIS, "metis", "METIS graph", metis_read, metis_recognise,
     .read_under = UNDER(GRAPH)},
    {MINSTAB_FORMAT_HMETIS, "hmetis", "hMETIS hypergraph", .read = hmetis_read},
    {MINSTAB_FORMAT_SETS, "sets", "sets", sets_read, .is_table = true},
    {MINSTAB_FORMAT_GRAPH, "graph", "edge list", edge_list_read, .is_table = true},
};

static const SetFormat *choose_format(const Text *text) {
    minstab_format chosen = text->context->format;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if ((FORMATS[i].read_under >> chosen & 1) && FORMATS[i].recognise(*text))
            return &FORMATS[i];
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i].format == chosen)
            return &FORMATS[i];
    return NULL;
}

bool is_set_system(const Text *text) {
    return context_reads_set_system(text->context) || choose_format(text) != NULL;
}

static minstab_status refuse_other_formats(const Text *text, const SetFormat *format) {
    for (const SetFormat *other = FORMATS; other < FORMATS + COUNT_OF(FORMATS); other++)
        if (other->has_signature && other != format && other->recognise(*text))
            return text_fail(text, "this is a %s file: read it with --format %s", other->name,
                             other->word);
    TRY(foreign_check(text));
    return format->is_table ? refuse_lookalikes(text) : MINSTAB_OK;
}

static minstab_status read_elements(const Text *text, Memberships *read,
                                    minstab_points **elements) {
    const SetFormat *format = choose_format(text);
    if (format->is_table)
        TRY(context_check_columns(text->context, text->context->columns));
    else if (text->context->columns)
        text_notice(text, "--columns is ignored: this format has none");
    if (text->context->first_element != 0 && format->format != MINSTAB_FORMAT_SETS)
        text_notice(text, "--first-element is ignored: it is for rows of sets");
    TRY(refuse_other_formats(text, format));
    Text cursor = *text;
    minstab_status status = format->read(&cursor, read);
    if (status == MINSTAB_ERROR_INPUT)
        (void)hint_at_set_system(text);
    TRY(status);
    if (read->ranges == 0 || read->elements == 0)
        return text_fail(text, "the file holds no %s", read->ranges == 0 ? "ranges" : "elements");
    TRY(memberships_to_elements(read, elements));
    (void)snprintf((*elements)->reading, READING_SIZE,
                   "%s%s%s, a range for each %s: %d ranges, %d memberships", format->name,
                   *read->details ? ", " : "", read->details,
                   read->labels ? "vertex's neighbours" : "row", read->ranges,
                   sparse_rows_size(&(*elements)->ranges));
    return MINSTAB_OK;
}

minstab_status set_system_read(Text *text, minstab_points **elements) {
    Memberships read = {0};
    text_simplify(text, text->context->format != MINSTAB_FORMAT_SETS);
    minstab_status status = read_elements(text, &read, elements);
    arena_free(&read.arena);
    return status;
}
