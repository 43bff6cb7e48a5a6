"""The sets of optimal models that each system gives, and how far apart their members are."""

import json
import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from typing import Any

from . import process
from .instances import Instance
from .runs import NORMAL_EXITS, Cost

BASELINE, LISTING = "baseline", "listing"

Model = frozenset[str]


@dataclass(frozen=True)
class Result:
    system: str
    instance: str
    count: int
    time_limit: int
    # The time limit, unless it is finished.
    seconds: float
    is_finished: bool
    # The rest is of the set that it printed, finished or not.
    models: int = 0
    minimum: int = 0
    total: int = 0
    # The shown atoms that are in some of the models and not in all.
    varying: int = 0
    costs: list[Cost] = field(default_factory=list)
    failure: str = ""

    @property
    def is_full(self) -> bool:
        return self.is_finished and self.models == self.count

    def __str__(self) -> str:
        end = self.failure or f"{self.models} models at distance {self.minimum}"
        end += "" if self.is_finished else ", unfinished"
        return (
            f"{self.instance[:36]:36} {self.system:17} {self.count:2} {self.seconds:6.2f} s  {end}"
        )


def figures(models: Sequence[Model]) -> tuple[int, int, int, int]:
    """The fields of a result from `models` to `varying`."""
    distances = [len(first ^ second) for first, second in combinations(models, 2)]
    varying = set().union(*(model ^ models[0] for model in models))
    return len(models), min(distances, default=0), sum(distances), len(varying)


def has_preferences(instance: Instance) -> bool:
    return any(re.search(r"^\s*#optimize\s*\(", path.read_text(), re.M) for path in instance.files)


def witnesses(output: dict[str, Any]) -> list[dict[str, Any]]:
    return [witness for call in output.get("Call", []) for witness in call.get("Witnesses", [])]


def costs(found: Sequence[dict[str, Any]]) -> list[Cost]:
    """The distinct costs, of which optimal models have one."""
    return [list(cost) for cost in sorted({tuple(it.get("Costs", [])) for it in found})]


def first(
    system: str, command: process.Command, instance: Instance, counts: Sequence[int], limit: int
) -> Iterator[Result]:
    """The first optimal models of a solver with clingo's options. One run serves all counts."""
    mode = [] if has_preferences(instance) else ["--opt-mode=optN"]
    options = [*mode, f"--models={max(counts)}", "--quiet=1"]
    usage, output = process.solve([*command, *instance.files, *options], limit)
    failure = "" if usage.is_killed or (output and usage.code in NORMAL_EXITS) else usage.failure
    found, summary = witnesses(output), output.get("Models", {})
    # Without a proof, the last improving model is printed.
    optimal = summary.get("Optimal", len(found)) if summary.get("Optimum", "yes") == "yes" else 0
    found = found[max(0, len(found) - optimal) :]
    for count in counts:
        own = found[:count]
        is_finished = len(own) == count or summary.get("More") == "no"
        seconds = own[-1].get("Time", usage.seconds) if len(own) == count else usage.seconds
        head = system, instance.name, count, limit, seconds if is_finished else limit, is_finished
        yield Result(*head, *figures([frozenset(it["Value"]) for it in own]), costs(own), failure)


def preferred(text: str) -> list[Model]:
    """The models that asprin's output calls optimal."""
    found = re.findall(r"^Answer: \d+\n(.*)\nOPTIMUM FOUND", text, re.M)
    return [frozenset(re.findall(r'(?:"(?:\\.|[^"\\])*"|\S)+', line)) for line in found]


def asprin(instance: Instance, counts: Sequence[int], limit: int) -> Iterator[Result]:
    """The first preferred models of asprin. Each count gets the time of the whole run."""
    script = Path(sys.executable).with_name("asprin")
    options = [str(max(counts)), "--quiet=1"]
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "output")
        usage = process.measure(
            [sys.executable, "-u", script, *instance.files, *options], output, limit
        )
        found = preferred(output.read_text())
    failure = "" if usage.is_killed or usage.code in NORMAL_EXITS - {1} else usage.failure
    for count in counts:
        is_finished = len(found) >= count or not (usage.is_killed or failure)
        head = BASELINE, instance.name, count, limit, min(usage.seconds, limit), is_finished
        yield Result(*head, *figures(found[:count]), failure=failure)


def diverse(
    system: str, command: process.Command, instance: Instance, count: int, limit: int
) -> Result:
    """A run of `maxasp diverse`, whose distances are counted again."""
    usage, output = process.solve([*command, str(count), *instance.files], limit)
    found, claim = witnesses(output), output.get("Distance", {})
    measured = figures([frozenset(it["Value"]) for it in found])
    is_finished = usage.code in (10, 20, 30) and usage.seconds <= limit
    has_no_room = usage.code == 65 and "for the method" in usage.complaint
    failure = "" if usage.code in NORMAL_EXITS or has_no_room else usage.failure
    if found and (claim.get("Minimum"), claim.get("Sum")) != measured[1:3]:
        failure = f"its models do not have the distances {json.dumps(claim)}"
    seconds = round(usage.seconds, 3) if is_finished else limit
    head = system, instance.name, count, limit, seconds, is_finished
    return Result(*head, *measured, costs(found), failure)
