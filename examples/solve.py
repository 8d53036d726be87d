#!/usr/bin/env python3
"""Call libminstab through ctypes.

Usage: solve.py [PATH/TO/libminstab.so]
"""
import ctypes
import sys
from collections.abc import Sequence
from ctypes import POINTER, byref, c_char_p, c_double, c_int
from ctypes import c_int32, c_int64, c_size_t, c_void_p
from typing import NamedTuple

MATCHING, TREE, TRIANGULATION = range(3)
LINES_ALL, LINES_AXIS = range(2)


class Result(NamedTuple):
    value: int
    lower_bound: int
    edges: list[tuple[int, int]]


def load(path: str) -> ctypes.CDLL:
    """Open the library and declare the types, or ctypes cuts handles short."""
    library = ctypes.CDLL(path)
    handle, new_handle = c_void_p, POINTER(c_void_p)
    for name, returns, takes in (
        ("context_new", handle, ()),
        ("context_free", None, (handle,)),
        ("error_message", c_char_p, (handle,)),
        ("set_lines", c_int, (handle, c_int)),
        ("set_time_limit", c_int, (handle, c_double)),
        ("points_from_doubles", c_int,
         (handle, POINTER(c_double), c_size_t, new_handle)),
        ("points_free", None, (handle,)),
        ("solve", c_int, (handle, handle, c_int, new_handle)),
        ("result_value", c_int64, (handle,)),
        ("result_lower_bound", c_int64, (handle,)),
        ("result_edge_count", c_size_t, (handle,)),
        ("result_edges", POINTER(c_int32), (handle,)),
        ("result_free", None, (handle,)),
    ):
        function = getattr(library, "minstab_" + name)
        function.restype, function.argtypes = returns, takes
    return library


def solve(library: ctypes.CDLL, places: Sequence[tuple[float, float]],
          structure: int, lines: int, seconds: float = 10) -> Result:
    """Find the structure of least stabbing number."""
    flat = [coordinate for x, y in places for coordinate in (x, y)]
    xy = (c_double * len(flat))(*flat)
    points, result = c_void_p(), c_void_p()
    context = library.minstab_context_new()
    if not context:
        raise MemoryError

    def check(status: int) -> None:
        if status != 0:
            message = library.minstab_error_message(context)
            raise RuntimeError(message.decode(errors="replace"))

    try:
        check(library.minstab_set_lines(context, lines))
        check(library.minstab_set_time_limit(context, seconds))
        check(library.minstab_points_from_doubles(
            context, xy, len(places), byref(points)))
        check(library.minstab_solve(context, points, structure, byref(result)))
        ends = library.minstab_result_edges(result)
        count = library.minstab_result_edge_count(result)
        return Result(library.minstab_result_value(result),
                      library.minstab_result_lower_bound(result),
                      [(ends[2 * i], ends[2 * i + 1]) for i in range(count)])
    finally:
        library.minstab_result_free(result)
        library.minstab_points_free(points)
        library.minstab_context_free(context)


if __name__ == "__main__":
    minstab = load(sys.argv[1] if len(sys.argv) > 1 else "libminstab.so.1")
    eight = [(0, 0), (4, 1), (1, 3), (6, 4), (3, 5), (7, 2), (2, 7), (5, 6)]
    print(solve(minstab, eight, TREE, LINES_AXIS))
