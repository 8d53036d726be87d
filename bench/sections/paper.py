"""The paper's linear programs and its table, and the cost of certificates on its sets."""
from pathlib import Path

from instances import paper_sets, read_table
from minstab import MATCHING, TREE, Minstab, Problem, Result
from report import Report, Section, shown

GRID_SIDES = [5, 8, 10, 15, 20]
RANDOM_SIZES = [10, 50, 100]
REMOVED_SHARE = 0.2


def fresh_sets(minstab: Minstab) -> dict[str, Path]:
    letters = list(enumerate(minstab.settings.pick("a", "abcde"), 1))
    grids = {f"grid{side}{letter}": minstab.generate("grid", side * side, seed, REMOVED_SHARE)
             for side in GRID_SIDES for seed, letter in letters}
    return grids | {f"random{n}{letter}": minstab.generate("uniform", n, seed)
                    for n in RANDOM_SIZES for seed, letter in letters}


def table(minstab: Minstab, report: Report) -> None:
    named = {path.stem: path for path in paper_sets(minstab.settings)}
    sets = named | fresh_sets(minstab)
    limit, cores = minstab.settings.limit(10), minstab.shared_cores()

    def measure(points: Path) -> tuple[Result, Result, Result]:
        return (minstab.bound(MATCHING, points, "degree", *cores),
                minstab.solve(MATCHING, points, 10, "--method", "rounding", *cores),
                minstab.solve(MATCHING, points, limit, *cores))

    report.start(f"Axis matchings under stabbing. LP is `bound --relaxation degree`. The search "
                 f"for the optimum has {limit:g} s. Grids lack a fifth of their points; they and "
                 f"the random sets are generated from the seeds 1 to 5 (a to e).",
                 "Points", "n", "LP", "LP, s", "Rounding", "Rounding, s", "Optimum", "Optimum, s")
    close = []
    for name, (relaxed, rounded, best) in zip(sets, minstab.side_by_side(measure, sets.values())):
        report.row(name, best.fields["n"], f"{relaxed.fields['relaxation_value']:.3f}",
                   relaxed.seconds, rounded.value, rounded.seconds, best.range(), best.seconds)
        if name in named:
            close.append(rounded.value <= best.bound + 2)
    report.share("Rounded matchings within 2 of the optimum on the paper's sets", close)


def tree_rounding(minstab: Minstab, report: Report) -> None:
    report.start("Axis trees under stabbing, which the paper's experiments leave out.",
                 "Points", "LP's bound", "Rounding", "One-shot", "Optimum")
    for points in paper_sets(minstab.settings):
        rounded, one_shot, best = (minstab.solve(TREE, points, 10, "--method", method)
                                   for method in ("rounding", "one-shot", "auto"))
        report.row(points.stem, rounded.bound, rounded.value, one_shot.value, best.range())


def relaxations(minstab: Minstab, report: Report) -> None:
    report.start("`minstab bound` for axis lines under stabbing.",
                 "Points", "Structure", "Relaxation", "Known", "minstab", "Seconds")
    agree = []
    for row in read_table(minstab.settings.data / "relaxations.tsv"):
        points = minstab.settings.data / row["file"]
        result = minstab.bound(Problem(row["structure"]), points, row["relaxation"])
        value = result.fields["relaxation_value"]
        agree.append(abs(value - float(row["value"])) <= 0.001)
        report.row(points.stem, row["structure"], row["relaxation"], row["value"], f"{value:.4f}",
                   result.seconds)
        if (points.stem, row["relaxation"]) == ("pcb442", "degree"):
            report.target("The degree relaxation of pcb442", f"{shown(result.seconds)} s",
                          "under 0.5 s", result.seconds < 0.5)
    report.share("Known relaxations reproduced to 0.001", agree)


def certificates(minstab: Minstab, report: Report) -> None:
    report.start("Axis matchings under stabbing, on one thread so that both runs do the same work.",
                 "Points", "Solve, s", "With --certify, s", "Steps", "Kilobytes", "Verify, s")
    limit = minstab.settings.limit(10)
    plain_seconds = certified_seconds = slowest = 0.0
    verified = True
    for points in paper_sets(minstab.settings):
        plain = minstab.median(lambda: minstab.solve(MATCHING, points, limit, "--threads", 1))
        certified = minstab.median(
            lambda: minstab.solve(MATCHING, points, limit, "--threads", 1, "--certify"))
        check = minstab.verify(points, certified)
        report.row(points.stem, plain.seconds, certified.seconds,
                   len(certified.fields["certificate"]["steps"]), len(certified.text) / 1000,
                   check.seconds if check.status == 0 else "rejected")
        plain_seconds += plain.seconds
        certified_seconds += certified.seconds
        slowest = max(slowest, check.seconds)
        verified &= check.status == 0
    added = certified_seconds / plain_seconds - 1
    report.target("Time that `--certify` adds on the paper's sets", f"{round(100 * added)}%",
                  "under 20%", added < 0.2)
    report.target("The slowest `verify` on them", f"{shown(slowest)} s" if verified else "rejected",
                  "under 1 s", verified and slowest < 1)


SECTIONS = [
    Section("paper", "The paper's table", table, lambda settings: settings.pick(6, 30)),
    Section("rounding", "Rounding for trees", tree_rounding, lambda settings: 5),
    Section("relaxations", "Linear programs", relaxations, lambda settings: 3),
    Section("certificates", "Certificates", certificates, lambda settings: settings.pick(6, 15)),
]
