"""The search on blocks: large sets of any shape, and the way from small sets to them."""
import math
from pathlib import Path

from goal import Goal
from minstab import Minstab
from problem import (ALL_MATCHING, ALL_PATH, ALL_TREE, ALL_TRIANGULATION, MATCHING, PATH,
                     TRIANGULATION, Problem)
from report import Report, shown
from result import Result
from section import Section
from settings import Settings
from shapes import UNTUNED_SHAPES

PROBLEMS = [ALL_MATCHING, ALL_TREE, ALL_PATH, ALL_TRIANGULATION]
LARGE, MILLION = 100_000, 1_000_000
# The targets for the values, in the order of the problems.
VALUES = {"uniform": (108, 195, 215, 900), "lognormal": (122, 220, 245, 1100),
          "roads": (98, 176, 196, 900), "paris": (105, 190, 210, 950)}
PARIS_POINTS = 139_294
MOST_RATIO = 1.7
MOST_COUNT_FACTOR = 5
SIZES = [1000, 2000, 4000, 8000, 16_000, 32_000, 64_000, 125_000, 250_000, 500_000, MILLION]
SWEPT_SHAPES = ["uniform", "lognormal", "roads"]
MOST_JUMP = 1.15
SEEDS = range(1, 6)
MOST_SPREAD = 1.05
AXIS_RUNS = [(PATH, "uniform", 1.15), (TRIANGULATION, "uniform", 1.4),
             (TRIANGULATION, "lognormal", 1.4)]


def solve_verified(minstab: Minstab, problem: Problem, points: Path, limit: float) -> Result:
    result = minstab.solve(problem, points, limit, "--certify")
    minstab.verify(problem, points, result)
    return result


def large_sets(minstab: Minstab) -> dict[str, Path]:
    n = min(LARGE, minstab.settings.largest)
    sets = {shape: minstab.shape(shape, n) for shape in (*SWEPT_SHAPES, *UNTUNED_SHAPES)}
    if PARIS_POINTS <= minstab.settings.largest:
        sets["paris"] = minstab.settings.data["paris"]
    return sets


def all_structures(minstab: Minstab, report: Report) -> None:
    limit = minstab.settings.limit(10)
    report.start(f"All lines under stabbing, for {limit:g} s with the count. A range is bound to "
                 "value, and `verify` checks each certificate. The last column is `minstab eval` "
                 "on the matching.",
                 "Points", "n", "Matching", "Tree", "Path", "Triangulation", "Exact count, s")
    counts = {}
    for name, points in large_sets(minstab).items():
        results = [solve_verified(minstab, problem, points, limit) for problem in PROBLEMS]
        counts[name] = minstab.count(ALL_MATCHING, points,
                                     minstab.write("matching.json", results[0].text)).seconds
        report.row(name, results[1].fields["n"], *(result.range() for result in results),
                   counts[name])
        for i, (problem, result) in enumerate(zip(PROBLEMS, results)):
            Goal(value=VALUES[name][i] if name in VALUES else None, ratio=MOST_RATIO).check(
                report, f"{problem.structure}, {name}", result, limit)
    factor = max(counts.values()) / counts["uniform"]
    report.target("The slowest count", f"{shown(factor)} × uniform's",
                  f"at most {MOST_COUNT_FACTOR} ×", factor <= MOST_COUNT_FACTOR)


def sizes_within(settings: Settings) -> list[int]:
    return [n for n in SIZES if n <= settings.largest]


def limit_for(settings: Settings, n: int) -> float:
    return settings.limit(10 * max(1, n / LARGE) ** 0.78)


def growth(minstab: Minstab, report: Report) -> None:
    report.start("Matchings for all lines under stabbing. The limit is 10 s up to 100,000 points, "
                 "and rises to 60 s for a million.",
                 "Points", "n", "Matching", "Value / √n", "Value / bound")
    for shape in SWEPT_SHAPES:
        figures = []
        for n in sizes_within(minstab.settings):
            result = minstab.solve(ALL_MATCHING, minstab.shape(shape, n),
                                   limit_for(minstab.settings, n))
            figures.append((result.value / math.sqrt(n), result.value / max(1, result.bound)))
            report.row(shape, n, result.range(), f"{figures[-1][0]:.3f}", result.ratio)
        report.share(f"Steps on {shape} that raise neither ratio by {MOST_JUMP - 1:.0%}",
                     [all(new <= MOST_JUMP * old for old, new in zip(*step))
                      for step in zip(figures, figures[1:])])


def seeds(minstab: Minstab, report: Report) -> None:
    limit, n = minstab.settings.limit(10), min(20_000, minstab.settings.largest)
    report.start(f"Matchings of {n:,} points for all lines under stabbing, for {limit:g} s.",
                 "Points", *(f"Seed {seed}" for seed in SEEDS))
    for shape in ("uniform", "slivers"):
        points = minstab.shape(shape, n)
        results = [minstab.solve(ALL_MATCHING, points, limit, "--seed", seed) for seed in SEEDS]
        report.row(shape, *(result.range() for result in results))
        least, most = (pick(result.value for result in results) for pick in (min, max))
        report.target(f"Five seeds, {shape}", f"{least}–{most}", f"within {MOST_SPREAD - 1:.0%}",
                      most <= MOST_SPREAD * least)


def axis(minstab: Minstab, report: Report) -> None:
    limit, n = minstab.settings.limit(10), min(MILLION, minstab.settings.largest)
    report.start(f"Axis lines under stabbing, for {limit:g} s. A range is bound to value.",
                 "Structure", "Points", "n", "Range", "Value / bound")
    for problem, shape, ratio in AXIS_RUNS:
        result = solve_verified(minstab, problem, minstab.shape(shape, n), limit)
        report.row(problem.structure, shape, n, result.range(), result.ratio)
        Goal(ratio=ratio).check(report, f"{problem.structure}, {shape}", result, limit)


def uncounted(minstab: Minstab, report: Report) -> None:
    report.start("Paths on uniform points, for all lines with `--count estimate`. The limit is "
                 "12 s for each million points.", "n", "Limit, s", "Seconds", "MB", "At least",
                 "Bound")
    for n in (minstab.settings.largest * tenths // 10 for tenths in (1, 10, 100)):
        limit = minstab.settings.limit(12 * n / MILLION)
        result = minstab.call(["solve", "path", minstab.generate("uniform", n), "--count",
                               "estimate", "--time-limit", f"{limit:g}"], limit, memory=True)
        report.row(n, f"{limit:g}", result.seconds, result.megabytes,
                   result.fields["value_at_least"] if result.fields["value"] is None
                   else result.value, result.bound)
    report.target(f"A path on {n:,} points",
                  f"{shown(result.seconds)} s, {result.megabytes:,.0f} MB", "in 132 s and 8,000 MB",
                  result.seconds <= 132 and result.megabytes < 8000)


def threads(minstab: Minstab, report: Report) -> None:
    limit, n = minstab.settings.limit(10), min(LARGE, minstab.settings.largest)
    report.start(f"Attempted moves for an axis matching of {n:,} uniform points in {limit:g} s.",
                 "Threads", "Attempts")
    attempts = []
    for count in (1, 2):
        result = minstab.solve(MATCHING, minstab.shape("uniform", n),
                               limit, "--threads", count, "--statistics")
        attempts.append(result.fields["statistics"]["attempts"])
        report.row(count, attempts[-1])
    factor = attempts[1] / max(1, attempts[0])
    report.target("Two threads", f"{shown(factor)} × one's work", "at least 1.7 ×", factor >= 1.7)


SECTIONS = [
    Section("shapes-100000", "Large sets of any shape", all_structures,
            lambda settings: 7 * len(PROBLEMS) * 1.5 * settings.limit(10), sets=["paris"]),
    Section("growth", "From a thousand points to a million", growth,
            lambda settings: len(SWEPT_SHAPES) * sum(limit_for(settings, n)
                                                     for n in sizes_within(settings))),
    Section("seeds", "Five seeds", seeds, lambda settings: 2 * len(SEEDS) * settings.limit(10)),
    Section("million-paths", "A million points: axis paths and triangulations", axis,
            lambda settings: 2 * len(AXIS_RUNS) * settings.limit(10)),
    Section("uncounted", "Up to ten million points, without the count", uncounted,
            lambda settings: settings.limit(15e-5 * settings.largest)),
    Section("threads", "Two threads against one", threads, lambda settings: 2 * settings.limit(10)),
]
