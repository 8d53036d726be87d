"""Gives the options that several commands share to a context."""
from collections.abc import Mapping, Set
from ctypes import byref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._context import INT_BITS, UINT64_BITS, Context, c_string, real_number
from ._errors import InputError
from ._files import File, is_file, read_text
from ._library import Kernels, Lines, ResultHandle
from ._numbers import address, as_table, exact_rows, point_numbers, text_rows
from ._points import Points
from ._result import Result, edge_array
from ._set_systems import is_edge_view, numbered_edges


def open_context(points: Points, lines: Any, normals: Any, lines_file: File | None,
                 threads: int | None, kernels: Kernels) -> Context:
    context = Context()
    context.set_whole("threads", threads, INT_BITS)
    context.set_word("kernels", kernels, Kernels)
    families = sum(option is not None for option in (lines, normals, lines_file))
    if families > 1:
        raise InputError("give only one of lines, normals and lines_file")
    if families and points.dimension == 0:
        raise InputError("a set system has its own ranges; lines, normals and lines_file are for "
                         "points with coordinates")
    if isinstance(lines, str):
        context.set_word("lines", lines, Lines)
    elif lines is not None:
        set_given_lines(context, lines, points.dimension)
    elif normals is not None:
        context.call("set_normals_from_text", normals_text(normals, points.dimension))
    elif lines_file is not None:
        context.call("set_dimension", points.dimension)
        context.read("read_given_lines", read_text(lines_file))
    return context


def set_given_lines(context: Context, lines: Any, dimension: int) -> None:
    rows = exact_rows(as_table(lines, "lines", dimension + 1), "lines")
    if rows.shape[1] != dimension + 1:
        raise InputError(f"lines must be rows of {dimension + 1} numbers, a and c for a . x = c")
    if rows.dtype == np.float64:
        context.call("set_given_lines", address(rows), len(rows), dimension)
    else:
        context.call("set_given_lines_from_strings", address(text_rows(rows, "lines")), len(rows),
                     dimension)


def normals_text(normals: Any, dimension: int) -> bytes:
    if isinstance(normals, str):
        return c_string(normals)
    rows = text_rows(as_table(normals, "normals", dimension), "normals")
    if any(b"," in text or b":" in text for text in rows.flat):
        raise InputError("each value of normals must be one number")
    return b":".join(b",".join(row) for row in rows)


def set_effort(context: Context, time_limit: float | None, work_limit: int | None, seed: int,
               statistics: bool, parameters: Mapping[str, float] | None) -> None:
    context.call("set_time_limit",
                 0 if time_limit is None else real_number("time_limit", time_limit))
    context.set_whole("work_limit", work_limit, UINT64_BITS)
    context.set_whole("seed", seed, UINT64_BITS)
    context.call("set_statistics", bool(statistics))
    for name, value in (parameters or {}).items():
        context.call("set_parameter", c_string(name), real_number(name, value))


def as_edges(context: Context, points: Points, edges: Any, name: str) -> NDArray[np.int32]:
    """From a result, a file, a graph's edges, or rows of two point numbers."""
    if isinstance(edges, Result):
        edges = edges.edges
    elif is_file(edges):
        read = ResultHandle()
        context.read("edges_read", read_text(edges), byref(read), points=points._handle)
        edges = edge_array(read)
    elif is_edge_view(edges):
        edges = numbered_edges(edges, points, name)
    elif isinstance(edges, Set):
        edges = [tuple(edge) if isinstance(edge, Set) else edge for edge in edges]
    table = as_table(edges, name, 2)
    if table.shape[1] != 2:
        raise InputError(f"{name} must be rows of two point numbers, not of {table.shape[1]}")
    return point_numbers(table, name)
