/* Stated limits on points and coordinates. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    MAX_POINTS = 20000000,
    MAX_DIGITS = 1000,   /* significant digits of a coordinate */
    MAX_EXPONENT = 1000, /* a coordinate is 0, or between 1e-1000 and 1e1000 in magnitude */
    MAX_COORDINATE_BYTES = 1 << 30 /* all coordinates, as integers on one scale */
};

#endif
