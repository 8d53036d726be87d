"""All of TSPLIB, for axis lines under stabbing."""
import math
from pathlib import Path

from instances import tsplib_sizes
from minstab import MATCHING, TREE, TRIANGULATION, Minstab, Result
from report import Report, Section
from settings import Settings

QUICK_POINTS, FULL_POINTS = 130, 1100


def proofs(minstab: Minstab, report: Report) -> None:
    settings = minstab.settings
    most, limit = settings.pick(QUICK_POINTS, FULL_POINTS), settings.limit(10)
    report.start(f"Axis lines under stabbing, for at most {limit:g} s. A range is bound to value.",
                 "Points", "n", "Matching", "Matching, s", "Tree", "Tree, s")
    results = []
    for points, n in tsplib_sizes(settings, most).items():
        matching, tree = (minstab.solve(problem, points, limit) for problem in (MATCHING, TREE))
        report.row(points.stem, n, matching.range(), matching.seconds, tree.range(), tree.seconds)
        results += [matching, tree]
    work = f"TSPLIB up to {min(most, settings.largest):,} points, matching and tree, {limit:g} s"
    report.share(f"{work}: proven", [result.optimal for result in results],
                 math.ceil(len(results) * 9 / 10))
    report.share(f"{work}: within 1", [result.gap <= 1 for result in results])


def catalogue(minstab: Minstab, report: Report) -> None:
    settings = minstab.settings
    sizes = tsplib_sizes(settings, settings.pick(QUICK_POINTS // 2, settings.largest))
    cores = minstab.shared_cores()

    def measure(points: Path) -> list[Result]:
        return [minstab.solve(problem, points, settings.file_limit, *cores)
                for problem in (MATCHING, TREE, TRIANGULATION)]

    report.start(f"Axis lines under stabbing, for at most {settings.file_limit:g} s on "
                 f"{'one thread' if cores else 'all cores'}. A single number is a proven optimum, "
                 f"and a range is bound to value.",
                 "Points", "n", "Matching", "Tree", "Triangulation")
    for points, results in zip(sizes, minstab.side_by_side(measure, sizes)):
        report.row(points.stem, sizes[points], *(result.range() for result in results))


def catalogue_seconds(settings: Settings) -> float:
    return (settings.pick(2, 30) + settings.pick(2, 150) * settings.file_limit) / settings.jobs


SECTIONS = [
    Section("tsplib", "TSPLIB: matchings and trees", proofs,
            lambda settings: settings.pick(3, 40) + settings.limit(settings.pick(10, 200))),
    Section("catalogue", "TSPLIB: values and bounds", catalogue, catalogue_seconds),
]
