/* Each table is a switch with no default, so the compiler reports a kind that has no row. */
#include "kinds.h"

StructureTraits structure_traits(minstab_structure structure) {
    switch (structure) {
    case MINSTAB_MATCHING:
        return (StructureTraits){"matching", "perfect matching", 0.5, false,
                                 false,      MINSTAB_STABBING};
    case MINSTAB_TREE:
        return (StructureTraits){"tree", "spanning tree", 1, false, false, MINSTAB_STABBING};
    case MINSTAB_TRIANGULATION:
        return (StructureTraits){"triangulation", "triangulation", 3, true,
                                 false,           MINSTAB_CROSSING};
    case MINSTAB_PATH:
        return (StructureTraits){"path", "spanning path", 1, false, true, MINSTAB_STABBING};
    }
    return (StructureTraits){.name = "unknown structure"};
}

FamilyTraits family_traits(minstab_lines lines) {
    switch (lines) {
    case MINSTAB_LINES_ALL:
        return (FamilyTraits){"all", "all lines", "line", "Euclidean", false};
    case MINSTAB_LINES_AXIS:
        return (FamilyTraits){"axis", "axis-parallel lines", "axis-parallel line", "Manhattan",
                              true};
    case MINSTAB_LINES_NORMALS:
        return (FamilyTraits){.name = "lines with the given normals", .member = "such line"};
    case MINSTAB_LINES_GIVEN:
        return (FamilyTraits){.name = "the given lines", .member = "given line"};
    case MINSTAB_LINES_RANGES:
        return (FamilyTraits){.name = "its ranges", .member = "range"};
    }
    return (FamilyTraits){NULL, "an unknown family", "range", "unknown", false};
}

FamilyTraits family_traits_in(const minstab_result *result, const minstab_points *points) {
    minstab_lines lines = minstab_result_lines(result);
    if (minstab_points_dimension(points) == 2)
        return family_traits(lines);
    switch (lines) {
    case MINSTAB_LINES_AXIS:
        return (FamilyTraits){.name = "axis-parallel hyperplanes",
                              .member = "axis-parallel hyperplane"};
    case MINSTAB_LINES_NORMALS:
        return (FamilyTraits){.name = "hyperplanes with the given normals",
                              .member = "such hyperplane"};
    case MINSTAB_LINES_GIVEN:
        return (FamilyTraits){.name = "the given hyperplanes", .member = "given hyperplane"};
    case MINSTAB_LINES_ALL:
    case MINSTAB_LINES_RANGES:
        break;
    }
    return family_traits(lines);
}

KindWords structure_words(void) {
    KindWords list = {{NULL}};
    for (int kind = 0; kind < MOST_KINDS; kind++)
        list.words[kind] = structure_traits((minstab_structure)kind).word;
    return list;
}

KindWords family_words(void) {
    KindWords list = {{NULL}};
    for (int kind = 0; kind < MOST_KINDS; kind++)
        list.words[kind] = family_traits((minstab_lines)kind).word;
    return list;
}

KindWords format_words(void) {
    return (KindWords){{"auto",    "text",   "tsplib", "solomon", "node",   "rbox",  "json",
                        "geojson", "wkt",    "list",   "ipe",     "off",    "sets",  "mtx",
                        "graph",   "dimacs", "pace",   "metis",   "hmetis", "konect"}};
}
