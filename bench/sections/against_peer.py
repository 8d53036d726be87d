"""Time to a proof, against a general solver on the exported program."""
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple, Sequence

from instances import paper_sets, tsplib
from minstab import MATCHING, TRIANGULATION, Minstab, Problem, Result
from process import Failure
from report import Report, Section, shown
from solver_peer import peer_name, solve_model


class Race(NamedTuple):
    name: str
    result: Result
    speedup: float


def race(minstab: Minstab, report: Report, problem: Problem, sets: Sequence[Path]) -> list[Race]:
    limit, own_limit = minstab.settings.peer_limit, minstab.settings.limit(60)
    report.start(f"Seconds by the clock for the whole process; a short run of minstab is the "
                 f"median of several. {peer_name()} solves the model of `minstab export`. Its "
                 f"time-out counts as its limit of {limit:g} s. minstab has {own_limit:g} s.",
                 "Points", "Value", "minstab, s", "Peer, s", "Peer's proof", "Times faster")
    races = []
    for points in sets:
        result = minstab.median(lambda: minstab.solve(problem, points, own_limit))
        peer = solve_model(minstab.export(problem, points), limit)
        if peer.optimum is not None and not result.bound <= peer.optimum <= result.value:
            raise Failure(f"{points.stem}: the peer proves {peer.optimum}, not {result.range()}")
        races.append(Race(points.stem, result, peer.seconds / result.seconds))
        report.row(points.stem, result.range(), result.seconds, peer.seconds,
                   peer.optimum is not None, races[-1].speedup)
    return races


def speedup_target(report: Report, work: str, races: Sequence[Race], wanted: int) -> None:
    mean = geometric_mean(entry.speedup for entry in races)
    report.target(f"{work}, against {peer_name()} (geometric mean)", f"{shown(mean)} times faster",
                  f"{wanted} times HiGHS 1.15",
                  mean >= wanted and all(entry.result.optimal for entry in races))


def time_target(report: Report, work: str, races: Sequence[Race], seconds: float,
                wanted: float) -> None:
    proven = all(entry.result.optimal for entry in races)
    report.target(work, f"{shown(seconds)} s" if proven else "no proof", f"under {wanted} s",
                  proven and seconds < wanted)


def matchings(minstab: Minstab, report: Report) -> None:
    races = race(minstab, report, MATCHING, paper_sets(minstab.settings))
    speedup_target(report, "The paper's twelve matchings", races, 100)
    least = min(entry.speedup for entry in races)
    report.target("The least lead among them", f"{shown(least)} times", "never slower", least >= 1)
    grid = [entry for entry in races if entry.name == "ts225"]
    others = [entry for entry in races if entry.name != "ts225"]
    times = [entry.result.seconds for entry in others]
    time_target(report, "The proof for ts225", grid, grid[0].result.seconds, 2)
    time_target(report, "The slowest of the other eleven", others, max(times), 1)
    time_target(report, "Those eleven together", others, sum(times), 3)


def triangulations(minstab: Minstab, report: Report) -> None:
    sets = [tsplib(minstab.settings, name) for name in ("berlin52", "st70", "kroA100")]
    speedup_target(report, "Three triangulations", race(minstab, report, TRIANGULATION, sets), 10)


SECTIONS = [
    Section("matchings", "The paper's twelve sets: axis matchings against a peer", matchings,
            lambda settings: 10 + 5 * settings.peer_limit + 7 * min(settings.peer_limit, 10)),
    Section("triangulations", "Axis triangulations against a peer", triangulations,
            lambda settings: 4 + 3 * min(settings.peer_limit, 25)),
]
