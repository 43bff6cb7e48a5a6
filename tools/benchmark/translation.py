"""The time and memory of `lp2wcnf`, against the time that gringo takes to write its input."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .errors import BenchmarkError
from .instances import Instance
from .markdown import table
from .process import CLINGO, Command, Usage, measure

# The targets. Translation may take this many times gringo's time, or else this many seconds.
FACTOR = 3
SECONDS = 2
MEGABYTES = 2048


def ground(arguments: Command, aspif: Path, time_limit: int) -> Usage:
    usage = measure([*CLINGO, "--mode=gringo", "-Wnone", *arguments], aspif, time_limit)
    # Clingo's Python package exits with 0 even after an error, but is otherwise silent here.
    if usage.code != 0 or usage.complaint:
        raise BenchmarkError(f"gringo on {arguments[-1]}: {usage.failure}")
    return usage


def translate(maxasp: Path, files: Command, wcnf: Path, time_limit: int) -> Usage:
    return measure([maxasp.with_name("lp2wcnf"), "-Wnone", *files], wcnf, time_limit)


@dataclass(frozen=True)
class Translation:
    instance: Instance
    gringo: Usage
    from_aspif: Usage
    from_source: Usage
    wcnf_megabytes: float

    @property
    def allowance(self) -> float:
        return max(FACTOR * self.gringo.seconds, SECONDS)

    def misses(self) -> list[str]:
        usages = {"aspif": self.from_aspif, "source": self.from_source}
        misses = [f"from {name}, {it.failure}" for name, it in usages.items() if it.code != 0]
        if self.from_aspif.seconds > self.allowance:
            misses.append(f"{self.from_aspif.seconds:.2f} s, over {self.allowance:.2f} s")
        if self.from_aspif.megabytes > MEGABYTES:
            misses.append(f"{self.from_aspif.megabytes:.0f} MB, over {MEGABYTES} MB")
        return [f"{self.instance.name}: {miss}" for miss in misses]

    def __str__(self) -> str:
        return (
            f"{self.instance.name[:44]:44} gringo {self.gringo.seconds:5.2f} s  "
            f"lp2wcnf {self.from_aspif.seconds:5.2f} s {self.from_aspif.megabytes:5.0f} MB  "
            f"from source {self.from_source.seconds:5.2f} s  WCNF {self.wcnf_megabytes:6.1f} MB"
            f"{'  MISSED' if self.misses() else ''}"
        )


def attempt(maxasp: Path, instance: Instance, time_limit: int) -> Translation:
    with tempfile.TemporaryDirectory() as folder:
        aspif, wcnf = Path(folder, "program.aspif"), Path(folder, "formula.wcnf")
        gringo = ground(instance.files, aspif, time_limit)
        from_aspif = translate(maxasp, [aspif], wcnf, time_limit)
        megabytes = wcnf.stat().st_size / 2**20
        wcnf.unlink()
        from_source = translate(maxasp, instance.files, wcnf, time_limit)
    return Translation(instance, gringo, from_aspif, from_source, megabytes)


def summary(name: str, results: Sequence[Translation]) -> list[str]:
    return [
        name,
        f"{sum(not it.misses() for it in results)}/{len(results)}",
        f"{max(it.gringo.seconds for it in results):.2f}",
        f"{max(it.from_aspif.seconds for it in results):.2f}",
        f"{max(it.from_aspif.seconds / it.allowance for it in results):.0%}",
        f"{max(it.from_aspif.megabytes for it in results):.0f}",
        f"{max(it.from_source.seconds for it in results):.2f}",
        f"{max(it.wcnf_megabytes for it in results):.1f}",
    ]


def run(maxasp: Path, instances: Sequence[Instance], time_limit: int) -> list[str]:
    """Prints the measurements, and returns the targets that were missed."""
    families: dict[str, list[Translation]] = {}
    for instance in instances:
        result = attempt(maxasp, instance, time_limit)
        print(result, flush=True)
        families.setdefault(instance.family, []).append(result)
    results = [result for members in families.values() for result in members]
    title = (
        "Translation, the maximum in each family "
        f"(allowed: {FACTOR} times gringo's time or {SECONDS} s, and {MEGABYTES} MB)"
    )
    header = ["family", "on target", "gringo s", "lp2wcnf s", "of allowed time", "peak MB"]
    rows = [summary(name, members) for name, members in [*families.items(), ("all", results)]]
    print(table(title, [*header, "from source s", "WCNF MB"], rows))
    return [miss for result in results for miss in result.misses()]
