"""Set systems from matrices, lists of members and graphs."""
import itertools
import numbers
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ._context import INT_BITS, c_string, whole_number
from ._errors import InputError
from ._numbers import Array, is_integer, point_numbers, unmasked
from ._points import Graph, Points, Ranges


def from_sizes(count: int, sizes: Any, members: Array) -> Points:
    starts = np.zeros(len(sizes) + 1, dtype=np.uintp)
    starts[1:] = np.cumsum(sizes)
    return Points(Ranges(whole_number("n", count, INT_BITS), starts,
                         point_numbers(members, "ranges")))


def is_incidence(table: Array) -> bool:
    """Whether rows of 0 and 1 cannot be meant as members, since they would repeat one."""
    if table.ndim != 2 or table.size == 0:
        return False
    if table.dtype == bool:
        return True
    if table.dtype.kind not in "iufO" or not ((table == 0) | (table == 1)).all():
        return False
    return table.shape[1] > 2 or table.shape[1] == 2 and bool((table[:, 0] == table[:, 1]).any())


def from_ranges(ranges: Any, count: int | None) -> Points:
    if hasattr(ranges, "tocsr"):
        return from_matrix(ranges, count)
    if hasattr(ranges, "__array__"):
        ranges = unmasked(ranges, "ranges")
        if is_incidence(ranges):
            return from_matrix(ranges, count)
    rows = [list(row) for row in ranges]
    members = np.fromiter(itertools.chain(*rows), dtype=object)
    sizes = list(map(len, rows))
    if len(set(sizes)) == 1 and is_incidence(table := members.reshape(len(rows), sizes[0])):
        return from_matrix(table, count)
    members = point_numbers(members, "ranges")
    return from_sizes(int(members.max(initial=-1)) + 1 if count is None else count, sizes, members)


def from_matrix(matrix: Any, count: int | None = None) -> Points:
    """A row is a range, a column an element, and a value other than 0 a member."""
    if len(matrix.shape) != 2:
        raise InputError(f"a set system must be a matrix, not an array of shape {matrix.shape}")
    if hasattr(matrix, "tocsr"):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
    rows, members = matrix.nonzero()
    return from_sizes(matrix.shape[1] if count is None else count,
                      np.bincount(rows, minlength=matrix.shape[0]), members)


def is_graph(data: Any) -> bool:
    return all(hasattr(type(data), name) for name in ("adjacency", "is_directed"))


def is_edge_view(data: Any) -> bool:
    """Such as G.edges, G.edges() or G.edges(data=True), whose items begin with the two ends."""
    return type(data).__name__.endswith(("EdgeView", "EdgeDataView"))


def has_lasting_text(vertex: object) -> bool:
    """Another object's text may hold its address, which would tie a result to one process."""
    if isinstance(vertex, tuple):
        return all(map(has_lasting_text, vertex))
    return isinstance(vertex, (str, numbers.Number)) or (
        not isinstance(vertex, frozenset) and " at 0x" not in str(vertex))


def label_array(labels: Iterable[object]) -> Array:
    return np.array([c_string(str(label).replace("\0", "\\0")) for label in labels], dtype=object)


def from_graph(vertices: Iterable[Any], edges: Iterable[Sequence[Hashable]]) -> Points:
    """Integers are numbered by rising value, as in a file, and other vertices in their order."""
    vertices = list(vertices)
    if all(map(is_integer, vertices)):
        vertices.sort()
    number = {vertex: place for place, vertex in enumerate(vertices)}
    ends = np.array([(number[edge[0]], number[edge[1]]) for edge in edges], dtype=np.int32)
    labels = vertices if all(map(has_lasting_text, vertices)) else range(len(vertices))
    return Points(Graph(label_array(labels), ends), tuple(vertices))


def from_edge_view(edges: Any) -> Points:
    return from_graph(dict.fromkeys(end for edge in edges for end in edge[:2]), edges)


def labelled_by_place(graph: Graph) -> Points:
    return Points(Graph(label_array(range(len(graph.labels))), graph.edges))


def numbered_edges(edges: Any, points: Points, name: str) -> list[tuple[Any, ...]]:
    """The ends are labels if the points have any, and else point numbers."""
    if points.labels is None:
        return [tuple(edge[:2]) for edge in edges]
    number = {label: place for place, label in enumerate(points.labels)}
    try:
        return [tuple(number[end if end in number else str(end)] for end in edge[:2])
                for edge in edges]
    except KeyError as error:
        raise InputError(f"{name} has the end {error}, which is no vertex of the graph") from None
