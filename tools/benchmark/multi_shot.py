"""Times `maxasp.Control` against `clingo.Control` on many steps and on many small calls.

Run it from `tools` as `python -m benchmark.multi_shot [SIZE]`, with the Python package installed.
"""

import random
import sys
import time
from collections.abc import Callable
from functools import partial

import clingo
from clingo import Function, Number

import maxasp

Kind = type[clingo.Control]

REPEATS = 2

# Eight discs, placed so that the shortest plan has n moves: those of the last n of the 255.
HANOI = """
peg(0..2). disc(1..8).
on(D,P,0) :- disc(D), P = ((255 - n + 2**(D-1)) / 2**D * (2 - D \\ 2)) \\ 3.
#program step(t).
1 { move(D,P,t) : disc(D), peg(P) } 1.
moved(D,t) :- move(D,_,t).
on(D,P,t) :- move(D,P,t).
on(D,P,t) :- on(D,P,t-1), not moved(D,t).
covered(D+1,P,t) :- on(D,P,t-1), disc(D+1).
covered(D+1,P,t) :- covered(D,P,t), disc(D+1).
:- move(D,P,t), on(D,P,t-1).
:- move(D,P,t), covered(D,P,t).
:- moved(D,t), on(D,P,t-1), covered(D,P,t).
:- disc(D), not 1 { on(D,P,t) : peg(P) } 1.
#program check(t).
#external query(t).
:- query(t), disc(D), not on(D,2,t).
"""

# A robot fetches a key at the end of a corridor that is w cells wide, and brings it back.
CORRIDOR = """
cell(0..n/2,0..w-1). direction(1,0; -1,0; 0,1; 0,-1). at(0,0,0).
#program step(t).
1 { go(A,B,t) : direction(A,B) } 1.
at(X+A,Y+B,t) :- at(X,Y,t-1), go(A,B,t), cell(X+A,Y+B).
:- not 1 { at(X,Y,t) } 1.
key(t) :- at(n/2,0,t).
key(t) :- key(t-1).
#program check(t).
#external query(t).
:- query(t), not key(t).
:- query(t), not at(0,0,t).
"""

COLOURING = """
node(1..20). edge(X,Y) :- node(X), node(Y), X < Y, (X * Y + X + Y) \\ 7 = 1.
1 { colour(X,1..4) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
"""
COSTS = ":~ colour(X,C), X <= 6. [C,X]"


def plan(encoding: str, kind: Kind, size: int) -> int:
    """The length of the shortest plan, which is `size`."""
    control = kind(["-Wnone", "-c", f"n={size}"])
    control.add(encoding)
    for step in range(size + 1):
        parameters = [Number(step)]
        control.ground([("step", parameters) if step else ("base", []), ("check", parameters)])
        control.assign_external(Function("query", parameters), True)
        if control.solve().satisfiable:
            return step
        control.release_external(Function("query", parameters))
    raise AssertionError("there is no plan")


def ask(encoding: str, kind: Kind, size: int) -> list[list[int] | None]:
    """The cost of the answer under each of five times `size` assumptions."""
    control, draw = kind(), random.Random(0)
    control.add(encoding)
    control.ground()
    atoms = [atom.symbol for atom in control.symbolic_atoms.by_signature("colour", 2)]
    costs: list[list[int] | None] = []

    def keep(model: clingo.Model) -> None:
        costs[-1] = model.cost

    for _ in range(5 * size):
        costs.append(None)
        control.solve([(atom, True) for atom in draw.sample(atoms, 2)], on_model=keep)
    return costs


WORKLOADS: dict[str, Callable[[Kind, int], object]] = {
    "narrow corridor": partial(plan, CORRIDOR + "#const w=1."),
    "wide corridor": partial(plan, CORRIDOR + "#const w=3."),
    "Towers of Hanoi": lambda kind, size: plan(HANOI, kind, size // 4),
    "colouring": partial(ask, COLOURING),
    "colouring with costs": partial(ask, COLOURING + COSTS),
}


def main(size: int = 200) -> None:
    """Prints the least of some times for each workload. Both solvers must have the same result."""
    print("| Workload | maxasp | clingo | Ratio |\n| --- | ---: | ---: | ---: |")
    for name, workload in WORKLOADS.items():
        results, times = [], []
        for kind in [maxasp.Control, clingo.Control] * REPEATS:
            start = time.perf_counter()
            results.append(workload(kind, size))
            times.append(time.perf_counter() - start)
        if any(result != results[0] for result in results):
            raise AssertionError(f"{name}: the solvers disagree")
        ours, theirs = min(times[0::2]), min(times[1::2])
        print(f"| {name} | {ours:.3f} s | {theirs:.3f} s | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
