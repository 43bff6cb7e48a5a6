"""`maxasp diverse` against the first optimal models of clingo or asprin."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from . import diversity_scores, diversity_sets, process
from .diversity_scores import DEFAULT
from .diversity_sets import BASELINE, LISTING, Result
from .errors import BenchmarkError
from .instances import Instance

COUNTS = (3, 10)

# The instances on which the methods other than the default run.
SUBSET = 4

# The quick methods come first, so that a benchmark that is cut short has the most rows.
GUIDES = {
    "heuristic": ["none", "rd", "true", "false", "all", "pg", "pg-l", "pg-l-rd"],
    "closest": ["rd", "true", "false", "all", "pg", "dist", "dist-to"],
}
METHODS = {
    DEFAULT: [],
    **{
        f"{method}-{guide}": [f"--method={method}", f"--guide={guide}"]
        for method, guides in GUIDES.items()
        for guide in guides
    },
    **{method: [f"--method={method}"] for method in ("greedy", "enumerate", "replicate")},
}


class Ledger:
    """The results so far, which a file keeps as they come."""

    def __init__(self, path: Path | None, time_limit: int) -> None:
        self.path = path
        self.results: dict[tuple[str, str, int], Result] = {}
        lines = path.read_text().splitlines() if path and path.exists() else []
        for number, line in enumerate(lines, start=1):
            try:
                result = Result(**json.loads(line))
            except (ValueError, TypeError) as error:
                raise BenchmarkError(f"{path}:{number}: not a saved run: {error}") from error
            if result.time_limit != time_limit:
                raise BenchmarkError(f"{path}:{number}: it had --time-limit {result.time_limit}")
            self.results[result.system, result.instance, result.count] = result

    def get(self, system: str, instance: Instance, count: int) -> Result | None:
        return self.results.get((system, instance.name, count))

    def lacks(self, system: str, instance: Instance) -> bool:
        return not all(self.get(system, instance, count) for count in COUNTS)

    def counts(self, instance: Instance) -> list[int]:
        """Those for which the plain listing has found enough models."""
        return [it for it in COUNTS if (own := self.get(LISTING, instance, it)) and own.is_full]

    def add(self, results: Iterable[Result]) -> None:
        for result in results:
            print(result, flush=True)
            self.results[result.system, result.instance, result.count] = result
            if self.path:
                with self.path.open("a") as file:
                    print(json.dumps(asdict(result)), file=file)


def list_first(maxasp: Path, instance: Instance, ledger: Ledger, limit: int) -> None:
    """The plain listing, and the baseline wherever that finds enough models."""
    if ledger.lacks(LISTING, instance):
        ledger.add(diversity_sets.first(LISTING, [maxasp], instance, COUNTS, limit))
    counts = [it for it in ledger.counts(instance) if not ledger.get(BASELINE, instance, it)]
    if counts and diversity_sets.has_preferences(instance):
        ledger.add(diversity_sets.asprin(instance, counts, limit))
    elif counts:
        ledger.add(diversity_sets.first(BASELINE, process.CLINGO, instance, counts, limit))


def select(maxasp: Path, method: str, instance: Instance, ledger: Ledger, limit: int) -> None:
    """Runs a method for each count. But for the default, one that runs out of time for a count
    is not run for a larger one, which takes more of the same work."""
    previous = None
    for count in ledger.counts(instance):
        if not ledger.get(method, instance, count):
            if previous and not previous.is_finished and method != DEFAULT:
                ledger.add([replace(previous, count=count)])
            else:
                command: process.Command = [maxasp, "diverse", *METHODS[method]]
                ledger.add([diversity_sets.diverse(method, command, instance, count, limit)])
        previous = ledger.get(method, instance, count)


def quickest(instances: Sequence[Instance], ledger: Ledger, size: int) -> list[Instance]:
    """Of each family the instance whose models were listed soonest, and the soonest of those."""
    listed = [(ledger.get(LISTING, instance, max(COUNTS)), instance) for instance in instances]
    timed = [(result.seconds, instance) for result, instance in listed if result and result.is_full]
    firsts: dict[str, Instance] = {}
    for _, instance in sorted(timed, key=lambda pair: pair[0]):
        firsts.setdefault(instance.family, instance)
    return list(firsts.values())[:size]


def run(
    maxasp: Path,
    instances: Sequence[Instance],
    time_limit: int,
    save: Path | None = None,
    subset: int = SUBSET,
    methods: Sequence[str] = tuple(METHODS),
) -> list[str]:
    """Does the runs that `save` lacks, none without `methods`, and returns what is wrong."""
    ledger = Ledger(save, time_limit)
    for instance in instances if methods else []:
        list_first(maxasp, instance, ledger, time_limit)
        if DEFAULT in methods:
            select(maxasp, DEFAULT, instance, ledger, time_limit)
    for method in methods:
        for instance in quickest(instances, ledger, subset):
            select(maxasp, method, instance, ledger, time_limit)
    names = {instance.name for instance in instances}
    results = [result for result in ledger.results.values() if result.instance in names]
    if not results:
        raise BenchmarkError("there is no run on these instances")
    return diversity_scores.report(results, COUNTS)
