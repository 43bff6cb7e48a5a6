#!/usr/bin/env python3
"""Solves an OPB file of `maxasp translate` with Exact, and writes a proof for the VeriPB checker.

Exact comes from `pip install exact`. Its Python package has no command, and logs proofs in version
1.1 of the format, which the checker no longer reads. This script supplies the command and rewrites
the log in version 2.0. It need not be trusted: the checker reads the OPB file itself.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import exact  # type: ignore[import-not-found,import-untyped,unused-ignore]

# Weights with the names of their variables.
Terms = list[tuple[int, str]]


@dataclass(frozen=True)
class Formula:
    variables: list[str]
    objective: Terms
    # Each sum with its lower bound.
    rows: list[tuple[Terms, int]]


def read(path: Path) -> Formula:
    def terms(words: list[str]) -> Terms:
        return list(zip(map(int, words[::2]), words[1::2], strict=True))

    objective: Terms = []
    rows = []
    for number, line in enumerate(path.read_text(errors="replace").splitlines(), start=1):
        try:
            match line.split():
                case [] | ["*", *_]:
                    pass
                case ["min:", *words, ";"]:
                    objective = terms(words)
                case [*words, ">=", bound, ";"]:
                    rows.append((terms(words), int(bound)))
                case _:
                    raise ValueError
        except ValueError:
            sys.exit(f"{path}:{number}: expected a line of `maxasp translate --format opb`")
    if not rows:
        sys.exit(f"{path}: there is no constraint, as after a failed translation")
    names = {name for row in [objective, *(row for row, _ in rows)] for _, name in row}
    return Formula(sorted(names, key=lambda name: (len(name), name)), objective, rows)


def solve(formula: Formula, log: Path) -> dict[str, int] | None:
    """An optimal model, if there is one. Exact writes its proof to `log` with the suffix .proof."""
    # Without the second option, Exact may use steps that it cannot prove.
    solver = exact.Exact([("proof-log", str(log)), ("proof-assumptions", "0"), ("verbosity", "0")])
    for name in formula.variables:
        solver.addVariable(name)
    for terms, bound in formula.rows:
        solver.addConstraint(terms, True, bound)
    if formula.objective:
        solver.setObjective(formula.objective)
    solver.runFull(bool(formula.objective))
    if not solver.hasSolution():
        return None
    return dict(zip(formula.variables, solver.getLastSolutionFor(formula.variables), strict=True))


def steps(log: Iterable[str], row_count: int) -> Iterator[str]:
    """The steps of a proof of version 1.1, in version 2.0.

    There the rows have the first numbers, so those of all derived constraints move up. A row that
    was loaded by `l` is copied instead.
    """
    for line in log:
        match line.split():
            case ["pseudo-Boolean", *_] | ["c", _]:
                pass
            case ["l", row]:
                yield f"pol {row}"
            case ["pol", *words]:
                # A number is a factor or a divisor if that operator follows, and else a constraint.
                yield "pol " + " ".join(
                    str(int(word) + row_count) if word.isdigit() and then not in "*d" else word
                    for word, then in zip(words, [*words[1:], "end"], strict=True)
                )
            case _:
                yield line.rstrip()


def prove(formula: Formula, proof: Path) -> Iterator[str]:
    """Writes the proof, and then yields the lines of the answer."""
    with tempfile.TemporaryDirectory(dir=proof.absolute().parent) as folder:
        log, draft = Path(folder, "log"), Path(folder, "draft")
        model = solve(formula, log)
        literals = [name if value else f"~{name}" for name, value in (model or {}).items()]
        cost = sum(weight * model[name] for weight, name in formula.objective) if model else None
        with log.with_suffix(".proof").open() as old, draft.open("w") as new:
            print("pseudo-Boolean proof version 2.0", f"f {len(formula.rows)}", sep="\n", file=new)
            if model and not formula.objective:
                conclusion = f"SAT : {' '.join(literals)}"
            else:
                new.writelines(f"{step}\n" for step in steps(old, len(formula.rows)))
                # Exact may stop one step of propagation short of the contradiction.
                print("rup >= 1 ;", file=new)
                bound = "INF" if cost is None else cost
                conclusion = f"BOUNDS {bound} {bound}" if formula.objective else "UNSAT"
            print("output NONE", f"conclusion {conclusion}", sep="\n", file=new)
            print("end pseudo-Boolean proof", file=new)
        os.replace(draft, proof)
    if model is None:
        yield "s UNSATISFIABLE"
    else:
        yield f"o {cost}\ns OPTIMUM FOUND" if formula.objective else "s SATISFIABLE"
        yield "v " + " ".join(literals).replace("~", "-")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formula", metavar="FILE.opb", type=Path)
    parser.add_argument("proof", metavar="PROOF", type=Path, help="the file to write")
    arguments = parser.parse_args()
    try:
        if arguments.proof.exists() and arguments.proof.samefile(arguments.formula):
            sys.exit(f"{arguments.proof}: the proof would replace the formula")
        print(*prove(read(arguments.formula), arguments.proof), sep="\n")
    # Exact raises the second at a signal.
    except (OSError, RuntimeError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
