"""Makes an instance unsatisfiable by one added constraint.

The constraint demands part of an answer set that the program has only without its integrity
constraints. So any conflict takes some of the program's own constraints beside the added one,
and the cheapest repair gives up exactly one constraint.

This runs as a process of its own: `python -m benchmark.spoiler FOLDER FILE...`.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from clingo import Control, Observer, ast

# The answer sets of the program without constraints that are tried.
ATTEMPTS = 20


class Guesses(Observer):
    """Collects the atoms in choices and disjunctions."""

    def __init__(self) -> None:
        self.atoms: set[int] = set()

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        if choice or len(head) > 1:
            self.atoms.update(head)


def is_constraint(statement: ast.AST) -> bool:
    return statement.ast_type == ast.ASTType.Rule and str(statement.head) == "#false"


def ground(statements: Sequence[ast.AST], observer: Observer, *options: str) -> Control:
    control = Control(["-Wnone", *options])
    control.register_observer(observer)
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    control.ground([("base", [])])
    return control


def demands(statements: Sequence[ast.AST]) -> list[str]:
    """Literals that hold together without the constraints in `statements`, but not with them."""
    guesses = Guesses()
    strict = ground(statements, guesses)
    rules = [statement for statement in statements if not is_constraint(statement)]
    lax = ground(rules, Observer(), "--sign-def=rnd", "--forget-on-step=signs")
    symbols = {atom.literal: atom.symbol for atom in strict.symbolic_atoms if not atom.is_fact}
    symbols.pop(0, None)
    # With the guesses first, the core is about them, and not the body of a violated constraint.
    atoms = sorted(symbols, key=lambda atom: atom not in guesses.atoms)
    for _ in range(ATTEMPTS):
        with lax.solve(yield_=True) as models:
            true = {symbol for model in models for symbol in model.symbols(atoms=True)}
        core: list[int] = []
        assumptions = [atom if symbols[atom] in true else -atom for atom in atoms]
        if strict.solve(assumptions, on_core=core.extend).unsatisfiable:
            return [("" if it > 0 else "not ") + str(symbols[abs(it)]) for it in core]
    return []


def main(folder: Path, files: Sequence[str]) -> None:
    """Writes the constraint to added.lp, and the program without its objective to plain.lp."""
    statements: list[ast.AST] = []
    ast.parse_files(files, statements.append)
    plain = [it for it in statements if it.ast_type != ast.ASTType.Minimize]
    literals = demands(plain)
    if not literals:
        sys.exit("found no choices that the instance's constraints rule out")
    (folder / "added.lp").write_text(f"demanded :- {', '.join(literals)}.\n:- not demanded.\n")
    (folder / "plain.lp").write_text("".join(f"{statement}\n" for statement in plain))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
