"""Tables: on the terminal and in CSV row by row, and in Markdown."""
import csv
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

from minstab import Minstab
from settings import Settings

Cell = str | int | float | bool | None

TARGET_COLUMNS = ["Work", "Measured", "Target", "Met"]
FIRST_WIDTH, OTHER_WIDTH = 34, 9


def shown(cell: Cell) -> str:
    """Real numbers get three significant digits, or all their whole ones."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float) and cell != 0 and math.isfinite(cell):
        return f"{cell:,.{max(0, 2 - math.floor(math.log10(abs(cell))))}f}"
    if isinstance(cell, int):
        return f"{cell:,}"
    return "–" if cell is None else str(cell)


def markdown(columns: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    lines = [columns, ["---"] * len(columns), *([shown(cell) for cell in row] for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def print_row(cells: Sequence[Cell], widths: Sequence[int]) -> None:
    print("  ".join(shown(cell).ljust(width) for cell, width in zip(cells, widths)).rstrip(),
          flush=True)


def print_targets(rows: Sequence[Sequence[Cell]]) -> None:
    table = [TARGET_COLUMNS, *rows]
    widths = [max(len(shown(cell)) for cell in column) for column in zip(*table)]
    print()
    for row in table:
        print_row(row, widths)


def write_csv(path: Path, mode: str, row: Sequence[Cell]) -> None:
    with path.open(mode, newline="") as file:
        csv.writer(file).writerow(row)


class Report:
    """One section's table and targets. What is written survives an interruption."""

    def __init__(self, folder: Path, name: str, title: str) -> None:
        self.stem = folder / name
        self.title = title
        self.notes: list[str] = []
        self.columns: Sequence[str] = []
        self.rows: list[Sequence[Cell]] = []
        self.targets: list[Sequence[Cell]] = []
        self.targets_file = folder / f"{name}.targets.csv"
        write_csv(self.targets_file, "w", TARGET_COLUMNS)

    def start(self, note: str, *columns: str) -> None:
        """The note says how the figures were measured."""
        self.notes.append(note)
        self.columns = columns
        print(f"{note}\n")
        self.print(columns)
        write_csv(self.stem.with_suffix(".csv"), "w", columns)

    def print(self, cells: Sequence[Cell]) -> None:
        print_row(cells, [FIRST_WIDTH] + [max(OTHER_WIDTH, len(c)) for c in self.columns[1:]])

    def row(self, *cells: Cell) -> None:
        self.rows.append(cells)
        self.print(cells)
        write_csv(self.stem.with_suffix(".csv"), "a", cells)

    def target(self, work: str, measured: str, target: str, met: bool) -> None:
        self.targets.append([work, measured, target, shown(met)])
        write_csv(self.targets_file, "a", self.targets[-1])

    def share(self, work: str, outcomes: Sequence[bool], wanted: int | None = None) -> None:
        """A target that `wanted` of the outcomes hold; by default all."""
        if outcomes:
            self.target(work, f"{sum(outcomes)} of {len(outcomes)}",
                        "all" if wanted is None else f"at least {wanted}",
                        sum(outcomes) >= (len(outcomes) if wanted is None else wanted))

    def finish(self) -> None:
        parts = [f"## {self.title}\n", *(f"{note}\n" for note in self.notes),
                 markdown(self.columns, self.rows)]
        self.stem.with_suffix(".md").write_text("\n".join(parts))


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    run: Callable[[Minstab, Report], None]
    estimate: Callable[[Settings], float]  # a rough guess, in seconds on two cores
    needs_data: bool = True
