"""The commands. Their keywords are the options of the minstab command, with underscores."""
import copy
import json
from collections.abc import Callable, Mapping
from ctypes import byref
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._context import INT64_BITS, INT_BITS, UINT64_BITS, Context
from ._context import real_number, whole_number, word_number
from ._errors import InputError, VerificationError
from ._files import File, Text, capture, is_file, read_text
from ._inputs import as_points, from_table
from ._library import Count, Distribution, Format, HandleCallback, Kernels, Measure, Method
from ._library import Relaxation, ResultHandle, Structure
from ._numbers import address, as_array
from ._options import as_edges, open_context, set_effort
from ._points import Columns, Generated, Graph, Points, SegmentFile
from ._result import Interrupted, Result, Verification, copy_verification
from ._run import Progress, Run
from ._set_systems import labelled_by_place

Outcome = TypeVar("Outcome")
ProgressCallback = Callable[[Progress], object]


def finish(run: Run, call: Callable[[Any], None],
           convert: Callable[[ResultHandle], Outcome]) -> Outcome:
    """`call` gets the place for a minstab_result, and `convert` the result."""
    outcomes: list[Outcome] = []

    def work() -> None:
        handle = ResultHandle()
        call(byref(handle))
        outcomes.append(convert(handle))

    run.execute(work)
    if isinstance(run.stopped_by, KeyboardInterrupt):
        raise Interrupted(*(best for best in outcomes if isinstance(best, Result))) from None
    if run.stopped_by is not None and not isinstance(run.stopped_by, StopIteration):
        raise run.stopped_by
    if run.failure is not None:
        raise run.failure
    run.context.warn()
    return outcomes[0]


def finish_with_result(run: Run, function: str, points: Points, *arguments: object) -> Result:
    return finish(run, lambda place: run.context.call(function, points._handle, *arguments, place),
                  lambda handle: Result(handle, points, function))


def solve(structure: Structure, points: Any, *, lines: Any = None, normals: Any = None,
          lines_file: File | None = None, measure: Measure = "stabbing", method: Method = "auto",
          count: Count = "exact", at_most: int | None = None, start: Any = None,
          certify: bool = False, time_limit: float | None = 10, work_limit: int | None = None,
          seed: int = 0, threads: int | None = None, kernels: Kernels = "best",
          progress: ProgressCallback | None = None, verbose: bool = False, statistics: bool = False,
          checkpoint: float | None = None, on_checkpoint: Callable[[Result], object] | None = None,
          parameters: Mapping[str, float] | None = None, format: Format = "auto",
          columns: Columns | None = None, decimal_mark: str | None = None,
          dimension: int | None = None, first_element: int = 0) -> Result:
    """Find the structure whose worst line hits it least often, with a proven lower bound.

    structure     "matching", "tree", "path" or "triangulation"
    points        rows of numbers, a data frame, geometries, a file, or a set system
    lines         "all" (the default), "axis", or rows a, b, c for just the lines ax + by = c
    normals       in place of `lines`: all lines perpendicular to one of these vectors
    measure       "stabbing", "crossing" or "average"
    count         "estimate" skips a slow exact count: `value` is None; see `value_at_least`
    at_most       only decide whether this value can be reached; see `answer` in the result
    start         a result, its file, or edges to carry on from
    certify       put a proof of the lower bound into the result, for `verify`
    time_limit    in seconds; 0 or None for none. The call ends sooner if it has a proof.
    progress      is called with a Progress about ten times a second; StopIteration ends the run
    checkpoint    seconds between calls of `on_checkpoint` with the best result so far

    Ctrl-C raises Interrupted, which holds the best result so far.
    """
    kind = word_number("structure", structure, Structure)
    points = as_points(points, format=format, columns=columns, decimal_mark=decimal_mark,
                       dimension=dimension, first_element=first_element)
    context = open_context(points, lines, normals, lines_file, threads, kernels)
    set_effort(context, time_limit, work_limit, seed, statistics, parameters)
    context.set_word("measure", measure, Measure)
    context.set_word("method", method, Method)
    context.set_word("count", count, Count)
    context.set_whole("at_most", at_most, INT64_BITS)
    context.call("set_certify", bool(certify))
    if start is not None:
        edges = as_edges(context, points, start, "start")
        context.call("set_start", address(edges), len(edges))
    run = Run(context)
    run.watch(progress, verbose)
    if (checkpoint is None) != (on_checkpoint is None):
        raise InputError("checkpoint and on_checkpoint go together")
    if on_checkpoint is not None:
        # The library frees a checkpoint after the callback, but a copy stands alone.
        relay = run.relay(HandleCallback, lambda best: copy.copy(Result(best, points, "solve")),
                          on_checkpoint)
        context.call("set_checkpoint", real_number("checkpoint", checkpoint), relay, None)
    return finish_with_result(run, "solve", points, kind)


def bound(structure: Structure, points: Any, *, lines: Any = None, normals: Any = None,
          lines_file: File | None = None, measure: Measure = "stabbing",
          relaxation: Relaxation = "best", time_limit: float | None = 10,
          work_limit: int | None = None, seed: int = 0, threads: int | None = None,
          kernels: Kernels = "best", progress: ProgressCallback | None = None,
          verbose: bool = False, statistics: bool = False,
          parameters: Mapping[str, float] | None = None, format: Format = "auto",
          columns: Columns | None = None, decimal_mark: str | None = None,
          dimension: int | None = None, first_element: int = 0) -> Result:
    """Solve a linear relaxation: "degree", "cuts" or "best". The other options are `solve`'s.

    The result has `relaxation_value`, `lower_bound`, and the support as `edges` and `weights`.
    """
    kind = word_number("structure", structure, Structure)
    points = as_points(points, format=format, columns=columns, decimal_mark=decimal_mark,
                       dimension=dimension, first_element=first_element)
    context = open_context(points, lines, normals, lines_file, threads, kernels)
    set_effort(context, time_limit, work_limit, seed, statistics, parameters)
    context.set_word("measure", measure, Measure)
    context.set_word("relaxation", relaxation, Relaxation)
    run = Run(context)
    run.watch(progress, verbose)
    return finish_with_result(run, "bound", points, kind)


def segment_ends(segments: Any, decimal_mark: str | None, dimension: int | None) -> Points:
    if is_file(segments):
        return Points(SegmentFile(read_text(segments), decimal_mark, dimension))
    width = whole_number("dimension", 2 if dimension is None else dimension, INT_BITS)
    array = as_array(segments, "segments")
    if array.shape[1:] not in ((2 * width,), (2, width)) and array.shape != (0,):
        raise InputError(f"without edges, the segments must have the shape (m, {2 * width}) or "
                         f"(m, 2, {width}), not {array.shape}")
    return from_table(array.reshape(2 * len(array), width))


def evaluate(points: Any, edges: Any = None, *, lines: Any = None, normals: Any = None,
             lines_file: File | None = None, measure: Measure = "stabbing",
             time_limit: float | None = None, threads: int | None = None,
             kernels: Kernels = "best", progress: ProgressCallback | None = None,
             format: Format = "auto", columns: Columns | None = None,
             decimal_mark: str | None = None, dimension: int | None = None,
             first_element: int = 0) -> Result:
    """Count any segments exactly, and find a worst line. The options are `solve`'s.

    `edges` is rows of two point numbers, a result, or a file of either. Without it, `points` is
    segments: rows x1, y1, x2, y2. A count that misses `time_limit` raises TimeoutError.
    """
    if edges is not None:
        points = as_points(points, format=format, columns=columns, decimal_mark=decimal_mark,
                           dimension=dimension, first_element=first_element)
    elif format != "auto" or columns is not None:
        raise InputError("format and columns are for points, not for segments")
    else:
        points = segment_ends(points, decimal_mark, dimension)
        edges = np.arange(len(points)).reshape(-1, 2)
    context = open_context(points, lines, normals, lines_file, threads, kernels)
    context.set_word("measure", measure, Measure)
    ends = as_edges(context, points, edges, "edges")
    run = Run(context)
    run.watch(progress)
    run.limit(time_limit)
    return finish_with_result(run, "eval", points, address(ends), len(ends))


def result_text(result: Result | Mapping[str, Any] | File) -> Text:
    if isinstance(result, Result):
        return Text(result._json, b"the result")
    if isinstance(result, Mapping):
        return Text(json.dumps(dict(result)).encode(), b"the result")
    if not is_file(result):
        raise TypeError(f"result must be a Result, a dict or a file, not {type(result).__name__}")
    return read_text(result)


def verify(points: Any, result: Result | Mapping[str, Any] | File, *, lines: Any = None,
           normals: Any = None, lines_file: File | None = None, threads: int | None = None,
           kernels: Kernels = "best", progress: ProgressCallback | None = None,
           format: Format = "auto", columns: Columns | None = None,
           decimal_mark: str | None = None, dimension: int | None = None,
           first_element: int = 0) -> Verification:
    """Check a result of `solve` and its certificate, without trusting the solver.

    A false claim raises VerificationError. The result names its family, but given lines must be
    given again.
    """
    points = as_points(points, format=format, columns=columns, decimal_mark=decimal_mark,
                       dimension=dimension, first_element=first_element)
    text = result_text(result)

    def check(points: Points) -> Verification:
        run = Run(open_context(points, lines, normals, lines_file, threads, kernels))
        run.watch(progress)
        return finish(run, lambda place: run.context.read("verify", text, place,
                                                          points=points._handle), copy_verification)

    try:
        found = check(points)
    except VerificationError as error:
        # Release 1.1 saved a graph's places in the stead of labels such as "New York".
        if not isinstance(points._source, Graph) or "other points" not in str(error):
            raise
        try:
            found = check(labelled_by_place(points._source))
        except VerificationError:
            raise error from None
    if isinstance(lines, str) and found.lines != lines:
        raise VerificationError(f"the result has lines={found.lines!r}, not {lines!r}")
    return found


def generate(distribution: Distribution, n: int, *, seed: int = 0, remove: float = 0,
             dimension: int = 2) -> Points:
    """Make n points, "uniform", "grid", "clusters" or "convex", and take out the share `remove`."""
    return Points(Generated(distribution, n, seed, remove, dimension))


def generate_lines(m: int, points: Any, *, seed: int = 0) -> NDArray[np.object_]:
    """Make m random hyperplanes that cut the points: rows of Decimal, for `lines=`."""
    points = as_points(points)
    count = whole_number("m", m, INT_BITS)
    context = Context()
    context.set_whole("seed", seed, UINT64_BITS)
    text = capture(lambda stream: context.call("generate_lines", points._handle, count, stream))
    values = [Decimal(value) for value in text.decode().split()]
    return np.array(values, dtype=object).reshape(count, points.dimension + 1)
