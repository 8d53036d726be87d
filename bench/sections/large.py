"""Large uniform sets, some against the short structures that a user would otherwise take."""
from functools import partial
from typing import NamedTuple, Sequence

from goal import Goal
from minstab import Minstab
from problem import ALL_MATCHING, ALL_TREE, MATCHING, TREE, TRIANGULATION, Problem
from report import Report, shown
from section import Section
from settings import Settings
from short_peers import NAMES, WITH_QHULL, write_peer

MILLION = 1_000_000
MOST_MEGABYTES = 2000
# For the peer's structure, which is built in Python.
PEER_SECONDS_PER_POINT = 3e-5


class Run(NamedTuple):
    problem: Problem
    n: int
    seconds: int
    goal: Goal = Goal(megabytes=MOST_MEGABYTES)

    def __str__(self) -> str:
        return f"{self.problem.structure}, {self.problem.lines} lines, {self.n:,}"


AXIS_RUNS = [Run(MATCHING, 10_000, 10, Goal(value=25, ratio=1, slack=2)),
             Run(TREE, 10_000, 10, Goal(ratio=1, slack=2))]
AXIS_LONG_RUNS = [Run(TRIANGULATION, 100_000, 60),
                  *(Run(problem, MILLION, 60, Goal(ratio=1.15, megabytes=MOST_MEGABYTES))
                    for problem in (MATCHING, TREE))]
ALL_RUNS = [Run(ALL_MATCHING, 1000, 10, Goal(value=15, ratio=1.4)),
            Run(ALL_TREE, 1000, 10, Goal(ratio=1.4)),
            Run(ALL_MATCHING, 2000, 10, Goal(value=20)),
            Run(ALL_MATCHING, 10_000, 30, Goal(value=44))]
ALL_LONG_RUNS = [Run(ALL_MATCHING, 100_000, 120), Run(ALL_TREE, 100_000, 120)]
MILLION_AXIS_RUNS = [Run(problem, MILLION, seconds, Goal(ratio=ratio, megabytes=500))
                     for problem in (MATCHING, TREE) for seconds, ratio in ((1, 2), (3, 1.25))]
MILLION_ALL_RUN = Run(ALL_MATCHING, MILLION, 60, Goal(value=320, ratio=1.5, megabytes=1000))
MOST_COUNT_SECONDS = 15


def shrunk(settings: Settings, run: Run) -> Run:
    return run._replace(n=min(run.n, settings.largest))


def against_short(runs: Sequence[Run], minstab: Minstab, report: Report) -> None:
    report.start("Uniform points from seed 1, under stabbing. The peer is a greedy matching over "
                 "Delaunay edges, the Euclidean minimum spanning tree, or Qhull's Delaunay "
                 "triangulation; `minstab eval` counts it exactly.",
                 "Structure", "n", "Limit, s", "Seconds", "MB", "Value", "Bound", "Peer")
    below = []
    for run in (shrunk(minstab.settings, run) for run in runs):
        points, limit = minstab.generate("uniform", run.n), minstab.settings.limit(run.seconds)
        result = minstab.solve(run.problem, points, limit, memory=True)
        peer = minstab.count(run.problem, points, write_peer(run.problem.structure, points))
        report.row(run.problem.structure, run.n, f"{limit:g}", result.seconds, result.megabytes,
                   result.value, result.bound, peer.value)
        run.goal.check(report, str(run), result, limit)
        below.append(result.value < peer.value)
    report.share("Values below the peer's", below)


def million_axis(minstab: Minstab, report: Report) -> None:
    report.start("Uniform points from seed 1, under stabbing. The seconds include reading the "
                 "points and writing the result.",
                 "Structure", "n", "Limit, s", "Seconds", "MB", "Value", "Bound")
    for run in (shrunk(minstab.settings, run) for run in MILLION_AXIS_RUNS):
        limit = minstab.settings.limit(run.seconds)
        result = minstab.solve(run.problem, minstab.generate("uniform", run.n), limit, memory=True)
        report.row(run.problem.structure, run.n, f"{limit:g}", result.seconds, result.megabytes,
                   result.value, result.bound)
        run.goal.check(report, str(run), result, limit)


def million_all(minstab: Minstab, report: Report) -> None:
    report.start("Uniform points from seed 1, under stabbing. The last column is `minstab eval` on "
                 "the result.",
                 "Structure", "n", "Limit, s", "Seconds", "MB", "Value", "Bound", "Exact count, s")
    run = shrunk(minstab.settings, MILLION_ALL_RUN)
    points, limit = minstab.generate("uniform", run.n), minstab.settings.limit(run.seconds)
    result = minstab.solve(run.problem, points, limit, memory=True)
    count = minstab.count(run.problem, points, minstab.write("million.json", result.text))
    report.row(run.problem.structure, run.n, f"{limit:g}", result.seconds, result.megabytes,
               result.value, result.bound, count.seconds)
    run.goal.check(report, str(run), result, limit)
    report.target("One exact count", f"{shown(count.seconds)} s", f"under {MOST_COUNT_SECONDS} s",
                  count.seconds < MOST_COUNT_SECONDS)


def counting(minstab: Minstab, report: Report) -> None:
    report.start("`minstab eval` for all lines, on uniform points from seed 1.",
                 "Edges", "n", "Value", "Seconds", "MB")
    quick = []
    for n in (1000, 10_000):
        points = minstab.generate("uniform", n)
        for structure, name in NAMES.items():
            result = minstab.count(ALL_TREE, points, write_peer(structure, points))
            report.row(name, n, result.value, result.seconds, result.megabytes)
            quick.append(result.seconds < 3)
    report.share("Counts in under 3 s", quick)


def peer_section(name: str, title: str, runs: Sequence[Run]) -> Section:
    return Section(name, title, partial(against_short, runs),
                   lambda settings: sum(settings.limit(run.seconds) + PEER_SECONDS_PER_POINT
                                        * shrunk(settings, run).n for run in runs),
                   programs=WITH_QHULL)


SECTIONS = [
    Section("million-axis", "A million points, axis lines", million_axis,
            lambda settings: 1 + settings.limit(10)),
    Section("million-all", "A million points, all lines", million_all,
            lambda settings: 1 + settings.limit(60 + MOST_COUNT_SECONDS)),
    peer_section("axis", "Uniform points, axis lines", AXIS_RUNS),
    peer_section("axis-long", "Large uniform sets, axis lines", AXIS_LONG_RUNS),
    peer_section("all", "Uniform points, all lines", ALL_RUNS),
    peer_section("all-long", "Large uniform sets, all lines", ALL_LONG_RUNS),
    Section("eval", "Counting over all lines", counting, lambda settings: 3, programs=WITH_QHULL),
]
