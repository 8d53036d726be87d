"""How the time to a first result and the peak memory grow with n."""
import math
import random
from pathlib import Path

from instances import coordinate_rows, tsplib
from minstab import MATCHING, TREE, TRIANGULATION, Minstab
from report import Report, Section
from settings import Settings

DIVISORS = [100, 10, 1]


def largest(settings: Settings) -> int:
    return min(settings.pick(30_000, 1_000_000), settings.largest)


def samples(settings: Settings, source: Path) -> list[Path]:
    rows = coordinate_rows(source)
    paths = []
    for divisor in DIVISORS:
        sample = random.Random(1).sample(rows, min(len(rows), largest(settings)) // divisor)
        paths.append(settings.scratch / f"{source.stem}-{divisor}.txt")
        paths[-1].write_text("\n".join(sample) + "\n")
    return paths


def families(minstab: Minstab) -> dict[str, list[Path]]:
    settings = minstab.settings
    generated = {kind: [minstab.generate(kind, largest(settings) // step) for step in DIVISORS]
                 for kind in ("uniform", "clusters", "grid", "convex")}
    files = [tsplib(settings, name) for name in ("pla85900", "usa13509")]
    return generated | {path.stem: samples(settings, path) for path in files if path.exists()}


def scaling(minstab: Minstab, report: Report) -> None:
    report.start("Axis lines under stabbing, with `--work-limit 1`: reading, a first structure, "
                 "its count, and writing. The smaller sets of a named file are random samples. "
                 "Growth is from n to 100n, as a share of what n log n allows.",
                 "Points", "n", "n, s", "10n, s", "100n, s", "Time's growth", "n, MB", "10n, MB",
                 "100n, MB", "Memory's growth")
    time_holds, memory_holds = [], []
    for name, paths in families(minstab).items():
        for problem in (MATCHING, TREE, TRIANGULATION):
            seconds, megabytes, sizes = [], [], []
            for points in paths:
                result = minstab.solve(problem, points, 0, "--work-limit", 1, memory=True)
                seconds.append(result.seconds)
                megabytes.append(result.megabytes)
                sizes.append(result.fields["n"])
            allowed = sizes[-1] * math.log(sizes[-1]) / (sizes[0] * math.log(sizes[0]))
            time_growth = seconds[-1] / seconds[0] / allowed
            memory_growth = megabytes[-1] / megabytes[0] / allowed
            report.row(f"{name}, {problem.structure}", sizes[0], *seconds, f"{time_growth:.0%}",
                       *megabytes, f"{memory_growth:.0%}")
            time_holds.append(time_growth <= 1)
            memory_holds.append(memory_growth <= 1)
    report.share("Time to a first result grows no faster than n log n", time_holds)
    report.share("Peak memory grows no faster than n log n", memory_holds)


SECTIONS = [
    Section("scaling", "Time to a first result, and memory", scaling,
            lambda settings: 3 + 8e-5 * largest(settings), needs_data=False),
]
