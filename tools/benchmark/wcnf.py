"""How many WCNF files a MaxSAT solver finishes: ours, and those of rival translators.

Each process is limited by its CPU time and not by the clock, so other work on the machine changes
little. That suits solvers with one thread.
"""

import hashlib
import json
import re
import shlex
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from statistics import median

from .agreement import Claim, disagreements
from .errors import BenchmarkError
from .instances import Instance
from .markdown import table
from .process import Command, measure
from .runs import Cost

OURS = "maxasp"

# The CPU seconds for a translation.
TRANSLATION_LIMIT = 60

# The seconds by the clock that end a process which waits and uses no CPU.
DEADLINE = 3600

FINISHED = re.compile(rb"^s (OPTIMUM FOUND|UNSATISFIABLE)", re.MULTILINE)


@dataclass(frozen=True)
class Result:
    """What the solver made of one file."""

    megabytes: float = 0
    seconds: float = 0
    is_finished: bool = False
    # The optimum, for a file of ours. It is None if there is no answer set.
    cost: Cost | None = None
    # Why there is no file, or why the solver's answer does not decode.
    failure: str = ""

    def __str__(self) -> str:
        outcome = self.failure or ("finished" if self.is_finished else "open")
        return f"{self.megabytes:7.1f} MB {self.seconds:6.2f} s  {outcome}"


class Cache:
    """Results by a hash of all that they depend on, perhaps in a file of JSON lines."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.results: dict[str, Result] = {}
        lines = path.read_text().splitlines() if path and path.exists() else []
        for number, line in enumerate(lines, start=1):
            try:
                fields = json.loads(line)
                self.results[fields["key"]] = Result(**fields["result"])
            except (ValueError, TypeError, KeyError) as error:
                raise BenchmarkError(f"{path}:{number}: not a saved result: {error}") from error

    def get(self, words: Command, files: Sequence[Path], run: Callable[[], Result]) -> Result:
        """The result for these words and the contents of these files. `run` finds a new one."""
        digest = hashlib.sha256(shlex.join(map(str, words)).encode())
        for path in files:
            with path.open("rb") as file:
                digest.update(hashlib.file_digest(file, "sha256").digest())
        key = digest.hexdigest()
        if key not in self.results:
            self.results[key] = run()
            if self.path:
                with self.path.open("a") as saved:
                    print(json.dumps({"key": key, "result": asdict(self.results[key])}), file=saved)
        return self.results[key]


@dataclass(frozen=True)
class Bench:
    solver: Command
    time_limit: int
    cache: Cache

    def ours(self, maxasp: Path, instance: Instance) -> Result:
        """Always translates, since the binary may have changed, and solves a file that is new."""
        words: Command = [*self.solver, str(self.time_limit)]
        return self.with_file(
            [maxasp, "translate", "-Wnone", *instance.files],
            lambda wcnf: self.cache.get(words, [wcnf], lambda: self.solve(wcnf, maxasp)),
        )

    def rival(self, translator: Command, instance: Instance) -> Result:
        """Takes the command for a translator that does not change."""
        return self.cache.get(
            [*self.solver, str(self.time_limit), *translator],
            instance.files,
            lambda: self.with_file([*translator, *instance.files], self.solve),
        )

    @staticmethod
    def with_file(translation: Command, solve: Callable[[Path], Result]) -> Result:
        with tempfile.TemporaryDirectory() as folder:
            wcnf = Path(folder, "formula.wcnf")
            usage = measure(translation, wcnf, DEADLINE, TRANSLATION_LIMIT)
            # A solver may call an empty file optimal.
            if usage.code != 0 or wcnf.stat().st_size == 0:
                return Result(failure=f"no file: {usage.failure}")
            return solve(wcnf)

    def solve(self, wcnf: Path, decoder: Path | None = None) -> Result:
        output = wcnf.with_name("output")
        usage = measure([*self.solver, wcnf], output, DEADLINE, self.time_limit)
        printed = b"" if usage.is_killed else output.read_bytes()
        is_finished = usage.cpu_seconds <= self.time_limit and bool(FINISHED.search(printed))
        result = Result(wcnf.stat().st_size / 2**20, round(usage.cpu_seconds, 2), is_finished)
        if not (is_finished and decoder):
            return result
        answer = wcnf.with_name("answer")
        usage = measure([decoder, "decode", "--outf=2", "-q", wcnf, output], answer, DEADLINE)
        if usage.code not in (10, 20, 30):
            return replace(result, is_finished=False, failure=f"not decoded: {usage.failure}")
        models = json.loads(answer.read_bytes())["Models"]
        return replace(result, cost=models.get("Costs", []) if models["Number"] else None)


# The result of each translator, for each instance.
Results = Mapping[Instance, Mapping[str, Result]]


def summary(name: str, results: Results, translators: Sequence[str]) -> list[object]:
    def megabytes(translator: str) -> str:
        sizes = [size for it in results.values() if (size := it[translator].megabytes)]
        return f"{median(sizes):.1f} / {max(sizes):.1f}" if sizes else "-"

    finished = [sum(it[each].is_finished for it in results.values()) for each in translators]
    return [name, len(results), *finished, *map(megabytes, translators)]


def problems(results: Results, reference: Sequence[Claim]) -> Iterator[str]:
    claims = list(reference)
    for instance, row in results.items():
        if (ours := row.get(OURS)) is None:
            continue
        if ours.is_finished:
            claims.append(Claim(OURS, instance.name, ours.cost, ours.cost, ours.cost is None))
        elif ours.failure.startswith("not decoded"):
            yield f"{instance.name}: {ours.failure}"
        elif winners := [name for name, result in row.items() if result.is_finished]:
            yield f"{instance.name}: only the file of {' and '.join(winners)} is finished"
    yield from disagreements(claims)


def run(
    bench: Bench,
    maxasp: Path | None,
    rivals: Mapping[str, Command],
    instances: Sequence[Instance],
    reference: Sequence[Claim],
) -> list[str]:
    """Prints the measurements, and returns the wrong optima and the instances lost to a rival."""
    translators = [OURS, *rivals] if maxasp else [*rivals]
    results: dict[Instance, dict[str, Result]] = {instance: {} for instance in instances}
    for instance, row in results.items():
        for name in translators:
            if maxasp and name == OURS:
                row[name] = bench.ours(maxasp, instance)
            else:
                row[name] = bench.rival(rivals[name], instance)
            print(f"{instance.name[:44]:44} {name:10} {row[name]}", flush=True)
    rows = [
        summary(family, {it: results[it] for it in results if it.family == family}, translators)
        for family in dict.fromkeys(instance.family for instance in instances)
    ]
    title = f"Files finished in {bench.time_limit} s of CPU, and their median / largest size"
    header = ["family", "instances", *translators, *(f"{name} MB" for name in translators)]
    print(table(title, header, [*rows, summary("all", results, translators)]))
    return list(problems(results, reference))
