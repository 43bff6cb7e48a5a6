"""The time that `--relax=constraints` and `why` take on instances that were made unsatisfiable."""

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .instances import Instance
from .markdown import table
from .process import Command, measure, solve
from .runs import Run, Status

# Finding the constraint to add takes two groundings through Python, and is not what is measured.
SPOILER_SECONDS = 300

# The number of constraints that the cheapest repair gives up, by the spoiler's construction.
OPTIMUM = 1

RELAX = ("solve", "--relax=constraints", "--quiet=2,0")


class UnexpectedError(Exception):
    """A command failed, or gave an answer that cannot be right."""


def relax(maxasp: Path, files: Command, time_limit: int) -> tuple[Run, list[float]]:
    """The run, and the times at which it printed a cheapest repair."""
    usage, output = solve([maxasp, *RELAX, *files], time_limit)
    run = Run.of("maxasp", "", time_limit, usage, output)
    if run.status in (Status.FAILED, Status.UNSATISFIABLE):
        raise UnexpectedError(f"--relax: {run.status} {run.failure}")
    if run.cost is not None and (run.cost < [OPTIMUM] or (run.lower or [])[:1] > [OPTIMUM]):
        raise UnexpectedError(f"--relax: cost {run.cost} and lower bound {run.lower}")
    witnesses = [it for call in output.get("Call", []) for it in call.get("Witnesses", [])]
    return run, [it["Time"] for it in witnesses if it["Costs"][0] == OPTIMUM]


def attempt(maxasp: Path, instance: Instance, time_limit: int) -> list[str]:
    """The cells of the instance's row. A dash stands for the time limit."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        spoiler: Command = [sys.executable, "-m", "benchmark.spoiler", folder, *instance.files]
        usage = measure(spoiler, folder / "output", SPOILER_SECONDS)
        if usage.code != 0:
            print(f"{instance.name} is left out: {usage.failure}", flush=True)
            return []
        added = folder / "added.lp"
        _, found = relax(maxasp, [*instance.files, added], time_limit)
        # Without the instance's own objective, the search ends when the top level is proved.
        proof, _ = relax(maxasp, [folder / "plain.lp", added], time_limit)
        usage, output = solve([maxasp, "why", *instance.files, added], time_limit)
    conflict = None if "TIME LIMIT" in output else output.get("Conflict")
    if conflict is None and usage.seconds < time_limit:
        raise UnexpectedError(f"why: {usage.failure}")
    if conflict is not None and sum(Path(it["File"]) == added for it in conflict) != 1:
        raise UnexpectedError("why: the conflict lacks the added constraint")
    return [
        instance.name,
        f"{found[0]:.2f}" if found else "-",
        f"{proof.seconds:.2f}" if proof.is_proved else "-",
        f"{usage.seconds:.2f}" if conflict else "-",
        str(len(conflict)) if conflict else "-",
    ]


def run(maxasp: Path, instances: Sequence[Instance], time_limit: int) -> list[str]:
    """Prints the measurements for the first instance of each family, and returns the failures."""
    firsts: dict[str, Instance] = {}
    for instance in instances:
        firsts.setdefault(instance.family, instance)
    rows, failures = [], []
    for instance in firsts.values():
        try:
            if row := attempt(maxasp, instance, time_limit):
                print(*row, sep="  ", flush=True)
                rows.append(row)
        except UnexpectedError as error:
            failures.append(f"{instance.name}: {error}")
            print(failures[-1], flush=True)
    header = ["instance", "repair found s", "repair proved s", "why s", "constraints in conflict"]
    print(table(f"Repair and explanation, {time_limit} s each", header, rows))
    return failures
