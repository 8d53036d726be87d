"""The named point sets, and what is known about them."""
import csv
import re
from pathlib import Path
from typing import NamedTuple

from minstab import Problem
from settings import Settings

Point = tuple[float, float]

PAPER_TSPLIB = ["ulysses22", "berlin52", "lin105", "bier127", "u159", "ts225", "tsp225", "a280",
                "lin318", "pcb442"]
PAPER_SOLOMON = ["c101", "c201"]
COORDINATES = re.compile(r"NODE_COORD_SECTION|DISPLAY_DATA_SECTION")


class Reference(NamedTuple):
    points: Path
    problem: Problem
    lower: int
    upper: int


def tsplib(settings: Settings, name: str) -> Path:
    return settings.data / "tsplib" / f"{name}.tsp"


def paper_sets(settings: Settings) -> list[Path]:
    return ([tsplib(settings, name) for name in PAPER_TSPLIB]
            + [settings.data / "solomon" / f"{name}.txt" for name in PAPER_SOLOMON])


def tsplib_sizes(settings: Settings, most: int) -> dict[Path, int]:
    """The files that have coordinates and at most `most` points, smallest first."""
    sizes = []
    for path in (settings.data / "tsplib").glob("*.tsp"):
        text = path.read_text(errors="replace")
        dimension = re.search(r"DIMENSION\s*:\s*(\d+)", text)
        if dimension and COORDINATES.search(text):
            sizes.append((int(dimension[1]), path))
    return {path: n for n, path in sorted(sizes) if n <= min(most, settings.largest)}


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def references(settings: Settings) -> list[Reference]:
    return [Reference(settings.data / row["file"],
                      Problem(row["structure"], row["lines"], row["measure"]),
                      int(row["lower"]), int(row["upper"]))
            for row in read_table(settings.data / "reference.tsv")]


def coordinate_rows(path: Path) -> list[str]:
    """The rows "x y" of a generated or a TSPLIB file, as typed."""
    text = path.read_text()
    if path.suffix != ".tsp":
        return text.splitlines()
    rows = (line.split() for line in COORDINATES.split(text)[1].splitlines())
    return [" ".join(row[1:]) for row in rows if len(row) == 3]


def read_points(path: Path) -> list[Point]:
    return [(float(x), float(y)) for x, y in map(str.split, coordinate_rows(path))]
