"""Finds results that cannot both be right."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Self

from .errors import BenchmarkError
from .runs import Cost, Run, Status, show


@dataclass(frozen=True)
class Claim:
    """What a source says about the optimum of an instance."""

    source: str
    instance: str
    lower: Cost | None = None
    upper: Cost | None = None
    is_unsatisfiable: bool = False

    @classmethod
    def of(cls, run: Run) -> Self:
        is_unsatisfiable = run.status == Status.UNSATISFIABLE
        return cls(run.system, run.instance, run.lower, run.cost, is_unsatisfiable)

    def excludes(self, cost: Cost) -> str | None:
        """The reason, if this claim leaves no room for an answer set of that cost."""
        if self.is_unsatisfiable:
            return "no answer set"
        if self.upper is not None and len(self.upper) != len(cost):
            return f"costs on {len(self.upper)} levels"
        if self.lower is not None and cost < self.lower:
            return f"{'optimum' if self.lower == self.upper else 'lower bound'} {show(self.lower)}"
        return None


def reference(folder: Path) -> list[Claim]:
    """The columns `optimum` and `clingo_best` of the folder's reference.tsv, if it has one."""
    path = folder / "reference.tsv"
    if not path.exists():
        return []

    def cost(cell: str | None) -> Cost | None:
        return [int(level) for level in cell.split(",")] if cell and cell != "-" else None

    claims = []
    rows = csv.DictReader(path.read_text().splitlines(), delimiter="\t")
    for row in rows:
        try:
            optimum, best = cost(row["optimum"]), cost(row.get("clingo_best"))
            claims.append(Claim(path.name, row["instance"], optimum, optimum or best))
        except KeyError as error:
            raise BenchmarkError(f"{path}:1: there is no column {error}") from error
        except ValueError as error:
            raise BenchmarkError(f"{path}:{rows.line_num}: not a cost: {error}") from error
    return claims


def disagreements(claims: Iterable[Claim]) -> Iterator[str]:
    by_instance = defaultdict(list)
    for claim in claims:
        by_instance[claim.instance].append(claim)
    for instance, rivals in by_instance.items():
        for finder, prover in product(rivals, repeat=2):
            if finder.upper is not None and (reason := prover.excludes(finder.upper)):
                found = f"{finder.source} has cost {show(finder.upper)}"
                yield f"{instance}: {found}, but {prover.source} has {reason}"
