"""What a solver achieved on an instance, and files of such results, one JSON object a line."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any, Self

from .errors import BenchmarkError
from .process import Usage

# Highest priority first, so that lists compare as costs do.
Cost = list[int]


class Status(StrEnum):
    OPTIMUM = "optimum"
    UNSATISFIABLE = "unsatisfiable"
    SATISFIABLE = "satisfiable"
    UNKNOWN = "unknown"
    KILLED = "killed"
    FAILED = "failed"


STATUS_OF_RESULT = {
    "OPTIMUM FOUND": Status.OPTIMUM,
    "UNSATISFIABLE": Status.UNSATISFIABLE,
    "SATISFIABLE": Status.SATISFIABLE,
    "UNKNOWN": Status.UNKNOWN,
}

# Clingo's exit codes for a search that ended, by itself or at a limit.
NORMAL_EXITS = {0, 1, 10, 11, 20, 21, 30, 31}


@dataclass(frozen=True)
class Run:
    system: str
    instance: str
    time_limit: int
    status: Status
    seconds: float
    megabytes: float
    # Of the best answer set. It is empty for a program without an objective.
    cost: Cost | None = None
    lower: Cost | None = None
    failure: str = ""

    @classmethod
    def of(
        cls, system: str, instance: str, time_limit: int, usage: Usage, output: dict[str, Any]
    ) -> Self:
        """Reads clingo's JSON."""
        figures = round(usage.seconds, 3), round(usage.megabytes, 1)
        status = STATUS_OF_RESULT.get(output.get("Result", ""))
        # Clingo's Python package exits with 0 even after an error in the input.
        has_given_up = status == Status.UNKNOWN and "TIME LIMIT" not in output
        if status is None or usage.code not in NORMAL_EXITS or has_given_up:
            status = Status.KILLED if usage.is_killed else Status.FAILED
            return cls(system, instance, time_limit, status, *figures, failure=usage.failure)
        models = output.get("Models", {})
        cost = models.get("Costs", []) if status in (Status.OPTIMUM, Status.SATISFIABLE) else None
        lower = models.get("Lower", output.get("Bounds", {}).get("Lower"))
        if status == Status.OPTIMUM or cost == []:
            status, lower = Status.OPTIMUM, cost
        return cls(system, instance, time_limit, status, *figures, cost, lower)

    @property
    def family(self) -> str:
        return self.instance.partition("/")[0]

    @property
    def is_proved(self) -> bool:
        is_decided = self.status in (Status.OPTIMUM, Status.UNSATISFIABLE)
        return is_decided and self.seconds <= self.time_limit

    @property
    def par2(self) -> float:
        """The time of a proof, or twice the limit without one."""
        return self.seconds if self.is_proved else 2 * self.time_limit

    def __str__(self) -> str:
        answer = self.failure or show(self.cost or [])
        if self.lower and self.status != Status.OPTIMUM:
            answer += f" (at least {show(self.lower)})"
        usage = f"{self.seconds:6.2f} s {self.megabytes:5.0f} MB"
        return f"{self.instance[:44]:44} {self.system:10} {usage}  {self.status} {answer}".rstrip()


def show(cost: Cost) -> str:
    return ",".join(map(str, cost))


def save(run: Run, path: Path) -> None:
    with path.open("a") as file:
        print(json.dumps(asdict(run)), file=file)


def load(paths: Iterable[Path]) -> dict[tuple[str, str], Run]:
    """The last run for each system and instance."""
    runs = {}
    for path in paths:
        for number, line in enumerate(path.read_text().splitlines(), start=1):
            try:
                fields = json.loads(line)
                run = Run(**fields | {"status": Status(fields["status"])})
            except (ValueError, TypeError, KeyError) as error:
                raise BenchmarkError(f"{path}:{number}: not a saved run: {error}") from error
            runs[run.system, run.instance] = run
    return runs
