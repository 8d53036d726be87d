"""Finds the coordinates in a data frame, or in an array with named fields."""
import csv
import io
from collections.abc import Hashable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any

import numpy as np

from ._context import Context
from ._errors import InputError, notify
from ._files import Text
from ._library import PointsHandle, library
from ._numbers import Array, unmasked
from ._points import Columns, PointFile, column_names

EDGES_SIGN = "--format graph"
EDGES_HINT = "; if the rows are edges, give networkx.from_pandas_edgelist(frame) in its place"


def frame_names(data: Any) -> list[Hashable] | None:
    """The names of the columns, or None for what is no frame."""
    if isinstance(data, np.ndarray):
        return list(data.dtype.names) if data.dtype.names else None
    is_arrow = hasattr(type(data), "column_names")  # its `columns` are the arrays
    names = data.column_names if is_arrow else getattr(data, "columns", None)
    return None if names is None else list(names)


def holds_numbers(column: Array) -> bool:
    """One number is enough: a damaged column must not give way to another."""
    if column.dtype.kind not in "OUST":
        return column.dtype.kind in "iuf"
    return any(map(is_number, column.flat))


def is_number(value: object) -> bool:
    try:
        return not Decimal(str(value)).is_nan()
    except InvalidOperation:
        return hasattr(value, "denominator") and not isinstance(value, bool)


def sample_table(columns: Mapping[Hashable, Any]) -> Text:
    """The frame's header over one row, in which each column of numbers holds its own place."""
    header = [name if isinstance(name, str) and not is_number(name) else "column"
              for name in columns]
    row = [place if holds_numbers(column) else "text"
           for place, column in enumerate(columns.values())]
    table = io.StringIO()
    csv.writer(table, quoting=csv.QUOTE_ALL).writerows([header, row])
    return Text(table.getvalue().encode(errors="replace"), b"the frame")


def names_edges(table: Text) -> bool:
    """Whether the library, which sees the header, would suggest reading the table as a graph."""
    context = Context()
    try:
        PointFile(table).make(context, PointsHandle())
    except InputError as error:
        return EDGES_SIGN in str(error)
    return any(EDGES_SIGN.encode() in notice for notice in context.notices)


def choose_columns(columns: Mapping[Hashable, Any], dimension: int) -> list[Hashable]:
    """Leaves the choice to the library's rules for a header. A notice means that it guessed."""
    names, context, sample, table = list(columns), Context(), PointsHandle(), sample_table(columns)
    hint = EDGES_HINT if names_edges(table) else ""
    try:
        PointFile(table, "text", dimension=dimension).make(context, sample)
    except InputError:
        raise InputError(f"cannot tell which {dimension} of the columns {names!r:.200} are the "
                         f"coordinates; name them with columns={hint}") from None
    chosen = [names[int(library.minstab_points_coordinate(sample, 0, axis))]
              for axis in range(dimension)]
    if hint or context.notices and len(names) > dimension:
        notify(f"took the columns {chosen!r} as the coordinates; columns= chooses otherwise{hint}")
    return chosen


def find_column(names: list[Hashable], wanted: Hashable) -> Hashable:
    matches = [name for name in names if name == wanted] or [
        name for name in names if str(name).casefold() == str(wanted).strip().casefold()]
    if len(matches) != 1:
        raise InputError(f"{len(matches)} of the columns {names!r:.200} are named {wanted!r}")
    return matches[0]


def frame_table(frame: Any, names: list[Hashable], columns: Columns | None,
                dimension: int | None) -> Array:
    if columns is None:
        frame = {name: np.asanyarray(frame[name]) for name in names}
    wanted = choose_columns(frame, dimension or 2) if columns is None else column_names(columns)
    chosen = [find_column(names, name) for name in wanted]
    if not chosen or len(set(chosen)) < len(chosen):
        raise InputError("columns must name a different column for each coordinate")
    arrays = [unmasked(frame[name], f"the column {name!r}") for name in chosen]
    for name, array in zip(chosen, arrays):
        if array.ndim != 1 or array.dtype.kind in "bcmM":
            raise InputError(f"the column {name!r} does not hold a real number in each row")
    # A common type of integers and floats would round the integers.
    mixed = len({array.dtype.kind for array in arrays}) > 1
    return np.column_stack([array.astype(object) if mixed else array for array in arrays])
