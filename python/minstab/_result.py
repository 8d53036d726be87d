"""What the commands return."""
import atexit
import contextlib
import json
import os
import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, get_args

import numpy as np
from numpy.typing import NDArray

from . import _plot
from ._context import Context, decode
from ._errors import InputError
from ._files import Path, capture, replace_file
from ._library import Family, Measure, Recount, Structure, library
from ._numbers import Array, copy_from_c
from ._points import Points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PICTURES = (".pdf", ".png", ".svg")
SHOWN = ("structure", "n", "lines", "measure", "value", "value_at_least", "relaxation_value",
         "lower_bound", "status", "answer")


def point_array(result: object, name: str, counter: str, *width: int) -> Array:
    count = getattr(library, f"minstab_result_{counter}_count")(result)
    start = getattr(library, f"minstab_result_{name}")(result)
    return copy_from_c(start, np.int32, (count, *width)).astype(np.intp)


def edge_array(result: object) -> NDArray[np.intp]:
    return point_array(result, "edges", "edge", 2)


def word(result: object, name: str, words: object) -> Any:
    return get_args(words)[getattr(library, "minstab_result_" + name)(result)]


def amount(result: object, count: str, length: str) -> Any:
    """A count, or under the average measure the length that stands in for it."""
    name = length if word(result, "measure", Measure) == "average" else count
    return getattr(library, "minstab_result_" + name)(result)


def main_fields(result: object, command: str) -> dict[str, Any]:
    """Those that need no JSON, which takes a while to write because of its hash of the points."""
    fields = {"command": command, "lines": word(result, "lines", Family),
              "measure": word(result, "measure", Measure), "edges": edge_array(result),
              "omitted": point_array(result, "omitted", "omitted"),
              "seconds": round(library.minstab_result_seconds(result), 6)}
    if command != "eval":
        fields["structure"] = word(result, "structure", Structure)
        fields["lower_bound"] = amount(result, "lower_bound", "length_bound")
    if command == "bound":
        fields["relaxation_value"] = amount(result, "relaxation_value", "length_bound")
        fields["weights"] = copy_from_c(library.minstab_result_weights(result), np.float64,
                                        (len(fields["edges"]),))
    else:
        fields["value"] = amount(result, "value", "length")
    return fields | solve_fields(result) if command == "solve" else fields


def solve_fields(result: object) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "status": "optimal" if library.minstab_result_is_optimal(result) else "feasible"}
    if not library.minstab_result_is_counted(result):
        fields.update(status="uncounted", value=None,
                      value_at_least=library.minstab_result_value_at_least(result))
    if (answer := library.minstab_result_answer(result)) >= 0:
        fields["answer"] = bool(answer)
    structure = word(result, "structure", Structure)
    if structure == "triangulation":
        fields["triangles"] = point_array(result, "triangles", "triangle", 3)
    if structure == "path":
        fields["order"] = point_array(result, "order", "order")
    return fields


class Result:
    """A result of `solve`, `bound` or `evaluate`. Each field of its JSON form is an attribute."""

    points: Points
    edges: NDArray[np.intp]  # (m, 2); for a bound, the support
    omitted: NDArray[np.intp]
    triangles: NDArray[np.intp]  # (t, 3), of a triangulation
    order: NDArray[np.intp]  # of a path
    weights: NDArray[np.float64]  # (m,), of a bound
    command: str
    structure: Structure
    lines: Family
    measure: Measure
    n: int
    # An int, except under measure="average"; so is the lower bound. None if it is uncounted, for
    # which only callers of count="estimate" need to test.
    value: float | Any
    value_at_least: int  # of an uncounted result
    lower_bound: float
    status: str
    seconds: float
    answer: bool | None
    relaxation_value: float
    worst_line: dict[str, Any] | None

    def __init__(self, result: object, points: Points, command: str) -> None:
        self._handle = result
        vars(self).update(main_fields(result, command), points=points, n=len(points))

    @cached_property
    def _json(self) -> bytes:
        return capture(lambda stream: Context().call("result_write_json", self._handle,
                                                     self.points._handle, stream))

    @cached_property
    def _worst_given_line(self) -> list[float] | None:
        if self.lines != "given" or self.worst_line is None:
            return None
        return [library.minstab_result_hyperplane(self._handle, self.worst_line["line"], column)
                for column in range(self.points.dimension + 1)]

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields = self.to_dict()
        return fields | {"seed": int(fields["seed"])} if "seed" in fields else fields

    @property
    def labels(self) -> Sequence[Hashable] | None:
        """For a graph: the vertex that has each number."""
        return self.points.labels

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and name in self._fields:
            return self._fields[name]
        raise AttributeError(f"this result has no field {name!r}")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    def __getstate__(self) -> dict[str, Any]:
        """All that is read from the minstab_result, so that a copy does not need it."""
        state = {"_json": self._json, "_worst_given_line": self._worst_given_line, **vars(self)}
        return {name: value for name, value in state.items() if name not in ("_handle", "_fields")}

    def __repr__(self) -> str:
        fields = [f"{name}={vars(self)[name]!r}" for name in SHOWN if name in vars(self)]
        return f"<minstab.Result: {', '.join(fields)}, {len(self.edges)} edges>"

    def to_json(self) -> str:
        """The line that the command prints with --json."""
        return self._json.decode()

    def to_dict(self) -> dict[str, Any]:
        """The fields of the JSON form, as plain Python values."""
        return dict(json.loads(self._json))

    def save(self, path: Path) -> None:
        """Write a .json result, or with Matplotlib a .pdf, .png or .svg picture."""
        extension = os.path.splitext(path)[1].lower()
        if extension == ".json":
            replace_file(path, self._json)
        elif extension in PICTURES:
            replace_file(path, _plot.render(self._drawing(), extension[1:]))
        else:
            raise InputError(f"cannot write {path}: the extension must be one of "
                             f".json, {', '.join(PICTURES)}")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the points, the edges and a worst line on Matplotlib axes, by default new ones."""
        return _plot.draw(self._drawing(), ax)

    def _drawing(self) -> _plot.Drawing:
        if self.points.dimension != 2:
            raise InputError("only points in the plane can be drawn")
        places = np.asarray(self.points)
        title = ", ".join(f"{name.replace('_', ' ')} {vars(self)[name]:.6g}"
                          for name in ("value", "value_at_least", "lower_bound")
                          if vars(self).get(name) is not None)
        return _plot.Drawing(places, self.edges, vars(self).get("weights"), self.omitted,
                             _plot.line_places(self.worst_line, self._worst_given_line, places),
                             f"{self.measure}: {title}")


@dataclass(frozen=True)
class Verification:
    """What `verify` found to be true. The bound is None if there was no certificate."""

    structure: Structure
    lines: Family
    measure: Measure
    value: float
    lower_bound: int | None
    recount: Recount  # "plain" is the checker's own count, "pruned" the solver's
    unchecked: tuple[str, ...]  # the fields whose claims were not checked

    @property
    def certified(self) -> bool:
        return self.lower_bound is not None

    @property
    def optimal(self) -> bool:
        """Whether the value is proven to be the least."""
        return self.lower_bound == self.value


def copy_verification(result: object) -> Verification:
    certified = library.minstab_result_is_certified(result)
    unchecked = decode(library.minstab_result_unchecked(result))
    return Verification(word(result, "structure", Structure), word(result, "lines", Family),
                        word(result, "measure", Measure), amount(result, "value", "length"),
                        library.minstab_result_lower_bound(result) if certified else None,
                        word(result, "recount", Recount),
                        tuple(unchecked.split(", ")) if unchecked else ())


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. `result` is the best so far, or None if there was none yet."""

    def __init__(self, result: Result | None = None) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        if self.result is None:
            return "there was no result yet"
        return f"the best so far is this exception's .result: {self.result!r}"


@atexit.register
def end_as_interrupted() -> None:
    """After an uncaught KeyboardInterrupt, Python ends by SIGINT, which stops a shell's loop. It
    overlooks a subclass, but remembers a piece of source that ended in the class itself."""
    if isinstance(getattr(sys, "last_value", None), Interrupted) and not hasattr(sys, "ps1"):
        with contextlib.suppress(KeyboardInterrupt):
            exec("raise KeyboardInterrupt")
