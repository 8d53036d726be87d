"""The command under test."""
import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, NamedTuple, Sequence, TypeVar

from process import Argument, Outcome, run, run_checked
from settings import Settings

T = TypeVar("T")
R = TypeVar("R")

# A run that takes this much longer than its limit is taken to hang.
PATIENCE_SECONDS = 900
# Only a run shorter than this is repeated for a median.
SHORT_SECONDS = 1


class Problem(NamedTuple):
    structure: str
    lines: str = "axis"
    measure: str = "stabbing"

    def __str__(self) -> str:
        return ", ".join(self)

    def options(self) -> list[str]:
        return ["--lines", self.lines, "--measure", self.measure]


MATCHING, TREE, TRIANGULATION = Problem("matching"), Problem("tree"), Problem("triangulation")


@dataclass(frozen=True)
class Result:
    text: str
    fields: dict[str, Any]
    seconds: float  # of the whole process, with reading and writing
    megabytes: float  # peak resident memory, if it was asked for

    @property
    def value(self) -> int:
        return int(self.fields["value"])

    @property
    def bound(self) -> int:
        return int(self.fields["lower_bound"])

    @property
    def gap(self) -> int:
        return self.value - self.bound

    @property
    def optimal(self) -> bool:
        return bool(self.fields["status"] == "optimal")

    def range(self) -> str:
        return str(self.value) if self.optimal else f"{self.bound}–{self.value}"


class Minstab:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def call(self, arguments: Sequence[Argument], limit: float = 0, memory: bool = False) -> Result:
        """GNU time gives the memory: a child of this process would inherit its peak."""
        meter = ["time", "--format", "%M"] if memory else []
        outcome = run_checked([*meter, self.settings.command, *arguments, "--json", "-q"],
                              limit + PATIENCE_SECONDS)
        kibibytes = int(outcome.errors.split()[-1]) if memory else 0
        return Result(outcome.output, json.loads(outcome.output), outcome.seconds,
                      kibibytes * 1024 / 1e6)

    def solve(self, problem: Problem, points: Path, limit: float, *options: Argument,
              memory: bool = False) -> Result:
        return self.call(["solve", problem.structure, points, *problem.options(),
                          "--time-limit", limit, *options], limit, memory)

    def bound(self, problem: Problem, points: Path, relaxation: str, *options: Argument) -> Result:
        return self.call(["bound", problem.structure, points, *problem.options(),
                          "--relaxation", relaxation, *options])

    def count(self, problem: Problem, points: Path, edges: Path, *options: Argument) -> Result:
        return self.call(["eval", points, edges, *problem.options(), *options], memory=True)

    def verify(self, points: Path, result: Result) -> Outcome:
        return run([self.settings.command, "verify", points, "-", "-q"], PATIENCE_SECONDS,
                   result.text)

    def export(self, problem: Problem, points: Path) -> Path:
        model = self.settings.scratch / "model.mps"
        run_checked([self.settings.command, "export", problem.structure, points,
                     *problem.options(), "-o", model])
        return model

    def generate(self, kind: str, n: int, seed: int = 1, removed: float = 0) -> Path:
        path = self.settings.scratch / f"{kind}-{n}-{seed}-{removed}.txt"
        if not path.exists():
            run_checked([self.settings.command, "generate", kind, n, "--seed", seed,
                         "--remove", removed, "-o", path])
        return path

    def median(self, measure: Callable[[], Result]) -> Result:
        """The run of median time."""
        results = [measure()]
        while results[-1].seconds < SHORT_SECONDS and len(results) < self.settings.pick(3, 7):
            results.append(measure())
        return sorted(results, key=lambda result: result.seconds)[len(results) // 2]

    def shared_cores(self) -> list[Argument]:
        """The options for a run inside side_by_side."""
        return ["--threads", 1] if self.settings.jobs > 1 else []

    def side_by_side(self, work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """The results in order. For work whose time is not compared with a target."""
        pool = ThreadPoolExecutor(self.settings.jobs)
        try:
            yield from pool.map(work, items)
        finally:
            pool.shutdown(cancel_futures=True)
