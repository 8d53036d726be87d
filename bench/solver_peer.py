"""A general solver on the exported integer program."""
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from process import Failure, run, run_checked


@dataclass(frozen=True)
class PeerResult:
    seconds: float  # its limit, if it had no proof by then
    optimum: int | None


def has_highs() -> bool:
    return shutil.which("highs") is not None


def peer_name() -> str:
    name, command = ("HiGHS", ["highs", "--version"]) if has_highs() else ("Cbc", ["cbc", "quit"])
    version = re.search(r"\d+\.\d+\.\d+", run_checked(command).output)
    return f"{name} {version[0]}" if version else name


def solve_model(model: Path, limit: float) -> PeerResult:
    """With the solver's defaults. The time includes reading the model, but not writing it."""
    if has_highs():
        outcome = run(["highs", model], limit, folder=model.parent)  # it leaves a log there
        pattern = r"Status +Optimal\s+Primal bound +(\S+)"
    else:
        outcome = run(["cbc", model, "solve"], limit)
        pattern = r"Result - Optimal solution found\s+Objective value: +(\S+)"
    if outcome.timed_out:
        return PeerResult(limit, None)
    found = re.search(pattern, outcome.output)
    if not found:
        raise Failure(f"the peer ended without a proof:\n{outcome.output[-500:]}{outcome.errors}")
    return PeerResult(outcome.seconds, round(float(found[1])))
