"""Solves each instance with each system, one after the other, and compares the results."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from . import process, runs, scores
from .agreement import Claim, disagreements
from .errors import BenchmarkError
from .instances import Instance
from .runs import Run, Status


def collect(
    instances: Sequence[Instance],
    systems: Mapping[str, process.Command],
    time_limit: int,
    loaded: Mapping[tuple[str, str], Run],
    save: Path | None,
) -> Iterator[Run]:
    """The loaded runs on `instances`, and a new one wherever one of `systems` has none."""
    for run in loaded.values():
        if run.time_limit != time_limit:
            raise BenchmarkError(
                f"a loaded run had --time-limit {run.time_limit}, not {time_limit}"
            )
    names = dict.fromkeys([*systems, *(system for system, _ in loaded)])
    for instance in instances:
        for system in names:
            if (system, instance.name) in loaded:
                yield loaded[system, instance.name]
            elif system in systems:
                command = [*systems[system], *instance.files, "--quiet=2"]
                run = Run.of(system, instance.name, time_limit, *process.solve(command, time_limit))
                print(run, flush=True)
                if save:
                    runs.save(run, save)
                yield run


def report(results: Sequence[Run], reference: Sequence[Claim]) -> list[str]:
    """Prints the tables, and returns the failures and disagreements."""
    if not results:
        raise BenchmarkError("there is no run on these instances")
    print(*scores.tables(results), sep="\n")
    failed = [run for run in results if run.status == Status.FAILED]
    failures = [f"{run.instance}: {run.system} failed with {run.failure}" for run in failed]
    return [*failures, *disagreements([*map(Claim.of, results), *reference])]
