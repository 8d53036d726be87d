/* Stated limits on points and coordinates. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    MAX_POINTS = 20000000,
    MAX_DIGITS = 1000,             /* significant digits of a coordinate */
    MAX_EXPONENT = 1000,           /* of its first digit, in magnitude */
    MAX_COORDINATE_BYTES = 1 << 30 /* all coordinates, as integers on one scale */
};

#endif
