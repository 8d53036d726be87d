"""Points, and the sources from which the library makes them."""
import ctypes
import os
from collections.abc import Hashable, Sequence
from ctypes import byref
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ._context import INT_BITS, UINT64_BITS, Context, c_string, decode
from ._context import real_number, whole_number, word_number
from ._errors import InputError
from ._files import Path, Text, replace_file
from ._library import Distribution, Format, PointsHandle, ResultHandle, library
from ._numbers import Array, address

Columns = str | Sequence[Hashable]

COORDINATE_TEXT_SIZE = 1100


class Source(Protocol):
    """All that is needed to make the same points again, so it is what a pickle holds."""

    def make(self, context: Context, points: PointsHandle) -> None: ...


@dataclass
class Rows:
    rows: Array

    def make(self, context: Context, points: PointsHandle) -> None:
        kind = {"f": "double", "i": "integer", "O": "string"}[self.rows.dtype.kind]
        context.call(f"points_from_{kind}_rows", address(self.rows), *self.rows.shape,
                     byref(points))


@dataclass
class Ranges:
    count: int
    starts: NDArray[np.uintp]
    members: NDArray[np.int32]

    def make(self, context: Context, points: PointsHandle) -> None:
        context.call("points_from_ranges", self.count, address(self.starts),
                     address(self.members), len(self.starts) - 1, byref(points))


@dataclass
class Graph:
    labels: Array  # of bytes
    edges: NDArray[np.int32]

    def make(self, context: Context, points: PointsHandle) -> None:
        context.call("points_from_graph", address(self.labels), len(self.labels),
                     address(self.edges), len(self.edges), byref(points))


@dataclass
class PointFile:
    text: Text
    format: Format = "auto"
    columns: Columns | None = None
    decimal_mark: str | None = None
    dimension: int | None = None
    first_element: int = 0

    def make(self, context: Context, points: PointsHandle) -> None:
        context.set_word("format", self.format, Format)
        context.set_whole("dimension", self.dimension, INT_BITS)
        context.set_whole("first_element", self.first_element, INT_BITS)
        if self.columns is not None:
            names = column_names(self.columns)
            context.set_whole("dimension", self.dimension or len(names), INT_BITS)
            context.call("set_columns", c_string(",".join(map(str, names))))
        set_decimal_mark(context, self.decimal_mark)
        context.read("points_read", self.text, byref(points))


@dataclass
class SegmentFile:
    text: Text
    decimal_mark: str | None
    dimension: int | None

    def make(self, context: Context, points: PointsHandle) -> None:
        set_decimal_mark(context, self.decimal_mark)
        context.set_whole("dimension", self.dimension, INT_BITS)
        edges = ResultHandle()
        context.read("segments_read", self.text, byref(points), byref(edges))


@dataclass
class Generated:
    distribution: Distribution
    count: int
    seed: int
    remove: float
    dimension: int

    def make(self, context: Context, points: PointsHandle) -> None:
        context.set_whole("seed", self.seed, UINT64_BITS)
        context.set_whole("dimension", self.dimension, INT_BITS)
        context.call("points_generate",
                     word_number("distribution", self.distribution, Distribution),
                     whole_number("n", self.count, INT_BITS), real_number("remove", self.remove),
                     byref(points))


def set_decimal_mark(context: Context, mark: str | None) -> None:
    if mark not in (None, ".", ","):
        raise InputError(f"decimal_mark must be '.' or ',', not {mark!r}")
    context.call("set_decimal_mark", ord(mark) if mark else 0)


def column_names(columns: Columns) -> list[Hashable]:
    return list(columns.split(",") if isinstance(columns, str) else columns)


class Points:
    """Points with exact coordinates, or the elements of a set system. They never change.

    They come from `read_points`, `as_points`, `generate` and `set_system`. Indexing and
    `numpy.asarray` give the nearest floats, and `exact` the coordinates themselves.
    """

    def __init__(self, source: Source, labels: Sequence[Hashable] | None = None,
                 quiet: bool = False) -> None:
        self._source, self._labels, self._handle = source, labels, PointsHandle()
        context = Context()
        source.make(context, self._handle)
        if not quiet:
            context.warn()

    def __reduce__(self) -> tuple[Any, ...]:
        return Points, (self._source, self._labels, True)

    def __len__(self) -> int:
        return int(library.minstab_points_count(self._handle))

    @property
    def dimension(self) -> int:
        """The number of coordinates; 0 for a set system."""
        return int(library.minstab_points_dimension(self._handle))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self), self.dimension

    @property
    def reading(self) -> str:
        """For points from a file: the format and the columns that were read, in words."""
        return decode(library.minstab_points_reading(self._handle))

    @property
    def labels(self) -> Sequence[Hashable] | None:
        """For a graph: the vertex that has each number. A file's labels are strings."""
        if self._labels is None and len(self) and library.minstab_points_label(self._handle, 0):
            self._labels = tuple(decode(library.minstab_points_label(self._handle, point))
                                 for point in range(len(self)))
        return self._labels

    def _each_coordinate(self) -> "np.ndindex":
        if self.dimension == 0:
            raise InputError("a set system has no coordinates")
        return np.ndindex(self.shape)

    @cached_property
    def _floats(self) -> NDArray[np.float64]:
        if isinstance(self._source, Rows) and self._source.rows.dtype != object:
            floats = self._source.rows.astype(np.float64)
        else:
            floats = np.array([library.minstab_points_coordinate(self._handle, point, axis)
                               for point, axis in self._each_coordinate()]).reshape(self.shape)
        floats.flags.writeable = False
        return floats

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self._floats.astype(dtype or np.float64, copy=copy is not False)

    def __getitem__(self, key: Any) -> Any:
        return self._floats[key]

    def _texts(self) -> Array:
        buffer, texts = ctypes.create_string_buffer(COORDINATE_TEXT_SIZE), []
        for point, axis in self._each_coordinate():
            library.minstab_points_coordinate_text(self._handle, point, axis, buffer, len(buffer))
            texts.append(buffer.value.decode())
        return np.array(texts, dtype=object).reshape(self.shape)

    def exact(self) -> NDArray[np.object_]:
        """The coordinates, as an array of Decimal."""
        return np.asarray(np.frompyfunc(Decimal, 1, 1)(self._texts()), dtype=object)

    def save(self, path: Path) -> None:
        """Write rows of exact coordinates to a .txt file, which the command reads."""
        if not os.fspath(path).lower().endswith(".txt"):
            raise InputError(f"cannot write {path}: points go to a .txt file")
        rows = "".join(" ".join(row) + "\n" for row in self._texts())
        replace_file(path, (rows or "0\n").encode())

    def __repr__(self) -> str:
        if self.dimension == 0:
            ranges = library.minstab_points_range_count(self._handle)
            return f"<minstab.Points: a set system of {len(self)} elements and {ranges} ranges>"
        return f"<minstab.Points: {len(self)} points in dimension {self.dimension}>"
