#include "certificate/write.h"

#include <inttypes.h>

static const char *comma(size_t position) {
    return position > 0 ? "," : "";
}

/* `numbers` renames an index, unless it is NULL. */
static int32_t renamed(const int32_t *numbers, int32_t index) {
    return numbers ? numbers[index] : index;
}

static void write_line(FILE *stream, Line line) {
    if (line.kind == LINE_THROUGH)
        fprintf(stream, "{\"through\":[%d,%d]", line.a, line.b);
    else
        fprintf(stream, "{\"%s\":%d", line.kind == LINE_VERTICAL ? "vertical" : "horizontal",
                line.a);
    if (line.turn != 0)
        fprintf(stream, ",\"turn\":%d,\"pivot\":%d", line.turn, line.pivot);
    if (line.shift != 0)
        fprintf(stream, ",\"shift\":%d", line.shift);
    fputc('}', stream);
}

static void write_indices(FILE *stream, const IntArray *indices, const int32_t *numbers) {
    fputc('[', stream);
    for (size_t i = 0; i < indices->count; i++)
        fprintf(stream, "%s%d", comma(i), renamed(numbers, indices->items[i]));
    fputc(']', stream);
}

static void write_set(FILE *stream, const ProofSet *set, const int32_t *numbers) {
    fputs("{\"points\":", stream);
    write_indices(stream, &set->points, numbers);
    if (set->subsets.count > 0) {
        fputs(",\"sets\":", stream);
        write_indices(stream, &set->subsets, NULL);
    }
    fputc('}', stream);
}

static void write_terms(FILE *stream, const char *key, const TermArray *terms,
                        const int32_t *numbers) {
    if (terms->count == 0)
        return;
    fprintf(stream, ",\"%s\":[", key);
    for (size_t i = 0; i < terms->count; i++)
        fprintf(stream, "%s[%d,%" PRId64 "]", comma(i), renamed(numbers, terms->items[i].index),
                terms->items[i].weight);
    fputc(']', stream);
}

static void write_sides(FILE *stream, const SideTermArray *sides, const int32_t *numbers) {
    if (sides->count == 0)
        return;
    fputs(",\"sides\":[", stream);
    for (size_t i = 0; i < sides->count; i++) {
        SideTerm side = sides->items[i];
        fprintf(stream, "%s[%d,%d,%" PRId64 "]", comma(i), numbers[side.a], numbers[side.b],
                side.weight);
    }
    fputc(']', stream);
}

static void write_branch(FILE *stream, const ProofStep *step, const int32_t *numbers) {
    switch (step->kind) {
    case STEP_LEAF:
        fputs("\"kind\":\"leaf\"", stream);
        return;
    case STEP_NARROW:
        fprintf(stream, "\"kind\":\"narrow\",\"next\":[%d]", step->children[0]);
        return;
    case STEP_LOAD:
        fprintf(stream, "\"kind\":\"load\",\"line\":%d,\"limit\":%" PRId64, step->a, step->limit);
        break;
    case STEP_DEGREE:
        fprintf(stream, "\"kind\":\"degree\",\"point\":%d,\"limit\":%" PRId64, numbers[step->a],
                step->limit);
        break;
    case STEP_EDGE:
        fprintf(stream, "\"kind\":\"edge\",\"edge\":[%d,%d]", numbers[step->a], numbers[step->b]);
        break;
    }
    fprintf(stream, ",\"next\":[%d,%d]", step->children[0], step->children[1]);
}

static void write_step(FILE *stream, const ProofStep *step, const int32_t *numbers) {
    const Multipliers *multipliers = &step->multipliers;
    fputc('{', stream);
    write_branch(stream, step, numbers);
    write_terms(stream, "lines", &multipliers->lines, NULL);
    write_terms(stream, "points", &multipliers->points, numbers);
    write_terms(stream, "sets", &multipliers->sets, NULL);
    write_sides(stream, &multipliers->sides, numbers);
    if (multipliers->total != 0)
        fprintf(stream, ",\"total\":%" PRId64, multipliers->total);
    fputc('}', stream);
}

minstab_status certificate_write(const minstab_result *result, FILE *stream) {
    const Proof *proof = &result->proof;
    const int32_t *numbers = result->proof_numbers;
    fprintf(stream, "{\"bound\":%" PRId64 ",\"lines\":[", proof->bound);
    for (size_t i = 0; i < proof->lines.count; i++) {
        fputs(comma(i), stream);
        write_line(stream, line_renumbered(proof->lines.items[i], numbers));
    }
    fputs("],\"sets\":[", stream);
    for (size_t i = 0; i < proof->sets.count; i++) {
        fputs(comma(i), stream);
        write_set(stream, &proof->sets.items[i], numbers);
    }
    fputs("],\"steps\":[", stream);
    for (size_t i = 0; i < proof->steps.count; i++) {
        fputs(comma(i), stream);
        write_step(stream, &proof->steps.items[i], numbers);
    }
    fputs("]}", stream);
    return ferror(stream) ? MINSTAB_ERROR_IO : MINSTAB_OK;
}
