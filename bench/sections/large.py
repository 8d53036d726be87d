"""Large uniform sets, against the short structures that a user would otherwise take."""
from typing import NamedTuple

from minstab import MATCHING, TREE, TRIANGULATION, Minstab, Problem, Result
from report import Report, Section, shown
from settings import Settings
from short_peers import NAMES, write_peer

MOST_MEGABYTES = 2000
QUICK_POINTS = 10_000
ALL_MATCHING, ALL_TREE = Problem("matching", "all"), Problem("tree", "all")


class Goal(NamedTuple):
    problem: Problem
    n: int
    seconds: int
    value: int | None = None
    gap: int | None = None
    ratio: float | None = None
    below_peer: bool = False


AXIS_GOALS = [
    Goal(MATCHING, 10_000, 10, value=25, gap=2),
    Goal(TREE, 10_000, 10, gap=2),
    Goal(TRIANGULATION, 100_000, 60, below_peer=True),
    Goal(MATCHING, 1_000_000, 60, ratio=1.15),
    Goal(TREE, 1_000_000, 60, ratio=1.15),
]
ALL_GOALS = [
    Goal(ALL_MATCHING, 1000, 10, value=15, ratio=1.4),
    Goal(ALL_TREE, 1000, 10, ratio=1.4),
    Goal(ALL_MATCHING, 2000, 10, value=20),
    Goal(ALL_MATCHING, 10_000, 30, value=44),
    Goal(ALL_MATCHING, 100_000, 120, below_peer=True),
    Goal(ALL_TREE, 100_000, 120, below_peer=True),
]


def chosen(settings: Settings, goals: list[Goal]) -> list[Goal]:
    most = min(settings.largest, settings.pick(QUICK_POINTS, settings.largest))
    return [goal for goal in goals if goal.n <= most]


def judge(report: Report, goal: Goal, limit: float, result: Result, peer: int) -> None:
    checks: list[tuple[str, bool]] = []
    if goal.value is not None:
        checks.append((f"value ≤ {goal.value}", result.value <= goal.value))
    if goal.gap is not None:
        checks.append((f"value − bound ≤ {goal.gap}", result.gap <= goal.gap))
    if goal.ratio is not None:
        checks.append((f"value ≤ {goal.ratio} × bound", result.value <= goal.ratio * result.bound))
    if goal.below_peer:
        checks.append((f"below {NAMES[goal.problem.structure]} ({peer:,})", result.value < peer))
    measured = f"{result.value:,}, bound {result.bound:,}"
    if goal.n > QUICK_POINTS:
        checks.append(("under 2 GB", result.megabytes < MOST_MEGABYTES))
        checks.append((f"in {goal.seconds} s", result.seconds <= 1.1 * goal.seconds + 0.5))
        measured += f", {result.megabytes:,.0f} MB, {shown(result.seconds)} s"
    allowed = f"{limit:g}" if limit == goal.seconds else f"{limit:g} of {goal.seconds}"
    report.target(f"{goal.problem.structure.capitalize()}, {goal.problem.lines} lines, {goal.n:,} "
                  f"points, {allowed} s",
                  measured, ", ".join(text for text, _ in checks), all(met for _, met in checks))


def pursue(minstab: Minstab, report: Report, goals: list[Goal]) -> None:
    report.start("Uniform points from seed 1, under stabbing. The peer is a greedy matching over "
                 "Delaunay edges, the Euclidean minimum spanning tree, or Qhull's Delaunay "
                 "triangulation; `minstab eval` counts it exactly.",
                 "Structure", "n", "Limit, s", "Seconds", "MB", "Value", "Bound", "Peer")
    punctual = []
    for goal in chosen(minstab.settings, goals):
        points, limit = minstab.generate("uniform", goal.n), minstab.settings.limit(goal.seconds)
        result = minstab.solve(goal.problem, points, limit, memory=True)
        peer = minstab.count(goal.problem, points, write_peer(goal.problem.structure, points))
        report.row(goal.problem.structure, goal.n, f"{limit:g}", result.seconds, result.megabytes,
                   result.value, result.bound, peer.value)
        judge(report, goal, limit, result, peer.value)
        punctual.append(result.seconds <= 1.1 * limit + 0.5)
    report.share("Those runs ended within 10% and half a second of their limit", punctual)


def counting(minstab: Minstab, report: Report) -> None:
    report.start("`minstab eval` for all lines, on uniform points from seed 1.",
                 "Edges", "n", "Value", "Seconds", "MB")
    for n in (1000, 10_000):
        points = minstab.generate("uniform", n)
        results = []
        for structure, name in NAMES.items():
            results.append(minstab.count(ALL_TREE, points, write_peer(structure, points)))
            report.row(name, n, results[-1].value, results[-1].seconds, results[-1].megabytes)
    slowest = max(results, key=lambda result: result.seconds)
    report.target(f"`eval`, all lines, {n:,} points",
                  f"{shown(slowest.seconds)} s, {slowest.megabytes:.0f} MB", "under 3 s",
                  slowest.seconds < 3)


def estimate(settings: Settings, goals: list[Goal], peer_seconds_per_point: float) -> float:
    return sum(settings.limit(goal.seconds) + peer_seconds_per_point * goal.n
               for goal in chosen(settings, goals))


SECTIONS = [
    Section("axis", "Large sets, axis lines",
            lambda minstab, report: pursue(minstab, report, AXIS_GOALS),
            lambda settings: estimate(settings, AXIS_GOALS, 3e-5), needs_data=False),
    Section("all", "Large sets, all lines",
            lambda minstab, report: pursue(minstab, report, ALL_GOALS),
            lambda settings: estimate(settings, ALL_GOALS, 2e-4), needs_data=False),
    Section("eval", "Counting over all lines", counting, lambda settings: 4, needs_data=False),
]
