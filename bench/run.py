#!/usr/bin/env python3
"""Measure minstab against its targets and its peers.

Each section prints its table, and writes SECTION.csv, SECTION.targets.csv and SECTION.md into the
output folder. report.md there joins the latest run of every section. Exits with 1 if a program
fails or a result is wrong; a missed target is only reported.
"""
import argparse
import csv
import os
import platform
import re
import shlex
import sys
import tempfile
import time
from pathlib import Path
from typing import Sequence

from minstab import Minstab
from process import Failure, run_checked
from report import TARGET_COLUMNS, Cell, Report, Section, markdown, print_targets
from sections import SECTIONS
from settings import Settings

ROOT = Path(__file__).resolve().parent.parent
QUICK_PEER_LIMIT, FULL_PEER_LIMIT = 1.5, 60
QUICK_FILE_LIMIT, FULL_FILE_LIMIT = 0.5, 10
QUICK_TIME_SHARE = 0.1


def section_list(text: str) -> list[Section]:
    by_name = {section.name: section for section in SECTIONS}
    for name in text.split(","):
        if name not in by_name:
            raise argparse.ArgumentTypeError(f"no section '{name}'; there are {', '.join(by_name)}")
    return [by_name[name] for name in text.split(",")]


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--full", action="store_true", help="all inputs, with the time limits that targets state")
    add("--only", type=section_list, default=SECTIONS, metavar="SECTION[,...]")
    add("--list", action="store_true", help="only list the sections, with rough durations")
    add("--peer-limit", type=positive, metavar="SECONDS",
        help=f"for each run of the peer (quick {QUICK_PEER_LIMIT}, full {FULL_PEER_LIMIT})")
    add("--file-limit", type=positive, metavar="SECONDS",
        help=f"for each entry of the catalogue (quick {QUICK_FILE_LIMIT}, full {FULL_FILE_LIMIT})")
    add("--time-share", type=positive, metavar="SHARE",
        help=f"of its stated time limit that minstab gets (quick {QUICK_TIME_SHARE}, full 1)")
    add("--largest", type=int, default=1_000_000, metavar="N",
        help="leave out larger sets from axis, all, scaling, tsplib and catalogue")
    add("--jobs", type=int, default=1, metavar="N",
        help="in paper and catalogue, make N runs at once, on one thread each")
    add("--command", type=Path, default=ROOT / "build" / "minstab", metavar="FILE")
    add("--data", type=Path, metavar="FOLDER", help="default: $MINSTAB_DATA, or ../shared/data",
        default=Path(os.environ.get("MINSTAB_DATA", ROOT.parent / "shared" / "data")))
    add("--output", type=Path, metavar="FOLDER", help="default: build/bench/quick or full")
    arguments = parser.parse_args()
    if arguments.jobs < 1 or arguments.largest < 1000:
        parser.error("--jobs must be at least 1, and --largest at least 1000")
    return arguments


def make_settings(arguments: argparse.Namespace, scratch: Path) -> Settings:
    full = arguments.full
    return Settings(
        command=arguments.command.resolve(), data=arguments.data, scratch=scratch, full=full,
        output=arguments.output or ROOT / "build" / "bench" / ("full" if full else "quick"),
        peer_limit=arguments.peer_limit or (FULL_PEER_LIMIT if full else QUICK_PEER_LIMIT),
        file_limit=arguments.file_limit or (FULL_FILE_LIMIT if full else QUICK_FILE_LIMIT),
        time_share=arguments.time_share or (1 if full else QUICK_TIME_SHARE),
        largest=arguments.largest, jobs=arguments.jobs)


def describe_machine(settings: Settings) -> str:
    cpus = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpus.read_text()) if cpus.exists() else None
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    return (f"{run_checked([settings.command, '--version']).output.strip()} on "
            f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{gigabytes:.0f} GB.")


def run_section(minstab: Minstab, section: Section) -> tuple[list[Sequence[Cell]], bool]:
    """Returns its targets, and whether it ran to its end."""
    settings = minstab.settings
    print(f"\n== {section.title} ({section.name}, about {section.estimate(settings):.0f} s)")
    if section.needs_data and not (settings.data / "reference.tsv").exists():
        print(f"skipped: no data in {settings.data} (see --data)")
        return [], True
    report = Report(settings.output, section.name, section.title)
    report.notes.append(f"<!-- bench/run.py {shlex.join(sys.argv[1:])} -->")
    start, finished = time.perf_counter(), False
    try:
        section.run(minstab, report)
        finished = True
    except (Failure, OSError) as error:
        print(f"FAILED: {error}", file=sys.stderr)
    finally:
        if not finished:
            report.target(section.title, "did not finish", "", False)
        report.finish()
    print(f"({time.perf_counter() - start:.0f} s)")
    return report.targets, finished


def join_reports(settings: Settings, machine: str) -> None:
    targets, tables = [], []
    for section in SECTIONS:
        table = settings.output / f"{section.name}.md"
        if table.exists():
            tables.append(table.read_text())
            with table.with_suffix(".targets.csv").open(newline="") as file:
                targets += list(csv.reader(file))[1:]
    (settings.output / "report.md").write_text(
        "\n".join([f"{machine}\n", "## Targets\n", markdown(TARGET_COLUMNS, targets), *tables]))


def run_all(settings: Settings, sections: Sequence[Section]) -> bool:
    machine = describe_machine(settings)
    print(machine)
    if settings.time_share < 1 or not settings.full:
        print("Limits are shortened or inputs left out, so only --full can settle every target.")
    settings.output.mkdir(parents=True, exist_ok=True)
    targets, succeeded = [], True
    try:
        for section in sections:
            rows, finished = run_section(Minstab(settings), section)
            targets += rows
            succeeded &= finished
    finally:
        join_reports(settings, machine)
    print_targets(targets)
    print(f"\nTables and raw figures: {settings.output}")
    return succeeded


def main() -> int:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="minstab-bench-") as scratch:
        settings = make_settings(arguments, Path(scratch))
        if arguments.list:
            for section in arguments.only:
                print(f"{section.name:15} {section.estimate(settings):5.0f} s  {section.title}")
            print(f"{'together':15} {sum(s.estimate(settings) for s in arguments.only):5.0f} s")
            return 0
        try:
            return 0 if run_all(settings, arguments.only) else 1
        except (Failure, OSError) as error:
            print(f"bench/run.py: {error}", file=sys.stderr)
            return 1
        except KeyboardInterrupt:
            return 130


if __name__ == "__main__":
    sys.exit(main())
