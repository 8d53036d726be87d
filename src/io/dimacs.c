#include "io/dimacs.h"

#include <inttypes.h>

static const char HEADER[] = "'p cnf VARIABLES CLAUSES'";

/* The next line that is neither blank nor a comment. */
static bool next_statement(Text *text, Span *line) {
    while (text_next_content(text, line))
        if (lower_case(*line->start) != 'c')
            return true;
    return false;
}

static minstab_status read_literal(const Text *text, Span word, int32_t variables,
                                   int32_t *literal) {
    int64_t value = 0;
    if (!span_to_integer(word, &value))
        return text_fail(text, "expected a literal, such as 2 or -2, found '%s'",
                         span_excerpt(word).text);
    if (value > variables || value < -variables)
        return text_fail(text, "literal %" PRId64 " is out of range: the formula has %d variable%s",
                         value, variables, variables == 1 ? "" : "s");
    *literal = (int32_t)value;
    return MINSTAB_OK;
}

static minstab_status read_count(const Text *text, Span word, const char *what, int32_t limit,
                                 int32_t *count) {
    int64_t value = 0;
    if (!span_to_integer(word, &value) || value < 0)
        return text_fail(text, "expected the number of %s, found '%s'", what,
                         span_excerpt(word).text);
    if (value > limit)
        return text_fail_as(text, MINSTAB_ERROR_LIMIT,
                            "%" PRId64 " %s are more than the limit of %d", value, what, limit);
    *count = (int32_t)value;
    return MINSTAB_OK;
}

static minstab_status read_header(Text *text, int32_t *variables, int32_t *clauses) {
    Span line, words[4];
    if (!next_statement(text, &line))
        return text_fail(text, "no formula: a DIMACS file begins with %s", HEADER);
    if (span_words(line, words, COUNT_OF(words)) != COUNT_OF(words) || !span_is(words[0], "p") ||
        !span_is(words[1], "cnf"))
        return text_fail(text, "expected the DIMACS header %s, found '%s'", HEADER,
                         span_excerpt(line).text);
    TRY(read_count(text, words[2], "variables", MAX_VARIABLES, variables));
    return read_count(text, words[3], "clauses", MAX_CLAUSES, clauses);
}

static minstab_status add_literal(const Text *text, Formula *formula, int32_t literal) {
    Clause *clause = &formula->clauses.items[formula->clauses.count - 1];
    for (int32_t i = 0; i < clause->length; i++)
        if (clause->literals[i] == literal)
            return MINSTAB_OK;
    if (clause->length == MAX_CLAUSE_LENGTH)
        return text_fail(text,
                         "clause %zu has more than three literals; only 3SAT can be reduced "
                         "(each clause ends with 0)",
                         formula->clauses.count);
    clause->literals[clause->length++] = literal;
    return MINSTAB_OK;
}

/* The last clause may lack its 0. SATLIB's files end with a line of '%', and a stray 0. */
static minstab_status read_clauses(Text *text, Arena *arena, int32_t announced, Formula *formula) {
    bool open = false;
    for (Span line; next_statement(text, &line) && *line.start != '%';) {
        for (Span word; span_next_word(&line, &word);) {
            int32_t literal = 0;
            TRY(read_literal(text, word, formula->variables, &literal));
            if (!open && formula->clauses.count == (size_t)announced)
                return text_fail(text, "more clauses than the %d that the header announces",
                                 announced);
            if (!open)
                TRY(PUSH(arena, formula->clauses, (Clause){.line = text->line}));
            open = literal != 0;
            if (open)
                TRY(add_literal(text, formula, literal));
        }
    }
    return MINSTAB_OK;
}

minstab_status formula_read(Text text, Arena *arena, Formula *formula) {
    *formula = (Formula){0};
    text_simplify(&text, false);
    int32_t announced = 0;
    TRY(read_header(&text, &formula->variables, &announced));
    Text header = text;
    TRY(read_clauses(&text, arena, announced, formula));
    if (formula->clauses.count < (size_t)announced)
        return text_fail(&header, "the header announces %d clause%s, but the file has %zu",
                         announced, announced == 1 ? "" : "s", formula->clauses.count);
    return MINSTAB_OK;
}

/* Takes "v", or a verdict such as "s SATISFIABLE" or MiniSat's "SAT", off the line. */
static minstab_status skip_label(const Text *text, Span *line) {
    Span rest = *line, word;
    span_next_word(&rest, &word);
    bool verdict = span_is(word, "s") && span_next_word(&rest, &word);
    if (span_is_among(word, "v sat satisfiable"))
        *line = rest;
    else if (verdict || span_is_among(word, "unsat unsatisfiable unknown indet indeterminate"))
        return text_fail(text, "no assignment: the solver's answer is '%s'",
                         span_excerpt(word).text);
    return MINSTAB_OK;
}

static minstab_status assign(const Text *text, int32_t literal, int8_t *values) {
    int32_t variable = literal < 0 ? -literal : literal;
    int8_t value = literal < 0 ? -1 : 1;
    if (values[variable] == -value)
        return text_fail(text, "variable %d is both true and false", variable);
    values[variable] = value;
    return MINSTAB_OK;
}

minstab_status assignment_read(Text text, int32_t variables, int8_t *values) {
    text_simplify(&text, false);
    bool begun = false, ended = false;
    for (Span line; next_statement(&text, &line);) {
        TRY(skip_label(&text, &line));
        for (Span word; span_next_word(&line, &word);) {
            int32_t literal = 0;
            TRY(read_literal(&text, word, variables, &literal));
            if (ended)
                return text_fail(&text, "'%s' follows the 0 that ends the assignment",
                                 span_excerpt(word).text);
            begun = true;
            ended = literal == 0;
            if (!ended)
                TRY(assign(&text, literal, values));
        }
    }
    if (!begun)
        return text_fail(&text, "no assignment: expected literals, such as 'v 1 -2 3 0'");
    return MINSTAB_OK;
}
