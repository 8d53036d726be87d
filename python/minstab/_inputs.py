"""Tells the kinds of input apart."""
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._errors import InputError
from ._files import File, is_file, read_text
from ._frames import frame_names, frame_table
from ._geometries import geometry_rows, is_geometry, parts
from ._library import Format
from ._numbers import Array, as_array, as_table, exact_rows
from ._points import Columns, PointFile, Points, Rows
from ._set_systems import from_edge_view, from_graph, from_matrix, from_ranges, is_edge_view
from ._set_systems import is_graph


def read_points(file: File, *, format: Format = "auto", columns: Columns | None = None,
                decimal_mark: str | None = None, dimension: int | None = None,
                first_element: int = 0) -> Points:
    """Read points or a set system from a path or an open file, exactly as the command does.

    `columns` are names, or numbers from 1. `decimal_mark` is "." or ",". `first_element` is 1 if
    the rows of format="sets" number the elements from 1.
    """
    if not is_file(file):
        raise TypeError(f"file must be a path or an open file, not {type(file).__name__}")
    return Points(PointFile(read_text(file), format, columns, decimal_mark, dimension,
                            first_element))


def set_system(ranges: Iterable[Iterable[int]] | Any, n: int | None = None) -> Points:
    """Make a set system from the members of each range, numbered from 0, or from a sparse or 0/1
    matrix with a row for each range.

    `n` is the number of elements, by default the largest member plus 1, or the number of columns.
    """
    return from_ranges(ranges, n)


def as_points(data: Any, *, format: Format = "auto", columns: Columns | None = None,
              decimal_mark: str | None = None, dimension: int | None = None,
              first_element: int = 0) -> Points:
    """Convert whatever `solve` takes as points, so that many calls can share the work."""
    if is_file(data):
        return read_points(data, format=format, columns=columns, decimal_mark=decimal_mark,
                           dimension=dimension, first_element=first_element)
    if format != "auto" or decimal_mark is not None or first_element != 0:
        raise InputError("format, decimal_mark and first_element are for files")
    names = frame_names(data)
    if names is not None and (columns is not None or not is_geometry(data)):
        points = from_table(frame_table(data, names, columns, dimension))
    elif columns is not None:
        raise InputError("columns is for files and data frames; slice an array instead")
    else:
        points = from_unnamed(data, dimension)
    if dimension is not None and dimension != points.dimension:
        raise InputError(f"dimension is {dimension!r}, but the points have {points.dimension} "
                         "coordinates")
    return points


def from_table(table: Array) -> Points:
    return Points(Rows(exact_rows(table, "points")))


def from_unnamed(data: Any, dimension: int | None) -> Points:
    if isinstance(data, Points):
        return data
    if is_graph(data):
        return from_graph(data, data.edges())
    if is_edge_view(data):
        return from_edge_view(data)
    if hasattr(data, "tocsr"):
        return from_matrix(data)
    array = as_array(geometry_rows(parts(data), dimension) if is_geometry(data) else data, "points")
    if array.dtype == object and array.ndim == 1 and any(map(is_geometry, array)):
        array = as_array(geometry_rows(array, dimension), "points")
    if is_boolean(array):
        return from_matrix(array.astype(bool, copy=False))
    table = as_table(array, "points", dimension or 2)
    if dimension is None and len(table) == 2 < table.shape[1]:
        raise InputError(f"points of shape {table.shape} may be a row of x and a row of y; "
                         f"transpose them, or give dimension={table.shape[1]}")
    return from_table(table)


def is_boolean(array: Array) -> bool:
    return array.dtype == bool or (array.dtype == object and array.size > 0 and all(
        isinstance(value, (bool, np.bool_)) for value in array.flat))
