"""Problems with known bounds, and the triangulations of the paper's sets."""
from typing import NamedTuple, Sequence

from instances import PAPER_TSPLIB, Reference, references, tsplib
from minstab import Minstab, Problem, Result
from process import Failure
from report import Report, Section


class Attempt(NamedTuple):
    known: Reference
    result: Result
    verified: bool

    @property
    def triangulates(self) -> bool:
        return self.known.problem.structure == "triangulation"


def attempt(minstab: Minstab, report: Report, rows: Sequence[Reference],
            limit: float) -> list[Attempt]:
    report.start(f"`solve --certify` for at most {limit:g} s, and then `verify`.",
                 "Problem", "Points", "Known", "minstab", "Seconds", "Verified", "Verify, s")
    attempts = []
    for row in rows:
        result = minstab.solve(row.problem, row.points, limit, "--certify")
        check = minstab.verify(row.points, result)
        known = str(row.upper) if row.lower == row.upper else f"{row.lower}–{row.upper}"
        report.row(str(row.problem), row.points.stem, known, result.range(), result.seconds,
                   check.status == 0, check.seconds)
        if result.bound > row.upper or result.value < row.lower:
            raise Failure(f"{row.points.stem}, {row.problem}: {result.range()} contradicts {known}")
        attempts.append(Attempt(row, result, check.status == 0))
    return attempts


def closed_rows(minstab: Minstab, report: Report) -> None:
    settings = minstab.settings
    rows = [row for row in references(settings) if row.lower == row.upper][::settings.pick(4, 1)]
    limit = settings.limit(10)
    attempts = attempt(minstab, report, rows, limit)
    report.share(f"Known optima of matchings and trees, proven in {limit:g} s",
                 [each.result.optimal for each in attempts if not each.triangulates])
    report.share(f"Known optima of triangulations, proven in {limit:g} s",
                 [each.result.optimal for each in attempts if each.triangulates])
    report.share("Known optima reached",
                 [each.result.value <= each.known.upper for each in attempts])
    report.share("Their certificates verified", [each.verified for each in attempts])


def open_rows(minstab: Minstab, report: Report) -> None:
    rows = [row for row in references(minstab.settings) if row.lower < row.upper]
    limit = minstab.settings.limit(minstab.settings.pick(10, 60))
    attempts = attempt(minstab, report, rows, limit)
    report.share(f"Open matchings and trees, closed in {limit:g} s",
                 [each.result.optimal for each in attempts if not each.triangulates], 6)
    report.share(f"Open triangulations, closed in {limit:g} s",
                 [each.result.optimal for each in attempts if each.triangulates], 3)
    report.share("Open problems at their best known value or below",
                 [each.result.value <= each.known.upper for each in attempts])
    report.share("Their certificates verified", [each.verified for each in attempts])


def triangulation_gaps(minstab: Minstab, report: Report) -> None:
    settings = minstab.settings
    limit = settings.limit(settings.pick(10, 60))
    report.start(f"Axis lines, for at most {limit:g} s.",
                 "Points", "Measure", "Delaunay", "Value", "Bound", "Seconds")
    narrow = []
    for name in PAPER_TSPLIB[:settings.pick(4, len(PAPER_TSPLIB))]:
        for measure in ("stabbing", "crossing"):
            result = minstab.solve(Problem("triangulation", "axis", measure),
                                   tsplib(settings, name), limit)
            report.row(name, measure, result.fields.get("delaunay_value"), result.value,
                       result.bound, result.seconds)
            narrow.append(result.gap <= 1)
    report.share(f"Triangulations of the paper's TSPLIB sets, within 1 of the bound in {limit:g} s",
                 narrow)


SECTIONS = [
    Section("reference", "Problems with a known optimum", closed_rows,
            lambda settings: settings.pick(3, 20) + settings.limit(settings.pick(10, 30))),
    Section("open", "Problems that were open", open_rows,
            lambda settings: 8 + 4 * settings.limit(settings.pick(10, 60))),
    Section("gaps", "Triangulations of the paper's sets", triangulation_gaps,
            lambda settings: 3 + settings.limit(settings.pick(30, 9 * 60))),
]
