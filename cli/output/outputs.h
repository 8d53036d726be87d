/* The files of -o, whose extensions pick their formats. */
#ifndef CLI_OUTPUT_OUTPUTS_H
#define CLI_OUTPUT_OUTPUTS_H

#include "../session.h"

typedef enum {
    FORMAT_TXT,
    FORMAT_JSON,
    FORMAT_SVG,
    FORMAT_PDF,
    FORMAT_PNG,
    FORMAT_TEX,
    FORMAT_CSV,
    FORMAT_GEOJSON,
    FORMAT_NODE,
    FORMAT_ELE,
    FORMAT_OFF,
    FORMAT_LP,
    FORMAT_MPS,
    FORMAT_COUNT
} OutputFormat;

enum {
    RESULT_FORMATS = FLAG(FORMAT_JSON) | FLAG(FORMAT_SVG) | FLAG(FORMAT_PDF) | FLAG(FORMAT_PNG) |
                     FLAG(FORMAT_TEX) | FLAG(FORMAT_CSV) | FLAG(FORMAT_GEOJSON),
    MESH_FORMATS = FLAG(FORMAT_ELE) | FLAG(FORMAT_OFF), /* these need triangles */
    EXTENSIONS_TEXT_SIZE = 128
};

void outputs_list_extensions(unsigned formats, char text[EXTENSIONS_TEXT_SIZE]);
bool outputs_include(const Session *session, OutputFormat format);

/* Before any work: refuses a file whose format does not suit, that cannot be written, or that is
 * one of the two inputs, each of which may be NULL. */
ExitStatus outputs_check(const Session *session, const char *input, const char *other_input);

/* About how long outputs_deliver will take for a structure on the points; after outputs_check. */
double outputs_estimate_seconds(const Session *session);

/* Writes every file, even if one fails. Then prints JSON if it was asked for, or else calls
 * `report`, which may be NULL. */
ExitStatus outputs_deliver(Session *session, void (*report)(const Session *session));

#endif
