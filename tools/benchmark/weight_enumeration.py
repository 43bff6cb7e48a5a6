"""Algorithm 1 of Pajunen and Janhunen (2021) on clingo's Python API, as a peer for `--top`.

Usage: python -m benchmark.weight_enumeration K FILE...

Prints the seconds since the start and the cost of each of the K best answer sets, and `end` if
there are fewer. The program is grounded once, and each constraint on a cost hangs on an external
atom, so clasp keeps what it has learnt.
"""

import sys
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from clingo import Control, Observer, TruthValue

Terms = list[tuple[int, int]]


class Objectives(Observer):
    def __init__(self) -> None:
        self.by_priority: dict[int, Terms] = defaultdict(list)

    def minimize(self, priority: int, literals: Sequence[tuple[int, int]]) -> None:
        self.by_priority[priority] += literals


class Program:
    def __init__(self, files: Sequence[str]) -> None:
        self.control = Control(["-t2", "--models=0", "--warn=none"])
        # Watching a whole grounding from Python is cheap while only `minimize` is overridden.
        objectives = Objectives()
        self.control.register_observer(objectives)
        for file in files:
            self.control.load(file)
        self.control.ground([("base", [])])
        self.levels = [terms for _, terms in sorted(objectives.by_priority.items(), reverse=True)]
        self.switch: int | None = None

    def exceed(self, cost: Sequence[int], level: int) -> None:
        """Replaces the constraints by EQ on the levels before `level`, and GT on it."""
        with self.control.backend() as backend:

            def reaches(terms: Terms, bound: int) -> int:
                atom: int = backend.add_atom()
                shift = sum(weight for _, weight in terms if weight < 0)
                body = [
                    (literal if weight > 0 else -literal, abs(weight)) for literal, weight in terms
                ]
                backend.add_weight_rule([atom], bound - shift, body)
                return atom

            if self.switch is not None:
                backend.add_external(self.switch, TruthValue.Release)
            self.switch = backend.add_atom()
            backend.add_external(self.switch, TruthValue.True_)
            for terms, value in zip(self.levels[:level], cost, strict=False):
                backend.add_rule([], [self.switch, -reaches(terms, value)])
                backend.add_rule([], [self.switch, reaches(terms, value + 1)])
            backend.add_rule([], [self.switch, -reaches(self.levels[level], cost[level] + 1)])

    def costs(self, mode: str) -> Iterator[list[int]]:
        setattr(self.control.configuration.solve, "opt_mode", mode)  # noqa: B010 (it has no type)
        with self.control.solve(yield_=True) as models:
            yield from (model.cost for model in models)


def ranking(program: Program) -> Iterator[list[int]]:
    last: list[int] = []
    level = 0
    while level >= 0:
        if last:
            program.exceed(last, level)
        optimum = min(program.costs("opt"), default=None)
        if optimum is None:
            level -= 1
            continue
        yield from program.costs(",".join(["enum", *map(str, optimum)]))
        last, level = optimum, len(optimum) - 1


def main(count: int, files: Sequence[str]) -> None:
    start, listed = time.perf_counter(), 0
    for cost in islice(ranking(Program(files)), count):
        listed += 1
        print(f"{time.perf_counter() - start:.4f}", *cost, flush=True)
    if listed < count:
        print(f"{time.perf_counter() - start:.4f} end")


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
