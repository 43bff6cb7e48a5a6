"""One preferred model and all of them, beside asprin."""

import re
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from . import process
from .instances import Instance
from .markdown import table
from .preferences_cases import STATEMENTS, Case, Items

ASPRIN: process.Command = (Path(sys.executable).with_name("asprin"),)

TARGET = 10

# For each type, the sources for one preferred model and for all. They were chosen by asprin's time
# alone, which is to lie between 1 and 20 s.
SOURCES = {
    "subset": (
        "cover/12960 colouring/685 MaxSAT/10tree305p",
        "cover/16 colouring/27",
    ),
    "less(weight)": (
        "cover/60 colouring/144 Supertree/006 MarkovNL/001",
        "cover/58 colouring/120 Supertree/006 MarkovNL/001",
    ),
    "aso": ("cover/3600 colouring/462 MaxSAT/10tree305p BayesianNL/016", "cover/13 colouring/24"),
    "poset": ("cover/7821 colouring/555 MaxSAT/10tree305p BayesianNL/016", "cover/17 colouring/32"),
    "lexico": (
        "cover/100 colouring/115 MarkovNL/001 BayesianNL/021",
        "cover/100 colouring/115 MarkovNL/001 BayesianNL/021",
    ),
    "pareto": (
        "cover/58 colouring/120 MarkovNL/001 BayesianNL/005",
        "cover/40 colouring/98 BayesianNL/001 Supertree/006",
    ),
}

CASES = [
    Case(kind, models, source)
    for kind, lists in SOURCES.items()
    for models, sources in zip((1, 0), lists, strict=True)
    for source in sources.split()
]

Model = frozenset[int]


@dataclass(frozen=True)
class Answer:
    # The time limit, unless it is finished.
    seconds: float
    is_finished: bool
    models: list[Model]
    failure: str


def preferred_models(output: str) -> list[Model]:
    """The items that each preferred model pays for, from text in asprin's layout."""
    answers = re.split(r"(?m)^Answer: ", output)[1:]
    lines = (answer.split("\n")[1] for answer in answers if "\nOPTIMUM FOUND" in answer)
    return [frozenset(map(int, re.findall(r"paid\((\d+)\)", line))) for line in lines]


def solve(solver: process.Command, case: Case, instance: Instance, time_limit: int) -> Answer:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output")
        command = [*solver, str(case.models), *instance.files, "--project", "--quiet=1"]
        usage = process.measure(command, output, time_limit)
        models = preferred_models(output.read_text())
    if usage.is_killed:
        return Answer(time_limit, False, models, "")
    is_normal = usage.code in (0, 10, 30) and bool(models)
    return Answer(usage.seconds, is_normal, models, "" if is_normal else usage.failure)


def disagreement(case: Case, items: Items, ours: Answer, theirs: Answer) -> str:
    """Why the two answers cannot both be right, if they cannot."""
    if ours.failure or theirs.failure:
        return f"maxasp: {ours.failure}" if ours.failure else f"asprin: {theirs.failure}"
    if not (ours.is_finished and theirs.is_finished):
        return ""
    if case.models == 0:
        is_same = len(ours.models) == len(theirs.models) and set(ours.models) == set(theirs.models)
        return "" if is_same else f"{len(ours.models)} models, not asprin's {len(theirs.models)}"
    pair = ours.models[0], theirs.models[0]
    is_ordered = items.beats(case.kind, *pair) or items.beats(case.kind, *pair[::-1])
    return "one of the two models is better than the other" if is_ordered else ""


def report(results: dict[Case, tuple[Answer, Answer]]) -> list[str]:
    """Prints the table, and returns the targets that were missed."""
    groups = {
        f"`{kind}`, {goal}": [case for case in results if (case.kind, case.goal) == (kind, goal)]
        for kind in STATEMENTS
        for goal in ("one", "all")
    }
    rows, misses = [], []
    for title, cases in (groups | {"all cases": list(results)}).items():
        if not cases:
            continue
        ours, theirs = ([results[case][side].seconds for case in cases] for side in range(2))
        factor = geometric_mean(theirs) / geometric_mean(ours)
        least = min(b / a for a, b in zip(ours, theirs, strict=True))
        times = [f"{geometric_mean(seconds):.2f}" for seconds in (theirs, ours)]
        rows.append([title, len(cases), *times, f"{factor:.1f}", f"{least:.1f}"])
        if factor < (1 if title in groups else TARGET):
            misses.append(f"{title}: {factor:.1f} times as fast as asprin")
    header = ["preferred models", "cases", "asprin s", "maxasp s", "speedup", "least"]
    print(table("Preferences, by geometric mean", header, rows))
    return misses


def write(
    folder: Path, known: Sequence[Instance], match: str
) -> dict[Case, tuple[Instance, Items]]:
    """Writes the cases with `match` in their name to `folder`, but those without a source."""
    written = {case: case.write(folder, known) for case in CASES if match in case.name}
    return {case: files for case, files in written.items() if files}


def run(maxasp: Path, known: Sequence[Instance], match: str, time_limit: int) -> list[str]:
    """Prints the measurements, and returns what is wrong."""
    results, problems = {}, []
    with tempfile.TemporaryDirectory() as folder:
        for case, (instance, items) in write(Path(folder), known, match).items():
            ours, theirs = (solve(it, case, instance, time_limit) for it in ([maxasp], ASPRIN))
            results[case] = ours, theirs
            if problem := disagreement(case, items, ours, theirs):
                problems.append(f"{case.name}: {problem}")
            times = (
                f"{name} {' ' if answer.is_finished else '>'}{answer.seconds:5.2f} s"
                for name, answer in (("asprin", theirs), ("maxasp", ours))
            )
            print(f"{case.name:48}", *times, f"{len(ours.models):5} models", sep="  ", flush=True)
    return problems + report(results)
